import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { failureOf, listening, onEachDatabase, range, seed, withTraits } from './support.ts'

const passing = { query: { $allOperations: ({ args, query }) => query(args) } }

onEachDatabase('batches and merged reads', (db) => {
  const places = {
    'at once': (_, reads) => Promise.all(reads(_)),
    'in a batch': (prisma, reads) => prisma.$transaction(reads(prisma)),
    'in a transaction': (prisma, reads) => prisma.$transaction((tx) => Promise.all(reads(tx))),
    'in a batch in a transaction': (prisma, reads) => prisma.$transaction((tx) => tx.$transaction(reads(tx))),
    'behind a query hook': (prisma, reads) => Promise.all(reads(prisma.$extends(passing))),
  }
  const kinds = {
    'a time for a marker': (prisma, id) => prisma.label.findUnique({ where: { id }, select: { name: true } }),
    'an optional flag': (prisma, id) => prisma.flag.findUnique({ where: { id } }),
    'no marker': (prisma, id) => prisma.member.findUnique({ where: { projectId_name: { projectId: id, name: 'a' } } }),
  }
  const selects = (sent) => sent.filter((sql) => sql.startsWith('SELECT'))

  for (const [kind, read] of Object.entries(kinds)) {
    test.each(Object.entries(places))(`fifty findUnique of a model with ${kind} are one read %s`, async (_, place) => {
      const rows = [null, new Date()].map((deletedAt, index) => ({ id: index + 1, deletedAt }))
      await db.prisma.label.createMany({ data: rows.map((row) => ({ ...row, name: `l${row.id}` })) })
      await db.prisma.flag.createMany({ data: [{ id: 1 }, { id: 2, isDeleted: true }] })
      await db.prisma.org.create({
        data: { projects: { create: rows.map((row) => ({ ...row, members: { create: { name: 'a' } } })) } },
      })
      let found = []
      const sent = await db.statements(async () => {
        found = await place(withTraits(db.prisma), (client) => range(50).map((id) => read(client, id)))
      })
      expect(selects(sent)).toHaveLength(1)
      expect(found).toEqual([await read(db.prisma, 1), ...range(49).map(() => null)])
    })
  }

  test('five thousand take as few statements as on plain Prisma', async () => {
    await db.prisma.label.createMany({ data: range(5000).map((id) => ({ id, name: `l${id}` })) })
    const read = ({ label }) => Promise.all(range(5000).map((id) => label.findUnique({ where: { id } })))
    expect(await read(withTraits(db.prisma))).toEqual(await read(db.prisma))
    expect(await db.statements(() => read(withTraits(db.prisma)))).toHaveLength(
      (await db.statements(() => read(db.prisma))).length,
    )
  })

  test('merged reads keep fluent calls, computed fields, errors and rows of their own', async () => {
    await seed(db.prisma)
    const computed = { result: { task: { code: { needs: { id: true }, compute: ({ id }) => `T${id}` } } } }
    const reads = ({ task, project }) =>
      [
        ...[1, 7].map((id) => project.findUnique({ where: { id } }).tasks({ select: { id: true } })),
        ...[1, 2].map((id) => task.findUnique({ where: { id }, select: { code: true } }).then(JSON.stringify)),
        ...[1, 7].map((id) => task.findUniqueOrThrow({ where: { id }, omit: { id: true, code: true } })),
      ].map((read) => read.catch(({ code }) => code))
    const prisma = withTraits(db.prisma).$extends(computed)
    expect(await Promise.all(reads(prisma))).toEqual(await Promise.all(reads(db.prisma.$extends(computed))))
    const [first, second] = await Promise.all(
      [1, 1].map((id) => withTraits(db.prisma).task.findUnique({ where: { id } })),
    )
    expect(first).toEqual(second)
    expect(first.createdAt).not.toBe(second.createdAt)
  })

  test("a batch in which no item needs steps is Prisma's own, errors included", async () => {
    await seed(db.prisma)
    const run = (prisma) =>
      prisma.$transaction([
        prisma.label.create({ data: { name: 'a' } }),
        prisma.task.deleteMany({ where: { id: 1 } }),
        prisma.$queryRaw`SELECT 1`,
        prisma.label.create({ data: { name: 'a' } }),
      ])
    const [ours, plain] = [
      await run(withTraits(db.prisma)).catch((error) => error),
      await run(db.prisma).catch((error) => error),
    ]
    expect([ours.code, ours.batchRequestIdx]).toEqual([plain.code, plain.batchRequestIdx])
    const seen = []
    const spy = { query: { $__internalBatch: ({ args, query }) => seen.push(args.queries.length) && query(args) } }
    const prisma = withTraits(db.prisma).$extends(spy)
    await prisma.$transaction([
      prisma.label.create({ data: { name: 'b' } }),
      prisma.task.deleteMany(),
      prisma.task.count(),
    ])
    expect(seen).toEqual([3])
  })

  test('a hook that gives each query a batch of its own works inside a batch, on one connection', async () => {
    const traits = withTraits(db.connect({ poolSize: 1 }))
    const wrap = async ({ args, query }) => (await traits.$transaction([traits.$queryRaw`SELECT 1`, query(args)]))[1]
    const prisma = traits.$extends({ query: { $allModels: { $allOperations: wrap } } })
    await seed(db.prisma)
    expect(
      await prisma.$transaction([prisma.task.create({ data: { projectId: 1 } }), prisma.org.count()]),
    ).toMatchObject([{ id: 4 }, 1])
  })

  test('in a batch of a client without traits, a write is one statement or is refused', async () => {
    await seed(db.prisma)
    const { label, task } = withTraits(db.prisma)
    await db.prisma.$transaction([label.upsert({ where: { name: 'a' }, create: { name: 'a' }, update: { uses: 1 } })])
    await expect(db.prisma.$transaction([task.delete({ where: { id: 1 } })])).rejects.toMatchObject({
      code: 'FOREIGN_TRANSACTION',
    })
    expect([await label.count(), await task.count()]).toEqual([1, 3])
  })

  test('a batch runs in order where a hook is slow, answers by itself, or lets one query through at a time', async () => {
    await seed(db.prisma)
    let last = Promise.resolve()
    const hooks = [
      ({ args, query, operation }) => setTimeout(operation === 'create' ? 30 : 0).then(() => query(args)),
      ({ args, query, model }) => (model === 'Org' ? Promise.resolve(1) : query(args)),
      ({ args, query }) => (last = last.then(() => query(args))),
    ]
    for (const [index, hook] of hooks.entries()) {
      const prisma = withTraits(db.prisma).$extends({ query: { $allOperations: hook } })
      const batch = [prisma.task.create({ data: { projectId: 1 } }), prisma.org.count(), prisma.task.count()]
      expect(await prisma.$transaction(batch, { maxWait: 1000 })).toMatchObject([{}, 1, 4 + index])
    }
  })

  test('a hook that swallows a failure never lets handlers hear of rows that are not there', async () => {
    await db.prisma.label.create({ data: { name: 'a' } })
    const heard = []
    const prisma = withTraits(db.prisma, {
      models: { org: (on) => [on.created(({ row }) => heard.push(row.id))] },
    }).$extends({
      query: { label: { create: ({ args, query }) => query(args).catch(() => null) } },
    })
    await failureOf(
      prisma.$transaction([prisma.org.create({ data: {} }), prisma.label.create({ data: { name: 'a' } })]),
    )
    expect(heard).toHaveLength(await db.prisma.org.count())
  })

  test('a transition in a batch is judged by what the items before it have written', async () => {
    await seed(db.prisma)
    const { prisma } = listening(db.prisma)
    for (const client of [prisma, withTraits(db.prisma)]) {
      const move = () => client.project.transition({ where: { id: 1 }, to: 'DONE' })
      await expect(client.$transaction([move(), move()])).rejects.toMatchObject({
        code: 'ILLEGAL_TRANSITION',
        meta: { from: 'DONE' },
      })
    }
    expect(await db.prisma.project.findFirst()).toMatchObject({ stage: 'OPEN' })
  })
})
