import { expect, test } from 'vitest'
import type { Prisma, PrismaClient } from '../generated/sqlite/client/client.ts'
import { describeDatabases, hasBetterSqlite3 } from '../src/index.ts'

describeDatabases<PrismaClient, typeof Prisma>('a fixture', new URL('../generated', import.meta.url), (db) => {
  test('reset empties tables that refer to each other, and restarts ids', async () => {
    const create = () =>
      db.prisma.user.create({
        data: { email: 'a', posts: { create: { slug: 's', tags: { create: { name: 't' } } } } },
        select: { id: true, posts: { select: { id: true } } },
      })
    await create()
    await db.prisma.user.update({ where: { id: 1 }, data: { pinnedId: 1 } })
    await db.execute('INSERT INTO "Vote" VALUES (1, 1)')
    await db.reset()
    expect(await db.query('SELECT COUNT(*) AS n FROM "_PostTolabel"')).toEqual([{ n: 0 }])
    expect(await db.prisma.vote.count()).toBe(0)
    expect(await create()).toEqual({ id: 1, posts: [{ id: 1 }] })
  })

  test('foreign keys still hold for raw SQL after a reset', async () => {
    await expect(db.execute('INSERT INTO "Vote" VALUES (7, 1)')).rejects.toThrow(/foreign key/i)
  })

  test('statements gives what every client sent during the call, and nothing else', async () => {
    const other = db.connect()
    await db.prisma.vote.count()
    const sent = await db.statements(async () => {
      await db.prisma.zone.findMany()
      await other.label.findMany()
    })
    await db.prisma.vote.count()
    expect(sent).toEqual([expect.stringContaining('Zone'), expect.stringContaining('label')])
  })

  test('statements runs a lazy Prisma promise', async () => {
    expect(await db.statements(() => db.prisma.zone.findMany())).toHaveLength(1)
  })

  test('connect passes other options to the client', async () => {
    const client = db.connect({ omit: { user: { email: true } } })
    expect(await client.user.create({ data: { email: 'a' } })).not.toHaveProperty('email')
  })

  test.skipIf(db.provider === 'sqlite')('a pool of one runs every query on one connection', async () => {
    const client = db.connect({ poolSize: 1 })
    const sql =
      db.provider === 'mysql'
        ? 'SELECT CONNECTION_ID() id, SLEEP(0.05)'
        : 'SELECT pg_backend_pid() id FROM pg_sleep(0.05)'
    const rows = await Promise.all([1, 2, 3].map(() => client.$queryRawUnsafe<{ id: unknown }[]>(sql)))
    expect(new Set(rows.flat().map((row) => row.id)).size).toBe(1)
  })

  test('an integer above 2^53 stays exact in Prisma and in raw SQL', async () => {
    const big = 2n ** 62n + 1n
    expect((await db.prisma.sample.create({ data: { big } })).big).toBe(big)
    expect(await db.query('SELECT "big" FROM "Sample"')).toEqual([{ big }])
  })

  test('Prisma is the namespace that the client throws errors from', async () => {
    await expect(db.prisma.zone.delete({ where: { id: 1 } })).rejects.toBeInstanceOf(
      db.Prisma.PrismaClientKnownRequestError,
    )
  })

  test.runIf(db.provider === 'sqlite' && hasBetterSqlite3)('better-sqlite3 opens the same database', async () => {
    await db.connect({ adapter: 'better-sqlite3' }).zone.create({ data: { id: 4 } })
    expect(await db.prisma.zone.findMany()).toEqual([{ id: 4 }])
  })
})
