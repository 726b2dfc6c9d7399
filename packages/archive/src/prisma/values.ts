// Turns archived values into those that Prisma would return.
import type { DecimalClass, Field, Model, Row } from '@prisma-traits/core'
import type { Column, Row as Values } from '../dialects/types.ts'
import { toJs } from '../plan/codec.ts'
import { columnOf } from '../plan/columns.ts'
import type { TableMapping } from '../plan/table-mapping.ts'

/** The items of PostgreSQL's text for an array, as the values of a column would be. */
function arrayItems(text: string, field: Field): unknown[] {
  return [...text.slice(1, -1).matchAll(/"((?:[^"\\]|\\.)*)"|[^,]+/gs)].map(([plain, quoted]) => {
    if (plain === 'NULL') return null
    const item = quoted?.replace(/\\(.)/gs, '$1') ?? plain
    return field.type === 'Bytes' ? Buffer.from(item.slice(2), 'hex') : field.type === 'Boolean' ? item === 't' : item
  })
}

function toDate(value: unknown): Date {
  if (typeof value !== 'string') return new Date(Number(value))
  const dated = /^\d\d:/.test(value) ? `1970-01-01 ${value}` : value.length === 10 ? `${value} 00:00` : value
  const iso = dated
    .replace(' ', 'T')
    .replace(' ', '')
    .replace(/(:\d\d(?:\.\d+)?[-+]\d\d)$/, '$1:00')
  return new Date(/(Z|[-+]\d\d:\d\d)$/.test(iso) ? iso : `${iso}Z`)
}

function toBytes(value: unknown, { size }: Column): Uint8Array {
  if (value instanceof Uint8Array) return new Uint8Array(value)
  // MySQL's BIT is archived as a number.
  return new Uint8Array(Buffer.from((value as number).toString(16).padStart(2 * Math.ceil(size / 8), '0'), 'hex'))
}

function toScalar(field: Field, column: Column, value: unknown, Decimal: DecimalClass): unknown {
  if (value === null) return null
  switch (field.type) {
    case 'Int':
    case 'Float':
      return Number(value)
    case 'BigInt':
      return BigInt(value as string)
    case 'Decimal':
      return new Decimal(String(value).replace(/[$,]/g, ''))
    case 'Boolean':
      return value === 'true' || Boolean(Number(value))
    case 'DateTime':
      return toDate(value)
    case 'Json':
      return JSON.parse(String(value))
    case 'Bytes':
      return toBytes(value, column)
    case 'Enum':
      return [...(field.enum?.values ?? [])].find(([, stored]) => stored === value)?.[0] ?? value
    default:
      return String(value)
  }
}

/** Makes rows as the client would give them out of live values, which stand in the order of `columns`. */
export function rowMaker(
  Decimal: DecimalClass,
  mapping: TableMapping,
  fields: readonly Field[],
  columns = mapping.live.columns,
): (values: Values) => Row {
  const readers = fields.map((field) => {
    const column = columnOf(mapping.described, field.column)
    const place = columns.indexOf(column)
    // A required column that was added after the row was archived.
    const fallback = !field.isOptional && field.default?.kind === 'literal' ? field.default.value : null
    return (values: Values): [string, unknown] => {
      const value = toJs(column, mapping.engine, values[place] ?? null) ?? fallback
      if (!field.isList) return [field.name, toScalar(field, column, value, Decimal)]
      return [
        field.name,
        arrayItems(String(value ?? '{}'), field).map((item) => toScalar(field, column, item, Decimal)),
      ]
    }
  })
  return (values) => Object.fromEntries(readers.map((read) => read(values)))
}

export function fieldsOfColumns(model: Model, columns: readonly Column[]): Field[] {
  return [...model.fields.values()].filter((field) => columns.some((column) => column.name === field.column))
}
