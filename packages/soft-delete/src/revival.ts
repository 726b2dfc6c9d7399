// `onClash: 'restore'`: a create that clashes with a deleted row is stored in that row.

import { randomInt } from 'node:crypto'
import type { Call, Data, Delegate, Field, Model, ModelHooks, Row, Store } from '@prisma-traits/core'
import {
  COMPUTED,
  chunks,
  DB_NULL,
  identityOf,
  idMaker,
  isAbsent,
  literalDefault,
  rowId,
  sameValue,
  selectFields,
  whereRows,
  withScope,
  writtenValue,
} from '@prisma-traits/core'
import { FEW, keyFields } from './cascade-walk.ts'
import { deletedHolders, type Holder, holdersOf, mayClash, valuesIn, visibleKeys } from './clashes.ts'
import type { Columns } from './columns.ts'
import type { Layout, Link } from './layout.ts'
import { liveValues, writable } from './marker-data.ts'
import { cascadeIncomplete } from './refusals.ts'
import { restoreRows } from './restore.ts'

/** What one transaction of a call has done so far. */
interface Revivals {
  /** The rows that stand for new ones, once for each relation that points at them. */
  readonly parents: Set<string>
  /** The unique values that its creates have claimed. */
  readonly claimed: Set<string>
}

const HAS_REVIVED = {}
const revivalsOf = (store: Store): Revivals =>
  store.call.memo(store, () => ({ parents: new Set(), claimed: new Set() }))
const progressOf = (call: Call): { hasRevived: boolean } => call.memo(HAS_REVIVED, () => ({ hasRevived: false }))
const parentId = (link: Link, row: Row, fields: readonly string[]): string =>
  `${link.model.name}.${link.name} ${rowId(link.model, row, fields)}`

/** For a model with the option, and for those whose rows come back with such a model's, which nested creates then meet. */
export function revival(layout: Layout, model: Model): Pick<ModelHooks, 'revive' | 'revives'> {
  const columns = layout.settingsOf(model).onClash === 'restore' ? layout.columns(model) : undefined
  const isBelow = layout.reviving.some((one) => layout.below(one).has(model))
  if (!columns && !isBelow) return {}
  return {
    revives: (call) => columns !== undefined || progressOf(call).hasRevived,
    async revive(data, store, isRoot) {
      const revived = new Map([
        ...(isBelow ? await overwriteRestored(layout, store, model, data) : []),
        ...(columns ? await reviveDeleted(layout, store, columns, data, isRoot) : []),
      ])
      const { parents } = revivalsOf(store)
      for (const row of revived.values())
        for (const link of layout.children(model)) parents.add(parentId(link, row, link.foreignKey.references))
      progressOf(store.call).hasRevived ||= revived.size > 0
      return revived
    },
  }
}

/** Brings back the deleted rows that new ones clash with, each with its cascade and the new data. */
async function reviveDeleted(
  layout: Layout,
  store: Store,
  columns: Columns,
  data: readonly Data[],
  isRoot: boolean,
): Promise<Map<number, Row>> {
  const { model } = columns
  let revived = new Map<number, Row>()
  if (!(await mayClash(store, model, data))) return revived
  // A create that meets no deleted row needs no right to read more than the keys.
  if ((await deletedHolders(layout, store, model, data, { followsKeys: true, select: [] })).size === 0) return revived
  const holders = await deletedHolders(layout, store, model, data, { followsKeys: true })
  const claims = await claimsOn(layout, store, model, holders, data)
  const write = async (rows: readonly Row[]): Promise<Row[]> => {
    revived = await storeClaims(store, model, rows, claims, { action: 'restore', isRoot })
    return [...revived.values()]
  }
  await restoreRows(layout, store, columns, [...claims.keys()], { isRoot, write })
  return revived
}

