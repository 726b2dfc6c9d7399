import { dispatcher } from '@prisma-traits/dispatcher'
import { expect, test } from 'vitest'
import { failureOf, listening, onEachDatabase, seed, withTraits } from './support.ts'

/** Each call must fail as on plain Prisma, word for word, with nothing written and no handler asked. */
function refusedAlike(db, calls) {
  test.each(Object.entries(calls))('%s', async (_, call) => {
    await seed(db.prisma)
    const wanted = await failureOf(call(db.prisma))
    expect(wanted.name).toBe('PrismaClientValidationError')
    const { prisma, asked } = listening(db.prisma)
    const hooked = prisma.$extends({ query: { $allOperations: ({ args, query }) => query(args) } })
    const sent = await db.statements(async () => {
      for (const client of [prisma, hooked, withTraits(db.prisma)])
        expect(await failureOf(call(client))).toEqual(wanted)
    })
    expect([sent.filter((sql) => /^(INSERT|UPDATE|DELETE)/.test(sql)), asked]).toEqual([[], []])
  })
}

onEachDatabase(
  'under strictUndefinedChecks, a call is refused as by Prisma',
  (db) => {
    refusedAlike(db, {
      'deleteMany with no where': ({ task }) => task.deleteMany({ where: undefined }),
      'deleteMany with no id': ({ project }) => project.deleteMany({ where: { id: undefined } }),
      'findMany with no where': ({ task }) => task.findMany({ where: undefined }),
      'a marker with no value': ({ task }) => task.count({ where: { deletedAt: undefined } }),
      'an include with no where': ({ org }) => org.findMany({ include: { projects: { where: undefined } } }),
      'a stamp with no value': ({ task }) => task.updateMany({ data: { name: 'a', updatedAt: undefined } }),
      'a required column with no value': ({ label }) =>
        label.upsert({ where: { id: 1 }, create: { name: undefined }, update: {} }),
      'a nested deleteMany': ({ project }) =>
        project.update({ where: { id: 1 }, data: { tasks: { deleteMany: { id: undefined } } } }),
    })

    test("and so are the traits' methods, while Prisma.skip passes", async () => {
      await seed(db.prisma)
      const { task } = withTraits(db.prisma)
      for (const method of ['trash', 'hardDeleteMany', 'restoreMany'])
        await expect(task[method]({ where: undefined })).rejects.toBeInstanceOf(db.Prisma.PrismaClientValidationError)
      expect(await task.deleteMany({ where: { id: 1, name: db.Prisma.skip } })).toEqual({ count: 1 })
    })
  },
  'strict',
)

onEachDatabase('a call is refused as by Prisma', (db) => {
  refusedAlike(db, {
    'a list in the include of createManyAndReturn': ({ project }) =>
      db.provider === 'mysql'
        ? project.createMany({ data: [], include: { tasks: true } })
        : project.createManyAndReturn({ data: { orgId: 1 }, include: { tasks: true } }),
    'an unknown relationLoadStrategy': ({ task }) => task.create({ data: { projectId: 1 }, relationLoadStrategy: 'x' }),
    'a bad value in a branch that would not run': ({ task }) =>
      task.upsert({ where: { id: 1 }, create: { projectId: 1, minutes: 'many' }, update: { name: 'a' } }),
    'a bad value in the last nested row': ({ org }) =>
      org.create({ data: { projects: { create: [{}, { tasks: { create: { name: 5 } } }] } } }),
    'an unknown column in a select': ({ task }) => task.delete({ where: { id: 1 }, select: { nothing: true } }),
    'a select of nothing': ({ task }) => task.delete({ where: { id: 1 }, select: {} }),
    'an empty _count': ({ org }) => org.findMany({ include: { _count: {} } }),
    'a read with an unknown column': ({ org }) => org.findMany({ where: { nothing: 1 }, include: { projects: true } }),
    'a where that is not unique': ({ task }) => task.delete({ where: { projectId: 1 } }),
    'a bad item after a good one in a batch': (prisma) =>
      prisma
        .$transaction([
          prisma.task.create({ data: { projectId: 1 } }),
          prisma.task.create({ data: { projectId: 1, name: 5 } }),
        ])
        .catch((error) => {
          // Prisma names the first item of the batch, whichever is at fault.
          throw { name: error.name }
        }),
  })

  test('a create that lacks a required relation shows the call that the user wrote', async () => {
    const create = ({ task }) => failureOf(task.create({ data: { name: 'a' } }))
    expect(await create(listening(db.prisma).prisma)).toEqual(await create(db.prisma))
    expect(await create(withTraits(db.prisma))).toEqual(await create(db.prisma))
  })

  test('a column that no trait fills is missed in a branch that would not run', async () => {
    await db.prisma.label.create({ data: { name: 'a' } })
    const upsert = ({ label }) => failureOf(label.upsert({ where: { id: 1 }, create: {}, update: { uses: 1 } }))
    expect(await upsert(withTraits(db.prisma, { all: (on) => [on.updated(() => {})] }))).toEqual(
      await upsert(db.prisma),
    )
  })

  test('and what the caller does to its arguments once a call has started changes nothing', async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1 } })
    for (const [index, prisma] of [withTraits(db.prisma), listening(db.prisma).prisma].entries()) {
      const data = [{ id: 10 + index, projectId: 2, createdAt: new Date(5) }]
      const [where, key] = [{ id: 1 }, { projectId: 2, name: 'a' }]
      await db.prisma.member.createMany({ data: index ? [] : key })
      const started = [
        prisma.task.createMany({ data }).then(),
        prisma.project.deleteMany({ where }).then(),
        prisma.member.findUnique({ where: { projectId_name: key } }).then(),
      ]
      data.pop().createdAt.setTime(6)
      delete where.id
      key.name = 'b'
      expect(await Promise.all(started)).toMatchObject([{ count: 1 }, { count: 1 - index }, { name: 'a' }])
      expect(await prisma.task.findUnique({ where: { id: 10 + index } })).toMatchObject({ createdAt: new Date(5) })
    }
  })

  test('but a trait may fill a required column, or convert a value', async () => {
    const { prisma } = listening(db.prisma)
    expect(await prisma.$withContext({ actor: 'ann' }, () => prisma.memo.create({ data: { id: 1 } }))).toEqual({
      id: 1,
      createdBy: 'ann',
    })
    const cleaning = db.prisma.$extends(dispatcher({ models: { label: (on) => [on.clean({ uses: Number })] } }))
    expect(await cleaning.label.create({ data: { name: 'a', uses: '7' } })).toMatchObject({ uses: 7 })
  })

  test('and only real errors reach the log, each once', async () => {
    await seed(db.prisma)
    const [base, logged] = [db.connect({ log: [{ emit: 'event', level: 'error' }] }), []]
    base.$on('error', ({ message }) => logged.push(message))
    await listening(base).prisma.task.create({ data: { projectId: 1 } })
    const prisma = withTraits(base)
    await prisma.project.update({ where: { id: 1 }, data: { stage: 'OPEN' } })
    expect(logged).toEqual([])
    const { message } = await failureOf(prisma.task.findMany({ where: { nothing: 1 } }))
    expect(logged).toEqual([message])
  })
})
