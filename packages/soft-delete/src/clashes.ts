// New rows whose unique values a deleted row still holds.

import type {
  Call,
  Data,
  Delegate,
  Field,
  LockOptions,
  Model,
  ModelHooks,
  Row,
  Store,
  UniqueKey,
  Where,
} from '@prisma-traits/core'
import {
  and,
  COMPUTED,
  chunks,
  DB_NULL,
  holdsDeleted,
  identityOf,
  isAbsent,
  literalDefault,
  rowId,
  sameValue,
  selectFields,
  whereIn,
  whereRows,
  withScope,
  writtenValue,
} from '@prisma-traits/core'
import { FEW, keyFields, lockAll } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import type { Layout } from './layout.ts'
import { liveValues, writable } from './marker-data.ts'
import { groupBy, pairUp } from './pairing.ts'
import { randomId } from './random-ids.ts'
import { cascadeIncomplete } from './refusals.ts'
import { restoreRows } from './restore.ts'

export const WAYS_OUT =
  'Restore that row, hardDelete it, have creates bring it back (the option onClash), or let deleted rows give up their ' +
  'values (a partial unique index, or the option free).'

/** The unique keys that the client can filter by. */
export function visibleKeys(model: Model): UniqueKey[] {
  return model.uniqueKeys.filter(({ fields }) => fields.every((name) => model.fields.has(name)))
}

/** What `data` stores in a key, where that is known and can clash. */
export function valuesIn(model: Model, { fields }: UniqueKey, data: Data, isNew: boolean): Row | undefined {
  const values = fields.map((name) => {
    const field = model.fields.get(name) as Field
    return [name, isAbsent(data[name]) ? (isNew ? literalDefault(field) : null) : writtenValue(field, data[name])]
  })
  return values.some(([, value]) => value === null || value === COMPUTED) ? undefined : Object.fromEntries(values)
}

interface Holder {
  readonly key: UniqueKey
  readonly row: Row
}

/** By position, the deleted row that stands in a new one's way, unless a live row does so too. */
async function deletedHolders(
  layout: Layout,
  store: Store,
  model: Model,
  data: readonly Data[],
  lock: LockOptions,
): Promise<Map<number, Holder>> {
  const find = async (
    positions: number[],
    keys: UniqueKey[],
    state: Where | undefined,
    options: LockOptions,
  ): Promise<Map<number, Holder>> => {
    const found = new Map<number, Holder>()
    for (const key of keys) {
      const items = positions.flatMap((position) => {
        const values = found.has(position) ? undefined : valuesIn(model, key, data[position] as Data, true)
        return values ? [{ position, values }] : []
      })
      const select = options.select && key.fields
      const pairs = await pairUp(items, {
        read: (some) =>
          lockAll(
            store,
            model,
            and(
              whereIn(
                key.fields,
                some.map(({ values }) => values),
              ),
              state,
            ),
            { ...options, select },
          ),
        idOfItem: ({ values }) => rowId(model, values, key.fields),
        idOfRow: (row) => rowId(model, row, key.fields),
      })
      for (const [{ position }, row] of pairs) found.set(position, { key, row })
    }
    return found
  }
  const marker = layout.columns(model)?.marker
  const live = [...data.keys()].filter((position) => !marker || !holdsDeleted(marker, data[position] as Data))
  const holders = await find(
    live,
    visibleKeys(model).filter(({ isPartial }) => !isPartial),
    layout.dead(model),
    lock,
  )
  const rivals = await find([...holders.keys()], visibleKeys(model), layout.live(model), { mode: 'read', select: [] })
  for (const position of rivals.keys()) holders.delete(position)
  return holders
}

/** `skipDuplicates` means that the row is there. One that only a deleted row stands for is not. */
export function refuseSkipped(layout: Layout, model: Model): NonNullable<ModelHooks['skipped']> {
  return async (data, store) => {
    const { call } = store
    if (call.scope.deleted || call.scope.deletedEverywhere) return
    const [holder] = (await deletedHolders(layout, store, model, data, { mode: 'read', select: [] })).values()
    if (!holder) return
    const { fields } = holder.key
    const message = `skipDuplicates would leave out a ${model.name} because a deleted one still holds its ${fields.join(' and ')}.`
    call.fail('P2002', `${message} ${WAYS_OUT} To skip such rows too, create through withDeleted().`, {
      softDeleted: true,
      target: fields,
    })
  }
}

