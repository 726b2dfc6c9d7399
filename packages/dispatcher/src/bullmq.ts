// BullMQ is named by shape only, so that this loads, and type-checks, with whichever version the app has.
import { TraitError } from '@prisma-traits/core'
import { runtimeOf } from './outbox/connection.ts'
import type { OutboxMessage } from './outbox/relay-options.ts'
import { runMessage } from './outbox/run-message.ts'

interface Queue {
  add(name: string, data: OutboxMessage, options: { jobId: string }): Promise<unknown>
}

interface Job {
  readonly data: unknown
  readonly attemptsMade: number
}

/** Makes the option `transport` of `createRelay()`. A job is named after its handler, and has the event's id. */
export function toBullMQ(queue: Queue): (message: OutboxMessage) => Promise<unknown> {
  if (typeof queue?.add !== 'function') throw new TraitError('INVALID_ARGUMENT', 'toBullMQ() takes a Queue of BullMQ.')
  // BullMQ ignores a job whose id it has, which absorbs an event that the relay hands over twice.
  return (message) => queue.add(message.handler, message, { jobId: message.id })
}

/** Makes the processor of a BullMQ `Worker`, which runs the client's durable handlers. */
export function processJobs(client: object): (job: Job) => Promise<void> {
  runtimeOf(client, 'processJobs()')
  return async ({ data, attemptsMade }) => {
    const message = (data ?? {}) as OutboxMessage
    if (![message.id, message.handler, message.sequence, message.payload].every((part) => typeof part === 'string')) {
      throw new TraitError(
        'OUTBOX_EVENT_UNREADABLE',
        'This job did not come from toBullMQ(). Give the outbox a queue of its own.',
      )
    }
    await runMessage(client, message, attemptsMade + 1)
  }
}
