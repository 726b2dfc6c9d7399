import { chunks } from '../base/objects.ts'
import type { Args, Data, Row, Where } from '../base/records.ts'
import { and, identityOf, selectFields, whereRows, withoutRelations } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { needsKeys } from '../walker/root-write.ts'
import { mayFailInBulk } from '../walker/walked-call.ts'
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
  const send = async (args: Args): Promise<number> => {
    if (!data) return (await statements.query<{ count: number }>(model, 'deleteMany', args)).count
    const results = await sendUpdateMany<{ count: number }>(statements, model, 'updateMany', { ...args, data })
    return results.reduce((sum, { count }) => sum + count, 0)
  }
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

/** Sends a bulk update, or one for each row where Prisma cannot update them together. Gives the result of each. */
export async function sendUpdateMany<Result>(
  statements: Statements,
  model: Model,
  operation: 'updateMany' | 'updateManyAndReturn',
  args: Args,
): Promise<Result[]> {
  const { call } = statements
  if (!mayFailInBulk(call, model)) return [await statements.query<Result>(model, operation, args)]
  const result = await statements.query<Result | undefined>(model, operation, args, (error, report) =>
    /Expected zero or one element/.test((error as Error).message) ? undefined : call.report(error, report),
  )
  if (result) return [result]
  const { where, limit, ...rest } = args
  const select = selectFields(identityOf(model).fields)
  const results: Result[] = []
  for (const key of await statements.query<Row[]>(model, 'findMany', {
    where,
    select,
    ...(limit !== undefined && { take: limit }),
  })) {
    const one = and(withoutRelations(model, where as Where, model), key)
    results.push(await statements.query<Result>(model, operation, { ...rest, where: one }))
  }
  return results
}
