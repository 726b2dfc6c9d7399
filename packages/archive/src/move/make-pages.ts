import type { ChunkMember } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import type { Dialect, Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import type { PlanTable } from '../plan/plan.ts'
import { pick } from '../plan/table-mapping.ts'
import { spansOf } from '../recovery/journal.ts'
import { keyLength, refsOf, selectedColumns, splitByBudget, statementBudget } from '../row-sql.ts'
import type { Session } from '../session.ts'
import type { MoveContext } from './context.ts'
import type { PackedKeys } from './packed-keys.ts'
import type { Page } from './page.ts'

/** Pages of integer keys are read back by range, so their ranges must not overlap. */
function inKeyOrder(dialect: Dialect, table: PlanTable, members: ChunkMember[]): ChunkMember[] {
  if (table.live.key.length > 1 || table.live.key[0]?.category !== 'integer') return members
  const number = ({ key }: ChunkMember) => Number(dialect.integerDigits(key[0]))
  return members.sort((a, b) => number(a) - number(b))
}

/** Cuts a chunk into pages, parents first. */
export function pagesOf(
  sessions: Sessions,
  context: MoveContext,
  members: readonly ChunkMember[],
  batch: string,
  locked: boolean,
): Page[] {
  const { dialect } = sessions.source
  const { plan, pageBytes } = context
  const keep = members.reduce((sum, member) => sum + member.size, 0) <= 2 * pageBytes
  const lock = locked ? '' : dialect.lock(dialect.quote(plan.root.live.table.name), true)
  const keyBudget = Math.min(statementBudget(sessions.source), statementBudget(sessions.target)) / 2
  const byTable = groupBy(members, (member) => member.table)
  return plan.tables.toReversed().flatMap((table) =>
    [...groupBy(byTable.get(table) ?? [], (member) => !member.isRoot)].flatMap(([dependent, own]) =>
      splitByBudget(dependent ? inKeyOrder(dialect, table, own) : own, pageBytes, (member) => member.size)
        .flatMap((run) =>
          splitByBudget(
            run.map((member) => member.key),
            keyBudget,
            keyLength,
          ),
        )
        .map((keys): Page => {
          const named = dialect.among(table.live.key, refsOf(dialect, table.live.key), keys)
          const condition = locked ? named : `${named} AND ${context.condition}`
          const spans = spansOf(sessions, table, keys)
          return { table, count: keys.length, spans, dependent, batch, named, condition, lock, keep }
        }),
    ),
  )
}

/** Packed keys as one page, whose rows are locked by the statement that reads them. */
export function pageOfPackedKeys(sessions: Sessions, context: MoveContext, packed: PackedKeys, batch: string): Page {
  const { dialect } = sessions.source
  const { list, count, from, to } = packed
  const table = context.plan.root
  const [ref = ''] = refsOf(dialect, table.live.key)
  const named = packed.sql.among(ref, list, packed)
  // On one server the delete goes by the copies, so it does not matter which rows of the range they are.
  const condition = `${sessions.sharedTransaction ? `${ref} BETWEEN ${from} AND ${to}` : named} AND ${context.condition}`
  const lock = dialect.lock(dialect.quote(table.live.table.name), true)
  return { table, count, spans: [{ from, to }], dependent: false, batch, named, condition, lock, keep: true }
}

/** For a script, which runs later and without our locks: each DELETE takes its row only if it is still as copied. */
export function guardedDeletes(source: Session, table: PlanTable, rows: readonly Row[]): string[] {
  const { dialect } = source
  const { live, keyAt } = table
  return rows.map((row) => {
    const unchanged = selectedColumns(dialect, live.columns).map(({ column, ref }, i) =>
      dialect.identical(column, ref, dialect.literal(column, row[i] ?? null)),
    )
    const key = dialect.among(live.key, refsOf(dialect, live.key), [pick(row, keyAt)])
    return `DELETE FROM ${dialect.table(live.table)} WHERE ${[key, ...unchanged].join(' AND ')}`
  })
}
