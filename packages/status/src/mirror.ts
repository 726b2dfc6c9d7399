import {
  type Call,
  type Data,
  holdsDeleted,
  isAbsent,
  type PendingWrite,
  type Row,
  TraitError,
  writtenValue,
} from '@prisma-traits/core'
import type { State } from './choices.ts'
import type { Machine, Mirror } from './machine.ts'
import { illegal } from './refusals.ts'

/** Whether a stored row, or the data of a new one, is marked as deleted. */
export function isDeleted({ model }: Machine, row: Row | Data, call: Call): boolean {
  const marker = call.markerOf(model)
  return marker !== undefined && holdsDeleted(marker, row)
}

export function deletedData({ field }: Machine, { state, remember }: Mirror, from: State | null): Data {
  return { [field.name]: state, ...(remember && from !== state && { [remember.name]: from }) }
}

/** Where a restore takes a row. One that was deleted before the mirror was set up has kept its own state. */
export function restoredState(machine: Machine, mirror: Mirror, row: Row): State | null {
  const current = row[machine.field.name] as State | null
  if (current !== mirror.state) return current
  const earlier = rememberedState(mirror, row)
  return earlier !== null && earlier !== mirror.state && machine.states.has(earlier) ? earlier : mirror.restoreTo
}

export function rememberedState({ remember }: Mirror, row: Row | Data): State | null {
  return remember && !isAbsent(row[remember.name]) ? (writtenValue(remember, row[remember.name]) as State | null) : null
}

/** Refuses a new state for a deleted row, and a new remembered one, which a restore would enter unchecked. */
export function checkStaysDeleted(
  machine: Machine,
  mirror: Mirror,
  write: PendingWrite,
  to: State | null | undefined,
): void {
  const previous = write.previous as Row
  const advice = 'A deleted row keeps its state until it is restored.'
  if (to !== undefined && to !== mirror.state) {
    throw illegal(machine, { from: previous[machine.field.name] as State | null, to, previous }, advice)
  }
  if (write.action === 'softDelete' || !mirror.remember || isAbsent(write.data[mirror.remember.name])) return
  const move = { from: rememberedState(mirror, previous), to: rememberedState(mirror, write.data), previous }
  if (move.to !== move.from) throw illegal(machine, move, advice)
}

/** The traits after this one are unknown at `$extends`, so a missing `softDelete()` shows only now. */
export function checkSoftDeletes({ model, field }: Machine, call: Call): void {
  if (call.markerOf(model)) return
  throw new TraitError(
    'NOT_CONFIGURED',
    `${model.name}.${field.name} mirrors soft deletion, but this delete would destroy the row. ` +
      `Add softDelete() to the chain and a marker to ${model.name}, or drop the option deleted.`,
    { model: model.name, field: field.name },
  )
}
