// The archive commits by itself, so an erasure that reaches it is first tried out and undone. Then rows go from the leaves
// up, each after its records. Whatever a crash leaves is still found from the row that the call names.
import {
  type Call,
  type Change,
  chunks,
  identityOf,
  type Model,
  type Store,
  TraitError,
  type Where,
  whereRows,
} from '@prisma-traits/core'
import { modelHooks } from '../model-hooks.ts'
import { type Batch, Cascade, heldNow } from './cascade.ts'
import { type Counts, eraseRecords } from './erase-records.ts'
import { FEW, type Records } from './records.ts'
import { auditsOf, runtimeIn, type Trail } from './trail.ts'
import type { EraseResult } from './types.ts'

const MAX_ROUNDS = 3

/** Undoes the transaction of an erasure that has rows in the archive, and would go through. */
class TriedOut {
  readonly cascade: Cascade

  constructor(cascade: Cascade) {
    this.cascade = cascade
  }
}

export async function erase(trail: Trail, call: Call, given: Where): Promise<EraseResult> {
  const [rows, archivedRows]: [Record<string, number>, Record<string, number>] = [{}, {}]
  const [counts, otherTrails] = [{ auditEntries: 0, deletionLogEntries: 0, outboxEvents: 0 }, new Set<string>()]
  const add = (tally: Record<string, number>, name: string, count: number): void => {
    tally[name] = (tally[name] ?? 0) + count
  }
  const inTransaction = async (
    work: (records: Records) => Promise<[Cascade, readonly Batch[]]>,
  ): Promise<readonly Batch[]> => {
    const [batches, taken] = await call.transaction(async (store): Promise<[readonly Batch[], Counts]> => {
      const records = { store, trail, runtime: await runtimeIn(store) }
      const [cascade, found] = await work(records)
      for (const { trail: other } of found.flatMap(({ model }) => auditsOf(records.runtime, model)))
        if (other !== trail.model) otherTrails.add(other.clientKey)
      return [found, await eraseRecords(records, cascade, found)]
    })
    for (const [name, count] of Object.entries(taken)) add(counts, name, count)
    return batches
  }

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const outcome = await inTransaction((records) => deleteRows(records, given)).catch((error: unknown) =>
      error instanceof TriedOut ? error : Promise.reject(error),
    )
    if (!(outcome instanceof TriedOut)) {
      for (const batch of outcome) if (batch.place === 'table') add(rows, batch.model.clientKey, batch.rows.length)
      return { rows, archivedRows, ...counts, otherTrails: [...otherTrails] }
    }
    const { cascade } = outcome
    for (const batch of cascade.batches.filter(({ place }) => place !== 'table')) {
      const { model, place, where } = batch
      await inTransaction(async (records) => {
        if (place === 'archive') await tellHandlers(records, cascade, batch)
        return [cascade, [batch]]
      })
      const count = place === 'archive' ? await call.service('eraseArchived')?.(call, model, where) : 0
      if (count) add(archivedRows, model.clientKey, count)
    }
  }
  const { name } = call.model as Model
  throw new TraitError('ERASE_INCOMPLETE', `Rows of this ${name} keep turning up in the archive. Run erase again.`, {
    model: name,
  })
}

async function deleteRows(records: Records, given: Where): Promise<[Cascade, readonly Batch[]]> {
  const { store } = records
  const cascade = await Cascade.of(records, given)
  const archived = cascade.batches.find(({ place }) => place === 'archive')
  if (archived && store.call.inTransaction) {
    const { name } = archived.model
    const message = `This erase reaches archived ${name} rows, which no rollback could bring back. Call it outside a transaction.`
    throw new TraitError('UNSUPPORTED_QUERY', message, { model: name })
  }
  const inTables = cascade.batches.filter(({ place }) => place === 'table')
  for (const batch of inTables) if (batch.via?.foreignKey.onDelete !== 'Cascade') await deleteBatch(store, batch)
  // A foreign key that the schema names may not be there to cascade.
  for (const batch of inTables) {
    const { model } = batch
    const left = async (): Promise<Batch['rows']> => [
      ...(await heldNow(store, model, batch.rows, identityOf(model).fields)),
    ]
    const rows = await left()
    if (rows.length === 0) continue
    await deleteBatch(store, { ...batch, rows })
    if ((await left()).length === 0) continue
    const message = `Nothing was erased: a policy or a trigger keeps a ${model.name} from being deleted.`
    throw new TraitError('ERASE_INCOMPLETE', message, { model: model.name })
  }
  // Handlers may write records of these rows too.
  await store.flush()
  if (archived) throw new TriedOut(cascade)
  return [cascade, cascade.batches]
}

async function deleteBatch(store: Store, { model, rows, via }: Batch): Promise<void> {
  for (const chunk of chunks(rows, FEW))
    await store.delete(model, whereRows(model, chunk), { isRoot: !via, isCascade: !!via })
}

/** Commit handlers and durable ones hear of archived rows as deleted, so that their files and copies go too. */
async function tellHandlers({ store, runtime }: Records, cascade: Cascade, { model, rows, via }: Batch): Promise<void> {
  if (!runtime) return
  const changes: Change[] = []
  for (const row of rows.filter((one) => !cascade.has('table', model, one))) {
    const previous = await store.call.decrypt(model, row)
    changes.push({ action: 'delete', previous, row: undefined, isRoot: !via, isCascade: !!via })
  }
  modelHooks(runtime, model).written?.(changes, store)
  await runtime.outbox?.flush(store)
}
