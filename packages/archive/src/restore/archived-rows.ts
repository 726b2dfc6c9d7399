// Selects archived rows and their dependents chunk by chunk, for restore and purge.

import { type ChunkMember, ChunkRows, inHalves } from '../chunk-rows.ts'
import type { Databases, Sessions } from '../databases.ts'
import type { Column, Row, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { foldsCase } from '../filter.ts'
import { checkRegistration } from '../plan/archive-tables.ts'
import { BATCH, DEPENDENT, ownColumns, registrations } from '../plan/format.ts'
import { type ChildRelation, makePlan, type Plan, type PlanTable } from '../plan/plan.ts'
import type { Settings } from '../plan/settings.ts'
import { loadKey, type TableMapping, type TableSide } from '../plan/table-mapping.ts'
import { keyConditions, selectedColumns, sizeSql } from '../row-sql.ts'
import type { Run } from '../run.ts'
import { scanKeys } from '../scan-keys.ts'

// In the archive a key may occur more than once, so there a member's key ends with its batch.

export function archiveSideWithBatch(sessions: Sessions, { archive }: TableMapping): TableSide {
  return { ...archive, key: [...archive.key, ownColumns(sessions.target.dialect)[1]] }
}

export function memberConditions(
  sessions: Sessions,
  table: TableMapping,
  members: readonly ChunkMember[],
  alias?: string,
): string[] {
  return keyConditions(
    sessions.target,
    archiveSideWithBatch(sessions, table).key,
    members.map(({ key }) => key),
    alias,
  )
}

export const liveKeyOf = ({ table, key }: Pick<ChunkMember, 'table' | 'key'>): Row => loadKey(table, key)

/** A plan of the tables that have an archive, whichever markers the moves went by. Undefined if the root has none. */
export async function archivedPlan(
  sessions: Sessions,
  settings: Settings,
  name: string | TableName,
): Promise<Plan | undefined> {
  const registered = await registrations(sessions)
  const hasArchive = async (table: PlanTable) =>
    checkRegistration(table, registered) &&
    (await sessions.target.dialect.describe(sessions.target, table.archive.table)) !== undefined
  const plan = await makePlan(sessions, settings, name, {}, ({ child }) => hasArchive(child))
  return (await hasArchive(plan.root)) ? plan : undefined
}

async function follow(
  sessions: Sessions,
  chunkRows: ChunkRows,
  parent: PlanTable,
  members: readonly ChunkMember[],
  relation: ChildRelation,
): Promise<void> {
  const { target } = sessions
  const { dialect } = target
  const { child } = relation
  const joinOn = (alias: string) =>
    relation.columns
      .map((column, i) => {
        const refs = [
          `${alias}.${dialect.quote((relation.references[i] as Column).name)}`,
          `c.${dialect.quote(column.name)}`,
        ]
        return refs.map((ref) => (foldsCase(sessions, column) ? `lower(${ref})` : ref)).join(' = ')
      })
      .join(' AND ')
  const [batch, parents] = [dialect.quote(BATCH), dialect.table(parent.archive.table)]
  // A row of another batch belongs here if it went with some other parent, as a join table's row does that was archived
  // with its other end. It does not if its own batch has a parent with this key: that is an earlier row, whose key was
  // reused.
  const belongs = `(c.${batch} = p.${batch} OR c.${dialect.quote(DEPENDENT)}
    AND NOT EXISTS (SELECT 1 FROM ${parents} o WHERE ${joinOn('o')} AND o.${batch} = c.${batch}))`
  const childPicks = selectedColumns(dialect, archiveSideWithBatch(sessions, child).key, 'c')
  const picks = [...childPicks, ...selectedColumns(dialect, archiveSideWithBatch(sessions, parent).key, 'p')]
  for (const keys of memberConditions(sessions, parent, members, 'p')) {
    const from = `${parents} p JOIN ${dialect.table(child.archive.table)} c ON ${joinOn('p')} WHERE ${keys} AND ${belongs}`
    const rows = await target.read(picks, `${from} LIMIT ${Math.max(0, chunkRows.room) + 1}`, [
      sizeSql(target, child.archive.columns, 'c'),
    ])
    chunkRows.checkRoom(rows.length)
    for (const row of rows) {
      const owner = chunkRows.get(parent, row.slice(childPicks.length, -1))
      if (!owner) continue
      owner.dependents ??= []
      owner.dependents.push(chunkRows.add(child, row.slice(0, childPicks.length), Number(row.at(-1))))
    }
  }
}

/** Archived rows with all that was archived because of them. `roots` are rows of `eachChunk`. */
export async function archivedWithDependents(
  sessions: Sessions,
  plan: Plan,
  roots: readonly Row[],
): Promise<ChunkRows> {
  const chunkRows = new ChunkRows()
  const side = archiveSideWithBatch(sessions, plan.root)
  const { target } = sessions
  // Read again, since a root may have gone with an earlier half of the chunk.
  for (const keys of keyConditions(target, side.key, roots, 't')) {
    const from = `${target.dialect.table(side.table)} t WHERE ${keys}`
    for (const row of await target.read(selectedColumns(target.dialect, side.key, 't'), from, [
      sizeSql(target, side.columns, 't'),
    ])) {
      chunkRows.add(plan.root, row.slice(0, -1), Number(row.at(-1)), true)
    }
  }
  for (let added = chunkRows.takeNew(); added.length > 0; added = chunkRows.takeNew()) {
    for (const [table, members] of groupBy(added, (member) => member.table)) {
      for (const relation of table.incoming)
        if (plan.tables.includes(relation.child)) await follow(sessions, chunkRows, table, members, relation)
    }
  }
  return chunkRows
}

interface ArchiveScan {
  readonly plan: Plan
  readonly run: Run
  /** For the root's archive table, called by the live table's name. */
  readonly where: string
  readonly newestOnly: boolean
}

function archiveFrom(sessions: Sessions, mapping: TableMapping): string {
  const { table, quote } = sessions.target.dialect
  return `${table(mapping.archive.table)} ${quote(mapping.live.table.name)}`
}

/** Hands the matching archived rows to `work` chunk by chunk, as their keys followed by their batch. */
export async function eachChunk(
  databases: Databases,
  { plan, run, where, newestOnly }: ArchiveScan,
  work: (roots: readonly Row[]) => Promise<void>,
): Promise<void> {
  const { root } = plan
  const scan = (sessions: Sessions, after: Row | undefined, limit: number) => {
    const { quote, integerValueSql } = sessions.target.dialect
    const alias = quote(root.live.table.name)
    const base = { from: archiveFrom(sessions, root), alias, where }
    if (!newestOnly)
      return scanKeys(sessions.target, { ...base, key: archiveSideWithBatch(sessions, root).key }, after, limit)
    const newest = integerValueSql(`max(${quote(BATCH)})`)
    return scanKeys(sessions.target, { ...base, key: root.archive.key, extra: [newest], grouped: true }, after, limit)
  }
  for (let after: Row | undefined; run.count < run.limit && (await run.mayGoOn(after !== undefined)); ) {
    const wanted = Math.min(run.chunkSize, run.limit - run.count)
    const roots = await run.retrying(() => databases.use('read', (sessions) => scan(sessions, after, wanted)))
    if (roots.length === 0) return
    await inHalves(roots, work, (key, obstacle) => run.skip(root, liveKeyOf({ table: root, key }), obstacle))
    await run.report()
    if (roots.length < wanted) return
    after = roots.at(-1)
  }
}

/** Adds rows to the tally. `counted` keeps a dry run, which removes nothing, from counting a row twice. */
export function tally(run: Run, plan: Plan, members: Iterable<ChunkMember>, counted: Set<string>): void {
  for (const [table, all] of groupBy(members, (member) => member.table)) {
    const id = ({ key }: ChunkMember) => JSON.stringify([table.label, key])
    const fresh = run.dryRun ? all.filter((member) => !counted.has(id(member))) : all
    if (run.dryRun && plan.root.incoming.length > 0) for (const member of fresh) counted.add(id(member))
    run.add(table, fresh.map(liveKeyOf))
    if (table === plan.root) run.count += fresh.length
  }
}

export async function countMatching(sessions: Sessions, { plan, run, where }: ArchiveScan): Promise<void> {
  const sql = `SELECT count(*) FROM ${archiveFrom(sessions, plan.root)} WHERE ${where}${run.wantsTotal ? '' : ' AND 1 = 0'}`
  run.total = Number((await sessions.target.strings(sql))[0]?.[0])
}
