// On MySQL, older adapters have no savepoints, so a write in the caller's transaction cannot be tried and taken back.
import { expect, test } from 'vitest'
import { failureOf, LONG, onEachDatabase, seed, withTraits } from './support.ts'

const one = { where: { id: 1 } }

onEachDatabase('an adapter with no savepoints', (db) => {
  function client() {
    const base = db.connect()
    const factory = base._engineConfig.adapter
    const connect = factory.connect.bind(factory)
    factory.connect = async () => {
      const adapter = await connect()
      const start = adapter.startTransaction.bind(adapter)
      adapter.startTransaction = async (level) => Object.assign(await start(level), { createSavepoint: undefined })
      return adapter
    }
    return withTraits(base)
  }

  test('an upsert updates a row that another has added since the transaction began', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('it has one writer at a time')
    await seed(db.prisma)
    const args = { where: { id: 9 }, create: { id: 9, projectId: 1 }, update: { minutes: { increment: 1 } } }
    await client().$transaction(async (tx) => {
      await tx.task.count()
      await db.prisma.task.upsert(args)
      expect(await tx.task.upsert(args)).toMatchObject({ minutes: 1 })
    }, LONG)
  })

  test.for([
    ['update', (data) => ({ ...one, data, select: { id: true } })],
    ['updateMany', (data) => ({ ...one, data })],
    ['upsert', (data) => ({ ...one, create: data, update: data })],
  ])('%s may keep the key of a deleted row', async ([operation, argsOf]) => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1, deletedAt: new Date() } })
    await db.prisma.task.update({ ...one, data: { projectId: 2, deletedAt: new Date() } })
    await client().$transaction((tx) => tx.task.withDeleted()[operation](argsOf({ projectId: 2, name: 'saved' })))
    expect(await db.prisma.task.findUnique(one)).toMatchObject({ name: 'saved' })
  })

  test('an upsert checks the parent of the branch that ran, and no other', async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1, deletedAt: new Date() } })
    const args = { ...one, create: { projectId: 2 }, update: { name: 'saved' } }
    expect(await client().$transaction((tx) => tx.task.upsert(args))).toMatchObject({ name: 'saved' })
  })

  test('a refused create is never committed, even if its error is caught', async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1, deletedAt: new Date() } })
    const { code } = await failureOf(
      client().$transaction((tx) => tx.task.create({ data: { projectId: 2 } }).catch(() => {})),
    )
    expect([code, await db.prisma.task.count()]).toEqual([db.provider === 'mysql' ? 'P2003' : undefined, 3])
  })
})
