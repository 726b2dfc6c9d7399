import type { ChunkMember } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import type { Column, Dialect, Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { faultSql } from '../plan/faults.ts'
import type { PlanTable } from '../plan/plan.ts'
import { pick } from '../plan/table-mapping.ts'
import { spansOf } from '../recovery/journal.ts'
import { keyLength, refsOf, selectedColumns, splitByBudget, statementBudget } from '../row-sql.ts'
import type { Session } from '../session.ts'
import type { MoveContext } from './context.ts'
import { type KeyRange, rangeSql } from './key-range.ts'
import type { PackedKeys } from './packed-keys.ts'
import type { Page } from './page.ts'

/** Pages of integer keys are read back by range, so their ranges must not overlap. */
function inKeyOrder(dialect: Dialect, table: PlanTable, members: ChunkMember[]): ChunkMember[] {
  if (table.live.key.length > 1 || table.live.key[0]?.category !== 'integer') return members
  const number = ({ key }: ChunkMember) => Number(dialect.integerDigits(key[0]))
  return members.sort((a, b) => number(a) - number(b))
}

/** What a row must meet that has been neither locked nor looked at. One that does not sends its chunk the careful way. */
function unlockedSql({ condition, plan: { root } }: MoveContext): string {
  return root.faults.length > 0 ? `${condition} AND ${faultSql(root)} = 0` : condition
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
          const condition = locked ? named : `${named} AND ${unlockedSql(context)}`
          const spans = spansOf(sessions, table, keys)
          return { table, count: keys.length, spans, dependent, batch, named, condition, lock, keep }
        }),
    ),
  )
}

/** A range or packed keys as one page, whose rows are locked by the statement that reads them. */
export function pageOfUnlisted(
  sessions: Sessions,
  context: MoveContext,
  keys: KeyRange | PackedKeys,
  batch: string,
): Page {
  const { source } = sessions
  const table = context.plan.root
  const [ref = ''] = refsOf(source.dialect, table.live.key)
  // The delete of a range goes by the copies, so it does not matter which of its rows they are. Its last key is enough to
  // find out whether it was committed.
  const [named, spans] =
    'list' in keys
      ? [keys.sql.among(ref, keys.list, keys), [{ from: keys.from, to: keys.to }]]
      : [rangeSql(source, table.live.key[0] as Column, ref, keys), spansOf(sessions, table, [keys.last])]
  const lock = source.dialect.lock(source.dialect.quote(table.live.table.name), true)
  const condition = `${named} AND ${unlockedSql(context)}`
  return { table, count: keys.count, spans, dependent: false, batch, named, condition, lock, keep: true }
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
