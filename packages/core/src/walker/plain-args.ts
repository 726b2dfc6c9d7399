// Prisma reads the arguments once, as a call starts. The traits may read them later, when the caller has changed them,
// and copy objects by their members, which for one with `toJSON` or inherited keys is not how Prisma reads it. Either way a
// delete could lose its filter, so each call works on a plain copy.

import { isObject } from '../base/objects.ts'
import type { Args, Row } from '../base/records.ts'
import { isFieldReference } from '../prisma/special-values.ts'
import type { Model } from '../schema/types.ts'
import { MAX_DEPTH, tooDeep } from './depth.ts'

// One level of the walker is up to four objects and lists. Arguments that hold themselves end here too.
const MAX_NESTING = 4 * MAX_DEPTH

/** A copy of the arguments as Prisma reads them, in plain objects. */
export function plainArgs(model: Model, args: Args, depth = 0): Args {
  const plain: Row = Object.getPrototypeOf(args) === Object.prototype ? { ...args } : membersOf(args)
  for (const key in plain) {
    const value = plain[key]
    if (typeof value === 'object' && value !== null) plain[key] = plainValue(model, value, depth + 1)
  }
  return plain
}

function membersOf(object: Args): Row {
  const entries: [string, unknown][] = []
  for (const key in object) if (key !== 'toJSON' || typeof object[key] !== 'function') entries.push([key, object[key]])
  return Object.fromEntries(entries)
}

function plainValue(model: Model, value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (depth > MAX_NESTING) throw tooDeep(model, MAX_NESTING)
  if (Array.isArray(value)) return value.map((item) => plainValue(model, item, depth + 1))
  if (value instanceof Date) return new Date(value)
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value)
  if (!isObject(value) || isFieldReference(value)) return value
  if (typeof value.toJSON !== 'function') return plainArgs(model, value, depth)
  const json: unknown = value.toJSON()
  return isObject(json) ? plainArgs(model, membersOf(json), depth) : plainValue(model, json, depth + 1)
}
