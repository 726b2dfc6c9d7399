import type { Link } from '../databases.ts'
import type { Dialect, Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import type { Member } from '../family.ts'
import { pick } from '../plan/pair.ts'
import type { PlanTable } from '../plan/plan.ts'
import { spansOf } from '../recovery/journal.ts'
import { keyLength, picksOf, refsOf, runsOf, statementBudget } from '../rows.ts'
import type { Session } from '../session.ts'
import type { Block } from './block.ts'
import type { MoveJob } from './job.ts'
import type { Page } from './page.ts'

/** Pages of integer keys are read back by range, so their ranges must not overlap. */
function inKeyOrder(dialect: Dialect, table: PlanTable, members: Member[]): Member[] {
  if (table.live.key.length > 1 || table.live.key[0]?.family !== 'integer') return members
  const number = ({ key }: Member) => Number(dialect.integerDigits(key[0]))
  return members.sort((a, b) => number(a) - number(b))
}

/** Cuts a chunk into pages, parents first. */
export function pagesOf(link: Link, job: MoveJob, members: readonly Member[], batch: string, locked: boolean): Page[] {
  const { dialect } = link.source
  const { plan, pageBytes } = job
  const keep = members.reduce((sum, member) => sum + member.size, 0) <= 2 * pageBytes
  const lock = locked ? '' : dialect.lock(dialect.quote(plan.root.live.table.name), true)
  const keyBudget = Math.min(statementBudget(link.source), statementBudget(link.target)) / 2
  const byTable = groupBy(members, (member) => member.table)
  return plan.tables.toReversed().flatMap((table) =>
    [...groupBy(byTable.get(table) ?? [], (member) => !member.isRoot)].flatMap(([dependent, own]) =>
      runsOf(dependent ? inKeyOrder(dialect, table, own) : own, pageBytes, (member) => member.size)
        .flatMap((run) =>
          runsOf(
            run.map((member) => member.key),
            keyBudget,
            keyLength,
          ),
        )
        .map((keys): Page => {
          const named = dialect.among(table.live.key, refsOf(dialect, table.live.key), keys)
          const condition = locked ? named : `${named} AND ${job.condition}`
          const spans = spansOf(link, table, keys)
          return { table, count: keys.length, spans, dependent, batch, named, condition, lock, keep }
        }),
    ),
  )
}

/** A block as one page, whose rows are locked by the statement that reads them. */
export function pageOfBlock(link: Link, job: MoveJob, block: Block, batch: string): Page {
  const { dialect } = link.source
  const { list, count, from, to } = block
  const table = job.plan.root
  const [ref = ''] = refsOf(dialect, table.live.key)
  const named = block.sql.among(ref, list, block)
  // On one server the delete goes by the copies, so it does not matter which rows of the range they are.
  const condition = `${link.local ? `${ref} BETWEEN ${from} AND ${to}` : named} AND ${job.condition}`
  const lock = dialect.lock(dialect.quote(table.live.table.name), true)
  return { table, count, spans: [{ from, to }], dependent: false, batch, named, condition, lock, keep: true }
}

/** For a script, which runs later and without our locks: each DELETE takes its row only if it is still as copied. */
export function guardedDeletes(source: Session, table: PlanTable, rows: readonly Row[]): string[] {
  const { dialect } = source
  const { live, keyAt } = table
  return rows.map((row) => {
    const unchanged = picksOf(dialect, live.columns).map(({ column, ref }, i) =>
      dialect.identical(column, ref, dialect.literal(column, row[i] ?? null)),
    )
    const key = dialect.among(live.key, refsOf(dialect, live.key), [pick(row, keyAt)])
    return `DELETE FROM ${dialect.table(live.table)} WHERE ${[key, ...unchanged].join(' AND ')}`
  })
}
