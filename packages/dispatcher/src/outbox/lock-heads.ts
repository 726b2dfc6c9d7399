import type { Model, Store } from '@prisma-traits/core'
import { outboxDialect } from './dialects.ts'
import type { OutboxRow } from './table.ts'

export interface Due {
  readonly now: Date
  readonly limit: number
  /** Missing where the relay delivers for every handler. */
  readonly handlers: readonly string[] | undefined
}

type Columns = (name: keyof OutboxRow) => string

/**
 * The condition that `e` is the first unfinished event of its stream, as two look-ups of one index entry each.
 *
 * It must equal the first, and not merely have none before it: MySQL locks the newest rows but gives a subquery an
 * older snapshot, in which two events that have just been committed would both have none before them.
 */
function isHead(table: string, e: Columns, p: Columns): string {
  const ofStream = `FROM ${table} p WHERE ${p('stream')} = ${e('stream')}`
  // 'dead' sorts before the other states.
  return `${e('id')} = (SELECT ${p('id')} ${ofStream} AND ${p('state')} = 'pending' ORDER BY ${p('id')} LIMIT 1)
    AND (SELECT ${p('state')} ${ofStream} ORDER BY ${p('state')} LIMIT 1) <> 'dead'`
}

/** Locks the oldest events that are due and first in their streams, skipping those that another relay has locked. */
export async function lockHeads(store: Store, model: Model, { now, limit, handlers }: Due): Promise<unknown[]> {
  const { quoteMark: mark, placeholder, beforeClaim, claimLock } = outboxDialect(store.call.provider)
  const columns =
    (alias: string): Columns =>
    (name) =>
      `${alias}.${mark}${model.fields.get(name)?.column.replaceAll(mark, mark + mark)}${mark}`
  const values: unknown[] = []
  const bind = (value: unknown): string => placeholder(values.push(value))

  if (beforeClaim) await store.sql(beforeClaim, [])
  const [table, e] = [store.call.tableOf(model), columns('e')]
  const text = `SELECT ${e('id')} AS id FROM ${table} e
    WHERE ${e('state')} = 'pending' AND ${e('availableAt')} <= ${bind(now)}
    ${handlers ? `AND ${e('handler')} IN (${handlers.map(bind).join(', ')})` : ''}
    AND ${isHead(table, e, columns('p'))}
    ORDER BY ${e('id')} LIMIT ${limit} ${claimLock}`
  return (await store.sql(text, values)).map(({ id }) => id)
}
