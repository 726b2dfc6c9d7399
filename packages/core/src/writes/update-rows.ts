import { isAbsent } from '../base/objects.ts'
import type { Data, Row, Where } from '../base/records.ts'
import type { WriteOptions } from '../contract/call.ts'
import type { Action, Change, PendingWrite, Written } from '../contract/trait.ts'
import { identityOf, pick, rowId, selectFields, uniqueWhereOf, whereRows } from '../schema/filters.ts'
import { holdsDeleted, type Marker } from '../schema/marker.ts'
import type { Field, Model } from '../schema/types.ts'
import { COMPUTED, fingerprint, writtenValue } from '../schema/values.ts'
import { needsKeys } from '../walker/root-write.ts'
import { fieldsOf, needOf, prepare, watchedFollowers, writesMarker, writesRow } from '../walker/write-hooks.ts'
import { bulkStatement, sendUpdateMany } from './bulk-statement.ts'
import { inexactKey } from './exact-keys.ts'
import { unwritableRows } from './lock-rights.ts'
import { followKeyChange } from './referential-actions.ts'
import { columnsFor, columnsIn } from './row-columns.ts'
import { readsMayBeStale, refuseNewerRows } from './snapshots.ts'
import { orElse, type WriteStore } from './write-store.ts'

interface UpdateOptions extends WriteOptions {
  /** Receives each batch of updated rows. Without it, rows that no trait watches are never read. */
  readonly collect?: ((rows: Row[]) => unknown) | undefined
}

