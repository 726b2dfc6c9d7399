import { givenKeys } from '../base/objects.ts'
import type { Args, Data, Row } from '../base/records.ts'
import { rowId, whereLinked } from '../schema/filters.ts'
import { keysTo, pointsAt } from '../schema/pointing-at.ts'
import type { Relation } from '../schema/types.ts'
import { hasWhereAndData } from '../walker/nested-writes.ts'
import { beforeUpsert, type NestedWrite, type Parent, type RowWriter } from './nested-write.ts'
import { RelatedRows } from './related-rows.ts'
import { removeRows } from './remove-rows.ts'
import { passedOver, type ReadMode, type WriteStore } from './write-store.ts'

/** Runs one nested write on a to-one relation, whichever side holds the foreign key. */
export async function writeToOne(
  store: WriteStore,
  writer: RowWriter,
  parent: Parent,
  { relation, operation, value }: NestedWrite,
): Promise<void> {
  const { target, opposite, foreignKey } = relation
  const related = new RelatedRows(store, relation)
  const item = value as Args
  const linked = (where?: unknown, mode?: ReadMode): Promise<Row | undefined> =>
    related.lockLinked(parent.current(), where, mode)

  const create = async (data: unknown): Promise<void> => {
    if (foreignKey) return parent.link(keysTo(relation, await writer.createRow(store, target, data as Data)))
    // Only a plain create makes room. That of connectOrCreate or upsert meets the unique key, as in Prisma.
    if (operation === 'create' && !parent.isNew) await vacate(store, opposite, parent.current(), undefined)
    await writer.createRow(store, target, { ...(data as Data), ...keysTo(opposite, parent.current()) })
  }
  const connect = async (row: Row): Promise<void> => {
    if (foreignKey) {
      // Prisma's connectOrCreate refuses a required link even where the row has it already.
      const isRival = parent.isNew || (operation === 'connectOrCreate' && !relation.isOptional)
      if (!opposite.isList) await vacate(store, relation, row, isRival ? undefined : parent.current())
      return parent.link(keysTo(relation, row))
    }
    if (pointsAt(opposite, row, parent.current())) return
    if (!parent.isNew) await vacate(store, opposite, parent.current(), row)
    await relink(store, opposite, row, parent.current())
  }

  switch (operation) {
    case 'create':
      return create(value)
    case 'connect':
      return connect((await related.lockCandidate(value)) ?? related.missing('connect'))
    case 'connectOrCreate': {
      const row = await related.lockCandidate(item.where, () => create(item.create))
      return row && connect(row)
    }
    case 'disconnect': {
      // Prisma looks at neither `false` nor a filter on the side that holds the key of a one-to-many relation.
      if (opposite.isList) return parent.link(keysTo(relation, undefined))
      if (value === false) return
      const row = await linked(value, related.linkMode)
      if (foreignKey && (row || value === true)) parent.link(keysTo(relation, undefined))
      else if (row) await relink(store, opposite, row, undefined)
      return
    }
    case 'update': {
      const { where, data } = hasWhereAndData(target, item) ? item : { where: undefined, data: item }
      if (givenKeys(data as Data).length === 0) return
      await writer.updateRow(
        store,
        target,
        (await related.lockToUpdate(parent.current(), where, data)) ?? related.missing('update'),
        data as Data,
      )
      return
    }
    case 'upsert': {
      await beforeUpsert(store, target, item.where, whereLinked(relation, [parent.current()]))
      const row = await related.lockToUpdate(parent.current(), item.where, item.update, () => create(item.create))
      if (row) await writer.updateRow(store, target, row, item.update as Data)
      return
    }
    case 'delete': {
      if (value === false) return
      const row = (await linked(value, 'delete')) ?? related.missing('delete')
      await removeRows(store, target, [row])
      return
    }
    case 'createMany':
    case 'set':
    case 'updateMany':
    case 'deleteMany':
      return store.call.refuse(`${relation.model.name}.${relation.name} is no list`)
    default:
      return store.call.refuse(`traits do not know the nested ${operation satisfies never}`)
  }
}

/** Unlinks the row that points at `row` through a one-to-one relation, unless it is `successor` itself. */
async function vacate(store: WriteStore, holder: Relation, row: Row, successor: Row | undefined): Promise<void> {
  const holders = new RelatedRows(store, holder.opposite)
  const old = await holders.lockToReplace(row)
  if (!old || (successor && rowId(holder.model, old) === rowId(holder.model, successor))) return
  if (!holder.isOptional) holders.required()
  await relink(store, holder, old, undefined)
}

/** Points `row` at `to`, or at nothing. */
async function relink(store: WriteStore, holder: Relation, row: Row, to: Row | undefined): Promise<void> {
  const [moved] = await store.updateRows(holder.model, [row], keysTo(holder, to))
  if (!moved) passedOver(store.call, holder.model, `a nested ${to ? 'connect' : 'disconnect'}`)
}
