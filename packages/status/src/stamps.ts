import { type Data, isAbsent, type Row, sameValue, writtenValue } from '@prisma-traits/core'
import type { State } from './choices.ts'
import { ANY, type Machine } from './machine.ts'

interface Entry {
  readonly state: State
  readonly previous: Row | undefined
  readonly now: () => Date
  /** A restore takes a row back to a state, and does not enter it anew. */
  readonly isReturn?: boolean
}

/** `data`, with the stamps for entering a state. */
export function withStamps({ stamps }: Machine, data: Data, { state, previous, now, isReturn }: Entry): Data {
  let stamped = data
  for (const key of [state, ANY]) {
    const stamp = stamps.get(key)
    if (!stamp) continue
    const { field, when } = stamp
    const stored = previous?.[field.name] ?? null
    const given = isAbsent(data[field.name]) ? null : writtenValue(field, data[field.name])
    // A row that is written back whole brings its old stamp along, which is no value of the caller's own.
    if (given !== null && !sameValue(field, stored, given)) continue
    const keepsFirst = when === 'first' || (isReturn && key !== ANY)
    if (stored === null || !keepsFirst) stamped = { ...stamped, [field.name]: now() }
  }
  return stamped
}
