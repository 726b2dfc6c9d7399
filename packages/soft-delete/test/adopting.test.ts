import { expect, onTestFinished, test, vi } from 'vitest'
import { softDelete } from '../src/index.ts'
import { ids, NOW, onEachDatabase, range } from './support/databases.ts'
import { byId, everything, listening, one, onSchema, seed } from './support/work.ts'

const THEN = new Date('2020-01-01T00:00:00.123Z')
const follow = { markerWrites: 'follow' }

function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  return () => warn.mock.calls.map(([text]) => text)
}

for (const schema of ['work', 'work-emulated']) {
  onSchema(schema, `options for an existing app, in ${schema},`, ({ db, client }) => {
    test('only leaves the other models as they were, whatever their options', async () => {
      await seed(db.prisma)
      const prisma = client({ only: ['task'], models: { user: { free: ['email'] } } })
      await db.prisma.org.update({ ...one, data: { deletedAt: THEN } })
      await prisma.task.delete(one)
      await prisma.user.delete(one)
      expect([
        await prisma.org.count(),
        await prisma.task.count(),
        await db.prisma.task.count(),
        await db.prisma.user.count(),
      ]).toEqual([1, 2, 3, 1])
    })

    test.each([[{}], [follow]])('a write of the marker first runs its nested writes, with %j', async (options) => {
      warnings()
      await seed(db.prisma)
      await db.prisma.account.createMany({ data: ['a', 'b', 'c'].map((external) => ({ external, userId: 2 })) })
      const accounts = {
        update: { where: { external: 'a' }, data: { external: 'kept' } },
        deleteMany: { external: { not: 'kept' } },
      }
      const wrote = { updateMany: { where: {}, data: { name: 'blank' } } }
      expect(
        await client(options).user.update({ ...byId(2), data: { deletedAt: THEN, accounts, wrote } }),
      ).toMatchObject({ deletedAt: THEN })
      expect(await db.prisma.account.findMany()).toMatchObject([{ external: 'kept' }])
      expect(await db.prisma.task.findUnique(byId(2))).toMatchObject({
        name: 'blank',
        deletedAt: options === follow ? THEN : null,
      })
    })

    test('children that are marked and blanked after their parent are blanked, and come back with it', async () => {
      await seed(db.prisma)
      const prisma = client(follow)
      await prisma.project.update({ ...one, data: { deletedAt: THEN } })
      expect(
        await prisma.task.updateMany({ where: { projectId: 1 }, data: { deletedAt: NOW, name: 'blank' } }),
      ).toEqual({ count: 3 })
      await prisma.project.update({ ...one, data: { deletedAt: null } })
      expect(await prisma.task.count({ where: { name: 'blank' } })).toBe(3)
    })

    test('findOrRestore by any filter prefers a live row, then the last deleted, and takes no missing variable', async () => {
      await seed(db.prisma)
      for (const [id, deletedAt] of [
        [1, NOW],
        [2, THEN],
      ])
        await db.prisma.task.update({ ...byId(id), data: { deletedAt } })
      const { task } = client()
      const find = (where, more = {}) => task.findOrRestore({ where, select: { id: true }, ...more })
      await expect(find({ id: undefined, projectId: 1 })).rejects.toMatchObject({ name: 'PrismaClientValidationError' })
      expect([await find({ project: { orgId: 1 } }), await task.count()]).toEqual([{ id: 3 }, 1])
      expect([await find({ id: { lt: 3 } }), await task.count()]).toEqual([{ id: 1 }, 2])
      const create = { id: 4, name: 'new', projectId: 1 }
      expect([await find({ name: 'new' }), await find({ name: 'new' }, { create })]).toEqual([null, { id: 4 }])
    })

    test('a model that is never hidden has an empty trash', async () => {
      await seed(db.prisma)
      const { user } = client({ only: ['task'] })
      expect([await user.onlyDeleted().findMany(), await user.onlyDeleted().findUnique(one)]).toEqual([[], null])
      expect([await user.onlyDeleted().hardDeleteMany(), await user.count()]).toEqual([{ count: 0 }, 2])
    })

    test('hardDelete lets a model with no marker destroy rows that have one', async () => {
      await seed(db.prisma)
      const only = ['task']
      await expect(client({ only }).project.delete(one)).rejects.toMatchObject({
        code: 'MARKER_NEEDED',
        message: expect.stringContaining('project: { hardDelete: true }'),
      })
      await client({ only, models: { project: { hardDelete: true } } }).project.delete(one)
      expect(await db.prisma.task.count()).toBe(0)
    })

    test("onRestrict: 'keep' leaves the rows that restrict, and still cascades", async () => {
      await seed(db.prisma)
      await db.prisma.invoice.create({ data: { id: 1, projectId: 1 } })
      const prisma = client({ onRestrict: 'keep' })
      await prisma.org.delete(one)
      expect([await prisma.invoice.count(), await prisma.task.count()]).toEqual([1, 0])
    })

    test.each([
      [0, 1],
      [1, 0],
    ])('maxJoins: %i leaves %i row with no marker in view, and the cascade still passes it', async (maxJoins, left) => {
      await seed(db.prisma)
      await db.prisma.board.create({ data: { id: 1, projectId: 1, cards: { create: { id: 1 } } } })
      const prisma = client({ maxJoins })
      await prisma.project.delete(one)
      expect([await prisma.board.count(), await prisma.board.onlyDeleted().count(), await prisma.card.count()]).toEqual(
        [left, 1 - left, 0],
      )
      await prisma.project.restore(one)
      expect(await prisma.card.count()).toBe(1)
    })

    test.each([
      ['update', (prisma, data) => prisma.project.update({ ...one, data })],
      ['updateMany', (prisma, data) => prisma.project.updateMany({ data })],
      ['upsert', (prisma, update) => prisma.project.upsert({ ...one, create: { id: 1, orgId: 1 }, update })],
      [
        'a nested update',
        (prisma, data) => prisma.org.update({ ...one, data: { projects: { update: { ...one, data } } } }),
      ],
      [
        'a nested updateMany',
        (prisma, data) => prisma.org.update({ ...one, data: { projects: { updateMany: { where: {}, data } } } }),
      ],
      [
        'a batch',
        (prisma, { deletedAt }) =>
          prisma.$transaction([prisma.project.update({ ...one, data: { deletedAt: { set: deletedAt } } })]),
      ],
    ])("markerWrites: 'follow' makes %s a whole delete, and a whole restore", async (_, write) => {
      await seed(db.prisma)
      await db.prisma.task.update({ ...byId(3), data: { deletedAt: NOW } })
      const [before, { prisma, heard }] = [await everything(db), listening(client(follow))]
      await write(prisma, { deletedAt: THEN })
      expect((await everything(db)).task.map(({ deletedAt }) => deletedAt)).toEqual([THEN, THEN, NOW])
      await write(prisma, { deletedAt: null })
      expect(await everything(db)).toEqual(before)
      expect(heard).toEqual(
        ['softDeleted', 'restored'].flatMap((action) =>
          ['project 1', 'task 1', 'task 2'].map((row) => `${row} ${action}`),
        ),
      )
    })

    test('a cascade that the app writes by hand with one time stays one delete', async () => {
      await seed(db.prisma)
      const [prisma, data] = [client(follow), { deletedAt: THEN }]
      await prisma.task.update({ ...one, data })
      await prisma.project.update({ ...one, data: { ...data, tasks: { update: { ...byId(2), data } } } })
      expect(await db.prisma.task.count({ where: data })).toBe(3)
      await prisma.project.restore(one)
      expect(await prisma.task.count()).toBe(3)
    })

    test('a marker write that a delete or restore would refuse changes nothing', async () => {
      await seed(db.prisma)
      const prisma = client(follow)
      await prisma.user.delete(byId(2))
      await db.prisma.invoice.create({ data: { id: 1, projectId: 1 } })
      const before = await everything(db)
      await expect(prisma.org.update({ ...one, data: { deletedAt: THEN } })).rejects.toThrow(/cannot be deleted while/)
      await expect(prisma.task.updateMany({ data: { deletedAt: null, name: 'x' } })).rejects.toMatchObject({
        code: 'PARENT_DELETED',
      })
      expect(await everything(db)).toEqual(before)
    })

    test('marker writes of many rows, past every batch', { timeout: 120_000 }, async () => {
      await db.prisma.org.create({ data: { id: 1 } })
      await db.prisma.project.createMany({ data: range(1100).map((id) => ({ id, orgId: 1 })) })
      await db.prisma.task.createMany({ data: range(1100).map((id) => ({ id, projectId: id })) })
      const prisma = client(follow)
      expect([await prisma.project.updateMany({ data: { deletedAt: THEN } }), await prisma.task.count()]).toEqual([
        { count: 1100 },
        0,
      ])
      expect([await prisma.project.updateMany({ data: { deletedAt: null } }), await prisma.task.count()]).toEqual([
        { count: 1100 },
        1100,
      ])
    })

    test('without the option, orphans and a missed restore are each told of once', async () => {
      await seed(db.prisma)
      // A schema of its own, since what has been said of a model is not said again.
      const text = `${db.prisma._engineConfig.inlineSchema}\n// for warnings`
      const [told, prisma] = [warnings(), client({ schema: text })]
      await prisma.user.update({ ...one, data: { deletedAt: THEN } })
      await prisma.user.withDeleted().update({ ...one, data: { deletedAt: null } })
      await prisma.project.updateMany({ data: { deletedAt: null } })
      expect(told()).toEqual([])
      for (const _ of range(2)) {
        await prisma.$transaction((tx) => tx.project.update({ ...one, data: { deletedAt: THEN } }))
        expect(await prisma.project.updateMany({ data: { deletedAt: null } })).toEqual({ count: 0 })
        await db.prisma.project.updateMany({ data: { deletedAt: null } })
      }
      expect(told()).toEqual([
        expect.stringMatching(/marked a Project as deleted, and left a live Task.*markerWrites: 'follow'/),
        expect.stringMatching(/clears Project.deletedAt did not reach a deleted row/),
      ])
    })

    test('$checkDeleted finds orphans, and its repair gives them the time of their parent', async () => {
      await seed(db.prisma)
      await db.prisma.invoice.create({ data: { id: 1, projectId: 1 } })
      await db.prisma.board.create({ data: { id: 1, projectId: 1, cards: { create: { id: 1 } } } })
      const prisma = client()
      const [before, none] = [await everything(db), { count: 0, byModel: {} }]
      expect(await prisma.$checkDeleted()).toEqual({ orphans: [], disagreements: [], columns: [], repaired: none })
      await db.prisma.org.update({ ...one, data: { deletedAt: THEN } })
      const orphans = [{ model: 'Project', relation: 'org', count: 1, canRepair: true }]
      const repaired = { count: 5, byModel: { project: 1, task: 3, card: 1 } }
      expect(await prisma.$checkDeleted()).toMatchObject({ orphans, repaired: none })
      expect(await prisma.$checkDeleted({ repair: true, dryRun: true })).toMatchObject({ orphans, repaired })

      const counts = []
      expect(
        await prisma.$checkDeleted({ repair: true, chunkSize: 2, onProgress: ({ count }) => counts.push(count) }),
      ).toMatchObject({
        orphans: [{ model: 'Invoice', relation: 'project', count: 1, canRepair: false }],
        repaired,
      })
      expect(counts).toEqual([1, 3, 4, 5])
      await prisma.org.restore(one)
      expect(await everything(db)).toEqual(before)
    })
  })
}

