import { expect, it } from 'vitest'
import type { Progress } from '../src/index.ts'
import {
  ALIKE,
  CROSSED,
  createPosts,
  describeRoutes,
  IN_PLACE,
  idsIn,
  OLD,
  RECENT,
  range,
  TIME,
  tablesOf,
} from './support.ts'

describeRoutes('move', [...ALIKE, ...IN_PLACE, ...CROSSED], (t) => {
  it('moves the rows deleted before a span or a date into a table with real columns', async () => {
    await createPosts(t.source, 5, [1])
    await t.source.execute(
      `UPDATE posts SET deleted_at = ${RECENT} WHERE id = 2; UPDATE posts SET deleted_at = '2010-01-01 00:00:00' WHERE id = 3`,
    )
    expect(await t.archiver.move({ table: 'posts', olderThan: '2020-01-01' })).toMatchObject({ count: 1 })
    expect(await t.archiver.move({ table: 'posts', olderThan: '30d', chunkSize: 1 })).toMatchObject({
      count: 2,
      byTable: { posts: 2 },
      stopped: undefined,
      serverSide: t.source === t.target,
    })
    expect(await t.liveIds()).toEqual([1, 2])
    expect(await t.target.query(`SELECT id FROM ${t.archived('posts')} WHERE title = 'post 4'`)).toEqual([{ id: 4 }])
  })

  it('finds archived rows by a filter or by SQL, with the time they were archived', async () => {
    await createPosts(t.source, 4)
    expect(await t.archiver.find({ table: 'posts' })).toEqual([])
    const started = Date.now()
    await t.archiver.move({ table: 'posts' })
    const [row] = await t.archiver.find({ table: 'posts', where: { id: 2 } })
    expect(row).toMatchObject({ id: 2, title: 'post 2', deleted_at: '2020-01-01 00:00:00' })
    expect(Math.abs(Number(row?._archived_at) - started)).toBeLessThan(60_000)
    const page = { where: 'posts.id > ?', params: [1], orderBy: { title: 'desc' }, offset: 1, limit: 1 } as const
    expect(await t.archiver.find({ table: 'posts', ...page })).toMatchObject([{ id: 3 }])
    expect(
      await t.archiver.find({ table: 'posts', where: { _archived_at: { lt: new Date(started - 60_000) } } }),
    ).toEqual([])
  })

  it('purges by the time of archiving or by a column, and never touches live rows', async () => {
    await createPosts(t.source, 4, [1])
    await t.source.execute(`UPDATE posts SET deleted_at = ${RECENT} WHERE id = 2`)
    await t.archiver.move({ table: 'posts' })
    expect(await t.archiver.purge({ table: 'posts', olderThan: '1h' })).toMatchObject({ count: 0 })
    expect(
      await t.archiver.purge({ table: 'posts', olderThan: '30d', column: 'deleted_at', chunkSize: 1 }),
    ).toMatchObject({ count: 2 })
    expect(await t.archivedIds()).toEqual([2])
    expect(await t.archiver.purge({ table: 'posts', olderThan: new Date(Date.now() + 60_000) })).toMatchObject({
      count: 1,
    })
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([[1], []])
  })
})

