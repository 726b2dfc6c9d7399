import type { Post } from '../../generated/postgresql/client/client.ts'
import { type Delivery, dispatcher, type RowEvent } from '../../src/index.ts'
import { createRelay, type OutboxOptions, outbox, type RelayOptions } from '../../src/outbox.ts'
import type { Db } from './suite.ts'

export type PostDelivery = RowEvent<Post> & Delivery

/** A client whose durable handler `sync` hears every write to a post, and relays on a clock that the test moves. */
export function durable(
  db: Pick<Db, 'prisma'>,
  handle: (event: PostDelivery) => unknown = () => {},
  options: OutboxOptions = {},
) {
  const delivered: PostDelivery[] = []
  const errors: unknown[] = []
  const clock = { time: Date.now() }
  async function sync(event: PostDelivery): Promise<void> {
    await handle(event)
    delivered.push(event)
  }
  const prisma = db.prisma.$extends(
    dispatcher({
      outbox: outbox(options),
      models: { post: (on) => [on.match({}, sync, { name: 'sync', durable: true })] },
    }),
  )
  return {
    prisma,
    delivered,
    errors,
    clock,
    titles: () => delivered.map(({ row }) => row.title),
    relay: (settings: RelayOptions = {}) =>
      createRelay(prisma, { now: () => new Date(clock.time), onError: (error) => errors.push(error), ...settings }),
    create: (...titles: string[]) => prisma.post.createMany({ data: titles.map((title) => ({ title })) }),
    retitle: (id: number, title: string) => prisma.post.update({ where: { id }, data: { title } }),
  }
}

/** A promise and the function that fulfils it. */
export function gate(): { opened: Promise<void>; open(): void } {
  let open = (): void => {}
  return { opened: new Promise<void>((resolve) => (open = resolve)), open: () => open() }
}

export const PATIENCE = { timeout: 40_000, interval: 25 }
