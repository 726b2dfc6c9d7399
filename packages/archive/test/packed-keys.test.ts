import { PassThrough } from 'node:stream'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { divertCopyData } from '../src/drivers/postgres-copy.ts'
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

it("COPY's rows are told from PostgreSQL's other messages wherever the socket cuts them", () => {
  const message = fc.tuple(fc.constantFrom('d', 'd', 'N'), fc.uint8Array({ maxLength: 12 }))
  const framed = ([type, body]) => Buffer.from([type.charCodeAt(0), 0, 0, 0, body.length + 4, ...body])
  const property = fc.property(fc.array(message), fc.array(fc.integer({ min: 1, max: 30 })), (messages, cuts) => {
    const [stream, taken, passed] = [new PassThrough(), [], []]
    stream.on('data', (data) => passed.push(data))
    const stop = divertCopyData(stream, (data) => taken.push(data))
    let rest = Buffer.concat(messages.map(framed))
    for (const size of [...cuts, Infinity]) {
      stream.emit('data', rest.subarray(0, size))
      rest = rest.subarray(size)
    }
    stop()
    stream.emit('data', Buffer.from('d'))
    const only = (type) => messages.filter(([own]) => own === type).map(framed)
    expect(Buffer.concat(taken)).toEqual(Buffer.concat(only('d')))
    expect(Buffer.concat(passed)).toEqual(Buffer.concat([...only('N'), Buffer.from('d')]))
  })
  fc.assert(property, { seed: 1 })
})
