import { dispatcher } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { open, suite } from './support.ts'

const PRICES = {
  path: '/prices',
  readable: ['sku', 'batch', 'amount'],
  writable: ['sku', 'batch', 'amount'],
  filterable: ['batch', 'amount'],
  sortable: ['amount'],
  version: 'version',
}
const COLUMNS = ['id', 'ratio', 'at', 'data', 'blob', 'small', 'token', 'stage']
const BIG = '9007199254740993'

suite('writes', ({ db, traits, posts, stored, liveIds, storedIds }) => {
  const columns = db.provider === 'postgresql' ? [...COLUMNS, 'words'] : COLUMNS
  const samples = () => open(traits().sample, { readable: columns, writable: columns })
  const machine = () =>
    traits().$extends(
      status({
        models: {
          post: {
            field: 'status',
            initial: 'draft',
            transitions: { draft: ['review'], review: ['published'] },
            guards: { published: ({ context }) => context.actor === 'editor' || 'Only an editor may publish.' },
          },
        },
      }),
    )

  test('a body cannot reach the marker, an unlisted column, a relation or an operator', async () => {
    const before = await stored(1)
    const members = [
      '"deletedAt":"2020-01-01"',
      '"secret":"x"',
      '"version":9',
      '"comments":{"create":{"text":"x"}}',
      '"blog":{"connect":{"id":2}}',
      '"rank":{"increment":1}',
      '"slug":{"set":"x"}',
      '"__proto__":{"secret":"x"}',
      '"constructor":1',
      '"id":9',
    ]
    for (const member of members) {
      for (const line of ['POST /', 'PUT /1', 'PATCH /1']) {
        const { body } = await posts()(line, `{"title":"x",${member}}`)
        expect(body, member).toMatchObject({ status: 422, errors: [{ pointer: `#/${member.split('"')[1]}` }] })
      }
    }
    expect([await stored(1), await storedIds(), await db.prisma.comment.count()]).toEqual([before, [1, 2, 3, 4, 5], 0])
  })

  test('a body may repeat the key of its URL', async () => {
    expect((await posts()('PUT /1', { id: 1, title: 'x' })).status).toBe(200)
  })

  test('a 422 points at every field that is wrong', async () => {
    const { body } = await posts()('POST /', {
      title: null,
      rank: 1.5,
      status: 'nope',
      pinned: 'true',
      'a/b~ \ud800': 1,
    })
    expect(body.errors.map(({ pointer }) => pointer)).toEqual([
      '#/title',
      '#/rank',
      '#/status',
      '#/pinned',
      '#/a~1b~0%20%EF%BF%BD',
    ])
  })

  test('a body must be a JSON object in UTF-8, sent as JSON', async () => {
    const api = posts()
    for (const body of ['', '{', new Uint8Array([0x22, 0xff, 0x22])])
      expect((await api('PATCH /1', body)).status).toBe(400)
    for (const body of ['[]', 'null', '1']) expect((await api('PATCH /1', body)).status).toBe(422)
    expect((await api('PATCH /1', '{}', { 'content-type': 'text/plain' })).status).toBe(415)
    expect((await api('PATCH /1', '{}', { 'content-type': 'Application/JSON; charset=utf-8' })).status).toBe(200)
  })

  test('the size limit counts bytes, and stops reading a body that has no end', async () => {
    const api = posts({ maxBodyBytes: 14 })
    expect((await api('PATCH /1', { title: 'ab' })).status).toBe(200)
    expect((await api('PATCH /1', { title: 'aé' })).status).toBe(413)
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65536)) })
    expect((await posts()('PATCH /1', endless)).status).toBe(413)
  })

  test('every column type comes back as it was sent', async () => {
    const row = {
      id: BIG,
      ratio: 0.1,
      at: '2030-01-31T12:00:00.123Z',
      data: { set: [1, null], $type: 'DateTime', value: { toJSON: 'x', toFixed: 1 } },
      blob: 'AP8+',
      small: -32768,
      token: '123e4567-e89b-12d3-a456-426614174000',
      stage: 'published',
      ...(db.provider === 'postgresql' && { words: ['a', 'b'] }),
    }
    expect((await samples()('POST /', row)).body).toEqual(row)
    expect((await samples()(`GET /${BIG}`)).body).toEqual(row)
    expect((await samples()(`PUT /${BIG}`, row)).body).toEqual(row)
  })

  test('null empties a Json column', async () => {
    await samples()('POST /', { id: 1, data: [1] })
    expect((await samples()('PATCH /1', { data: null })).body.data).toBeNull()
    expect(await db.prisma.sample.count({ where: { data: { equals: db.Prisma.DbNull } } })).toBe(1)
  })

  test('a value that its column cannot hold is a 422', async () => {
    const members = [
      `"id":${BIG}`,
      '"id":"9223372036854775808"',
      '"ratio":1e999',
      '"at":"2030-02-30T00:00:00Z"',
      '"at":"2030-13-01"',
      '"at":"2030-01-01T00:00:00"',
      '"blob":"*"',
      '"token":"\\u0000"',
      '"token":"\\ud800"',
      '"data":{"a":"\\u0000"}',
      `"data":${'['.repeat(50_000)}${']'.repeat(50_000)}`,
      ...(db.provider === 'sqlite' ? [] : ['"small":32768']),
      ...(db.provider === 'postgresql' ? ['"token":"x"', '"words":[1]', '"words":{"push":"a"}'] : []),
      ...(db.provider === 'mysql' ? [`"token":"${'x'.repeat(192)}"`] : []),
    ]
    for (const member of members)
      expect((await samples()('POST /', `{"id":1,${member}}`)).status, member.slice(0, 40)).toBe(422)
    expect(await db.prisma.sample.count()).toBe(0)
  })

  test.skipIf(db.provider === 'sqlite')('a Decimal keeps all its digits, and one too large is a 422', async () => {
    const api = open(traits().price, PRICES)
    for (const [batch, amount] of ['12345678901234567890123456.0123456789', '0.0000000001'].entries()) {
      expect((await api('POST /', { sku: 'a', batch, amount })).body.amount).toBe(amount)
      expect((await api(`GET /?amount=${amount}`)).body.data).toHaveLength(1)
    }
    for (const amount of ['9'.repeat(31), 0.1 + 0.2, 'NaN'])
      expect((await api('POST /', { sku: 'b', batch: 1, amount })).status).toBe(422)
  })

  test('a compound key with a BigInt serves every route for one row', async () => {
    const api = open(traits().price, PRICES)
    const row = { sku: 'a,b/c', batch: BIG, amount: '1.5' }
    await api('POST /', { ...row, batch: '9007199254740992' })
    const id = `a%2Cb%2Fc,${BIG}`
    expect((await api('POST /', row)).headers.location).toBe(`/prices/${id}`)
    expect((await api('POST /', row)).body).toMatchObject({
      status: 409,
      errors: [{ pointer: '#/sku' }, { pointer: '#/batch' }],
    })
    expect(await api(`PUT /${id}`, { amount: 2.25 }, { 'if-match': '"1"' })).toMatchObject({
      body: { ...row, amount: '2.25' },
      headers: { etag: '"2"' },
    })
    const lines = [
      `DELETE /${id}`,
      `GET /${id}`,
      `GET /deleted/${id}`,
      `PATCH /${id}/restore`,
      `DELETE /${id}?permanent=1`,
      `GET /${id}`,
      'GET /a',
      'GET /a,1,2',
    ]
    const statuses = []
    for (const line of lines) statuses.push((await api(line)).status)
    expect(statuses).toEqual([204, 410, 200, 200, 204, 404, 404, 404])
    expect(await db.prisma.price.count()).toBe(1)
  })

  test('a cursor carries a Decimal and a compound key', async () => {
    await db.prisma.price.createMany({
      data: [1n, BigInt(BIG), 2n].map((batch) => ({ sku: 'a', batch, amount: batch === 2n ? '10' : '9.1' })),
    })
    const api = open(traits().price, PRICES)
    const { nextCursor } = (await api('GET /?sort=amount&limit=1')).body
    expect((await api(`GET /?sort=amount&cursor=${nextCursor}`)).body.data.map(({ batch }) => batch)).toEqual([
      BIG,
      '2',
    ])
  })

  test('an illegal transition is a 409 that lists the legal ones', async () => {
    const api = posts({}, machine())
    expect((await api('PATCH /1', { status: 'published' })).body).toMatchObject({
      status: 409,
      code: 'ILLEGAL_TRANSITION',
      field: 'status',
      from: 'draft',
      to: 'published',
      allowed: ['review'],
    })
    expect((await api('POST /', { title: 'x', status: 'review' })).body).toMatchObject({
      status: 409,
      detail: 'status cannot start as review.',
    })
    expect((await api('PATCH /1', { status: 'review' })).status).toBe(200)
  })

  test("a guard's refusal is a 409 with its reason", async () => {
    const { body } = await posts({}, machine())('PATCH /2', { status: 'published' })
    expect(body).toMatchObject({ status: 409, code: 'GUARD_REFUSED', reason: 'Only an editor may publish.' })
  })

  test('a refused transition does not tell a state that is not readable', async () => {
    const api = posts({ readable: ['id'], filterable: [], sortable: [] }, machine())
    const { status, text } = await api('PATCH /1', { status: 'published' })
    expect(status).toBe(409)
    expect(text).not.toMatch(/draft|review/)
  })

  test("the dispatcher's validation is a 422 with its messages", async () => {
    const prisma = traits().$extends(
      dispatcher({ models: { post: (on) => [on.clean({ title: z.string().min(3, 'is too short') })] } }),
    )
    expect((await posts({}, prisma)('PATCH /1', { title: 'x' })).body).toMatchObject({
      status: 422,
      errors: [{ pointer: '#/title', detail: 'is too short' }],
    })
  })

  test('a change to the time of creation is a 422', async () => {
    const { body } = await posts({ writable: ['createdAt'] })('PATCH /1', { createdAt: '2001-01-01' })
    expect(body).toMatchObject({ status: 422, errors: [{ pointer: '#/createdAt' }] })
  })

  test('a delete that a relation restricts is a 409', async () => {
    await db.prisma.comment.create({ data: { text: 'x', postId: 1 } })
    for (const path of ['/1', '/1?permanent=1', '/?id=1'])
      expect((await posts()(`DELETE ${path}`)).body).toMatchObject({ status: 409, code: 'STILL_REFERENCED' })
  })

  test.runIf(db.provider !== 'sqlite')('a delete with no room to free a value is a 409', async () => {
    await db.prisma.post.update({ where: { id: 1 }, data: { title: 'x'.repeat(30) } })
    const { post } = db.prisma.$extends(softDelete({ models: { post: { free: ['title'] } } }))
    const { body } = await open(post, { path: '/posts', readable: ['id'], writable: ['title'] })('DELETE /1')
    expect([body.status, body.code, (await stored(1)).deletedAt]).toEqual([409, 'VALUE_TOO_LONG', null])
  })

  test('a restore under a deleted parent is a 409 that does not name it', async () => {
    await traits().blog.delete({ where: { id: 1 } })
    for (const path of ['/1/restore', '/restore?id=1']) {
      const { body, text } = await posts()(`PATCH ${path}`)
      expect(body).toMatchObject({ status: 409, code: 'PARENT_DELETED' })
      expect(text).not.toMatch(/blog/i)
    }
  })

  test('any other error is logged, and is a 500 that tells nothing', async () => {
    const error = new Error('password=hunter2')
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { status, text } = await posts({ onError: undefined, scope: () => Promise.reject(error) })('GET /')
    const logged = [...log.mock.calls]
    log.mockRestore()
    expect([status, logged]).toEqual([500, [[error]]])
    expect(text).not.toContain('hunter2')
  })

  test('onError can answer for an error of the app', async () => {
    const api = posts({
      actor: () => Promise.reject(new Error('expired')),
      onError: () => new Response(null, { status: 401 }),
    })
    expect((await api('GET /')).status).toBe(401)
  })

  test('the ETag moves by one with each update, and a stale If-Match is a 412', async () => {
    const api = posts()
    const { etag } = (await api('GET /1')).headers
    expect((await api('PATCH /1', { title: 'a' }, { 'if-match': etag })).headers.etag).toBe('"2"')
    for (const [line, body] of [
      ['PUT /1', { title: 'b' }],
      ['DELETE /1'],
      ['DELETE /1?permanent=1'],
      ['PATCH /3/restore'],
      ['GET /1'],
    ]) {
      expect((await api(line, body, { 'if-match': etag })).body, line).toMatchObject({ status: 412, code: 'STALE_ROW' })
    }
    expect([(await stored(1)).title, await liveIds()]).toEqual(['a', [1, 2, 4]])
  })

  test('If-Match takes a list or a star, and no weak or unquoted tag', async () => {
    const statuses = []
    for (const tag of ['W/"1"', '1', '', '"7", "1"', '*'])
      statuses.push((await posts()('PATCH /1', {}, { 'if-match': tag })).status)
    expect(statuses).toEqual([412, 412, 412, 200, 200])
  })

  test('If-Match is not ignored where there is no ETag', async () => {
    const stale = { 'if-match': '"1"' }
    expect((await posts({ version: undefined })('DELETE /1', undefined, stale)).status).toBe(412)
    expect((await posts()('DELETE /?id=1', undefined, stale)).status).toBe(412)
  })

  test('requireIfMatch makes a write with no tag a 428', async () => {
    const api = posts({ requireIfMatch: true })
    expect([(await api('PATCH /1', {})).status, (await api('DELETE /1')).status, (await api('GET /1')).status]).toEqual(
      [428, 428, 200],
    )
  })

  test.each([
    ['timestamps keeps the version', (base) => traits(base)],
    ['nothing else keeps it', (base) => base.$extends(softDelete())],
    [
      'timestamps ignores the write',
      (base) => base.$extends(timestamps({ ignore: ['rank'], models: { post: { version: 'version' } } })),
    ],
  ])('of concurrent updates with one If-Match exactly one wins, where %s', async (_, extend) => {
    const api = posts({}, extend(db.prisma))
    const answers = await Promise.all(
      Array.from({ length: 8 }, (_, rank) => api('PATCH /1', { rank }, { 'if-match': '"1"' })),
    )
    expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(7).fill(412)])
    expect(await stored(1)).toMatchObject({ version: 2, rank: answers.findIndex(({ status }) => status === 200) })
  })

  test('concurrent creates that touch one parent all succeed', async () => {
    const prisma = db.prisma.$extends(softDelete()).$extends(timestamps({ models: { comment: { touch: ['post'] } } }))
    const api = open(prisma.comment, { readable: ['id'], writable: ['text', 'postId'] })
    const answers = await Promise.all([1, 2].map(() => api('POST /', { text: 'x', postId: 1 })))
    expect(answers.map(({ status }) => status)).toEqual([201, 201])
  })

  test('a write conflict that cannot be run again is a 503', async () => {
    const conflict = new db.Prisma.PrismaClientKnownRequestError('conflict', { code: 'P2034', clientVersion: '' })
    const fail = () => Promise.reject(conflict)
    const prisma = traits().$extends(dispatcher({ models: { post: (on) => [on.updated(fail, { phase: 'after' })] } }))
    expect(await posts({}, prisma)('PATCH /1', { title: 'x' })).toMatchObject({
      status: 503,
      headers: { 'retry-after': '1' },
    })
    expect((await stored(1)).title).toBe('one')
  })

  test('of concurrent writes of different kinds with one If-Match exactly one wins', async () => {
    const api = posts({}, db.prisma.$extends(softDelete()))
    const winners = async (lines, etag) => {
      const answers = await Promise.all(
        [...lines, ...lines].map(([line, body]) => api(line, body, { 'if-match': etag })),
      )
      return answers.filter(({ status }) => status < 300).length
    }
    expect(await winners([['DELETE /1'], ['PATCH /1', {}], ['DELETE /1?permanent=1']], '"1"')).toBe(1)
    expect(
      await winners([['PATCH /3/restore'], ['DELETE /3?permanent=1']], (await api('GET /deleted/3')).headers.etag),
    ).toBe(1)
  })
})
