// Turns the user's `where` and `orderBy` into SQL for a live table or its archive table.
import { isObject, suggest } from '@prisma-traits/core'
import type { Sessions } from './databases.ts'
import { type Column, type Dialect, UNFIT } from './dialects/types.ts'
import { invalidOption } from './errors.ts'
import { type Codec, fromJs } from './plan/codec.ts'
import { columnOf } from './plan/columns.ts'
import { ownColumns } from './plan/format.ts'
import type { TableMapping } from './plan/table-mapping.ts'
import { conditionSql } from './sql-condition.ts'
import type { Filter, Selection } from './types.ts'

const MAX_DEPTH = 100
const COMPARISONS: Record<string, string> = { equals: '=', lt: '<', lte: '<=', gt: '>', gte: '>=' }
const OPERATORS = [...Object.keys(COMPARISONS), 'in', 'notIn', 'not', 'contains', 'startsWith', 'endsWith', 'mode']

/** A column as a filter or an order sees it, with the meaning that it has in the live table. */
interface Operand {
  readonly name: string
  readonly dialect: Dialect
  readonly ref: string
  readonly stored: Column
  readonly meaning: Column['category']
  readonly foldsCase: boolean
  /** SQLite's LIKE ignores case, where its = does not. */
  readonly searchFoldsCase: boolean
  literal(value: unknown): string
}

/** Whether the live column ignores case, and its archive column does not. */
export function foldsCase({ source, target }: Sessions, column: Column): boolean {
  const kept = source.dialect === target.dialect && target.dialect.supports.copiedCollations
  return !kept && column.category === 'text' && (column.collation?.endsWith('_ci') ?? false)
}

export function operandOf(
  sessions: Sessions,
  mapping: TableMapping,
  side: 'live' | 'archive',
  alias: string,
  name: string,
): Operand {
  const { dialect } = side === 'live' ? sessions.source : sessions.target
  const own = side === 'archive' ? ownColumns(dialect).find((column) => column.name === name) : undefined
  const live = own ?? columnOf(mapping.described, name)
  const place = mapping.live.columns.indexOf(live)
  const stored = own ?? (mapping[side].columns[place] as Column)
  return {
    name,
    dialect,
    ref: `${alias}.${dialect.quote(live.name)}`,
    stored,
    meaning: live.category,
    foldsCase: side === 'archive' && foldsCase(sessions, live),
    searchFoldsCase: !sessions.source.dialect.supports.likeFollowsCollation,
    literal(given) {
      const value = fromJs(live, own ? dialect.engine : mapping.engine, given)
      const converted = own || side === 'live' ? value : (mapping.codecs[place] as Codec).store(value)
      if (converted === UNFIT) throw invalidOption(`${mapping.label}.${name} cannot be compared with ${String(given)}.`)
      return dialect.literal(stored, converted)
    },
  }
}

/** Decimals that an engine cannot hold are stored as text, but still compare as numbers. */
function asNumber({ meaning, stored, dialect }: Operand, sql: string): string {
  if (stored.category !== 'text' || (meaning !== 'decimal' && meaning !== 'integer')) return sql
  return dialect.asDecimal(sql)
}

export function orderTerm(operand: Operand): string {
  const { meaning, dialect, stored, ref } = operand
  if (meaning === 'datetime' || meaning === 'date') return dialect.instant(stored, ref, false)
  return operand.foldsCase ? `lower(${ref})` : asNumber(operand, ref)
}

function sides(operand: Operand, value: unknown, fold: boolean, exact: boolean): [string, string] {
  const { dialect, stored, ref } = operand
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return [dialect.instant(stored, ref, false), dialect.instantLiteral(value)]
  }
  const literal = operand.literal(value)
  if (fold && typeof value === 'string') return [`lower(${dialect.asText(ref)})`, `lower(${literal})`]
  // An integer has one spelling, and a cast could round it.
  return exact && operand.meaning === 'integer' ? [ref, literal] : [asNumber(operand, ref), asNumber(operand, literal)]
}

