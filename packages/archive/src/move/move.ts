import { inHalves } from '../chunk-rows.ts'
import type { Databases } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import type { MoveHooks } from '../hooks.ts'
import { cutoffOf } from '../options.ts'
import type { PlanTable } from '../plan/plan.ts'
import type { Settings } from '../plan/settings.ts'
import { finish } from '../recovery/settle-pending.ts'
import { Run } from '../run.ts'
import type { RunResult } from '../types.ts'
import { findBlockers } from './blockers.ts'
import { Chunk } from './chunk.ts'
import { type ChunkKeys, ChunkScanner, type ScannedChunk } from './chunk-scanner.ts'
import type { Candidate, MoveContext } from './context.ts'
import { type MoveRequest, prepare } from './prepare.ts'

/** The waits before the further passes that take rows which others had locked. */
const REVISITS_MS = [50, 400]

/** Moves a scanned chunk, and gives the candidates that it could not lock. */
async function moveScanned(databases: Databases, context: MoveContext, { rows }: ScannedChunk): Promise<Candidate[]> {
  const { run, plan, hooks } = context
  const missed: Candidate[] = []
  const moveSome = async (some: ChunkKeys) => {
    const outcome = await new Chunk(context, some).move(databases)
    const add = (table: PlanTable, keys: readonly Row[], count = keys.length) => {
      run.add(table, keys, count)
      if (table === plan.root) run.count += count
    }
    if (outcome.unlisted) add(plan.root, [], outcome.unlisted.count)
    for (const [table, members] of groupBy(outcome.members, (member) => member.table)) {
      add(
        table,
        members.map((member) => member.key),
      )
    }
    for (const [{ key }, obstacle] of outcome.skipped) {
      run.skip(plan.root, key, obstacle)
      if (run.dryRun) context.heldBack.push(key)
    }
    for (const candidate of outcome.missed) missed.push(candidate)
    if (outcome.script) await hooks.script?.chunk(outcome.script)
    if ((outcome.unlisted || outcome.members.length > 0) && !run.dryRun) await hooks.moved?.(outcome.rows)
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
      const started = performance.now()
      const missed = await moveScanned(databases, context, scanned)
      scanner.done(scanned, performance.now() - started)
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
  run.cutoff = request.olderThan === undefined ? undefined : cutoffOf(request.olderThan)
  const context = await run.retrying(() =>
    databases.use(run.dryRun ? 'empty' : 'create', (sessions) => prepare(sessions, settings, request, run, hooks)),
  )
  const concurrency = databases.canOverlap && !run.dryRun ? (request.concurrency ?? (run.isPaced ? 1 : 2)) : 1

  let miss = await pass(databases, context, undefined, concurrency, false)
  for (const [i, wait] of REVISITS_MS.entries()) {
    if (!miss || run.stopped) break
    await run.wait(wait)
    // Rows that were skipped for good must be told apart now, which takes their keys.
    miss = await pass(databases, { ...context, shortcut: undefined }, miss.after, 1, i === REVISITS_MS.length - 1)
  }
  await run.retrying(() =>
    databases.use('empty', async (sessions) => {
      if (run.dryRun) run.blockers = await findBlockers(sessions, settings, request, context)
      else await finish(sessions, context.plan, run.warnings, context.recordsCommits)
    }),
  )
  return run.result()
}
