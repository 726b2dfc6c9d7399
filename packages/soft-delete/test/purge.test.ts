import { expect, onTestFinished, test } from 'vitest'
import { ids, NOW, range } from './support/databases.ts'
import { byId, everything, listening, one, onSchema, seed } from './support/work.ts'

const OLD = new Date('2020-01-01')
const olderThan = '30d'

for (const schema of ['work', 'work-emulated']) {
  onSchema(schema, `purge, in ${schema},`, ({ db, client }) => {
    const longAgo = (options) => client({ now: () => OLD, ...options })
    async function orgs(count, projects) {
      await db.prisma.org.createMany({ data: range(count).map((id) => ({ id })) })
      await db.prisma.project.createMany({
        data: range(count * projects).map((id) => ({ id, orgId: Math.ceil(id / projects) })),
      })
      await longAgo().org.deleteMany()
    }

    test('takes old trash with its cascade, tells handlers, and leaves live and newer rows', async () => {
      await seed(db.prisma)
      await db.prisma.org.createMany({ data: [{ id: 2 }, { id: 3 }] })
      await db.prisma.board.create({ data: { id: 1, projectId: 1, cards: { create: { id: 1 } } } })
      await longAgo().org.delete(one)
      await client().org.delete(byId(2))
      const [{ prisma, heard }, before] = [listening(client({ now: () => NOW })), await everything(db)]
      const cutoff = new Date('2021-01-01')
      const expected = {
        count: 6,
        byModel: { org: 1, project: 1, task: 3, card: 1 },
        skipped: 0,
        cutoff,
        stopped: undefined,
      }
      expect(await prisma.org.purge({ olderThan: '2021-01-01', dryRun: true })).toEqual(expected)
      expect([await everything(db), heard]).toEqual([before, []])
      expect(await prisma.org.purge({ olderThan: cutoff })).toEqual(expected)
      expect(heard.sort()).toEqual(
        ['board 1', 'card 1', 'org 1', 'project 1', 'task 1', 'task 2', 'task 3'].map((row) => `${row} deleted`),
      )
      expect([ids(await db.prisma.org.findMany()), await db.prisma.board.count()]).toEqual([[2, 3], 0])
      expect((await prisma.org.purge({ olderThan })).cutoff).toEqual(new Date(NOW - 30 * 86_400_000))
    })

    test.each([
      ['a live child', ({ task }) => task.update({ ...one, data: { deletedAt: null } })],
      ['a child that was deleted lately', ({ task }) => task.update({ ...one, data: { deletedAt: new Date() } })],
      ['a live row that restricts', ({ invoice }) => invoice.create({ data: { id: 1, projectId: 1 } })],
      [
        'a live row under one with no marker',
        ({ board }) => board.create({ data: { id: 1, projectId: 1, cards: { create: { id: 1 } } } }),
      ],
    ])('leaves a whole cascade that holds %s, and goes on', async (_, hold) => {
      await seed(db.prisma)
      await db.prisma.org.create({ data: { id: 2 } })
      await longAgo().org.deleteMany()
      await hold(db.prisma)
      for (const dryRun of [true, false])
        expect(await client().org.purge({ olderThan, dryRun })).toMatchObject({ count: 1, skipped: 1 })
      expect([ids(await db.prisma.org.findMany()), await db.prisma.task.count()]).toEqual([[1], 3])
    })

    test("leaves a row whose children with no marker are in view under 'keep'", async () => {
      await db.prisma.user.create({ data: { email: 'ann', deletedAt: OLD, accounts: { create: { external: 'a' } } } })
      expect(await client({ relations: 'keep' }).user.purge({ olderThan })).toMatchObject({ count: 0, skipped: 1 })
      expect(await client().user.purge({ olderThan })).toMatchObject({ count: 1, skipped: 0 })
    })

    test('takes deleted rows that restrict before their parents, and only unlinks a live SetNull child', async () => {
      await seed(db.prisma)
      await db.prisma.user.update({
        ...one,
        data: { does: { connect: { id: 1 } }, sessions: { create: { token: 'a' } } },
      })
      await db.prisma.invoice.create({ data: { id: 1, projectId: 1 } })
      const prisma = longAgo({ relations: 'cascade' })
      const all = { olderThan: NOW }
      await prisma.user.delete(one)
      expect([await prisma.user.purge(all), await prisma.task.findUnique(one)]).toMatchObject([
        { count: 1 },
        { assigneeId: null },
      ])
      await prisma.org.delete(one)
      expect(await prisma.org.purge(all)).toMatchObject({ byModel: { org: 1, invoice: 1 }, skipped: 0 })
    })

    test.skipIf(schema !== 'work')('skips a row that a table outside the schema holds back', async () => {
      await orgs(9, 1)
      await db.execute(
        'CREATE TABLE other (id integer, FOREIGN KEY (id) REFERENCES "Project" (id)); INSERT INTO other VALUES (4)',
      )
      onTestFinished(() => db.execute('DROP TABLE other'))
      expect(await client().org.purge({ olderThan })).toMatchObject({ count: 16, skipped: 1 })
      expect(ids(await db.prisma.project.findMany())).toEqual([4])
    })

    test('keeps each transaction near chunkSize, never splits a cascade, and reports each', async () => {
      await orgs(60, 9)
      const seen = []
      const onProgress = async (progress) => seen.push({ ...progress, left: await db.prisma.project.count() })
      expect(await client().org.purge({ olderThan, chunkSize: 50, onProgress })).toMatchObject({
        count: 600,
        stopped: undefined,
      })
      const sizes = seen.map(({ count }, index) => count - (seen[index - 1]?.count ?? 0))
      expect([Math.max(...sizes) <= 200, sizes.length < 20]).toEqual([true, true])
      for (const { total, byModel, left } of seen) expect([total, left]).toEqual([60, (60 - byModel.org) * 9])
    })

    test('stops at its time budget after one transaction at least, and the next run goes on', async () => {
      await orgs(5, 2)
      const { org } = client()
      expect(await org.purge({ olderThan, chunkSize: 1, timeBudget: 0 })).toMatchObject({ count: 3, stopped: 'time' })
      expect(await org.purge({ olderThan, timeBudget: '1m' })).toMatchObject({ count: 12, stopped: undefined })
    })

    test('pages through compound keys, within its where and that of a tenant filter', async () => {
      await orgs(1, 3)
      await db.prisma.user.createMany({ data: range(4).map((n) => ({ email: `u${n}` })) })
      await db.prisma.member.createMany({
        data: range(3).flatMap((projectId) => range(4).map((userId) => ({ projectId, userId, deletedAt: OLD }))),
      })
      const tenant = {
        query: {
          member: {
            $allOperations: ({ args, query }) => query({ ...args, where: { ...args.where, userId: { not: 2 } } }),
          },
        },
      }
      const { member } = client().$extends(tenant)
      for (const dryRun of [true, false])
        expect(await member.purge({ olderThan, where: { projectId: { lt: 3 } }, chunkSize: 2, dryRun })).toMatchObject({
          count: 6,
        })
      expect(await db.prisma.member.count()).toBe(6)
    })

    test('leaves a row that is restored while it runs', async () => {
      await orgs(3, 1)
      const { org } = client()
      const onProgress = ({ count }) => count === 2 && org.restore(byId(2))
      expect(await org.purge({ olderThan, chunkSize: 1, onProgress })).toMatchObject({ count: 4 })
      expect(await org.findMany({ include: { projects: true } })).toMatchObject([{ id: 2, projects: [{ id: 2 }] }])
    })

    test('refuses bad arguments, and deletes nothing', async () => {
      await orgs(1, 1)
      const bad = [
        { olderThan: 30 },
        { olderThan: 'soon' },
        { olderThan: new Date(Number.NaN) },
        { olderThan: undefined },
      ]
      for (const args of [
        ...bad,
        { dryrun: true },
        { dryRun: 'yes' },
        { chunkSize: 0 },
        { timeBudget: -1 },
        { onProgress: 1 },
      ])
        await expect(client().org.purge({ olderThan, ...args })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
      await expect(client().org.purge({ olderThan, where: { nme: 1 } })).rejects.toBeInstanceOf(
        db.Prisma.PrismaClientValidationError,
      )
      await expect(client().board.purge({ olderThan })).rejects.toMatchObject({ code: 'NO_MARKER' })
      expect(await db.prisma.org.count()).toBe(1)
    })
  })
}
