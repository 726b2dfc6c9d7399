// On MySQL a locking read that finds no row locks the gap where it would be, and so holds up everyone who inserts there.
import { expect, test } from 'vitest'
import { LONG, listening, onEachDatabase, seed, withTraits } from './support.ts'

const label = (id) => ({ id, name: `label ${id}` })
const orCreate = (id) => ({ where: { id }, create: { id } })
const inProject = (tx, id, tasks) => tx.project.update({ where: { id: 1 + (id % 2) }, data: { tasks } })
const onDesk = (tx, id, lamp) => tx.desk.update({ where: { id }, data: { lamp } })

// The model to which each adds a row with this id.
const ADDING = {
  upsert: ['task', (tx, id) => tx.task.upsert({ where: { id }, create: { id, projectId: 1 }, update: { name: 'a' } })],
  'upsert by a unique column': [
    'label',
    (tx, id) => tx.label.upsert({ where: { name: label(id).name }, create: label(id), update: { uses: 1 } }),
  ],
  'nested upsert': ['task', (tx, id) => inProject(tx, id, { upsert: { ...orCreate(id), update: { name: 'a' } } })],
  'connectOrCreate of a child': ['task', (tx, id) => inProject(tx, id, { connectOrCreate: orCreate(id) })],
  'connectOrCreate of a parent': [
    'project',
    (tx, id) => tx.task.create({ data: { project: { connectOrCreate: { where: { id }, create: { id, orgId: 1 } } } } }),
  ],
  'one-to-one create': ['lamp', (tx, id) => onDesk(tx, id, { create: { id } })],
  'one-to-one upsert': ['lamp', (tx, id) => onDesk(tx, id, { upsert: { create: { id }, update: { watts: 1 } } })],
  'one-to-one connectOrCreate': ['lamp', (tx, id) => onDesk(tx, id, { connectOrCreate: orCreate(id) })],
  'one-to-one connect': ['lamp', (tx, id) => tx.lamp.create({ data: { id, desk: { connect: { id } } } })],
  create: ['label', (tx, id) => tx.label.create({ data: label(id) })],
  createMany: ['label', (tx, id) => tx.label.createMany({ data: [label(id)], skipDuplicates: true })],
  findOrRestore: [
    'label',
    (tx, id) =>
      tx.label.findOrRestore?.({ where: { name: label(id).name }, create: label(id) }) ??
      tx.label.create({ data: label(id) }),
  ],
}

const reviving = { onClash: 'restore' }
const CLIENTS = {
  'plain Prisma': (base) => base,
  'the traits': (base) => withTraits(base),
  handlers: (base) => listening(base).prisma,
  onClash: (base) => withTraits(base, {}, {}, { models: { label: reviving, task: reviving, project: reviving } }),
  "upsert: 'restore'": (base) => withTraits(base, {}, {}, { upsert: 'restore' }),
}

onEachDatabase('transactions that add different rows', (db) => {
  const cases = Object.keys(CLIENTS).flatMap((client) => Object.keys(ADDING).map((call) => [call, client]))
  // InnoDB also locks a gap where it meets what is left of a deleted row with the same key, so none is used twice.
  let last = 10
  const waitAtMost = (tx, seconds) =>
    db.provider === 'mysql' && tx.$executeRawUnsafe(`SET innodb_lock_wait_timeout = ${seconds}`)

  test.for(cases)('do not wait for each other: %s with %s', async ([call, client], { skip }) => {
    if (db.provider === 'sqlite') skip('it has one writer at a time')
    const [[model, add], ids] = [ADDING[call], [++last, ++last]]
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1 } })
    await db.prisma.desk.createMany({ data: ids.map((id) => ({ id })) })
    const prisma = CLIENTS[client](db.prisma)
    await prisma.$transaction(async (first) => {
      await add(first, ids[0])
      await prisma.$transaction(async (second) => {
        await waitAtMost(second, 1)
        await add(second, ids[1]).finally(() => waitAtMost(second, 'DEFAULT'))
      }, LONG)
    }, LONG)
    expect(await db.prisma[model].count({ where: { id: { in: ids } } })).toBe(2)
  })

  test.for(['upsert', 'nested upsert', 'connectOrCreate of a child'])(
    '%s still finds a row that is newer than the snapshot',
    async (call, { skip }) => {
      if (db.provider === 'sqlite') skip('it has one writer at a time')
      await seed(db.prisma)
      await db.prisma.project.create({ data: { orgId: 1 } })
      const { prisma, heard } = listening(db.prisma)
      await prisma.$transaction(async (tx) => {
        await tx.task.count()
        await db.prisma.task.create({ data: { id: 9, projectId: call.startsWith('connect') ? 1 : 2 } })
        await ADDING[call][1](tx, 9)
      }, LONG)
      expect(heard.filter((line) => line.startsWith('task'))).toEqual(['task 9 updated'])
    },
  )

  test('an upsert follows a key that is newer than the snapshot, and adds no second row', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('it has one writer at a time')
    const where = { id: 1 }
    await db.prisma.lamp.create({ data: where })
    await listening(db.prisma).prisma.$transaction(async (tx) => {
      await tx.lamp.count()
      await db.prisma.lamp.update({ where, data: { desk: { create: { id: 1 } } } })
      await tx.lamp.update({ where, data: { watts: 5, desk: { upsert: { create: { id: 2 }, update: {} } } } })
    }, LONG)
    expect(await db.prisma.desk.findMany({ include: { lamp: true } })).toMatchObject([{ id: 1, lamp: { watts: 5 } }])
  })
})
