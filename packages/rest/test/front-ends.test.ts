// What admin front ends send.
import { randomBytes } from 'node:crypto'
import { expect, it, vi } from 'vitest'
import { resource } from '../src/index.ts'
import { open, POSTS, suite } from './support.ts'

suite('an admin front end', ({ db, traits, posts, stored, liveIds }) => {
  it('may send back the row that it has read, unless a read-only value differs', async () => {
    const send = posts({ readable: [...POSTS.readable, 'updatedAt', 'version'] })
    const { body } = await send('GET /1')
    expect((await send('PUT /1', { ...body, deletedReason: 'x' })).body.errors).toMatchObject([
      { pointer: '#/deletedReason' },
    ])
    expect((await send('PUT /1', { ...body, secret: 'hidden' })).status).toBe(422)
    expect((await send('PUT /1', { ...body, title: 'new' })).status).toBe(200)
    expect((await send('PUT /1', { ...body, title: 'stale' })).status).toBe(422)
    expect(await stored(1)).toMatchObject({ title: 'new', version: 2, deletedReason: null })
  })

  it('gets a number stored exactly, or refused', async () => {
    const columns = ['id', 'ratio', 'data']
    const send = open(traits().sample, { path: '/samples', readable: columns, writable: columns })
    for (const data of ['{"id":9007199254740993}', '[0.12345678901234567890123]'])
      expect((await send('POST /', `{"id":1,"data":${data}}`)).body.errors).toMatchObject([{ pointer: '#/data' }])
    const exact =
      '{"id":1,"ratio":9007199254740993,"data":["9007199254740993 \\" 9007199254740993",4503599627370497,0.10000000000000001]}'
    expect((await send('POST /', exact)).body.data).toEqual([
      '9007199254740993 " 9007199254740993',
      4503599627370497,
      0.1,
    ])
    const fields = ['sku', 'batch', 'amount']
    const prices = open(traits().price, { path: '/prices', readable: fields, writable: fields })
    expect((await prices('POST /', '{"sku":"a","batch":1,"amount":1000000000000000001}')).status).toBe(422)
  })

  it.runIf(db.provider !== 'sqlite')('gets 422 for a value that an index or a CHECK refuses', async () => {
    expect((await posts()('PATCH /1', { slug: randomBytes(6000).toString('hex') })).status).toBe(422)
    await db.execute(`ALTER TABLE "Post" ADD CONSTRAINT polite CHECK (title <> 'rude')`)
    const answer = await posts()('PATCH /1', { title: 'rude' }).finally(() =>
      db.execute('ALTER TABLE "Post" DROP CONSTRAINT polite'),
    )
    expect(answer.status).toBe(422)
  })

  it.runIf(db.provider === 'sqlite')('gets 422 for a value that a CHECK refuses', async () => {
    await db.execute(`ALTER TABLE "Post" ADD polite INTEGER CHECK (title <> 'rude')`)
    const answer = await posts()('PATCH /1', { title: 'rude' }).finally(() =>
      db.execute('ALTER TABLE "Post" DROP polite'),
    )
    expect(answer.status).toBe(422)
  })

  it('filters by a list, in text only where it asks for one', async () => {
    await db.prisma.post.create({ data: { owner: 'ann', title: 'one,two' } })
    const ids = async (query) => (await posts()(`GET /?${query}`)).ids
    expect(await Promise.all(['id=1,6,4', 'id[ne]=1,6', 'title=one,two', 'title[in]=one,two'].map(ids))).toEqual([
      [1, 6],
      [2],
      [6],
      [1, 2],
    ])
    for (const query of ['id=1,', `id=${Array(501).fill(1)}`])
      expect((await posts()(`GET /?${query}`)).status).toBe(400)
  })

  it('searches for text, and never by wildcards', async () => {
    await db.prisma.post.create({ data: { owner: 'ann', title: '5%_\\' } })
    const send = posts()
    expect((await send('GET /?title[contains]=w')).ids).toEqual([2])
    expect((await send('GET /?title[contains]=%5C')).ids).toEqual([6])
    for (const text of ['%25', '_'])
      expect(await send(`GET /?title[contains]=${text}`)).toMatchObject(
        db.provider === 'sqlite' ? { status: 400 } : { ids: [6] },
      )
    expect([(await send('DELETE /?title[contains]=')).status, await liveIds()]).toEqual([400, [1, 2, 4, 6]])
  })

  it('pages by offset with a total where that is on, and is otherwise told how to page', async () => {
    const send = posts({ offsetPaging: true })
    expect((await send('GET /?limit=1&offset=1')).body).toMatchObject({ data: [{ id: 2 }], total: 2, nextCursor: null })
    const { nextCursor } = (await send('GET /with-deleted?limit=1')).body
    expect((await send(`GET /with-deleted?cursor=${nextCursor}`)).body.total).toBe(3)
    for (const query of ['offset=-1', 'offset=1e9', `offset=0&cursor=${nextCursor}`])
      expect((await send(`GET /?${query}`)).status).toBe(400)
    expect((await posts()('GET /')).body).not.toHaveProperty('total')
    for (const query of ['page=2', 'offset=2'])
      expect((await posts()(`GET /?${query}`)).body.detail).toContain('Page with limit, and with cursor')
  })

  it("is warned of at resource() where it could point at another tenant's row", () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    for (const options of [{}, { references: {}, routes: ['list'] }, { references: {} }])
      resource(traits().post, { ...POSTS, ...options })
    expect(warn.mock.calls).toEqual([[expect.stringContaining('references.blog')]])
    warn.mockRestore()
  })
})
