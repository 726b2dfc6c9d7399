import { TraitError } from '@prisma-traits/core'
import type { Databases, Link } from '../databases.ts'
import type { Row, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { failedWith } from '../errors.ts'
import { inHalves } from '../family.ts'
import { whereSql } from '../filter.ts'
import { cutoffOf } from '../options.ts'
import { JOURNAL, ownTable } from '../plan/format.ts'
import { layoutStatements, prepareLayout } from '../plan/layout.ts'
import type { Marker } from '../plan/marker.ts'
import type { Pair } from '../plan/pair.ts'
import { makePlan, type Plan } from '../plan/plan.ts'
import type { Settings } from '../plan/settings.ts'
import { settle } from '../recovery/settle.ts'
import { prepareWitness, sweepReceipts } from '../recovery/witness.ts'
import { Run } from '../run.ts'
import type { Session } from '../session.ts'
import type { MoveOptions, RunResult } from '../types.ts'
import type { Block } from './block.ts'
import { Chunk } from './chunk.ts'
import { wholeCopier } from './copy-whole.ts'
import { Feed, type Portion } from './feed.ts'
import type { Candidate, MoveHooks, MoveJob } from './job.ts'

type MoveRequest = Omit<MoveOptions, 'table'> & { readonly table: string | TableName }

/** The waits before the further passes that take rows which others had locked. */
const REVISITS_MS = [50, 400]

/** SQL for the rows that a move selects. The user's condition only ever narrows the test for deleted rows. */
export function dueSql(
  link: Link,
  pair: Pair,
  marker: Marker | undefined,
  cutoff: Date | undefined,
  request: Partial<MoveRequest>,
): string {
  if (!marker) {
    throw new TraitError(
      'ARCHIVE_NO_MARKER',
      `${pair.label} has no column such as deleted_at. Name its marker with the option column.`,
    )
  }
  if (cutoff && !marker.olderThan) {
    const message = `${pair.label}.${marker.column.name} is a flag and gives no age. Name a date column with ageColumn, or leave out olderThan.`
    throw new TraitError('INVALID_OPTION', message, { field: marker.column.name })
  }
  const alias = link.source.dialect.quote(pair.live.table.name)
  const age = cutoff && marker.olderThan?.(alias, cutoff)
  const where =
    request.where === undefined && !request.params ? undefined : whereSql(link, pair, 'live', request as MoveOptions)
  return [marker.deleted(alias), age, where].filter(Boolean).join(' AND ')
}

/** Finds a missing privilege before anything is copied. */
async function checkPrivileges(link: Link, plan: Plan): Promise<void> {
  const { source, target } = link
  if (source.dialect.supports.privileges) {
    for (const { live } of plan.tables)
      await source.query(`EXPLAIN DELETE FROM ${source.dialect.table(live.table)} WHERE 1 = 0`)
  }
  if (!link.local && target.dialect.supports.privileges)
    await target.query(`EXPLAIN DELETE FROM ${ownTable(link, JOURNAL)} WHERE 1 = 0`)
}

/** MySQL hides the foreign keys of tables that the user has no privilege on. It refuses an unknown name likewise. */
async function seesEveryTable(source: Session, namespace: string): Promise<boolean> {
  if (source.dialect.supports.completeCatalog) return true
  try {
    await source.dialect.describe(source, { namespace, name: '_prisma_archive_no_such_table' })
    return true
  } catch (error) {
    if (failedWith(error, 'privilege')) return false
    throw error
  }
}

async function prepare(
  link: Link,
  settings: Settings,
  request: MoveRequest,
  run: Run,
  hooks: MoveHooks,
  cutoff?: Date,
): Promise<MoveJob> {
  const { source, target } = link
  const plan = await makePlan(link, settings, request.table, request)
  await hooks.planned?.(plan, source)
  const { live, marker } = plan.root
  const condition = dueSql(link, plan.root, marker, cutoff, request)
  const matching = `${source.dialect.table(live.table)} WHERE ${condition}`
  // Even without a count, this shows a mistake in the user's SQL before any table is made.
  const [[total] = []] = await source.strings(`SELECT count(*) FROM ${matching}${run.wantsTotal ? '' : ' AND 1 = 0'}`)
  run.total = Number(total)
  run.serverSide = link.local
  if (run.dryRun || hooks.script) {
    const statements = await layoutStatements(link, plan.tables, hooks.script !== undefined)
    await hooks.script?.layout(source, target, statements)
  }
  if (!run.dryRun) {
    await prepareLayout(link, plan.tables)
    await checkPrivileges(link, plan)
    await settle(link, plan.tables, run.warnings)
  }
  if (!settings.schema && !(await seesEveryTable(source, live.table.namespace))) {
    run.warnings.push(
      `The source user cannot see every table of ${live.table.namespace}. Rows of hidden tables that refer to moved rows ` +
        'stay, with no parent. Grant SELECT on the whole database, or give the Prisma schema.',
    )
  }
  const witnessed = !run.dryRun && (await prepareWitness(link, live.table.namespace))
  const pageBytes = Math.min(
    request.chunkBytes ?? 2 ** 22,
    source.facts.maxStatementBytes / 3,
    target.facts.maxStatementBytes / 3,
  )
  const copiesWhole = wholeCopier(link, plan.root, hooks) !== undefined
  const measured = !link.local || !copiesWhole
  const isPlain = plan.root.incoming.length === 0 && !run.dryRun && !hooks.screen && !hooks.copied
  const takesBlocks = copiesWhole && isPlain && !(link.local && source.facts.mustWait)
  return { plan, run, hooks, condition, cutoff, pageBytes, measured, takesBlocks, witnessed, taken: new Set() }
}

/** Moves a portion, and gives the candidates that it could not lock. */
async function movePortion(databases: Databases, job: MoveJob, { rows }: Portion): Promise<Candidate[]> {
  const { run, plan, hooks } = job
  const missed: Candidate[] = []
  const moveSome = async (some: Block | Candidate[]) => {
    const outcome = await new Chunk(job, some).move(databases)
    const add = (table: Pair, keys: readonly Row[], count = keys.length) => {
      run.add(table, keys, count)
      if (table === plan.root) run.count += count
    }
    if (outcome.block) add(plan.root, [], outcome.block.count)
    for (const [table, members] of groupBy(outcome.members, (member) => member.table)) {
      add(
        table,
        members.map((member) => member.key),
      )
    }
    for (const [{ key }, obstacle] of outcome.skipped) run.skip(plan.root, key, obstacle)
    for (const candidate of outcome.missed) missed.push(candidate)
    if (outcome.script) await hooks.script?.chunk(outcome.script)
    if ((outcome.block || outcome.members.length > 0) && !run.dryRun) await hooks.moved?.(outcome.rows)
  }
  if (!Array.isArray(rows)) await moveSome(rows)
  else if (rows.length > 0) await inHalves(rows, moveSome, ({ key }, obstacle) => run.skip(plan.root, key, obstacle))
  return run.dryRun ? [] : missed
}

/** Goes through the table once, and gives the first portion in which rows were missed. */
async function pass(
  databases: Databases,
  job: MoveJob,
  after: Row | undefined,
  lanes: number,
  last: boolean,
): Promise<Portion | undefined> {
  const { run, plan } = job
  const feed = new Feed(databases, job, after)
  const failures: unknown[] = []
  let firstMiss: Portion | undefined
  const lane = async () => {
    for (let worked = false; !feed.ended && run.count < run.limit; ) {
      if (!(await run.mayGoOn(worked)) || failures.length > 0) return
      const portion = await feed.next()
      if (!portion) return
      const missed = await movePortion(databases, job, portion)
      feed.done(portion)
      if (missed.length > 0 && portion.place < (firstMiss?.place ?? Infinity)) firstMiss = portion
      if (last)
        for (const { key } of missed)
          run.skip(plan.root, key, { reason: 'locked', message: 'Another transaction holds it.' })
      worked = portion.count > 0
      if (worked) await run.report()
    }
  }
  // A lane that fails lets the others finish their chunks.
  await Promise.all(Array.from({ length: lanes }, () => lane().catch((error: unknown) => failures.push(error))))
  if (failures.length > 0) throw failures[0]
  return firstMiss
}

export async function move(
  databases: Databases,
  settings: Settings,
  request: MoveRequest,
  hooks: MoveHooks = {},
): Promise<RunResult> {
  const run = new Run(databases, request)
  const cutoff = request.olderThan === undefined ? undefined : cutoffOf(request.olderThan)
  const access = run.dryRun ? 'read' : 'write'
  const job = await run.retrying(() =>
    databases.use(access, (link) => prepare(link, settings, request, run, hooks, cutoff)),
  )
  const lanes = databases.canOverlap && !run.dryRun ? (request.concurrency ?? (run.isPaced ? 1 : 2)) : 1

  let miss = await pass(databases, job, undefined, lanes, false)
  for (const [i, wait] of REVISITS_MS.entries()) {
    if (!miss || run.stopped) break
    await run.wait(wait)
    // Rows that were skipped for good must be told apart now, which takes their keys.
    miss = await pass(databases, { ...job, takesBlocks: false }, miss.after, 1, i === REVISITS_MS.length - 1)
  }
  if (!run.dryRun)
    await run.retrying(() => databases.use('write', (link) => finish(link, job.plan, run, job.witnessed)))
  return run.result()
}

/** Settles what another worker, or a commit that outlived its connection, has left since the run began. */
export async function finish(link: Link, plan: Plan, run: Run, witnessed: boolean): Promise<void> {
  await settle(link, plan.tables, run.warnings)
  if (witnessed) await sweepReceipts(link, plan.root.live.table.namespace)
}
