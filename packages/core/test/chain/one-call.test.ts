// Writes that stay one Prisma call must hold in every race, and say why where they do not.
import { expect, test } from 'vitest'
import { failureOf, LONG, onEachDatabase, range, seed, withTraits } from './support.ts'

const one = { where: { id: 1 } }
const codesOf = async (promises) => (await Promise.all(promises.map(failureOf))).map(({ code }) => code ?? 'ok').sort()

const WAITING = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
const someoneWaits = (db) => expect.poll(() => db.query(WAITING), { timeout: 30_000 }).toHaveLength(1)

function suite(db) {
  test.for([
    ['label', { name: 'a' }, { name: 'a' }, 'uses'],
    ['flag', { id: 1 }, { id: 1 }, 'uses'],
    ['member', { projectId_name: { projectId: 1, name: 'a' } }, { projectId: 1, name: 'a' }, 'visits'],
    ['task', { id: 9 }, { id: 9, projectId: 1 }, 'minutes'],
  ])('five upserts of one new %s all succeed', async ([model, where, create, counter], { skip }) => {
    const isNative = db.provider !== 'mysql' && db.schema.relationMode === 'foreignKeys'
    if (!isNative && ['label', 'flag'].includes(model)) skip("Prisma's own upsert is a read and a write here")
    await seed(db.prisma)
    const prisma = withTraits(db.prisma)
    await Promise.all(range(5).map(() => prisma.org.count()))
    const upsert = (client) => client[model].upsert({ where, create, update: { [counter]: { increment: 1 } } })
    await Promise.all(range(5).map((n) => (n % 2 ? upsert(prisma) : prisma.$transaction(upsert, LONG))))
    expect((await prisma[model].findUnique({ where }))[counter]).toBe(4)
  })

  test('an upsert leaves a deleted row alone, and says that it holds the key', async () => {
    const { label } = withTraits(db.prisma)
    await label.create({ data: { name: 'a' } })
    await label.delete(one)
    await expect(
      label.upsert({ where: { name: 'a' }, create: { name: 'a' }, update: { uses: 5 } }),
    ).rejects.toMatchObject({ code: 'P2002', meta: { softDeleted: true } })
    expect(await db.prisma.label.findMany()).toMatchObject([{ uses: 0 }])
  })

  test('an upsert checks the parent of the branch that ran, and no other', async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1, deletedAt: new Date() } })
    const upsert = (id) =>
      withTraits(db.prisma).task.upsert({
        where: { id },
        create: { id, projectId: 2 },
        update: { minutes: { increment: 1 } },
      })
    expect(await upsert(1)).toMatchObject({ minutes: 1, projectId: 1 })
    await expect(upsert(9)).rejects.toMatchObject({ code: 'P2003' })
    expect(await db.prisma.task.count()).toBe(3)
  })

  test('a deleted row can be moved under a deleted parent, whatever the call selects', async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1, deletedAt: new Date() } })
    const { task } = withTraits(db.prisma)
    await task.delete(one)
    for (const selection of [{ select: { id: true } }, {}])
      expect(await task.withDeleted().update({ ...one, data: { projectId: 2 }, ...selection })).toMatchObject({ id: 1 })
  })

  test('of ten transitions, and of ten deletes, one wins', async () => {
    await seed(db.prisma)
    const { project, task } = withTraits(db.prisma)
    const losers = (code) => [...range(9).map(() => code), 'ok']
    expect(await codesOf(range(10).map(() => project.transition({ ...one, to: 'DONE' })))).toEqual(
      losers('ILLEGAL_TRANSITION'),
    )
    expect(await codesOf(range(10).map(() => task.delete(one)))).toEqual(losers('P2025'))
  })

  test('a transition keeps a first stamp, and returns what it selects', async () => {
    await seed(db.prisma)
    const { project } = withTraits(db.prisma, {}, { stamps: { DONE: { field: 'doneAt', when: 'first' } } })
    const { doneAt } = await project.transition({ ...one, to: 'DONE' })
    expect(
      await project.transition({ ...one, to: 'OPEN', select: { stage: true, _count: { select: { tasks: true } } } }),
    ).toEqual({ stage: 'OPEN', _count: { tasks: 3 } })
    expect([doneAt, (await project.transition({ ...one, to: 'DONE' })).doneAt]).toEqual([expect.any(Date), doneAt])
  })

  test.each([{}, { select: { updatedAt: true } }, { select: { name: true } }, { omit: { deletedAt: true, id: true } }])(
    'delete with %j returns the row as it was',
    async (selection) => {
      await seed(db.prisma)
      await db.prisma.task.updateMany({ data: { updatedAt: new Date(0) } })
      const before = await db.prisma.task.findUnique({ ...one, ...selection })
      expect(await withTraits(db.prisma).task.delete({ ...one, ...selection })).toEqual(before)
      expect(await db.prisma.task.count({ where: { deletedAt: { not: null }, updatedAt: { gt: new Date(0) } } })).toBe(
        1,
      )
    },
  )

  test("a refused create leaves nothing in the caller's transaction, which goes on", async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1, deletedAt: new Date() } })
    const codes = await withTraits(db.prisma).$transaction(({ task }) =>
      codesOf([{ projectId: 2 }, { id: 1, projectId: 1 }, { projectId: 1 }].map((data) => task.create({ data }))),
    )
    expect([codes, await db.prisma.task.count()]).toEqual([['P2002', 'P2003', 'ok'], 4])
  })

  test.for(['create', 'restore'])(
    'a %s that waits for the cascade of a delete then sees it',
    async (operation, { skip }) => {
      if (db.provider !== 'postgresql') skip('only there can a lock give the row as it was before the wait')
      await seed(db.prisma)
      const prisma = withTraits(db.prisma)
      await prisma.task.delete(one)
      const { writing } = await prisma.$transaction(async (tx) => {
        await tx.org.delete(one)
        const started = failureOf(prisma.task[operation](operation === 'create' ? { data: { projectId: 1 } } : one))
        await someoneWaits(db)
        return { writing: started }
      }, LONG)
      expect([(await writing).code, await prisma.task.count()]).toEqual([
        operation === 'create' ? 'P2003' : 'PARENT_DELETED',
        0,
      ])
    },
  )

  test('no child outlives a race with the delete of its parent', async () => {
    const prisma = withTraits(db.prisma)
    for (const id of range(10)) {
      await db.prisma.org.create({ data: { id, projects: { create: { id } } } })
      const writes = [
        () => prisma.task.create({ data: { projectId: id } }),
        () => prisma.task.create({ data: { project: { connect: { id } } } }),
        () =>
          prisma.task.upsert({
            where: { id: id * 1000 },
            create: { id: id * 1000, projectId: id },
            update: { name: 'a' },
          }),
        () => prisma.$transaction((tx) => tx.org.count().then(() => tx.task.create({ data: { projectId: id } })), LONG),
      ]
      const codes = await codesOf(
        writes.toSpliced(id % 5, 0, () => prisma.org.delete({ where: { id } })).map((write) => write()),
      )
      expect(codes.filter((code) => !['ok', 'P2003', 'P2025', 'P2034'].includes(code))).toEqual([])
      expect([await prisma.project.count(), await prisma.task.count()]).toEqual([0, 0])
    }
  })
}

