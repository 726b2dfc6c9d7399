// Adapters and server settings that the usual fixtures do not have.
import { softDelete } from '@prisma-traits/soft-delete'
import { createTableSql, openFixture } from '@prisma-traits/testing'
import { canStart, startMariaDb } from '@prisma-traits/testing/servers'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, onTestFinished, test, vi } from 'vitest'
import { readSchema } from '../../src/index.ts'
import { clientsOf, failureOf, LONG, listening, seed, withTraits } from './support.ts'

const create = ({ task }) => task.create({ data: { projectId: 1 } })

async function opened(provider) {
  const db = await openFixture(clientsOf(), provider)
  onTestFinished(() => db.close())
  return db
}

test.each([
  ['reads', 'BEGIN; SELECT * FROM "Task"'],
  ['writes', `BEGIN; UPDATE "Org" SET name = 'other'`],
])('on libSQL, a write that fails while another connection %s holds no lock afterwards', async (_, sql) => {
  const db = await opened('sqlite')
  await seed(db.prisma)
  const clients = [withTraits(db.prisma), withTraits(db.prisma, { models: { task: (on) => [on.created(() => {})] } })]
  for (const statement of sql.split('; ')) await db.query(statement)
  for (const prisma of clients) {
    expect(await failureOf(create(prisma))).toMatchObject({ code: 'P1008' })
    expect(await failureOf(prisma.project.delete({ where: { id: 1 } }))).toMatchObject({ code: 'P1008' })
  }
  await db.query('COMMIT')
  for (const prisma of clients) await create(prisma)
  await db.query(`UPDATE "Org" SET name = 'free'`)
  expect(await db.query('SELECT id FROM "Task" WHERE "deletedAt" IS NULL')).toHaveLength(5)
})

test('on libSQL, a write that follows one which found the database busy is stored', async () => {
  const db = await opened('sqlite')
  await seed(db.prisma)
  const remove = (id) => withTraits(db.prisma).task.delete({ where: { id } })
  await db.query('BEGIN IMMEDIATE')
  await expect(remove(1)).rejects.toMatchObject({ code: 'P1008' })
  await db.query('COMMIT')
  await remove(2)
  expect(await db.query('SELECT id FROM "Task" WHERE "deletedAt" IS NOT NULL')).toEqual([{ id: 2 }])
})

test('on libSQL, a database in memory outlives our transactions', async () => {
  const db = await opened('sqlite')
  const base = db.connect({ url: ':memory:' })
  for (const sql of createTableSql(db.schema, 'sqlite')) await base.$executeRawUnsafe(sql)
  const prisma = withTraits(base)
  await prisma.org.create({ data: {} })
  await prisma.project.create({ data: { orgId: 1 } })
  await create(prisma)
  await prisma.org.delete({ where: { id: 1 } })
  await expect(create(prisma)).rejects.toMatchObject({ code: 'P2003' })
  expect([await prisma.task.count(), await base.task.count()]).toEqual([0, 1])
})

test('on PGlite, whose adapter has no savepoints, writes of several statements work in a transaction', async () => {
  const [{ PGlite }, { PrismaPGlite }] = [await import('@electric-sql/pglite'), await import('pglite-prisma-adapter')]
  const { PrismaClient } = await import(new URL('chain/postgresql/client/client.ts', clientsOf()).href)
  const pglite = new PGlite()
  onTestFinished(() => pglite.close())
  const base = new PrismaClient({ adapter: new PrismaPGlite(pglite) })
  await pglite.exec(createTableSql(readSchema(base._engineConfig.inlineSchema), 'postgresql').join(';'))
  await seed(base)
  const { prisma, heard } = listening(base)
  await withTraits(base).$transaction(create, LONG)
  await prisma.$transaction(async (tx) => {
    await tx.project.delete({ where: { id: 1 } })
    await expect(create(tx)).rejects.toMatchObject({ code: 'P2003' })
  }, LONG)
  expect([await base.task.count(), await prisma.task.count(), heard.length]).toEqual([4, 0, 5])
})

test('SQL Server is refused: at $extends by a trait that needs transactions, and else by the call that does', async () => {
  const db = await opened('sqlite')
  await seed(db.prisma)
  const base = db.connect()
  base._originalClient._activeProvider = 'sqlserver'
  const refusal = { code: 'UNSUPPORTED_DATABASE', message: expect.stringContaining('SQL Server') }
  expect(() => base.$extends(softDelete())).toThrow(expect.objectContaining(refusal))
  const { project, task } = base.$extends(timestamps())
  await create({ task })
  await expect(project.update({ where: { id: 1 }, data: { tasks: { connect: { id: 1 } } } })).rejects.toMatchObject(
    refusal,
  )
})

/** Starts a MariaDB of this test's own, and makes it the one that fixtures use. */
async function ownMariaDb(...settings) {
  const server = await startMariaDb(...settings)
  vi.stubEnv('MYSQL_URL', server.url)
  onTestFinished(async () => {
    vi.unstubAllEnvs()
    await server.stop()
  })
}

test.runIf(canStart('mysql', 'mariadbd'))(
  'on a MariaDB that logs statements and rolls back at a lock time-out',
  { timeout: 120_000 },
  async () => {
    await ownMariaDb(
      '--log-bin',
      '--binlog-format=STATEMENT',
      '--innodb-rollback-on-timeout',
      '--innodb-lock-wait-timeout=1',
    )
    const db = await opened('mysql')
    await seed(db.prisma)
    await create(withTraits(db.connect()))
    await withTraits(db.connect()).task.delete({ where: { id: 1 }, include: { project: true } })
    const { prisma, heard, asked } = listening(db.connect())
    await create(prisma)
    expect([asked.length, heard]).toEqual([1, ['task 5 created']])

    await db.execute('BEGIN; SELECT * FROM "Flag" FOR UPDATE')
    const quiet = withTraits(db.connect(), { models: { task: (on) => [on.created(() => heard.push('lost'))] } })
    const run = quiet.$transaction(async (tx) => {
      await create(tx)
      await expect(tx.flag.createMany({ data: { id: 1 } })).rejects.toThrow()
    }, LONG)
    await expect(run).rejects.toThrow(/Lock wait timeout/)
    await db.execute('ROLLBACK')
    expect([heard.length, await db.prisma.task.count()]).toEqual([1, 5])
  },
)
