import { TraitError, withContext } from '@prisma-traits/core'
import { chainOf, runInChain } from '../chain.ts'
import type { Delivery } from '../events.ts'
import type { Runtime } from '../runtime.ts'
import { readPayload } from './payload.ts'
import type { OutboxMessage } from './relay-options.ts'

/** Runs the durable handler that a message is for. */
export async function runMessage(runtime: Runtime, message: OutboxMessage, attempt: number): Promise<void> {
  const { id, handler } = message
  const { event, chain } = readPayload(message.payload)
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
    withContext(event.context, () => rule.run({ ...event, ...delivery })),
  )
}
