// Works out from a column's type and default what its values may mean as a marker. Each reading takes a row for deleted
// only on a value that says so, and names the values that would show it to be wrong.
import { aroundSentinel, holdsUnixTime, markerRole, parseMoment } from '@prisma-traits/core'
import type { Column, Dialect } from '../dialects/types.ts'
import { invalidOption } from '../errors.ts'
import type { TableOptions } from '../types.ts'

type Test = (ref: string) => string
type LiveValue = TableOptions['liveValue']

export interface Reading {
  readonly isFlag: boolean
  readonly deleted: Test
  /** True for a value that is neither live nor deleted by this reading. */
  readonly odd?: Test | undefined
  /** One odd value anywhere would change what the others mean. Otherwise it only leaves its own row in place. */
  readonly needsEveryRow?: boolean
}

/** A reading, or why the column has none. */
export type Outcome = Reading | string

const DAY = 864e5
/** No row was deleted this early. Such a time is a sentinel, in some zone. */
const EARLIEST = new Date(2 * DAY)
/** Nor this late: the first of the usual sentinels is the end of 32-bit time. */
const latestTime = (): number => Math.max(Date.now() + DAY, Date.UTC(2037, 0))
const WORDS = { yes: ['1', 'y', 'yes', 't', 'true'], no: ['0', 'n', 'no', 'f', 'false', ''] }
const CONSTANT = /^\(?(?:'b'([01])''|'([^'(]*)'|"([^"]*)"|(-?\d+|true|false|null))\)?(?:::[\w ".()]+)?$/i
const COMPUTED = Symbol('computed')

function defaultOf({ default: sql, touched, hasOtherDefaults }: Column): string | undefined | typeof COMPUTED {
  if (touched || hasOtherDefaults) return COMPUTED
  if (sql === undefined) return undefined
  const [, bit, quoted, doubleQuoted, bare] = CONSTANT.exec(sql) ?? []
  return bare?.toLowerCase() === 'null' ? undefined : (bit ?? quoted ?? doubleQuoted ?? bare ?? COMPUTED)
}

function truthOf(value: unknown): boolean | undefined {
  const word = String(value).toLowerCase()
  return WORDS.yes.includes(word) || (WORDS.no.includes(word) ? false : undefined)
}

function byDefault({ default: sql, touched, hasOtherDefaults }: Column): string {
  if (hasOtherDefaults) return 'a partition has another default than its table'
  return touched ? 'every update sets it' : `its default is ${sql?.slice(0, 100)}`
}

export function holdsTime({ category }: Column, dialect: Dialect): boolean {
  if (category === 'date' || category === 'datetime' || category === 'integer') return true
  return !dialect.supports.typedColumns && category !== 'boolean' && category !== 'bytes'
}

function asFlag(dialect: Dialect, column: Column, liveValue: LiveValue, isNamed: boolean): Outcome {
  const fallback = defaultOf(column)
  const isNumber = column.category === 'integer' || column.category === 'boolean'
  const number = isNumber && /^-?\d+$/.test(String(liveValue)) ? String(liveValue) : undefined
  const live = truthOf(liveValue)
  const isGiven = live !== undefined || number !== undefined
  if (!isGiven && fallback !== undefined && truthOf(fallback) !== false) return byDefault(column)
  if (column.category === 'boolean' && dialect.supports.booleanType)
    return { isFlag: true, deleted: (ref) => (live ? `NOT ${ref}` : ref) }

  // A collation may take ý for y.
  const among = (ref: string, words: readonly string[]) =>
    `(lower(${dialect.asText(ref)}) IN (${words.map(dialect.text)}) AND ${dialect.isAscii(dialect.asText(ref))})`
  // SQLite lets any column hold text, and there 'false' is not equal to 0.
  const either = (asNumber: Test, asWord: Test): Test =>
    !isNumber
      ? asWord
      : (ref) =>
          dialect.isInteger
            ? `CASE WHEN ${dialect.isInteger(ref)} THEN ${asNumber(ref)} ELSE ${asWord(ref)} END`
            : asNumber(ref)
  const isBoolean = column.category === 'boolean' || /^(tinyint|bit)\(1\)/.test(column.type)
  // An integer that is called `deleted` may well count something.
  const isKnown = isGiven || (fallback !== undefined && (isNamed || isBoolean || !/^deleted$/i.test(column.name)))
  const saysSo: Test = (ref) => among(ref, live ? WORDS.no.filter(Boolean) : WORDS.yes)
  const isNoWord: Test = (ref) => `NOT ${among(ref, [...WORDS.yes, ...WORDS.no])}`
  return {
    isFlag: true,
    deleted: either((ref) => (isKnown ? `${ref} <> ${number ?? Number(live ?? 0)}` : `${ref} = 1`), saysSo),
    odd: isGiven || (isKnown && isNumber) ? undefined : either((ref) => `${ref} NOT IN (0, 1)`, isNoWord),
    needsEveryRow: !isKnown && !isBoolean,
  }
}

function asUnixTime(column: Column, liveValue: LiveValue): Outcome {
  const fallback = defaultOf(column)
  const given = liveValue === null || /^-?\d+$/.test(String(liveValue))
  if (!given && fallback !== undefined && !/^-?\d+$/.test(String(fallback))) return byDefault(column)
  const live = [0, fallback, liveValue].map(String).filter((value) => /^-?\d+$/.test(value))
  const isSet: Test = (ref) => `${ref} NOT IN (${live})`
  if (given) return { isFlag: false, deleted: isSet }
  // From 1973 on, in any unit from seconds to nanoseconds.
  const latest = Math.floor(latestTime() / 1000)
  const zeros = ['', '000', '000000', '000000000']
  const isTime: Test = (ref) => `(${zeros.map((z) => `${ref} BETWEEN 100000001${z} AND ${latest}${z}`).join(' OR ')})`
  return {
    isFlag: false,
    deleted: (ref) => `${isSet(ref)} AND ${isTime(ref)}`,
    odd: (ref) => `${isSet(ref)} AND NOT ${isTime(ref)}`,
  }
}

function asDate(dialect: Dialect, column: Column, liveValue: LiveValue): Outcome | undefined {
  const fallback = defaultOf(column)
  const given = liveValue === undefined || liveValue === null ? undefined : parseMoment(liveValue)
  if (liveValue !== undefined && liveValue !== null && !given) throw invalidOption('liveValue must be a date, or null.')
  const text = typeof fallback === 'string' ? fallback : ''
  const number = /^\d+$/.test(text) ? Number(text) : undefined
  const usual = number === undefined ? parseMoment(text.slice(0, 19)) : new Date(number < 1e11 ? number * 1000 : number)
  const isNoDate = typeof fallback === 'string' && /^(|0000-00-00.*|-?infinity)$/.test(fallback)
  if (fallback !== undefined && !usual && !isNoDate && !given) return byDefault(column)
  if (fallback === undefined && !column.nullable && !given) return undefined

  const instant: Test = (ref) => dialect.instant(column, ref, true)
  const differs = (ref: string, sentinel: Date) => {
    const { after, before } = aroundSentinel(sentinel)
    const ways = [after && `<= ${dialect.instantLiteral(after)}`, before && `>= ${dialect.instantLiteral(before)}`]
    return `(${ways.flatMap((way) => (way ? `${instant(ref)} ${way}` : [])).join(' OR ')})`
  }
  const notLive = (ref: string) => [
    ...[usual, given].flatMap((sentinel) => (sentinel ? differs(ref, sentinel) : [])),
    ...(isNoDate && !text.startsWith('0') ? [`${ref} <> ${dialect.text(text)}`] : []),
  ]
  if (liveValue === null)
    return { isFlag: false, deleted: (ref) => [dialect.hasDate(ref), ...notLive(ref)].join(' AND ') }
  const [earliest, latest] = [EARLIEST, new Date(latestTime())].map(dialect.instantLiteral)
  const isOdd: Test = (ref) =>
    dialect.supports.typedColumns
      ? `${instant(ref)} < ${earliest}`
      : `coalesce(${instant(ref)}, 0) < ${earliest} AND ${ref} NOT IN ('', 0, '0')`
  return {
    isFlag: false,
    deleted: (ref) => [`${instant(ref)} BETWEEN ${earliest} AND ${latest}`, ...notLive(ref)].join(' AND '),
    odd: given ? undefined : (ref) => [dialect.hasDate(ref), isOdd(ref), ...notLive(ref)].join(' AND '),
  }
}

/** The ways to read a column, the likeliest first. None where no marker is of its type. */
export function readingsOf(dialect: Dialect, column: Column, liveValue: LiveValue, isNamed: boolean): Outcome[] {
  const { category, name, size } = column
  const flag = () => asFlag(dialect, column, liveValue, isNamed)
  const date = () => [asDate(dialect, column, liveValue) ?? []].flat()
  if (category === 'boolean') return [flag()]
  if (category === 'integer') return [holdsUnixTime(name, size) ? asUnixTime(column, liveValue) : flag()]
  if (category === 'date' || category === 'datetime') return date()
  if (!holdsTime(column, dialect)) return category === 'text' || category === 'decimal' ? [flag()] : []
  // SQLite's type says little, so its data decides.
  if (liveValue !== undefined) return truthOf(liveValue) === undefined ? date() : [flag()]
  return markerRole(name) === 'flag' ? [flag(), ...date()] : [...date(), flag()]
}
