// A unique index may hold among live rows only, whether the schema says so or not. With deleted rows in view, a write of
// "one" row by such a key would then take several.

import type { Args, Call, Where } from '@prisma-traits/core'
import { and, flattenUnique, identityOf, isAbsent, isObject, TraitError } from '@prisma-traits/core'
import { hasTimeInKey, latestRows } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { keyOf } from './refusals.ts'
import type { Filter } from './visibility.ts'

const WRITES_OF_ONE = new Set(['update', 'upsert', 'delete'])

export function mayMatchSeveral({ model, stamp, live }: Columns, filter: Filter, call: Call): boolean {
  const { where } = call.args
  if (!WRITES_OF_ONE.has(call.operation) || !isObject(where)) return false
  if (filter({ kind: 'root', via: undefined, where }, call) === live) return false
  const flat = flattenUnique(model, where)
  const isGiven = (name: string): boolean => !isAbsent(flat[name]) && flat[name] !== null && !isObject(flat[name])
  const named = model.uniqueKeys.filter(({ fields }) => fields.every(isGiven))
  if (named.some((key) => key === model.primaryKey || (!key.isPartial && key.fields.includes(stamp?.name as string))))
    return false
  // In another client's transaction there is no asking, and the schema has to be believed.
  return named.length > 0 && (!call.isInForeignTransaction || named.every(({ isPartial }) => isPartial))
}

export function writeOneRow({ model }: Columns, call: Call, next: (args?: Args) => Promise<unknown>): Promise<unknown> {
  return call.transaction(async (store) => {
    const [row, other] = await latestRows(store)(model, await call.uniqueWhere(), [], 2)
    const key = row && !hasTimeInKey(model) ? keyOf(model, row) : undefined
    if (!other) return next(key && { ...call.args, where: and(call.args.where as Where, key) })
    throw new TraitError(
      'AMBIGUOUS_ROW',
      `Several ${model.name} rows, deleted ones among them, match this where, and nothing was changed. Name one by its ` +
        `${identityOf(model).fields.join(' and ')}, or use updateMany or hardDeleteMany for them all.`,
      { model: model.name },
    )
  })
}
