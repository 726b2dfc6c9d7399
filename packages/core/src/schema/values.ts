import { isAbsent, isObject } from '../base/objects.ts'
import type { Row } from '../base/records.ts'
import type { Field, Model } from './types.ts'

export type Changes = Record<string, { from: unknown; to: unknown }>

/** Stands for a value that only the database knows, such as that of `{ increment: 1 }`. */
export const COMPUTED: unique symbol = Symbol.for('prisma-traits.computed')

/** `DbNull`, `JsonNull` or `AnyNull`, where the value is one of Prisma's nulls. */
function nullName(value: unknown): string | undefined {
  const name = (value as { _getName?: unknown } | null | undefined)?._getName
  return typeof name === 'function' ? name.call(value) : undefined
}

function isDecimal(value: object): value is { toFixed(): string } {
  return typeof (value as { toFixed?: unknown }).toFixed === 'function'
}

/** The value that a column has after `input` is written to it. */
export function writtenValue(field: Field, input: unknown): unknown {
  if (nullName(input)) return null
  if (field.type === 'Json' && !field.isList) return input
  if (!isObject(input)) return input
  return isAbsent(input.set) ? COMPUTED : input.set
}

/** A text that is equal for equal values, whatever the order of their keys. */
export function fingerprint(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof Date) return `date:${value.getTime()}`
  if (Array.isArray(value)) return `[${value.map((item) => fingerprint(item ?? null)).join()}]`
  if (ArrayBuffer.isView(value))
    return `bytes:${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64')}`
  if (isDecimal(value)) return `decimal:${value.toFixed()}`
  const members = Object.entries(value).filter(([, member]) => !isAbsent(member))
  const texts = members.map(([key, member]) => `${JSON.stringify(key)}:${fingerprint(member)}`)
  return nullName(value) ?? `{${texts.sort().join()}}`
}

/** The digits and exponent of a number, without the zeros that do not change it. */
function canonicalNumber(value: unknown): string {
  const text = typeof value === 'object' && value !== null && isDecimal(value) ? value.toFixed() : String(value)
  const [, sign, whole = '', fraction = '', exponent = '0'] = /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text) ?? []
  if (whole + fraction === '') return text
  const digits = (whole + fraction).replace(/^0+/, '')
  let length = digits.length
  while (digits[length - 1] === '0') length--
  if (length === 0) return '0'
  return `${sign === '-' ? '-' : ''}${digits.slice(0, length)}e${Number(exponent) - fraction.length + digits.length - length}`
}

/** Json as it is stored: dates and the like become what their `toJSON` gives. */
function canonicalJson(value: unknown): string {
  const text = JSON.stringify(value, (_, member) => (typeof member === 'bigint' ? String(member) : member))
  return fingerprint(text === undefined ? undefined : JSON.parse(text))
}

/** Whether two values are the same in a column of this type. */
export function sameValue(field: Field, a: unknown, b: unknown): boolean {
  if (a === b) return a !== COMPUTED
  if (field.isList && Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameItem(field, item, b[index]))
  }
  return sameItem(field, a, b)
}

function sameItem(field: Field, left: unknown, right: unknown): boolean {
  const [a, b] = [nullName(left) ? null : left, nullName(right) ? null : right]
  if (typeof a === 'symbol' || typeof b === 'symbol') return false
  if (a === b || a === null || b === null || a === undefined || b === undefined) return a === b
  switch (field.type) {
    case 'DateTime':
      return new Date(a as Date).getTime() === new Date(b as Date).getTime()
    case 'BigInt':
    case 'Decimal':
      return canonicalNumber(a) === canonicalNumber(b)
    case 'Json':
      return canonicalJson(a) === canonicalJson(b)
    default:
      return fingerprint(a) === fingerprint(b)
  }
}

/** The columns that differ between two images of a row. A column that `row` lacks has not changed. */
export function changesBetween(model: Model, previous: Row, row: Row): Changes {
  const changes: Changes = {}
  for (const [name, field] of model.fields) {
    if (row[name] !== undefined && !sameValue(field, previous[name], row[name])) {
      changes[name] = { from: previous[name], to: row[name] }
    }
  }
  return changes
}

function copyValue(value: unknown): unknown {
  // A Decimal cannot be changed, and a copy would lose its class.
  if (typeof value !== 'object' || value === null || isDecimal(value) || nullName(value)) return value
  if (value instanceof Date) return new Date(value)
  if (value instanceof Uint8Array) return new Uint8Array(value)
  return Array.isArray(value) ? value.map(copyValue) : copyRow(value as Row)
}

/** A copy that shares nothing changeable with the row. */
export function copyRow(row: Readonly<Row>): Row {
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, copyValue(value)]))
}

/** What a column holds where a create leaves it out, or `COMPUTED` where the schema does not spell that out. */
export function literalDefault({ default: given, type }: Field): unknown {
  if (given?.kind !== 'literal') return given ? COMPUTED : null
  if (type === 'Int' || type === 'Float') return Number(given.value)
  if (type === 'Boolean') return given.value === 'true'
  return type === 'BigInt' ? BigInt(given.value) : given.value
}
