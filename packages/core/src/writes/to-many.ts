import { chunks, givenKeys, isAbsent, toList } from '../base/objects.ts'
import type { Args, Data, Row } from '../base/records.ts'
import { batchSize } from '../dialects/dialect-of.ts'
import { identityOf, rowId, selectFields, uniqueWhereOf, whereLinked } from '../schema/filters.ts'
import { keysTo, pointsAt } from '../schema/pointing-at.ts'
import type { Relation } from '../schema/types.ts'
import { fingerprint } from '../schema/values.ts'
import { keepsFilters } from '../walker/walked-call.ts'
import { watchesLinks } from '../walker/write-hooks.ts'
import { createRows } from './create-rows.ts'
import { LinkChanges } from './links.ts'
import { unwritableRows } from './lock-rights.ts'
import { beforeUpsert, type NestedWrite, type RowWriter } from './nested-write.ts'
import { isTaken, RelatedRows } from './related-rows.ts'
import { removeRows, removeWhere } from './remove-rows.ts'
import { passedOver, type WriteStore } from './write-store.ts'

/** Runs one nested write on a list relation. */
export async function writeToMany(
  store: WriteStore,
  writer: RowWriter,
  parent: Row,
  write: NestedWrite,
): Promise<void> {
  const links = watchesLinks(store.call, write.relation) ? new LinkChanges(store, write.relation, parent) : undefined
  await writeList(store, writer, parent, write, links)
  await links?.record()
}

async function writeList(
  store: WriteStore,
  writer: RowWriter,
  parent: Row,
  { relation, operation, value }: NestedWrite,
  links: LinkChanges | undefined,
): Promise<void> {
  const { target, opposite, joinTable } = relation
  const related = new RelatedRows(store, relation)
  const items = toList(value) as Args[]
  const keys = joinTable ? {} : keysTo(opposite, parent)
  // A parent that the same call has soft-deleted keeps its links for restore, but they no longer lead anywhere.
  const hasLostLinks = joinTable && (await isTaken(store, relation.model, parent))
  const anchor = hasLostLinks ? Object.fromEntries(Object.keys(parent).map((name) => [name, null])) : parent
  const link = (rows: Row[]): Promise<void> => relink(store, relation, parent, rows, 'connect', links)
  const unlink = (rows: Row[]): Promise<void> => {
    if (!joinTable && !opposite.isOptional && rows.length > 0) related.required()
    return relink(store, relation, parent, rows, 'disconnect', links)
  }
  const create = async (data: unknown): Promise<void> => {
    const row = await writer.createRow(store, target, { ...(data as Data), ...keys })
    if (joinTable) await link([row])
  }
  const candidates = async (): Promise<{ rows: Row[]; isComplete: boolean }> => {
    // Prisma connects children by an update with the caller's filter.
    const isByWrite = operation === 'connect' && !joinTable && keepsFilters(store.call)
    const rows = await related.lockEach(items, related.linkMode, undefined, isByWrite)
    return { rows, isComplete: rows.length === new Set(items.map(filterId)).size }
  }

  switch (operation) {
    case 'create':
      if (!joinTable && items.every((item) => givenKeys(item).every((key) => target.fields.has(key)))) {
        if (items.length > 0)
          await createRows(
            store,
            target,
            items.map((item) => ({ ...item, ...keys })),
            {},
          )
      } else for (const item of items) await create(item)
      return
    case 'createMany': {
      const { data, skipDuplicates } = value as Args
      const rows = (toList(data) as Data[]).map((item) => ({ ...item, ...keys }))
      await createRows(store, target, rows, isAbsent(skipDuplicates) ? {} : { skipDuplicates })
      return
    }
    case 'connect': {
      const { rows, isComplete } = await candidates()
      if (!isComplete) related.missing('connect', joinTable ? 'P2025' : 'P2018')
      // Prisma also writes a row that is linked already.
      if (rows.some((row) => unwritableRows.has(row))) passedOver(store.call, target, 'a nested connect', 'P2018')
      return link(rows)
    }
    case 'connectOrCreate':
      for (const item of items) {
        const row = await related.lockCandidate(item.where, () => create(item.create))
        if (row) await link([row])
      }
      return
    case 'set': {
      const old: Row[] = []
      for await (const rows of store.locks(target, related.linkMode).batches(related.linked(anchor), undefined))
        old.push(...rows)
      // Prisma empties a join table before it looks for the new rows, and then insists on finding them all.
      if (joinTable) await unlink(old)
      const { rows, isComplete } = await candidates()
      if (joinTable && !isComplete) related.missing('set')
      await link(rows)
      const kept = new Set(rows.map((row) => rowId(target, row)))
      if (!joinTable) await unlink(old.filter((row) => !kept.has(rowId(target, row))))
      return
    }
    case 'disconnect':
      return unlink(await related.lockEach(items, related.linkMode, anchor))
    case 'update':
    case 'upsert':
      for (const item of items) {
        if (operation === 'update' && givenKeys(item.data as Data).length === 0) continue
        if (operation === 'upsert') await beforeUpsert(store, target, item.where, whereLinked(relation, [parent]))
        const data = (operation === 'update' ? item.data : item.update) as Data
        const orAdd = operation === 'upsert' ? () => create(item.create) : undefined
        const row = await related.lockToUpdate(anchor, item.where, data, orAdd)
        if (row) await writer.updateRow(store, target, row, data)
        else if (!orAdd) related.missing('update')
      }
      return
    case 'updateMany':
      for (const item of items)
        await store.update(target, related.linked(anchor, item.where, item.data), item.data as Data)
      return
    case 'delete': {
      const rows = await related.lockEach(items, 'delete', anchor)
      if (rows.length < items.length) related.missing('delete', 'P2017')
      await removeRows(store, target, rows)
      return
    }
    case 'deleteMany':
      for (const item of items) await removeWhere(store, target, related.linked(anchor, item))
      return
    default:
      return store.call.refuse(`traits do not know the nested ${operation satisfies never}`)
  }
}

