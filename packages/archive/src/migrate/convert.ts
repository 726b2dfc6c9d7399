// Turns soft-delete-migrator's table into an archive table of the same name. The old one is kept, under another name.
import { readSchema, TraitError } from '@prisma-traits/core'
import { Databases, type Sessions } from '../databases.ts'
import { type Row, type Table, UNFIT } from '../dialects/types.ts'
import { dateTimeText, groupBy } from '../dialects/values.ts'
import { failedWith } from '../errors.ts'
import { prepareArchiveTables } from '../plan/archive-tables.ts'
import { fromJs, toJs } from '../plan/codec.ts'
import { findTable, resolveNames } from '../plan/find-table.ts'
import { ForeignKeys } from '../plan/foreign-keys.ts'
import { BATCH, ownColumns, registrations } from '../plan/format.ts'
import { checkRoot, type PlanTable, planTable } from '../plan/plan.ts'
import { isLegacy } from '../plan/schema-drift.ts'
import { optionsFor } from '../plan/settings.ts'
import { loadRow, mappingOf, pick, storeKey } from '../plan/table-mapping.ts'
import { insertStatements, keyConditions, readWhere, refsOf, rowId } from '../row-sql.ts'
import { Run } from '../run.ts'
import { scanKeys } from '../scan-keys.ts'
import type { ArchiverOptions, RunOptions, RunResult } from '../types.ts'
import { liveRowOf } from './packed-rows.ts'

const PAGE_KEYS = 1000
const [KEPT, UNDER_WAY] = ['_legacy', '_converting']

/**
 * Writes one row, and says why not if the archive does not hold it as it is. Its batch is below that of any move, so that
 * it counts as the older row, and a second try finds it.
 */
async function write(sessions: Sessions, table: PlanTable, row: Row, place: number): Promise<string | undefined> {
  const { target } = sessions
  const { dialect } = target
  const stored = table.codecs.map((codec, i) => codec.store(row[i] ?? null))
  if (stored.includes(UNFIT)) return `The archive cannot hold its ${table.live.columns[stored.indexOf(UNFIT)]?.name}.`
  const batch = String(place + 1)
  const values = dialect.tables.literals(dateTimeText(new Date()), batch, false)
  const constants = Object.fromEntries(ownColumns(dialect).map(({ name }, i) => [name, values[i] as string]))
  const [named] = keyConditions(target, table.archive.key, [storeKey(table, pick(row, table.keyAt))])
  const own = `${named} AND ${dialect.quote(BATCH)} = ${batch}`
  const remove = () => target.run(`DELETE FROM ${dialect.table(table.archive.table)} WHERE ${own}`)
  try {
    await remove()
    for (const sql of insertStatements(target, table.archive, [stored], constants)) await target.run(sql)
  } catch (error) {
    if (!failedWith(error, 'value')) throw error
    return error.message.slice(0, 300)
  }
  const [copy] = await readWhere(target, table.archive, [own])
  if (copy && loadRow(table, copy).every((value, i) => value === row[i])) return undefined
  await remove()
  return 'The archive does not hold its values as they are.'
}

async function copyAll(sessions: Sessions, table: PlanTable, old: Table, run: Run): Promise<void> {
  const { target } = sessions
  const { dialect } = target
  const key = old.columns.slice(0, -2)
  const scan = { from: `${dialect.table(old)} t`, alias: 't', key, where: '1 = 1', grouped: true }
  const side = { table: old, columns: old.columns, key }
  const order = `ORDER BY ${refsOf(dialect, old.columns)}`
  for (let keys = await scanKeys(target, scan, undefined, PAGE_KEYS); keys.length > 0; ) {
    const rows = await readWhere(target, side, keyConditions(target, key, keys), order)
    const work = async () => {
      // One key may be there twice. Its later row gets the higher batch.
      for (const alike of groupBy(rows, (row) => rowId(row.slice(0, key.length))).values()) {
        for (const [i, packed] of alike.entries()) {
          const values = Object.fromEntries(
            old.columns.map((column, j) => [column.name, toJs(column, dialect.engine, packed[j] ?? null)]),
          )
          const row = liveRowOf(table, values)
          const message = typeof row === 'string' ? row : run.dryRun ? undefined : await write(sessions, table, row, i)
          const liveKey = table.live.key.map((column) => fromJs(column, table.engine, values[column.name]))
          if (message === undefined) run.count++
          else
            run.skip(
              table,
              liveKey.map((value) => (value === UNFIT ? null : value)),
              { reason: 'unfit', message },
              [...liveKey, String(i)],
            )
        }
      }
    }
    await (run.dryRun ? work() : target.transaction(work))
    keys = await scanKeys(target, scan, keys.at(-1), PAGE_KEYS)
  }
  run.add(table, [], run.count)
}

async function convertIn(sessions: Sessions, options: ArchiverOptions, name: string, run: Run): Promise<void> {
  const { source, target, targetNamespace: namespace } = sessions
  const { dialect } = target
  const schema = options.schema === undefined ? undefined : readSchema(options.schema)
  const settings = await resolveNames(source, { schema, tables: options.tables ?? {} })
  const live = await findTable(source, settings, name)
  const archive = optionsFor(source, settings, live).archiveTable ?? `_${live.name}`
  const mapping = mappingOf(sessions, live, archive, await registrations(sessions))
  checkRoot(mapping)
  const table = planTable(mapping, (await ForeignKeys.read(source, settings, live.namespace)).outOf(live))
  const describe = (suffix: string) => dialect.describe(target, { namespace, name: archive + suffix })
  const rename = async (old: Table, suffix: string): Promise<Table> => {
    const renamed = { ...old, name: archive + suffix }
    await target.run(`ALTER TABLE ${dialect.table(old)} RENAME TO ${dialect.table(renamed)}`)
    return renamed
  }

  const present = await describe('')
  let old = present && isLegacy(mapping, present) ? present : await describe(UNDER_WAY)
  if (!old || (await describe(KEPT))) {
    const why = old
      ? `${archive}${KEPT} is in the way.`
      : (await describe(KEPT))
        ? 'It has been converted.'
        : 'Name it with --target-table.'
    throw new TraitError(
      'ARCHIVE_NO_TABLE',
      `There is no table ${archive} of soft-delete-migrator's to convert. ${why}`,
    )
  }
  if (run.dryRun) return copyAll(sessions, table, old, run)
  if (old === present) old = await rename(old, UNDER_WAY)
  await prepareArchiveTables(sessions, [table], run.warnings)
  // It has no index, so each page would scan it.
  if (old.indexes.length === 0) {
    const terms = old.columns.slice(0, -2).map((column) => dialect.tables.indexTerm(column, false))
    await target.run(`CREATE INDEX ${dialect.quote(`${archive}_by_key`)} ON ${dialect.table(old)} (${terms})`)
  }
  await copyAll(sessions, table, old, run)
  await rename(old, KEPT)
  run.warn(`To reach these rows, name ${archive} as the archiveTable of ${table.label} (--target-table).`)
  run.warn(
    `The old table is now ${archive}${KEPT}. Drop it once you have no use for it${run.result().skippedCount > 0 ? ', nor for its skipped rows' : ''}.`,
  )
}

export async function convert(options: ArchiverOptions, table: string, runOptions: RunOptions): Promise<RunResult> {
  const databases = new Databases(options)
  const run = new Run(databases, runOptions)
  try {
    await databases.use('refuse', (sessions) => convertIn(sessions, options, table, run))
    return run.result()
  } finally {
    await databases.close()
  }
}
