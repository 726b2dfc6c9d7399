import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { dispatcher } from '@prisma-traits/dispatcher'
import { outbox } from '@prisma-traits/dispatcher/outbox'
import { expectCount, median, timed } from '../measure.ts'
import { type Db, seedPosts } from './support.ts'

const EVENTS = 3000
const ROUNDS = 3

async function answer(child: ChildProcess): Promise<number> {
  const done = new AbortController()
  const died = once(child, 'exit', done).then(() => Promise.reject(new Error('A relay process ended.')))
  const [count] = await Promise.race([once(child, 'message'), died]).finally(() => done.abort())
  return count
}

export async function relays(db: Db): Promise<Record<string, string>> {
  const prisma = db.prisma.$extends(
    dispatcher({ outbox: outbox(), all: (on) => [on.saved(() => {}, { name: 'sync', durable: true })] }),
  )
  await seedPosts(prisma as unknown as Db['prisma'], EVENTS)
  // SQLite has one writer at a time, and so one relay.
  const sizes = db.provider === 'sqlite' ? [1] : [1, 2]
  const children = sizes.map(() => fork(new URL('relay-process.ts', import.meta.url), [db.provider, db.url]))

  async function eventsPerSecond(size: number, wait: number): Promise<number> {
    await db.prisma.outboxEvent.updateMany({ data: { state: 'pending', attempts: 0 } })
    let delivered = 0
    const drain = async (child: ChildProcess): Promise<void> => {
      child.send(wait)
      const count = await answer(child)
      delivered += count
    }
    const time = await timed(() => Promise.all(children.slice(0, size).map(drain)))
    expectCount('deliveries', delivered, EVENTS)
    return (EVENTS / time) * 1000
  }

  async function measure(wait: number, counts = sizes): Promise<string> {
    const rates = counts.map((): number[] => [])
    for (let round = 0; round < ROUNDS; round++)
      for (const size of counts) rates[size - 1]?.push(await eventsPerSecond(size, wait))
    return rates.map((some) => Math.round(median(some))).join(', ')
  }

  try {
    await Promise.all(children.map(answer))
    await eventsPerSecond(sizes.length, 0)
    const figures = {
      'events/s with 1, 2 relays: empty handler': await measure(0),
      'events/s with 1, 2 relays: handler waits 5 ms': await measure(5),
    }
    await db.prisma.outboxEvent.updateMany({ data: { stream: 'one row' } })
    return { ...figures, 'events/s with 1 relay: all of one row': await measure(0, [1]) }
  } finally {
    for (const child of children) child.kill()
  }
}
