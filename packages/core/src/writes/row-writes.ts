import { givenKeys, toList } from '../base/objects.ts'
import type { NestedOperation } from '../base/operations.ts'
import type { Args, Data, Row } from '../base/records.ts'
import { whereRows } from '../schema/filters.ts'
import type { Field, Model } from '../schema/types.ts'
import { marksRow } from '../walker/write-hooks.ts'
import { createRows } from './create-rows.ts'
import type { NestedWrite, Parent, RowWriter } from './nested-write.ts'
import { writeToMany } from './to-many.ts'
import { writeToOne } from './to-one.ts'
import { passedOver, type WriteStore } from './write-store.ts'

const WRITER: RowWriter = { createRow, updateRow }

function split(model: Model, data: Data): { columns: Row; nested: NestedWrite[] } {
  const columns: Row = {}
  const nested: NestedWrite[] = []
  for (const key of givenKeys(data)) {
    const relation = model.relations.get(key)
    if (!relation) columns[key] = data[key]
    else {
      const operations = data[key] as Args
      for (const name of givenKeys(operations))
        nested.push({ relation, operation: name as NestedOperation, value: operations[name] })
    }
  }
  return { columns, nested: inPrismaOrder(nested) }
}

/** The written order, except that a child which first has to find or create a row to point at is created last. */
function inPrismaOrder(writes: readonly NestedWrite[]): NestedWrite[] {
  const last: NestedWrite[] = []
  const first = writes.flatMap((write) => {
    const { relation, operation, value } = write
    if (operation !== 'create' || relation.foreignKey) return [write]
    const waits = (item: unknown): boolean =>
      givenKeys(item as Data).some((key) => relation.target.relations.get(key)?.foreignKey)
    last.push(
      ...toList(value)
        .filter(waits)
        .map((item) => ({ ...write, value: item })),
    )
    const others = toList(value).filter((item) => !waits(item))
    return others.length === 0 ? [] : [{ ...write, value: relation.isList ? others : value }]
  })
  return [...first, ...last]
}

function writeNested(store: WriteStore, parent: Parent, write: NestedWrite): Promise<void> {
  return write.relation.isList
    ? writeToMany(store, WRITER, parent.current(), write)
    : writeToOne(store, WRITER, parent, write)
}

/** Creates one row with its nested writes. */
export async function createRow(store: WriteStore, model: Model, data: Data, isRoot = false): Promise<Row> {
  const { columns, nested } = split(model, data)
  let row: Row = {}
  const link = (keys: Row): void => {
    Object.assign(row, keys)
    Object.assign(columns, keys)
  }
  const parent: Parent = { isNew: true, current: () => row, link, save: async () => {} }

  for (const write of nested) if (write.relation.foreignKey) await writeNested(store, parent, write)
  // Prisma takes `{}` for a required relation, and leaves it to the database.
  const unset = givenKeys(data).find((key) =>
    model.relations.get(key)?.foreignKey?.fields.some((name) => isNeeded(model.fields.get(name), columns)),
  )
  if (unset) store.call.fail('P2011', `Null constraint violation on ${model.name}.${unset}.`)
  if ((await createRows(store, model, [columns], { isRoot, collect: ([created]) => (row = created as Row) })) === 0)
    passedOver(store.call, model, 'a create')
  const seenAt = store.transaction.rewrites
  for (const write of nested) if (!write.relation.foreignKey) await writeNested(store, parent, write)
  return store.transaction.rewrites === seenAt ? row : latest(store, model, row)
}

function isNeeded(field: Field | undefined, columns: Row): boolean {
  return field !== undefined && !field.isOptional && !field.default && !(field.name in columns)
}

/** Updates one locked row with its nested writes. */
export async function updateRow(
  store: WriteStore,
  model: Model,
  locked: Row,
  data: Data,
  isRoot = false,
): Promise<Row> {
  const { columns, nested } = split(model, data)
  let row = locked
  const early = nested.filter((write) => comesFirst(write, nested))
  // Marking a row hides those under it, so that comes after the writes to them.
  const marksLast = early.length < nested.length && marksRow(store.call, model, columns)
  let unsaved: Row | undefined = marksLast ? undefined : columns
  // As in Prisma, nested writes follow the keys that the row had when it was written, whatever they do to it meanwhile.
  let current = locked
  let seenAt = store.transaction.rewrites
  const refresh = async (): Promise<void> => {
    if (store.transaction.rewrites !== seenAt) row = await latest(store, model, row)
    seenAt = store.transaction.rewrites
  }
  const parent: Parent = {
    isNew: false,
    current: () => current,
    link(keys) {
      current = { ...current, ...keys }
      unsaved = { ...unsaved, ...keys }
    },
    async save() {
      if (!unsaved) return
      const [updated] = await store.updateRows(model, [row], unsaved, { isRoot })
      row = updated ?? passedOver(store.call, model, 'an update')
      current = row
      unsaved = undefined
      seenAt = store.transaction.rewrites
    },
  }

  for (const write of early) {
    await writeNested(store, parent, write)
    await refresh()
  }
  await parent.save()
  for (const write of nested) {
    if (early.includes(write)) continue
    await writeNested(store, parent, write)
    await refresh()
    await parent.save()
  }
  if (marksLast) parent.link(columns)
  await parent.save()
  return row
}

/**
 * Prisma finds or creates the rows that a row will point at before it updates that row. A lone disconnect joins them,
 * which makes no difference but that the row changes once.
 */
function comesFirst({ relation, operation }: NestedWrite, all: readonly NestedWrite[]): boolean {
  if (!relation.foreignKey) return false
  // The other side of a self relation can link the row again.
  const isSameLink = (other: NestedWrite): boolean =>
    other.relation === relation || other.relation === relation.opposite
  if (operation === 'disconnect') return all.filter(isSameLink).length === 1
  return operation === 'create' || operation === 'connect' || operation === 'connectOrCreate'
}

/** The row as it is after nested writes, which can reach it again. */
async function latest(store: WriteStore, model: Model, row: Row): Promise<Row> {
  return (await store.findOne(model, whereRows(model, [row]), 'read')) ?? row
}
