// Under REPEATABLE READ a plain SELECT gives the transaction's snapshot, even of a row that it has since locked. Only
// the locking read itself is current, so on MySQL images come from raw SQL and are given Prisma's types here.

import type { Row } from '../base/records.ts'
import type { Field, Model } from '../schema/types.ts'
import type { LockingSql } from './locking-sql.ts'

export function mysqlColumns(model: Model, sql: LockingSql, fields: readonly string[]): string {
  const columns = fields.map((name, index) => {
    const column = sql.column(name)
    // MySQL's drivers parse JSON and MariaDB's may not, which cannot be told apart for a JSON string.
    return `${model.fields.get(name)?.type === 'Json' ? `CAST(${column} AS CHAR)` : column} AS c${index}`
  })
  return columns.join(', ')
}

export function fromMysql(model: Model, fields: readonly string[], raw: Row): Row {
  const row: Row = {}
  fields.forEach((name, index) => {
    const value = raw[`c${index}`]
    row[name] = value === null ? null : convert(model.fields.get(name) as Field, value)
  })
  return row
}

function text(value: unknown): string {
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
