import type { Databases, Link } from '../databases.ts'
import type { ForeignKey, Row, Table, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { type Member, reach } from '../family.ts'
import { whereSql } from '../filter.ts'
import type { LiveRows, MoveHooks } from '../move/job.ts'
import { finish } from '../move/move.ts'
import { BATCH } from '../plan/format.ts'
import { layoutStatements, prepareLayout } from '../plan/layout.ts'
import { findTable } from '../plan/pair.ts'
import type { Plan, PlanTable } from '../plan/plan.ts'
import { type Settings, tableId } from '../plan/settings.ts'
import { type Pending, spanConditions, spansOf, writeJournal } from '../recovery/journal.ts'
import { discard, settle } from '../recovery/settle.ts'
import { openBatch, prepareWitness } from '../recovery/witness.ts'
import { readWhere } from '../rows.ts'
import { type Obstacle, Run } from '../run.ts'
import type { RestoreOptions, RunResult } from '../types.ts'
import {
  archivedFamily,
  archivedPlan,
  countMatching,
  eachChunk,
  liveKeyOf,
  memberConditions,
  tally,
} from './archived.ts'
import { orphansOf } from './parents.ts'
import { putBack, takenMeanwhile } from './put-back.ts'

type RestoreRequest = Omit<RestoreOptions, 'table'> & { readonly table: string | TableName }
type RestoreHooks = Pick<MoveHooks, 'planned' | 'wantsRows' | 'moved'>

interface RestoreJob {
  readonly plan: Plan
  readonly run: Run
  readonly hooks: RestoreHooks
  readonly witnessed: boolean
  describe(link: Link, key: ForeignKey): Promise<Table>
}

interface Outcome {
  readonly members: readonly Member[]
  readonly left: ReadonlyMap<Member, Obstacle>
  readonly rows: readonly LiveRows[]
}

/** Runs a statement on every member in the archive, and fails if someone else has taken one. */
async function writeEach(link: Link, members: readonly Member[], statement: (table: string) => string): Promise<void> {
  let count = 0
  for (const [table, own] of groupBy(members, (member) => member.table)) {
    const lead = statement(link.target.dialect.table(table.archive.table))
    for (const keys of memberConditions(link, table, own)) count += await link.target.run(`${lead} WHERE ${keys}`)
  }
  if (count !== members.length) throw takenMeanwhile()
}

export function removeAll(link: Link, members: readonly Member[]): Promise<void> {
  return writeEach(link, members, (table) => `DELETE FROM ${table}`)
}

async function choose(link: Link, job: RestoreJob, roots: readonly Row[]): Promise<Outcome> {
  const family = await archivedFamily(link, job.plan, roots)
  const orphans = await orphansOf(link, family, (key) => job.describe(link, key), !job.run.dryRun)
  const stays = (member: Member) => orphans.has(member)
  const members = [
    ...reach(
      family.roots.filter((root) => !stays(root)),
      (member) => member.dependents?.filter((d) => !stays(d)),
    ),
  ]
  // A row of another batch that cannot come is still with the parent that it was archived with.
  const leftOut = members.flatMap(
    (member) => member.dependents?.filter((d) => stays(d) && d.key.at(-1) === member.key.at(-1)) ?? [],
  )
  const left = new Map(
    [...family.roots.filter(stays), ...leftOut].map((member) => [member, orphans.get(member) as Obstacle]),
  )
  return { members, left, rows: [] }
}

/** A move in reverse: insert and read back, mark the copies as pending, commit the source, delete the copies. */
async function restoreChunk(databases: Databases, job: RestoreJob, roots: readonly Row[]): Promise<Outcome> {
  const { plan, run, hooks } = job
  let trail: { readonly pending?: Pending; readonly outcome: Outcome } | undefined
  const tableOf = (name: string) => plan.tables.find(({ archive }) => archive.table.name === name) as PlanTable

  const attempt = async (link: Link): Promise<Outcome> => {
    const { source, target } = link
    let wanted = roots
    if (trail) {
      // The copies now carry the batch of the last attempt, unless it never reached the target or went through.
      const { pending, outcome } = trail
      const entry = pending?.entries[0]
      if (pending) await settle(link, plan.tables, run.warnings, pending.batch.id)
      const side = { ...plan.root.archive, columns: plan.root.archive.key }
      const marked =
        pending && entry
          ? await readWhere(target, side, spanConditions(link, plan.root, entry.span, pending.batch.id))
          : []
      const unmarked = await readWhere(target, side, memberConditions(link, plan.root, outcome.members.slice(0, 1)))
      if (marked.length + unmarked.length === 0) return outcome
      if (pending && marked.length > 0) {
        const batch = target.dialect.integerValue(pending.batch.id)
        wanted = [...roots, ...roots.map((key) => [...key.slice(0, -1), batch])]
      }
    }
    const outcome = await source.transaction(async () => {
      const chosen = await choose(link, job, wanted)
      if (chosen.members.length === 0) return chosen
      const done = {
        ...chosen,
        rows: await putBack(link, plan, chosen.members, (table) => hooks.wantsRows?.(table) ?? false),
      }
      if (link.local) {
        await removeAll(link, done.members)
        trail = { outcome: done }
        return done
      }
      const batch = await openBatch(link, plan.root.live.table.namespace, job.witnessed)
      const parts = [...groupBy(done.members, (member) => member.table)].map(([pair, own]) => ({
        pair,
        spans: spansOf(link, pair, own.map(liveKeyOf)),
      }))
      await target.transaction(async () => {
        await writeEach(
          link,
          done.members,
          (table) => `UPDATE ${table} SET ${target.dialect.quote(BATCH)} = ${batch.id}`,
        )
        trail = { pending: await writeJournal(link, batch, 'restore', parts), outcome: done }
      })
      return done
    })
    const pending = trail?.outcome === outcome ? trail.pending : undefined
    if (pending) await target.transaction(() => discard(link, pending, (entry) => tableOf(entry.archive)))
    return outcome
  }
  return run.retrying(() => databases.use('read', (link) => (run.dryRun ? choose(link, job, roots) : attempt(link))))
}

export async function restore(
  databases: Databases,
  settings: Settings,
  request: RestoreRequest,
  hooks: RestoreHooks = {},
): Promise<RunResult> {
  const run = new Run(databases, request)
  const prepared = await run.retrying(() =>
    databases.use('read', async (link) => {
      const plan = await archivedPlan(link, settings, request.table)
      if (!plan) return undefined
      const scan = {
        plan,
        run,
        where: whereSql(link, plan.root, 'archive', request as RestoreOptions),
        newestOnly: true,
      }
      await hooks.planned?.(plan, link.source)
      if (run.dryRun) await layoutStatements(link, plan.tables)
      else {
        await prepareLayout(link, plan.tables)
        await settle(link, plan.tables, run.warnings)
      }
      await countMatching(link, scan)
      return { scan, witnessed: !run.dryRun && (await prepareWitness(link, plan.root.live.table.namespace)) }
    }),
  )
  if (!prepared) return run.result()

  const { scan, witnessed } = prepared
  const { plan } = scan
  const parents = new Map(plan.tables.map(({ described }) => [tableId(described), described]))
  const describe = async (link: Link, { parent }: ForeignKey) => {
    const table = parents.get(tableId(parent)) ?? (await findTable(link.source, settings, parent))
    parents.set(tableId(parent), table)
    return table
  }
  const counted = new Set<string>()
  await eachChunk(databases, scan, async (roots) => {
    const { members, left, rows } = await restoreChunk(databases, { plan, run, hooks, witnessed, describe }, roots)
    tally(run, plan, members, counted)
    for (const [member, obstacle] of left) run.skip(member.table, liveKeyOf(member), obstacle)
    if (members.length > 0 && !run.dryRun) await hooks.moved?.(rows)
  })
  if (!run.dryRun) await run.retrying(() => databases.use('read', (link) => finish(link, plan, run, witnessed)))
  return run.result()
}
