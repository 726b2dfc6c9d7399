import { archive } from '@prisma-traits/archive'
import { expect, test } from 'vitest'
import { ids, NOW, range } from './support/databases.ts'
import { byId, everything, listening, one, onSchema, seed } from './support/work.ts'

onSchema('work', 'restore', ({ db, client }) => {
  test('skipBlocked leaves the rows whose other parent has been deleted since, and tells no handler of them', async () => {
    await seed(db.prisma)
    await client().org.delete(one)
    await client().user.delete(byId(2))
    const { prisma, heard } = listening(client())
    await expect(prisma.org.restore(one)).rejects.toMatchObject({ code: 'PARENT_DELETED' })
    expect(await prisma.org.restore({ ...one, skipBlocked: true, select: { id: true } })).toEqual({ id: 1 })
    expect(heard).toEqual(['org 1 restored', 'project 1 restored', 'task 1 restored', 'task 3 restored'])
    await prisma.user.restore(byId(2))
    await prisma.task.restore(byId(2))
  })

  test('restoreMany counts them, with the named rows that are blocked and all that is below those', async () => {
    await seed(db.prisma)
    await db.prisma.org.create({ data: { id: 2, projects: { create: { id: 2, tasks: { create: { id: 4 } } } } } })
    const prisma = client()
    await prisma.project.deleteMany()
    await prisma.org.delete(byId(2))
    await prisma.user.delete(byId(2))
    await expect(prisma.project.restore({ ...byId(2), skipBlocked: true })).rejects.toMatchObject({
      code: 'PARENT_DELETED',
      field: 'org',
    })
    expect(await prisma.project.restoreMany({ skipBlocked: true })).toEqual({
      count: 3,
      byModel: { project: 1, task: 2 },
      skipped: 3,
    })
    expect(ids(await prisma.task.findMany())).toEqual([1, 3])
    await expect(prisma.project.restoreMany({ skipBlocked: 'yes' })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
  })

  test('it passes through rows with no marker, and leaves a parent that would show one which is blocked', async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { id: 2, orgId: 1 } })
    for (const id of [1, 2])
      await db.prisma.board.create({
        data: { id, projectId: id, ownerId: id === 2 ? 1 : null, cards: { create: { id } } },
      })
    const prisma = client()
    await prisma.org.delete(one)
    await prisma.user.delete(one)
    expect(await prisma.org.restoreMany({ skipBlocked: true })).toMatchObject({ count: 6, skipped: 2 })
    expect([ids(await prisma.board.findMany()), ids(await prisma.card.findMany())]).toEqual([[1], [1]])
  })

  test('a blocked parent is found among any number of others', async () => {
    await seed(db.prisma)
    await db.prisma.user.createMany({ data: range(1200).map((n) => ({ email: `u${n}` })) })
    await db.prisma.task.createMany({ data: range(1200).map((n) => ({ id: n + 3, projectId: 1, authorId: n + 2 })) })
    const prisma = client()
    await prisma.org.delete(one)
    await prisma.user.delete(byId(1202))
    await expect(prisma.org.restore(one)).rejects.toMatchObject({ meta: { parentKey: { id: 1202 } } })
    expect(await prisma.org.restoreMany({ skipBlocked: true })).toMatchObject({ count: 1204, skipped: 1 })
  })

  test('rows that were deleted at 500 different times come back in batches, each with its own delete only', async () => {
    const at = (n) => new Date(NOW.getTime() + n)
    await db.prisma.org.createMany({ data: range(500).map((id) => ({ id, deletedAt: at(id) })) })
    await db.prisma.project.createMany({ data: range(500).map((id) => ({ id, orgId: id, deletedAt: at(id) })) })
    // Every other task holds the time of its neighbour's delete.
    await db.prisma.task.createMany({
      data: range(1000).map((id) => ({ id, projectId: Math.ceil(id / 2), deletedAt: at(Math.floor(id / 2)) })),
    })
    const sent = await db.statements(async () =>
      expect(await client().org.restoreMany()).toEqual({ count: 1500, byModel: { org: 500, project: 500, task: 500 } }),
    )
    expect(sent.length).toBeLessThan(70)
    expect(ids(await client().task.findMany())).toEqual(range(500).map((n) => n * 2))
  })

  test('a cascade that is partly archived is refused, until those rows are back or left on purpose', async () => {
    await seed(db.prisma)
    const prisma = client().$extends(archive({ source: db.url }))
    await prisma.task.delete(byId(3))
    await prisma.org.delete(one)
    await prisma.task.archive({})
    const before = await everything(db)
    const error = await prisma.org.restore(one).catch((thrown) => thrown)
    expect([error.code, error.model, await everything(db)]).toEqual(['CASCADE_ARCHIVED', 'Task', before])
    await prisma.task.unarchive({ where: error.meta.where })
    await prisma.org.restore(one)
    expect(ids(await db.prisma.task.findMany({ where: { deletedAt: null } }))).toEqual([1, 2])

    await prisma.org.delete(one)
    await prisma.task.archive(one)
    expect(await prisma.org.restoreMany({ skipBlocked: true })).toMatchObject({ count: 3, skipped: 1 })
  })
})
