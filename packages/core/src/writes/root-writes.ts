import { isAbsent, toList } from '../base/objects.ts'
import type { WriteOperation } from '../base/operations.ts'
import type { Data, Row } from '../base/records.ts'
import type { PipelineCall } from '../pipeline/call.ts'
import { selectsWholeRow } from '../prisma/requests.ts'
import { identityOf, rowId, selectFields, whereRows } from '../schema/filters.ts'
import { copyRow } from '../schema/values.ts'
import { isWellFormed } from './check-shape.ts'
import { createRows } from './create-rows.ts'
import { isTaken } from './related-rows.ts'
import { beforeUpsert, createRow, removeRows, removeWhere, updateRow } from './row-writes.ts'
import type { TransactionStore } from './store.ts'
import { updateWhere } from './update-rows.ts'

/** Runs a write as one statement for each model that it touches, so that traits see every row. */
export async function writeInSteps(call: PipelineCall, operation: WriteOperation): Promise<unknown> {
  if (!isWellFormed(call.root, operation, call.args, call.provider))
    await call.refuse('traits cannot follow the shape of its arguments')
  return call.withStore((store) => write(store, operation))
}

async function write(store: TransactionStore, operation: WriteOperation): Promise<unknown> {
  const { call } = store
  const { root: model, args } = call
  const data = (isAbsent(args.data) ? {} : args.data) as Data
  const limit = isAbsent(args.limit) ? undefined : (args.limit as number)
  const returned: unknown[] = []
  const collect = operation.endsWith('AndReturn')
    ? async (rows: Row[]) => returned.push(...(await shaped(store, rows)))
    : undefined
  const existing = async (what: string, mode: 'update' | 'delete'): Promise<Row> =>
    (await store.lockOne(model, call.where(), { mode })) ??
    call.fail('P2025', `No ${model.name} was found for ${what}.`, { operation: what })

  switch (operation) {
    case 'create':
      return store.result(await createRow(store, model, data, true))
    case 'createMany':
    case 'createManyAndReturn': {
      const skipDuplicates = isAbsent(args.skipDuplicates) ? undefined : args.skipDuplicates
      const count = await createRows(store, model, toList(data) as Data[], { isRoot: true, skipDuplicates, collect })
      return collect ? returned : { count }
    }
    case 'update':
      return resultIfLeft(store, await updateRow(store, model, await existing('an update', 'update'), data, true))
    case 'updateMany':
    case 'updateManyAndReturn': {
      const count = await updateWhere(store, model, call.where(), data, { isRoot: true, limit, collect })
      return collect ? returned : { count }
    }
    case 'upsert':
      return resultIfLeft(store, await upsert(store))
    case 'delete': {
      const row = await existing('a delete', 'delete')
      const result = await store.shape(row)
      await removeRows(store, model, [row], true)
      return result
    }
    case 'deleteMany':
      return { count: await removeWhere(store, model, call.where(), { isRoot: true, limit }) }
  }
}

/** Like Prisma, gives null for a row that its own nested write has taken by cascade. */
async function resultIfLeft(store: TransactionStore, row: Row): Promise<unknown> {
  return (await isTaken(store, store.call.root, row)) ? null : store.result(row)
}

async function upsert(store: TransactionStore): Promise<Row> {
  const { root: model, args } = store.call
  const find = (): Promise<Row | undefined> => store.lockOne(model, store.call.where())
  await beforeUpsert(store, model, args.where)
  let row = await find()
  if (!row) {
    const create = (): Promise<Row> => createRow(store, model, args.create as Data, true)
    if (store.call.provider === 'sqlite') return create()
    // A missing row cannot be locked. Where another transaction creates it first, Prisma's own upsert updates it.
    const created = await store.attempt(create)
    if ('value' in created) return created.value
    row = await find()
    if (!row) throw created.error
  }
  return updateRow(store, model, row, args.update as Data, true)
}

/** A batch of rows in the shape that the call selects, in the same order. */
async function shaped(store: TransactionStore, rows: Row[]): Promise<unknown[]> {
  const { call } = store
  const model = call.root
  if (rows.length === 0 || selectsWholeRow(call.client, call.request)) return rows.map(copyRow)
  // The selection may leave the key out, so a second read in the same order tells which row is which.
  const { fields } = identityOf(model)
  const args = { where: whereRows(model, rows), orderBy: fields.map((name) => ({ [name]: 'asc' })) }
  const keys = await call.query<Row[]>(model, 'findMany', { ...args, select: selectFields(fields) })
  const results = (await call.send('findMany', { ...args, ...(await store.selection()) })) as unknown[]
  const byId = new Map(keys.map((key, index) => [rowId(model, key), results[index]]))
  return rows.map((row) => byId.get(rowId(model, row)))
}
