import { TraitError } from '../base/errors.ts'
import { chunks } from '../base/objects.ts'
import type { Row } from '../base/records.ts'
import type { Store } from '../contract/call.ts'
import { whereRows } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'

const ROWS_PER_STATEMENT = 200

/** Deletes a trait's own records past every hook, which would copy them, and counts them. It throws if one stays. */
export async function eraseRows(store: Store, model: Model, keys: readonly Row[]): Promise<number> {
  let total = 0
  for (const chunk of chunks(keys, ROWS_PER_STATEMENT)) {
    const where = whereRows(model, chunk)
    const { count } = await store.call.query<{ count: number }>(model, 'deleteMany', { where })
    if (count < chunk.length && (await store.lockOne(model, where, { mode: 'read', select: [] }))) {
      const message = `Nothing was erased: a policy or a trigger keeps a ${model.name} from being deleted.`
      throw new TraitError('ERASE_INCOMPLETE', message, { model: model.name })
    }
    total += count
  }
  return total
}
