import { expect, test } from 'vitest'
import { onEachDatabase, range, seed, withTraits } from '../../core/test/chain/support.ts'
import { triggers } from '../src/index.ts'
import { one, run } from './support.ts'

const task = { projectId: 1 }
const EVERYDAY = [
  (prisma) => prisma.task.create({ data: task }),
  (prisma) => prisma.$transaction((tx) => tx.task.create({ data: task })),
  ({ project }) => project.create({ data: { orgId: 1, tasks: { create: range(10).map(() => ({})) } } }),
  (prisma) => prisma.task.upsert({ where: { id: 99 }, create: { id: 99, ...task }, update: { name: 'a' } }),
  ({ project }) => project.transition({ ...one, to: 'DONE' }),
  ({ label }) => label.delete(one),
  ({ project }) => project.delete(one),
]

// BEGIN and COMMIT included. Prisma's log has no BEGIN, and on MySQL no savepoints.
const ROUND_TRIPS = { postgresql: [1, 4, 5, 1, 1, 1, 6], sqlite: [1, 4, 5, 1, 1, 1, 6], mysql: [4, 4, 5, 5, 4, 2, 8] }

onEachDatabase('with the triggers', (db) => {
  test('the everyday writes take few round trips', async () => {
    await seed(db.prisma)
    await db.prisma.label.create({ data: { name: 'a' } })
    const prisma = withTraits(db.prisma, {}, {}, { onRestrict: 'keep' }).$extends(triggers())
    await run(db, (await prisma.$triggerSql()).up)
    await prisma.$checkTriggers()
    const counts = []
    for (const call of EVERYDAY) {
      // A client's first cascade also asks about its tables.
      const sent = (await db.statements(() => call(prisma))).filter((sql) => !sql.includes('AS has_trigger'))
      counts.push(sent.length + sent.filter((sql) => sql.includes('COMMIT')).length)
    }
    expect(counts).toEqual(ROUND_TRIPS[db.provider])
  })
})
