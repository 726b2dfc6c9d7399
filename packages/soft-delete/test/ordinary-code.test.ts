// Code that was written for real deletes keeps working, or is told why not.
import { status } from '@prisma-traits/status'
import { expect, test } from 'vitest'
import { ids, NOW } from './support/databases.ts'
import { byId, listening, one, onSchema, seed } from './support/work.ts'

onSchema('work', 'ordinary code', ({ db, client }) => {
  test('skipDuplicates does not pass over a row for a deleted one', async () => {
    await seed(db.prisma)
    await db.prisma.member.create({ data: { projectId: 1, userId: 1, deletedAt: NOW } })
    const links = { data: [1, 2].map((userId) => ({ projectId: 1, userId })), skipDuplicates: true }
    if (db.provider === 'sqlite')
      return expect(client().member.createMany(links)).rejects.toBeInstanceOf(db.Prisma.PrismaClientValidationError)
    for (const { member, project } of [client(), listening(client()).prisma]) {
      const nested = { members: { createMany: { data: [{ userId: 1 }, { userId: 2 }], skipDuplicates: true } } }
      const returning = db.provider === 'mysql' ? [] : [member.createManyAndReturn(links)]
      for (const create of [member.createMany(links), project.update({ ...one, data: nested }), ...returning])
        await expect(create).rejects.toMatchObject({
          code: 'P2002',
          meta: { softDeleted: true },
          message: expect.stringContaining('onClash'),
        })
    }
    expect(await db.prisma.member.count()).toBe(1)
    expect(await client().member.withDeleted().createMany(links)).toEqual({ count: 1 })
    await client().member.restoreMany()
    expect(await client().member.createMany(links)).toEqual({ count: 0 })
  })

  test.skipIf(db.provider === 'sqlite')(
    'nor for one that is hidden with its parent, unless a live row is in the way too',
    async () => {
      await seed(db.prisma)
      await db.prisma.account.create({ data: { external: 'x', userId: 1 } })
      const { user, account } = client()
      await user.delete(one)
      await expect(
        account.createMany({ data: [{ external: 'x', userId: 2 }], skipDuplicates: true }),
      ).rejects.toMatchObject({ code: 'P2002' })
      expect(await user.createMany({ data: [{ id: 2, email: 'ann' }], skipDuplicates: true })).toEqual({ count: 0 })
    },
  )

  test('a row is saved as it was read, after its SetNull parent was deleted', async () => {
    await seed(db.prisma)
    await db.prisma.task.update({ ...one, data: { assigneeId: 1 } })
    await client().user.delete(one)
    for (const prisma of [client(), listening(client()).prisma]) {
      const data = { ...(await prisma.task.findUnique(one)), name: 'saved' }
      await prisma.task.update({ ...one, data })
      await prisma.task.update({ ...one, data, select: { id: true } })
      await prisma.task.updateMany({ ...one, data })
      await prisma.task.upsert({ ...one, create: data, update: data })
      await prisma.$transaction((tx) => tx.task.update({ ...one, data }))
      const nested = { ...one, data: { assigneeId: 1 } }
      await prisma.project.update({ ...one, data: { tasks: { update: nested, updateMany: nested } } })
      for (const write of [
        prisma.task.update({ ...byId(3), data: { assigneeId: 1 } }),
        prisma.task.updateMany({ data: { assigneeId: 1 } }),
      ])
        await expect(write).rejects.toMatchObject({ code: 'P2003' })
    }
    expect(await db.prisma.task.findMany({ where: { assigneeId: 1 } })).toMatchObject([{ id: 1, name: 'saved' }])
  })

  const machine = { field: 'stage', transitions: { OPEN: ['DONE'], DONE: ['OPEN'] } }

  test('a call that misses a row only because it is deleted says so', async () => {
    await seed(db.prisma)
    const plain = client().$extends(status({ models: { task: machine } }))
    await plain.task.delete(one)
    const data = { name: 'a' }
    for (const prisma of [plain, listening(plain).prisma]) {
      const { task, project, user } = prisma
      const missing = (id) =>
        [
          task.update({ ...byId(id), data }),
          task.findFirstOrThrow(byId(id)),
          task.findUniqueOrThrow(byId(id)),
          task.delete(byId(id)),
          task.transition({ ...byId(id), to: 'DONE' }),
          project.update({ ...one, data: { tasks: { update: { ...byId(id), data } } } }),
          user.update({ ...one, data: { does: { connect: { id } } } }),
          prisma.$transaction([task.count(), task.update({ ...byId(id), data })]),
        ].map((call) => call.catch((error) => error))
      for (const error of await Promise.all(missing(1)))
        expect(error).toMatchObject({
          meta: { softDeleted: true },
          message: expect.stringContaining('That Task is deleted'),
        })
      const others = [
        task.update({ where: { id: 1, name: 'other' }, data }),
        task.inStatus('DONE').findFirstOrThrow(one),
        task.findFirstOrThrow({ skip: 5 }),
        task.restore(byId(2)),
      ].map((call) => call.catch((error) => error))
      for (const error of await Promise.all([...missing(9), ...others]))
        expect([error.code.startsWith('P20'), error.meta.softDeleted]).toEqual([true, undefined])
    }
  })

  test('inStatus gives the deleted rows for the state that mirrors deletion, and for no other', async () => {
    await seed(db.prisma)
    await db.prisma.task.update({ ...byId(3), data: { deletedAt: NOW } })
    const deleted = { state: 'GONE', restoreTo: 'OPEN' }
    const { task } = client().$extends(status({ models: { task: { ...machine, deleted } } }))
    await task.delete(one)
    const found = async (model) => ids(await model.findMany())
    expect([
      await found(task.inStatus('GONE')),
      await found(task.inStatus('OPEN', 'GONE')),
      await found(task.inStatus('OPEN')),
    ]).toEqual([[1], [1, 2], [2]])
    expect(await found(task.onlyDeleted().inStatus('OPEN', 'GONE'))).toEqual([1, 3])
    expect([await task.inStatus('GONE').deleteMany(), await task.inStatus('GONE').restoreMany()]).toMatchObject([
      { count: 0 },
      { count: 1 },
    ])
  })

  test('includeDeleted shows the deleted rows of one include, and of no other', async () => {
    await seed(db.prisma)
    await db.prisma.task.update({ ...one, data: { assigneeId: 1, deletedAt: NOW } })
    await db.prisma.user.update({ ...one, data: { deletedAt: NOW } })
    await db.prisma.project.create({ data: { id: 2, orgId: 1, deletedAt: NOW } })
    const { org, project } = client()
    const tasks = { orderBy: { id: 'asc' }, include: { assignee: true, project: { include: { tasks: true } } } }
    const include = { projects: { include: { tasks, _count: { select: { tasks: true } } } } }
    const read = async (...paths) => {
      const [{ projects }] = await org.includeDeleted(...paths).findMany({ include })
      const [first] = projects.filter(({ id }) => id === 1)
      return [
        projects.length,
        first.tasks.length,
        first.tasks[0].project.tasks.length,
        first._count.tasks,
        first.tasks[0].assignee?.id,
      ]
    }
    expect(await read('projects')).toEqual([2, 2, 2, 2, undefined])
    expect(await read('projects.tasks')).toEqual([1, 3, 2, 2, undefined])
    expect(await read('projects.tasks', 'projects.tasks.assignee', 'projects._count.tasks')).toEqual([1, 3, 2, 3, 1])
    const withTasks = project.includeDeleted('tasks')
    expect([await withTasks.count(), await withTasks.count({ where: { tasks: { some: { id: 1 } } } })]).toEqual([1, 0])
    expect(await withTasks.findUnique(one).tasks({ cursor: { id: 1 } })).toHaveLength(3)
    expect((await withTasks.update({ ...one, data: {}, include: { tasks: true } })).tasks).toHaveLength(3)
    expect(() => org.includeDeleted('projects.tsks')).toThrow(/no relation tsks in Project. Did you mean tasks\?/)
    expect(() => org.includeDeleted()).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }))
  })
})
