// Finds a table's marker, the column that says a row is soft-deleted, and writes the SQL that tests it.
import { suggest, TraitError } from '@prisma-traits/core'
import type { Column, Dialect, Table } from '../dialects/types.ts'
import { dateTimeText } from '../dialects/values.ts'
import { invalidOption } from '../errors.ts'
import { parseDate } from '../options.ts'
import type { TableOptions } from '../types.ts'

export interface Marker {
  readonly column: Column
  /** SQL that is true for a deleted row of the table called `alias`. */
  deleted(alias: string): string
  /** Missing where the marker is a flag, and no other column gives a date. */
  readonly olderThan: ((alias: string, cutoff: Date) => string) | undefined
}

// Whole names only. A time comes before a flag, since it says more.
const NAMES = [/^(soft_?)?deleted_?(at|on|date)$|^date_?deleted$/i, /^(is_?)?deleted$/i]
const UPDATED = /^updated_?at$/i

export function columnOf(table: Table, name: string): Column {
  const column =
    table.columns.find((candidate) => candidate.name === name) ??
    table.columns.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase())
  if (column) return column
  const hint = suggest(
    name,
    table.columns.map((candidate) => candidate.name),
  )
  throw new TraitError('INVALID_OPTION', `${table.name} has no column ${name}.${hint}`, { field: name })
}

export function holdsTime({ category }: Column, dialect: Dialect): boolean {
  if (category === 'date' || category === 'datetime' || category === 'integer') return true
  return !dialect.supports.typedColumns && category !== 'boolean' && category !== 'bytes'
}

function isFlag({ category, size, name }: Column): boolean {
  return category === 'boolean' || (category === 'integer' && (size < 32 || !/at$|on$|date|time/i.test(name)))
}

export function olderSql(dialect: Dialect, column: Column, ref: string, cutoff: Date): string {
  const older = `${dialect.instant(column, ref, true)} < ${dialect.instantLiteral(cutoff)}`
  // A small number is a flag or a count, not a time in 1970.
  return column.category === 'integer' ? `${older} AND ${ref} > 100000000` : older
}

/** SQL for what a live row holds, where that is not just NULL. */
function sentinelOf(dialect: Dialect, column: Column, given: TableOptions['liveValue']): string | undefined {
  if (given === undefined) {
    const [, quoted, number] =
      /^\(?(?:'([-\d][^']*|infinity)'|(\d+))(?:::[\w ()]+)?\)?$/.exec(column.default ?? '') ?? []
    return number ?? (quoted && dialect.text(quoted))
  }
  const date = typeof given === 'string' ? parseDate(given) : given
  if (!(date instanceof Date) || Number.isNaN(date.getTime())) throw invalidOption('liveValue must be a date.')
  return dialect.text(dateTimeText(date))
}

function deletedTest(dialect: Dialect, column: Column, options: TableOptions): ((ref: string) => string) | undefined {
  if (column.category === 'boolean' && dialect.supports.booleanType) return (ref) => ref
  if (column.category === 'boolean' || column.category === 'integer') {
    // Text such as 'false' is not equal to 0 in SQLite.
    const typed = (ref: string) => (dialect.isInteger && isFlag(column) ? ` AND ${dialect.isInteger(ref)}` : '')
    const live = /^'?(-?\d+)'?$/.exec(isFlag(column) ? '' : (column.default ?? ''))?.[1] ?? '0'
    return (ref) => `${ref} <> 0 AND ${ref} <> ${live}${typed(ref)}`
  }
  if (!holdsTime(column, dialect)) return undefined
  const sentinel = sentinelOf(dialect, column, options.liveValue)
  if (sentinel) return (ref) => `${dialect.instant(column, ref, true)} <> ${dialect.instant(column, sentinel, true)}`
  return column.nullable ? dialect.hasDate : undefined
}

function asMarker(dialect: Dialect, table: Table, column: Column, options: TableOptions): Marker | undefined {
  const test = deletedTest(dialect, column, options)
  if (!test) return undefined
  const usual = isFlag(column)
    ? table.columns.find((other) => UPDATED.test(other.name) && holdsTime(other, dialect))
    : column
  const age = options.ageColumn ? columnOf(table, options.ageColumn) : usual
  if (age && !holdsTime(age, dialect))
    throw invalidOption(`${table.name}.${age.name} holds no date, so it gives no age.`)
  return {
    column,
    deleted: (alias) => `(${test(`${alias}.${dialect.quote(column.name)}`)})`,
    olderThan: age && ((alias, cutoff) => `(${olderSql(dialect, age, `${alias}.${dialect.quote(age.name)}`, cutoff)})`),
  }
}

/** The configured marker, or else the first column called `hint` or by a usual name. */
export function markerOf(dialect: Dialect, table: Table, options: TableOptions, hint?: string): Marker | undefined {
  if (options.column !== undefined) {
    const column = columnOf(table, options.column)
    const marker = asMarker(dialect, table, column, options)
    if (marker) return marker
    throw new TraitError(
      'INVALID_OPTION',
      `${table.name}.${column.name} cannot mark deleted rows. It must be a nullable date, a flag, or a required date ` +
        'whose default, or the option liveValue, stands for "not deleted".',
      { field: column.name },
    )
  }
  const tests = [(name: string) => name === hint, ...NAMES.map((pattern) => (name: string) => pattern.test(name))]
  const candidates = tests.flatMap((test) => table.columns.filter((column) => test(column.name)))
  return candidates.map((column) => asMarker(dialect, table, column, options)).find(Boolean)
}
