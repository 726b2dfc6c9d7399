import { softDelete } from '@prisma-traits/soft-delete'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, test } from 'vitest'
import { resource } from '../src/index.ts'
import { client, DELETED_AT, open, POSTS, suite } from './support.ts'

const TAGS = { readable: ['name', 'limit'], writable: ['name', 'limit'], filterable: ['name', 'limit'], path: '/tags' }

suite('routes', ({ db, traits, posts, stored, liveIds, storedIds }) => {
  test('the three lists show live, deleted and all rows', async () => {
    const api = posts()
    expect((await api('GET /')).ids).toEqual([1, 2])
    expect((await api('GET /deleted')).ids).toEqual([3])
    expect((await api('GET /with-deleted')).ids).toEqual([1, 2, 3])
  })

  test('a row is read with its readable columns and no others', async () => {
    const api = posts({ readable: ['id', 'title'], filterable: [], sortable: [] })
    expect((await api('GET /1')).body).toEqual({ id: 1, title: 'one' })
    expect((await api('GET /?limit=1')).body.data).toEqual([{ id: 1, title: 'one' }])
    expect((await api('PATCH /1', { rank: 1 })).body).toEqual({ id: 1, title: 'one' })
    expect((await api('POST /', { title: 'new' })).body).toEqual({ id: 6, title: 'new' })
    expect((await api('PATCH /3/restore')).body).toEqual({ id: 3, title: 'three' })
  })

  test('each route for one row answers by whether it is live, deleted or unknown', async () => {
    const api = posts()
    const statuses = (line, body?) =>
      Promise.all([1, 3, 99].map(async (id) => (await api(line.replace('#', id), body)).status))
    expect(await statuses('GET /#')).toEqual([200, 410, 404])
    expect(await statuses('GET /deleted/#')).toEqual([404, 200, 404])
    expect(await statuses('GET /with-deleted/#')).toEqual([200, 200, 404])
    for (const method of ['PUT', 'POST', 'PATCH'])
      expect(await statuses(`${method} /#`, { title: 'x' })).toEqual([200, 410, 404])
    expect(await statuses('PATCH /#/restore')).toEqual([409, 200, 404])
    await api('DELETE /3')
    expect(await statuses('DELETE /#')).toEqual([204, 410, 404])
  })

  test('a create answers 201 with the row and its location', async () => {
    const { status, headers, body } = await posts()('POST /', { title: 'new' })
    expect([status, headers.location, body.title]).toEqual([201, '/posts/6', 'new'])
    expect(await stored(6)).toMatchObject({ title: 'new' })
  })

  test('PUT and POST need the required fields, and PATCH does not', async () => {
    const api = posts()
    for (const line of ['PUT /1', 'POST /1', 'POST /']) {
      expect((await api(line, { rank: 1 })).body).toMatchObject({
        status: 422,
        errors: [{ pointer: '#/title', detail: 'is required' }],
      })
    }
    await api('PATCH /1', { rank: 2 })
    await api('PUT /1', { title: 'put' })
    expect(await stored(1)).toMatchObject({ title: 'put', rank: 2 })
  })

  test('a delete is soft, and a restore undoes it', async () => {
    const api = posts()
    await api('DELETE /1')
    expect([await liveIds(), await storedIds()]).toEqual([
      [2, 4],
      [1, 2, 3, 4, 5],
    ])
    await api('PATCH /1/restore')
    expect(await liveIds()).toEqual([1, 2, 4])
  })

  test('trailing slashes are optional', async () => {
    const api = posts()
    for (const line of [
      'GET ',
      'GET /1',
      'GET /deleted',
      'GET /deleted/3',
      'GET /with-deleted',
      'GET /with-deleted/1',
    ]) {
      const [bare, slashed] = [await api(line), await api(`${line}/`)]
      expect([bare.status, slashed.text]).toEqual([200, bare.text])
    }
    expect((await api('PATCH /3/restore/')).status).toBe(200)
    expect((await api('PATCH /restore/?id=3')).status).toBe(204)
  })

  test('a 410 is a problem document that says when and why, and is not cached', async () => {
    const { body, headers } = await posts()('GET /3')
    expect(body).toEqual({
      type: 'about:blank',
      title: 'Gone',
      status: 410,
      detail: 'This Post has been deleted.',
      code: 'DELETED',
      deletedAt: DELETED_AT,
      reason: 'spam',
    })
    expect(headers).toMatchObject({ 'content-type': 'application/problem+json', 'cache-control': 'no-store' })
  })

  test('a 410 keeps when and why from a caller who may not read deleted rows', async () => {
    const { status, text } = await posts({ authorize: ({ action }) => action === 'read' })('GET /3')
    expect(status).toBe(410)
    expect(text).not.toMatch(/2020|spam/)
  })

  test('a 410 keeps back a reason that is not readable', async () => {
    const { body } = await posts({ readable: POSTS.readable.filter((name) => name !== 'deletedReason') })('GET /3')
    expect([body.deletedAt, body.reason]).toEqual([DELETED_AT, undefined])
  })

  test('permanent takes each of its words in any letter case', async () => {
    const actions = []
    const api = posts({ authorize: ({ action }) => void actions.push(action) })
    const actionsFor = async (words) => {
      for (const word of words.split(' '))
        for (const spelled of [word, word.toUpperCase()]) await api(`DELETE /1?permanent=${spelled}`)
      return [...new Set(actions.splice(0))]
    }
    expect(await actionsFor('true True t yes y on 1')).toEqual(['hardDelete'])
    expect(await actionsFor('false fAlse f no n off 0 null')).toEqual(['delete'])
  })

  test('any other value of permanent is a 400', async () => {
    for (const query of [
      'permanent',
      'permanent=',
      'permanent=2',
      'permanent=%20true',
      'permanent=0&permanent=1',
      'Permanent=1',
    ]) {
      expect((await posts()(`DELETE /1?${query}`)).status).toBe(400)
      expect((await posts({ bulkHardDelete: true })(`DELETE /?id=1&${query}`)).status).toBe(400)
    }
    expect(await liveIds()).toEqual([1, 2, 4])
  })

  test('permanent destroys a live or a deleted row, and permanent=null does not', async () => {
    for (const path of ['/1?permanent=Y', '/3?permanent=on', '/2?permanent=null'])
      expect((await posts()(`DELETE ${path}`)).status).toBe(204)
    expect(await storedIds()).toEqual([2, 4, 5])
  })

  test('a bulk delete and a bulk restore take the filtered set, and answer 204', async () => {
    const api = posts()
    expect(await api('DELETE /?status=draft')).toMatchObject({ status: 204, text: '' })
    expect(await liveIds()).toEqual([2, 4])
    expect(await api('PATCH /restore?title=three')).toMatchObject({ status: 204, text: '' })
    expect(await liveIds()).toEqual([2, 3, 4])
  })

  test('bulkCount counts the rows of the resource, and not those of a cascade', async () => {
    const blogs = open(traits().blog, { readable: ['id'], writable: ['owner'], filterable: ['id'], bulkCount: true })
    expect((await blogs('DELETE /?id=1&id=2&id=3')).body).toEqual({ count: 2 })
    expect((await blogs('PATCH /restore?id=1&id=2')).body).toEqual({ count: 2 })
    expect((await blogs('PATCH /restore?id=1')).body).toEqual({ count: 0 })
  })

  test('a bulk hard delete is a 403 unless it is enabled', async () => {
    expect((await posts()('DELETE /?status=draft&permanent=true')).status).toBe(403)
    expect(await storedIds()).toEqual([1, 2, 3, 4, 5])
    expect((await posts({ bulkHardDelete: true })('DELETE /?status=draft&permanent=true')).status).toBe(204)
    expect(await storedIds()).toEqual([2, 4, 5])
  })

  test('a bulk call with an unknown, malformed or missing filter is a 400 that changes nothing', async () => {
    const queries = [
      '',
      'all=false',
      'stauts=draft',
      'secret=hidden',
      'status=',
      'status=nope',
      'id=x',
      'id[like]=1',
      'id[]=1',
      'limit=1',
      'all=1&nope=1',
      '__proto__=1',
      'status[gt]=draft',
      '=1',
    ]
    for (const query of queries) {
      for (const line of ['DELETE /', 'PATCH /restore'])
        expect((await posts()(`${line}?${query}`)).status, query).toBe(400)
    }
    expect(await liveIds()).toEqual([1, 2, 4])
  })

  test('a route that is not picked is a 404, or a 405 where its path has others', async () => {
    const api = posts({ routes: ['list', 'restore'] })
    expect((await api('GET /')).status).toBe(200)
    expect(await api('DELETE /?all=1')).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD, OPTIONS' } })
    for (const line of ['GET /1', 'GET /deleted', 'PATCH /restore?all=1'])
      expect((await api(line)).body.code).toBe('NO_ROUTE')
  })

  test('a resource with nothing writable only reads, unless routes says otherwise', async () => {
    expect((await posts({ writable: [] })('DELETE /1')).status).toBe(405)
    expect((await posts({ writable: [], routes: ['delete'] })('DELETE /1')).status).toBe(204)
  })

  test('paths that name no route or no possible row are a 404', async () => {
    const api = client(resource(traits().post, POSTS))
    for (const path of [
      '/other',
      '/postsx',
      '/posts//',
      '/posts/1/x',
      '/posts/x',
      '/posts/1.0',
      '/posts/01',
      '/posts/%zz',
      '/posts/99999999999999999999',
      '/posts/4000000000',
    ]) {
      expect((await api(`GET ${path}`)).status, path).toBe(404)
    }
  })

  test('HEAD gives the headers of GET, and OPTIONS the methods', async () => {
    expect(await posts()('HEAD /1')).toMatchObject({ status: 200, text: '', headers: { etag: '"1"' } })
    expect((await posts()('OPTIONS /1')).headers.allow).toBe('GET, HEAD, PUT, POST, PATCH, DELETE, OPTIONS')
  })

  test('a key that spells a route is reached through its location', async () => {
    const tags = open(traits().tag, TAGS)
    for (const name of ['deleted', 'restore', 'with-deleted', 'a/b,c?d é\r\n<i>']) {
      const { location } = (await tags('POST /', { name })).headers
      expect((await tags(`GET ${location.replace('/tags', '')}`)).body.name).toBe(name)
    }
  })

  test('a key that no URL could reach is refused on create', async () => {
    for (const name of ['', '.', '..']) expect((await open(traits().tag, TAGS)('POST /', { name })).status).toBe(422)
    expect(await db.prisma.tag.count()).toBe(0)
  })

  test('a column that has the name of a parameter is filtered through its operator', async () => {
    await db.prisma.tag.createMany({
      data: [
        { name: 'a', limit: 1 },
        { name: 'b', limit: 2 },
      ],
    })
    const tags = open(traits().tag, TAGS)
    expect((await tags('GET /?limit[eq]=2')).body.data).toEqual([{ name: 'b', limit: 2 }])
    expect((await tags('DELETE /?limit=2')).status).toBe(400)
  })

  test('without soft delete, the routes for deleted rows say what is missing', async () => {
    const bare = posts({}, db.prisma.$extends(timestamps()))
    expect((await bare('GET /')).ids).toEqual([1, 2, 3])
    expect((await bare('GET /deleted')).body).toMatchObject({
      status: 404,
      detail: expect.stringContaining('no softDelete()'),
    })
    expect((await open(traits().tag, TAGS)('PATCH /a/restore')).body.detail).toContain('Tag has no marker')
  })

  test('without soft delete, every delete counts as a hard one', async () => {
    const actions = []
    const api = posts({ authorize: ({ action }) => actions.push(action) > 0 }, db.prisma.$extends(timestamps()))
    expect((await api('DELETE /1?permanent=false')).status).toBe(400)
    expect((await api('DELETE /?id=1')).status).toBe(403)
    expect((await api('DELETE /1')).status).toBe(204)
    expect([actions, await storedIds()]).toEqual([
      ['hardDeleteMany', 'hardDelete'],
      [2, 3, 4, 5],
    ])
  })

  test('a Boolean marker serves every route', async () => {
    await db.prisma.comment.createMany({
      data: [null, false, true].map((deleted) => ({ text: 'x', postId: 1, deleted })),
    })
    const api = open(db.prisma.$extends(softDelete()).comment, {
      readable: ['id', 'deleted'],
      writable: ['text'],
      filterable: ['deleted'],
    })
    expect([(await api('GET /')).ids, (await api('GET /?deleted=true')).ids]).toEqual([[1, 2], []])
    expect([(await api('GET /3')).status, (await api('PATCH /3/restore')).status]).toEqual([410, 200])
  })

  test('a read or a page of live rows is one statement', async () => {
    const api = posts()
    expect(await db.statements(() => api('GET /1'))).toHaveLength(1)
    const { nextCursor } = (await api('GET /?limit=1')).body
    expect(await db.statements(() => api(`GET /?cursor=${nextCursor}`))).toHaveLength(1)
  })
})
