import { createHash } from 'node:crypto'
import { TraitError } from '@prisma-traits/core'
import type { Link } from '../databases.ts'
import { charsetOf, EXACT_COLLATION } from '../dialects/mysql-types.ts'
import type { Column, Table } from '../dialects/types.ts'
import { failedWith, unsupported } from '../errors.ts'
import { foldsCase } from '../filter.ts'
import type { Session } from '../session.ts'
import { driftOf } from './drift.ts'
import * as format from './format.ts'
import { columnOf } from './marker.ts'
import { checkNameLength, type Pair } from './pair.ts'
import type { PlanTable } from './plan.ts'

async function definition(target: Session, column: Column): Promise<string> {
  const plain = `${target.dialect.quote(column.name)} ${column.type}`
  if (target.dialect.engine !== 'mysql' || !column.collation) return plain
  // MySQL and MariaDB each have collations that the other lacks.
  const known = await target
    .query(`SELECT CONVERT('' USING ${charsetOf(column)}) COLLATE ${column.collation}`)
    .catch((error) => {
      if (!failedWith(error, 'other')) throw error
    })
  return `${plain} COLLATE ${known ? column.collation : EXACT_COLLATION}`
}

function indexName(pair: Pair, columns: readonly string[]): string {
  const hash = createHash('sha256').update(JSON.stringify([pair.archive.table.name, columns]))
  return `_archive_${hash.digest('hex').slice(0, 16)}`
}

/** No unique index of the live table is copied: a key or an address may be archived, used again and archived again. */
async function createStatements(link: Link, table: PlanTable): Promise<string[]> {
  const { target } = link
  const { quote, engine } = target.dialect
  const { key, columns } = table.archive
  const name = target.dialect.table(table.archive.table)
  const parts: string[] = []
  for (const column of [...columns, ...format.OWN_COLUMNS[engine]]) parts.push(await definition(target, column))

  const isLong = (column: Column) =>
    engine === 'mysql' && /text|blob|char|binary/.test(column.type) && column.size > 191
  // MySQL pads text that it compares, so another engine's 'a' and 'a ' would collide.
  const collides = (column: Column) => engine === 'mysql' && table.engine !== 'mysql' && column.family === 'text'
  const hasPrimary = key.length < 5 && !key.some((column) => isLong(column) || collides(column))
  if (hasPrimary) parts.push(`PRIMARY KEY (${key.map((column) => quote(column.name))}, ${quote(format.BATCH)})`)

  const term = (column: Column, fold: boolean) => {
    const stored = columns[table.live.columns.indexOf(column)] as Column
    if (engine !== 'mysql') return fold && foldsCase(link, column) ? `lower(${quote(column.name)})` : quote(column.name)
    return `${quote(column.name)}${isLong(stored) ? '(191)' : ''}`
  }
  const terms = (list: readonly Column[], fold: boolean) => list.slice(0, 4).map((column) => term(column, fold))
  const keyTerms = terms(table.live.key, false)
  const lookups = [table.live.key, ...table.outgoing.map((fk) => fk.columns.map((c) => columnOf(table.described, c)))]
  const wanted = lookups.map((list) => terms(list, true)).filter((list) => !`${keyTerms},`.startsWith(`${list},`))
  const indexes = [
    ...new Map([...(hasPrimary ? [] : [keyTerms]), ...wanted].map((list) => [indexName(table, list), list])),
  ]

  if (engine === 'mysql') {
    parts.push(...indexes.map(([index, list]) => `KEY ${index} (${list})`))
    return [`CREATE TABLE IF NOT EXISTS ${name} (${parts.join(', ')})${format.tableSuffix(engine)}`]
  }
  return [
    `CREATE TABLE IF NOT EXISTS ${name} (${parts.join(', ')})`,
    ...indexes.map(([index, list]) => `CREATE INDEX IF NOT EXISTS ${index} ON ${name} (${list})`),
  ]
}

async function alterStatements(link: Link, pair: Pair, actual: Table): Promise<string[]> {
  const { target } = link
  const { engine, quote } = target.dialect
  const { added, widened } = driftOf(pair, actual, engine)
  if (actual.unsafe) throw unsupported(`${actual.name} cannot serve as an archive: ${actual.unsafe}.`)
  const changes: string[] = []
  for (const column of added) changes.push(`ADD COLUMN ${await definition(target, column)}`)
  for (const column of widened) {
    // SQLite enforces no length or precision, so there is nothing to widen.
    if (engine === 'mysql') changes.push(`MODIFY ${await definition(target, column)}`)
    if (engine === 'postgresql') changes.push(`ALTER COLUMN ${quote(column.name)} TYPE ${column.type}`)
  }
  return changes.map((change) => `ALTER TABLE ${target.dialect.table(actual)} ${change}`)
}

