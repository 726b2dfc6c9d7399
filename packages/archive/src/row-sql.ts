// Builds the statements that read, insert and delete rows by key, each short enough for the server.
import { TraitError } from '@prisma-traits/core'
import type { Column, Dialect, Row, Table, Value } from './dialects/types.ts'
import type { TableSide } from './plan/table-mapping.ts'
import type { SelectedColumn, Session } from './session.ts'

const MAX_STATEMENT = 2 ** 22

export function rowId(key: Row): string {
  return key.length === 1 ? String(key[0]) : JSON.stringify(key)
}

export function refsOf(dialect: Dialect, columns: readonly Column[], alias?: string): string[] {
  return columns.map((column) => `${alias ? `${alias}.` : ''}${dialect.quote(column.name)}`)
}

export function selectedColumns(dialect: Dialect, columns: readonly Column[], alias?: string): SelectedColumn[] {
  const refs = refsOf(dialect, columns, alias)
  return columns.map((column, i) => ({ column, ref: refs[i] as string }))
}

/** Cuts a list into parts within a budget. An item over the budget gets a part of its own. */
export function splitByBudget<T>(items: readonly T[], budget: number, sizeOf: (item: T) => number): T[][] {
  const parts: T[][] = []
  let used = Infinity
  for (const item of items) {
    const size = sizeOf(item)
    if (used + size > budget) {
      parts.push([])
      used = 0
    }
    parts[parts.length - 1]?.push(item)
    used += size
  }
  return parts
}

/** The most characters of a statement. One takes up to three bytes. */
export function statementBudget(session: Session): number {
  return Math.min(session.facts.maxStatementBytes, 3 * MAX_STATEMENT) / 3
}

export function keyLength(key: Row): number {
  let length = 0
  for (const value of key) length += (value?.length ?? 0) + 8
  return length
}

/** Conditions that between them name exactly these keys, each short enough for one statement. */
export function keyConditions(
  session: Session,
  columns: readonly Column[],
  keys: readonly Row[],
  alias?: string,
): string[] {
  const refs = refsOf(session.dialect, columns, alias)
  return splitByBudget(keys, statementBudget(session) / 2, keyLength).map((part) =>
    session.dialect.among(columns, refs, part),
  )
}

export function fromSql({ dialect }: Session, side: TableSide, alias = ''): string {
  return `${dialect.table(side.table)} ${alias} ${dialect.useIndex(side.index)}`
}

export async function readWhere(
  session: Session,
  side: TableSide,
  conditions: readonly string[],
  tail = '',
  alias = 't',
): Promise<Row[]> {
  let rows: Row[] = []
  for (const condition of conditions) {
    const from = `${fromSql(session, side, alias)} WHERE ${condition} ${tail}`
    rows = rows.concat(await session.read(selectedColumns(session.dialect, side.columns, alias), from))
  }
  return rows
}

/** SQL for a row's size in bytes. Narrow columns count as full, so only wide ones are measured. */
export function sizeSql({ dialect }: Session, columns: readonly Column[], alias: string): string {
  const varies = ({ category }: Column) => category === 'text' || category === 'bytes' || category === 'other'
  const wide = columns.filter((column) => varies(column) && (column.size > 255 || !dialect.supports.typedColumns))
  const fixed = columns.reduce(
    (sum, column) => sum + 16 + (varies(column) && !wide.includes(column) ? column.size : 0),
    0,
  )
  const sum = [
    fixed,
    ...selectedColumns(dialect, wide, alias).map(({ column, ref }) => dialect.byteLength(column, ref)),
  ]
  return sum.join(' + ')
}

