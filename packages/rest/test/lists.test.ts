import { expect, test } from 'vitest'
import { open, suite } from './support.ts'

suite('lists', ({ db, traits, posts }) => {
  test('filters compare by the column type, and repeat to mean any of several', async () => {
    await db.prisma.post.update({ where: { id: 2 }, data: { rank: 10, pinned: true } })
    await db.prisma.post.update({ where: { id: 3 }, data: { rank: 9 } })
    const expected = {
      'status=draft': [1, 3],
      'status=draft&status=review': [1, 2, 3],
      'status[ne]=draft': [2],
      'id[ne]=1&id[ne]=2': [3],
      'status=draft&rank=9': [3],
      'rank[gt]=9': [2],
      'rank[gte]=9&rank[lt]=10': [3],
      'rank[lte]=10': [2, 3],
      'rank[null]=true': [1],
      'rank[null]=false': [2, 3],
      'pinned=yes': [2],
      'deletedAt[lt]=2020-01-02': [3],
      "title=%25' OR 1=1": [],
    }
    for (const [query, ids] of Object.entries(expected)) {
      expect((await posts()(`GET /with-deleted?${query.replaceAll(' ', '+')}`)).ids, query).toEqual(ids)
    }
  })

  test('a filter on the marker does not uncover deleted rows', async () => {
    expect((await posts()('GET /?deletedAt[null]=false')).ids).toEqual([])
  })

  test('a bad list parameter is a 400 that names it', async () => {
    const api = posts()
    const { nextCursor } = (await api('GET /?limit=1&sort=title')).body
    const forged = Buffer.from('[1,"id",{"gt":0}]').toString('base64url')
    for (const query of [
      'limit=0',
      'limit=-1',
      'limit=1.5',
      'sort=secret',
      'sort=',
      'sort=id,-id',
      'cursor=x',
      `cursor=${nextCursor}`,
      `cursor=${forged}`,
      'title=%00',
      'secret=hidden',
    ]) {
      expect((await api(`GET /?${query}`)).body, query).toMatchObject({ status: 400, parameter: query.split('=')[0] })
    }
    expect((await api('GET /?stauts=draft')).body.detail).toContain('Did you mean status?')
    expect((await api(`GET /?${'id=1&'.repeat(500)}`)).ids).toEqual([1])
    expect((await api(`GET /?${'id=1&'.repeat(501)}`)).status).toBe(400)
  })

  test('a page has the default size, and limit stops at the cap', async () => {
    await db.prisma.post.createMany({ data: Array.from({ length: 110 }, () => ({ owner: 'ann', title: 'x' })) })
    expect((await posts()('GET /')).ids).toHaveLength(25)
    expect((await posts()('GET /?limit=1000000')).ids).toHaveLength(100)
    expect((await posts({ pageSize: 2, maxPageSize: 3 })('GET /')).ids).toHaveLength(2)
    expect((await posts({ maxPageSize: 3 })('GET /?limit=4')).ids).toHaveLength(3)
  })

  test('a list sorts either way, with nulls last, or else by defaultSort', async () => {
    await db.prisma.post.update({ where: { id: 2 }, data: { rank: 1 } })
    await db.prisma.post.update({ where: { id: 3 }, data: { rank: 2 } })
    const api = posts({ defaultSort: ['-title'] })
    expect((await api('GET /with-deleted')).ids).toEqual([2, 3, 1])
    expect((await api('GET /with-deleted?sort=rank')).ids).toEqual([2, 3, 1])
    expect((await api('GET /with-deleted?sort=-rank')).ids).toEqual([3, 2, 1])
  })

  test('pages add up to the whole list in every order, through ties and nulls', async () => {
    const data = Array.from({ length: 12 }, (_, n) => ({
      owner: 'ann',
      title: ['b', 'B', 'a', ''][n % 4],
      rank: [null, 2, 1, null, 2][n % 5],
      status: ['published', 'draft', 'review'][n % 3],
      pinned: n % 2 === 0,
      deletedAt: n % 6 === 0 ? new Date(n) : null,
    }))
    await db.prisma.post.createMany({ data })
    const api = posts()
    for (const sort of [
      '-id',
      'title',
      'rank',
      '-rank,title',
      'status',
      '-status,rank',
      'pinned,-rank',
      '-pinned',
      '-deletedAt',
    ]) {
      const path = `/with-deleted?sort=${sort}`
      const paged = await allPages(api, `${path}&limit=3`)
      expect(paged, sort).toEqual((await api(`GET ${path}`)).ids)
      expect(paged).toHaveLength(15)
    }
  })

  test('a cursor holds after its row has been deleted for good', async () => {
    const api = posts()
    const { nextCursor } = (await api('GET /?limit=1&sort=title')).body
    await api('DELETE /1?permanent=1')
    expect((await api(`GET /?limit=1&sort=title&cursor=${nextCursor}`)).body).toMatchObject({
      data: [{ id: 2 }],
      nextCursor: null,
    })
  })

  test.skipIf(db.provider === 'sqlite')('paging passes rows that share a time with microseconds', async () => {
    await db.execute(
      `INSERT INTO "Sample" ("id", "at") VALUES ${[1, 2, 3].map((id) => `(${id}, '2030-01-01 00:00:00.123456')`)}`,
    )
    const api = open(traits().sample, { readable: ['id', 'at'], writable: [], sortable: ['at'] })
    expect(await allPages(api, '/?sort=at&limit=1')).toEqual(['1', '2', '3'])
    expect(await allPages(api, '/?sort=-at&limit=1')).toEqual(['3', '2', '1'])
  })
})

async function allPages(api, path) {
  const ids = []
  for (let cursor = ''; cursor !== undefined && ids.length < 50; ) {
    const page = await api(`GET ${path}${cursor}`)
    ids.push(...page.ids)
    cursor = page.body.nextCursor ? `&cursor=${page.body.nextCursor}` : undefined
  }
  return ids
}
