// Writes of one row whose filter says all that the traits have to check. Each gives `missed` where it has changed nothing.

import { givenKeys, isAbsent, isObject, without } from '../base/objects.ts'
import type { Args, Data, Row, Where } from '../base/records.ts'
import { readsColumn, withColumns } from '../prisma/selection.ts'
import { and, flattenUnique, identityOf, pick, reachesModel, selectFields, uniqueKeyIn } from '../schema/filters.ts'
import { marksDeleted } from '../schema/marker.ts'
import type { Model } from '../schema/types.ts'
import { copyRow, fingerprint } from '../schema/values.ts'
import type { SingleWrite } from '../walker/root-write.ts'
import { filterAt } from '../walker/where.ts'
import { orElse, type WriteCall } from './write-store.ts'

/** The key that the call names, where `updateMany` can stand in for it and the row can be found by it afterwards. */
async function lastingKey(call: WriteCall, data: Data): Promise<Where | undefined> {
  await call.validate()
  const where = flattenUnique(call.root, call.args.where as Where)
  const key = uniqueKeyIn(call.root, where)
  if (!key || key.isPartial || key.fields.some((name) => !isAbsent(data[name]))) return undefined
  return pick(where, key.fields)
}

async function updateMany(call: WriteCall, { where, data }: Args): Promise<number> {
  const args = { where: flattenUnique(call.root, where as Where), data }
  return (await call.query<{ count: number }>(call.root, 'updateMany', args)).count
}

export async function updateIf(call: WriteCall, args: Args, missed: unknown): Promise<unknown> {
  // Otherwise Prisma's `update` reads first, and reports success whatever it then writes.
  if (call.dialect.returnsRows) return call.send('update', args, orElse(call, missed))
  const { where, data, ...selection } = args
  const key = await lastingKey(call, data as Data)
  if (!key || reachesModel(call.root, where) || (call.markerOf(call.root)?.field.name ?? '') in (data as Data))
    return missed
  return call.withStore(async () => {
    const count = await updateMany(call, args)
    // The index behind the key may not be as unique as the schema says.
    if (count > 1) throw missed
    return count === 1
      ? call.send('findFirstOrThrow', {
          where: and(key, filterAt(call, call.root, call.args.where, 'parent', undefined)),
          ...selection,
        })
      : missed
  }, true)
}

/** Sends a `delete` as an update, and returns the row as it was. */
export async function deleteIf(
  call: WriteCall,
  { args, previous = {} }: SingleWrite,
  missed: unknown,
): Promise<unknown> {
  const model = call.root
  const { where, data, ...selection } = args as { where: Where; data: Data }
  const marker = call.markerOf(model)
  const isKept = (row: Row | null): boolean => !!marker && !!row && !marksDeleted(marker, row[marker.field.name])
  if (!marker || !selectsColumnsOnly(model, selection)) return missed

  if (!call.dialect.returnsRows) {
    if (!(await lastingKey(call, {})) || reachesModel(model, where)) return missed
    const { fields } = identityOf(model)
    const added = fields.filter((name) => !readsColumn(call.client, call.request, name))
    const row = (await call.send('findUnique', { where, ...withColumns(selection, added) })) as Row | null
    if (!row) return missed
    const key = pick(row, fields)
    if ((await updateMany(call, { where: and(flattenUnique(model, where), key), data })) === 0) return missed
    // A trigger may have put the marker back.
    if (isKept(await call.query(model, 'findFirst', { where: key, select: { [marker.field.name]: true } })))
      return missed
    return without(row, added)
  }

  // The statement returns the row as it has become, so what it overwrites must be known, and is made part of the filter.
  const overwritten = [...model.fields.values()].filter(
    (field) => (field.name in data || field.isUpdatedAt) && readsColumn(call.client, call.request, field.name),
  )
  const names = overwritten.map(({ name }) => name)
  let before: Row | null = pick(previous, names)
  if (!names.every((name) => name in previous)) {
    if (overwritten.some(({ type, isList }) => type === 'Json' || isList)) return missed
    before = await call.query<Row | null>(model, 'findUnique', { where, select: selectFields(names) })
    if (!before) return missed
  }
  const added = readsColumn(call.client, call.request, marker.field.name) ? [] : [marker.field.name]
  const news = Object.entries(before).filter(([name, value]) => fingerprint(where[name]) !== fingerprint(value))
  const sent = { where: and(where, Object.fromEntries(news)), data, ...withColumns(selection, added) }
  const row = await call.send('update', sent, orElse(call, missed))
  return row === missed || isKept(row as Row) ? missed : without({ ...(row as Row), ...copyRow(before) }, added)
}

/** Relations would have to be read before the row is hidden. */
function selectsColumnsOnly(model: Model, { select, include }: Args): boolean {
  const hasRelation =
    isObject(select) && Object.keys(select).some((key) => model.relations.has(key) || key === '_count')
  // Prisma is to refuse a selection of nothing, which it would not once the marker is added.
  const isEmpty = isObject(select) && !givenKeys(select).some((key) => select[key])
  return isAbsent(include) && !hasRelation && !isEmpty
}
