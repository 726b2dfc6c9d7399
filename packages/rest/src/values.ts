import { DB_NULL, type Field } from '@prisma-traits/core'

/** Stands in for a value that its column cannot take. */
export class Invalid {
  readonly expected: string

  constructor(expected: string) {
    this.expected = expected
  }
}

const MAX_JSON_DEPTH = 64
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i
const TIME = /^(\d{4}-\d\d-\d\d)(T([01]\d|2[0-3]):\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d))?$/
const BASE64 = /^[\w+/-]*={0,2}$/
export const INTEGER: RegExp = /^(0|-?[1-9]\d{0,19})$/
export const DECIMAL: RegExp = /^-?\d{1,131}(\.\d{1,131})?$/

const BITS: Readonly<Record<string, number>> = { TinyInt: 8, SmallInt: 16, MediumInt: 24 }

export function rangeOf({ type, nativeType }: Field): [min: bigint, max: bigint] {
  const native = nativeType?.name ?? ''
  const bits = BigInt(type === 'BigInt' ? 64 : (BITS[native.replace('Unsigned', '')] ?? 32))
  if (native.startsWith('Unsigned') || native === 'Oid') {
    // Prisma's BigInt is signed, whatever the column.
    return [0n, 2n ** (bits === 64n ? 63n : bits) - 1n]
  }
  return [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n]
}

export function maxLengthOf({ nativeType }: Field): number | undefined {
  return /^(Var)?Char$/.test(nativeType?.name ?? '') && nativeType?.args[0] ? Number(nativeType.args[0]) : undefined
}

/** PostgreSQL stores no NUL, and UTF-8 has no half of a surrogate pair. */
const isStorable = (text: string): boolean => !text.includes('\0') && !/\p{Surrogate}/u.test(text)

function text(field: Field, value: unknown): unknown {
  if (typeof value !== 'string') return new Invalid('a string')
  if (!isStorable(value)) return new Invalid('valid Unicode with no NUL character')
  if (field.nativeType?.name === 'Uuid' && !UUID.test(value)) return new Invalid('a UUID')
  const max = maxLengthOf(field) ?? Infinity
  return value.length > max && [...value].length > max ? new Invalid(`at most ${max} characters long`) : value
}

function integer(field: Field, value: unknown): unknown {
  const isBig = field.type === 'BigInt'
  const [min, max] = rangeOf(field)
  const isWhole = Number.isSafeInteger(value) || (isBig && typeof value === 'string' && INTEGER.test(value))
  const whole = isWhole ? BigInt(value as number | string) : undefined
  if (whole !== undefined && whole >= min && whole <= max) return isBig ? whole : Number(whole)
  return new Invalid(`an integer from ${min} to ${max}${isBig ? ', as a string where it is beyond 2^53' : ''}`)
}

function decimal(value: unknown): unknown {
  // JSON.parse has rounded a number of more than 15 digits already.
  const isExact = typeof value === 'number' && Number.isFinite(value) && Number(value.toPrecision(15)) === value
  if (isExact || (typeof value === 'string' && DECIMAL.test(value))) return String(value)
  return new Invalid('a decimal number, as a string where it has more than 15 digits')
}

function time(value: unknown): unknown {
  const day = typeof value === 'string' ? TIME.exec(value)?.[1] : undefined
  const date = new Date(day ? (value as string) : Number.NaN)
  const year = date.getUTCFullYear()
  // Date rolls 30 February over into March.
  if (day && year >= 1 && year <= 9999 && new Date(day).toISOString().startsWith(day)) return date
  return new Invalid('a date, or a time with its offset such as 2030-01-31T12:00:00Z')
}

function bytes(value: unknown): unknown {
  const isBase64 = typeof value === 'string' && BASE64.test(value) && value.replaceAll('=', '').length % 4 !== 1
  return isBase64 ? new Uint8Array(Buffer.from(value, 'base64')) : new Invalid('Base64')
}

function isStorableJson(value: unknown, depth: number): boolean {
  if (typeof value === 'string') return isStorable(value)
  if (typeof value === 'number') return Number.isFinite(value)
  if (typeof value !== 'object' || value === null) return true
  // Prisma copies objects by assignment, which would lose a member named __proto__.
  const isFit = ([name, member]: [string, unknown]): boolean =>
    name !== '__proto__' && isStorable(name) && isStorableJson(member, depth + 1)
  return depth < MAX_JSON_DEPTH && Object.entries(value).every(isFit)
}

function scalar(field: Field, value: unknown): unknown {
  switch (field.type) {
    case 'Int':
    case 'BigInt':
      return integer(field, value)
    case 'Float':
      return Number.isFinite(value) ? value : new Invalid('a number')
    case 'Decimal':
      return decimal(value)
    case 'Boolean':
      return typeof value === 'boolean' ? value : new Invalid('true or false')
    case 'DateTime':
      return time(value)
    case 'Bytes':
      return bytes(value)
    case 'Enum': {
      const names = [...(field.enum?.values.keys() ?? [])]
      return names.includes(value as string) ? value : new Invalid(`one of ${names.join(', ')}`)
    }
    case 'Json':
      if (value === null) return new Invalid('JSON other than null')
      if (isStorableJson(value, 0)) return value
      return new Invalid(
        `JSON of at most ${MAX_JSON_DEPTH} levels, with numbers that a double holds exactly, valid text and no __proto__`,
      )
    default:
      return text(field, value)
  }
}

/** Prisma's input for a JSON value. Only Json columns take an object, so none can be an operator or a nested write. */
export function fromJson(field: Field, value: unknown): unknown {
  if (value === null && field.isOptional) return field.type === 'Json' ? DB_NULL : null
  if (!field.isList) return scalar(field, value)
  if (!Array.isArray(value)) return new Invalid('a list')
  const items = value.map((item) => scalar(field, item))
  const wrong = items.find((item) => item instanceof Invalid)
  return wrong ? new Invalid(`a list in which each item is ${wrong.expected}`) : items
}

const FLAGS: ReadonlyMap<string, boolean> = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
])

export function flagOf(word: string): boolean | undefined {
  return FLAGS.get(word.toLowerCase())
}

/** Prisma's input for a value in a URL. */
export function fromText(field: Field, value: string): unknown {
  if (field.type === 'Boolean') return scalar(field, flagOf(value))
  if (field.type === 'Int') return scalar(field, INTEGER.test(value) ? Number(value) : undefined)
  if (field.type === 'Float')
    return scalar(field, /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(value) ? Number(value) : undefined)
  return scalar(field, value)
}

/** A stored value as JSON holds it without loss. */
export function toJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Date) return value.toJSON()
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (Array.isArray(value)) return value.map(toJson)
  // A Decimal's own toJSON turns to exponents.
  return 'toFixed' in value && typeof value.toFixed === 'function' ? value.toFixed() : value
}