/** Updates the rows that match with data that holds columns only, and counts them. */
export async function updateWhere(
  store: WriteStore,
  model: Model,
  where: Where,
  data: Data,
  options: UpdateOptions,
): Promise<number> {
  const { call } = store
  const { action = 'update', isRoot = false, limit, collect, returning } = options
  const shape = { action, data, fields: fieldsOf(model, data) }
  const send = async (written: Data): Promise<number> => {
    if (!returning || !call.dialect.returnsRows) return bulkStatement(store, model, where, limit, written)
    const args = { where, data: written, select: selectFields(returning.select), ...(limit !== undefined && { limit }) }
    const rows = (await sendUpdateMany<Row[]>(store, model, 'updateManyAndReturn', args)).flat()
    returning.hear(rows)
    return rows.length
  }
  await beforeMarking(store, model, shape.fields)
  if (!collect && !writesRow(call, shape.fields, isRoot)) return send(data)

  // A cascade must not miss a row that is newer than the transaction's snapshot.
  const followsKeys = action !== 'update' && !isRoot
  const needsLocks = followsKeys && readsMayBeStale(store.transaction) && needsKeys(call, model, where)
  // A trait that only checks the write gets the rows too, since a value that was there before needs no check.
  if (
    !collect &&
    !needsLocks &&
    !needOf(call, model, shape) &&
    watchedFollowers(call, model, shape.fields).length === 0
  ) {
    const write = prepare(call, model, { ...shape, previous: undefined, isRoot })
    if (needOf(call, model, write) !== 'rows') {
      const count = await send(write.data)
      if (count > 0) await store.verify(model, [{ action, fields: write.fields, values: write.data }])
      return count
    }
  }

  let count = 0
  const columns = columnsFor(call, model, shape)
  const select = columns && [...columns, ...(returning?.select ?? [])]
  for await (const rows of store.lock(model, where, { limit, select, followsKeys })) {
    const updated = await updateRows(store, model, rows, data, options)
    returning?.hear(updated)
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
  store: WriteStore,
  model: Model,
  rows: readonly Row[],
  dataOf: Data | ((row: Row) => Data),
  { action = 'update', isRoot = false, isRevival = false, isCascade = false }: WriteOptions,
): Promise<Row[]> {
  const { call } = store
  const pendingWrite = (previous: Row, data: Data): PendingWrite => {
    const actual = action === 'update' ? actionOf(store, model, previous, data) : action
    return { action: actual, data, previous, isRoot, isByData: actual !== action, ...(isCascade && { isCascade }) }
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
  writes = writes.filter(({ previous }) => !unwritableRows.has(previous as Row))
  if (writes.length === 0) return []
  await readMissingColumns(store, model, writes)
  if (!isRevival) await store.before(model, writes)
  writes = writes.map(({ previous, data }) => pendingWrite(previous as Row, data))

  const groups = new Map<string, Group>()
  for (const pending of writes) {
    const previous = call.secrets ? await call.secrets.open(model, pending.previous as Row) : pending.previous
    const fields = fieldsOf(model, pending.data)
    const { data } = isRevival ? pending : prepare(call, model, { ...pending, previous, fields })
    const id = fingerprint(data)
    const group = groups.get(id) ?? { data, writes: [] }
    groups.set(id, group)
    group.writes.push(pending)
  }

  const following: (() => Promise<void>)[] = []
  for (const group of groups.values()) {
    const fields = fieldsOf(model, group.data)
    await beforeMarking(store, model, fields)
    const isRekeying =
      identityOf(model).fields.some((name) => fields.has(name)) || watchedFollowers(call, model, fields).length > 0
    if (!isRekeying) {
      const byId = new Map((await write(store, model, group)).map((row) => [rowId(model, row), row]))
      for (const pending of group.writes) results.set(pending, byId.get(rowId(model, pending.previous as Row)))
      if (group.writes.filter((pending) => results.get(pending)).length < byId.size) throw inexactKey(model)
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
  // A trigger or a policy may have passed a row over, or stored other values than those that were sent.
  const changes = new Map<PendingWrite, Change & { row: Row }>()
  for (const pending of writes) {
    const [previous, row] = [pending.previous as Row, results.get(pending)]
    if (row)
      changes.set(pending, {
        action: storedAction(call.markerOf(model), pending.action, previous, row),
        previous,
        row,
        isRoot,
        ...(isRevival && { isRevival }),
        ...(isCascade && { isCascade }),
      })
  }
  const written = [...groups.values()].flatMap(({ data, writes }) => {
    const fields = fieldsOf(model, data)
    return writes
      .flatMap((pending) => changes.get(pending) ?? [])
      .map(
        ({ action, previous, row }): Written =>
          isRevival
            ? { action: 'create', fields: fieldsOf(model, row), values: row }
            : { action, fields, values: row, previous },
      )
  })
  if (written.length > 0) await store.verify(model, written)
  await store.record(model, [...changes.values()])
  for (const record of following) await record()
  return [...changes.values()].filter((change) => action === 'update' || change.action === action).map(({ row }) => row)
}

/** Whoever locked the rows may not have known what would be written. */
async function readMissingColumns(store: WriteStore, model: Model, writes: readonly PendingWrite[]): Promise<void> {
  const rows = writes.map(({ previous }) => previous as Row)
  const held = columnsIn(model, rows)
  if (held.length === model.fields.size) return
  const fields = new Set([...new Set(writes.map(({ data }) => data))].flatMap((data) => [...fieldsOf(model, data)]))
  const missing = [...new Set(writes.map(({ action }) => action))]
    .flatMap((action) => [...(columnsFor(store.call, model, { action, fields }) ?? model.fields.keys())])
    .filter((name) => !held.includes(name))
  if (missing.length > 0) await readInto(store, model, rows, missing)
}

/** Gives locked rows the present values of some columns. */
export async function readInto(store: WriteStore, model: Model, rows: Row[], names: readonly string[]): Promise<void> {
  const read = await store.locks(model).read(rows, [...new Set([...identityOf(model).fields, ...names])])
  const byId = new Map(read.map((row) => [rowId(model, row), row]))
  for (const row of rows) Object.assign(row, byId.get(rowId(model, row)))
}

/** Checks of children that wait for the commit would take this transaction's own delete for another's. */
async function beforeMarking(store: WriteStore, model: Model, fields: ReadonlySet<string>): Promise<void> {
  if (writesMarker(store.call.markerOf(model), fields)) await store.transaction.runChecks(model)
}

function storedAction(marker: Marker | undefined, intended: Action, previous: Row, row: Row): Action {
  return marker ? actionBetween(marker, previous, row) : intended
}

function actionBetween(marker: Marker, before: Data, after: Data): Action {
  const isDeleted = holdsDeleted(marker, after)
  if (isDeleted === holdsDeleted(marker, before)) return 'update'
  return isDeleted ? 'softDelete' : 'restore'
}

/** An update that writes the marker by hand is a soft delete or a restore all the same. Its companion follows it. */
function actionOf(store: WriteStore, model: Model, previous: Row, data: Data): Action {
  const marker = store.call.markerOf(model)
  if (!marker || !writesMarker(marker, fieldsOf(model, data))) return 'update'
  const { name } = marker.field
  return actionBetween(marker, previous, isAbsent(data[name]) ? { ...data, [name]: previous[name] } : data)
}

async function write(store: WriteStore, model: Model, { data, writes }: Group): Promise<Row[]> {
  const { call } = store
  const rows = writes.map(({ previous }) => previous as Row)
  const [args, columns] = [{ where: whereRows(model, rows), data }, columnsIn(model, rows)]
  if (call.dialect.returnsRows && fieldsOf(model, data).size > 0) {
    return (
      await sendUpdateMany<Row[]>(store, model, 'updateManyAndReturn', { ...args, select: selectFields(columns) })
    ).flat()
  }
  const counts = await sendUpdateMany<{ count: number }>(store, model, 'updateMany', args)
  await refuseNewerRows(
    store,
    model,
    rows,
    counts.reduce((sum, { count }) => sum + count, 0),
  )
  const stored = await store.locks(model).read(rows, columns)
  if (stored.length < rows.length) throw inexactKey(model)
  return stored
}

/** Writes a row whose key may change, after which nothing else would tell which row it was. */
async function writeOne(store: WriteStore, model: Model, previous: Row, data: Data): Promise<Row | undefined> {
  const { fields } = identityOf(model)
  const key = pick(previous, fields)
  for (const name of fields.filter((one) => !isAbsent(data[one])))
    key[name] = writtenValue(model.fields.get(name) as Field, data[name])
  if (Object.values(key).includes(COMPUTED)) {
    const args = { where: uniqueWhereOf(model, previous), data, select: selectFields(fields) }
    const stored = await store.query<Row | undefined>(model, 'update', args, orElse(store.call, undefined))
    if (!stored) return undefined
    Object.assign(key, stored)
  } else {
    const { count } = await store.query<{ count: number }>(model, 'updateMany', {
      where: whereRows(model, [previous]),
      data,
    })
    // Where the connection counts changed rows only, 0 may just mean that the values were the same.
    if (count === 0 && store.call.dialect.returnsRows) return undefined
    await refuseNewerRows(store, model, [previous], count)
  }
  // Read afresh, since a row that points at itself follows its own key only after the statement has returned it.
  const [row] = await store.locks(model).read([key], columnsIn(model, [previous]))
  if (!row) throw inexactKey(model)
  return row
}
