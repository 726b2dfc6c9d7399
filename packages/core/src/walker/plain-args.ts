// Prisma reads an object by its `toJSON`, or else by its enumerable keys, inherited ones included. The traits copy
// objects and read their members, which gives the same only for a plain one. For any other, a delete could lose its filter.

import { isObject, mapItems, withValue } from '../base/objects.ts'
import type { Args } from '../base/records.ts'
import { isFieldReference } from '../prisma/special-values.ts'
import type { Model } from '../schema/types.ts'
import { MAX_DEPTH, tooDeep } from './depth.ts'

// One level of the walker is up to four objects and lists. Arguments that hold themselves end here too.
const MAX_NESTING = 4 * MAX_DEPTH

/** The arguments as Prisma reads them, in plain objects. What is plain already stays the same object. */
export function plainArgs(model: Model, args: Args, depth = 0): Args {
  let plain = Object.getPrototypeOf(args) === Object.prototype ? args : membersOf(args)
  for (const key in plain) plain = withValue(plain, key, plainValue(model, plain[key], depth + 1))
  return plain
}

function membersOf(object: Args): Args {
  const entries: [string, unknown][] = []
  for (const key in object) if (key !== 'toJSON' || typeof object[key] !== 'function') entries.push([key, object[key]])
  return Object.fromEntries(entries)
}

function plainValue(model: Model, value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (depth > MAX_NESTING) throw tooDeep(model, MAX_NESTING)
  if (Array.isArray(value)) return mapItems(value, (item) => plainValue(model, item, depth + 1))
  if (!isObject(value) || isFieldReference(value)) return value
  if (typeof value.toJSON !== 'function') return plainArgs(model, value, depth)
  const json: unknown = value.toJSON()
  return isObject(json) ? plainArgs(model, membersOf(json), depth) : plainValue(model, json, depth + 1)
}
