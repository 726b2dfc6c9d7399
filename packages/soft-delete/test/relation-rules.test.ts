import { expect, test } from 'vitest'
import { ids, NOW } from './support/databases.ts'
import { byId, everything, listening, one, onSchema, seed } from './support/work.ts'

for (const schema of ['work', 'work-emulated']) {
  onSchema(schema, `rules for relations, in ${schema},`, ({ db, client }) => {
    const restricted = schema === 'work' ? 'P2003' : 'P2014'

    test.each([
      { relations: 'cascade' },
      { models: { project: { relations: { invoices: 'cascade' } } } },
      { models: { invoice: { relations: { project: 'cascade' } } } },
    ])('%j cascades where the key restricts, and restore follows', async (options) => {
      await seed(db.prisma)
      await db.prisma.invoice.createMany({
        data: [
          { id: 1, projectId: 1 },
          { id: 2, projectId: 1, deletedAt: NOW },
        ],
      })
      const [before, prisma] = [await everything(db), client(options)]
      const expected = { count: 6, byModel: { org: 1, project: 1, task: 3, invoice: 1 } }
      expect([await prisma.org.trash({ dryRun: true }), await prisma.org.trash()]).toEqual([expected, expected])
      expect([await prisma.org.restoreMany(), await everything(db)]).toEqual([expected, before])
    })

    test('the error of a restricted delete names the option', async () => {
      await seed(db.prisma)
      await db.prisma.invoice.create({ data: { id: 1, projectId: 1 } })
      await expect(client().org.delete(one)).rejects.toMatchObject({
        code: restricted,
        message: expect.stringContaining("models: { project: { relations: { invoices: 'cascade' } } }"),
      })
    })

    test("'cascade' for all hides children with no marker, and leaves SetNull and a named 'follow' as they are", async () => {
      await seed(db.prisma)
      await db.prisma.user.update({
        ...one,
        data: { sessions: { create: { token: 'a' } }, does: { connect: { id: 1 } } },
      })
      const follow = client({ relations: 'cascade', models: { user: { relations: { sessions: 'follow' } } } })
      await expect(follow.user.delete(one)).rejects.toMatchObject({ code: restricted })
      const prisma = client({ relations: 'cascade' })
      await prisma.user.delete(one)
      expect([await prisma.session.count(), await db.prisma.session.count(), await prisma.task.count()]).toEqual([
        0, 1, 3,
      ])
    })

    const signsOut = { models: { user: { free: ['email'], relations: { sessions: 'delete', accounts: 'delete' } } } }
    const signUp = ({ user }, email) =>
      user.create({
        data: { email, sessions: { create: { token: email } }, accounts: { create: { external: email } } },
      })

    test("'delete' really deletes children with no marker, so that the same person can sign up again", async () => {
      const { prisma, heard } = listening(client(signsOut))
      for (const email of ['ann', 'bob']) await signUp(db.prisma, email)
      const expected = { count: 3, byModel: { user: 1, session: 1, account: 1 } }
      expect([await prisma.user.trash({ ...one, dryRun: true }), await prisma.user.trash(one)]).toEqual([
        expected,
        expected,
      ])
      expect(heard).toEqual(['user 1 softDeleted', 'session 1 deleted', 'account 1 deleted'])
      expect([await db.prisma.session.count(), await db.prisma.account.count(), await db.prisma.user.count()]).toEqual([
        1, 1, 2,
      ])
      await signUp(prisma, 'ann')
    })

    test("'delete' is undone with a delete that fails, and hides the children of rows deleted before it was set", async () => {
      await seed(db.prisma)
      for (const email of ['cy', 'di']) await signUp(db.prisma, email)
      await db.prisma.board.create({ data: { id: 1, projectId: 1, ownerId: 3 } })
      await db.prisma.user.update({ ...byId(4), data: { deletedAt: NOW } })
      const prisma = client(signsOut)
      await expect(prisma.user.delete(byId(3))).rejects.toMatchObject({ code: restricted })
      expect(await prisma.session.findMany()).toEqual([{ token: 'cy', userId: 3 }])
    })

    test("'delete' never destroys a row that has a marker", async () => {
      await seed(db.prisma)
      await db.prisma.board.create({ data: { id: 1, projectId: 1, cards: { create: { id: 1, deletedAt: NOW } } } })
      const [before, { org }] = [
        await everything(db),
        client({ models: { project: { relations: { boards: 'delete' } } } }),
      ]
      await expect(org.delete(one)).rejects.toMatchObject({ code: 'MARKER_NEEDED' })
      expect(await everything(db)).toEqual(before)
    })

    test.each([null, NOW])(
      "under 'keep', a real delete does not destroy a child whose marker is %s",
      async (deletedAt) => {
        await db.prisma.org.create({ data: { id: 1, projects: { create: { id: 1, deletedAt } } } })
        for (const options of [
          { relations: 'keep', models: { org: false } },
          { models: { org: false, project: { relations: { org: 'keep' } } } },
        ]) {
          const error = await client(options)
            .org.delete(one)
            .catch((thrown) => thrown)
          expect([error.code, /keep|hardDelete/.test(error.message)]).toEqual(['MARKER_NEEDED', false])
        }
        expect(await db.prisma.project.count()).toBe(1)
      },
    )

    test('many parents with a one-to-one that restricts updates are deleted, restored and cascaded to', async () => {
      for (const id of [1, 2]) await db.prisma.org.create({ data: { id, badge: { create: { id } } } })
      for (const prisma of [client(), listening(client()).prisma]) {
        await prisma.badge.deleteMany()
        expect(await prisma.org.deleteMany()).toEqual({ count: 2 })
        expect(await prisma.org.restoreMany()).toMatchObject({ count: 2 })
        await prisma.badge.restoreMany()
        expect(await prisma.org.trash()).toMatchObject({ count: 4 })
        expect(await prisma.org.restoreMany()).toMatchObject({ count: 4 })
      }
      const { org } = client({ relations: 'keep' })
      expect([await org.deleteMany(), ids(await org.onlyDeleted().findMany())]).toEqual([{ count: 2 }, [1, 2]])
    })
  })
}
