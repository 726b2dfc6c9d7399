import type { Databases } from './databases.ts'
import { invalidOption } from './errors.ts'
import { reach } from './family.ts'
import { operandOf, whereSql } from './filter.ts'
import { cutoffOf } from './options.ts'
import { ARCHIVED_AT } from './plan/format.ts'
import { columnOf, holdsTime, olderSql } from './plan/marker.ts'
import type { Settings } from './plan/settings.ts'
import { settle } from './recovery/settle.ts'
import { archivedFamily, archivedPlan, countMatching, eachChunk, tally } from './restore/archived.ts'
import { removeAll } from './restore/restore.ts'
import { Run } from './run.ts'
import type { PurgeOptions, RunResult } from './types.ts'

/** Deletes archived rows for good, with what was archived because of them. */
export async function purge(databases: Databases, settings: Settings, options: PurgeOptions): Promise<RunResult> {
  const run = new Run(databases, options)
  const cutoff = cutoffOf(options.olderThan)
  const scan = await run.retrying(() =>
    databases.use('read', async (link) => {
      const { source, target } = link
      const plan = await archivedPlan(link, settings, options.table)
      if (!plan) return undefined
      const { root } = plan
      if (options.column !== undefined && !holdsTime(columnOf(root.described, options.column), source.dialect)) {
        throw invalidOption(`${root.label}.${options.column} holds no date, so it gives no age.`)
      }
      const age = operandOf(
        link,
        root,
        'archive',
        target.dialect.quote(root.live.table.name),
        options.column ?? ARCHIVED_AT,
      )
      const where = `${olderSql(target.dialect, age.stored, age.ref, cutoff)} AND ${whereSql(link, root, 'archive', options)}`
      if (!run.dryRun) await settle(link, plan.tables, run.warnings)
      const ready = { plan, run, where, newestOnly: false }
      await countMatching(link, ready)
      return ready
    }),
  )
  if (!scan) return run.result()

  const counted = new Set<string>()
  await eachChunk(databases, scan, async (roots) => {
    const members = await run.retrying(() =>
      databases.use('read', async (link) => {
        const family = await archivedFamily(link, scan.plan, roots)
        const all = [...reach(family.roots, (member) => member.dependents)]
        if (!run.dryRun) await link.target.transaction(() => removeAll(link, all))
        return all
      }),
    )
    tally(run, scan.plan, members, counted)
  })
  return run.result()
}