/** Prisma expects a row for each different filter of a list, and drops empty conditions before it compares them. */
function filterId(where: Args): string {
  return fingerprint(Object.fromEntries(Object.entries(where).filter(([, test]) => fingerprint(test) !== '{}')))
}

async function relink(
  store: WriteStore,
  relation: Relation,
  parent: Row,
  rows: Row[],
  how: 'connect' | 'disconnect',
  links: LinkChanges | undefined,
): Promise<void> {
  const { model, target, opposite, name } = relation
  const moving =
    relation.joinTable || how === 'disconnect' ? rows : rows.filter((row) => !pointsAt(opposite, row, parent))
  for (const chunk of chunks(moving, batchSize(store.call.dialect, target))) {
    if (relation.joinTable) {
      if (await isTaken(store, model, parent)) {
        if (how === 'disconnect' || store.call.dialect.ignoresMissingLinks) return
        store.call.fail('P2003', `${model.name}.${name} cannot link a ${model.name} that the same call has deleted.`)
      }
      // The table of an implicit many-to-many relation is no model, so only Prisma can write it.
      const write = (): Promise<unknown> =>
        store.call.query(model, 'update', {
          where: uniqueWhereOf(model, parent),
          data: { [name]: { [how]: chunk.map((row) => uniqueWhereOf(target, row)) } },
          select: selectFields(identityOf(model).fields),
        })
      await (links ? links.around(chunk, write) : write())
    } else {
      const moved = await store.updateRows(target, chunk, keysTo(opposite, how === 'connect' ? parent : undefined))
      if (moved.length < chunk.length)
        passedOver(store.call, target, `a nested ${how}`, how === 'connect' ? 'P2018' : undefined)
    }
  }
}
