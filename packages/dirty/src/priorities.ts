import {
  type Call,
  type Data,
  type Field,
  isAbsent,
  isObject,
  markerColumns,
  type Row,
  sameValue,
  TraitError,
  type Write,
  writtenValue,
} from '@prisma-traits/core'
import { isPriority, type Priorities } from './options.ts'

/** A value that was not written, because its column holds one of a higher priority. */
export interface Drop {
  /** The model's name in the schema. */
  readonly model: string
  /** The columns that identify the row. */
  readonly key: Readonly<Record<string, unknown>>
  readonly field: string
  readonly value: unknown
  /** The priority of the write, and that of the stored value. */
  readonly priority: number
  readonly heldAt: number
}

declare global {
  namespace PrismaTraits {
    interface Context {
      /** The priority of writes to models that have `priorities`. A number of 0 or more. */
      readonly priority?: number | undefined
      /** Hears, after the commit, of each value that a higher priority kept out. */
      readonly onDropped?: ((drop: Drop) => unknown) | undefined
    }
  }
}

/** The column holds `{ v: 1, fields: { title: 10 } }`. */
const FORMAT = 1

function priorityOf({ model, fallback }: Priorities, call: Call): number {
  const { priority = fallback, onDropped } = call.context
  if (isPriority(priority) && (onDropped === undefined || typeof onDropped === 'function')) return priority
  const rule = 'priority must be a number of 0 or more, and onDropped a function'
  throw new TraitError('INVALID_ARGUMENT', `${model.name} has priorities, so in $withContext ${rule}.`, {
    model: model.name,
  })
}

function heldIn({ model, field }: Priorities, row: Row | undefined): Map<string, number> {
  const stored = row?.[field.name] ?? {}
  if (isObject(stored) && Object.keys(stored).length === 0) return new Map()
  if (
    isObject(stored) &&
    stored.v === FORMAT &&
    isObject(stored.fields) &&
    Object.values(stored.fields).every(isPriority)
  ) {
    return new Map(Object.entries(stored.fields as Record<string, number>))
  }
  throw new TraitError(
    'UNKNOWN_FORMAT',
    `${model.name}.${field.name} does not hold priorities in format ${FORMAT}. Update @prisma-traits/dirty, or set the column alone to {}.`,
    { model: model.name, field: field.name },
  )
}

/** The protected columns among those written. Stamps and the marker belong to other traits. */
export function protectedIn({ model, protect }: Priorities, fields: Iterable<string>, call: Call): string[] {
  const stamped = call.service('stampedFields')?.(call, model)
  const marking = markerColumns(call.markerOf(model))
  return [...fields].filter((name) => protect.has(name) && !marking.includes(name) && !stamped?.has(name))
}

/** Whether the columns of a write are the caller's, and not those that a soft delete or a restore must set. */
export function isCallersWrite({ action, isByData }: Pick<Write, 'action' | 'isByData'>): boolean {
  return action === 'create' || action === 'update' || isByData === true
}

/** `data` without its changes to the columns that `row` holds at a higher priority, and those changes. */
export function dropOutranked(priorities: Priorities, row: Row, data: Data, call: Call): { data: Data; drops: Drop[] } {
  const { model } = priorities
  const names = protectedIn(priorities, Object.keys(data), call).filter((name) => !isAbsent(data[name]))
  if (names.length === 0) return { data, drops: [] }
  const [priority, held] = [priorityOf(priorities, call), heldIn(priorities, row)]
  const key = Object.fromEntries((model.identity?.fields ?? []).map((name) => [name, row[name]]))
  const kept: Row = { ...data }
  const drops: Drop[] = []
  for (const name of names) {
    const heldAt = held.get(name) ?? 0
    const field = model.fields.get(name) as Field
    if (heldAt <= priority || sameValue(field, row[name], writtenValue(field, data[name]))) continue
    delete kept[name]
    drops.push({ model: model.name, key, field: name, value: data[name], priority, heldAt })
  }
  return { data: kept, drops }
}

export function report(drops: readonly Drop[], call: Call): void {
  const { onDropped } = call.context
  if (onDropped) for (const drop of drops) call.onCommit(() => onDropped(drop))
}

/** The write's data, with the record of the columns that it claims at the present priority. */
export function withClaims(priorities: Priorities, { data, fields, previous }: Write, call: Call): Data {
  const { field } = priorities
  // A row that is written back whole brings the stored record along; any other is the caller's to set.
  if (fields.has(field.name) && !(previous && sameValue(field, previous[field.name], data[field.name]))) return data
  const names = protectedIn(priorities, fields, call)
  if (names.length === 0) return data
  const [priority, held] = [priorityOf(priorities, call), heldIn(priorities, previous)]
  const claimed = names.filter((name) => priority > (held.get(name) ?? 0))
  if (claimed.length === 0) return data
  for (const name of claimed) held.set(name, priority)
  return { ...data, [field.name]: { v: FORMAT, fields: Object.fromEntries(held) } }
}
