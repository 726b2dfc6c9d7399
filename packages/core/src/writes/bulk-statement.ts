import { chunks } from '../base/objects.ts'
import type { Data, Row, Where } from '../base/records.ts'
import { and, identityOf, selectFields, whereRows, withoutRelations } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { needsKeys } from '../walker/root-write.ts'
import type { Statements } from './write-store.ts'

const KEYS_PER_STATEMENT = 10_000
const COMPOUND_KEYS_PER_STATEMENT = 1000

/** Updates, or with no `data` deletes, the rows that match without reading them, and counts them. */
export async function bulkStatement(
  statements: Statements,
  model: Model,
  where: Where,
  limit: number | undefined,
  data?: Data,
): Promise<number> {
  const send = async (args: object): Promise<number> =>
    (
      await statements.query<{ count: number }>(model, data ? 'updateMany' : 'deleteMany', {
        ...args,
        ...(data && { data }),
      })
    ).count
  if (!needsKeys(statements.call, model, where)) return send({ where, ...(limit !== undefined && { limit }) })

  const { fields } = identityOf(model)
  const keys = await statements.query<Row[]>(model, 'findMany', {
    where,
    select: selectFields(fields),
    ...(limit !== undefined && { take: limit }),
  })
  // What can be checked again as the rows are written, is.
  const rest = withoutRelations(model, where, model)
  let count = 0
  for (const chunk of chunks(keys, fields.length > 1 ? COMPOUND_KEYS_PER_STATEMENT : KEYS_PER_STATEMENT))
    count += await send({ where: and(rest, whereRows(model, chunk)) })
  return count
}
