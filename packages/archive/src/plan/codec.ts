// Converts values between a live column, its archive column and JavaScript.
import { type Column, UNFIT, type Value } from '../dialects/types.ts'
import { floatText, INTEGER } from '../dialects/values.ts'
import type { Engine } from '../drivers/types.ts'

/** Turns a live column's values into its archive column's, and back. Either may give `UNFIT`. */
export interface Codec {
  store(value: Value): Value
  load(value: Value): Value
}

type Convert = (value: string) => string
const same: Convert = (value) => value

function isInt64(text: string): boolean {
  return INTEGER.test(text) && (text.length < 19 || BigInt.asIntN(64, BigInt(text)) === BigInt(text))
}

const SQLITE_TAGS: Partial<Record<Column['category'], string>> = { integer: 'i', boolean: 'i', float: 'r', bytes: 'b' }

function intoSqlite(stored: Column): [Convert, Convert] {
  const tag = SQLITE_TAGS[stored.category] ?? 't'
  // SQLite has no NaN, and stores it as NULL.
  return [(value) => (value === 'NaN' ? 't' : tag) + value, (value) => value.slice(1)]
}

function guessType(text: string): string {
  if (text.startsWith('\\')) return text.slice(1)
  if (isInt64(text)) return `i${text}`
  return text !== 'NaN' && floatText(Number(text)) === text ? `r${text}` : `t${text}`
}

function outOfSqlite({ category }: Column): [Convert, Convert] {
  const tag = category === 'text' ? 't' : SQLITE_TAGS[category]
  if (tag) return [(value) => (value[0] === tag ? value.slice(1) : UNFIT), (value) => tag + value]
  if (category === 'decimal') {
    const load: Convert = (value) => {
      const digits = value.replace(/\.0+$/, '')
      return isInt64(digits) ? `i${digits}` : `r${floatText(Number(digits))}`
    }
    return [(value) => (value[0] === 'i' || value[0] === 'r' ? value.slice(1) : UNFIT), load]
  }
  // Such a column mixes types. A value is stored as its plain text, unless that would read back as another type.
  return [(value) => (guessType(value.slice(1)) === value ? value.slice(1) : `\\${value}`), guessType]
}

export function codecFor(live: Column, from: Engine, stored: Column, to: Engine): Codec {
  const crosses = (from === 'sqlite') !== (to === 'sqlite')
  const [store, load] = !crosses ? [same, same] : to === 'sqlite' ? intoSqlite(stored) : outOfSqlite(live)
  const guarded = (convert: Convert, engine: Engine) => (value: Value) => {
    if (value === null || value === UNFIT) return value
    const converted = convert(value)
    return engine === 'postgresql' && converted.includes('\0') ? UNFIT : converted
  }
  return { store: guarded(store, to), load: guarded(load, from) }
}

/** A live value as JavaScript, with nothing lost: decimals, dates, times and JSON stay text. */
export function toJs({ category }: Column, engine: Engine, value: Value): unknown {
  if (value === null) return null
  const tag = engine === 'sqlite' ? value[0] : (SQLITE_TAGS[category] ?? 't')
  const body = engine === 'sqlite' ? value.slice(1) : value
  if (tag === 'b' || tag === 'x') return Buffer.from(body, 'hex')
  if (tag === 'r') return Number(body)
  if (tag !== 'i') return body
  if (category === 'boolean' && (body === '0' || body === '1')) return body === '1'
  return Number.isSafeInteger(Number(body)) ? Number(body) : BigInt(body)
}

/** The live value for a user's value, or `UNFIT` where the column has none like it. */
export function fromJs({ category }: Column, engine: Engine, value: unknown): string {
  if (value instanceof Uint8Array) {
    const hex = Buffer.from(value).toString('hex')
    return engine === 'sqlite' ? `b${hex}` : category === 'bytes' ? hex : UNFIT
  }
  if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value) || category === 'bytes') return UNFIT
  const text = String(typeof value === 'boolean' ? Number(value) : value)
  // MySQL would read 'abc' as 0, and a number past 2^53 has already been rounded to another row's key.
  const rounded = typeof value === 'number' && !Number.isSafeInteger(value)
  if ((category === 'integer' || category === 'boolean') && (rounded || !INTEGER.test(text))) return UNFIT
  if ((category === 'decimal' || category === 'float') && !/^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(text)) return UNFIT
  if (engine !== 'sqlite') return text
  if (category === 'float') return `r${text}`
  const numeric =
    category !== 'text' && (typeof value !== 'string' || ['integer', 'boolean', 'decimal'].includes(category))
  return numeric ? guessType(text) : `t${text}`
}
