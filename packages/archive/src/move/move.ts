import { TraitError } from '@prisma-traits/core'
import { inHalves } from '../chunk-rows.ts'
import type { Databases, Sessions } from '../databases.ts'
import type { Row, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { failedWith } from '../errors.ts'
import { whereSql } from '../filter.ts'
import { cutoffOf } from '../options.ts'
import { prepareArchiveTables, setUpStatements } from '../plan/archive-tables.ts'
import { JOURNAL, ownTable } from '../plan/format.ts'
import type { Marker } from '../plan/marker.ts'
import { makePlan, type Plan } from '../plan/plan.ts'
import type { Settings } from '../plan/settings.ts'
import type { TableMapping } from '../plan/table-mapping.ts'
import { prepareCommitRecords, sweepReceipts } from '../recovery/commit-record.ts'
import { settlePending } from '../recovery/settle-pending.ts'
import { Run } from '../run.ts'
import type { Session } from '../session.ts'
import type { MoveOptions, RunResult } from '../types.ts'
import { Chunk } from './chunk.ts'
import { ChunkScanner, type ScannedChunk } from './chunk-scanner.ts'
import type { Candidate, MoveContext, MoveHooks } from './context.ts'
import { undecodedCopier } from './copy-undecoded.ts'
import type { PackedKeys } from './packed-keys.ts'

type MoveRequest = Omit<MoveOptions, 'table'> & { readonly table: string | TableName }

/** The waits before the further passes that take rows which others had locked. */
const REVISITS_MS = [50, 400]

/** SQL for the rows that a move selects. The user's condition only ever narrows the test for deleted rows. */
export function dueSql(
  sessions: Sessions,
  mapping: TableMapping,
  marker: Marker | undefined,
  cutoff: Date | undefined,
  request: Partial<MoveRequest>,
): string {
  if (!marker) {
    throw new TraitError(
      'ARCHIVE_NO_MARKER',
      `${mapping.label} has no column such as deleted_at. Name its marker with the option column.`,
    )
  }
  if (cutoff && !marker.olderThan) {
    const message = `${mapping.label}.${marker.column.name} is a flag and gives no age. Name a date column with ageColumn, or leave out olderThan.`
    throw new TraitError('INVALID_OPTION', message, { field: marker.column.name })
  }
  const alias = sessions.source.dialect.quote(mapping.live.table.name)
  const age = cutoff && marker.olderThan?.(alias, cutoff)
  const where =
    request.where === undefined && !request.params
      ? undefined
      : whereSql(sessions, mapping, 'live', request as MoveOptions)
  return [marker.deleted(alias), age, where].filter(Boolean).join(' AND ')
}

/** Finds a missing privilege before anything is copied. */
async function checkPrivileges(sessions: Sessions, plan: Plan): Promise<void> {
  const { source, target } = sessions
  if (source.dialect.supports.privileges) {
    for (const { live } of plan.tables)
      await source.query(`EXPLAIN DELETE FROM ${source.dialect.table(live.table)} WHERE 1 = 0`)
  }
  if (!sessions.sharedTransaction && target.dialect.supports.privileges)
    await target.query(`EXPLAIN DELETE FROM ${ownTable(sessions, JOURNAL)} WHERE 1 = 0`)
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
  sessions: Sessions,
  settings: Settings,
  request: MoveRequest,
  run: Run,
  hooks: MoveHooks,
  cutoff?: Date,
): Promise<MoveContext> {
  const { source, target } = sessions
  const plan = await makePlan(sessions, settings, request.table, request)
  await hooks.planned?.(plan, source)
  const { live, marker } = plan.root
  const condition = dueSql(sessions, plan.root, marker, cutoff, request)
  const matching = `${source.dialect.table(live.table)} WHERE ${condition}`
  // Even without a count, this shows a mistake in the user's SQL before any table is made.
  const [[total] = []] = await source.strings(`SELECT count(*) FROM ${matching}${run.wantsTotal ? '' : ' AND 1 = 0'}`)
  run.total = Number(total)
  run.serverSide = sessions.sharedTransaction
  if (run.dryRun || hooks.script) {
    const statements = await setUpStatements(sessions, plan.tables, hooks.script !== undefined)
    await hooks.script?.setUp(source, target, statements)
  }
  if (!run.dryRun) {
    await prepareArchiveTables(sessions, plan.tables)
    await checkPrivileges(sessions, plan)
    await settlePending(sessions, plan.tables, run.warnings)
  }
  if (!settings.schema && !(await seesEveryTable(source, live.table.namespace))) {
    run.warnings.push(
      `The source user cannot see every table of ${live.table.namespace}. Rows of hidden tables that refer to moved rows ` +
        'stay, with no parent. Grant SELECT on the whole database, or give the Prisma schema.',
    )
  }
  const recordsCommits = !run.dryRun && (await prepareCommitRecords(sessions, live.table.namespace))
  const pageBytes = Math.min(
    request.chunkBytes ?? 2 ** 22,
    source.facts.maxStatementBytes / 3,
    target.facts.maxStatementBytes / 3,
  )
  const copiesUndecoded = undecodedCopier(sessions, plan.root, hooks) !== undefined
  const measured = !sessions.sharedTransaction || !copiesUndecoded
  const isPlain = plan.root.incoming.length === 0 && !run.dryRun && !hooks.filterKeys && !hooks.copied
  const takesPackedKeys = copiesUndecoded && isPlain && !(sessions.sharedTransaction && source.facts.deleteMustWait)
  return { plan, run, hooks, condition, cutoff, pageBytes, measured, takesPackedKeys, recordsCommits, taken: new Set() }
}

/** Moves a scanned chunk, and gives the candidates that it could not lock. */
async function moveScanned(databases: Databases, context: MoveContext, { rows }: ScannedChunk): Promise<Candidate[]> {
  const { run, plan, hooks } = context
  const missed: Candidate[] = []
  const moveSome = async (some: PackedKeys | Candidate[]) => {
    const outcome = await new Chunk(context, some).move(databases)
    const add = (table: TableMapping, keys: readonly Row[], count = keys.length) => {
      run.add(table, keys, count)
      if (table === plan.root) run.count += count
    }
    if (outcome.packed) add(plan.root, [], outcome.packed.count)
    for (const [table, members] of groupBy(outcome.members, (member) => member.table)) {
      add(
        table,
        members.map((member) => member.key),
      )
    }
    for (const [{ key }, obstacle] of outcome.skipped) run.skip(plan.root, key, obstacle)
    for (const candidate of outcome.missed) missed.push(candidate)
    if (outcome.script) await hooks.script?.chunk(outcome.script)
    if ((outcome.packed || outcome.members.length > 0) && !run.dryRun) await hooks.moved?.(outcome.rows)
  }
  if (!Array.isArray(rows)) await moveSome(rows)
  else if (rows.length > 0) await inHalves(rows, moveSome, ({ key }, obstacle) => run.skip(plan.root, key, obstacle))
  return run.dryRun ? [] : missed
}

/** Goes through the table once, and gives the first chunk in which rows were missed. */
async function pass(
  databases: Databases,
  context: MoveContext,
  after: Row | undefined,
  concurrency: number,
  last: boolean,
): Promise<ScannedChunk | undefined> {
  const { run, plan } = context
  const scanner = new ChunkScanner(databases, context, after)
  const failures: unknown[] = []
  let firstMiss: ScannedChunk | undefined
  const moveChunks = async () => {
    for (let worked = false; !scanner.ended && run.count < run.limit; ) {
      if (!(await run.mayGoOn(worked)) || failures.length > 0) return
      const scanned = await scanner.next()
      if (!scanned) return
      const missed = await moveScanned(databases, context, scanned)
      scanner.done(scanned)
      if (missed.length > 0 && scanned.place < (firstMiss?.place ?? Infinity)) firstMiss = scanned
      if (last)
        for (const { key } of missed)
          run.skip(plan.root, key, { reason: 'locked', message: 'Another transaction holds it.' })
      worked = scanned.count > 0
      if (worked) await run.report()
    }
  }
  // A loop that fails lets the others finish their chunks.
  await Promise.all(
    Array.from({ length: concurrency }, () => moveChunks().catch((error: unknown) => failures.push(error))),
  )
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
  const context = await run.retrying(() =>
    databases.use(access, (sessions) => prepare(sessions, settings, request, run, hooks, cutoff)),
  )
  const concurrency = databases.canOverlap && !run.dryRun ? (request.concurrency ?? (run.isPaced ? 1 : 2)) : 1

  let miss = await pass(databases, context, undefined, concurrency, false)
  for (const [i, wait] of REVISITS_MS.entries()) {
    if (!miss || run.stopped) break
    await run.wait(wait)
    // Rows that were skipped for good must be told apart now, which takes their keys.
    miss = await pass(databases, { ...context, takesPackedKeys: false }, miss.after, 1, i === REVISITS_MS.length - 1)
  }
  if (!run.dryRun)
    await run.retrying(() =>
      databases.use('write', (sessions) => finish(sessions, context.plan, run, context.recordsCommits)),
    )
  return run.result()
}

/** Settles what another worker, or a commit that outlived its connection, has left since the run began. */
export async function finish(sessions: Sessions, plan: Plan, run: Run, recordsCommits: boolean): Promise<void> {
  await settlePending(sessions, plan.tables, run.warnings)
  if (recordsCommits) await sweepReceipts(sessions, plan.root.live.table.namespace)
}
