import { type Call, type Context, type DecimalClass, isObject, type Row, TraitError } from '@prisma-traits/core'
import type { AnyEvent, RowEvent, WithLink } from '../events.ts'
import { changesOf } from '../row-event.ts'
import { decode, encode } from './codec.ts'

const FORMAT_VERSION = 1
const EXTRAS = ['isCascade', 'isErased', 'relation', 'other']

interface StoredEvent {
  readonly event: AnyEvent
  /** The handlers that led to the event, so that the depth limit holds across the outbox. */
  readonly chain: readonly string[]
}

/** The members that only some events have. */
function extrasOf(event: object): Row {
  return Object.fromEntries(Object.entries(event).filter(([name]) => EXTRAS.includes(name)))
}

export function writePayload({ event, chain }: StoredEvent, context: Context): string {
  const { action } = event
  const own =
    action === 'signal'
      ? { name: event.name, payload: event.payload }
      : {
          model: event.model,
          row: event.row,
          ...extrasOf(event),
          // Only what `row` does not tell.
          was: Object.fromEntries(Object.entries(event.changes).map(([name, change]) => [name, change?.from])),
        }
  return JSON.stringify(encode({ version: FORMAT_VERSION, action, ...own, context, chain }))
}

function unreadable(reason: string, cause?: unknown): never {
  throw new TraitError('OUTBOX_EVENT_UNREADABLE', `This outbox event cannot be read: ${reason}.`, { cause })
}

function parse<T>(read: () => T): T {
  try {
    return read()
  } catch (error) {
    return unreadable('its payload is damaged', error)
  }
}

export function readPayload(text: string, Decimal: DecimalClass): StoredEvent {
  const json = parse(() => JSON.parse(text) as Row | null)
  if (json?.version !== FORMAT_VERSION) {
    unreadable(
      `it has format version ${String(json?.version)}, and this release reads ${FORMAT_VERSION}. Update the relay`,
    )
  }
  const decoded = parse(() => decode(json, Decimal) as Row)
  const { action, name, payload, model, row, was, context, chain } = decoded
  if (!isObject(context) || !Array.isArray(chain)) unreadable('its payload is incomplete')
  if (action === 'signal') return { event: { action, name, payload, context } as AnyEvent, chain }
  if (!isObject(row) || !isObject(was)) unreadable('its payload is incomplete')
  const previous = action === 'created' ? undefined : { ...row, ...was }
  const changes = changesOf(Object.keys(was), previous, row)
  return { event: { model, action, row, previous, changes, context, ...extrasOf(decoded) } as AnyEvent, chain }
}

/** The event as a handler is to see it, with encrypted fields in plain text. */
export async function readEvent(call: Call, payload: string): Promise<StoredEvent> {
  const { event, chain } = readPayload(payload, call.Decimal)
  if (event.action === 'signal') return { event, chain }
  const model = [...call.schema.models.values()].find(({ clientKey }) => clientKey === event.model)
  if (!model) return { event, chain }
  const [previous, row] = [
    event.previous && (await call.decrypt(model, event.previous)),
    await call.decrypt(model, event.row),
  ]
  const changes = changesOf(Object.keys(event.changes), previous, row)
  const { relation = '', other } = event as WithLink
  const target = model.relations.get(relation)?.target
  const link = target && other && { other: await call.decrypt(target, other) }
  return { event: { ...event, previous, row, changes, ...link } as RowEvent, chain }
}
