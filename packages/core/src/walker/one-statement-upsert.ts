// Prisma leaves an upsert to the database, which settles a race for the key, only if its `where` says nothing that its
// `create` does not say too. A trait's filter would turn it into a read and a write, and the losers of a race would fail.

import { givenKeys, isAbsent, isObject } from '../base/objects.ts'
import type { Args, Data } from '../base/records.ts'
import { flattenUnique } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { fingerprint, literalDefault, sameValue } from '../schema/values.ts'
import { NEEDS_STEPS } from './own-data.ts'
import { canTryCondition, type WalkedCall } from './walked-call.ts'
import { filterAt } from './where.ts'

/** The `create` that keeps a filtered upsert one statement. Nothing, where there is no filter or it never was one. */
export function createForOneStatement(call: WalkedCall, args: Args): Data | undefined {
  const model = call.root
  const filter = filterAt(call, model, args.where, 'root', undefined)
  if (!filter || !call.dialect.returnsRows || !canTryCondition(call) || !isOneStatement(model, args)) return undefined
  const create = args.create as Data
  const isImplied = (name: string): boolean => {
    const field = model.fields.get(name)
    if (!field || isObject(filter[name])) return false
    return sameValue(field, filter[name], isAbsent(create[name]) ? literalDefault(field) : create[name])
  }
  // Steps settle the race as well, at the price of a transaction.
  if (!Object.keys(filter).every(isImplied)) throw NEEDS_STEPS
  return { ...create, ...filter }
}

function isOneStatement(model: Model, { where, create, update, select, include }: Args): boolean {
  if (!isObject(where) || !isObject(create) || !isObject(update) || givenKeys(update).length === 0) return false
  const hasRelation = (part: unknown): boolean =>
    isObject(part) && givenKeys(part).some((key) => model.relations.has(key) || key === '_count')
  if ([create, update, select, include].some(hasRelation)) return false
  const flat = flattenUnique(model, where)
  return givenKeys(flat).every(
    (name) => model.fields.has(name) && fingerprint(flat[name]) === fingerprint(create[name]),
  )
}
