// A locking read is raw SQL. Its values are given Prisma's types here.

import type { Row } from '../base/records.ts'
import type { Field, Model } from '../schema/types.ts'

export function fromRaw(model: Model, fields: readonly string[], raw: Row): Row {
  const row: Row = {}
  fields.forEach((name, index) => {
    const value = raw[`c${index}`]
    row[name] = value === null ? null : convert(model.fields.get(name) as Field, value)
  })
  return row
}

export function text(value: unknown): string {
  return value instanceof Uint8Array ? Buffer.from(value).toString() : String(value)
}

function convert(field: Field, value: unknown): unknown {
  switch (field.type) {
    case 'Int':
    case 'Float':
      return Number(value)
    case 'BigInt':
      return BigInt(value as bigint)
    case 'Boolean':
      return value instanceof Uint8Array ? value.some((byte) => byte !== 0) : Number(value) !== 0
    case 'String':
      return text(value)
    case 'Json':
      return JSON.parse(text(value))
    case 'Enum': {
      const stored = text(value)
      for (const [name, mapped] of field.enum?.values ?? []) if (mapped === stored) return name
      return stored
    }
    default:
      return value
  }
}