/** Plain INSERTs, never IGNORE or REPLACE. `constants` gives SQL for further columns that every row shares. */
export function insertStatements(
  session: Session,
  side: Pick<TableSide, 'table' | 'columns'>,
  rows: readonly Row[],
  constants: Readonly<Record<string, string>> = {},
): string[] {
  const { dialect } = session
  const { columns } = side
  const names = [...refsOf(dialect, columns), ...Object.keys(constants).map(dialect.quote)]
  const head = `${dialect.insertInto(dialect.table(side.table), names)} VALUES `
  const tail = Object.values(constants)
    .map((sql) => `,${sql}`)
    .join('')
  const tuples = rows.map((row) => ({
    row,
    sql: `(${columns.map((column, i) => dialect.literal(column, row[i] as Value))}${tail})`,
  }))
  const budget = statementBudget(session) - head.length
  return splitByBudget(tuples, budget, ({ sql }) => sql.length + 1).flatMap((part) => {
    const [first] = part
    if (first && first.sql.length > budget && dialect.insertInPieces)
      return dialect.insertInPieces(head, columns, first.row, tail, statementBudget(session))
    return head + part.map(({ sql }) => sql).join()
  })
}

/**
 * A test that is always true. Where a statement needs only indexed columns, MariaDB ignores FORCE INDEX on a small table
 * and scans it, waiting for the lock of every row.
 */
export function keepIndexSql({ dialect }: Session, side: TableSide, alias?: string): string {
  const others = dialect.useIndex(side.index) ? side.columns.filter((column) => !side.key.includes(column)) : []
  const [ref] = refsOf(dialect, others.sort((a, b) => a.size - b.size).slice(0, 1), alias)
  return ref ? ` AND coalesce(${ref} IS NULL, 1) < 2` : ''
}

/** Assignments that keep MySQL from setting its own time in a row that is updated. */
export function untouchedSql({ dialect }: Session, table: Table, written: readonly Column[]): string[] {
  const columns = table.columns.filter((column) => column.touched && !written.includes(column))
  return refsOf(dialect, columns).map((ref) => `${ref} = ${ref}`)
}

/** Gives each row its own values in `columns`. A row is its key, followed by those values. */
export function updateStatements(
  session: Session,
  table: Table,
  key: readonly Column[],
  columns: readonly Column[],
  rows: readonly Row[],
): string[] {
  const { dialect } = session
  const refs = refsOf(dialect, key)
  // A CASE is searched from its start for each row, so a statement takes few.
  const budget = statementBudget(session) / (2 * columns.length)
  return splitByBudget(rows, budget, (row) => Math.max(budget / 100, keyLength(row))).map((part) => {
    const keys = part.map((row) => row.slice(0, key.length))
    const tests = keys.map((own) =>
      key.map((column, i) => `${refs[i]} = ${dialect.literal(column, own[i] ?? null)}`).join(' AND '),
    )
    const assignments = columns.map((column, place) => {
      const cases = part.map(
        (row, i) => `WHEN ${tests[i]} THEN ${dialect.literal(column, row[key.length + place] ?? null)}`,
      )
      return `${dialect.quote(column.name)} = CASE ${cases.join(' ')} ELSE ${dialect.quote(column.name)} END`
    })
    const all = [...assignments, ...untouchedSql(session, table, columns)]
    return `UPDATE ${dialect.table(table)} SET ${all} WHERE ${dialect.among(key, refs, keys)}`
  })
}

export function deleteSql(session: Session, side: TableSide, condition: string): string {
  // Only this form of MySQL's DELETE takes an index hint.
  const lead = session.dialect.useIndex(side.index) ? `DELETE ${session.dialect.table(side.table)}` : 'DELETE'
  return `${lead} FROM ${fromSql(session, side)} WHERE ${condition}${keepIndexSql(session, side)}`
}

/**
 * Runs writes to live tables, and counts their rows. PostgreSQL checks foreign keys at the end of each statement,
 * so rows that refer to each other must be written `together`, in one.
 */
export async function writeAll(session: Session, statements: readonly string[], together: boolean): Promise<number> {
  const { writeTogether } = session.dialect
  if (together && writeTogether && statements.length > 1) {
    return Number((await session.strings(writeTogether(statements)))[0]?.[0])
  }
  let count = 0
  for (const sql of statements) count += await session.run(sql)
  return count
}

export function checkCount(actual: number, expected: number, what: string): void {
  if (actual === expected) return
  throw new TraitError(
    'ARCHIVE_COUNT_MISMATCH',
    `${what} changed ${actual} rows where ${expected} were expected, so the chunk was rolled back. Look for a trigger or rule.`,
  )
}
