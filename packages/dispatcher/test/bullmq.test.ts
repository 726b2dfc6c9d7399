import { randomUUID } from 'node:crypto'
import { Queue, Worker } from 'bullmq'
import { Redis } from 'ioredis'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { processJobs, toBullMQ } from '../src/bullmq.ts'
import { dispatcher } from '../src/index.ts'
import { createRelay, outbox } from '../src/outbox.ts'
import { durable, PATIENCE } from './support/durable.ts'
import { isAvailable } from './support/redis.ts'
import { fail, suite } from './support/suite.ts'

const url = process.env.REDIS_URL ?? ''
const closers: (() => Promise<unknown>)[] = []

function openQueue(attempts = 1) {
  const connection = new Redis(url, { maxRetriesPerRequest: null })
  const options = { connection, prefix: `prisma-traits-test-${randomUUID()}` }
  const queue = new Queue('events', { ...options, defaultJobOptions: { attempts } })
  closers.push(
    () => connection.quit(),
    () => queue.close(),
    () => queue.obliterate({ force: true }),
  )
  const work = (client: object): void => {
    const worker = new Worker('events', processJobs(client), options)
    closers.push(() => worker.close())
  }
  return { queue, work }
}

describe.runIf(isAvailable(url, 'REDIS_URL'))('BullMQ', () => {
  suite('a queue', (db) => {
    afterEach(async () => {
      for (const close of closers.splice(0).reverse()) await close()
    })

    test('gets each event as a job with its id, from a relay that has no handlers, and workers run them', async () => {
      const { prisma, create, delivered } = durable(db)
      const { queue, work } = openQueue()
      await prisma.$withContext({ actor: 7n, at: new Date(5) }, () => create('a', 'b', 'c'))
      await createRelay(db.prisma.$extends(dispatcher({ outbox: outbox() })), { transport: toBullMQ(queue) }).runOnce()
      const ids = (await db.prisma.outboxEvent.findMany({ where: { state: 'done' } }))
        .map(({ eventId }) => eventId)
        .sort()
      expect((await queue.getWaiting()).map(({ name, id }) => `${name} ${id}`).sort()).toEqual(
        ids.map((id) => `sync ${id}`),
      )

      work(prisma)
      work(prisma)
      await vi.waitFor(() => expect(delivered).toHaveLength(3), PATIENCE)
      expect(delivered.map(({ id }) => id).sort()).toEqual(ids)
      expect(delivered[0]?.context).toEqual({ actor: 7n, at: new Date(5) })
    })

    test('has one job for an event that is handed over twice', async () => {
      const { create, relay } = durable(db)
      const { queue } = openQueue()
      await create('a')
      const one = relay({ transport: toBullMQ(queue) })
      await one.runOnce()
      await db.prisma.outboxEvent.updateMany({ data: { state: 'pending' } })
      expect(await one.runOnce()).toMatchObject({ delivered: 1 })
      expect(await queue.count()).toBe(1)
    })

    test('retries a handler that fails by its own rules', async () => {
      const { prisma, create, relay, delivered } = durable(db, ({ attempt }) => attempt === 1 && fail())
      const { queue, work } = openQueue(2)
      await create('a')
      await relay({ transport: toBullMQ(queue) }).runOnce()
      work(prisma)
      await vi.waitFor(() => expect(delivered).toMatchObject([{ attempt: 2 }]), PATIENCE)
    })

    test('fails a job that is foreign, or whose handler the worker lacks', async () => {
      const { create, relay } = durable(db)
      const { queue, work } = openQueue()
      await create('a')
      await relay({ transport: toBullMQ(queue) }).runOnce()
      await queue.add('foreign', { a: 1 })
      work(db.prisma.$extends(dispatcher({ outbox: outbox() })))
      const reasons = async () => (await queue.getFailed()).map(({ failedReason }) => failedReason).sort()
      await vi.waitFor(
        async () =>
          expect(await reasons()).toEqual([
            expect.stringContaining('no durable handler named sync'),
            expect.stringContaining('did not come from'),
          ]),
        PATIENCE,
      )
    })
  })
})
