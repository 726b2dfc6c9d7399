// Format 1 of an audit entry. docs/dispatcher-handlers.md describes it.
import { type DecimalClass, type Field, fieldOption, type Model } from '@prisma-traits/core'
import { isDecimal } from '../is-decimal.ts'

export const FORMAT = 1
export const REDACTED = '[redacted]'
export const COLUMNS: readonly string[] = ['model', 'rowId', 'action', 'actor', 'reason', 'changes']

export function checkColumns(trail: Model, caller: string): void {
  for (const name of COLUMNS) fieldOption(trail, name, caller)
  fieldOption(trail, 'format', caller, ['Int'])
}

export function asJson(value: unknown): unknown {
  if (value === undefined) return null
  if (value instanceof Date) return value.toISOString()
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (isDecimal(value)) return value.toFixed()
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return String(value)
  return Array.isArray(value) ? value.map(asJson) : value
}

export function asText(value: unknown): string | null {
  const json = asJson(value)
  return json === null || typeof json === 'string' ? json : JSON.stringify(json)
}

/** The `rowId` of the row whose key has these values. */
export function keyText(values: readonly unknown[]): string {
  return asText(values.length === 1 ? values[0] : values) ?? ''
}

const INTEGER = /^-?\d+$/
const DIGITS = /^(-?\d+(\.\d+)?|NaN|-?Infinity)$/

/** The value that `asJson` was given, or undefined where the column has been given another type since. */
export function fromJson(field: Field, json: unknown, Decimal: DecimalClass): unknown {
  if (json === null || field.type === 'Json') return json
  if (field.isList) {
    const items = Array.isArray(json)
      ? json.map((item) => fromJson({ ...field, isList: false }, item, Decimal))
      : [undefined]
    return items.includes(undefined) ? undefined : items
  }
  const text = typeof json === 'string' ? json : undefined
  switch (field.type) {
    case 'Boolean':
      return typeof json === 'boolean' ? json : undefined
    case 'Int':
      return Number.isInteger(json) ? json : undefined
    case 'Float':
      return typeof json === 'number' || DIGITS.test(text ?? '') ? Number(json) : undefined
    case 'BigInt':
      return INTEGER.test(String(json)) ? BigInt(String(json)) : undefined
    case 'Decimal':
      return DIGITS.test(String(json)) ? new Decimal(String(json)) : undefined
    case 'DateTime':
      return text?.endsWith('Z') && !Number.isNaN(Date.parse(text)) ? new Date(text) : undefined
    case 'Bytes':
      return text === undefined ? undefined : new Uint8Array(Buffer.from(text, 'base64'))
    default:
      return !field.enum || field.enum.values.has(text as string) ? text : undefined
  }
}
