import { chunks } from '../base/objects.ts'
import type { Data, Row } from '../base/records.ts'
import type { PendingWrite, Write, Written } from '../contract/trait.ts'
import { canBind } from '../dialects/locking-sql.ts'
import type { PipelineCall } from '../pipeline/call.ts'
import { identityOf, rowId, selectFields } from '../schema/filters.ts'
import type { Field, Model } from '../schema/types.ts'
import { errorCode } from '../transactions/conflicts.ts'
import { fieldsOf, needOf, prepare } from '../walker/write-hooks.ts'
import { batchSize } from './row-locks.ts'
import type { TransactionStore } from './store.ts'

interface CreateOptions {
  readonly isRoot?: boolean
  readonly skipDuplicates?: unknown
  /** Receives each batch of new rows. Without it, rows that no trait watches are never read back. */
  readonly collect?: ((rows: Row[]) => unknown) | undefined
}

/** Creates rows from data that holds columns only, and counts them. */
export async function createRows(
  store: TransactionStore,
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

  const ready = collect ? undefined : prepareUnwatched(call, model, given, writeOf)
  if (ready) {
    const data = ready.map(({ values }) => values)
    const { count } = await call.query<{ count: number }>(model, 'createMany', { data, ...duplicates })
    if (count > 0) await store.verify(model, ready)
    return count
  }

  let count = 0
  for (const batch of chunks(given, batchSize(call.provider, model))) {
    const writes = batch.map((data): PendingWrite => ({ action: 'create', data, previous: undefined, isRoot }))
    await store.before(model, writes)
    const rows = await insert(
      store,
      model,
      writes.map(({ data }) => prepare(call, model, writeOf(data)).data),
      duplicates,
    )
    await store.verify(
      model,
      rows.map((values) => ({ action: 'create', fields: fieldsOf(model, values), values })),
    )
    await collect?.(rows)
    store.record(
      model,
      rows.map((row) => ({ action: 'create', previous: undefined, row, isRoot })),
    )
    await store.flushIfFull()
    count += rows.length
  }
  return count
}

/** The rows as they are to be sent, or nothing where a trait has to see one of them. */
function prepareUnwatched(
  call: PipelineCall,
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

function areEqual(one: ReadonlySet<string>, other: ReadonlySet<string>): boolean {
  for (const name of one) if (!other.has(name)) return false
  return one.size === other.size
}

async function insert(
  store: TransactionStore,
  model: Model,
  data: Data[],
  duplicates: { skipDuplicates?: unknown },
): Promise<Row[]> {
  const { call } = store
  const select = selectFields(model.fields.keys())
  if (call.provider !== 'mysql') return call.query(model, 'createManyAndReturn', { data, select, ...duplicates })

  // MySQL returns nothing from an insert, so only rows that bring their keys can be found again in bulk.
  const key = identityOf(model).fields.map((name) => model.fields.get(name) as Field)
  const bringsKey = (row: Data): boolean =>
    key.every((field) => field.type !== 'DateTime' && row[field.name] !== 0 && canBind(field, row[field.name]))
  if (data.length > 1 && !duplicates.skipDuplicates && data.every(bringsKey)) {
    await call.query(model, 'createMany', { data })
    const position = new Map(data.map((row, index) => [rowId(model, row), index]))
    const rows = await store.locks(model).read(data)
    return rows.sort((a, b) => (position.get(rowId(model, a)) ?? 0) - (position.get(rowId(model, b)) ?? 0))
  }
  const rows: Row[] = []
  for (const row of data) {
    try {
      rows.push(await call.query<Row>(model, 'create', { data: row, select }))
    } catch (error) {
      if (!duplicates.skipDuplicates || errorCode(error) !== 'P2002') throw error
    }
  }
  return rows
}