/** Refuses an archive table that holds another table's rows, or is in a format that we do not know. */
export function checkRegistration(pair: Pair, registered: readonly format.Registration[]): boolean {
  const entry = registered.find(({ archive }) => archive === pair.archive.table.name)
  if (!entry) return false
  format.checkFormat(entry.format, entry.archive)
  if (entry.engine === pair.engine && entry.table === pair.label) return true
  throw new TraitError(
    'ARCHIVE_FOREIGN_TABLE',
    `${entry.archive} is the archive of ${entry.table} on ${entry.engine}. Set another archiveTable for ${pair.label}.`,
  )
}

async function ownTableStatements(link: Link, all: boolean): Promise<string[]> {
  const { target, targetNamespace: namespace } = link
  const { engine, quote, text } = target.dialect
  const name = engine === 'mysql' ? 'varchar(191)' : 'text'
  const tables = {
    [format.REGISTRY]: `archive_table ${name} PRIMARY KEY, format integer, source_engine text, source_table text`,
    [format.JOURNAL]: `batch bigint, part integer, entry ${engine === 'mysql' ? 'longtext' : 'text'}, PRIMARY KEY (batch, part)`,
  }
  const statements: string[] = []
  if (
    engine === 'postgresql' &&
    (await target.query(`SELECT FROM pg_namespace WHERE nspname = ${text(namespace)}`)).length === 0
  ) {
    statements.push(`CREATE SCHEMA IF NOT EXISTS ${quote(namespace)}`)
  }
  for (const [table, columns] of Object.entries(tables)) {
    const qualified = format.ownTable(link, table)
    // IF NOT EXISTS needs the CREATE privilege even where there is nothing to create.
    if (!all && (await format.readOwn(target, `SELECT count(*) FROM ${qualified} WHERE 1 = 0`)).length > 0) continue
    statements.push(`CREATE TABLE IF NOT EXISTS ${qualified} (${columns})${format.tableSuffix(engine)}`)
  }
  return statements
}

/** The statements that make the target ready for these tables. With `all`, also those that an empty one would need. */
export async function layoutStatements(link: Link, tables: readonly PlanTable[], all = false): Promise<string[]> {
  const { target } = link
  const { text, engine } = target.dialect
  const registered = await format.registrations(link)
  const statements: string[] = []
  for (const table of tables) {
    checkNameLength(link, table)
    const clash = table.live.columns.find(({ name }) => format.OWN_COLUMNS[engine].some((own) => own.name === name))
    if (clash)
      throw unsupported(`${table.label} has a column ${clash.name}, a name that archive tables need for themselves.`)
    const isRegistered = checkRegistration(table, registered)
    const actual = await target.dialect.describe(target, table.archive.table)
    if (actual) statements.push(...(await alterStatements(link, table, actual)))
    if (all || !actual) statements.push(...(await createStatements(link, table)))
    if (isRegistered && !all) continue
    const entry = { archive: table.archive.table.name, format: format.FORMAT, engine: table.engine, table: table.label }
    registered.push(entry)
    const values = [text(entry.archive), entry.format, text(entry.engine), text(entry.table)]
    const ifNew = engine === 'mysql' ? '' : ' ON CONFLICT DO NOTHING'
    statements.push(
      `INSERT ${engine === 'mysql' ? 'IGNORE ' : ''}INTO ${format.ownTable(link, format.REGISTRY)} VALUES (${values})${ifNew}`,
    )
  }
  return [...(await ownTableStatements(link, all)), ...statements]
}

export async function prepareLayout(link: Link, tables: readonly PlanTable[]): Promise<void> {
  for (let tries = 1; ; tries++) {
    const statements = await layoutStatements(link, tables)
    if (statements.length === 0) return
    try {
      return await link.target.transaction(async () => {
        for (const sql of statements) await link.target.run(sql)
      })
    } catch (error) {
      // Another worker may have made the same change a moment ago.
      if (tries === 3 || !failedWith(error, 'value', 'other')) throw error
    }
  }
}
