// Makes archive tables, alters them to follow their live tables, and registers them.
import { createHash } from 'node:crypto'
import { TraitError } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import type { Column, Table, TableName, TableSql } from '../dialects/types.ts'
import { failedWith, unsupported } from '../errors.ts'
import { foldsCase } from '../filter.ts'
import type { Session } from '../session.ts'
import { findColumn } from './columns.ts'
import * as format from './format.ts'
import type { PlanTable } from './plan.ts'
import { driftOf } from './schema-drift.ts'
import { checkNameLength, type TableMapping } from './table-mapping.ts'

async function definition(target: Session, column: Column): Promise<string> {
  const { quote, tables } = target.dialect
  return `${quote(column.name)} ${column.type}${(await tables.collate?.(target, column)) ?? ''}`
}

function indexName(mapping: TableMapping, columns: readonly string[]): string {
  const hash = createHash('sha256').update(JSON.stringify([mapping.archive.table.name, columns]))
  return `_archive_${hash.digest('hex').slice(0, 16)}`
}

/** Whether the live key and the batch can be the archive table's primary key. */
function keepsKey({ target }: Sessions, { archive: { key }, engine }: TableMapping): boolean {
  return key.length < 5 && key.every((column) => target.dialect.tables.fitsPrimaryKey(column, engine))
}

/** No unique index of the live table is copied: a key or an address may be archived, used again and archived again. */
async function createStatements(sessions: Sessions, table: PlanTable): Promise<string[]> {
  const { target } = sessions
  const { quote, tables } = target.dialect
  const { key, columns } = table.archive
  const name = target.dialect.table(table.archive.table)
  const parts: string[] = []
  for (const column of [...columns, ...format.ownColumns(target.dialect)]) parts.push(await definition(target, column))

  const hasPrimary = keepsKey(sessions, table)
  if (hasPrimary) parts.push(`PRIMARY KEY (${key.map((column) => quote(column.name))}, ${quote(format.BATCH)})`)
  else if (tables.rowNumber) parts.push(`${quote(format.ROW_NUMBER)} ${tables.rowNumber}`)

  const term = (column: Column, fold: boolean) => {
    const stored = columns[table.live.columns.indexOf(column)] as Column
    return tables.indexTerm(stored, fold && foldsCase(sessions, column))
  }
  const terms = (list: readonly Column[], fold: boolean) => list.slice(0, 4).map((column) => term(column, fold))
  const keyTerms = terms(table.live.key, false)
  const lookups = [
    table.live.key,
    ...table.outgoing.map((fk) => fk.columns.flatMap((c) => findColumn(table.described, c) ?? [])),
  ].filter((list) => list.length > 0)
  const wanted = lookups.map((list) => terms(list, true)).filter((list) => !`${keyTerms},`.startsWith(`${list},`))
  const indexes = [
    ...new Map([...(hasPrimary ? [] : [keyTerms]), ...wanted].map((list) => [indexName(table, list), list])),
  ]
  return tables.create(
    name,
    parts,
    indexes.map(([index, list]) => ({ name: index, terms: list })),
  )
}

async function alterStatements(sessions: Sessions, mapping: TableMapping, actual: Table): Promise<string[]> {
  const { target } = sessions
  const { widen } = target.dialect.tables
  const { added, widened } = driftOf(mapping, actual, target.dialect)
  if (actual.unsafe) throw unsupported(`${actual.name} cannot serve as an archive: ${actual.unsafe}.`)
  const changes: string[] = []
  for (const column of added) changes.push(`ADD COLUMN ${await definition(target, column)}`)
  if (widen) for (const column of widened) changes.push(await widen(target, column))
  return changes.map((change) => `ALTER TABLE ${target.dialect.table(actual)} ${change}`)
}

/** Refuses an archive table that holds another table's rows, or is in a format that we do not know. */
export function checkRegistration(
  { source }: Sessions,
  mapping: TableMapping,
  registered: readonly format.Registration[],
): boolean {
  const entry = registered.find(({ archive }) => archive === mapping.archive.table.name)
  if (!entry) return false
  format.checkFormat(entry.format, entry.archive)
  const idOf = (name: string) => source.tableId({ namespace: '', name })
  if (entry.engine === source.dialect.engine && idOf(entry.table) === idOf(mapping.label)) return true
  throw new TraitError(
    'ARCHIVE_FOREIGN_TABLE',
    `${entry.archive} is the archive of ${entry.table} on ${entry.engine}. Set another archiveTable for ${mapping.label}.`,
  )
}

