// What a delete and a restore write into a row.

import type { Call, Data, Marker, ModelHooks, Row, Store } from '@prisma-traits/core'
import { actorValue, holdsDeleted, isAbsent, isObject, markerColumns, TraitError } from '@prisma-traits/core'
import type { Columns } from './columns.ts'
import { valueAt } from './times.ts'

/** The reason given to `trash`, or else the context's. */
export function reasonOf(call: Call): string | undefined {
  const reason = call.intent?.reason ?? call.context.reason
  if (reason === undefined || reason === null || typeof reason === 'string') return reason ?? undefined
  throw new TraitError('INVALID_ARGUMENT', `The reason of a delete must be a string, not ${typeof reason}.`)
}

function markersOf({ marker }: Columns): Marker[] {
  return marker.companion ? [marker, marker.companion] : [marker]
}

/**
 * Whether one of a flag and a time may be generated from the other, which only the database can tell. Prisma writes a
 * fixed default into every new row, so a column with one is not.
 */
export function mayBeGenerated(columns: Columns, call: Call): boolean {
  const flag = markersOf(columns).find((marker) => marker !== columns.time)
  return !!columns.time && !!flag && flag.field.default?.kind !== 'literal' && !call.columnFacts(columns.model)
}

export async function learnGenerated(columns: Columns, store: Store): Promise<void> {
  if (mayBeGenerated(columns, store.call)) await store.learnColumns(columns.model)
}

export function writable({ model }: Pick<Columns, 'model'>, call: Call, data: Data): Data {
  const facts = call.columnFacts(model)
  return facts ? Object.fromEntries(Object.entries(data).filter(([name]) => !facts.get(name)?.isGenerated)) : data
}

export function deletedData(columns: Columns, call: Call, time: number): Data {
  const { model, actor, reason } = columns
  const data: Row = {}
  for (const marker of markersOf(columns))
    data[marker.field.name] = marker === columns.time ? valueAt(marker, time) : marker.kind === 'boolean' || 1
  if (actor) data[actor.name] = actorValue(call.context, model, actor) ?? null
  if (reason) data[reason.name] = reasonOf(call) ?? null
  return writable(columns, call, data)
}

/** The columns that a delete writes. */
export const deletionFields = (columns: Columns): string[] => Object.keys(liveValues(columns))

/** What a restored row holds, in generated columns too. */
export function liveValues(columns: Columns): Data {
  const data: Row = {}
  for (const field of [columns.actor, columns.reason]) if (field) data[field.name] = null
  for (const { field, liveValue } of markersOf(columns)) data[field.name] = liveValue
  return data
}

export async function restoredData(columns: Columns, store: Store): Promise<Data> {
  await learnGenerated(columns, store)
  return writable(columns, store.call, liveValues(columns))
}

/** Whether the caller's data writes the marker or its companion, and says "not deleted" in all that it writes. */
export function clearsMarker(marker: Marker, data: unknown): boolean {
  return isObject(data) && markerColumns(marker).some((name) => !isAbsent(data[name])) && !holdsDeleted(marker, data)
}

/** Clears the companion where the caller's own data clears the marker, or the row would stay deleted. */
export function companionFollowing(columns: Columns | undefined): Pick<ModelHooks, 'watch' | 'before'> {
  const companion = columns?.marker.companion
  if (!columns || !companion) return {}
  const { name } = companion.field
  const clears = (data: Data): boolean =>
    !isAbsent(data[columns.marker.field.name]) && isAbsent(data[name]) && !holdsDeleted(columns.marker, data)
  return {
    watch: ({ action, data }) => (action === 'restore' && data && clears(data) ? 'rows' : undefined),
    async before(writes, store) {
      for (const write of writes) {
        if (!write.isByData || write.action !== 'restore' || !clears(write.data)) continue
        await learnGenerated(columns, store)
        write.data = { ...write.data, ...writable(columns, store.call, { [name]: companion.liveValue }) }
      }
    },
  }
}
