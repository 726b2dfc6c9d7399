import { givenKeys, isAbsent, isObject, mapItems, toList, withValue } from '../base/objects.ts'
import type { Data, Where } from '../base/records.ts'
import type { FilterSite } from '../contract/trait.ts'
import { and, flattenUnique } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { deeper } from './depth.ts'
import type { WalkedCall } from './walked-call.ts'

/** What all traits together ask of the rows at one level of a query. */
export function filterAt(
  call: WalkedCall,
  model: Model,
  where: unknown,
  kind: FilterSite['kind'],
  via: Relation | undefined,
  path?: string,
  data?: Data,
): Where | undefined {
  const hooks = call.plan(model).filter
  if (hooks.length === 0) return undefined
  const site = { kind, via, path, data, where: isObject(where) ? where : undefined }
  let all: Where | undefined
  for (const hook of hooks) {
    const one = hook(site, call)
    if (one) all = and(all, one)
  }
  return all
}

/** `where`, narrowed at its own level and at each relation in it. What Prisma would refuse is left as it is. */
export function visibleWhere(
  call: WalkedCall,
  model: Model,
  where: unknown,
  kind: FilterSite['kind'],
  via: Relation | undefined,
  depth = 0,
  path?: string,
): unknown {
  const filter = filterAt(call, model, where, kind, via, path)
  if (isAbsent(where)) return filter ?? where
  return isObject(where) ? and(walkWhere(call, model, where, depth), filter) : where
}

/** The same for a nested write that runs in steps, fit for `findMany`. */
export function nestedWhere(
  call: WalkedCall,
  via: Relation,
  given: unknown,
  kind: 'linked' | 'candidate',
  data?: unknown,
): Where {
  const [{ target }, where] = [via, isObject(given) ? given : {}]
  const filter = filterAt(call, target, where, kind, via, undefined, isObject(data) ? data : undefined)
  return flattenUnique(target, and(walkWhere(call, target, where), filter))
}

/** `where`, narrowed at each relation in it. */
export function walkWhere(call: WalkedCall, model: Model, where: Where, outerDepth = 0): Where {
  const depth = deeper(model, outerDepth)
  let walked = where
  for (const key in where) {
    const value = where[key]
    const relation = model.relations.get(key)
    if (relation) {
      walked = withValue(walked, key, (relation.isList ? toMany : toOne)(call, relation, value, depth))
    } else if (key === 'AND' || key === 'OR' || key === 'NOT') {
      const items = mapItems(value, (item) => (isObject(item) ? walkWhere(call, model, item, depth) : item))
      walked = withValue(walked, key, items)
    }
  }
  return walked
}

function toMany(call: WalkedCall, relation: Relation, value: unknown, depth: number): unknown {
  if (!isObject(value)) return value
  const { target } = relation
  let walked = value
  for (const key of ['some', 'none'] as const) {
    if (isObject(value[key]))
      walked = withValue(walked, key, visibleWhere(call, target, value[key], 'filter', relation, depth))
  }
  if (!isObject(value.every)) return walked

  const every = walkWhere(call, target, value.every, depth)
  const filter = filterAt(call, target, value.every, 'filter', relation)
  if (!filter) return withValue(walked, 'every', every)
  // A hidden row passes. The caller's filter moves down a level, where Prisma would ignore an empty one or an empty
  // OR; each gets a part that decides nothing for a visible row.
  const hidden = { NOT: filter }
  const kept = Array.isArray(every.OR) ? { ...every, OR: [...toList(every.OR), hidden] } : every
  return { ...walked, every: { OR: [and(kept, filter), hidden] } }
}

function toOne(call: WalkedCall, relation: Relation, value: unknown, depth: number): unknown {
  const { target } = relation
  const narrow = (where: unknown): unknown =>
    isObject(where) ? visibleWhere(call, target, where, 'filter', relation, depth) : where
  const existing = (): Where | undefined =>
    relation.isOptional ? filterAt(call, target, undefined, 'filter', relation) : undefined

  if (value === null) {
    const filter = existing()
    return filter ? { isNot: filter } : value
  }
  if (!isObject(value)) return value
  const keys = givenKeys(value)
  if (keys.some((key) => key !== 'is' && key !== 'isNot')) return narrow(value)

  const walked = withValue(withValue(value, 'is', narrow(value.is)), 'isNot', narrow(value.isNot))
  const filter = value.is === null || value.isNot === null ? existing() : undefined
  if (!filter) return walked
  call.hasReplacedArgs ||= keys.length > 1
  // "Is null" becomes "is no visible row", which also covers any other isNot; and the other way round.
  const is = isObject(walked.is) ? walked.is : value.isNot === null ? filter : undefined
  const isNot = value.is === null ? filter : isObject(walked.isNot) ? walked.isNot : undefined
  return { ...(is && { is }), ...(isNot && { isNot }) }
}
