import { deferOnClient, TraitError, withOnlyContext } from '@prisma-traits/core'
import { chainOf, runInChain } from '../chain.ts'
import type { Delivery } from '../events.ts'
import { runtimeOf } from './connection.ts'
import { readEvent } from './payload.ts'
import type { OutboxMessage } from './relay-options.ts'

/** Runs the durable handler that a message is for. */
export async function runMessage(client: object, message: OutboxMessage, attempt: number): Promise<void> {
  const { id, handler } = message
  const runtime = runtimeOf(client, 'A durable handler')
  const { event, chain } = await deferOnClient(client, (call) => readEvent(call, message.payload))
  const rule = runtime.registry.durable.find(({ name }) => name === handler)
  if (!rule) {
    throw new TraitError(
      'UNKNOWN_HANDLER',
      `This client has no durable handler named ${handler}. Add it to its dispatcher().`,
      {
        meta: { handler },
      },
    )
  }
  const delivery: Delivery = { id, attempt, sequence: BigInt(message.sequence) }
  await runInChain(chainOf(chain), handler, runtime.maxDepth, () =>
    withOnlyContext(event.context, () => rule.run({ ...event, ...delivery })),
  )
}
