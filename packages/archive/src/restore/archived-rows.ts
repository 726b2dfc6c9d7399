// Selects archived rows and their dependents chunk by chunk, for restore and purge.

import { type ChunkMember, ChunkRows, inHalves } from '../chunk-rows.ts'
import type { Databases, Sessions } from '../databases.ts'
import type { Column, Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { DatabaseFailure } from '../errors.ts'
import { foldsCase } from '../filter.ts'
import { isPlain } from '../plan/foreign-keys.ts'
import { BATCH, DEPENDENT, ownColumns } from '../plan/format.ts'
import type { ChildRelation, Plan, PlanTable } from '../plan/plan.ts'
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

/** A scanned row may have more after its key and batch. */
export const idOf = ({ table, key }: Pick<ChunkMember, 'table' | 'key'>): Row => key.slice(0, table.keyAt.length + 1)

export function takenMeanwhile(): DatabaseFailure {
  return new DatabaseFailure('contention', 'Another restore or purge took the same rows.')
}

/** Runs a statement on every member in the archive, and fails if someone else has taken one. */
export async function writeEach(
  sessions: Sessions,
  members: readonly ChunkMember[],
  statement: (table: string) => string,
): Promise<void> {
  let count = 0
  for (const [table, own] of groupBy(members, (member) => member.table)) {
    const lead = statement(sessions.target.dialect.table(table.archive.table))
    for (const keys of memberConditions(sessions, table, own))
      count += await sessions.target.run(`${lead} WHERE ${keys}`)
  }
  if (count !== members.length) throw takenMeanwhile()
}

export function removeAll(sessions: Sessions, members: readonly ChunkMember[]): Promise<void> {
  return writeEach(sessions, members, (table) => `DELETE FROM ${table}`)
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
  const elsewhere = `c.${dialect.quote(DEPENDENT)}
    AND NOT EXISTS (SELECT 1 FROM ${parents} o WHERE ${joinOn('o')} AND o.${batch} = c.${batch})`
  const belongs = `(c.${batch} = p.${batch}${isPlain(relation.key) ? ` OR ${elsewhere}` : ''})`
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
        if (!relation.key.period) await follow(sessions, chunkRows, table, members, relation)
    }
  }
  return chunkRows
}

export interface ArchiveScan {
  readonly plan: Plan
  readonly run: Run
  /** For the root's archive table, called by the live table's name. */
  readonly where: string
  readonly newestOnly: boolean
}

export function archiveFrom(sessions: Sessions, mapping: TableMapping): string {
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
    const roots = await run.retrying(() => databases.use('refuse', (sessions) => scan(sessions, after, wanted)))
    if (roots.length === 0) return
    await inHalves(roots, work, (key, obstacle) =>
      run.skip(root, liveKeyOf({ table: root, key }), obstacle, idOf({ table: root, key })),
    )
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
    run.add(table, fresh.map(idOf))
    if (table === plan.root) run.count += fresh.length
  }
}

/** Even where no total is wanted, this shows a mistake in the user's SQL. */
export async function countMatching(sessions: Sessions, run: Run, scans: readonly ArchiveScan[]): Promise<void> {
  run.total = 0
  for (const { plan, where } of scans) {
    const sql = `SELECT count(*) FROM ${archiveFrom(sessions, plan.root)} WHERE ${where}${run.wantsTotal ? '' : ' AND 1 = 0'}`
    run.total += Number((await sessions.target.strings(sql))[0]?.[0])
  }
}
