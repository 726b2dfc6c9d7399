// Json with tags for the values that Json lacks. docs/outbox.md describes the format.
import { type DecimalClass, TraitError } from '@prisma-traits/core'
import { isDecimal } from '../is-decimal.ts'

const MAX_DEPTH = 500

function refuse(path: readonly string[], what: string): never {
  const place = path.slice(0, 8).join('.') + (path.length > 8 ? '…' : '')
  throw new TraitError(
    'OUTBOX_VALUE_UNSUPPORTED',
    `The outbox cannot store ${place}, which is ${what}. Use plain objects, arrays, primitives, Date, Decimal or Uint8Array` +
      `${path[0] === 'context' ? ', or choose what to store with outbox({ context })' : ''}.`,
    { meta: { path: [...path] } },
  )
}

function encodeObject(value: object, path: string[]): unknown {
  if (value instanceof Date) return { $: 'date', v: Number.isNaN(value.getTime()) ? 'invalid' : value.toISOString() }
  if (value instanceof Uint8Array) return { $: 'bytes', v: Buffer.from(value).toString('base64') }
  if (isDecimal(value)) return { $: 'decimal', v: String(value) }
  if (path.length > MAX_DEPTH) refuse(path, `circular, or nested more than ${MAX_DEPTH} deep`)
  const member = (key: string, item: unknown): unknown => {
    path.push(key)
    const encoded = encode(item, path)
    path.pop()
    return encoded
  }
  if (Array.isArray(value)) return Array.from(value, (item, index) => member(String(index), item))
  const prototype: unknown = Object.getPrototypeOf(value)
  // Any realm's Object.prototype will do: a test runner may have given Prisma another than ours.
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null)
    refuse(path, `an instance of ${value.constructor?.name}`)
  const members = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, member(key, item)]))
  return Object.hasOwn(value, '$') ? { $: 'object', v: members } : members
}

export function encode(value: unknown, path: string[] = []): unknown {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value
    case 'number':
      if (Object.is(value, -0)) return { $: 'number', v: '-0' }
      return Number.isFinite(value) ? value : { $: 'number', v: String(value) }
    case 'bigint':
      return { $: 'bigint', v: String(value) }
    case 'undefined':
      return { $: 'undefined' }
    case 'object':
      return value === null ? null : encodeObject(value, path)
    default:
      return refuse(path, `a ${typeof value}`)
  }
}

function decodeMembers(object: object, Decimal: DecimalClass): object {
  return Object.fromEntries(Object.entries(object).map(([key, item]) => [key, decode(item, Decimal)]))
}

export function decode(json: unknown, Decimal: DecimalClass): unknown {
  if (typeof json !== 'object' || json === null) return json
  if (Array.isArray(json)) return json.map((item) => decode(item, Decimal))
  if (!Object.hasOwn(json, '$')) return decodeMembers(json, Decimal)
  const { $: tag, v } = json as { $: unknown; v: string & object }
  switch (tag) {
    case 'object':
      return decodeMembers(v, Decimal)
    case 'date':
      return new Date(v)
    case 'bytes':
      return new Uint8Array(Buffer.from(v, 'base64'))
    case 'decimal':
      return new Decimal(v)
    case 'bigint':
      return BigInt(v)
    case 'number':
      return Number(v)
    case 'undefined':
      return undefined
    default:
      throw new Error(`Unknown tag ${String(tag)}.`)
  }
}
