import {
  type Action,
  type Call,
  type Field,
  holdsDeleted,
  markerColumns,
  sameValue,
  type Write,
  writtenValue,
} from '@prisma-traits/core'
import type { Settings } from './settings.ts'

export function isIgnored({ model, ignored }: Settings, name: string, call: Call): boolean {
  return ignored.has(name) || call.service('bookkeepingFields')?.(model).has(name) === true
}

function movesOn(settings: Settings, action: Extract<Action, 'softDelete' | 'restore'>): boolean {
  return action === 'softDelete' ? settings.onSoftDelete : settings.onRestore
}

/** Whether an update, a soft delete or a restore moves the time and the version. */
export function isSignificant(settings: Settings, write: Write, call: Call): boolean {
  const { action, data, previous } = write
  if (action === 'softDelete' || action === 'restore') {
    if (movesOn(settings, action)) return true
    if (!write.isByData) return false
  }
  const marker = call.markerOf(settings.model)
  for (const name of write.fields) {
    if (isIgnored(settings, name, call)) continue
    const field = settings.model.fields.get(name) as Field
    if (marker && markerColumns(marker).includes(name)) {
      // With no row at hand, the value says which way the marker goes.
      if (previous) continue
      if (movesOn(settings, holdsDeleted(marker, data) ? 'softDelete' : 'restore')) return true
    } else if (
      !settings.ignoreEqual ||
      !previous ||
      !sameValue(field, previous[name], writtenValue(field, data[name]))
    ) {
      return true
    }
  }
  return false
}

/** Whether a write of these columns can turn out not to be significant. */
export function mayBeInsignificant(settings: Settings, action: Action, fields: Iterable<string>, call: Call): boolean {
  if (action === 'softDelete' || action === 'restore') return !movesOn(settings, action)
  const marking = markerColumns(call.markerOf(settings.model))
  for (const name of fields) if (!marking.includes(name) && !isIgnored(settings, name, call)) return false
  return true
}
