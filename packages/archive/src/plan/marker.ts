// Finds a table's marker, the column that says a row is soft-deleted, and checks against the data what it means.
import { markerRole, TraitError } from '@prisma-traits/core'
import type { Column, Dialect, Table } from '../dialects/types.ts'
import { invalidOption } from '../errors.ts'
import type { Session } from '../session.ts'
import type { TableOptions } from '../types.ts'
import { columnOf } from './columns.ts'
import { holdsTime, readingsOf } from './marker-readings.ts'

export interface Marker {
  readonly column: Column
  readonly isFlag: boolean
  /** SQL that is true for a deleted row of the table called `alias`. */
  deleted(alias: string): string
  /** Missing where the marker is a flag, and no other column gives a date. */
  readonly olderThan: ((alias: string, cutoff: Date) => string) | undefined
  /** Why there is no telling which rows are deleted, and what to do. All then count as live. */
  readonly unclear?: string
  readonly warning?: string | undefined
}

const UPDATED = /^updated_?at$/i
const SAMPLE_ROWS = 10_000

export function olderSql(dialect: Dialect, column: Column, ref: string, cutoff: Date): string {
  const older = `${dialect.instant(column, ref, true)} < ${dialect.instantLiteral(cutoff)}`
  // A small number is a flag or a count, not a time in 1970, and 202401311200 is not one in 1976.
  const isTime = `${ref} > 100000000 AND ${ref} NOT BETWEEN 190001010000 AND 210001010000`
  return column.category === 'integer' ? `${older} AND ${isTime}` : older
}

function ageBy(dialect: Dialect, table: Table, age: Column): Marker['olderThan'] {
  if (!holdsTime(age, dialect)) throw invalidOption(`${table.name}.${age.name} holds no date, so it gives no age.`)
  return (alias, cutoff) => {
    const ref = `${alias}.${dialect.quote(age.name)}`
    // MySQL's zero date is no age.
    const isSet = age.category === 'date' || age.category === 'datetime' ? ` AND ${dialect.hasDate(ref)}` : ''
    return `(${olderSql(dialect, age, ref, cutoff)}${isSet})`
  }
}

/** For a move by age alone: every row that has a date in this column counts as deleted. */
export function ageMarker(dialect: Dialect, table: Table, name: string): Marker {
  const column = columnOf(table, name)
  const deleted = (alias: string) => {
    const ref = `${alias}.${dialect.quote(column.name)}`
    return column.category === 'integer'
      ? `${ref} > 0`
      : `${dialect.hasDate(ref)}${dialect.isInteger ? ` AND ${ref} <> 0` : ''}`
  }
  return { column, isFlag: false, deleted, olderThan: ageBy(dialect, table, column) }
}

function unclear(table: Table, column: Column, why: string, wayOut?: string): Marker {
  const usual =
    'Give what live rows hold as liveValue (--live-value), name another marker as column (--column), or say that the ' +
    'table has none with column: false in tables.'
  const message = `There is no telling which rows ${table.name}.${column.name} marks as deleted: ${why}. ${wayOut ?? usual}`
  return { column, isFlag: false, deleted: () => '1 = 0', olderThan: () => '1 = 0', unclear: message }
}

/** The first rows of some columns, under the alias `t`. */
function sampleOf({ dialect }: Session, table: Table, columns: readonly Column[]): string {
  return `(SELECT ${columns.map(({ name }) => dialect.quote(name))} FROM ${dialect.table(table)} LIMIT ${SAMPLE_ROWS}) t`
}

/** Undefined where no marker is of the column's type. */
async function asMarker(
  source: Session,
  table: Table,
  column: Column,
  options: TableOptions,
  isNamed: boolean,
): Promise<Marker | undefined> {
  const { dialect } = source
  const refIn = (alias: string) => `${alias}.${dialect.quote(column.name)}`
  let doubt: string | undefined
  for (const reading of readingsOf(dialect, column, options.liveValue, isNamed)) {
    if (typeof reading === 'string') {
      doubt ??= reading
      continue
    }
    const from = reading.needsEveryRow ? `${dialect.table(table)} t` : sampleOf(source, table, [column])
    const sql = `SELECT ${dialect.asText(refIn('t'))} FROM ${from} WHERE ${reading.odd?.(refIn('t'))} LIMIT 1`
    const [odd] = reading.odd ? await source.strings(sql) : []
    if (odd) {
      doubt ??= `it holds ${JSON.stringify(odd[0]?.slice(0, 40))}`
      continue
    }
    const { isFlag } = reading
    const usual = isFlag ? table.columns.find((other) => UPDATED.test(other.name) && holdsTime(other, dialect)) : column
    const age = options.ageColumn ? columnOf(table, options.ageColumn) : usual
    return {
      column,
      isFlag,
      deleted: (alias) => `(${reading.deleted(refIn(alias))})`,
      olderThan: age && ageBy(dialect, table, age),
    }
  }
  return doubt === undefined ? undefined : unclear(table, column, doubt)
}

