// Only the database knows what its triggers do to a row that comes back. So before a chunk's delete is committed, its
// rows are restored on trial, and that is rolled back.
import { type ChunkMember, SplitChunk } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { failedWith } from '../errors.ts'
import { columnOf } from '../plan/columns.ts'
import { ACCEPT } from '../plan/faults.ts'
import { referencedColumns } from '../plan/foreign-keys.ts'
import { fits, joinSql, type Plan, type PlanTable } from '../plan/plan.ts'
import { storeKey } from '../plan/table-mapping.ts'
import { describeDifference, insertTriggers, putBack } from '../restore/put-back.ts'
import { selectedColumns } from '../row-sql.ts'
import type { Session } from '../session.ts'
import type { Refuse } from './copy-values.ts'
import type { Page } from './page.ts'
import { remove } from './remove.ts'

interface Counters {
  readonly table: PlanTable
  readonly parent: string
  /** Each row's key, followed by the numbers in its parent. */
  read(): Promise<Row[]>
}

/** The numbers in the parents that a table's triggers speak of. A counter there may go up and never down. */
async function countersOf(source: Session, pages: readonly Page[]): Promise<Counters[]> {
  const { dialect } = source
  const all: Counters[] = []
  for (const { table, named } of pages) {
    for (const key of table.outgoing) {
      if (!table.triggers.some(({ body }) => body?.toLowerCase().includes(key.parent.name.toLowerCase()) ?? true))
        continue
      const parent = await dialect.describe(source, key.parent)
      if (!parent || !fits(key, table.described, parent)) continue
      const columns = key.columns.map((name) => columnOf(table.described, name))
      const on = joinSql(source, {
        key: { ...key, childParts: undefined },
        columns,
        references: referencedColumns(key, parent),
      })
      const numbers = parent.columns.filter(({ category }) => category === 'integer' || category === 'decimal')
      const picks = [...selectedColumns(dialect, table.live.key, 'c'), ...selectedColumns(dialect, numbers, 'p')]
      const children = `(SELECT ${[...new Set([...table.live.key, ...columns])].map(({ name }) => dialect.quote(name))}
        FROM ${dialect.table(table.live.table)} WHERE ${named}) c`
      all.push({
        table,
        parent: parent.name,
        read: () => source.read(picks, `${children} JOIN ${dialect.table(parent)} p ON ${on}`),
      })
    }
  }
  return all
}

/** Removes a chunk's rows, and refuses those that would not come back as they were. */
export async function removeOnTrial(
  sessions: Sessions,
  plan: Plan,
  pages: readonly Page[],
  members: readonly ChunkMember[],
  refuse: Refuse,
): Promise<void> {
  const { source, target } = sessions
  const triggers = insertTriggers(plan).join(', ')
  const batch = target.dialect.integerValue((pages[0] as Page).batch)
  const copies = members.map((member) => ({ ...member, key: [...storeKey(member.table, member.key), batch] }))
  const untried = (error: unknown): void => {
    if (!failedWith(error, 'privilege')) throw error
    const message = `Whether it would come back past the triggers ${triggers} cannot be tried. ${error.message} ${ACCEPT}`
    for (const { table, key } of members) refuse(table, key, message)
  }

  const before = new Map<Counters, Set<string>>()
  try {
    for (const counters of await countersOf(source, pages))
      before.set(counters, new Set((await counters.read()).map((row) => JSON.stringify(row))))
  } catch (error) {
    return untried(error)
  }
  await remove(sessions, plan, pages)
  await source.run('SAVEPOINT prisma_archive_trial')
  try {
    for (const difference of (await putBack(sessions, plan, copies)).differences) {
      refuse(
        difference.table,
        difference.key,
        `${describeDifference(difference)}, past the triggers ${triggers}. ${ACCEPT}`,
      )
    }
    for (const [{ table, parent, read }, rows] of before) {
      const message = `Moving a row of ${table.label} and restoring it would change a number in ${parent}, by the triggers ${triggers}. ${ACCEPT}`
      for (const row of await read())
        if (!rows.has(JSON.stringify(row))) refuse(table, row.slice(0, table.keyAt.length), message)
    }
    // A trigger may keep a table that has no transactions, as MyISAM's for full-text search. That must end as after a delete.
    if (!source.dialect.supports.everyTableRollsBack) await remove(sessions, plan, pages)
  } catch (error) {
    if (!(error instanceof SplitChunk)) return untried(error)
    throw new SplitChunk({ reason: 'unfit', message: `It would not come back. ${error.message} ${ACCEPT}` })
  }
  await source.run('ROLLBACK TO SAVEPOINT prisma_archive_trial')
}
