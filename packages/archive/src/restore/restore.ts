import { type ChunkMember, reachable } from '../chunk-rows.ts'
import type { Databases, Sessions } from '../databases.ts'
import type { ForeignKey, Row, Table, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { whereSql } from '../filter.ts'
import type { LiveRows, MoveHooks } from '../move/context.ts'
import { finish } from '../move/move.ts'
import { prepareArchiveTables, setUpStatements } from '../plan/archive-tables.ts'
import { BATCH } from '../plan/format.ts'
import type { Plan, PlanTable } from '../plan/plan.ts'
import { type Settings, tableId } from '../plan/settings.ts'
import { findTable } from '../plan/table-mapping.ts'
import { openBatch, prepareCommitRecords } from '../recovery/commit-record.ts'
import { type PendingBatch, spanConditions, spansOf, writeJournal } from '../recovery/journal.ts'
import { discard, settlePending } from '../recovery/settle-pending.ts'
import { readWhere } from '../row-sql.ts'
import { type Obstacle, Run } from '../run.ts'
import type { RestoreOptions, RunResult } from '../types.ts'
import {
  archivedPlan,
  archivedWithDependents,
  countMatching,
  eachChunk,
  liveKeyOf,
  memberConditions,
  tally,
} from './archived-rows.ts'
import { orphansOf } from './missing-parents.ts'
import { putBack, takenMeanwhile } from './put-back.ts'

type RestoreRequest = Omit<RestoreOptions, 'table'> & { readonly table: string | TableName }
type RestoreHooks = Pick<MoveHooks, 'planned' | 'wantsRows' | 'moved'>

interface RestoreContext {
  readonly plan: Plan
  readonly run: Run
  readonly hooks: RestoreHooks
  readonly recordsCommits: boolean
  describe(sessions: Sessions, key: ForeignKey): Promise<Table>
}

interface Outcome {
  readonly members: readonly ChunkMember[]
  readonly left: ReadonlyMap<ChunkMember, Obstacle>
  readonly rows: readonly LiveRows[]
}

/** Runs a statement on every member in the archive, and fails if someone else has taken one. */
async function writeEach(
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

async function choose(sessions: Sessions, context: RestoreContext, roots: readonly Row[]): Promise<Outcome> {
  const chunkRows = await archivedWithDependents(sessions, context.plan, roots)
  const orphans = await orphansOf(sessions, chunkRows, (key) => context.describe(sessions, key), !context.run.dryRun)
  const stays = (member: ChunkMember) => orphans.has(member)
  const members = [
    ...reachable(
      chunkRows.roots.filter((root) => !stays(root)),
      (member) => member.dependents?.filter((d) => !stays(d)),
    ),
  ]
  // A row of another batch that cannot come is still with the parent that it was archived with.
  const leftOut = members.flatMap(
    (member) => member.dependents?.filter((d) => stays(d) && d.key.at(-1) === member.key.at(-1)) ?? [],
  )
  const left = new Map(
    [...chunkRows.roots.filter(stays), ...leftOut].map((member) => [member, orphans.get(member) as Obstacle]),
  )
  return { members, left, rows: [] }
}

/** A move in reverse: insert and read back, mark the copies as pending, commit the source, delete the copies. */
async function restoreChunk(databases: Databases, context: RestoreContext, roots: readonly Row[]): Promise<Outcome> {
  const { plan, run, hooks } = context
  let lastAttempt: { readonly pending?: PendingBatch; readonly outcome: Outcome } | undefined
  const tableOf = (name: string) => plan.tables.find(({ archive }) => archive.table.name === name) as PlanTable

  const attempt = async (sessions: Sessions): Promise<Outcome> => {
    const { source, target } = sessions
    let wanted = roots
    if (lastAttempt) {
      // The copies now carry the batch of the last attempt, unless it never reached the target or went through.
      const { pending, outcome } = lastAttempt
      const entry = pending?.entries[0]
      if (pending) await settlePending(sessions, plan.tables, run.warnings, pending.batch.id)
      const side = { ...plan.root.archive, columns: plan.root.archive.key }
      const marked =
        pending && entry
          ? await readWhere(target, side, spanConditions(sessions, plan.root, entry.span, pending.batch.id))
          : []
      const unmarked = await readWhere(target, side, memberConditions(sessions, plan.root, outcome.members.slice(0, 1)))
      if (marked.length + unmarked.length === 0) return outcome
      if (pending && marked.length > 0) {
        const batch = target.dialect.integerValue(pending.batch.id)
        wanted = [...roots, ...roots.map((key) => [...key.slice(0, -1), batch])]
      }
    }
    const outcome = await source.transaction(async () => {
      const chosen = await choose(sessions, context, wanted)
      if (chosen.members.length === 0) return chosen
      const done = {
        ...chosen,
        rows: await putBack(sessions, plan, chosen.members, (table) => hooks.wantsRows?.(table) ?? false),
      }
      if (sessions.sharedTransaction) {
        await removeAll(sessions, done.members)
        lastAttempt = { outcome: done }
        return done
      }
      const batch = await openBatch(sessions, plan.root.live.table.namespace, context.recordsCommits)
      const parts = [...groupBy(done.members, (member) => member.table)].map(([mapping, own]) => ({
        mapping,
        spans: spansOf(sessions, mapping, own.map(liveKeyOf)),
      }))
      await target.transaction(async () => {
        await writeEach(
          sessions,
          done.members,
          (table) => `UPDATE ${table} SET ${target.dialect.quote(BATCH)} = ${batch.id}`,
        )
        lastAttempt = { pending: await writeJournal(sessions, batch, 'restore', parts), outcome: done }
      })
      return done
    })
    const pending = lastAttempt?.outcome === outcome ? lastAttempt.pending : undefined
    if (pending) await target.transaction(() => discard(sessions, pending, (entry) => tableOf(entry.archive)))
    return outcome
  }
  return run.retrying(() =>
    databases.use('read', (sessions) => (run.dryRun ? choose(sessions, context, roots) : attempt(sessions))),
  )
}

export async function restore(
  databases: Databases,
  settings: Settings,
  request: RestoreRequest,
  hooks: RestoreHooks = {},
): Promise<RunResult> {
  const run = new Run(databases, request)
  const prepared = await run.retrying(() =>
    databases.use('read', async (sessions) => {
      const plan = await archivedPlan(sessions, settings, request.table)
      if (!plan) return undefined
      const scan = {
        plan,
        run,
        where: whereSql(sessions, plan.root, 'archive', request as RestoreOptions),
        newestOnly: true,
      }
      await hooks.planned?.(plan, sessions.source)
      if (run.dryRun) await setUpStatements(sessions, plan.tables)
      else {
        await prepareArchiveTables(sessions, plan.tables)
        await settlePending(sessions, plan.tables, run.warnings)
      }
      await countMatching(sessions, scan)
      return {
        scan,
        recordsCommits: !run.dryRun && (await prepareCommitRecords(sessions, plan.root.live.table.namespace)),
      }
    }),
  )
  if (!prepared) return run.result()

  const { scan, recordsCommits } = prepared
  const { plan } = scan
  const parents = new Map(plan.tables.map(({ described }) => [tableId(described), described]))
  const describe = async (sessions: Sessions, { parent }: ForeignKey) => {
    const table = parents.get(tableId(parent)) ?? (await findTable(sessions.source, settings, parent))
    parents.set(tableId(parent), table)
    return table
  }
  const counted = new Set<string>()
  await eachChunk(databases, scan, async (roots) => {
    const { members, left, rows } = await restoreChunk(databases, { plan, run, hooks, recordsCommits, describe }, roots)
    tally(run, plan, members, counted)
    for (const [member, obstacle] of left) run.skip(member.table, liveKeyOf(member), obstacle)
    if (members.length > 0 && !run.dryRun) await hooks.moved?.(rows)
  })
  if (!run.dryRun)
    await run.retrying(() => databases.use('read', (sessions) => finish(sessions, plan, run, recordsCommits)))
  return run.result()
}
