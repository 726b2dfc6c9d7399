import { givenKeys, isAbsent, toList } from '../base/objects.ts'
import type { WriteOperation } from '../base/operations.ts'
import type { Data, Row } from '../base/records.ts'
import { identityOf, rowId, selectFields, whereRows } from '../schema/filters.ts'
import { holdsDeleted, markerColumns } from '../schema/marker.ts'
import { copyRow } from '../schema/values.ts'
import { deleterOf, fieldsOf, marksRow } from '../walker/write-hooks.ts'
import { createRows } from './create-rows.ts'
import { beforeUpsert, modeToUpdate } from './nested-write.ts'
import { isTaken } from './related-rows.ts'
import { removeRows, removeWhere } from './remove-rows.ts'
import { createRow, updateRow } from './row-writes.ts'
import { updateWhere } from './update-rows.ts'
import { passedOver, returnsWholeRow, type WriteCall, type WriteStore } from './write-store.ts'

// An argument that a later Prisma adds must not be dropped in silence.
const FOLLOWED = new Set([
  'where',
  'data',
  'create',
  'update',
  'limit',
  'skipDuplicates',
  'select',
  'include',
  'omit',
  'relationLoadStrategy',
])

/** Runs a write as one statement for each model that it touches, so that traits see every row. */
export async function writeInSteps(call: WriteCall, operation: WriteOperation): Promise<unknown> {
  // It reaches Prisma in pieces, so nobody else would notice that the whole is malformed.
  await call.validate()
  const unknown = givenKeys(call.args).find((key) => !FOLLOWED.has(key))
  if (unknown) call.refuse(`traits do not know its argument ${unknown}`)
  return call.withStore((store) => write(store, operation))
}

async function write(store: WriteStore, operation: WriteOperation): Promise<unknown> {
  const { call } = store
  const { root: model, args } = call
  const data = (isAbsent(args.data) ? {} : args.data) as Data
  const limit = isAbsent(args.limit) ? undefined : Math.trunc(args.limit as number)
  const returned: unknown[] = []
  const collect = operation.endsWith('AndReturn')
    ? async (rows: Row[]) => returned.push(...(await shaped(store, rows)))
    : undefined
  const missing = async (what: string): Promise<never> =>
    call.dialect.lockRights && (await store.lockOne(model, call.where(), { mode: 'read', select: [] }))
      ? passedOver(call, model, what)
      : call.fail('P2025', `No ${model.name} was found for ${what}.`, { operation: what })

  switch (operation) {
    case 'create':
      return store.result(await createRow(store, model, data, true))
    case 'createMany':
    case 'createManyAndReturn': {
      const skipDuplicates = isAbsent(args.skipDuplicates) ? undefined : args.skipDuplicates
      const count = await createRows(store, model, toList(data) as Data[], { isRoot: true, skipDuplicates, collect })
      return collect ? returned : { count }
    }
    case 'update': {
      const isSurelyWritten = givenKeys(data).some((key) => model.fields.has(key))
      const row = await (isSurelyWritten
        ? store.lockOne(model, call.where(), { select: [], sets: fieldsOf(model, data) })
        : store.findOne(model, call.where(), modeToUpdate(store, model, data, true)))
      return resultIfLeft(store, await updateRow(store, model, row ?? (await missing('an update')), data, true))
    }
    case 'updateMany':
    case 'updateManyAndReturn': {
      const count = await updateWhere(store, model, call.where(), data, { isRoot: true, limit, collect })
      return collect ? returned : { count }
    }
    case 'upsert':
      return resultIfLeft(store, await upsert(store))
    case 'delete': {
      const found = call.where()
      const select = returnsWholeRow(call) ? undefined : deleterOf(call, model)?.select
      const row = (await store.lockOne(model, found, { mode: 'delete', select })) ?? (await missing('a delete'))
      const result = await store.shape(row)
      const count = await removeRows(store, model, [row], { isRoot: true, found })
      return count === 0 && (await isKept(store, row)) ? passedOver(call, model, 'a delete') : result
    }
    case 'deleteMany':
      return { count: await removeWhere(store, model, call.where(), { isRoot: true, limit }) }
  }
}

/** Whether a trigger or a policy has kept a row from its delete. */
async function isKept(store: WriteStore, deleted: Row): Promise<boolean> {
  const { root: model } = store.call
  const marker = deleterOf(store.call, model) && store.call.markerOf(model)
  const row = await store.lockOne(model, whereRows(model, [deleted]), {
    mode: 'read',
    select: markerColumns(marker),
  })
  return row !== undefined && !(marker && holdsDeleted(marker, row))
}

/** Like Prisma, gives null for a row that its own nested write has taken by cascade. */
async function resultIfLeft(store: WriteStore, row: Row): Promise<unknown> {
  const { root: model, args } = store.call
  const isByOwnData = marksRow(store.call, model, (args.update ?? args.data ?? {}) as Data)
  return !isByOwnData && (await isTaken(store, model, row)) ? null : store.result(row)
}

async function upsert(store: WriteStore): Promise<Row> {
  const { root: model, args } = store.call
  const find = (): Promise<Row | undefined> =>
    store.findOne(model, store.call.where(), modeToUpdate(store, model, args.update, true))
  await beforeUpsert(store, model, args.where)
  let row = (await store.seesNone(model, store.call.where())) ? undefined : await find()
  if (!row) {
    const create = (): Promise<Row> => createRow(store, model, args.create as Data, true)
    if (!store.call.dialect.hasRowLocks) return create()
    // A missing row cannot be locked. Where another transaction creates it first, Prisma's own upsert updates it.
    const created = await store.attempt(create)
    if ('value' in created) return created.value
    row = await find()
    if (!row) throw created.error
  }
  return updateRow(store, model, row, args.update as Data, true)
}

/** A batch of rows in the shape that the call selects, in the same order. */
async function shaped(store: WriteStore, rows: Row[]): Promise<unknown[]> {
  const { call } = store
  const model = call.root
  if (rows.length === 0 || returnsWholeRow(call)) return rows.map(copyRow)
  // The selection may leave the key out, so a second read in the same order tells which row is which.
  const { fields } = identityOf(model)
  const args = { where: whereRows(model, rows), orderBy: fields.map((name) => ({ [name]: 'asc' })) }
  const keys = await call.query<Row[]>(model, 'findMany', { ...args, select: selectFields(fields) })
  const results = (await call.send('findMany', { ...args, ...(await store.selection()) })) as unknown[]
  const byId = new Map(keys.map((key, index) => [rowId(model, key), results[index]]))
  return rows.map((row) => byId.get(rowId(model, row)))
}
