import type { Data, Row } from '../base/records.ts'
import type { PendingWrite } from '../contract/trait.ts'
import type { Model } from '../schema/types.ts'
import type { Secrets } from '../walker/secrets.ts'
import { columnsIn } from './row-columns.ts'
import { readInto } from './update-rows.ts'
import type { WriteStore } from './write-store.ts'

/** Leaves each write's data in plain text, which `prepare` encrypts. */
export async function runBeforeHooks(store: WriteStore, model: Model, writes: readonly PendingWrite[]): Promise<void> {
  const { call, transaction } = store
  const { rewrites } = transaction
  const shown = call.secrets ? await opened(call.secrets, model, writes) : writes
  for (const hook of call.plan(model).before) await hook(shown, store)
  if (shown !== writes) for (const [index, write] of writes.entries()) write.data = shown[index]?.data as Data
  // A handler may have written these very rows, and that change is not this write's.
  const rows = transaction.rewrites === rewrites ? [] : writes.flatMap(({ previous }) => (previous ? [previous] : []))
  if (rows.length > 0) await readInto(store, model, rows, columnsIn(model, rows))
}

function opened(secrets: Secrets, model: Model, writes: readonly PendingWrite[]): Promise<PendingWrite[]> {
  const open = async (write: PendingWrite): Promise<PendingWrite> => ({
    ...write,
    data: await secrets.openData(model, write.data),
    previous: write.previous && (await secrets.open<Row>(model, write.previous)),
  })
  return Promise.all(writes.map(open))
}
