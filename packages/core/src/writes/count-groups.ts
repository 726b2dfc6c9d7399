import type { Row, Where } from '../base/records.ts'
import { fromRaw } from '../dialects/raw-rows.ts'
import { pick } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { readsMayBeStale } from './snapshots.ts'
import { type Statements, sqlFor } from './write-store.ts'

export async function countGroups(
  statements: Statements,
  model: Model,
  where: Where,
  by: readonly string[],
): Promise<{ values: Row; count: number }[]> {
  const { call, transaction } = statements
  const { read, update } = call.dialect.locks
  const sql = sqlFor(call, model).following(read)
  const condition = readsMayBeStale(transaction) ? sql.exactly(where) : undefined
  if (condition !== undefined) {
    // Such rows are about to be written, and a weaker lock could deadlock as it is raised.
    const groups = by.length > 0 ? `GROUP BY ${by.map((name) => sql.column(name))}` : ''
    const columns = ['COUNT(*) AS n', ...(by.length > 0 ? [sql.columns(by)] : [])]
    const rows = await statements.ownSql(
      `SELECT ${columns} FROM ${sql.table} WHERE ${condition} ${groups} ${update}`,
      sql.values,
    )
    return rows.map((row) => ({ values: fromRaw(model, by, row), count: Number(row.n) }))
  }
  if (by.length === 0) return [{ values: {}, count: await statements.query<number>(model, 'count', { where }) }]
  const [first = '', ...others] = by
  // Grouping sorts, which takes longer than all else where the rows are many and the column is empty in every one.
  if (others.length === 0 && model.fields.get(first)?.isOptional) {
    const select = { _all: true, [first]: true }
    const counts = await statements.query<Record<string, number>>(model, 'count', { where, select })
    if (counts[first] === 0) return counts._all ? [{ values: { [first]: null }, count: counts._all }] : []
  }
  const rows = await statements.query<Row[]>(model, 'groupBy', { by, where, _count: { _all: true } })
  return rows.map((row) => ({ values: pick(row, by), count: (row._count as { _all: number })._all }))
}
