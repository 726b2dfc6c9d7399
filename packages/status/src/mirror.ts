import { type Call, type Data, isAbsent, marksDeleted, type Row, TraitError, writtenValue } from '@prisma-traits/core'
import type { State } from './choices.ts'
import type { Machine, Mirror } from './machine.ts'

/** Whether a stored row, or the data of a new one, is marked as deleted. */
export function isDeleted({ model }: Machine, row: Row | Data, call: Call): boolean {
  const marker = call.markerOf(model)
  if (!marker || isAbsent(row[marker.field.name])) return false
  return marksDeleted(marker, writtenValue(marker.field, row[marker.field.name]))
}

export function deletedData({ field }: Machine, { state, remember }: Mirror, from: State | null): Data {
  return { [field.name]: state, ...(remember && from !== state && { [remember.name]: from }) }
}

/** Where a restore takes a row. One that was deleted before the mirror was set up has kept its own state. */
export function restoredState(machine: Machine, { state, remember, restoreTo }: Mirror, row: Row): State | null {
  const current = row[machine.field.name] as State | null
  if (current !== state) return current
  const earlier = remember && (row[remember.name] as State)
  return earlier !== undefined && earlier !== state && machine.states.has(earlier) ? earlier : restoreTo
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
