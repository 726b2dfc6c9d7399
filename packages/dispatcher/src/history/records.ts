// What the trail and the outbox hold about rows, as they are now and past every extension.
import { type Call, type Model, type Row, type Store, TraitError, type Where } from '@prisma-traits/core'
import type { WithLink } from '../events.ts'
import { readPayload } from '../outbox/payload.ts'
import type { Runtime } from '../runtime.ts'
import { lastImage, type Trail } from './trail.ts'

export interface Records {
  readonly store: Store
  readonly trail: Trail
  readonly runtime: Runtime | undefined
}

export async function* currentRows(store: Store, model: Model, where: Where): AsyncGenerator<Row> {
  for await (const rows of store.lock(model, where, { mode: 'read' })) yield* rows
}

/** The stored events of these models' rows, oldest first. */
export async function* eventsOf(
  { store, runtime }: Records,
  models: Iterable<Model>,
  action = '',
): AsyncGenerator<{ id: unknown; event: WithLink }> {
  const outbox = runtime?.outbox?.model
  // Only a first sieve: a row's values may hold the same text.
  const OR = [...models].map(({ clientKey }) => ({ payload: { contains: `${action}","model":"${clientKey}"` } }))
  if (!outbox || OR.length === 0) return
  for await (const { id, payload } of currentRows(store, outbox, { OR })) {
    const event = readable(store.call, payload as string, id)
    if (event.action !== 'signal') yield { id, event }
  }
}

function readable(call: Call, payload: string, id: unknown): ReturnType<typeof readPayload>['event'] {
  try {
    return readPayload(payload, call.Decimal).event
  } catch (cause) {
    const message = `Nothing was erased: the outbox event with the id ${id} cannot be read, and may be of these rows. Discard it.`
    throw new TraitError('ERASE_INCOMPLETE', message, { cause })
  }
}

/** The last values of the model's rows that were deleted for good, by the trail and the outbox. */
export async function* goneRows(records: Records, model: Model): AsyncGenerator<Row> {
  const { store, trail } = records
  for await (const stored of currentRows(store, trail.model, { model: model.clientKey, action: 'deleted' }))
    if (stored.model === model.clientKey) yield lastImage(model, await trail.read(store.call, model, stored))
  for await (const { event } of eventsOf(records, [model], 'deleted'))
    if (event.model === model.clientKey && event.action === 'deleted' && !event.isErased) yield event.row
}
