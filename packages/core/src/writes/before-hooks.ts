import { TraitError } from '../base/errors.ts'
import type { Data } from '../base/records.ts'
import type { PendingWrite } from '../contract/trait.ts'
import { encryptionOf, type Hook, plainAmong } from '../prisma/encryption.ts'
import type { Model } from '../schema/types.ts'
import { columnsIn } from './row-columns.ts'
import { readInto } from './update-rows.ts'
import type { WriteStore } from './write-store.ts'

export async function runBeforeHooks(store: WriteStore, model: Model, writes: readonly PendingWrite[]): Promise<void> {
  const { call, transaction } = store
  const [{ rewrites }, encryption] = [transaction, encryptionOf(call.client)]
  const given = encryption ? writes.map(({ data }) => data) : []
  for (const hook of call.plan(model).before) await hook(writes, store)
  if (encryption) {
    for (const [index, { data }] of writes.entries())
      if (data !== given[index]) await refusePlainText(encryption, model, given[index] as Data, data)
  }
  // A handler may have written these very rows, and that change is not this write's.
  const rows = transaction.rewrites === rewrites ? [] : writes.flatMap(({ previous }) => (previous ? [previous] : []))
  if (rows.length > 0) await readInto(store, model, rows, columnsIn(model, rows))
}

async function refusePlainText(encryption: Hook, model: Model, given: Data, data: Data): Promise<void> {
  const changed = Object.entries(data).filter(([name, value]) => typeof value === 'string' && value !== given[name])
  const [field] = await plainAmong(encryption, model.name, Object.fromEntries(changed))
  if (field === undefined) return
  throw new TraitError(
    'UNSUPPORTED_QUERY',
    `A cleaner or before handler changed ${model.name}.${field}, which is encrypted before they run. That would store ` +
      'plain text, or cipher text that cannot be read. Set the value in the call itself.',
    { model: model.name, field },
  )
}
