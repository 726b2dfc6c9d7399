import { chunks } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import type { WriteOptions } from '../contract/call.ts'
import { batchSize } from '../dialects/dialect-of.ts'
import { and, whereRows, withoutRelations } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { deleterOf } from '../walker/write-hooks.ts'
import { unlockedRows } from './lock-rights.ts'
import type { WriteStore } from './write-store.ts'

/** Deletes locked rows in whatever way the model's rows are deleted, and counts them. `found` is the filter that found them. */
export async function removeRows(
  store: WriteStore,
  model: Model,
  rows: readonly Row[],
  { isRoot = false, found }: { readonly isRoot?: boolean; readonly found?: Where } = {},
): Promise<number> {
  let count = 0
  store.mayHaveLostRow = true
  for (const locked of chunks(rows, batchSize(store.call.dialect, model))) {
    // Rows that could not be locked may have stopped matching.
    const still = found && locked.some((row) => unlockedRows.has(row)) ? withoutRelations(model, found) : undefined
    const where = and(still, whereRows(model, locked))
    count += await (deleterOf(store.call, model)?.run(store, where, { isRoot, locked }) ??
      store.delete(model, where, { isRoot }))
  }
  return count
}

/** Deletes the rows that match in whatever way the model's rows are deleted, and counts them. */
export function removeWhere(
  store: WriteStore,
  model: Model,
  where: Where,
  options: WriteOptions = {},
): Promise<number> {
  store.mayHaveLostRow = true
  return deleterOf(store.call, model)?.run(store, where, options) ?? store.delete(model, where, options)
}