/** An app that writes both, and brings a row back by clearing one, leaves them at odds. */
async function areAtOdds(source: Session, table: Table, one: Marker, other: Marker): Promise<boolean> {
  const counts = [one.deleted('t'), other.deleted('t'), `${one.deleted('t')} AND ${other.deleted('t')}`].map(
    (test, i) => `count(CASE WHEN ${test} THEN 1 END) AS c${i}`,
  )
  const [[first, second, both] = []] = await source.strings(
    `SELECT ${counts} FROM ${sampleOf(source, table, [one.column, other.column])}`,
  )
  return first !== '0' && second !== '0' && (first !== both || second !== both)
}

/** Lets a second column mark rows too. A time beside a flag also gives them their age. */
async function withCompanion(source: Session, table: Table, marker: Marker, options: TableOptions): Promise<Marker> {
  const { companion: named, column, ageColumn } = options
  const isUsual = (other: Column) =>
    other !== marker.column && markerRole(other.name) === (marker.isFlag ? 'time' : 'flag')
  const usual = named === undefined && column === undefined ? table.columns.find(isUsual) : undefined
  const found = named ? columnOf(table, named) : usual
  const second = found && (await asMarker(source, table, found, { ageColumn }, Boolean(named)))
  // One that is unclear adds no rows, which is safe.
  if (!second || second.unclear || (!named && second.isFlag === marker.isFlag)) return marker
  const warning =
    !named && (await areAtOdds(source, table, marker, second))
      ? `${table.name}.${marker.column.name} and ${second.column.name} disagree about some rows, which count as deleted. If only one of them counts, name it as column (--column).`
      : undefined
  const time = marker.isFlag ? second : marker
  return {
    ...marker,
    warning,
    deleted: (alias) => `(${marker.deleted(alias)} OR ${second.deleted(alias)})`,
    // A sentinel is no age.
    olderThan:
      time.olderThan && ageColumn === undefined
        ? (alias, cutoff) => `(${time.deleted(alias)} AND ${time.olderThan?.(alias, cutoff)})`
        : marker.olderThan,
  }
}

async function firstMarker(
  source: Session,
  table: Table,
  options: TableOptions,
  hint?: string,
): Promise<Marker | undefined> {
  if (options.column) {
    const column = columnOf(table, options.column)
    const marker = await asMarker(source, table, column, options, true)
    if (marker) return marker
    throw new TraitError(
      'INVALID_OPTION',
      `${table.name}.${column.name} cannot mark deleted rows. It must be a nullable date, a flag, or a required date ` +
        'whose default, or the option liveValue, stands for "not deleted".',
      { field: column.name },
    )
  }
  const byRole = ['time', 'flag'].flatMap((role) => table.columns.filter(({ name }) => markerRole(name) === role))
  for (const column of [...table.columns.filter(({ name }) => name === hint), ...byRole]) {
    const marker = await asMarker(source, table, column, options, false)
    if (marker) return marker
  }
  // Taken for a table with no marker, its live rows would go with their parents.
  return byRole[0] && unclear(table, byRole[0], `it is ${byRole[0].type}, and no value is known to mean "live"`)
}

/** The configured marker, or else the first column called `hint` or by a usual name. */
export async function markerOf(
  source: Session,
  table: Table,
  options: TableOptions,
  hint?: string,
): Promise<Marker | undefined> {
  if (options.column === false) return undefined
  const marker = await firstMarker(source, table, options, hint)
  return marker && !marker.unclear ? withCompanion(source, table, marker, options) : marker
}
