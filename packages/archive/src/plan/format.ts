// The tables and columns that the archiver stores for itself, and the version of their format.
import { TraitError } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import type { Column, ColumnType, Dialect, TableName } from '../dialects/types.ts'
import { dateTimeText } from '../dialects/values.ts'
import { failedWith } from '../errors.ts'
import type { Session } from '../session.ts'

/** The version of what the archiver stores. docs/archive-format.md describes it. */
export const FORMAT = 1
/** That of a table of links, and of an archive table with `ROW_NUMBER`. */
export const LATEST_FORMAT = 2
/** How the name of a table of links begins. */
export const LINKS = '_prisma_links_'
export const RELATIONS = '_prisma_archive_relations'
export const REGISTRY = '_prisma_archive_tables'
export const JOURNAL = '_prisma_archive_pending'
export const RECEIPTS = '_prisma_archive_receipts'

export const ARCHIVED_AT = '_archived_at'
export const BATCH = '_archive_batch'
export const DEPENDENT = '_archive_dependent'

export const ROW_NUMBER = '_archive_row'

/** MySQL adds the last by itself, to a table that is made with no primary key. */
export const isOwnColumn = (name: string): boolean =>
  [ARCHIVED_AT, BATCH, DEPENDENT, ROW_NUMBER, 'my_row_id'].includes(name)

export function plainColumn(name: string, type: ColumnType): Column {
  return { ...type, name, nullable: true, default: undefined, generated: false }
}

type OwnColumns = readonly [archivedAt: Column, batch: Column, dependent: Column]

/** The columns that every archive table has beside the live table's. */
export function ownColumns({ tables: { types } }: Dialect): OwnColumns {
  return [
    plainColumn(ARCHIVED_AT, types.timestamp),
    plainColumn(BATCH, types.bigint),
    plainColumn(DEPENDENT, types.boolean),
  ]
}

/** A batch's id is the source's clock in milliseconds, followed by this many random bits. */
export const RANDOM_BITS = 20n

/** SQL for the values of `ownColumns`. */
export function ownValues(dialect: Dialect, batch: string, dependent: boolean): string[] {
  return dialect.tables.literals(dateTimeText(new Date(Number(BigInt(batch) >> RANDOM_BITS))), batch, dependent)
}

export function ownTable(sessions: Sessions, name: string): string {
  return sessions.target.dialect.table({ namespace: sessions.targetNamespace, name })
}

/** Reads one of the archiver's own tables, which is not there before the first move. */
export async function readOwn(session: Session, sql: string): Promise<(string | undefined)[][]> {
  return session.strings(sql).catch((error: unknown) => {
    if (failedWith(error, 'missing')) return []
    throw error
  })
}

export function checkFormat(format: number, what: string): void {
  if (format === FORMAT || format === LATEST_FORMAT) return
  throw new TraitError(
    'ARCHIVE_UNKNOWN_FORMAT',
    `${what} is stored in format ${format}, and this version knows those up to ${LATEST_FORMAT}. Update @prisma-traits/archive.`,
  )
}

export interface Registration {
  readonly archive: string
  readonly format: number
  readonly engine: string
  /** As `Table.label` gives it. */
  readonly table: string
}

export async function registrations(sessions: Sessions): Promise<Registration[]> {
  const sql = `SELECT archive_table, format, source_engine, source_table FROM ${ownTable(sessions, REGISTRY)} ORDER BY 1`
  const rows = await readOwn(sessions.target, sql)
  return rows.map(([archive = '', format, engine = '', table = '']) => ({
    archive,
    format: Number(format),
    engine,
    table,
  }))
}

/** A table's name as reports give it: with its schema only where that is not the default. */
export function labelOf(source: Session, { namespace, name }: TableName): string {
  const isHome = source.tableId({ namespace, name }) === source.tableId({ namespace: source.facts.namespace, name })
  return isHome ? name : `${namespace}.${name}`
}
