// Turns Prisma's `where`, `orderBy` and `select` into the archiver's, and refuses what an archive cannot answer.
import {
  type Args,
  type Field,
  flattenUnique,
  isAbsent,
  isObject,
  type Model,
  suggest,
  TraitError,
  type Where,
} from '@prisma-traits/core'
import type { Filter } from '../types.ts'

export function cannot(model: Model, what: string, fix: string, field?: string): TraitError {
  const details = { model: model.name, ...(field !== undefined && { field }) }
  return new TraitError('UNSUPPORTED_QUERY', `The archive of ${model.name} cannot ${what}. ${fix}`, details)
}

const given = (object: unknown): [string, unknown][] =>
  Object.entries(object ?? {}).filter(([, value]) => !isAbsent(value))
const isPlain = (value: unknown): value is Where =>
  isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value))

function fieldOf(model: Model, name: string, verb: string): Field {
  const field = model.fields.get(name)
  if (field) return field
  if (model.relations.has(name) || name === '_count') {
    const fix =
      "Related rows may be in either database. Use the model's own columns, in any extension that adds a filter too."
    throw cannot(model, `${verb} the relation ${name}`, fix, name)
  }
  throw new TraitError('INVALID_OPTION', `${model.name} has no field ${name}.${suggest(name, model.fields.keys())}`, {
    model: model.name,
    field: name,
  })
}

function storedValue(model: Model, field: Field, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => storedValue(model, field, item))
  if (field.type === 'DateTime' && typeof value === 'string') return new Date(value)
  if (field.enum && typeof value === 'string') return field.enum.values.get(value) ?? value
  if (typeof value === 'object' && value !== null && 'toFixed' in value)
    return (value as { toFixed(): string }).toFixed()
  if (!isObject(value)) return value
  throw cannot(model, `compare ${field.name} with another field`, 'Give a value.', field.name)
}

function testOf(model: Model, field: Field, test: unknown): unknown {
  if (field.isList || field.type === 'Json' || /^(Time|Timetz|Money)$/.test(field.nativeType?.name ?? '')) {
    throw cannot(model, `filter by ${field.name}`, 'It compares no lists, JSON, times of day or money.', field.name)
  }
  if (!isPlain(test)) return storedValue(model, field, test)
  const tests = given(test).map(([name, value]) => [
    name,
    name === 'mode' ? value : name === 'not' ? testOf(model, field, value) : storedValue(model, field, value),
  ])
  return Object.fromEntries(tests.filter(([, value]) => !isEmpty(value)))
}

const isEmpty = (filter: unknown): boolean => isPlain(filter) && Object.keys(filter).length === 0

/** A Prisma filter by the names and values that the database stores. */
export function filterOf(model: Model, where: unknown): Filter {
  if (!isObject(where))
    throw new TraitError('INVALID_OPTION', `where on ${model.name} must be an object.`, { model: model.name })
  const terms = given(flattenUnique(model, where)).map(([name, test]): [string, unknown] => {
    // As in Prisma, a part with no condition counts for nothing.
    if (name === 'AND' || name === 'OR' || name === 'NOT') {
      const parts = [test]
        .flat()
        .map((part) => filterOf(model, part))
        .filter((part) => !isEmpty(part))
      return [name, parts.length > 0 || name === 'OR' ? parts : {}]
    }
    const field = fieldOf(model, name, 'filter by')
    return [field.column, testOf(model, field, test)]
  })
  return Object.fromEntries(terms.filter(([, test]) => !isEmpty(test)))
}

export function orderOf(model: Model, orderBy: unknown): Record<string, 'asc' | 'desc'> {
  const terms = [isAbsent(orderBy) ? [] : orderBy].flat().flatMap(given)
  return Object.fromEntries(
    terms.map(([name, direction]) => [fieldOf(model, name, 'sort by').column, direction as 'asc']),
  )
}

/** The fields that `select`, `omit` and the client's own `omit` leave. */
export function selectedFields(model: Model, { select, omit, include }: Args, omitted: Where): Field[] {
  const on = (object: unknown) =>
    (isAbsent(object) ? [] : given(object).filter(([, value]) => value)).map(([name]) => fieldOf(model, name, 'load'))
  on(include)
  if (isObject(select)) return on(select)
  const hidden = on({
    ...Object.fromEntries(given(omitted).filter(([name]) => model.fields.has(name))),
    ...Object.fromEntries(given(omit)),
  })
  return [...model.fields.values()].filter((field) => !hidden.includes(field))
}
