import { chunks } from '../base/objects.ts'
import type { Data, Row } from '../base/records.ts'
import type { PendingWrite, Write, Written } from '../contract/trait.ts'
import { batchSize } from '../dialects/dialect-of.ts'
import type { Model } from '../schema/types.ts'
import { fieldsOf, needOf, prepare, reviverOf } from '../walker/write-hooks.ts'
import { areEqual } from '../walker/write-notes.ts'
import { insertRows } from './insert-rows.ts'
import type { WriteCall, WriteStore } from './write-store.ts'

interface CreateOptions {
  readonly isRoot?: boolean
  readonly skipDuplicates?: unknown
  /** Receives each batch of new rows. Without it, rows that no trait watches are never read back. */
  readonly collect?: ((rows: Row[]) => unknown) | undefined
}

/** Creates rows from data that holds columns only, and counts them. */
export async function createRows(
  store: WriteStore,
  model: Model,
  given: readonly Data[],
  options: CreateOptions,
): Promise<number> {
  const { call } = store
  const { isRoot = false, skipDuplicates, collect } = options
  const writeOf = (data: Data): Write => ({
    action: 'create',
    fields: fieldsOf(model, data),
    data,
    previous: undefined,
    isRoot,
  })
  const duplicates = skipDuplicates === undefined ? {} : { skipDuplicates }

  const plan = call.plan(model)
  const revive = async (data: readonly Data[]): Promise<ReadonlyMap<number, Row>> =>
    (await reviverOf(call, model)?.(data, store, isRoot)) ?? new Map()
  const tellSkipped = async (data: readonly Data[], inserted: number): Promise<void> => {
    if (skipDuplicates && inserted < data.length) for (const hook of plan.skipped) await hook(data, store)
  }

  const ready = collect ? undefined : prepareUnwatched(call, model, given, writeOf)
  if (ready) {
    const revived = await revive(ready.map(({ values }) => values))
    const fresh = ready.filter((_, position) => !revived.has(position))
    const data = fresh.map(({ values }) => values)
    const { count } = await store.query<{ count: number }>(model, 'createMany', { data, ...duplicates })
    if (count > 0) await store.verify(model, fresh)
    await tellSkipped(data, count)
    return count + revived.size
  }

  let count = 0
  for (const batch of chunks(given, batchSize(call.dialect, model))) {
    const writes = batch.map((data): PendingWrite => ({ action: 'create', data, previous: undefined, isRoot }))
    await store.before(model, writes)
    const all = writes.map(({ data }) => prepare(call, model, writeOf(data)).data)
    const revived = await revive(all)
    const fresh = all.filter((_, position) => !revived.has(position))
    const rows = fresh.length > 0 ? await insertRows(store, model, fresh, duplicates) : []
    await store.verify(
      model,
      rows.map((values) => ({ action: 'create', fields: fieldsOf(model, values), values })),
    )
    await tellSkipped(fresh, rows.length)
    const inOrder = [...rows]
    for (const [position, row] of [...revived].sort(([a], [b]) => a - b)) inOrder.splice(position, 0, row)
    await collect?.(inOrder)
    await store.record(
      model,
      rows.map((row) => ({ action: 'create', previous: undefined, row, isRoot })),
    )
    await store.flushIfFull()
    count += inOrder.length
  }
  return count
}

/** The rows as they are to be sent, or nothing where a trait has to see one of them. */
function prepareUnwatched(
  call: WriteCall,
  model: Model,
  given: readonly Data[],
  writeOf: (data: Data) => Write,
): Written[] | undefined {
  const ready: Written[] = []
  let shared: ReadonlySet<string> = new Set()
  for (const row of given) {
    const write = writeOf(row)
    if (needOf(call, model, write) === 'rows') return undefined
    const prepared = prepare(call, model, write)
    if (needOf(call, model, prepared) === 'rows') return undefined
    // Most rows set the same columns. Keeping a set for each would make the collector the largest cost.
    if (!areEqual(shared, prepared.fields)) shared = prepared.fields
    ready.push({ action: 'create', fields: shared, values: prepared.data })
  }
  return ready
}
