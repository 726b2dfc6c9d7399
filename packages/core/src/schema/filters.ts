import { TraitError } from '../base/errors.ts'
import { givenKeys, isAbsent, isObject, toList } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import type { Model, Relation, UniqueKey } from './types.ts'
import { fingerprint } from './values.ts'

/**
 * Narrows `where` by `extra`, which must not hold an empty `OR`.
 *
 * `where` stays at the top: there `OR: []` matches nothing, while under an `AND` Prisma ignores it. `extra` goes
 * beside it where it can, since concurrent `findUnique` calls batch only then.
 */
export function and(where: Where | undefined, extra: Where | undefined): Where {
  if (!where || !extra) return where ?? extra ?? {}
  const merged: Row = { ...where }
  for (const key in extra) {
    if (isAbsent(merged[key])) merged[key] = extra[key]
    else if (merged[key] !== extra[key])
      merged.AND = [...toList(merged.AND), ...(key === 'AND' ? toList(extra.AND) : [{ [key]: extra[key] }])]
  }
  return merged
}

function compoundKey(model: Model, name: string): UniqueKey | undefined {
  return model.uniqueKeys.find((key) => key.fields.length > 1 && key.name === name)
}

/** Spells out compound keys, which only a unique `where` understands. */
export function flattenUnique(model: Model, where: Where): Where {
  let flat = where
  for (const name in where) {
    if (!compoundKey(model, name)) continue
    const { [name]: parts, ...rest } = flat
    flat = isObject(parts) ? and(rest, parts) : isAbsent(parts) ? rest : flat
  }
  return flat
}

/** Whether a column's filter is a value, and no set of operators. */
export function isValue(value: unknown): boolean {
  if (isAbsent(value) || value === null) return false
  return !isObject(value) || ![Object.prototype, null].includes(Object.getPrototypeOf(value))
}

/** The unique key that a `where` gives values for. Compound keys must have been spelled out. */
export function uniqueKeyIn(model: Model, where: Where): UniqueKey | undefined {
  return model.uniqueKeys.find(({ fields }) => fields.every((name) => isValue(where[name])))
}

/** Whether `findUnique` would take this `where`. */
export function namesUniqueKey(model: Model, where: unknown): boolean {
  const isGiven = (name: string, value: unknown): boolean =>
    isValue(value) || (isObject(value) && (model.fields.get(name)?.type ?? 'Json') === 'Json')
  return isObject(where) && model.uniqueKeys.some(({ name }) => isGiven(name, where[name]))
}

/** The part of a filter that follows no relation to `wanted`, or without `wanted` none at all. */
export function withoutRelations(model: Model, where: Where, wanted?: Model): Where {
  return Object.fromEntries(
    Object.entries(where).filter(([key, value]) => !reachesModel(model, { [key]: value }, wanted)),
  )
}

/** The columns that a filter reads in the model's own table. */
export function fieldsIn(model: Model, where: unknown, found = new Set<string>()): Set<string> {
  if (!isObject(where)) return found
  for (const key of givenKeys(where)) {
    if (key === 'AND' || key === 'OR' || key === 'NOT') {
      for (const item of toList(where[key])) fieldsIn(model, item, found)
    } else if (model.fields.has(key)) {
      found.add(key)
    } else {
      for (const name of (compoundKey(model, key) ?? model.relations.get(key)?.foreignKey)?.fields ?? [])
        found.add(name)
    }
  }
  return found
}

/** Whether a filter follows a relation to `wanted`, at any depth, or without `wanted` follows any relation. */
export function reachesModel(model: Model, where: unknown, wanted?: Model): boolean {
  if (!isObject(where)) return false
  return givenKeys(where).some((key) => {
    const value = where[key]
    const target = model.relations.get(key)?.target
    if (target) return !wanted || target === wanted || reachesModel(target, value, wanted)
    // AND, OR and NOT, or the operators of a relation filter.
    return !model.fields.has(key) && toList(value).some((item) => reachesModel(model, item, wanted))
  })
}

export function identityOf(model: Model): UniqueKey {
  if (model.identity) return model.identity
  throw new TraitError(
    'UNSUPPORTED_QUERY',
    `${model.name} has no key that tells its rows apart, so traits cannot follow writes to it. Give it an @id.`,
    { model: model.name },
  )
}

export function pick(row: Row, fields: Iterable<string>): Row {
  const picked: Row = {}
  for (const name of fields) picked[name] = row[name]
  return picked
}

export function selectFields(fields: Iterable<string>): Record<string, true> {
  const select: Record<string, true> = {}
  for (const name of fields) select[name] = true
  return select
}

/**
 * A text that is the same for two images of one row, or for two rows that are equal in `fields`. The outbox stores a
 * hash of it, so its form must not change.
 */
export function rowId(model: Model, row: Row, fields: readonly string[] = identityOf(model).fields): string {
  return fingerprint(fields.map((name) => row[name]))
}

/** The row as a unique `where`. */
export function uniqueWhereOf(model: Model, row: Row): Where {
  const { name, fields } = identityOf(model)
  return fields.length > 1 ? { [name]: pick(row, fields) } : pick(row, fields)
}

/** Matches the rows whose `fields` equal the `sources` of one of `rows`. A null equals nothing. */
export function whereIn(fields: readonly string[], rows: readonly Row[], sources: readonly string[] = fields): Where {
  const first = fields[0] as string
  const tuples = rows.map((row) => sources.map((name) => row[name])).filter((tuple) => !tuple.includes(null))
  const equal = (tuple: unknown[]): Where => Object.fromEntries(fields.map((name, index) => [name, tuple[index]]))
  if (tuples.length === 1) return equal(tuples[0] as unknown[])
  // `in` does not exist for a Boolean, and a list of nothing but booleans is short.
  if (tuples.length > 1 && (fields.length > 1 || typeof tuples[0]?.[0] === 'boolean')) return { OR: tuples.map(equal) }
  return { [first]: { in: tuples.map((tuple) => tuple[0]) } }
}

/** Matches exactly these rows. */
export function whereRows(model: Model, rows: readonly Row[]): Where {
  return whereIn(identityOf(model).fields, rows)
}

/** Matches the rows that `relation` leads to from any of `rows`. */
export function whereLinked(relation: Relation, rows: readonly Row[]): Where {
  if (relation.foreignKey) return whereIn(relation.foreignKey.references, rows, relation.foreignKey.fields)
  const { foreignKey, name } = relation.opposite
  if (foreignKey) return whereIn(foreignKey.fields, rows, foreignKey.references)
  return { [name]: { some: whereRows(relation.model, rows) } }
}
