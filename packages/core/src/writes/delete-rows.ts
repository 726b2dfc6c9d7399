import type { Where } from '../base/records.ts'
import type { WriteOptions } from '../contract/trait.ts'
import { whereRows } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { watchesDelete } from '../walker/write-hooks.ts'
import { bulkStatement } from './bulk-statement.ts'
import { changesSince, lockDeleteEffects } from './referential-actions.ts'
import type { TransactionStore } from './store.ts'

/** Deletes the rows that match for good, and counts them. */
export async function deleteWhere(
  store: TransactionStore,
  model: Model,
  where: Where,
  { limit, isRoot = false }: WriteOptions,
): Promise<number> {
  const { call } = store
  if (!watchesDelete(call, model)) return bulkStatement(call, model, where, limit)

  let count = 0
  for await (const rows of store.lock(model, where, { limit, mode: 'delete' })) {
    const effects = await lockDeleteEffects(store, model, rows)
    const deleted = effects.deleted.map((found, index) => ({
      model: found.model,
      rows: found.rows.map((previous) => ({ action: 'delete', previous, isRoot: isRoot && index === 0 }) as const),
    }))
    for (const found of deleted)
      await store.before(
        found.model,
        found.rows.map((write) => ({ ...write, data: {} })),
      )
    count += await bulkStatement(call, model, whereRows(model, rows), undefined)
    for (const found of deleted)
      store.record(
        found.model,
        found.rows.map((change) => ({ ...change, row: undefined })),
      )
    for (const found of effects.unlinked) store.record(found.model, await changesSince(store, found))
    await store.flushIfFull()
  }
  return count
}
