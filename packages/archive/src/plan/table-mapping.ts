// Maps a live table to its archive table: name, columns, key and the conversion of values.
import { TraitError } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import type { Column, Row, Table, TableName } from '../dialects/types.ts'
import type { Engine } from '../drivers/types.ts'
import { invalidOption } from '../errors.ts'
import type { Session } from '../session.ts'
import { type Codec, codecFor, toJs } from './codec.ts'
import { labelOf, plainColumn } from './format.ts'
import { columnOf } from './marker.ts'
import { type Settings, storedModels, tableOfModel } from './settings.ts'

/** A table on one side. Both sides of a mapping list their columns in the same order. */
export interface TableSide {
  readonly table: TableName
  readonly columns: readonly Column[]
  /** Empty where the table has nothing that tells its rows apart. */
  readonly key: readonly Column[]
  readonly index?: string | undefined
}

/** A live table and its archive table. */
export interface TableMapping {
  readonly label: string
  readonly engine: Engine
  readonly described: Table
  readonly live: TableSide
  readonly archive: TableSide
  readonly codecs: readonly Codec[]
  /** Where the key's columns are among all. */
  readonly keyAt: readonly number[]
}

function archiveNameOf(sessions: Sessions, table: TableName, configured: string | undefined): string {
  const beside = sessions.sameServer && sessions.targetNamespace === table.namespace
  const atHome = beside || table.namespace === sessions.source.facts.namespace || !sessions.source.facts.namespace
  // In the source's own database, a table of another schema needs the suffix too.
  const inSource = sessions.sameServer && sessions.targetNamespace === sessions.source.facts.namespace
  const name =
    configured ?? `${atHome ? '' : `${table.namespace}_`}${table.name}${beside || inSource ? '_archive' : ''}`
  if (beside && name.toLowerCase() === table.name.toLowerCase()) {
    throw new TraitError(
      'ARCHIVE_SAME_TABLE',
      `The source and the target are one database, so ${name} would be archived into itself. Choose another archive table.`,
    )
  }
  return name
}

export function checkNameLength(sessions: Sessions, { label, archive }: TableMapping): void {
  const most = sessions.target.dialect.tables.maxNameBytes
  if (Buffer.byteLength(archive.table.name) <= most) return
  throw invalidOption(`${archive.table.name} is longer than ${most} bytes. Set a shorter archiveTable for ${label}.`)
}

export function mappingOf(sessions: Sessions, table: Table, archiveName: string | undefined): TableMapping {
  const [from, to] = [sessions.source.dialect.engine, sessions.target.dialect]
  const unique = table.uniques.find(
    ({ primary, columns }) => primary || columns.every((name) => !columnOf(table, name).nullable),
  )
  const keyAt = (unique?.columns ?? []).map((name) => table.columns.indexOf(columnOf(table, name)))
  const stored = table.columns.map((column) => plainColumn(column.name, to.archiveType(column, from)))
  const name = archiveNameOf(sessions, table, archiveName)
  return {
    label: labelOf(sessions.source, table),
    engine: from,
    described: table,
    live: { table, columns: table.columns, key: pick(table.columns, keyAt), index: unique?.index },
    archive: { table: { namespace: sessions.targetNamespace, name }, columns: stored, key: pick(stored, keyAt) },
    codecs: table.columns.map((column, i) => codecFor(column, from, stored[i] as Column, to.engine)),
    keyAt,
  }
}

export function pick<T>(items: readonly T[], places: readonly number[]): T[] {
  return places.map((place) => items[place] as T)
}

export function storeKey({ codecs, keyAt }: TableMapping, key: Row): Row {
  return keyAt.map((place, i) => (codecs[place] as Codec).store(key[i] ?? null))
}

export function loadKey({ codecs, keyAt }: TableMapping, key: Row): Row {
  return keyAt.map((place, i) => (codecs[place] as Codec).load(key[i] ?? null))
}

export function loadRow({ codecs }: TableMapping, row: Row): Row {
  return codecs.map((codec, i) => codec.load(row[i] ?? null))
}

/** Live values by their columns' names. */
export function named(mapping: TableMapping, columns: readonly Column[], values: Row): Record<string, unknown> {
  return Object.fromEntries(columns.map((column, i) => [column.name, toJs(column, mapping.engine, values[i] ?? null)]))
}

/** Finds the table that the user named. */
export async function findTable(source: Session, { schema }: Settings, given: string | TableName): Promise<Table> {
  const names: TableName[] = []
  if (typeof given !== 'string') names.push(given)
  else {
    const models = storedModels(schema)
    const model = models.find((m) => m.table === given) ?? models.find((m) => m.name === given || m.clientKey === given)
    const dot = given.indexOf('.')
    if (model) names.push(tableOfModel(source, model))
    if (dot > 0) names.push({ namespace: given.slice(0, dot), name: given.slice(dot + 1) })
    if (source.facts.namespace) names.push({ namespace: source.facts.namespace, name: given })
  }
  for (const name of names) {
    const table = await source.dialect.describe(source, name)
    if (table) return table
  }
  const label = typeof given === 'string' ? given : labelOf(source, given)
  throw new TraitError(
    'ARCHIVE_NO_TABLE',
    `The source has no table ${label}. Check its name and the source's database.`,
  )
}
