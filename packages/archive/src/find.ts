import type { Databases, Sessions } from './databases.ts'
import type { Row, TableName } from './dialects/types.ts'
import { invalidOption } from './errors.ts'
import { operandOf, orderTerm, whereSql } from './filter.ts'
import { checkRegistration } from './plan/archive-tables.ts'
import { toJs } from './plan/codec.ts'
import { ARCHIVED_AT, BATCH, ownColumns, RANDOM_BITS, registrations } from './plan/format.ts'
import { optionsFor, type Settings } from './plan/settings.ts'
import { findTable, loadRow, mappingOf, named, type TableMapping } from './plan/table-mapping.ts'
import { settledOnly } from './recovery/settle-pending.ts'
import { refsOf, selectedColumns } from './row-sql.ts'
import { retrying } from './run.ts'
import type { FindOptions } from './types.ts'

type FindRequest = Omit<FindOptions, 'table'> & { readonly table: string | TableName }

export interface Found {
  readonly mapping: TableMapping
  readonly rows: readonly { readonly values: Row; readonly batch: bigint }[]
}

/** The archive table under the live table's name, with NULL for the columns that it has not been given yet. */
async function readable(sessions: Sessions, mapping: TableMapping): Promise<string | undefined> {
  const { target } = sessions
  const { quote, table, typedNull } = target.dialect
  const actual =
    checkRegistration(mapping, await registrations(sessions)) &&
    (await target.dialect.describe(target, mapping.archive.table))
  if (!actual) return undefined
  const missing = mapping.archive.columns.filter(({ name }) => !actual.columns.some((column) => column.name === name))
  const nulls = missing.map(({ name, type }) => `${typedNull(type)} AS ${quote(name)}`)
  const rows = missing.length > 0 ? `(SELECT a.*, ${nulls} FROM ${table(actual)} a)` : table(actual)
  return `${rows} ${quote(mapping.live.table.name)}`
}

async function findIn(sessions: Sessions, settings: Settings, request: FindRequest): Promise<Found> {
  const { source, target } = sessions
  const { dialect } = target
  const table = await findTable(source, settings, request.table)
  const mapping = mappingOf(sessions, table, optionsFor(source, settings, table).archiveTable)
  const alias = dialect.quote(table.name)
  const where = whereSql(sessions, mapping, 'archive', request as FindOptions)
  const order = Object.entries(request.orderBy ?? {}).map(([name, direction]) => {
    if (direction !== 'asc' && direction !== 'desc') throw invalidOption(`orderBy.${name} must be asc or desc.`)
    return `${orderTerm(operandOf(sessions, mapping, 'archive', alias, name))} ${direction}`
  })
  const from = await readable(sessions, mapping)
  if (!from) return { mapping, rows: [] }
  const batchColumn = ownColumns(dialect)[1]
  const tail = `ORDER BY ${[...order, ...refsOf(dialect, mapping.archive.key, alias), `${dialect.quote(BATCH)} DESC`]}
    LIMIT ${request.limit ?? Number.MAX_SAFE_INTEGER} OFFSET ${request.offset ?? 0}`
  const picks = selectedColumns(dialect, [...mapping.archive.columns, batchColumn], alias)
  const rows = await target.read(
    picks,
    `${from} WHERE ${where} AND ${await settledOnly(sessions, mapping, alias)} ${tail}`,
  )
  const batchOf = (row: Row) => BigInt(toJs(batchColumn, dialect.engine, row.at(-1) ?? null) as bigint)
  return { mapping, rows: rows.map((row) => ({ values: loadRow(mapping, row), batch: batchOf(row) })) }
}

/** In the order of their keys, and the newest first where a key was archived more than once. */
export function findRows(databases: Databases, settings: Settings, request: FindRequest): Promise<Found> {
  return retrying(databases, () => databases.use('read', (sessions) => findIn(sessions, settings, request)))
}

export async function find(
  databases: Databases,
  settings: Settings,
  options: FindOptions,
): Promise<Record<string, unknown>[]> {
  const { mapping, rows } = await findRows(databases, settings, options)
  return rows.map(({ values, batch }) => ({
    ...named(mapping, mapping.live.columns, values),
    [ARCHIVED_AT]: new Date(Number(batch >> RANDOM_BITS)),
    [BATCH]: batch,
  }))
}
