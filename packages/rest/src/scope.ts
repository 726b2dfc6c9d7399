import {
  and,
  type Delegate,
  type Field,
  isAbsent,
  isObject,
  type Model,
  type Row,
  sameValue,
  TraitError,
  type Where,
  whereRows,
} from '@prisma-traits/core'
import type { Exchange } from './exchange.ts'
import type { Callback, Caller } from './options.ts'
import { Problem } from './problem.ts'
import { soft } from './rows.ts'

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

/** The columns that a scope holds to one value. */
export function pinnedBy(model: Model, scope: Where): Row {
  const pinned: Row = {}
  for (const [name, filter] of Object.entries(scope)) {
    if (name === 'AND')
      Object.assign(
        pinned,
        ...[filter]
          .flat()
          .filter(isPlain)
          .map((part) => pinnedBy(model, part)),
      )
    const field = model.fields.get(name)
    if (!field || field.isList || field.type === 'Json') continue
    const value = isPlain(filter) && Object.keys(filter).length === 1 ? filter.equals : filter
    const isFieldReference = isObject(value) && 'modelName' in value
    if (value !== undefined && !isPlain(value) && !isFieldReference) pinned[name] = value
  }
  return pinned
}

export function outOfScope(): Problem {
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
  const rows = plan.marker ? soft(model).withDeleted() : model
  if ((await rows.count({ where: and(scope, whereRows(plan.model, [row])) })) === 0) throw outOfScope()
}
