import type { Field, Row } from '@prisma-traits/core'
import { decodeSegment } from './match.ts'
import type { Plan } from './plan.ts'
import { RESERVED } from './routes.ts'
import { fromText, Invalid, toJson } from './values.ts'

/** The key that a path segment names, unless no row can have it. Commas separate the parts of a compound key. */
export function readKey({ key }: Plan, segment: string): Row | undefined {
  const parts = key.length > 1 ? segment.split(',') : [segment]
  if (parts.length !== key.length) return undefined
  const row: Row = {}
  for (const [index, field] of key.entries()) {
    const text = decodeSegment(parts[index] as string)
    if (text === undefined) return undefined
    row[field.name] = fromText(field, text)
    if (row[field.name] instanceof Invalid) return undefined
  }
  return row
}

export function writeKey({ key }: Plan, row: Row): string {
  const segment = key.map(({ name }) => encodeURIComponent(String(toJson(row[name])))).join(',')
  // Routes are matched before decoding, so an escaped letter tells a key from the route of that name.
  return RESERVED.includes(segment) ? `%${segment.charCodeAt(0).toString(16)}${segment.slice(1)}` : segment
}

/** A URL parser resolves `.` and `..` even when they are escaped, so the location of such a row would be another's. */
export function isUnreachable({ key }: Plan, field: Field, value: unknown): boolean {
  return key.length === 1 && key[0] === field && ['', '.', '..'].includes(toJson(value) as string)
}
