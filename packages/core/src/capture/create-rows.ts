import { identityOf, rowId, selectFields } from '../filters.ts'
import { chunks } from '../objects.ts'
import type { Field, Model } from '../schema/types.ts'
import type { Data, PendingWrite, Row, Write } from '../trait.ts'
import { errorCode } from '../transactions/conflicts.ts'
import { fieldsOf, needOf, prepare } from '../write-hooks.ts'
import { canBind } from './locking-sql.ts'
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
  const prepared = (write: Write): Write => prepare(call, model, write)
  const isWatched = (write: Write): boolean => needOf(call, model, write) === 'rows'
  const verify = (all: readonly Write[]): Promise<void> =>
    store.verify(
      model,
      all.map(({ action, fields, data }) => ({ action, fields, values: data })),
    )
  const duplicates = skipDuplicates === undefined ? {} : { skipDuplicates }

  const asGiven = collect ? undefined : given.map(writeOf)
  const ready = asGiven?.some(isWatched) ? undefined : asGiven?.map(prepared)
  if (ready && !ready.some(isWatched)) {
    const data = ready.map((write) => write.data)
    const { count } = await call.query<{ count: number }>(model, 'createMany', { data, ...duplicates })
    if (count > 0) await verify(ready)
    return count
  }

  let count = 0
  for (const batch of chunks(given, batchSize(call.provider, model))) {
    const writes = batch.map((data): PendingWrite => ({ action: 'create', data, previous: undefined, isRoot }))
    await store.before(model, writes)
    const rows = await insert(
      store,
      model,
      writes.map(({ data }) => prepared(writeOf(data)).data),
      duplicates,
    )
    await verify(rows.map(writeOf))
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
