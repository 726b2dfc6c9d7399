// What a move does before its first chunk: plan, check, warn, and make the target ready.
import type { Sessions } from '../databases.ts'
import type { Column, TableName } from '../dialects/types.ts'
import { failedWith, unsupported } from '../errors.ts'
import type { MoveHooks } from '../hooks.ts'
import { prepareArchiveTables, setUpStatements } from '../plan/archive-tables.ts'
import { resolveNames } from '../plan/find-table.ts'
import { JOURNAL, ownTable } from '../plan/format.ts'
import { planMove } from '../plan/move-plan.ts'
import type { Plan } from '../plan/plan.ts'
import { rememberKeys } from '../plan/relation-log.ts'
import type { Settings } from '../plan/settings.ts'
import { prepareCommitRecords } from '../recovery/commit-record.ts'
import { settlePending } from '../recovery/settle-pending.ts'
import { insertTriggers } from '../restore/put-back.ts'
import type { Run } from '../run.ts'
import type { Session } from '../session.ts'
import type { MoveOptions } from '../types.ts'
import { type MoveContext, selecting } from './context.ts'
import { undecodedCopier } from './copy-undecoded.ts'
import { dueSql } from './due.ts'
import { hasRanges } from './key-range.ts'

export type MoveRequest = Omit<MoveOptions, 'table'> & { readonly table: string | TableName }

/** Finds a missing privilege before anything is copied. */
async function checkPrivileges(sessions: Sessions, plan: Plan): Promise<void> {
  const { source, target } = sessions
  if (source.dialect.supports.privileges) {
    for (const { live } of plan.tables.filter(({ link }) => !link))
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

function warnOfMissingIndexes({ tables }: Plan, run: Run): void {
  const slow = tables
    .flatMap(({ incoming }) => incoming)
    .filter(
      ({ child, columns }) => !child.described.indexes.some(([first]) => columns.some(({ name }) => name === first)),
    )
  if (slow.length === 0) return
  const names = [...new Set(slow.map(({ name }) => name))].join(', ')
  run.warn(`No index leads with ${names}. Each row that moves may cost a scan of such a table, so add one.`)
}

function shortcutFor({ source, sharedTransaction }: Sessions, key: readonly Column[]): MoveContext['shortcut'] {
  if (!sharedTransaction) return 'packed keys'
  return source.dialect.deleteJoined && !source.facts.deleteMustWait && hasRanges(key) ? 'range' : undefined
}

export async function prepare(
  sessions: Sessions,
  given: Settings,
  request: MoveRequest,
  run: Run,
  hooks: MoveHooks,
): Promise<MoveContext> {
  const { source, target } = sessions
  const settings = await resolveNames(source, given, run.warnings)
  const plan = await planMove(sessions, settings, request.table, request, run.cutoff)
  await hooks.planned?.(plan, source)
  const { live, marker } = plan.root
  const inOwnZone = hooks.inOwnZone === true && source.facts.ownZone !== undefined
  if (inOwnZone && live.key.some(({ type }) => type.startsWith('timestamp'))) {
    throw unsupported(
      `The key of ${plan.root.label} has a TIMESTAMP, which only UTC names exactly. Set the connection's time_zone to +00:00.`,
    )
  }
  const condition = dueSql(sessions, plan.root, marker, run.cutoff, request)
  const matching = `${source.dialect.table(live.table)} WHERE ${condition}`
  // Even without a count, this shows a mistake in the user's SQL before any table is made.
  const [[total] = []] = await selecting({ hooks }, source, () =>
    source.strings(`SELECT count(*) FROM ${matching}${run.wantsTotal ? '' : ' AND 1 = 0'}`),
  )
  run.total = Number(total)
  run.serverSide = sessions.sharedTransaction
  if (run.dryRun || hooks.script) {
    const statements = await setUpStatements(sessions, plan.tables, hooks.script !== undefined)
    await hooks.script?.setUp(source, target, statements)
  }
  if (!run.dryRun) {
    await prepareArchiveTables(sessions, plan.tables, run.warnings)
    await rememberKeys(sessions, plan)
    await checkPrivileges(sessions, plan)
    await settlePending(sessions, plan.tables, run.warnings)
  }
  if (!settings.schema && !(await seesEveryTable(source, live.table.namespace))) {
    run.warn(
      `The source user cannot see every table of ${live.table.namespace}. Rows of hidden tables that refer to moved rows ` +
        'stay, with no parent. Grant SELECT on the whole database, or give the Prisma schema.',
    )
  }
  warnOfMissingIndexes(plan, run)
  for (const table of plan.tables) if (table.marker?.warning) run.warn(table.marker.warning)
  const triggers = request.acceptTriggers ? [] : insertTriggers(plan)
  if (run.dryRun && triggers.length > 0) {
    run.warn(
      `A dry run cannot tell what these triggers do to a row that comes back: ${triggers.join(', ')}. A real one tries it.`,
    )
  }

  const recordsCommits = !run.dryRun && (await prepareCommitRecords(sessions, live.table.namespace))
  const pageBytes = Math.min(
    request.chunkBytes ?? 2 ** 22,
    source.facts.maxStatementBytes / 3,
    target.facts.maxStatementBytes / 3,
  )
  const copiesUndecoded = undecodedCopier(sessions, plan.root, hooks) !== undefined
  const rehearses = triggers.length > 0
  const locksFirst = plan.root.incoming.length > 0 || run.dryRun || rehearses || inOwnZone
  const isPlain = !locksFirst && !hooks.filterKeys && !hooks.copied
  return {
    plan,
    run,
    hooks,
    condition,
    rehearses,
    locksFirst,
    pageBytes,
    measured: !sessions.sharedTransaction || !copiesUndecoded,
    shortcut: copiesUndecoded && isPlain ? shortcutFor(sessions, live.key) : undefined,
    recordsCommits,
    taken: new Set(),
    heldBack: [],
  }
}
