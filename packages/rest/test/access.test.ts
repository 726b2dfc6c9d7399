import { archive } from '@prisma-traits/archive'
import { dispatcher } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { timestamps } from '@prisma-traits/timestamps'
import { afterEach, describe, expect, test } from 'vitest'
import { resource } from '../src/index.ts'
import { client, DELETED_AT, open, POSTS, suite } from './support.ts'

const ONE_ROW = [
  'GET /#',
  'PUT /#',
  'POST /#',
  'PATCH /#',
  'DELETE /#',
  'DELETE /#?permanent=1',
  'PATCH /#/restore',
  'GET /deleted/#',
  'GET /with-deleted/#',
]
const BY_BLOG = { scope: ({ actor }) => ({ blog: { owner: actor } }), assign: ({ actor }) => ({ owner: actor }) }
const bodyFor = (line) => (/^(PUT|POST|PATCH)/.test(line) && !line.includes('restore') ? { title: 'x' } : undefined)
const send = (api, line, id, headers?) => api(line.replace('#', id), bodyFor(line), headers)

suite('access', ({ db, traits, posts, stored, liveIds, storedIds }) => {
  const everything = () => db.prisma.post.findMany({ orderBy: { id: 'asc' } })

  test('authorize is asked on every route, and a refusal sends no statement', async () => {
    const asked = []
    const api = posts({ authorize: ({ action, key, actor }) => void asked.push([action, key?.id, actor].join(' ')) })
    const lines = [
      'GET /',
      'POST /',
      'DELETE /?all=1',
      'DELETE /?all=1&permanent=1',
      'PATCH /restore?all=1',
      'GET /deleted',
      'GET /with-deleted',
      ...ONE_ROW,
    ]
    const statements = await db.statements(async () => {
      for (const line of lines) expect((await send(api, line, 1)).body.code).toBe('FORBIDDEN')
    })
    expect(statements).toEqual([])
    expect(asked).toEqual([
      ...['list', 'create', 'deleteMany', 'hardDeleteMany', 'restoreMany', 'listDeleted', 'listWithDeleted'].map(
        (action) => `${action}  ann`,
      ),
      ...[
        'read',
        'update',
        'update',
        'update',
        'delete',
        'hardDelete',
        'restore',
        'readDeleted',
        'readWithDeleted',
      ].map((action) => `${action} 1 ann`),
    ])
  })

  test('only true lets a request in', async () => {
    for (const answer of [false, 1, 'true', {}, null])
      expect((await posts({ authorize: async () => answer })('GET /')).status).toBe(403)
  })

  test('a Response from authorize is sent as it is', async () => {
    const authorize = () => new Response('Sign in', { status: 401, headers: { 'www-authenticate': 'Bearer' } })
    expect(await posts({ authorize })('DELETE /1')).toMatchObject({
      status: 401,
      text: 'Sign in',
      headers: { 'www-authenticate': 'Bearer' },
    })
    expect(await liveIds()).toContain(1)
  })

  test("someone else's row, live or deleted, answers exactly as an unknown one", async () => {
    const [api, before] = [posts(), await everything()]
    for (const line of ONE_ROW) {
      const unknown = await send(api, line, 99)
      expect(unknown.status).toBe(404)
      for (const id of [4, 5]) expect(await send(api, line, id, { 'if-match': '"7"' }), line).toEqual(unknown)
    }
    expect(await everything()).toEqual(before)
  })

  test("bulk calls leave other callers' rows alone", async () => {
    const api = posts({ bulkHardDelete: true })
    await api('PATCH /restore?all=true')
    expect(await liveIds()).toEqual([1, 2, 3, 4])
    await api('DELETE /?all=true')
    expect(await liveIds()).toEqual([4])
    await api('DELETE /?all=true&permanent=true')
    expect(await storedIds()).toEqual([4, 5])
  })

  test('a filter or a key cannot replace a condition of the scope', async () => {
    const api = posts({ scope: () => ({ id: { lt: 3 } }) })
    expect([(await api('GET /?id=4')).ids, (await api('GET /4')).status, (await api('GET /2')).status]).toEqual([
      [],
      404,
      200,
    ])
  })

  test('a scope with an empty OR matches nothing on any route', async () => {
    const [api, before] = [posts({ ...BY_BLOG, scope: () => ({ OR: [] }), bulkHardDelete: true }), await everything()]
    for (const line of ONE_ROW) for (const id of [1, 3]) expect((await send(api, line, id)).status, line).toBe(404)
    for (const path of ['/', '/deleted', '/with-deleted'])
      expect((await api(`GET ${path}?status=draft`)).ids).toEqual([])
    for (const line of ['DELETE /?id=1', 'DELETE /?id=1&permanent=1', 'PATCH /restore?id=3']) await api(line)
    expect((await api('POST /', { title: 'x' })).status).toBe(403)
    expect(await everything()).toEqual(before)
  })

  test('a scope that is or holds undefined is a 500, and never every row', async () => {
    for (const scope of [undefined, null, { owner: undefined }, { OR: [{ blog: { owner: { equals: undefined } } }] }]) {
      const errors = []
      const api = posts({ scope: () => scope, onError: (error) => errors.push(error.code) })
      expect([(await api('DELETE /?all=1')).status, errors]).toEqual([500, ['INVALID_SCOPE']])
    }
    expect(await liveIds()).toEqual([1, 2, 4])
  })

  test('a create gets the values of its scope and of assign', async () => {
    const api = posts({
      scope: () => ({ AND: [{ owner: { equals: 'ann' } }] }),
      assign: () => ({ secret: 'mine', rank: 1 }),
    })
    await api('POST /', { title: 'x', rank: 2 })
    expect(await stored(6)).toMatchObject({ owner: 'ann', secret: 'mine', rank: 1 })
  })

  test("a body cannot put a row in someone else's scope, or learn of a clash there", async () => {
    const [api, before] = [posts({ writable: ['title', 'slug', 'owner'] }), await everything()]
    for (const line of ['POST /', 'PATCH /1']) {
      for (const slug of ['free', 'four'])
        expect((await api(line, { title: 'x', owner: 'bob', slug })).body.code).toBe('OUT_OF_SCOPE')
    }
    expect(await everything()).toEqual(before)
  })

  test('a write that leaves any other kind of scope is rolled back, and no handler hears of it', async () => {
    const heard = []
    const prisma = traits().$extends(
      dispatcher({ models: { post: (on) => [on.saved(({ row }) => heard.push(row.owner))] } }),
    )
    const api = posts({ writable: ['title', 'owner'], scope: () => ({ owner: { in: ['ann', 'cy'] } }) }, prisma)
    const before = await everything()
    for (const line of ['POST /', 'PATCH /1']) expect((await api(line, { title: 'x', owner: 'bob' })).status).toBe(403)
    expect(await everything()).toEqual(before)
    expect((await api('PATCH /1', { owner: 'cy' })).status).toBe(200)
    expect(heard).toEqual(['cy'])
  })

  test.each([
    ['a scope through the relation', BY_BLOG],
    ['references', { references: { blog: ({ actor }) => ({ owner: actor }) } }],
  ])("with %s, a missing, a deleted and someone else's parent get one answer", async (_, options) => {
    const [api, before] = [posts(options), await everything()]
    for (const line of ['POST /', 'PATCH /1']) {
      const missing = await api(line, { title: 'x', blogId: 99 })
      expect(missing.body).toMatchObject({ status: 422, code: 'INVALID_REFERENCE', errors: [{ pointer: '#/blogId' }] })
      for (const blogId of [2, 3]) expect(await api(line, { title: 'x', slug: 'four', blogId })).toEqual(missing)
    }
    expect(await everything()).toEqual(before)
    expect((await api('POST /', { title: 'x', blogId: 1 })).status).toBe(201)
  })

  test('references lets a foreign key be kept or cleared', async () => {
    const api = posts({ references: { blog: () => ({ OR: [] }) } })
    for (const blogId of [1, null]) expect((await api('PATCH /1', { blogId })).status).toBe(200)
    expect((await api('PATCH /1', { blogId: 1 })).status).toBe(422)
  })

  test('a row cannot drop the relation that its scope needs', async () => {
    expect((await posts(BY_BLOG)('PATCH /1', { blogId: null })).status).toBe(403)
    expect((await posts(BY_BLOG)('POST /', { title: 'x' })).status).toBe(403)
  })

  test('a foreign key to a deleted row answers as one to a missing row', async () => {
    const missing = await posts()('PATCH /1', { blogId: 99 })
    expect(missing.body).toMatchObject({ status: 422, code: 'INVALID_REFERENCE' })
    expect(await posts()('PATCH /1', { blogId: 3 })).toEqual(missing)
  })

  test('a unique clash is a 409 that says nothing of the other row', async () => {
    for (const line of ['POST /', 'PATCH /1']) {
      const own = await posts()(line, { title: 'x', slug: 'two' })
      expect(own.body).toMatchObject({ status: 409, code: 'UNIQUE_CLASH', errors: [{ pointer: '#/slug' }] })
      for (const slug of ['four', 'five']) expect(await posts()(line, { title: 'x', slug })).toEqual(own)
    }
  })

  test('a row deleted with the parent that it is owned through is a 410 to its owner alone', async () => {
    await traits().blog.deleteMany()
    const api = posts(BY_BLOG)
    expect([(await api('GET /1')).status, (await api('GET /4')).status, (await api('GET /3')).status]).toEqual([
      410, 404, 404,
    ])
  })

  test('a deleted parent that does not cascade gives no claim to a row', async () => {
    await db.prisma.comment.create({ data: { text: 'x', postId: 3, deleted: true } })
    const api = open(traits().comment, {
      readable: ['id'],
      writable: [],
      scope: () => ({ post: { is: { owner: 'ann' } } }),
    })
    expect((await api('GET /1')).status).toBe(404)
  })

  test('a deleted membership gives no claim to a deleted row, unless the scope names its marker', async () => {
    await db.prisma.post.update({ where: { id: 3 }, data: { blogId: 3 } })
    const blogs = (some) =>
      open(traits().blog, { readable: ['id'], writable: ['owner'], scope: () => ({ posts: { some } }) })
    const api = blogs({ owner: 'ann' })
    for (const line of ['GET /3', 'GET /deleted/3', 'PATCH /3/restore', 'DELETE /3?permanent=1'])
      expect((await api(line)).status).toBe(404)
    expect((await api('GET /with-deleted')).ids).toEqual([1])
    const former = blogs({ owner: 'ann', deletedAt: { not: null } })
    expect([(await former('GET /deleted')).ids, (await former('PATCH /3/restore')).status]).toEqual([[3], 200])
  })

  test('a reason that is too long is a 400, and deletes nothing', async () => {
    // Only MySQL's column is shorter than the limit.
    const reason = 'x'.repeat(db.provider === 'mysql' ? 192 : 1001)
    for (const path of ['/1?', '/?id=1&']) expect((await posts()(`DELETE ${path}reason=${reason}`)).status).toBe(400)
    expect(await liveIds()).toContain(1)
  })

  test('the actor and the reason flow into the context, each for its own request', async () => {
    const api = posts()
    await Promise.all([
      api('POST /', { title: 'x' }),
      api('DELETE /4?reason=too+old', undefined, { 'x-user': 'bob' }),
      api('DELETE /?id=2&reason=tidy'),
    ])
    expect(await stored(6)).toMatchObject({ createdBy: 'ann' })
    expect(await stored(4)).toMatchObject({ deletedBy: 'bob', deletedReason: 'too old' })
    expect(await stored(2)).toMatchObject({ deletedBy: 'ann', deletedReason: 'tidy' })
  })

  test('with no actor option, the actor is that of the surrounding context', async () => {
    const prisma = traits()
    const api = posts({ actor: undefined }, prisma)
    await prisma.$withContext({ actor: 'bob' }, () => api('PATCH /4', { title: 'x' }))
    expect(await stored(4)).toMatchObject({ title: 'x', updatedBy: 'bob' })
  })

  test('the parameters of path reach the scope', async () => {
    const api = client(
      resource(traits().post, {
        ...POSTS,
        path: '/users/:user/posts/',
        scope: ({ params }) => ({ owner: params.user }),
      }),
    )
    expect((await api('GET /users/b%6Fb/posts')).ids).toEqual([4])
    expect((await api('POST /users/bob/posts', { title: 'x' })).headers.location).toBe('/users/bob/posts/6')
  })

  test("another extension's filter confines the routes too", async () => {
    const narrow = ({ operation, args, query }) =>
      query(operation === 'create' ? args : { ...args, where: { ...args.where, owner: 'ann' } })
    const api = posts({ scope: undefined }, traits().$extends({ query: { post: { $allOperations: narrow } } }))
    for (const line of ONE_ROW) for (const id of [4, 5]) expect((await send(api, line, id)).status, line).toBe(404)
    expect((await api('PATCH /1', { title: 'x' })).status).toBe(200)
  })

  test("a trait's scope on the model holds for writes", async () => {
    await open(traits().post.withoutTimestamps(), POSTS)('PATCH /1', { title: 'x' })
    expect(await stored(1)).toMatchObject({ title: 'x', updatedBy: null })
  })

  describe('with an archive', () => {
    const archiving = (prisma = db.prisma.$extends(softDelete())) => prisma.$extends(archive({ source: db.url }))
    afterEach(async () => {
      await db.execute(['Comment', 'Post', 'Blog'].map((name) => `DROP TABLE IF EXISTS "${name}_archive"`).join(';'))
    })

    test('an archived row is a 410 on every route, and to its owner alone', async () => {
      const prisma = archiving()
      await prisma.post.archive()
      expect(await storedIds()).toEqual([1, 2, 4])
      const api = posts({}, prisma)
      for (const line of ONE_ROW) {
        expect((await send(api, line, 3)).body, line).toMatchObject({
          status: 410,
          code: 'ARCHIVED',
          deletedAt: DELETED_AT,
        })
        expect((await send(api, line, 5)).status).toBe(404)
      }
    })

    test('a row that is owned through a live or an archived parent is a 410 to its owner alone', async () => {
      const prisma = archiving()
      const api = posts(BY_BLOG, prisma)
      const codes = async () => [(await api('GET /1')).body.code, (await api('GET /4')).body.code]
      await prisma.post.deleteMany()
      await prisma.post.archive()
      expect(await codes()).toEqual(['ARCHIVED', 'NOT_FOUND'])
      await prisma.blog.deleteMany()
      await prisma.blog.archive()
      expect([await db.prisma.blog.count(), await codes()]).toEqual([0, ['ARCHIVED', 'NOT_FOUND']])
    })

    test('a scope that the archive cannot run gives a 404', async () => {
      const prisma = archiving()
      await prisma.post.archive()
      expect((await posts({ scope: () => ({ comments: { none: {} } }) }, prisma)('GET /3')).status).toBe(404)
    })

    test('an unknown row is a 404 where nothing has been or can be archived', async () => {
      expect((await posts({}, archiving())('GET /99')).status).toBe(404)
      const tags = open(archiving(db.prisma.$extends(timestamps())).tag, { readable: ['name'], writable: [] })
      expect((await tags('GET /x')).status).toBe(404)
    })
  })
})
