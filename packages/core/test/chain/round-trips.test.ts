import { expect, test } from 'vitest'
import { listening, onEachDatabase, range, seed, withTraits } from './support.ts'

const one = { where: { id: 1 } }

// Round trips, BEGIN and COMMIT included: on PostgreSQL and SQLite, and then on MySQL, where a write returns no rows.
// There Prisma's log also leaves out savepoints.
const EVERYDAY = {
  'create with a foreign key': [4, 5, ({ task }) => task.create({ data: { projectId: 1 } })],
  'create with connect': [6, 6, ({ task }) => task.create({ data: { project: { connect: { id: 1 } } } })],
  'the same in $transaction': [
    5,
    5,
    (prisma) => prisma.$transaction(({ task }) => task.create({ data: { projectId: 1 } })),
  ],
  'nested create of ten children': [
    6,
    6,
    ({ project }) => project.create({ data: { orgId: 1, tasks: { create: range(10).map(() => ({})) } } }),
  ],
  'upsert with a foreign key': [
    4,
    6,
    ({ task }) => task.upsert({ where: { id: 9 }, create: { id: 9, projectId: 1 }, update: { name: 'a' } }),
  ],
  'upsert with none': [
    1,
    5,
    ({ label }) => label.upsert({ where: { name: 'b' }, create: { name: 'b' }, update: { uses: 1 } }),
  ],
  'delete of a row with no children and no stamps': [1, 2, ({ label }) => label.delete(one)],
  'delete of a row with stamps': [2, 3, ({ task }) => task.delete(one)],
  'delete of a row with three children and a Restrict relation': [7, 9, ({ project }) => project.delete(one)],
  'transition with no guard': [1, 4, ({ project }) => project.transition({ ...one, to: 'DONE' })],
}

onEachDatabase('statements', (db) => {
  // Prisma's log has no BEGIN, and a COMMIT for each.
  const roundTrips = async (run) => {
    // A client's first cascade also looks for triggers.
    const sent = (await db.statements(run)).filter((sql) => !sql.includes('AS has_trigger'))
    return sent.length + sent.filter((sql) => sql.includes('COMMIT')).length
  }

  test.for(Object.entries(EVERYDAY))('%s', async ([, [count, onMysql, call]]) => {
    await seed(db.prisma)
    await db.prisma.label.create({ data: { name: 'a' } })
    expect(await roundTrips(() => call(withTraits(db.connect())))).toBe(db.provider === 'mysql' ? onMysql : count)
  })

  test('a delete of a row with three children and no other relation', async () => {
    await seed(db.prisma)
    const prisma = withTraits(db.prisma, {}, {}, { models: { invoice: { relations: { project: 'keep' } } } })
    expect(await roundTrips(() => prisma.project.delete(one))).toBe(db.provider === 'mysql' ? 8 : 6)
    expect(await prisma.task.count()).toBe(0)
    await prisma.project.restore(one)
    expect((await db.statements(() => prisma.project.delete(one))).join()).not.toContain('has_trigger')
  })

  test('a check of parents reads each model above once, however many paths lead to it', async () => {
    const prisma = withTraits(db.prisma)
    const create = (level, id) =>
      prisma[`m${level}`].create({
        data: { id, ...Object.fromEntries(range(level).map((above) => [`m${above - 1}Id`, 1])) },
      })
    for (const level of [0, ...range(5)]) await create(level, 1)
    for (const level of [4, 6]) {
      const plain = await db.statements(() => db.prisma.m0.create({ data: { id: level } }))
      expect((await db.statements(() => create(level, 2))).length).toBeLessThanOrEqual(plain.length + level + 1)
    }
    await db.prisma.m0.update({ ...one, data: { deletedAt: new Date() } })
    await expect(prisma.m2.create({ data: { id: 3, m0Id: 4, m1Id: 1 } })).rejects.toMatchObject({
      code: 'P2003',
      meta: { softDeleted: true, relation: 'm1' },
    })
  })

  test.each([
    ['tasks', (id) => typeof id === 'number'],
    ['keys', (id) => /^c[0-9a-z]{24}$/.test(id)],
  ])('a watched nested create of 500 %s goes in batches, and each is heard of', async (relation, isId) => {
    await seed(db.prisma)
    const { prisma, heard } = listening(db.prisma)
    const sent = await db.statements(() =>
      prisma.project.create({ data: { orgId: 1, [relation]: { create: range(500).map(() => ({})) } } }),
    )
    const stored = await db.prisma.project.findUnique({ where: { id: 2 } })[relation]({ orderBy: { id: 'asc' } })
    expect(sent.length).toBeLessThan(20)
    expect(stored.filter(({ id }) => isId(id))).toHaveLength(500)
    expect(
      heard
        .slice(1)
        .map((line) => line.split(' ')[1])
        .sort(),
    ).toEqual(stored.map(({ id }) => String(id)).sort())
  })

  test('a watched connect, set or delete of 300 rows goes in batches', async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1 } })
    await db.prisma.task.createMany({ data: range(297).map(() => ({ projectId: 1 })) })
    const { prisma, heard } = listening(db.prisma)
    const all = range(300).map((id) => ({ id }))
    for (const write of [{ connect: all }, { set: all }, { delete: all }]) {
      const sent = await db.statements(() => prisma.project.update({ where: { id: 2 }, data: { tasks: write } }))
      expect(sent.length).toBeLessThan(20)
    }
    expect([heard.length, await prisma.task.count()]).toEqual([600, 0])
  })

  test('many creates in one transaction do not pile up savepoints', async ({ skip }) => {
    if (db.provider !== 'postgresql') skip('only PostgreSQL holds a lock for each')
    await seed(db.prisma)
    const [{ count }] = await withTraits(db.prisma).$transaction(
      async (tx) => {
        for (const _ of range(200)) await tx.task.create({ data: { projectId: 1 } })
        return db.query(
          "SELECT count(*) FROM pg_locks l JOIN pg_stat_activity a USING (pid) WHERE locktype = 'transactionid' AND datname = current_database()",
        )
      },
      { timeout: 50_000 },
    )
    expect(count).toBeLessThan(40)
  })
})
