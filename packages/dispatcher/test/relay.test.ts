import { setTimeout } from 'node:timers/promises'
import { hasBetterSqlite3 } from '@prisma-traits/testing/database'
import { expect, test, vi } from 'vitest'
import { dispatcher } from '../src/index.ts'
import { createRelay, outbox } from '../src/outbox.ts'
import { durable, gate, PATIENCE } from './support/durable.ts'
import { fail, suite } from './support/suite.ts'

const HOUR = 3_600_000
const NOTHING = { delivered: 0, failed: 0 }

suite('a relay', (db) => {
  const stored = () => db.prisma.outboxEvent.findMany({ orderBy: { id: 'asc' } })

  test('tries a failed event again after its backoff, with the same id', async () => {
    const ids = new Set<string>()
    const { create, relay, delivered, clock } = durable(db, ({ id, attempt }) => ids.add(id) && attempt === 1 && fail())
    await create('a')
    expect(await relay().runOnce()).toEqual({ delivered: 0, failed: 1 })
    expect(await relay().runOnce()).toEqual(NOTHING)
    clock.time += 1000
    await relay().runOnce()
    expect([delivered.map(({ attempt }) => attempt), ids.size]).toEqual([[2], 1])
  })

  test('doubles the backoff up to its most, with jitter', async () => {
    const { create, relay, clock } = durable(db, () => fail())
    await create(...'abcdefgh')
    for (const most of [1000, 2000, 3000]) {
      await relay({ maxBackoff: 3000 }).runOnce()
      const waits = (await stored()).map(({ availableAt }) => availableAt.getTime() - clock.time)
      expect(waits.filter((wait) => wait < most / 2 || wait > most)).toEqual([])
      expect(new Set(waits).size).toBeGreaterThan(1)
      clock.time += most
    }
  })

  test("holds a row's later events behind a failed one, and lets other rows pass", async () => {
    const { create, retitle, relay, titles, clock } = durable(
      db,
      ({ row, attempt }) => row.title === 'a2' && attempt === 1 && fail(),
    )
    await create('a1', 'b1')
    for (const [id, title] of [
      [1, 'a2'],
      [1, 'a3'],
      [2, 'b2'],
    ] as const)
      await retitle(id, title)
    await relay({ concurrency: 1 }).runOnce()
    expect(titles()).toEqual(['a1', 'b1', 'b2'])
    clock.time += HOUR
    await relay().runOnce()
    expect(titles().slice(3)).toEqual(['a2', 'a3'])
    expect((await stored()).map(({ attempts }) => attempts)).toEqual([1, 1, 2, 1, 1])
  })

  test("one handler's failure does not hold up another's events", async () => {
    const { prisma, create, retitle, relay } = durable(db, () => fail())
    const other = vi.fn()
    prisma.$listen({ all: (on) => [on.saved(other, { name: 'other', durable: true })] })
    await create('a')
    await retitle(1, 'b')
    await relay().runOnce()
    expect(other).toHaveBeenCalledTimes(2)
  })

  test('lists a dead event, without passwords, and keeps its row waiting until it is retried', async () => {
    let isBroken = true
    const { create, retitle, relay, titles, clock } = durable(
      db,
      () => isBroken && fail('no\0 redis://app:hunter2@cache/1'),
    )
    await create('a')
    await retitle(1, 'b')
    const onError = vi.fn()
    const one = relay({ maxAttempts: 2, onError })
    for (let round = 0; round < 3; round++, clock.time += HOUR) await one.runOnce()
    expect(onError.mock.calls.map(([, failure]) => failure.isDead)).toEqual([false, true])
    expect(await one.counts()).toEqual({ pending: 1, done: 0, dead: 1 })
    const letters = await one.deadLetters()
    expect(letters).toMatchObject([
      { handler: 'sync', attempts: 2, error: 'Error: no redis://app:***@cache/1', event: { row: { title: 'a' } } },
    ])

    isBroken = false
    expect(await one.retry(letters.map(({ id }) => id))).toBe(1)
    await one.runOnce()
    expect(titles()).toEqual(['a', 'b'])
  })

  test('pages through dead events, and discarding one lets its row go on', async () => {
    const { create, retitle, relay, titles } = durable(db, ({ action }) => action === 'created' && fail())
    await create('a', 'b', 'c')
    await retitle(2, 'later')
    const one = relay({ maxAttempts: 1 })
    await one.runOnce()
    const page = await one.deadLetters({ limit: 1, after: 1n })
    expect(page).toMatchObject([{ sequence: 2n }])
    expect(await one.discard(page.map(({ id }) => id))).toBe(1)
    await one.runOnce()
    expect(titles()).toEqual(['later'])
    expect(await one.discard('all')).toBe(2)
    expect(await one.counts()).toEqual({ pending: 0, done: 1, dead: 0 })
  })

  test('an event of a later format fails, and is kept', async () => {
    const { create, relay, errors } = durable(db)
    await create('a')
    await db.prisma.outboxEvent.updateMany({ data: { payload: '{"version":2}' } })
    await relay({ maxAttempts: 1 }).runOnce()
    expect(errors).toMatchObject([{ code: 'OUTBOX_EVENT_UNREADABLE' }])
    expect(await relay().deadLetters()).toMatchObject([{ event: undefined }])
  })

  test('leaves the events of a handler that it lacks to a relay that has it', async () => {
    const { create, relay } = durable(db)
    await create('a')
    const older = db.prisma.$extends(
      dispatcher({ outbox: outbox(), all: (on) => [on.created(vi.fn(), { name: 'other', durable: true })] }),
    )
    expect(await createRelay(older).runOnce()).toEqual(NOTHING)
    expect(await relay().runOnce()).toMatchObject({ delivered: 1 })
  })

  test('keeps a leased event from others until the lease ends, and then cannot undo their work', async () => {
    const [begun, stuck] = [gate(), gate()]
    const { create, relay, delivered, clock } = durable(db, async ({ attempt }) => {
      begun.open()
      if (attempt === 1) await stuck.opened.then(() => fail())
    })
    await create('a')
    const slow = relay({ lease: HOUR }).runOnce()
    await begun.opened
    expect(await relay().runOnce()).toEqual(NOTHING)
    clock.time += HOUR
    expect(await relay().runOnce()).toMatchObject({ delivered: 1 })
    stuck.open()
    await slow
    expect(await stored()).toMatchObject([{ state: 'done', attempts: 2, lastError: null }])
    expect(delivered).toHaveLength(1)
  })

  test('begins no event after its lease has ended', async () => {
    const { create, retitle, relay, titles, clock } = durable(db, () => (clock.time += HOUR))
    await create('a')
    await retitle(1, 'b')
    const claims = await db.statements(() => relay({ lease: HOUR }).runOnce())
    expect(titles()).toEqual(['a', 'b'])
    expect(claims.filter((sql) => sql.includes(' AS id FROM '))).toHaveLength(3)
  })

  test('renews its lease while a handler runs', async () => {
    const [begun, stuck] = [gate(), gate()]
    const { create, relay, clock } = durable(db, () => Promise.all([begun.open(), stuck.opened]))
    await create('a')
    const running = relay({ lease: 300 }).runOnce()
    await begun.opened
    clock.time += 200
    await vi.waitFor(
      async () => expect(await stored()).toMatchObject([{ availableAt: new Date(clock.time + 300) }]),
      PATIENCE,
    )
    stuck.open()
    await running
  })

  test('takes an event that relays died on by itself, and gives it up after its last attempt', async () => {
    const { create, relay, titles, errors } = durable(db)
    await create('neighbour', 'deadly')
    await db.prisma.outboxEvent.update({ where: { id: 2 }, data: { lease: 'gone', attempts: 3 } })
    const onError = async (error: unknown) =>
      errors.push(error, await db.prisma.outboxEvent.findFirst({ where: { id: 1 } }))
    await relay({ maxAttempts: 3, onError }).runOnce()
    expect(titles()).toEqual(['neighbour'])
    expect(errors).toMatchObject([{ code: 'DELIVERY_ABANDONED' }, { attempts: 0 }])
    expect(await stored()).toMatchObject([{ state: 'done' }, { state: 'dead', attempts: 3 }])
  })

  test('counts a handler that never ends as failed', async () => {
    const { create, relay, errors } = durable(db, () => gate().opened)
    await create('a')
    expect(await relay({ timeout: 10 }).runOnce()).toEqual({ delivered: 0, failed: 1 })
    expect(errors).toMatchObject([{ code: 'DELIVERY_TIMED_OUT' }])
  })

  test('runs no more handlers at once than its concurrency, and runOnce keeps to its limit', async () => {
    let [active, most] = [0, 0]
    const { create, relay } = durable(db, async () => {
      most = Math.max(most, ++active)
      await setTimeout(5)
      active--
    })
    await create(...'abcdefgh')
    expect(await relay({ concurrency: 2, batchSize: 3 }).runOnce({ limit: 5 })).toEqual({ delivered: 5, failed: 0 })
    expect(most).toBe(2)
  })

  test('cleans up delivered events once they are old, and no others', async () => {
    const { create, relay, clock } = durable(db, ({ row }) => row.title === 'dead' && fail())
    await create('done', 'dead')
    const one = relay({ keepDone: HOUR, maxAttempts: 1 })
    await one.runOnce()
    await create('pending')
    expect(await one.cleanUp()).toBe(0)
    clock.time += HOUR
    expect(await one.cleanUp()).toBe(1)
    expect(await one.counts()).toEqual({ pending: 1, done: 0, dead: 1 })
    await relay({ keepDone: 0 }).runOnce()
    expect(await one.counts()).toEqual({ pending: 0, done: 0, dead: 1 })
  })

  test("once started, wakes at a commit in the app's process", async () => {
    const { create, relay, titles, errors } = durable(db)
    const one = relay({ pollInterval: HOUR })
    one.start()
    for (const title of ['a', 'b', 'c']) {
      await create(title)
      await vi.waitFor(() => expect(titles()).toContain(title), PATIENCE)
    }
    await one.stop()
    expect(errors).toEqual([])
  })

  test('outlives a database error, and polls for the events of other writers', async () => {
    const { relay, titles, errors } = durable(db)
    await db.execute('ALTER TABLE "outbox_events" RENAME TO "away"')
    const one = relay({ pollInterval: 50 })
    one.start()
    await vi.waitFor(() => expect(errors).not.toEqual([]), PATIENCE)
    const restore = `ALTER TABLE away RENAME TO outbox_events`
    await db.prisma.$executeRawUnsafe(restore)
    await durable(db).create('a')
    await vi.waitFor(() => expect(titles()).toEqual(['a']), PATIENCE)
    await one.stop()
  })

  test('stops after the running handler, and hands back the rest with their attempts unspent', async () => {
    const [begun, stuck] = [gate(), gate()]
    const { create, relay, titles } = durable(db, () => Promise.all([begun.open(), stuck.opened]))
    await create('a', 'b')
    const one = relay({ concurrency: 1 })
    one.start()
    await begun.opened
    const stopped = one.stop()
    stuck.open()
    await stopped
    expect(await stored()).toMatchObject([{ state: 'done' }, { state: 'pending', attempts: 0, lease: null }])
    await one.runOnce()
    expect(titles()).toEqual(['a', 'b'])
  })

  test.runIf(db.provider === 'sqlite' && hasBetterSqlite3)(
    'sees nothing of an open transaction on the one connection of better-sqlite3',
    async () => {
      const { prisma, create, relay, titles } = durable({ prisma: db.connect({ adapter: 'better-sqlite3' }) })
      await create('kept')
      let running: Promise<unknown> | undefined
      const undone = prisma.$transaction(async (tx) => {
        await tx.post.create({ data: { title: 'undone' } })
        running = relay().runOnce()
        await setTimeout(50)
        fail()
      })
      await expect(undone).rejects.toThrow('refused')
      await running
      expect([titles(), await relay().counts()]).toEqual([['kept'], { pending: 0, done: 1, dead: 0 }])
    },
  )

  test.skipIf(db.provider === 'sqlite')('skips the events that another relay has locked', async () => {
    const { create, relay, titles } = durable(db)
    await create('locked', 'free')
    await db.connect().$transaction(
      async (tx) => {
        await tx.$queryRawUnsafe('SELECT 1 FROM outbox_events WHERE seq = 1 FOR UPDATE')
        await relay().runOnce()
      },
      { timeout: PATIENCE.timeout },
    )
    expect(titles()).toEqual(['free'])
  })

  test("several relays beside several writers deliver each event once, in each row's order", async () => {
    const { prisma, create, relay, delivered, errors } = durable(db, ({ sequence }) =>
      setTimeout(Number(sequence % 3n)),
    )
    await create(...'abcd')
    const relays = [1, 2, 3].map(() => relay({ batchSize: 3, pollInterval: 20 }))
    for (const one of relays) one.start()
    await Promise.all(
      [0, 1, 2].map(async (writer) => {
        for (let n = 0; n < 20; n++)
          await prisma.post.update({ where: { id: ((n + writer) % 4) + 1 }, data: { views: { increment: 1 } } })
      }),
    )
    await vi.waitFor(() => expect(delivered.length).toBeGreaterThanOrEqual(64), PATIENCE)
    await Promise.all(relays.map((one) => one.stop()))
    for (const id of [1, 2, 3, 4]) {
      expect(delivered.filter(({ row }) => row.id === id).map(({ row }) => row.views)).toEqual(
        Array.from({ length: 16 }, (_, n) => n),
      )
    }
    expect(errors).toEqual([])
  })
})
