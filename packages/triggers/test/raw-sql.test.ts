import { setTimeout } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { byId, everything, LONG, ODD, one, suite, TASKS } from './support.ts'

const TIME = "'2020-01-01 00:00:00'"
const EPOCH = "'1970-01-01 00:00:00'"

for (const variant of ['', 'emulated']) {
  suite(
    `other clients${variant && ', with emulated keys,'}`,
    ({ db, client, fresh }) => {
      async function withDeletedRows() {
        await client().org.delete(one)
        await client().user.delete(one)
      }

      test.each([
        ['parent rule: Project.org cannot point at a deleted Org', 'INSERT INTO "Project" (id, "orgId") VALUES (3, 1)'],
        ['parent rule: Task.project', `INSERT INTO ${TASKS} (id, "projectId") VALUES (3, 2), (4, 1)`],
        ['parent rule: Task.user', `UPDATE ${TASKS} SET "user id" = 1`],
        ['parent rule: Board.project', 'UPDATE "Board" SET "projectId" = 1'],
        ['parent rule: Card.board', 'INSERT INTO "Card" (id, "boardId", "deletedAt") VALUES (3, 1, 0)'],
        ['parent rule: Card.board', 'UPDATE "Card" SET "deletedAt" = NULL'],
        ['parent rule: Task.project', `UPDATE ${TASKS} SET deleted_at = ${EPOCH}`],
        ['status rule: Project.stage', `UPDATE "Project" SET stage = 'REMOVED'`],
        ['status rule: Project.stage', `UPDATE "Project" SET stage = 'done'`],
        ['status rule: Project.stage', 'UPDATE "Project" SET "deletedAt" = NULL, "orgId" = 2'],
        ['status rule: Task.state', `UPDATE ${TASKS} SET state = 'NEW'`],
        ['status rule: Task.state', `UPDATE ${TASKS} SET state = 'dropped'`],
        ['delete rule: a live Card', 'DELETE FROM "Card"'],
        ['delete rule: a live Task', `DELETE FROM ${TASKS}`],
      ])('are refused by the %s: %s', async (message, sql) => {
        await withDeletedRows()
        const before = await everything(db)
        await expect(db.execute(sql)).rejects.toThrow(`prisma-traits ${message}`)
        expect(await everything(db)).toEqual(before)
      })

      test('may do all that the rules allow, and nothing is rewritten', async () => {
        await withDeletedRows()
        for (const sql of [
          `INSERT INTO "Project" (id, "orgId", "deletedAt") VALUES (3, 1, ${TIME})`,
          `INSERT INTO ${TASKS} (id, "projectId") VALUES (3, 2)`,
          `UPDATE "Project" SET stage = 'done' WHERE id = 2`,
          `UPDATE "Project" SET stage = 'REMOVED', "stageBefore" = 'done', "deletedAt" = ${TIME} WHERE id = 2`,
          `UPDATE "Project" SET stage = 'done', "deletedAt" = NULL WHERE id = 2`,
          'UPDATE "Board" SET "projectId" = "projectId"',
          'UPDATE "Org" SET "deletedAt" = NULL',
          `UPDATE "Project" SET stage = 'OPEN', "deletedAt" = NULL WHERE id = 1`,
          // Its user is deleted, and does not hold it back.
          `UPDATE ${TASKS} SET deleted_at = ${EPOCH}`,
          'DELETE FROM "Card" WHERE id = 1',
          'DELETE FROM "Board" WHERE id = 1',
        ])
          await db.execute(sql)
        for (const state of ['new', ODD, 'dropped']) await db.prisma.task.update({ ...one, data: { state } })
        await expect(db.prisma.task.update({ ...one, data: { state: null } })).rejects.toThrow()
        expect(await everything(db)).toMatchObject({
          project: [{ stage: 'OPEN' }, { stage: 'DONE', stageBefore: 'DONE' }, { stage: 'OPEN' }],
          task: [{ state: 'dropped', userId: 1 }, { id: 2 }, { id: 3 }],
        })
      })

      test('cannot put a child before its deleted parent in one statement', async () => {
        const data = [
          { id: 1, parentId: 2 },
          { id: 2, deletedAt: new Date(0) },
        ]
        for (const { folder } of [db.prisma, client()])
          await expect(folder.createMany({ data })).rejects.toMatchObject({ code: 'P2003' })
      })

      test("may change a deleted parent's key, which its live children follow", async () => {
        await client().user.delete(one)
        await db.prisma.user.update({ ...one, data: { id: 7 } })
        expect(await db.prisma.task.findUnique(one)).toMatchObject({ userId: 7 })
      })

      describe.skipIf(db.provider === 'sqlite').each(['ReadCommitted', 'RepeatableRead'])('at %s', (isolationLevel) => {
        const INSERTS = [
          ['task', (tx) => tx.task.createMany({ data: [{ id: 3, projectId: 1 }] })],
          ['card', (tx) => tx.card.createMany({ data: [{ id: 3, boardId: 1 }] })],
        ]

        test.each(INSERTS)(
          'cannot add a %s while its delete is under way, or after a snapshot from before it',
          async (model, insert) => {
            let adding = null
            const other = fresh()
            await client().$transaction(async (tx) => {
              await tx.org.delete(one)
              const add = (inner) => inner.org.count().then(() => insert(inner))
              adding = other.$transaction(add, { ...LONG, isolationLevel }).catch((error) => error)
              await setTimeout(150)
            }, LONG)
            expect((await adding).code).toMatch(/P2003|P2034/)
            expect(await db.prisma[model].count(byId(3))).toBe(0)
          },
        )

        test.each(INSERTS)('lose a %s to a delete that comes while they add it', async (model, insert) => {
          let deleting = null
          const add = async (tx) => {
            await insert(tx)
            deleting = client().org.delete(one).then()
            await setTimeout(150)
          }
          await fresh().$transaction(add, { ...LONG, isolationLevel })
          await deleting
          expect([await db.prisma[model].count(byId(3)), await client()[model].count(byId(3))]).toEqual([1, 0])
        })
      })

      test.skipIf(db.provider === 'sqlite')('need no right to the parent, and are refused all the same', async () => {
        await withDeletedRows()
        const { project } = fresh({ url: await db.createRole({ Project: 'INSERT' }) })
        expect(await project.createMany({ data: [{ id: 3, orgId: 2 }] })).toEqual({ count: 1 })
        await expect(project.createMany({ data: [{ id: 4, orgId: 1 }] })).rejects.toMatchObject({ code: 'P2003' })
      })
    },
    variant,
  )
}
