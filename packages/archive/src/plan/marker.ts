// Finds a table's marker, the column that says a row is soft-deleted, and writes the SQL that tests it.
import { aroundSentinel, holdsUnixTime, markerRole, parseMoment, suggest, TraitError } from '@prisma-traits/core'
import type { Column, Dialect, Table } from '../dialects/types.ts'
import { dateTimeText } from '../dialects/values.ts'
import { invalidOption } from '../errors.ts'
import type { TableOptions } from '../types.ts'

export interface Marker {
  readonly column: Column
  /** SQL that is true for a deleted row of the table called `alias`. */
  deleted(alias: string): string
  /** Missing where the marker is a flag, and no other column gives a date. */
  readonly olderThan: ((alias: string, cutoff: Date) => string) | undefined
}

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
  return category === 'boolean' || (category === 'integer' && !holdsUnixTime(name, size))
}

export function olderSql(dialect: Dialect, column: Column, ref: string, cutoff: Date): string {
  const older = `${dialect.instant(column, ref, true)} < ${dialect.instantLiteral(cutoff)}`
  // A small number is a flag or a count, not a time in 1970.
  return column.category === 'integer' ? `${older} AND ${ref} > 100000000` : older
}

/** What a live row holds, where that is not just NULL: as SQL, and as a date if it is one. */
function sentinelOf(
  dialect: Dialect,
  column: Column,
  given: TableOptions['liveValue'],
): { sql: string; date: Date | undefined } | undefined {
  if (given === undefined) {
    const [, quoted, number] =
      /^\(?(?:'([-\d][^']*|infinity)'|(\d+))(?:::[\w ()]+)?\)?$/.exec(column.default ?? '') ?? []
    const sql = number ?? (quoted && dialect.text(quoted))
    return sql ? { sql, date: parseMoment(quoted?.slice(0, 19)) } : undefined
  }
  const date = parseMoment(given)
  if (!date) throw invalidOption('liveValue must be a date.')
  return { sql: dialect.text(dateTimeText(date)), date }
}

function differsFrom(dialect: Dialect, column: Column, ref: string, sql: string, date: Date | undefined): string {
  const instant = dialect.instant(column, ref, true)
  if (!date) return `${instant} <> ${dialect.instant(column, sql, true)}`
  const { after, before } = aroundSentinel(date)
  const ways = [after && `<= ${dialect.instantLiteral(after)}`, before && `>= ${dialect.instantLiteral(before)}`]
  return ways.flatMap((way) => (way ? `${instant} ${way}` : [])).join(' OR ')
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
  if (sentinel) return (ref) => differsFrom(dialect, column, ref, sentinel.sql, sentinel.date)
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

/** Lets a second column mark rows too. A time beside a flag also gives them their age. */
function withCompanion(dialect: Dialect, table: Table, marker: Marker, options: TableOptions): Marker {
  const { companion: named, column, ageColumn } = options
  const role = isFlag(marker.column) ? 'time' : 'flag'
  const isUsual = (other: Column): boolean => markerRole(other.name) === role && isFlag(other) === (role === 'flag')
  const usual = named === undefined && column === undefined ? table.columns.find(isUsual) : undefined
  const found = named ? columnOf(table, named) : usual
  const second = found && asMarker(dialect, table, found, { ageColumn })
  if (!second) return marker
  const time = role === 'time' ? second : marker
  return {
    column: marker.column,
    deleted: (alias) => `(${marker.deleted(alias)} OR ${second.deleted(alias)})`,
    // A sentinel is no age.
    olderThan:
      time.olderThan && ageColumn === undefined
        ? (alias, cutoff) => `(${time.deleted(alias)} AND ${time.olderThan?.(alias, cutoff)})`
        : marker.olderThan,
  }
}

/** The configured marker, or else the first column called `hint` or by a usual name. */
export function markerOf(dialect: Dialect, table: Table, options: TableOptions, hint?: string): Marker | undefined {
  const marker = firstMarker(dialect, table, options, hint)
  return marker && withCompanion(dialect, table, marker, options)
}

function firstMarker(dialect: Dialect, table: Table, options: TableOptions, hint?: string): Marker | undefined {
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
  const tests = [
    (name: string) => name === hint,
    ...['time', 'flag'].map((role) => (name: string) => markerRole(name) === role),
  ]
  const candidates = tests.flatMap((test) => table.columns.filter((column) => test(column.name)))
  return candidates.map((column) => asMarker(dialect, table, column, options)).find(Boolean)
}