function search(operand: Operand, operator: string, value: unknown, fold: boolean): string {
  if (typeof value !== 'string') throw invalidOption(`${operator} on ${operand.name} takes text.`)
  const { dialect, ref } = operand
  const lower = (sql: string) => (fold || operand.searchFoldsCase ? `lower(${sql})` : sql)
  const [haystack, needle] = [lower(dialect.asText(ref)), lower(dialect.text(value))]
  if (operator === 'endsWith') return `${dialect.lastCharacters(haystack, [...value].length)} = ${needle}`
  return `${dialect.position(haystack, needle)} ${operator === 'contains' ? '> 0' : '= 1'}`
}

function columnSql(operand: Operand, test: unknown, folded: boolean, depth: number): string {
  if (depth > MAX_DEPTH) throw invalidOption(`where is nested more than ${MAX_DEPTH} levels deep.`)
  const tests = isObject(test) ? test : { equals: test }
  const fold = folded || operand.foldsCase || tests.mode === 'insensitive'
  const terms = Object.entries(tests).map(([operator, value]) => {
    // Read as "no condition", a missing variable would select every row.
    if (value === undefined) throw invalidOption(`where gives undefined for ${operand.name}.`)
    if (!OPERATORS.includes(operator))
      throw invalidOption(`where has no operator ${operator}.${suggest(operator, OPERATORS)}`)
    if (operator === 'mode') return '1 = 1'
    if (operator === 'not') return `NOT ${columnSql(operand, value, fold, depth + 1)}`
    if (operator === 'equals' && value === null) return `${operand.ref} IS NULL`
    if (operator in COMPARISONS)
      return sides(operand, value, fold, operator === 'equals').join(` ${COMPARISONS[operator]} `)
    if (operator !== 'in' && operator !== 'notIn') return search(operand, operator, value, fold)
    if (!Array.isArray(value)) throw invalidOption(`${operator} on ${operand.name} takes a list.`)
    const list = value.map((item) => sides(operand, item, fold, true))
    const within = list[0] ? `${list[0][0]} IN (${list.map(([, literal]) => literal)})` : '1 = 0'
    return operator === 'in' ? within : `NOT (${within})`
  })
  return `(${terms.join(' AND ') || '1 = 1'})`
}

function filterSql(filter: unknown, operand: (name: string) => Operand, depth: number): string {
  if (depth > MAX_DEPTH) throw invalidOption(`where is nested more than ${MAX_DEPTH} levels deep.`)
  if (!isObject(filter)) throw invalidOption('where, and each part of its AND, OR and NOT, must be an object.')
  const terms = Object.entries(filter as Filter).map(([name, test]) => {
    if (name !== 'AND' && name !== 'OR' && name !== 'NOT') return columnSql(operand(name), test, false, depth)
    const parts = [test].flat().map((part) => `${name === 'NOT' ? 'NOT ' : ''}${filterSql(part, operand, depth + 1)}`)
    return name === 'OR' ? `(${parts.join(' OR ') || '1 = 0'})` : `(${parts.join(' AND ') || '1 = 1'})`
  })
  return `(${terms.join(' AND ') || '1 = 1'})`
}

/** The user's `where` as one term, for a table that the statement calls by the live table's name. */
export function whereSql(
  sessions: Sessions,
  mapping: TableMapping,
  side: 'live' | 'archive',
  { where, params }: Partial<Selection>,
): string {
  const { dialect } = side === 'live' ? sessions.source : sessions.target
  if (typeof where === 'string') return conditionSql(dialect, where, params)
  if (params?.length) throw invalidOption('params needs a where that is SQL.')
  const alias = dialect.quote(mapping.live.table.name)
  return filterSql(where ?? {}, (name) => operandOf(sessions, mapping, side, alias, name), 0)
}
