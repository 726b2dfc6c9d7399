// A trigger may skip a row, put its marker back or give it another time. What a delete counts and follows is what was stored.

import type { Model, Row, Store, Where, WriteOptions } from '@prisma-traits/core'
import { and, chunks, holdsDeleted, identityOf, markerColumns, rowId, whereRows } from '@prisma-traits/core'
import { FEW, latestRows } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import type { Layout } from './layout.ts'
import { deletedData, learnGenerated, restoredData } from './marker-data.ts'

/** Whether a trigger of a cascade's tables may write more than a statement returns. */
export async function hasTriggers(layout: Layout, store: Store, root: Model): Promise<boolean> {
  let isFound = false
  for (const model of new Set([root, ...layout.below(root)])) {
    const name = layout.columns(model)?.marker.field.name
    if (name !== undefined && (await store.knowColumns(model)).get(name)?.hasTrigger) isFound = true
  }
  return isFound
}

/** Marks the live rows that match, and gives the database's count. */
export async function markWhere(
  store: Store,
  columns: Columns,
  where: Where,
  time: number,
  options: WriteOptions,
): Promise<number> {
  await learnGenerated(columns, store)
  const data = deletedData(columns, store.call, time)
  return store.update(columns.model, and(where, columns.live), data, { ...options, action: 'softDelete' })
}

/** Marks locked rows, and gives those that the database now holds as deleted, with what it has stored in their markers. */
export async function markRows(
  store: Store,
  columns: Columns,
  rows: readonly Row[],
  time: number,
  options: WriteOptions,
  isTriggered: boolean,
): Promise<Row[]> {
  const { model, marker } = columns
  const marking = markerColumns(marker)
  const key = identityOf(model).fields.filter((name) => !marking.includes(name))
  const select = [...key, ...marking]
  const stored: Row[] = []
  const returning: WriteOptions['returning'] = { select, hear: (heard) => stored.push(...heard) }
  const count = await markWhere(store, columns, whereRows(model, rows), time, {
    ...options,
    returning: isTriggered ? undefined : returning,
  })
  if (stored.length < count) {
    const data = deletedData(columns, store.call, time)
    const named = whereRows(
      model,
      rows.map((row) => ({ ...row, ...data })),
    )
    stored.push(...(await latestRows(store)(model, named, select)))
  }
  const byId = new Map(stored.filter((row) => holdsDeleted(marker, row)).map((row) => [rowId(model, row, key), row]))
  return rows.flatMap((row) => {
    const marked = byId.get(rowId(model, row, key))
    return marked ? [{ ...row, ...marked }] : []
  })
}

/** Restores locked rows, and gives those that the database now holds as live. */
export async function unmarkRows(
  store: Store,
  columns: Columns,
  rows: readonly Row[],
  options: WriteOptions,
): Promise<Row[]> {
  const { model, dead } = columns
  const kept = new Set<string>()
  for (const chunk of chunks(rows, FEW)) {
    const named = whereRows(model, chunk)
    await store.update(model, named, await restoredData(columns, store), { ...options, action: 'restore' })
    for (const row of await latestRows(store)(model, and(named, dead), [])) kept.add(rowId(model, row))
  }
  return rows.filter((row) => !kept.has(rowId(model, row)))
}
