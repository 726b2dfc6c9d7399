import { TraitError } from '../base/errors.ts'
import { chunks } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import { batchSize } from '../dialects/dialect-of.ts'
import { and, identityOf, rowId, selectFields, whereIn } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import type { Statements } from './write-store.ts'

/** Whether Prisma may read one of these columns less exactly than it is stored, as it does a time with microseconds. */
function mayBeInexact(model: Model, fields: readonly string[]): boolean {
  return fields.some((name) => ['DateTime', 'Float', 'Decimal'].includes(model.fields.get(name)?.type ?? ''))
}

export function inexactKey(model: Model, fields: readonly string[] = identityOf(model).fields): TraitError {
  return new TraitError(
    'INEXACT_KEY',
    `A ${model.name} cannot be found again by its key (${fields.join(', ')}), so traits cannot follow this write, and ` +
      'nothing was changed. The key holds more than Prisma reads, such as a time with microseconds, or a trigger has ' +
      'changed it. Store it as Prisma reads it, or write through a client without traits.',
    { model: model.name },
  )
}

/** Refuses rows that `where` has found, and that a write by their keys would pass over or confuse. */
export async function refuseInexactKeys(
  statements: Statements,
  model: Model,
  where: Where,
  rows: readonly Row[],
  fields: readonly string[],
): Promise<void> {
  if (rows.length === 0 || !mayBeInexact(model, fields)) return
  const idsOf = (found: readonly Row[]): Set<string> => new Set(found.map((row) => rowId(model, row, fields)))
  const find = async (filter: Where): Promise<Set<string>> =>
    idsOf(await statements.query<Row[]>(model, 'findMany', { where: filter, select: selectFields(fields) }))
  const named = rows.filter((row) => fields.every((name) => row[name] !== null))
  const missing = idsOf(named)
  if (missing.size < named.length) throw inexactKey(model, fields)
  for (const chunk of chunks(named, Math.ceil(batchSize(statements.call.dialect, model) / 2)))
    for (const id of await find(and(where, whereIn(fields, chunk)))) missing.delete(id)
  // Another transaction may have taken a row meanwhile. Then the filter does not find it either.
  if (missing.size > 0 && [...(await find(where))].some((id) => missing.has(id))) throw inexactKey(model, fields)
}
