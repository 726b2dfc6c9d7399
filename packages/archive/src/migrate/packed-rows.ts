// Reads a row as soft-delete-migrator stored it: its key and marker as columns, and the rest as JSON, mostly in base64.
import { isUtf8 } from 'node:buffer'
import { isObject } from '@prisma-traits/core'
import { type Column, type Row, UNFIT, type Value } from '../dialects/types.ts'
import { dateTimeText } from '../dialects/values.ts'
import { fromJs } from '../plan/codec.ts'
import { findColumn } from '../plan/columns.ts'
import type { TableMapping } from '../plan/table-mapping.ts'

/** The driver had read each time in the zone of its process, so this one must have the same. */
function localText(date: Date, { category }: Column): string {
  const text = dateTimeText(new Date(date.getTime() - date.getTimezoneOffset() * 60_000))
  return category === 'date' ? text.slice(0, 10) : text
}

function liveValue({ engine }: TableMapping, column: Column, given: unknown, isOwnColumn: boolean): Value {
  if (given === null) return null
  const isTime = column.category === 'date' || column.category === 'datetime'
  // The driver made a Date of it, which was stored in UTC.
  if (isTime && engine !== 'sqlite' && typeof given === 'string' && (isOwnColumn || given.endsWith('Z'))) {
    const date = new Date(`${given.replace(' ', 'T').replace(/Z$/, '')}Z`)
    return Number.isNaN(date.getTime()) ? UNFIT : localText(date, column)
  }
  if (isObject(given) && given.type === 'Buffer' && Array.isArray(given.data)) {
    const bytes = Buffer.from(given.data)
    if (column.category === 'integer' && engine !== 'sqlite') return String(BigInt(`0x0${bytes.toString('hex')}`))
    return fromJs(column, engine, column.category === 'text' && isUtf8(bytes) ? bytes.toString() : bytes)
  }
  // A server spells a decimal with all the digits of its column.
  if (column.category === 'decimal' && engine !== 'sqlite' && /^-?\d+(\.\d+)?$/.test(String(given)) && column.scale) {
    const [whole, fraction = ''] = String(given).split('.')
    return `${whole}.${fraction.padEnd(column.scale, '0')}`
  }
  // mysql2 parses JSON.
  return fromJs(column, engine, typeof given === 'object' ? JSON.stringify(given) : given)
}

function unpack(data: unknown): Record<string, unknown> | undefined {
  const text = Buffer.isBuffer(data) ? data.toString() : String(data ?? '')
  try {
    // btoa takes each character for one byte.
    const values: unknown = JSON.parse(text.startsWith('{') ? text : Buffer.from(text, 'base64').toString('latin1'))
    return isObject(values) ? values : undefined
  } catch {
    return undefined
  }
}

/** The row in live values, or why it has none. */
export function liveRowOf(mapping: TableMapping, { data, ...own }: Record<string, unknown>): Row | string {
  const packed = unpack(data)
  if (!packed) return 'Its column data is empty, or holds no JSON.'
  const given = new Map<Column, Value>()
  for (const [name, value] of Object.entries({ ...packed, ...own })) {
    const column = findColumn(mapping.described, name)
    if (!column && value !== null) return `It has a value for ${name}, and ${mapping.label} has no such column.`
    if (column) given.set(column, liveValue(mapping, column, value, name in own))
  }
  const row = mapping.live.columns.map((column) => given.get(column) ?? null)
  return row.includes(UNFIT) ? `Its ${mapping.live.columns[row.indexOf(UNFIT)]?.name} does not fit that column.` : row
}
