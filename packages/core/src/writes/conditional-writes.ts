// Writes of one row whose filter says all that the traits have to check.

import { givenKeys, isAbsent, isObject, without } from '../base/objects.ts'
import type { Args, Data, Row, Where } from '../base/records.ts'
import { engineOf } from '../prisma/engine.ts'
import { isFluent, readsColumn, withColumns } from '../prisma/selection.ts'
import { and, flattenUnique, isValue, pick, reachesModel, selectFields, uniqueKeyIn } from '../schema/filters.ts'
import { holdsDeleted, markerColumns } from '../schema/marker.ts'
import type { Field, Model } from '../schema/types.ts'
import { copyRow, sameValue } from '../schema/values.ts'
import type { SingleWrite } from '../walker/root-write.ts'
import { orElse, passedOver, type WriteCall } from './write-store.ts'

/** The write did not hold, and has changed nothing. Steps find out why. */
export const MISSED: unique symbol = Symbol('missed')

/**
 * Where a write returns no rows, Prisma's `update` reads first, and reports success whatever it then writes. So this sends
 * an `updateMany`, which counts, and then reads the row by its primary key.
 */
async function updateAndRead(call: WriteCall, { where, data, ...selection }: Args): Promise<unknown> {
  const model = call.root
  await call.validate()
  const flat = flattenUnique(model, where as Where)
  const key = model.identity?.fields ?? []
  const isLasting = (name: string): boolean => isValue(flat[name]) && isAbsent((data as Data)[name])
  if (key.length === 0 || !key.every(isLasting) || reachesModel(model, where)) return MISSED
  const { count } = await call.query<{ count: number }>(model, 'updateMany', { where: flat, data })
  return count === 0 ? MISSED : call.send('findFirstOrThrow', { where: pick(flat, key), ...selection })
}

export async function updateIf(call: WriteCall, { args, stores = {} }: SingleWrite): Promise<unknown> {
  const names = Object.keys(stores)
  const added = names.filter((name) => !readsColumn(call.client, { ...call.request, args }, name))
  if (names.length > 0 && (isFluent(call.request) || selectsNothing(args))) return MISSED
  const update = async (): Promise<unknown> => {
    const row = (await sendUpdate(call, withColumns(args, added))) as Row | typeof MISSED
    if (row === MISSED) return row
    const isStored = (name: string): boolean => sameValue(call.root.fields.get(name) as Field, row[name], stores[name])
    return names.every(isStored) ? without(row, added) : passedOver(call, call.root, 'an update')
  }
  return call.dialect.returnsRows ? update() : call.withStore(update, true)
}

function sendUpdate(call: WriteCall, args: Args): Promise<unknown> {
  return call.dialect.returnsRows ? call.send('update', args, orElse(call, MISSED)) : updateAndRead(call, args)
}

/** Sends a `delete` as an update, and returns the row as it was. */
export async function deleteIf(call: WriteCall, { args, previous = {} }: SingleWrite): Promise<unknown> {
  const model = call.root
  const { where, data, ...selection } = args as { where: Where; data: Data }
  const marker = call.markerOf(model)
  if (!marker || !selectsColumnsOnly(model, selection)) return MISSED

  // The update gives the row as it has become, so what it overwrites must be known, and is made part of the filter.
  const isRead = (name: string): boolean => readsColumn(call.client, { ...call.request, args: call.args }, name)
  const overwritten = [...model.fields.values()].filter(
    ({ name, isUpdatedAt }) => (name in data || name in previous || isUpdatedAt) && isRead(name),
  )
  const names = overwritten.map(({ name }) => name)
  let before: Row | null = pick(previous, names)
  if (!names.every((name) => name in previous)) {
    if (overwritten.some(({ type, isList }) => type === 'Json' || isList)) return MISSED
    before = await call.query<Row | null>(model, 'findUnique', { where, select: selectFields(names) })
    if (!before) return MISSED
  }
  const added = markerColumns(marker).filter((name) => !isRead(name))
  // Nobody writes a deleted row, so it can be read back outside a transaction.
  const row = await sendUpdate(call, { where: and(where, before), data, ...withColumns(selection, added) })
  // A trigger may have put the marker back.
  if (row === MISSED || !holdsDeleted(marker, row as Row)) return MISSED
  return without({ ...(row as Row), ...copyRow(before) }, added)
}

/** Relations would have to be read before the row is hidden. */
function selectsColumnsOnly(model: Model, { select, include }: Args): boolean {
  const hasRelation =
    isObject(select) && Object.keys(select).some((key) => model.relations.has(key) || key === '_count')
  return isAbsent(include) && !hasRelation && !selectsNothing({ select })
}

/** Prisma is to refuse that, which it would not once a column is added. */
function selectsNothing({ select }: Args): boolean {
  return isObject(select) && !givenKeys(select).some((key) => select[key])
}

const fitness = new WeakMap<object, Map<object, boolean>>()

/** For the keys that have been tried, whether the database can settle an upsert on them. On a partial index it cannot. */
function fitKeys({ client }: WriteCall): Map<object, boolean> {
  const keys = fitness.get(engineOf(client)) ?? new Map<object, boolean>()
  fitness.set(engineOf(client), keys)
  return keys
}

function keyOf({ root, args }: WriteCall): object {
  return uniqueKeyIn(root, flattenUnique(root, args.where as Where)) ?? root
}

/** Whether an upsert that the database turns out not to run would spoil the caller's transaction. */
export function isRiskyUpsert(call: WriteCall): boolean {
  return call.inTransaction && call.dialect.failureAborts && !fitKeys(call).has(keyOf(call))
}

export async function upsertIf(call: WriteCall, { args }: SingleWrite): Promise<unknown> {
  if (fitKeys(call).get(keyOf(call)) === false) return MISSED
  const row = await call.send('upsert', args, (error, report) => {
    if (!call.dialect.isUnfitForUpsert(error)) return call.report(error, report)
    return MISSED
  })
  fitKeys(call).set(keyOf(call), row !== MISSED)
  // A row that holds the key and fails the filter is left alone, and nothing is returned.
  return row ?? MISSED
}
