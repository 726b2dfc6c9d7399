import { expect, it, onTestFinished, vi } from 'vitest'
import { ROUNDS, SEED, World } from './fault-world.ts'
import { createPosts, describeRoutes, IN_PLACE, impatient, OLD, range, SERVERS, TIME } from './support.ts'
import { before, COPYING, tapStatements } from './taps.ts'

const ON_ONE_SERVER = IN_PLACE.filter(([from]) => from !== 'sqlite')
const table = 'posts'

describeRoutes('neighbouring integer keys', [...SERVERS, ...ON_ONE_SERVER], (t) => {
  const record = () => {
    const sent: string[] = []
    tapStatements((sql) => sent.push(sql))
    return sent
  }

  it('move at the first attempt while the rows on both sides of them are held', async () => {
    await createPosts(t.source, 6, [1, 6])
    const write = await impatient(t.source)
    await write('BEGIN')
    await write("UPDATE posts SET title = 'held' WHERE id = 1")
    await write("UPDATE posts SET title = 'held' WHERE id = 6")
    const sent = record()
    expect(await t.archiver.move({ table, retries: 0 })).toMatchObject({ count: 4, byTable: { posts: 4 } })
    expect([sent.includes('ROLLBACK'), await t.archivedIds()]).toEqual([false, [2, 3, 4, 5]])
  })

  it('lose nothing where one row is restored and another deleted after the scan', async () => {
    await createPosts(t.source, 4, [2])
    before(/clock_timestamp|UNIX_TIMESTAMP/, () =>
      t.source.execute(
        `UPDATE posts SET deleted_at = NULL WHERE id = 3; UPDATE posts SET deleted_at = ${OLD} WHERE id = 2`,
      ),
    )
    const counts = [await t.archiver.move({ table }), await t.archiver.move({ table })].map(({ count }) => count)
    expect([counts[0] + counts[1], await t.liveIds(), await t.archivedIds()]).toEqual([3, [3], [1, 2, 4]])
  })

  it('leave a deleted row in between that the condition leaves out, also where an old copy has its key', async () => {
    await createPosts(t.source, 3)
    await t.archiver.move({ table, where: 'id = 2' })
    await t.source.execute(`INSERT INTO posts VALUES (2, 'post 2', ${OLD})`)
    expect(await t.archiver.move({ table, where: 'id <> 2' })).toMatchObject({ count: 2 })
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([[2], [1, 2, 3]])
  })

  it('may be negative, at the ends of their type, or far apart', async () => {
    const ids = ['-9223372036854775808', -2, -1, 0, 1, 9, 10, 5000, '9223372036854775806', '9223372036854775807']
    await t.source.execute(`CREATE TABLE posts (id BIGINT PRIMARY KEY, deleted_at ${TIME[t.from]} NULL);
      INSERT INTO posts VALUES ${ids.map((id) => `(${id}, ${OLD})`)}`)
    expect(await t.archiver.move({ table, chunkSize: 3 })).toMatchObject({ count: ids.length, skipped: [] })
    expect([await t.liveIds(), (await t.archivedIds()).map(String)]).toEqual([[], ids.map(String)])
  })

  it('stop at the limit', async () => {
    await createPosts(t.source, 20, [2])
    expect(await t.archiver.move({ table, chunkSize: 4, limit: 9 })).toMatchObject({ count: 9, stopped: 'limit' })
    expect(await t.archivedIds()).toEqual([1, ...range(3, 10)])
  })

  it('take as many statements for 2,000 rows as for 2', async () => {
    await createPosts(t.source, 2004)
    const options = { table, chunkSize: 5000, concurrency: 1 }
    await t.archiver.move({ ...options, where: 'id <= 2' })
    const sent = record()
    await t.archiver.move({ ...options, where: 'id <= 4' })
    const few = sent.splice(0).length
    expect(await t.archiver.move(options)).toMatchObject({ count: 2000 })
    expect([sent.length, sent.filter((sql) => COPYING.test(sql)).length]).toEqual([few, 1])
  })
})

describeRoutes('neighbouring integer keys', ON_ONE_SERVER, (t) => {
  it('are each moved once, with their latest values, by two workers among other writers', async () => {
    const world = await new World(t, 120, false).create()
    for (let round = 0; round < ROUNDS; round++) {
      await world.refill()
      await world.whileWriting(Promise.all([t.open(), t.open()].map((one) => one.move({ table, chunkSize: 6 }))))
      await world.rerun('move', `seed ${SEED}, round ${round}`)
    }
  })
})
describeRoutes('text keys', ON_ONE_SERVER, (t) => {
  const create = (count: number, isDeleted: (n: number) => boolean) =>
    t.source.execute(`CREATE TABLE posts (id VARCHAR(9) PRIMARY KEY, deleted_at ${TIME[t.from]} NULL);
      INSERT INTO posts VALUES ${range(1, count).map((n) => `('k${1000 + n}', ${isDeleted(n) ? OLD : 'NULL'})`)}`)

  it.each([
    ['never leave the server where they lie close', 2, false],
    ['are named one by one where they lie far apart', 20, true],
  ])('%s', async (_, step, areNamed) => {
    await create(400, (n) => n % step === 0)
    const sent: string[] = []
    tapStatements((sql) => sent.push(sql))
    expect(await t.archiver.move({ table, chunkSize: 10 })).toMatchObject({ count: 400 / step })
    expect([sent.some((sql) => sql.includes(`'k${1000 + 2 * step}'`)), sent.includes('ROLLBACK')]).toEqual([
      areNamed,
      false,
    ])
  })

  it('go the careful way past a live row that is held', async () => {
    await create(3, (n) => n !== 2)
    const write = await impatient(t.source)
    await write('BEGIN')
    await write("UPDATE posts SET id = id WHERE id = 'k1002'")
    expect([(await t.archiver.move({ table, retries: 0 })).count, await t.liveIds()]).toEqual([2, ['k1002']])
  })
})

describeRoutes('a chunk', IN_PLACE, (t) => {
  it.each([
    ['grows while it is quick', {}, 1, [1000, 3000, 7000, 9000]],
    ['stays as it is while it is slow', {}, 500, range(1, 9).map((n) => n * 1000)],
    ['stays as it is given', { chunkSize: 3000 }, 1, [3000, 6000, 9000]],
  ])('%s', async (_, options, tick, expected) => {
    await createPosts(t.source, 9000)
    let now = 0
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += tick))
    onTestFinished(() => clock.mockRestore())
    const counts: number[] = []
    await t.archiver.move({ table, ...options, concurrency: 1, onProgress: ({ count }) => counts.push(count) })
    expect(counts).toEqual(expected)
  })
})
