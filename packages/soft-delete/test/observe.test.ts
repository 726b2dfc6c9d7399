import { timestamps } from '@prisma-traits/timestamps'
import { expect, onTestFinished, test, vi } from 'vitest'
import { NOW, range } from './support/databases.ts'
import { byId, listening, one, onSchema, seed } from './support/work.ts'

onSchema('work', 'observing', ({ db, client }) => {
  /** Task 1 and user 1 are deleted. */
  async function observed(options = {}, base = db.prisma) {
    await seed(db.prisma)
    for (const model of [db.prisma.task, db.prisma.user]) await model.update({ ...one, data: { deletedAt: NOW } })
    const reports = []
    return { reports, prisma: client({ observe: (report) => reports.push(report), ...options }, base) }
  }

  test.each(['colorless', 'minimal'])(
    "reports a line once, with what to write, and leaves Prisma's %s errors",
    async (errorFormat) => {
      const base = db.connect({ errorFormat, poolSize: 1 })
      const { prisma, reports } = await observed({}, base)
      const here = Number(/:(\d+):\d+\)?$/m.exec(new Error().stack)[1])
      for (const _ of range(2)) expect(await prisma.task.count()).toBe(3)
      await prisma.$transaction((tx) => tx.org.findMany({ include: { projects: { include: { tasks: true } } } }))
      expect(reports).toEqual([
        {
          model: 'Task',
          operation: 'count',
          kind: 'hidden',
          difference: expect.stringContaining('Task rows that are deleted'),
          instead: expect.stringContaining('task.withDeleted().count()'),
          line: expect.stringMatching(new RegExp(`observe.test.ts:${here + 1}:\\d+$`)),
        },
        expect.objectContaining({ model: 'Org', instead: expect.stringContaining('$withDeleted().org.findMany()') }),
      ])
      for (const args of [byId(9), { wher: {} }]) {
        const [ours, plain] = await Promise.all(
          [prisma, base].map(({ task }) => task.findFirstOrThrow(args).catch((error) => error)),
        )
        expect(ours.message).toBe(plain.message)
      }
      expect(reports).toHaveLength(2)
    },
  )

  test('says nothing of calls that would stay the same, and sends no more for those that filter already', async () => {
    const { prisma, reports } = await observed()
    expect(await db.statements(() => prisma.task.findMany({ where: { deletedAt: null } }))).toHaveLength(1)
    await prisma.task.findUnique(byId(2))
    await prisma.task.update({ ...byId(2), data: { name: 'a' }, include: { project: true } })
    await prisma.project.create({ data: { id: 2, orgId: 1, tasks: { create: { id: 4, authorId: 2 } } } })
    await prisma.task.deleteMany(byId(9))
    expect(reports).toEqual([])
  })

  test.each([
    ['a purge job', 'kept', (prisma) => prisma.task.deleteMany({ where: { deletedAt: { lte: NOW } } })],
    ['an update of a deleted row', 'refused', (prisma) => prisma.task.update({ ...one, data: { name: 'a' } })],
    ['an erasure of a deleted row', 'kept', (prisma) => prisma.user.deleteMany({ where: { email: 'ann' } })],
    ['a key to a deleted row', 'refused', (prisma) => prisma.session.create({ data: { token: 'a', userId: 1 } })],
    [
      'skipDuplicates',
      'refused',
      (prisma) =>
        prisma.user.createMany({ data: [{ email: 'ann' }], ...(db.provider !== 'sqlite' && { skipDuplicates: true }) }),
    ],
    [
      'a marker write',
      'writes',
      (prisma) => prisma.$transaction([prisma.org.updateMany({ data: { deletedAt: NOW } })]),
    ],
  ])('reports %s as %s', async (name, kind, call) => {
    const isClash = name === 'skipDuplicates' && db.provider === 'sqlite'
    const { prisma, reports } = await observed({ markerWrites: 'follow' })
    await call(prisma).catch((error) => expect([isClash, error.code]).toEqual([true, 'P2002']))
    expect(reports.map((report) => report.kind)).toEqual(isClash ? [] : [kind])
  })

  test('its own scopes and methods are in force, and are not reported', async () => {
    const { prisma, reports } = await observed()
    expect(await prisma.task.onlyDeleted().hardDeleteMany()).toEqual({ count: 1 })
    expect(await prisma.project.trash()).toMatchObject({ count: 3 })
    expect([(await prisma.project.lookup(one)).state, await prisma.task.withDeleted().count()]).toEqual(['deleted', 2])
    expect([await prisma.project.restoreMany(), reports]).toMatchObject([{ count: 3 }, []])
  })

  test("refuses a repair, which the app's own restore would not undo", async () => {
    const { prisma } = await observed()
    await db.prisma.project.updateMany({ data: { deletedAt: NOW } })
    expect((await prisma.$checkDeleted({ repair: true, dryRun: true })).repaired.count).toBe(2)
    await expect(prisma.$checkDeleted({ repair: true })).rejects.toThrow('Drop observe first')
  })

  test('other traits see no marker', async () => {
    const { prisma, heard } = listening((await observed()).prisma.$extends(timestamps()))
    await prisma.task.update({ ...one, data: { deletedAt: null } })
    await prisma.task.delete(one)
    expect(heard).toEqual(['task 1 updated', 'task 1 deleted'])
  })

  test('samples', async () => {
    const { prisma, reports } = await observed({ sample: 0.5 })
    const random = vi.spyOn(Math, 'random').mockReturnValue(0.6)
    onTestFinished(() => random.mockRestore())
    expect([await db.statements(() => prisma.task.count()), reports]).toEqual([[expect.any(String)], []])
    random.mockReturnValue(0.4)
    await prisma.task.count()
    expect(reports).toHaveLength(1)
  })

  test('does not fail a call when its function does', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    const { prisma } = await observed({ observe: () => Promise.reject(new Error('full')) })
    expect(await prisma.task.count()).toBe(3)
    await expect.poll(() => log.mock.calls).toHaveLength(1)
  })

  test.skipIf(db.provider === 'sqlite')('nor its transaction when the role may not make its reads', async () => {
    const url = await db.createRole({ Session: 'SELECT, INSERT' })
    const { prisma, reports } = await observed({}, db.connect({ url }))
    await prisma.$transaction((tx) => tx.session.create({ data: { token: 'a', userId: 2 } }))
    expect([await db.prisma.session.count(), reports]).toMatchObject([1, [{ kind: 'unknown' }]])
  })
})
