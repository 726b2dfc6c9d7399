import type { Databases, Sessions } from './databases.ts'
import type { Row, TableName } from './dialects/types.ts'
import { invalidOption } from './errors.ts'
import { operandOf, orderTerm, whereSql } from './filter.ts'
import { checkRegistration } from './plan/archive-tables.ts'
import { toJs } from './plan/codec.ts'
import { archivedTables, resolveNames } from './plan/find-table.ts'
import { ARCHIVED_AT, BATCH, ownColumns, type Registration, registrations } from './plan/format.ts'
import { optionsFor, type Settings } from './plan/settings.ts'
import { loadRow, mappingOf, named, type TableMapping } from './plan/table-mapping.ts'
import { settledOnly } from './recovery/settle-pending.ts'
import { refsOf, selectedColumns } from './row-sql.ts'
import { retrying } from './run.ts'
import type { FindOptions } from './types.ts'

type FindRequest = Omit<FindOptions, 'table'> & {
  readonly table: string | TableName
  /** Also gives the copies of rows that are still live, which a crashed move has left. */
  readonly unsettled?: boolean
}

export interface Found {
  readonly mapping: TableMapping
  readonly rows: readonly { readonly values: Row; readonly batch: bigint; readonly archivedAt: Date }[]
}

/** The archive tables as one, under the live table's name, with NULL for the columns that one has not been given yet. */
async function readable(
  sessions: Sessions,
  mappings: readonly TableMapping[],
  registered: readonly Registration[],
  unsettled = false,
): Promise<string | undefined> {
  const { target } = sessions
  const { quote, table, typedNull } = target.dialect
  const [{ archive, live }] = mappings as [TableMapping]
  const selects: string[] = []
  for (const mapping of mappings) {
    const actual =
      checkRegistration(sessions, mapping, registered) && (await target.dialect.describe(target, mapping.archive.table))
    if (!actual) continue
    const list = [...archive.columns, ...ownColumns(target.dialect)].map(({ name, type }) =>
      actual.columns.some((column) => column.name === name) ? quote(name) : `${typedNull(type)} AS ${quote(name)}`,
    )
    // One that is alone also shows a condition the columns that the live table has lost.
    const all = mappings.length === 1 ? ['a.*', ...list.filter((item) => item.startsWith('NULL'))] : list
    const shown = unsettled ? '1 = 1' : await settledOnly(sessions, mapping, 'a')
    selects.push(`SELECT ${all} FROM ${table(actual)} a WHERE ${shown}`)
  }
  return selects.length > 0 ? `(${selects.join(' UNION ALL ')}) ${quote(live.table.name)}` : undefined
}

async function findIn(sessions: Sessions, given: Settings, request: FindRequest): Promise<Found> {
  const { source, target } = sessions
  const { dialect } = target
  const [settings, registered] = [await resolveNames(source, given), await registrations(sessions)]
  const tables = await archivedTables(sessions, settings, registered, request.table)
  const mappings = tables.map((one) =>
    mappingOf(sessions, one, optionsFor(source, settings, one).archiveTable, registered),
  )
  const [[table], mapping] = [tables, mappings[0] as TableMapping]
  const alias = dialect.quote(table.name)
  const where = whereSql(sessions, mapping, 'archive', request as FindOptions)
  const order = Object.entries(request.orderBy ?? {}).map(([name, direction]) => {
    if (direction !== 'asc' && direction !== 'desc') throw invalidOption(`orderBy.${name} must be asc or desc.`)
    return `${orderTerm(operandOf(sessions, mapping, 'archive', alias, name))} ${direction}`
  })
  const from = await readable(sessions, mappings, registered, request.unsettled)
  if (!from) return { mapping, rows: [] }
  const [timeColumn, batchColumn] = ownColumns(dialect)
  const tail = `ORDER BY ${[...order, ...refsOf(dialect, mapping.archive.key, alias), `${dialect.quote(BATCH)} DESC`]}
    LIMIT ${request.limit ?? Number.MAX_SAFE_INTEGER} OFFSET ${request.offset ?? 0}`
  const picks = selectedColumns(dialect, [...mapping.archive.columns, timeColumn, batchColumn], alias)
  const rows = await target.read(picks, `${from} WHERE ${where} ${tail}`)
  const batchOf = (row: Row) => BigInt(toJs(batchColumn, dialect.engine, row.at(-1) ?? null) as bigint)
  const timeOf = (row: Row) =>
    new Date(`${String(toJs(timeColumn, dialect.engine, row.at(-2) ?? null)).replace(' ', 'T')}Z`)
  return {
    mapping,
    rows: rows.map((row) => ({ values: loadRow(mapping, row), batch: batchOf(row), archivedAt: timeOf(row) })),
  }
}

/** In the order of their keys, and the newest first where a key was archived more than once. */
export function findRows(databases: Databases, settings: Settings, request: FindRequest): Promise<Found> {
  return retrying(databases, () => databases.use('empty', (sessions) => findIn(sessions, settings, request)))
}

export async function find(
  databases: Databases,
  settings: Settings,
  options: FindOptions,
): Promise<Record<string, unknown>[]> {
  const { mapping, rows } = await findRows(databases, settings, options)
  return rows.map(({ values, batch, archivedAt }) => ({
    ...named(mapping, mapping.live.columns, values),
    [ARCHIVED_AT]: archivedAt,
    [BATCH]: batch,
  }))
}
