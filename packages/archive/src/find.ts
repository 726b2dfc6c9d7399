import type { Databases, Link } from './databases.ts'
import type { Row, TableName } from './dialects/types.ts'
import { invalidOption } from './errors.ts'
import { operandOf, orderTerm, whereSql } from './filter.ts'
import { toJs } from './plan/codec.ts'
import { ARCHIVED_AT, BATCH, ownColumns, RANDOM_BITS, registrations } from './plan/format.ts'
import { checkRegistration } from './plan/layout.ts'
import { findTable, loadRow, named, type Pair, pairOf } from './plan/pair.ts'
import { optionsFor, type Settings } from './plan/settings.ts'
import { settledOnly } from './recovery/settle.ts'
import { picksOf, refsOf } from './rows.ts'
import { retrying } from './run.ts'
import type { FindOptions } from './types.ts'

type FindRequest = Omit<FindOptions, 'table'> & { readonly table: string | TableName }

export interface Found {
  readonly pair: Pair
  readonly rows: readonly { readonly values: Row; readonly batch: bigint }[]
}

/** The archive table under the live table's name, with NULL for the columns that it has not been given yet. */
async function readable(link: Link, pair: Pair): Promise<string | undefined> {
  const { target } = link
  const { quote, table, typedNull } = target.dialect
  const actual =
    checkRegistration(pair, await registrations(link)) && (await target.dialect.describe(target, pair.archive.table))
  if (!actual) return undefined
  const missing = pair.archive.columns.filter(({ name }) => !actual.columns.some((column) => column.name === name))
  const nulls = missing.map(({ name, type }) => `${typedNull(type)} AS ${quote(name)}`)
  const rows = missing.length > 0 ? `(SELECT a.*, ${nulls} FROM ${table(actual)} a)` : table(actual)
  return `${rows} ${quote(pair.live.table.name)}`
}

async function findIn(link: Link, settings: Settings, request: FindRequest): Promise<Found> {
  const { source, target } = link
  const { dialect } = target
  const table = await findTable(source, settings, request.table)
  const pair = pairOf(link, table, optionsFor(source, settings, table).archiveTable)
  const alias = dialect.quote(table.name)
  const where = whereSql(link, pair, 'archive', request as FindOptions)
  const order = Object.entries(request.orderBy ?? {}).map(([name, direction]) => {
    if (direction !== 'asc' && direction !== 'desc') throw invalidOption(`orderBy.${name} must be asc or desc.`)
    return `${orderTerm(operandOf(link, pair, 'archive', alias, name))} ${direction}`
  })
  const from = await readable(link, pair)
  if (!from) return { pair, rows: [] }
  const batchColumn = ownColumns(dialect)[1]
  const tail = `ORDER BY ${[...order, ...refsOf(dialect, pair.archive.key, alias), `${dialect.quote(BATCH)} DESC`]}
    LIMIT ${request.limit ?? Number.MAX_SAFE_INTEGER} OFFSET ${request.offset ?? 0}`
  const picks = picksOf(dialect, [...pair.archive.columns, batchColumn], alias)
  const rows = await target.read(picks, `${from} WHERE ${where} AND ${await settledOnly(link, pair, alias)} ${tail}`)
  const batchOf = (row: Row) => BigInt(toJs(batchColumn, dialect.engine, row.at(-1) ?? null) as bigint)
  return { pair, rows: rows.map((row) => ({ values: loadRow(pair, row), batch: batchOf(row) })) }
}

/** In the order of their keys, and the newest first where a key was archived more than once. */
export function findRows(databases: Databases, settings: Settings, request: FindRequest): Promise<Found> {
  return retrying(databases, () => databases.use('read', (link) => findIn(link, settings, request)))
}

export async function find(
  databases: Databases,
  settings: Settings,
  options: FindOptions,
): Promise<Record<string, unknown>[]> {
  const { pair, rows } = await findRows(databases, settings, options)
  return rows.map(({ values, batch }) => ({
    ...named(pair, pair.live.columns, values),
    [ARCHIVED_AT]: new Date(Number(batch >> RANDOM_BITS)),
    [BATCH]: batch,
  }))
}