onEachDatabase('an existing app', ({ db, client, blog, stored }) => {
  test.each([
    [{ only: 'post' }, 'takes a list'],
    [{ only: ['psot'] }, 'Did you mean post?'],
    [{ only: ['like'] }, 'Like has no soft-delete marker'],
    [{ only: ['user'], models: { user: { relations: { posts: 'delete' } } } }, 'would really delete Post rows'],
    [{ onRestrict: 'keep', relations: 'cascade' }, 'Keep one'],
    [{ maxJoins: 1.5 }, 'from 0 to 40'],
    [{ markerWrites: true }, '"row" or "follow"'],
    [{ models: { post: { hardDelete: true } } }, 'Post has a marker'],
    [{ sample: 0.5 }, 'sample needs it'],
    [{ observe() {}, sample: 2 }, 'from 0 to 1'],
  ])('%j is refused', (options, text) => {
    expect(() => db.prisma.$extends(softDelete(options))).toThrow(text)
  })

  test('a marker write fills the other columns of a delete, at a time that its cascade can hold', async () => {
    await blog()
    const before = await stored()
    const prisma = client({ ...follow, log: 'deletionLog', models: { user: { free: ['email'] } } })
    const data = { deletedAt: THEN, deleteReason: 'mine' }
    const user = await prisma.$withContext({ actor: 'eve', reason: 'spam' }, () => prisma.user.update({ ...one, data }))
    expect(user).toMatchObject({
      deletedAt: db.provider === 'sqlite' ? THEN : new Date('2020-01-01'),
      deletedBy: 'eve',
      deleteReason: 'mine',
      email: expect.stringMatching(/^ann~/),
    })
    expect([await prisma.comment.count(), await db.prisma.deletionLog.count()]).toEqual([0, 8])
    await prisma.user.update({ ...one, data: { deletedAt: null } })
    expect(await stored()).toEqual(before)
  })

  test('either of a flag and a time deletes and restores', async () => {
    await blog()
    const { profile } = client(follow)
    expect(await profile.update({ ...one, data: { isDeleted: true } })).toMatchObject({
      isDeleted: true,
      deletedAt: NOW,
    })
    expect(await profile.update({ ...one, data: { isDeleted: false } })).toMatchObject({
      isDeleted: false,
      deletedAt: null,
    })
    expect(await profile.update({ ...one, data: { deletedAt: THEN } })).toMatchObject({
      isDeleted: true,
      deletedAt: THEN,
    })
  })

  test('maxJoins accepts a loop of rows with no marker, and takes the nearest parents', async () => {
    await blog()
    await db.prisma.folder.create({ data: { id: 1, threads: { create: { id: 1, replies: { create: { id: 2 } } } } } })
    const prisma = client({ maxJoins: 1 })
    await prisma.folder.delete(one)
    expect(ids(await prisma.thread.findMany())).toEqual([2])
    expect((await db.statements(() => prisma.like.count())).join().match(/JOIN/g)).toHaveLength(1)
  })

  test('$checkDeleted has flags and times agree', async () => {
    await blog()
    await db.prisma.profile.create({ data: { userId: 2, deletedAt: THEN } })
    await db.prisma.profile.update({ ...one, data: { isDeleted: true } })
    const prisma = client()
    const disagreements = [{ model: 'Profile', fields: ['deletedAt', 'isDeleted'], count: 2 }]
    const repaired = { count: 2, byModel: { profile: 2 } }
    expect(await prisma.$checkDeleted({ repair: true, dryRun: true })).toMatchObject({ disagreements, repaired })
    expect((await prisma.$checkDeleted({ repair: true, only: ['post'] })).repaired.count).toBe(0)
    expect(await prisma.$checkDeleted({ repair: true })).toMatchObject({ disagreements: [], repaired })
    expect((await stored())[1]).toMatchObject([
      { isDeleted: true, deletedAt: expect.any(Date) },
      { isDeleted: true, deletedAt: THEN },
    ])
    await expect(prisma.$checkDeleted({ repair: 'yes' })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
  })

  test('$checkDeleted repairs a tree level by level, past a trigger that keeps a row', async () => {
    await db.prisma.folder.createMany({
      data: [null, 1, 2, 1, 1].map((parentId, index) => ({ id: index + 1, parentId })),
    })
    await db.prisma.folder.update({ ...one, data: { deletedAt: THEN } })
    const head = 'CREATE TRIGGER stays BEFORE UPDATE ON "Folder" FOR EACH ROW'
    await db.execute(
      {
        sqlite: `${head} WHEN OLD.id = 4 BEGIN SELECT RAISE(IGNORE); END`,
        mysql: `${head} SET NEW."deletedAt" = IF(OLD.id = 4, NULL, NEW."deletedAt")`,
        postgresql: `CREATE FUNCTION stay() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'; ${head} WHEN (OLD.id = 4) EXECUTE FUNCTION stay()`,
      }[db.provider],
    )
    onTestFinished(() => db.execute(`DROP TRIGGER stays${db.provider === 'postgresql' ? ' ON "Folder"' : ''}`))
    const prisma = client()
    expect(await prisma.$checkDeleted({ repair: true, chunkSize: 1 })).toMatchObject({
      orphans: [{ count: 1 }],
      repaired: { count: 3 },
    })
    expect(ids(await prisma.folder.findMany())).toEqual([4])
  })

  test('$checkDeleted names columns that are not what the schema says, and repairs nothing by one that is missing', async () => {
    const text = db.prisma._engineConfig.inlineSchema
      .replace(/(model Invoice[^}]*)Restrict/, '$1Cascade')
      .replace(/(model Legacy[^}]*goneAt +DateTime\?)/, '$1 @map("lost")')
      .replace(/(deletedOn +DateTime\?).*/, '$1')
    const prisma = client({ schema: text, models: { legacy: { field: 'goneAt' } } })
    const digits = ['Comment.deletedOn holds whole seconds in the database, and steps of 1 ms by the schema.']
    expect(
      (await prisma.$checkDeleted()).columns.map(({ model, field, problem }) => `${model}.${field} ${problem}`),
    ).toEqual([
      ...(db.provider === 'sqlite' ? [] : digits),
      expect.stringContaining('Invoice.userId has onDelete: Cascade in the schema, and does not cascade'),
      'Legacy.goneAt is not in the database.',
    ])
    await expect(prisma.$checkDeleted({ repair: true })).rejects.toMatchObject({ code: 'UNCLEAR_MARKER' })
  })
})
