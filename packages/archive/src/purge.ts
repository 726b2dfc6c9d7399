import { reachable } from './chunk-rows.ts'
import type { Databases } from './databases.ts'
import { invalidOption } from './errors.ts'
import { operandOf, whereSql } from './filter.ts'
import { cutoffOf } from './options.ts'
import { ARCHIVED_AT } from './plan/format.ts'
import { columnOf, holdsTime, olderSql } from './plan/marker.ts'
import type { Settings } from './plan/settings.ts'
import { settlePending } from './recovery/settle-pending.ts'
import { archivedPlan, archivedWithDependents, countMatching, eachChunk, tally } from './restore/archived-rows.ts'
import { removeAll } from './restore/restore.ts'
import { Run } from './run.ts'
import type { PurgeOptions, RunResult } from './types.ts'

/** Deletes archived rows for good, with what was archived because of them. */
export async function purge(databases: Databases, settings: Settings, options: PurgeOptions): Promise<RunResult> {
  const run = new Run(databases, options)
  const cutoff = cutoffOf(options.olderThan)
  const scan = await run.retrying(() =>
    databases.use('read', async (sessions) => {
      const { source, target } = sessions
      const plan = await archivedPlan(sessions, settings, options.table)
      if (!plan) return undefined
      const { root } = plan
      if (options.column !== undefined && !holdsTime(columnOf(root.described, options.column), source.dialect)) {
        throw invalidOption(`${root.label}.${options.column} holds no date, so it gives no age.`)
      }
      const age = operandOf(
        sessions,
        root,
        'archive',
        target.dialect.quote(root.live.table.name),
        options.column ?? ARCHIVED_AT,
      )
      const where = `${olderSql(target.dialect, age.stored, age.ref, cutoff)} AND ${whereSql(sessions, root, 'archive', options)}`
      if (!run.dryRun) await settlePending(sessions, plan.tables, run.warnings)
      const ready = { plan, run, where, newestOnly: false }
      await countMatching(sessions, ready)
      return ready
    }),
  )
  if (!scan) return run.result()

  const counted = new Set<string>()
  await eachChunk(databases, scan, async (roots) => {
    const members = await run.retrying(() =>
      databases.use('read', async (sessions) => {
        const chunkRows = await archivedWithDependents(sessions, scan.plan, roots)
        const all = [...reachable(chunkRows.roots, (member) => member.dependents)]
        if (!run.dryRun) await sessions.target.transaction(() => removeAll(sessions, all))
        return all
      }),
    )
    tally(run, scan.plan, members, counted)
  })
  return run.result()
}