/** To the caller, a child that has come back with its parent was not there, so a new one takes its place. */
async function overwriteRestored(
  layout: Layout,
  store: Store,
  model: Model,
  data: readonly Data[],
): Promise<Map<number, Row>> {
  const { parents, claimed } = revivalsOf(store)
  if (parents.size === 0) return new Map()
  const keys = visibleKeys(model)
  const holders = await holdersOf(store, model, new Map(data.entries()), {
    state: layout.live(model),
    keys,
    followsKeys: true,
  })
  const links = layout.parents(model).filter((link) => layout.effect(link) === 'cascade')
  for (const [position, { key, row }] of holders) {
    const cameBack = links.some((link) => parents.has(parentId(link, row, link.foreignKey.fields)))
    if (!cameBack || claimed.has(model.name + key.name + rowId(model, row, key.fields))) holders.delete(position)
  }
  for (const one of data)
    for (const key of keys)
      claimed.add(model.name + key.name + rowId(model, valuesIn(model, key, one, true) ?? {}, key.fields))
  const claims = await claimsOn(layout, store, model, holders, data)
  return storeClaims(store, model, [...claims.keys()], claims, { action: 'update', isRoot: false })
}

type Claims = ReadonlyMap<Row, { readonly position: number; readonly changes: Data }>

/** The rows that can stand for new ones, each with what has to be written to it. */
async function claimsOn(
  layout: Layout,
  store: Store,
  model: Model,
  holders: ReadonlyMap<number, Holder>,
  data: readonly Data[],
): Promise<Claims> {
  const claims = new Map<Row, { position: number; changes: Data }>()
  if (holders.size === 0) return claims
  await store.knowColumns(model)
  const kept = layout.children(model).flatMap(({ foreignKey }) => foreignKey.references)
  const seen = new Set<string>()
  for (const [position, { row }] of [...holders].sort(([a], [b]) => a - b)) {
    // Of two new rows with one key, the second clashes with the first.
    if (seen.size === seen.add(rowId(model, row)).size) continue
    const changes = asCreated(layout, model, store.call, row, data[position] as Data)
    // A new row with another key than the one that its children point at is another row, and its clash is left to fail.
    if (!kept.some((name) => name in changes)) claims.set(row, { position, changes })
  }
  for (const row of await outOfSight(store, model, [...claims.keys()])) claims.delete(row)
  return claims
}

async function storeClaims(
  store: Store,
  model: Model,
  rows: readonly Row[],
  claims: Claims,
  options: { action: 'restore' | 'update'; isRoot: boolean },
): Promise<Map<number, Row>> {
  const revived = new Map<number, Row>()
  for (const chunk of chunks(rows, FEW)) {
    const stored = await store.updateRows(model, chunk, (row) => claims.get(row)?.changes as Data, {
      ...options,
      isRevival: true,
    })
    if (stored.length < chunk.length) throw cascadeIncomplete(model, 'restored')
    for (const [index, row] of chunk.entries()) revived.set(claims.get(row)?.position as number, stored[index] as Row)
  }
  return revived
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
function asCreated(layout: Layout, model: Model, call: Call, row: Row, data: Data): Data {
  const columns = layout.columns(model)
  const [keys, live] = [keyFields(layout, model), columns ? liveValues(columns) : {}]
  const changes: Row = {}
  for (const [name, field] of model.fields) {
    const omitted =
      name in live ? live[name] : keys.includes(name) || field.isUpdatedAt ? COMPUTED : defaultInput(field)
    const input = isAbsent(data[name]) ? omitted : data[name]
    if (input !== COMPUTED && !sameValue(field, row[name], writtenValue(field, input))) changes[name] = input
  }
  // A copy that was read before the delete must not pass for this row's latest.
  const version = call.service('versionField')?.(model)
  return writable({ model }, call, version ? { ...changes, [version.name]: { increment: 1 } } : changes)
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
  // Prisma makes its random defaults only in an insert. Without new ones, an old token would work again.
  return given.kind === 'function'
    ? (idMaker(field)?.(randomInt(1000)) ?? COMPUTED)
    : given.kind === 'list'
      ? given.values.map(parse)
      : parse(given.value)
}
