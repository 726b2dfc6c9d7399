import { type ChunkMember, reachable, SplitChunk } from '../chunk-rows.ts'
import type { Databases, Sessions } from '../databases.ts'
import type { ForeignKey, Row, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { whereSql } from '../filter.ts'
import type { LiveRows, MoveHooks } from '../hooks.ts'
import { prepareArchiveTables, setUpStatements } from '../plan/archive-tables.ts'
import { archivedPlans } from '../plan/archived-plan.ts'
import { resolveNames } from '../plan/find-table.ts'
import { BATCH } from '../plan/format.ts'
import type { Plan, PlanTable } from '../plan/plan.ts'
import type { Settings } from '../plan/settings.ts'
import { openBatch, prepareCommitRecords } from '../recovery/commit-record.ts'
import { type PendingBatch, spanConditions, spansOf, writeJournal } from '../recovery/journal.ts'
import { discard, finish, settlePending } from '../recovery/settle-pending.ts'
import { readWhere } from '../row-sql.ts'
import { type Obstacle, Run } from '../run.ts'
import type { RestoreOptions, RunResult } from '../types.ts'
import {
  type ArchiveScan,
  archivedWithDependents,
  countMatching,
  eachChunk,
  idOf,
  liveKeyOf,
  memberConditions,
  removeAll,
  tally,
  writeEach,
} from './archived-rows.ts'
import { reportLeftBehind } from './left-behind.ts'
import { orphansOf, type Parent, parentFinder } from './missing-parents.ts'
import { describeDifference, insertTriggers, type PutBack, putBack } from './put-back.ts'

type RestoreRequest = Omit<RestoreOptions, 'table'> & { readonly table: string | TableName }
type RestoreHooks = Pick<MoveHooks, 'planned' | 'wantsRows' | 'moved'>

interface RestoreContext {
  readonly plan: Plan
  readonly run: Run
  readonly hooks: RestoreHooks
  readonly recordsCommits: boolean
  readonly acceptTriggers: boolean
  describe(sessions: Sessions, key: ForeignKey): Promise<Parent | undefined>
}

interface Outcome {
  readonly members: readonly ChunkMember[]
  readonly left: ReadonlyMap<ChunkMember, Obstacle>
  readonly rows: readonly LiveRows[]
  readonly superseded?: PutBack['superseded']
}

function checkDifferences({ plan, run, acceptTriggers }: RestoreContext, { differences }: PutBack): void {
  const triggers = insertTriggers(plan)
  const refused = differences.find(({ isMissing }) => isMissing || !acceptTriggers || triggers.length === 0)
  if (refused) {
    const hint =
      triggers.length === 0 || refused.isMissing
        ? ''
        : ' To take what the triggers make of it, set acceptTriggers (--accept-triggers).'
    throw new SplitChunk({ reason: 'unfit', message: `${describeDifference(refused)}.${hint}` })
  }
  for (const { table, places } of differences) {
    for (const place of places)
      run.warn(`Triggers changed ${table.label}.${table.live.columns[place]?.name} in rows that came back.`)
  }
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
      const written = await putBack(sessions, plan, chosen.members, hooks.wantsRows)
      checkDifferences(context, written)
      const done = { ...chosen, rows: written.rows, superseded: written.superseded }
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
    databases.use('refuse', (sessions) => (run.dryRun ? choose(sessions, context, roots) : attempt(sessions))),
  )
}

async function restoreAll(databases: Databases, context: RestoreContext, scan: ArchiveScan): Promise<void> {
  const { plan, run, hooks } = context
  const counted = new Set<string>()
  // A row may refer to one of its own table that comes later in the scan.
  for (let [before, waits] = [-1, true]; waits && run.count > before; ) {
    ;[before, waits] = [run.count, false]
    await eachChunk(databases, scan, async (roots) => {
      const { members, left, rows, superseded = [] } = await restoreChunk(databases, context, roots)
      const dropped = new Set(superseded)
      tally(
        run,
        plan,
        members.filter((member) => !dropped.has(member)),
        counted,
      )
      for (const { table } of superseded)
        run.warn(
          `Some links of ${table.label} were not put back: their rows are gone, or have had other parents since.`,
        )
      for (const [member, obstacle] of left) run.skip(member.table, liveKeyOf(member), obstacle, idOf(member))
      waits ||= plan.cyclic && !run.dryRun && [...left.keys()].some(({ isRoot }) => isRoot)
      if (members.length > 0 && !run.dryRun) await hooks.moved?.(rows)
    })
  }
  if (run.dryRun) return
  await run.retrying(() =>
    databases.use('refuse', async (sessions) => {
      await finish(sessions, plan, run.warnings, context.recordsCommits)
      if (!run.stopped && run.count < run.limit) await reportLeftBehind(sessions, scan)
    }),
  )
}

export async function restore(
  databases: Databases,
  given: Settings,
  request: RestoreRequest,
  hooks: RestoreHooks = {},
): Promise<RunResult> {
  const run = new Run(databases, request)
  const { scans, recordsCommits } = await run.retrying(() =>
    databases.use('refuse', async (sessions) => {
      const settings = await resolveNames(sessions.source, given)
      const all: ArchiveScan[] = []
      for (const plan of await archivedPlans(sessions, settings, request.table, 'restore', run.warnings)) {
        all.push({
          plan,
          run,
          where: whereSql(sessions, plan.root, 'archive', request as RestoreOptions),
          newestOnly: true,
        })
        await hooks.planned?.(plan, sessions.source)
        if (run.dryRun) await setUpStatements(sessions, plan.tables)
        else {
          await prepareArchiveTables(sessions, plan.tables, run.warnings)
          await settlePending(sessions, plan.tables, run.warnings)
        }
      }
      await countMatching(sessions, run, all)
      const namespace = run.dryRun ? undefined : all[0]?.plan.root.live.table.namespace
      return {
        scans: all,
        recordsCommits: namespace !== undefined && (await prepareCommitRecords(sessions, namespace)),
      }
    }),
  )

  const describe = parentFinder()
  const acceptTriggers = request.acceptTriggers === true
  for (const scan of scans)
    await restoreAll(databases, { plan: scan.plan, run, hooks, recordsCommits, acceptTriggers, describe }, scan)
  return run.result()
}