/** Brings back the deleted rows that new ones clash with, each with its cascade and the new data. */
export function reviver(layout: Layout, columns: Columns): NonNullable<ModelHooks['revive']> {
  const { model } = columns
  return async (data, store, isRoot) => {
    // A create that meets no deleted row needs no right to read more than the keys.
    const isClear = (await deletedHolders(layout, store, model, data, { followsKeys: true, select: [] })).size === 0
    if (isClear) return new Map()
    const holders = await deletedHolders(layout, store, model, data, { followsKeys: true })
    // Of two new rows with one key, the second clashes with the first.
    const claims = [
      ...groupBy(
        [...holders].sort(([a], [b]) => a - b),
        ([, { row }]) => rowId(model, row),
      ).values(),
    ]
    const positions = new Map(claims.map((all) => [all[0]?.[1].row as Row, all[0]?.[0] as number]))
    const revived = new Map<number, Row>()
    if (positions.size === 0) return revived
    if (!store.call.columnFacts(model)) await store.learnColumns(model)

    const changes = new Map(
      [...positions].map(([row, at]) => [row, asCreated(layout, columns, store.call, row, data[at] as Data)]),
    )
    const dataOf = (row: Row): Data => changes.get(row) as Data
    for (const row of await outOfSight(store, model, [...positions.keys()])) positions.delete(row)
    // A new row with another key than the one that its children point at is another row, and its clash is left to fail.
    const kept = layout.children(model).flatMap(({ foreignKey }) => foreignKey.references)
    for (const row of [...positions.keys()]) if (kept.some((name) => name in dataOf(row))) positions.delete(row)
    const write = async (rows: readonly Row[]): Promise<Row[]> => {
      for (const chunk of chunks(rows, FEW)) {
        const stored = await store.updateRows(model, chunk, dataOf, { action: 'restore', isRoot, isRevival: true })
        if (stored.length < chunk.length) throw cascadeIncomplete(model, 'restored')
        for (const [index, row] of chunk.entries()) revived.set(positions.get(row) as number, stored[index] as Row)
      }
      return [...revived.values()]
    }
    await restoreRows(layout, store, columns, [...positions.keys()], { isRoot, write })
    return revived
  }
}

/** The rows that other extensions hide from this client's reads, as one does those of another tenant. */
async function outOfSight(store: Store, model: Model, rows: readonly Row[]): Promise<Row[]> {
  const seen = new Set<string>()
  for (const chunk of chunks(rows, FEW)) {
    const args = { where: whereRows(model, chunk), select: selectFields(identityOf(model).fields) }
    const read = (tx: unknown) =>
      withScope((tx as Record<string, Delegate>)[model.clientKey] as Delegate, { deleted: 'with' }).findMany(args)
    for (const row of (await store.userCode(read, { canRepeat: true })) as Row[]) seen.add(rowId(model, row))
  }
  return rows.filter((row) => !seen.has(rowId(model, row)))
}

/** The update after which `row` holds what a create would have stored, but for its keys and what the database computes. */
function asCreated(layout: Layout, columns: Columns, call: Call, row: Row, data: Data): Data {
  const { model } = columns
  const [keys, live] = [keyFields(layout, model), liveValues(columns)]
  const changes: Row = {}
  for (const [name, field] of model.fields) {
    const omitted =
      name in live ? live[name] : keys.includes(name) || field.isUpdatedAt ? COMPUTED : defaultInput(field)
    const input = isAbsent(data[name]) ? omitted : data[name]
    if (input !== COMPUTED && !sameValue(field, row[name], writtenValue(field, input))) changes[name] = input
  }
  // A copy that was read before the delete must not pass for this row's latest.
  const version = call.service('versionField')?.(model)
  return writable(columns, call, version ? { ...changes, [version.name]: { increment: 1 } } : changes)
}

/** What Prisma takes to write a column's fixed default, or its null. */
function defaultInput(field: Field): unknown {
  const parse = (text: string): unknown => {
    if (field.type === 'Json') return JSON.parse(text) ?? DB_NULL
    if (field.type === 'Bytes') return new Uint8Array(Buffer.from(text, 'base64'))
    return literalDefault({ ...field, default: { kind: 'literal', value: text } })
  }
  const given = field.default
  if (!given) return field.isList ? [] : field.type === 'Json' ? DB_NULL : null
  return given.kind === 'function'
    ? (randomId(given) ?? COMPUTED)
    : given.kind === 'list'
      ? given.values.map(parse)
      : parse(given.value)
}
