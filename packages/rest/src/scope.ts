import {
  and,
  type Delegate,
  type Field,
  isAbsent,
  isObject,
  type Model,
  type Relation,
  type Row,
  sameValue,
  TraitError,
  type Where,
  whereRows,
} from '@prisma-traits/core'
import type { Exchange } from './exchange.ts'
import type { Callback, Caller } from './options.ts'
import { canFilter } from './order.ts'
import { Problem } from './problem.ts'
import { inView } from './rows.ts'

/** A relation, and the rows that its foreign key may point at. */
export type Reference = readonly [Relation, Where]

function isPlain(value: unknown): value is Where {
  return isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

function findAbsent(value: unknown, path: string): string | undefined {
  if (isAbsent(value)) return path
  const members = isPlain(value) || Array.isArray(value) ? Object.entries(value) : []
  return members.map(([name, member]) => findAbsent(member, `${path}.${name}`)).find((found) => found)
}

/** Runs a callback that gives a filter. Prisma reads `{ ownerId: undefined }` as every row, so that is refused. */
export async function filterFrom(model: Model, option: string, callback: Callback, caller: Caller): Promise<Where> {
  const where = await callback(caller)
  const absent = findAbsent(where, option)
  if (isPlain(where) && !absent) return where
  throw new TraitError(
    'INVALID_SCOPE',
    `resource(${model.clientKey}): ${absent ? `${absent} is undefined` : `${option} returned no object`}. ` +
      (option === 'assign' ? 'Return a value for each column.' : 'Return {} for every row, or { OR: [] } for none.'),
    { model: model.name },
  )
}

/** The conditions of a filter that must all hold, by column, relation or operator. */
function conditionsOf(where: Where): [string, unknown][] {
  return Object.entries(where).flatMap(([name, filter]) => {
    const parts = name === 'AND' ? [filter].flat() : []
    // Under an AND, Prisma ignores an empty OR, which at the top matches nothing.
    const canLift = parts.length > 0 && parts.every((part) => isPlain(part) && !('OR' in part))
    return canLift ? parts.flatMap((part) => conditionsOf(part as Where)) : [[name, filter]]
  })
}

/** The columns that a scope holds to one value. */
export function pinnedBy(model: Model, scope: Where): Row {
  const pinned: Row = {}
  for (const [name, filter] of conditionsOf(scope)) {
    const field = model.fields.get(name)
    if (!field || !canFilter(field)) continue
    const value = isPlain(filter) && Object.keys(filter).length === 1 ? filter.equals : filter
    const isFieldReference = isObject(value) && 'modelName' in value
    if (value !== undefined && !isPlain(value) && !isFieldReference) pinned[name] = value
  }
  return pinned
}

/** What a scope asks of the rows that the model's foreign keys point at, and the rest of it. */
export function splitScope(model: Model, scope: Where): { parents: Reference[]; rest: Where } {
  const parents: Reference[] = []
  let rest: Where = {}
  for (const [name, filter] of conditionsOf(scope)) {
    const relation = model.relations.get(name)
    const where = isPlain(filter) && Object.keys(filter).length === 1 && 'is' in filter ? filter.is : filter
    if (relation?.foreignKey && isPlain(where) && !('is' in where || 'isNot' in where)) parents.push([relation, where])
    else rest = and(rest, { [name]: filter })
  }
  return { parents, rest }
}

function outOfScope(): Problem {
  return new Problem(403, 'OUT_OF_SCOPE', 'The row would not be one of yours, so nothing was written.')
}

/** Refuses before the write, whose unique clash would otherwise tell what another scope holds. */
export function checkPinned(model: Model, pinned: Row, data: Row): void {
  for (const [name, value] of Object.entries(pinned)) {
    if (Object.hasOwn(data, name) && !sameValue(model.fields.get(name) as Field, value, data[name])) throw outOfScope()
  }
}

/** Has the database say whether a row just written is within the scope, which may be any filter. */
export async function checkWithinScope({ plan, scope }: Exchange, model: Delegate, row: Row): Promise<void> {
  if (Object.keys(scope).length === 0) return
  // A status that mirrors deletion, or a handler, may have marked the row.
  const where = inView(and(scope, whereRows(plan.model, [row])), plan.marker, 'all')
  if ((await model.count({ where })) === 0) throw outOfScope()
}