onEachDatabase('one call', (db) => {
  suite(db)

  test('an upsert works where the index behind its key is partial', async ({ skip, onTestFinished }) => {
    if (db.provider === 'mysql') skip('MySQL has no partial index')
    const index = (where) =>
      db.execute(`DROP INDEX "Label_name_key"; CREATE UNIQUE INDEX "Label_name_key" ON "Label" (name) ${where}`)
    await index('WHERE "deletedAt" IS NULL')
    onTestFinished(() => db.reset().then(() => index('')))
    await db.prisma.label.create({ data: { name: 'a', deletedAt: new Date() } })
    const upsert = ({ label }) => label.upsert({ where: { name: 'a' }, create: { name: 'a' }, update: { uses: 1 } })
    const prisma = withTraits(db.connect())
    expect([await prisma.$transaction(upsert), await upsert(prisma)]).toMatchObject([
      { id: 2, uses: 0 },
      { id: 2, uses: 1 },
    ])
  })

  test('a create waits for the delete of its parent where the database lacks the key that the schema names', async ({
    skip,
    onTestFinished,
  }) => {
    if (db.provider !== 'postgresql') skip('only there is the lock left to the foreign key')
    await seed(db.prisma)
    const alter = (how) => db.execute(`ALTER TABLE "Task" ALTER CONSTRAINT "Task_projectId_fkey" ${how}`)
    await alter('DEFERRABLE INITIALLY DEFERRED')
    onTestFinished(() => alter('NOT DEFERRABLE'))
    const prisma = withTraits(db.connect())
    const { creating } = await prisma.$transaction(async (tx) => {
      await tx.project.delete(one)
      const started = failureOf(prisma.task.create({ data: { projectId: 1 } }))
      await someoneWaits(db)
      return { creating: started }
    }, LONG)
    expect(await creating).toMatchObject({ code: 'P2003' })
  })
})

onEachDatabase(
  'one call, with emulated foreign keys',
  (db) => {
    suite(db)

    test('a row with no marker is shown where its parent is missing, and hidden where that is deleted', async () => {
      await seed(db.prisma)
      await db.prisma.member.createMany({ data: [1, 7].map((projectId) => ({ projectId, name: 'a' })) })
      const prisma = withTraits(db.prisma)
      await prisma.project.delete(one)
      expect(await prisma.member.findMany()).toMatchObject([{ projectId: 7 }])
    })

    test('workers that each add a child and then update its parent do not deadlock', async () => {
      await seed(db.prisma)
      const prisma = withTraits(db.prisma)
      const add = async (tx) => {
        await tx.task.create({ data: { projectId: 1 } })
        await tx.project.update({ ...one, data: { name: 'busy' } })
      }
      await Promise.all(
        range(4).map(async () => {
          for (const _ of range(10)) await prisma.$transaction(add, LONG)
        }),
      )
      expect(await prisma.task.count()).toBe(43)
    })

    test('a transaction whose snapshot hides the delete of the parent does not commit its child', async ({ skip }) => {
      if (db.provider === 'sqlite') skip('SQLite has one writer')
      await seed(db.prisma)
      const prisma = withTraits(db.prisma)
      const run = prisma.$transaction(async (tx) => {
        await tx.project.findMany()
        await prisma.project.delete(one)
        await tx.task.create({ data: { projectId: 1 } })
      }, LONG)
      await expect(run).rejects.toMatchObject({ code: 'P2003' })
      expect(await db.prisma.task.count()).toBe(3)
    })

    test.each([
      ['delete', one],
      ['update', { ...one, data: { deletedAt: new Date() } }],
    ])('a transaction can add a child and then mark its parent by %s', async (operation, args) => {
      await seed(db.prisma)
      await withTraits(db.prisma).$transaction(async (tx) => {
        await tx.task.create({ data: { projectId: 1 } })
        await tx.project[operation](args)
      })
      expect(await db.prisma.task.count()).toBe(4)
    })
  },
  'emulated',
)