describeRoutes('selection', ALIKE, (t) => {
  it('takes a condition with parameters, which stay text', async () => {
    await createPosts(t.source, 5)
    const hostile = "x' OR 1=1 -- \\' ? $1"
    const params = [[hostile, 'post 2', 'post 3'], new Date('2021-01-01'), -1]
    await t.archiver.move({
      table: 'posts',
      where: "title IN (?) AND title <> '?' AND deleted_at < ? AND id-? > 3",
      params,
    })
    await t.archiver.move({ table: 'posts', where: 'id = $1', params: [5n] })
    await t.archiver.move({ table: 'posts', where: { title: { in: [hostile, 'post 1'] } } })
    expect(await t.archivedIds()).toEqual([1, 3, 5])
  })

  it('stops at the limit, across chunks', async () => {
    await createPosts(t.source, 20)
    expect(await t.archiver.move({ table: 'posts', limit: 7, chunkSize: 3 })).toMatchObject({
      count: 7,
      stopped: 'limit',
    })
    expect(await t.archivedIds()).toEqual(range(1, 7))
  })

  it('reads a flag, and takes its age from another column', async () => {
    await t.source.execute(`
      CREATE TABLE posts (id INTEGER PRIMARY KEY, is_deleted BOOLEAN, seen ${TIME[t.from]});
      INSERT INTO posts VALUES (1, false, ${OLD}), (2, NULL, ${OLD}), (3, true, ${OLD}), (4, true, ${RECENT})`)
    await expect(t.archiver.move({ table: 'posts', olderThan: '30d' })).rejects.toThrow('is a flag and gives no age')
    await t.archiver.move({ table: 'posts', olderThan: '30d', ageColumn: 'seen' })
    expect(await t.archivedIds()).toEqual([3])
    await t.archiver.move({ table: 'posts' })
    expect(await t.liveIds()).toEqual([1, 2])
  })

  it("reads a sentinel from the column's default or from liveValue, and never guesses one", async () => {
    await t.source.execute(`
      CREATE TABLE posts (id INTEGER PRIMARY KEY, deleted_at ${TIME[t.from]} NOT NULL DEFAULT '1970-01-01 00:00:00', gone ${TIME[t.from]} NOT NULL);
      INSERT INTO posts (id, gone) VALUES (1, '1900-01-01 00:00:00'), (2, ${OLD});
      INSERT INTO posts VALUES (3, ${OLD}, '1900-01-01 00:00:00')`)
    await t.archiver.move({ table: 'posts', olderThan: '30d' })
    expect(await t.liveIds()).toEqual([1, 2])
    await expect(t.archiver.move({ table: 'posts', column: 'gone' })).rejects.toThrow('cannot mark deleted rows')
    await t.archiver.move({ table: 'posts', column: 'gone', liveValue: '1900-01-01' })
    expect(await t.liveIds()).toEqual([1])
  })

  it('refuses a marker whose meaning it cannot tell, until it is told what live rows hold', async () => {
    await t.source.execute(`CREATE TABLE posts (id INTEGER PRIMARY KEY, is_deleted SMALLINT DEFAULT 2);
      CREATE TABLE kids (id INTEGER PRIMARY KEY, deleted INTEGER, FOREIGN KEY (id) REFERENCES posts (id) ON DELETE CASCADE);
      INSERT INTO posts VALUES (1, 2), (2, 1), (3, 1); INSERT INTO kids VALUES (3, 40)`)
    await expect(t.archiver.move({ table: 'posts' })).rejects.toMatchObject({
      code: 'ARCHIVE_UNCLEAR_MARKER',
      message: expect.stringMatching(/its default is '?2.*liveValue/),
    })
    expect(await t.archiver.move({ table: 'posts', liveValue: 2 })).toMatchObject({
      count: 1,
      skipped: [{ key: { id: 3 }, message: expect.stringContaining('kids.deleted marks as deleted: it holds "40"') }],
    })
    const told = t.open({ tables: { kids: { column: false }, posts: { liveValue: 2 }, kdis: {} } })
    expect(await told.move({ table: 'posts' })).toMatchObject({
      byTable: { posts: 1, kids: 1 },
      warnings: [expect.stringContaining('kdis')],
    })
  })

  it('reads an integer marker as seconds or milliseconds, with 0 as live', async () => {
    const now = Date.now()
    await t.source.execute(`
      CREATE TABLE posts (id INTEGER PRIMARY KEY, deleted_at BIGINT);
      INSERT INTO posts VALUES (1, 0), (2, ${now}), (3, ${Math.floor(now / 1000)}), (4, 1600000000), (5, 1600000000000)`)
    await t.archiver.move({ table: 'posts', olderThan: '30d' })
    expect(await t.archivedIds()).toEqual([4, 5])
  })

  it.runIf(t.from === 'sqlite')("compares SQLite's text, zoned text and milliseconds as times", async () => {
    await createPosts(t.source, 1)
    await t.source.execute(`INSERT INTO posts VALUES (2, '', ${Date.now()}), (3, '', 1500000000000),
      (4, '', '2021-01-01T03:00:00.000+05:00'), (5, '', '2021-01-01T00:00:00.000+00:00')`)
    await t.archiver.move({ table: 'posts', olderThan: '2021-01-01' })
    expect(await t.archivedIds()).toEqual([1, 3, 4])
  })

  it('uses a configured archive table, and names that need quoting', async () => {
    await t.source.execute(`CREATE TABLE "a ""b\`?.c" (id INTEGER PRIMARY KEY, "x'$1" TEXT, "2" TEXT, "deletedAt" ${TIME[t.from]});
      INSERT INTO "a ""b\`?.c" VALUES (1, 'x', 'y', ${OLD})`)
    const table = 'a "b`?.c'
    const archiver = t.open({ tables: { [table]: { archiveTable: 'old things' } } })
    await archiver.move({ table })
    expect(await idsIn(t.target, 'old things')).toEqual([1])
    expect(await archiver.restore({ table, where: { "x'$1": 'x' } })).toMatchObject({ count: 1 })
  })

  it('says what is wrong with a table before it makes anything', async () => {
    await t.source.execute(
      `CREATE TABLE plain (id INTEGER PRIMARY KEY); CREATE TABLE keyless (deleted_at ${TIME[t.from]})`,
    )
    await createPosts(t.source, 1)
    const failure = (options: object) =>
      t.archiver.move({ table: 'posts', ...options }).catch((error) => `${error.code}: ${error.message}`)
    expect(await failure({ table: 'absent' })).toMatch(/^ARCHIVE_NO_TABLE/)
    expect(await failure({ table: 'plain' })).toMatch(/^ARCHIVE_NO_MARKER/)
    expect(await failure({ table: 'keyless' })).toMatch(/^ARCHIVE_NO_KEY/)
    expect(await failure({ column: 'delted_at' })).toMatch(/Did you mean deleted_at/)
    expect(await failure({ where: 'absent = 1' })).toMatch(/^ARCHIVE_DATABASE_ERROR.*absent/)
    expect(await failure({ where: { id: 'abc' } })).toMatch(/cannot be compared with abc/)
    expect(await failure({ where: { id: undefined } })).toMatch(/undefined for id/)
    expect(await tablesOf(t.target)).toEqual([])
  })

  it('counts live, deleted, due and archived rows', async () => {
    await createPosts(t.source, 6, [1])
    await t.source.execute(`UPDATE posts SET deleted_at = ${RECENT} WHERE id = 2`)
    expect(await t.archiver.status()).toEqual({ tables: [], pendingChunks: 0 })
    await t.archiver.move({ table: 'posts', olderThan: '30d', limit: 3 })
    expect(await t.archiver.status({ olderThan: '30d' })).toEqual({
      tables: [{ table: 'posts', archiveTable: 'posts', live: 1, deleted: 2, due: 1, archived: 3 }],
      pendingChunks: 0,
    })
  })
})

describeRoutes(
  'pace',
  [
    ['sqlite', 'sqlite'],
    ['postgresql', 'postgresql'],
  ],
  (t) => {
    const options = { table: 'posts', chunkSize: 2, concurrency: 1 }

    it('reports progress after each chunk', async () => {
      await createPosts(t.source, 6, [1])
      const seen: Progress[] = []
      await t.archiver.move({ ...options, onProgress: (progress) => seen.push(progress) })
      expect(seen.map(({ count, total }) => `${count}/${total}`)).toEqual(['2/5', '4/5', '5/5'])
    })

    it('ends after the current chunk when the signal is aborted', async () => {
      await createPosts(t.source, 6)
      const controller = new AbortController()
      const result = await t.archiver.move({
        ...options,
        signal: controller.signal,
        pause: '1h',
        onProgress: () => controller.abort(),
      })
      expect(result).toMatchObject({ count: 2, stopped: 'signal' })
      expect(await t.liveIds()).toEqual(range(3, 6))
    })

    it('waits between chunks, but not beyond the time budget', async () => {
      await createPosts(t.source, 6)
      expect(await t.archiver.move({ ...options, timeBudget: 0 })).toMatchObject({ count: 0, stopped: 'time' })
      const { count, stopped } = await t.archiver.move({ ...options, pause: '1h', timeBudget: '500ms' })
      expect([count <= 2, stopped]).toEqual([true, 'time'])
    })

    it('starts no chunk while shouldPause says so', async () => {
      await createPosts(t.source, 4)
      const answers = [false, true, true, false]
      const seen: number[] = []
      const shouldPause = async () => {
        seen.push((await t.archivedIds()).length)
        return answers.shift() ?? false
      }
      await t.archiver.move({ table: 'posts', chunkSize: 2, shouldPause })
      expect(seen).toEqual([0, 2, 2, 2, 4])
    })
  },
)
