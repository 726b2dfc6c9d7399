// What the trail and the outbox hold about rows, as they are now and past every extension.
import {
  type Call,
  capabilitiesOf,
  chunks,
  identityOf,
  type Model,
  pick,
  type Row,
  type Store,
  TraitError,
  type Where,
} from '@prisma-traits/core'
import type { WithLink } from '../events.ts'
import { readPayload } from '../outbox/payload.ts'
import type { Runtime } from '../runtime.ts'
import { keyIn, meets, untestable } from './named-row.ts'
import { formerKey, lastImage, rowIdOf, type Trail } from './trail.ts'

export const FEW = 200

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

/** The rows that are gone and that the call names. `there` are those that it has found in the table and the archive. */
export async function goneRoots(records: Records, given: Where, there: readonly Row[]): Promise<Row[]> {
  const { store } = records
  const [{ call }, model] = [store, store.call.model as Model]
  const [where, gone] = [call.where(), [] as Row[]]
  let isMiscased = false
  for await (const row of goneRows(records, model)) {
    isMiscased ||= capabilitiesOf(call.provider).foldsCase && meets(model, row, where, true) === true
    const answer = meets(model, row, given) === true && meets(model, row, where)
    if (answer === undefined && there.length === 0) throw untestable(model)
    if (answer ?? there.some((one) => rowIdOf(model, one) === rowIdOf(model, row))) gone.push(row)
  }
  if (gone.length + there.length > 0) return gone
  if (isMiscased) {
    const message = `A ${model.name} that is gone matches this where only in another case. Write it as it was stored.`
    throw new TraitError('AMBIGUOUS_ROW', message, { model: model.name })
  }
  // With no record of its delete, the row may only be hidden, by a filter or by a policy.
  const key = keyIn(call, model, given)
  return key && meets(model, key, where) && !(await store.hasPolicies(model)) ? [key] : []
}

/** The keys that these rows had just before their present ones. */
export async function formerKeys({ store, trail }: Records, model: Model, rows: readonly Row[]): Promise<Row[]> {
  const found: Row[] = []
  for (const chunk of chunks(rows, FEW)) {
    const byId = new Map(chunk.map((row) => [rowIdOf(model, row), row]))
    const where = { model: model.clientKey, rowId: { in: [...byId.keys()] }, action: { notIn: ['created', 'deleted'] } }
    for await (const stored of currentRows(store, trail.model, where)) {
      const row = stored.model === model.clientKey && byId.get(stored.rowId as string)
      const former = row && formerKey(model, row, await trail.read(store.call, model, stored))
      if (former) found.push(pick(former, identityOf(model).fields))
    }
  }
  return found
}
