// Maps a live table to its archive table: name, columns, key and the conversion of values.
import { TraitError } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import type { Column, Row, Table, TableName } from '../dialects/types.ts'
import type { Engine } from '../drivers/types.ts'
import { invalidOption } from '../errors.ts'
import { type Codec, codecFor, toJs } from './codec.ts'
import { columnOf, keyOf } from './columns.ts'
import { labelOf, plainColumn, type Registration } from './format.ts'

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
  const { source, sameServer, targetNamespace } = sessions
  const alike = (one: string, other: string) =>
    source.tableId({ namespace: one, name: '' }) === source.tableId({ namespace: other, name: '' })
  const beside = sameServer && alike(targetNamespace, table.namespace)
  const atHome = beside || alike(table.namespace, source.facts.namespace) || !source.facts.namespace
  // In the source's own database, a table of another schema needs the suffix too.
  const inSource = sameServer && alike(targetNamespace, source.facts.namespace)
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

/** Where the source takes `Post` for `post`, the archive table is found under whichever it was made for. */
function asRegistered({ source }: Sessions, name: string, registered: readonly Registration[]): string {
  if (!source.facts.foldsNames || registered.some(({ archive }) => archive === name)) return name
  return registered.find(({ archive }) => archive.toLowerCase() === name.toLowerCase())?.archive ?? name
}

export function mappingOf(
  sessions: Sessions,
  table: Table,
  archiveName: string | undefined,
  registered: readonly Registration[],
): TableMapping {
  const to = sessions.target.dialect
  const from = table.dropped ? to.engine : sessions.source.dialect.engine
  const unique = keyOf(table)
  const keyAt = (unique?.columns ?? []).map((name) => table.columns.indexOf(columnOf(table, name)))
  const stored = table.columns.map((column) =>
    plainColumn(column.name, table.dropped ? column : to.archiveType(column, from)),
  )
  const name = table.dropped ?? asRegistered(sessions, archiveNameOf(sessions, table, archiveName), registered)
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
