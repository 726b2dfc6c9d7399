import { archive } from '@prisma-traits/archive'
import { dispatcher } from '@prisma-traits/dispatcher'
import { createDatabase } from '@prisma-traits/testing/database'
import { canStart, startPgBouncer } from '@prisma-traits/testing/servers'
import { expect, onTestFinished, test } from 'vitest'
import { triggers } from '../src/index.ts'
import { aside, byId, everything, LONG, one, run, suite, withRules } from './support.ts'

const NOW = new Date('2020-01-01')
const failureOf = ({ name, code, meta, message }) => ({ name, code, meta, message })
const task = { id: 3, projectId: 1 }

/** Org 1 and user 1 are deleted when each of these runs. */
const CALLS = {
  create: (prisma) => prisma.task.create({ data: task }),
  'create through a model with no marker': (prisma) => prisma.card.create({ data: { id: 3, boardId: 1 } }),
  'nested create': (prisma) =>
    prisma.project.create({ data: { id: 3, orgId: 2, tasks: { create: { id: 3, userId: 1 } } } }),
  createMany: (prisma) => prisma.task.createMany({ data: [{ id: 4, projectId: 2 }, task] }),
  update: (prisma) => prisma.task.update({ ...byId(2), data: { userId: 1 } }),
  updateMany: (prisma) => prisma.task.updateMany({ data: { projectId: { decrement: 1 } } }),
  upsert: (prisma) => prisma.task.upsert({ ...byId(3), create: task, update: { userId: 2 } }),
  'upsert whose create does not run': (prisma) =>
    prisma.task.upsert({ ...byId(2), create: { id: 2, projectId: 1 }, update: { state: 'new' } }),
  batch: (prisma) => prisma.$transaction([prisma.org.create({ data: { id: 3 } }), prisma.task.create({ data: task })]),
  'refusal that is caught in a transaction': (prisma) =>
    prisma.$transaction(async (tx) => [
      await tx.task.create({ data: task }).catch(failureOf),
      await tx.org.create({ data: { id: 3 } }),
    ]),
  'watched create': (prisma) =>
    prisma.$extends(dispatcher({ all: (on) => [on.saved(() => {})] })).task.create({ data: task }),
  'illegal move': (prisma) => prisma.task.update({ ...byId(2), data: { state: 'dropped' } }),
  'mirrored status': async (prisma) => [
    await prisma.project.transition({ ...byId(2), to: 'DONE' }),
    await prisma.org.trash(),
    await prisma.org.restoreMany(),
  ],
  'blocked restore': (prisma) => prisma.task.restore(one),
  'marker cleared by hand': (prisma) => prisma.task.withDeleted().update({ ...one, data: { deleted_at: new Date(0) } }),
  hardDelete: (prisma) => prisma.org.hardDelete(byId(2)),
  hardDeleteMany: (prisma) => prisma.$transaction([prisma.card.hardDeleteMany(), prisma.project.hardDeleteMany()]),
  purge: (prisma) => prisma.org.purge({ olderThan: new Date('2021-01-01') }),
  import: (prisma) =>
    prisma
      .$withDeleted()
      .project.create({ data: { id: 3, orgId: 1, createdAt: NOW, tasks: { create: { id: 3, userId: 1 } } } }),
  'delete in a snapshot': (prisma) =>
    prisma.$transaction((tx) => tx.org.delete(byId(2)), { isolationLevel: 'Serializable' }),
}

for (const variant of ['', 'emulated']) {
  suite(
    `the chain${variant && ', with emulated keys,'}`,
    ({ db, fill, fresh }) => {
      const chain = (base) => withRules(base, { now: () => NOW })
      async function outcomeOf(prisma, call) {
        await aside(db, db.reset)
        await fill()
        await db.prisma.project.updateMany({ data: { createdAt: NOW } })
        await prisma.org.delete(one)
        await prisma.user.delete(one)
        return [await call(prisma).catch(failureOf), await everything(db)]
      }

      async function expectAlike(base, call) {
        const prisma = chain(base).$extends(triggers())
        const { up, down } = await prisma.$triggerSql()
        await run(db, down)
        const wanted = await outcomeOf(chain(base), call)
        await run(db, up)
        expect((await prisma.$checkTriggers()).ok).toBe(true)
        expect(await outcomeOf(prisma, call)).toEqual(wanted)
        // No pass is left open on its one connection.
        await db.prisma.user.create({ data: { id: 9 } })
        await expect(base.user.deleteMany(byId(9))).rejects.toThrow()
      }

      test.each(Object.entries(CALLS))('gives the same with and without them: %s', (_, call) =>
        expectAlike(fresh({ poolSize: 1 }), call),
      )

      test.skipIf(db.provider === 'sqlite')('also where skipDuplicates has the database ignore errors', () =>
        expectAlike(fresh({ poolSize: 1 }), (prisma) => prisma.task.createMany({ data: [task], skipDuplicates: true })),
      )

      test.runIf(db.provider === 'postgresql' && canStart('postgresql', 'pgbouncer') && !variant)(
        'also behind a pooler',
        async () => {
          const pooler = await startPgBouncer(db.url)
          onTestFinished(pooler.stop)
          const base = fresh({ url: pooler.url })
          for (const name of ['create', 'mirrored status', 'hardDelete', 'import']) await expectAlike(base, CALLS[name])
        },
      )

      test('leaves no pass open for a handler, or after a failure', async () => {
        const seen = []
        const attempt = ({ tx }) =>
          tx
            .$transaction((inner) =>
              inner.$executeRawUnsafe(`DELETE FROM ${db.provider === 'mysql' ? 'Card' : '"Card"'}`),
            )
            .catch((error) => seen.push(error.message))
        const base = fresh({ poolSize: 1 })
        const prisma = chain(base)
          .$extends(triggers())
          .$extends(dispatcher({ models: { user: (on) => [on.deleted(attempt, { phase: 'after' })] } }))
        await prisma.user.hardDelete(one)
        await prisma.$transaction(async (tx) => {
          await expect(tx.$withDeleted().task.create({ data: { id: 1, projectId: 1 } })).rejects.toMatchObject({
            code: 'P2002',
          })
          await attempt({ tx })
        }, LONG)
        expect(seen).toEqual(Array(2).fill(expect.stringContaining('delete rule')))
      })

      test.each([
        [
          'deleted rows',
          (prisma) => prisma.org.delete(one).then(() => prisma.org.archive({})),
          (prisma) => prisma.org.unarchive(one),
        ],
        [
          'a link',
          (prisma) => prisma.user.delete(one).then(() => prisma.user.archive({ unlink: true })),
          (prisma) => prisma.user.unarchive(one),
        ],
      ])('archives %s, and brings them back', async (_, move, back) => {
        const target = await createDatabase('sqlite')
        onTestFinished(target.drop)
        const prisma = chain(fresh())
          .$extends(triggers())
          .$extends(archive({ source: db.url, target: target.url }))
        const { count, skipped, warnings } = await move(prisma)
        expect([count, skipped, warnings.filter((text) => /trigger/.test(text))]).toEqual([1, [], []])
        expect(await back(prisma)).toMatchObject({ count: 1, skipped: [] })
        await prisma.org.restoreMany()
        await prisma.user.restoreMany()
        expect([await prisma.card.count(), await prisma.task.count({ where: { user: { id: 1 } } })]).toEqual([2, 1])
        await expect(db.prisma.card.deleteMany()).rejects.toThrow()
      })
    },
    variant,
  )
}
