import { isAbsent } from '../base/objects.ts'
import type { Data, Row, Where } from '../base/records.ts'
import type { Action, Change, PendingWrite, WriteOptions } from '../contract/trait.ts'
import { identityOf, pick, rowId, selectFields, uniqueWhereOf, whereRows } from '../schema/filters.ts'
import { marksDeleted } from '../schema/marker.ts'
import type { Field, Model } from '../schema/types.ts'
import { COMPUTED, fingerprint, writtenValue } from '../schema/values.ts'
import { fieldsOf, needOf, prepare, watchedFollowers, writesRow } from '../walker/write-hooks.ts'
import { bulkStatement } from './bulk-statement.ts'
import { followKeyChange } from './referential-actions.ts'
import type { TransactionStore } from './store.ts'

interface UpdateOptions extends WriteOptions {
  /** Receives each batch of updated rows. Without it, rows that no trait watches are never read. */
  readonly collect?: ((rows: Row[]) => unknown) | undefined
}

/** Updates the rows that match with data that holds columns only, and counts them. */
export async function updateWhere(
  store: TransactionStore,
  model: Model,
  where: Where,
  data: Data,
  options: UpdateOptions,
): Promise<number> {
  const { call } = store
  const { action = 'update', isRoot = false, limit, collect } = options
  const shape = { action, data, fields: fieldsOf(model, data) }
  const send = (written: Data): Promise<number> => bulkStatement(call, model, where, limit, written)
  if (!collect && !writesRow(call, shape.fields, isRoot)) return send(data)

  if (!collect && needOf(call, model, shape) !== 'rows' && watchedFollowers(call, model, shape.fields).length === 0) {
    const write = prepare(call, model, { ...shape, previous: undefined, isRoot })
    if (needOf(call, model, write) !== 'rows') {
      const count = await send(write.data)
      if (count > 0) await store.verify(model, [{ action, fields: write.fields, values: write.data }])
      return count
    }
  }

  let count = 0
  for await (const rows of store.lock(model, where, { limit })) {
    const updated = await updateRows(store, model, rows, data, options)
    await collect?.(updated)
    await store.flushIfFull()
    count += updated.length
  }
  return count
}

interface Group {
  readonly data: Data
  readonly writes: PendingWrite[]
}

export async function updateRows(
  store: TransactionStore,
  model: Model,
  rows: readonly Row[],
  dataOf: Data | ((row: Row) => Data),
  { action = 'update', isRoot = false }: WriteOptions,
): Promise<Row[]> {
  const { call } = store
  const pendingWrite = (previous: Row, data: Data): PendingWrite => {
    const actual = action === 'update' ? actionOf(store, model, previous, data) : action
    return { action: actual, data, previous, isRoot, isByData: actual !== action }
  }
  let writes = rows.map((row) => pendingWrite(row, typeof dataOf === 'function' ? dataOf(row) : dataOf))
  const results = new Map<PendingWrite, Row | undefined>()
  const writesNothing = ({ data }: PendingWrite): boolean => !writesRow(call, fieldsOf(model, data), isRoot)
  if (writes.every(writesNothing)) {
    // Prisma is still to refuse what is no column at all.
    const [first] = writes
    if (first && Object.keys(first.data).some((key) => !model.fields.has(key)))
      await write(store, model, { data: first.data, writes })
    return [...rows]
  }
  await store.before(model, writes)
  writes = writes.map(({ previous, data }) => pendingWrite(previous as Row, data))

  const groups = new Map<string, Group>()
  for (const pending of writes) {
    const { data } = prepare(call, model, { ...pending, fields: fieldsOf(model, pending.data) })
    const id = fingerprint(data)
    const group = groups.get(id) ?? { data, writes: [] }
    groups.set(id, group)
    group.writes.push(pending)
  }

  const following: (() => void)[] = []
  for (const group of groups.values()) {
    const fields = fieldsOf(model, group.data)
    const isRekeying =
      identityOf(model).fields.some((name) => fields.has(name)) || watchedFollowers(call, model, fields).length > 0
    if (!isRekeying) {
      const byId = new Map((await write(store, model, group)).map((row) => [rowId(model, row), row]))
      for (const pending of group.writes) results.set(pending, byId.get(rowId(model, pending.previous as Row)))
      continue
    }
    store.mayHaveLostRow ||= !isRoot
    for (const pending of group.writes) {
      const finish = await followKeyChange(store, model, pending.previous as Row, fields)
      const row = await writeOne(store, model, pending.previous as Row, group.data)
      results.set(pending, row)
      if (row) following.push(await finish(row))
    }
  }
  const written = [...groups.values()].flatMap(({ data, writes }) => {
    const fields = fieldsOf(model, data)
    return writes.map((pending) => ({ action: pending.action, fields, values: results.get(pending) ?? {} }))
  })
  await store.verify(model, written)

  const changes = writes.map(
    (pending): Change => ({ action: pending.action, previous: pending.previous, row: results.get(pending), isRoot }),
  )
  const made = changes.filter(({ row }) => row)
  store.record(model, made)
  for (const record of following) record()
  return made.map(({ row }) => row as Row)
}

/** An update that writes the marker by hand is a soft delete or a restore all the same. */
function actionOf(store: TransactionStore, model: Model, previous: Row, data: Data): Action {
  const marker = store.call.markerOf(model)
  if (!marker || !fieldsOf(model, data).has(marker.field.name)) return 'update'
  const isDeleted = marksDeleted(marker, writtenValue(marker.field, data[marker.field.name]))
  if (isDeleted === marksDeleted(marker, previous[marker.field.name])) return 'update'
  return isDeleted ? 'softDelete' : 'restore'
}

async function write(store: TransactionStore, model: Model, { data, writes }: Group): Promise<Row[]> {
  const { call } = store
  const rows = writes.map(({ previous }) => previous as Row)
  const args = { where: whereRows(model, rows), data }
  if (call.provider !== 'mysql' && fieldsOf(model, data).size > 0) {
    return call.query(model, 'updateManyAndReturn', { ...args, select: selectFields(model.fields.keys()) })
  }
  await call.query(model, 'updateMany', args)
  return store.locks(model).read(rows)
}

/** Writes a row whose key may change, after which nothing else would tell which row it was. */
async function writeOne(store: TransactionStore, model: Model, previous: Row, data: Data): Promise<Row | undefined> {
  const { fields } = identityOf(model)
  const key = pick(previous, fields)
  for (const name of fields.filter((one) => !isAbsent(data[one])))
    key[name] = writtenValue(model.fields.get(name) as Field, data[name])
  if (Object.values(key).includes(COMPUTED)) {
    Object.assign(
      key,
      await store.call.query(model, 'update', {
        where: uniqueWhereOf(model, previous),
        data,
        select: selectFields(fields),
      }),
    )
  } else {
    await store.call.query(model, 'updateMany', { where: whereRows(model, [previous]), data })
  }
  // Read afresh, since a row that points at itself follows its own key only after the statement has returned it.
  return (await store.locks(model).read([key]))[0]
}