async function ownTableStatements(sessions: Sessions, all: boolean): Promise<string[]> {
  const { target, targetNamespace: namespace } = sessions
  const { keyText, longText, options, createNamespace } = target.dialect.tables
  const tables = {
    [format.REGISTRY]: `archive_table ${keyText} PRIMARY KEY, format integer, source_engine text, source_table text`,
    [format.JOURNAL]: `batch bigint, part integer, entry ${longText}, PRIMARY KEY (batch, part)`,
  }
  const statements = (await createNamespace?.(target, namespace)) ?? []
  for (const [table, columns] of Object.entries(tables)) {
    const qualified = format.ownTable(sessions, table)
    // IF NOT EXISTS needs the CREATE privilege even where there is nothing to create.
    if (!all && (await format.readOwn(target, `SELECT count(*) FROM ${qualified} WHERE 1 = 0`)).length > 0) continue
    statements.push(`CREATE TABLE IF NOT EXISTS ${qualified} (${columns})${options}`)
  }
  return statements
}

/** The statements that make the target ready for these tables. With `all`, also those that an empty one would need. */
export async function setUpStatements(
  sessions: Sessions,
  tables: readonly PlanTable[],
  all = false,
): Promise<string[]> {
  const { target } = sessions
  const { text } = target.dialect
  const registered = await format.registrations(sessions)
  const statements: string[] = []
  for (const table of tables) {
    checkNameLength(sessions, table)
    const clash = table.live.columns.find(({ name }) => name.startsWith('_') && format.isOwnColumn(name))
    if (clash)
      throw unsupported(`${table.label} has a column ${clash.name}, a name that archive tables need for themselves.`)
    const isRegistered = checkRegistration(sessions, table, registered)
    const actual = await target.dialect.describe(target, table.archive.table)
    if (actual) statements.push(...(await alterStatements(sessions, table, actual)))
    if (all || !actual) statements.push(...(await createStatements(sessions, table)))
    if (isRegistered && !all) continue
    const isLatest = table.link || (!actual && target.dialect.tables.rowNumber && !keepsKey(sessions, table))
    const version = isLatest ? format.LATEST_FORMAT : format.FORMAT
    const entry = { archive: table.archive.table.name, format: version, engine: table.engine, table: table.label }
    registered.push(entry)
    const values = [text(entry.archive), entry.format, text(entry.engine), text(entry.table)]
    statements.push(target.dialect.tables.insertIfNew(format.ownTable(sessions, format.REGISTRY), values.join()))
  }
  return [...(await ownTableStatements(sessions, all)), ...statements]
}

/** Leaves archive tables no more open than their live tables. A table that was there keeps the grants it has been given. */
async function restrict(
  sessions: Sessions,
  tables: readonly PlanTable[],
  isNew: (table: PlanTable) => boolean,
): Promise<void> {
  const { source, target } = sessions
  const { readers } = source.dialect.tables
  const close = async (name: TableName, live: Parameters<NonNullable<TableSql['restrict']>>[2]) => {
    const actual = (await target.dialect.describe(target, name)) as Table
    for (const sql of (await target.dialect.tables.restrict?.(target, actual, live)) ?? []) await target.run(sql)
  }
  for (const table of target.dialect.tables.restrict ? tables : []) {
    const { rowSecurity = false } = table.described
    const mayRead =
      readers && isNew(table) ? (roles: readonly string[]) => readers(source, table.described, roles) : undefined
    if (rowSecurity || mayRead) await close(table.archive.table, { rowSecurity, mayRead })
    // A pending chunk lists its keys.
    if (rowSecurity && !sessions.sharedTransaction)
      await close({ namespace: sessions.targetNamespace, name: format.JOURNAL }, { rowSecurity })
  }
}

export async function prepareArchiveTables(
  sessions: Sessions,
  tables: readonly PlanTable[],
  warnings: string[],
): Promise<void> {
  const { target } = sessions
  for (let tries = 1; ; tries++) {
    const statements = await setUpStatements(sessions, tables)
    const isNew = ({ archive }: PlanTable) =>
      statements.some((sql) => sql.startsWith(`CREATE TABLE IF NOT EXISTS ${target.dialect.table(archive.table)} `))
    if (statements.length === 0) break
    try {
      await target.transaction(async () => {
        for (const sql of statements) await target.run(sql)
        await restrict(sessions, tables.filter(isNew), isNew)
      })
      break
    } catch (error) {
      // Another worker may have made the same change a moment ago.
      if (tries === 3 || !failedWith(error, 'value', 'other')) throw error
    }
  }
  for (const table of tables.filter(({ described }) => described.rowSecurity)) {
    const isClosed = await restrict(sessions, [table], () => false).then(
      () => target.dialect.tables.restrict !== undefined,
      (error: unknown) => (failedWith(error, 'privilege') ? false : Promise.reject(error)),
    )
    if (!isClosed)
      warnings.push(
        `${table.label} has row-level security, and ${table.archive.table.name} has not. Whoever can read it sees every row.`,
      )
  }
}
