// A trigger may skip a row, put its marker back or give it another time. What a delete counts and follows is what was stored.
import {
  and,
  identityOf,
  type Model,
  marksDeleted,
  type Row,
  rowId,
  type Store,
  TraitError,
  type WriteOptions,
  whereRows,
} from '@prisma-traits/core'
import { type Columns, deletedData } from './columns.ts'

export function markerFields({ marker, stamp }: Columns): string[] {
  return [marker.field.name, ...(stamp && stamp !== marker.field ? [stamp.name] : [])]
}

export function isDeleted({ marker }: Columns, row: Row): boolean {
  return marksDeleted(marker, row[marker.field.name])
}

export function timeOf({ stamp }: Columns, row: Row): number | undefined {
  return stamp && (row[stamp.name] as Date | null)?.getTime()
}

/** Marks locked rows, and gives those that the database now holds as deleted, with what it has stored in their markers. */
export async function markRows(
  store: Store,
  columns: Columns,
  rows: readonly Row[],
  time: Date,
  isRoot: boolean,
): Promise<Row[]> {
  const { model, marker, live } = columns
  const data = deletedData(columns, store.call, time)
  const key = identityOf(model).fields.filter((name) => !(name in data))
  const select = [...new Set([...key, ...markerFields(columns)])]
  const stored: Row[] = []
  const returning: WriteOptions['returning'] = { select, hear: (heard) => stored.push(...heard) }
  const count = await store.update(model, and(whereRows(model, rows), live), data, {
    action: 'softDelete',
    isRoot,
    returning,
  })
  if (stored.length < count) {
    const named = whereRows(
      model,
      rows.map((row) => (identityOf(model).fields.includes(marker.field.name) ? { ...row, ...data } : row)),
    )
    for await (const batch of store.lock(model, named, { mode: 'read', select })) stored.push(...batch)
  }
  const byId = new Map(stored.filter((row) => isDeleted(columns, row)).map((row) => [rowId(model, row, key), row]))
  return rows.flatMap((row) => {
    const marked = byId.get(rowId(model, row, key))
    return marked ? [{ ...row, ...marked }] : []
  })
}

export function cascadeIncomplete(model: Model, verb: 'deleted' | 'restored'): TraitError {
  return new TraitError(
    'CASCADE_INCOMPLETE',
    `A policy or a trigger kept a ${model.name} from being ${verb} with the rest of its cascade, or its marker did not ` +
      `store the time that it was given, so nothing was ${verb}. Let the role UPDATE ${model.name}'s marker to any ` +
      "value, or set the relation to 'keep'.",
    { model: model.name },
  )
}
