// Prisma turns a to-one filter into a join when it reads, and into a subquery when it writes. They differ where a
// comparison meets null under a negation: the join gives "unknown" and drops the row, the subquery "false" and keeps
// it. Rows to write are picked by reading, so the filter is made to say in a join what it says in a subquery.

import { givenKeys, isAbsent, isObject, mapItems, withValue } from '../base/objects.ts'
import type { Where } from '../base/records.ts'
import { and } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { keepsFilters, type WalkedCall } from './walked-call.ts'

type Truth = boolean | 'unknown'

const LINKING = ['create', 'connect', 'connectOrCreate']

/** Whether Prisma would put the call's filter in the write itself, and not in a read before it. */
export function writesByFilter(call: WalkedCall): boolean {
  const { operation, dialect, model, args } = call
  if (!keepsFilters(call)) return false
  if (operation.includes('Many')) return true
  const selectsRelation = Object.keys({ ...(args.select as object), ...(args.include as object) }).some(
    (key) => !model?.fields.has(key),
  )
  if (!dialect.returnsRows) return false
  return operation === 'update' ? setsOwnColumn(model as Model, args.data) : operation === 'delete' && !selectsRelation
}

/** An update that only reaches through its row to others has no statement of its own, and finds the row by a read. */
function setsOwnColumn(model: Model, data: unknown): boolean {
  if (!isObject(data)) return true
  return givenKeys(data).some((key) => {
    const [relation, operations] = [model.relations.get(key), data[key]]
    if (!relation) return true
    return relation.foreignKey && isObject(operations) && givenKeys(operations).some((name) => LINKING.includes(name))
  })
}

/** `unknownIs` is what "unknown" must become here, inside a to-one filter; outside one it stays. */
export function asWriteFilter(model: Model, where: Where, unknownIs?: boolean): Where {
  let result = where
  const guards: Where[] = []
  for (const key of givenKeys(where)) {
    const value = where[key]
    const field = model.fields.get(key)
    const relation = model.relations.get(key)
    if (relation) {
      result = withValue(result, key, throughRelation(relation, value, unknownIs))
    } else if (key === 'AND' || key === 'OR' || key === 'NOT') {
      const inner = key === 'NOT' && unknownIs !== undefined ? !unknownIs : unknownIs
      result = withValue(
        result,
        key,
        mapItems(value, (item) => (isObject(item) ? asWriteFilter(model, item, inner) : item)),
      )
    } else if (unknownIs !== undefined && field?.isOptional && field.type !== 'Json' && onNull(value) === 'unknown') {
      const { [key]: _moved, ...rest } = result
      result = rest
      guards.push(
        unknownIs ? { OR: [{ [key]: value }, { [key]: null }] } : { AND: [{ [key]: value }, { [key]: { not: null } }] },
      )
    }
  }
  return guards.length > 0 ? and(result, { AND: guards }) : result
}

// Only the outermost relation becomes a subquery. Inside it, and inside any to-many filter, Prisma joins again.
function throughRelation({ target, isList }: Relation, value: unknown, unknownIs: boolean | undefined): unknown {
  if (isList || !isObject(value)) return value
  const keys = givenKeys(value)
  if (keys.some((key) => key !== 'is' && key !== 'isNot')) return asWriteFilter(target, value, unknownIs ?? false)
  let result = value
  for (const key of keys) {
    const inner = value[key]
    const innerIs = unknownIs !== undefined && unknownIs === (key === 'is')
    if (isObject(inner)) result = withValue(result, key, asWriteFilter(target, inner, innerIs))
  }
  return result
}

/** What a column's filter says of null. */
function onNull(filter: unknown): Truth {
  if (filter === null) return true
  if (!isObject(filter) || Object.getPrototypeOf(filter) !== Object.prototype) return 'unknown'
  const parts = Object.entries(filter).map(([operator, value]): Truth => {
    if (isAbsent(value) || operator === 'mode') return true
    if (operator === 'equals') return value === null || 'unknown'
    if (operator === 'not') {
      const inner = onNull(value)
      return inner === 'unknown' ? inner : !inner
    }
    return Array.isArray(value) && value.length === 0 ? operator === 'notIn' : 'unknown'
  })
  return parts.includes(false) ? false : parts.includes('unknown') ? 'unknown' : true
}
