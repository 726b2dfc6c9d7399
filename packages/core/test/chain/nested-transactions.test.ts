import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { hasSavepoints, signal } from '../support/databases.ts'
import { failureOf, listening, onEachDatabase, withTraits } from './support.ts'

const create = (tx, name) => tx.label.create({ data: { name }, select: { name: true } })
const outcome = (promise) =>
  promise.then(
    (value) => value,
    ({ code, message }) => code ?? message,
  )

// Each gives what its callers saw.
const PROGRAMS = {
  async 'the parent throws while its child waits'(prisma) {
    const [entered, ended] = [signal(), signal()]
    let child = null
    const parent = prisma.$transaction(async (tx) => {
      child = outcome(
        tx.$transaction((inner) =>
          Promise.resolve(entered.send())
            .then(() => ended.sent)
            .then(() => create(inner, 'child')),
        ),
      )
      await entered.sent
      throw new Error('parent')
    })
    return [await outcome(parent), ended.send(), await child]
  },
  async 'nobody awaits the child'(prisma) {
    let child = null
    const parent = prisma.$transaction(async (tx) => {
      await create(tx, 'parent')
      child = outcome(tx.$transaction((inner) => setTimeout(50).then(() => create(inner, 'child'))))
    })
    return [await outcome(parent), await child]
  },
  'the child awaits a query that was started on the outer tx': (prisma) =>
    outcome(
      prisma.$transaction(async (tx) => {
        const entered = signal()
        const loading = entered.sent.then(() => create(tx, 'loaded'))
        return tx.$transaction(() => Promise.resolve(entered.send()).then(() => loading))
      }),
    ),
  'a write on the outer tx goes with the child that is open': (prisma) =>
    prisma.$transaction(async (tx) => {
      await outcome(tx.$transaction(() => create(tx, 'undone').then(() => Promise.reject(new Error('child')))))
      return create(tx, 'kept')
    }),
  'two children run at once': (prisma) =>
    prisma.$transaction((tx) =>
      Promise.all(['a', 'b'].map((name) => outcome(tx.$transaction((inner) => create(inner, name))))),
    ),
  'a child ends before its own child': (prisma) =>
    outcome(
      prisma.$transaction(async (tx) => {
        await create(tx, 'parent')
        const [entered, ended] = [signal(), signal()]
        await outcome(
          tx.$transaction(async (inner) => {
            void outcome(inner.$transaction(() => Promise.resolve(entered.send()).then(() => ended.sent)))
            await entered.sent
          }),
        )
        ended.send()
      }),
    ),
}

onEachDatabase('nested transactions', (db) => {
  const names = async () => (await db.prisma.label.findMany({ orderBy: { name: 'asc' } })).map(({ name }) => name)

  test.for(Object.entries(PROGRAMS))("follow Prisma's rules where %s", async ([, program], { skip }) => {
    if (!(await hasSavepoints(db.prisma))) skip('this Prisma has none')
    const wanted = [await program(db.prisma), await names()]
    const { prisma, heard } = listening(db.prisma)
    for (const client of [withTraits(db.prisma), prisma]) {
      await db.reset()
      expect([await program(client), await names()]).toEqual(wanted)
    }
    expect(heard).toHaveLength(wanted[1].length)
  })

  test('a handler that waits for a call which waits for it fails at the time-out', async () => {
    const handling = signal()
    let loading = null
    const prisma = withTraits(db.prisma, {
      models: {
        label: (on) => [on.created(() => Promise.resolve(handling.send()).then(() => loading), { phase: 'before' })],
      },
    })
    const run = (tx) => {
      loading = handling.sent.then(() => tx.org.count())
      loading.catch(() => {})
      return create(tx, 'a')
    }
    expect(await failureOf(prisma.$transaction(run, { timeout: 300 }))).toMatchObject({ code: 'P2028' })
    expect(await names()).toEqual([])
  })

  test('a handler that never ends fails its call at the time-out, and the next call works', async () => {
    const handlers = {
      models: { label: (on) => [on.created(() => new Promise(() => {}), { phase: 'before' })] },
      transaction: { timeout: 1000 },
    }
    const prisma = withTraits(db.prisma, handlers)
    expect(await failureOf(create(prisma, 'a'))).toMatchObject({ code: 'P2028' })
    expect(await failureOf(prisma.$transaction([create(prisma, 'a')], { timeout: 300 }))).toMatchObject({
      code: 'P2028',
    })
    expect(await prisma.org.create({ data: {} })).toMatchObject({ id: 1 })
  })

  test("a handler's nested transaction that nobody awaits fails the write", async ({ skip }) => {
    if (!(await hasSavepoints(db.prisma))) skip('this Prisma has none')
    const forget = ({ tx }) =>
      void outcome(tx.$transaction((inner) => create(inner, 'child').then(() => setTimeout(100))))
    const prisma = withTraits(db.prisma, { models: { org: (on) => [on.created(forget, { phase: 'after' })] } })
    const write = (client) => client.org.create({ data: {} })
    for (const run of [() => write(prisma), () => prisma.$transaction((tx) => outcome(write(tx)))])
      await expect(run()).rejects.toThrow(/nested transaction is still active/)
    expect([await db.prisma.org.count(), await names()]).toEqual([0, []])
  })

  test("a savepoint of the caller's own SQL outlives ours", async () => {
    const { prisma } = listening(db.prisma)
    await prisma.$transaction(
      async (tx) => {
        await create(tx, 'kept')
        await tx.$executeRawUnsafe('SAVEPOINT mine')
        for (let count = 0; count < 40; count++) await create(tx, `undone ${count}`)
        await tx.$executeRawUnsafe('ROLLBACK TO SAVEPOINT mine')
        await create(tx, 'later')
      },
      { timeout: 50_000 },
    )
    expect(await names()).toEqual(['kept', 'later'])
  })
})
