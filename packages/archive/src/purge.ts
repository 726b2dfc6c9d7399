import { reachable } from './chunk-rows.ts'
import type { Databases, Sessions } from './databases.ts'
import type { TableName } from './dialects/types.ts'
import { invalidOption } from './errors.ts'
import { operandOf, whereSql } from './filter.ts'
import { cutoffOf } from './options.ts'
import { archivedPlans } from './plan/archived-plan.ts'
import { columnOf } from './plan/columns.ts'
import { resolveNames } from './plan/find-table.ts'
import { ARCHIVED_AT } from './plan/format.ts'
import { olderSql } from './plan/marker.ts'
import { holdsTime } from './plan/marker-readings.ts'
import type { Plan, PlanTable } from './plan/plan.ts'
import type { Settings } from './plan/settings.ts'
import { settlePending } from './recovery/settle-pending.ts'
import {
  type ArchiveScan,
  archivedWithDependents,
  countMatching,
  eachChunk,
  removeAll,
  tally,
} from './restore/archived-rows.ts'
import { Run } from './run.ts'
import type { Session } from './session.ts'
import type { PurgeOptions, RunResult } from './types.ts'

type PurgeRequest = Omit<PurgeOptions, 'table'> & { readonly table: string | TableName }

async function scanOf(
  sessions: Sessions,
  plan: Plan,
  run: Run,
  options: Omit<PurgeOptions, 'table'>,
  cutoff: Date,
): Promise<ArchiveScan> {
  const { source, target } = sessions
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
  return { plan, run, where, newestOnly: false }
}

/** Deletes archived rows for good, with what was archived because of them in the tables that it `follows`. */
export async function purge(
  databases: Databases,
  given: Settings,
  options: PurgeRequest,
  follows: (table: PlanTable, source: Session) => boolean = () => true,
): Promise<RunResult> {
  const run = new Run(databases, options)
  const cutoff = cutoffOf(options.olderThan)
  run.cutoff = cutoff
  const scans = await run.retrying(() =>
    databases.use('refuse', async (sessions) => {
      const settings = await resolveNames(sessions.source, given)
      const all: ArchiveScan[] = []
      for (const plan of await archivedPlans(sessions, settings, options.table, 'purge', run.warnings))
        all.push(await scanOf(sessions, plan, run, options, cutoff))
      await countMatching(sessions, run, all)
      return all
    }),
  )

  const counted = new Set<string>()
  for (const scan of scans) {
    await eachChunk(databases, scan, async (roots) => {
      const members = await run.retrying(() =>
        databases.use('refuse', async (sessions) => {
          const chunkRows = await archivedWithDependents(sessions, scan.plan, roots)
          const all = [
            ...reachable(chunkRows.roots, ({ dependents }) =>
              dependents?.filter(({ table }) => follows(table, sessions.source)),
            ),
          ]
          if (!run.dryRun) await sessions.target.transaction(() => removeAll(sessions, all))
          return all
        }),
      )
      tally(run, scan.plan, members, counted)
    })
  }
  return run.result()
}
