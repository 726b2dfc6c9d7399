import { TraitError } from '@prisma-traits/core'
import type { Databases, Sessions } from './databases.ts'
import { dueSql } from './move/move.ts'
import { cutoffOf } from './options.ts'
import { readOwn, registrations } from './plan/format.ts'
import { markerOf } from './plan/marker.ts'
import { rootOptions } from './plan/plan.ts'
import type { Settings } from './plan/settings.ts'
import { findTable, mappingOf } from './plan/table-mapping.ts'
import { readJournal } from './recovery/journal.ts'
import { settledOnly } from './recovery/settle-pending.ts'
import { retrying } from './run.ts'
import type { Status, StatusOptions, TableStatus } from './types.ts'

async function statusOf(
  sessions: Sessions,
  settings: Settings,
  options: StatusOptions,
  name: string,
  archive?: string,
): Promise<TableStatus> {
  const { source, target } = sessions
  const table = await findTable(source, settings, name)
  const own = rootOptions(sessions, settings, table, options)
  const mapping = mappingOf(sessions, table, archive ?? own.archiveTable)
  const marker = markerOf(source.dialect, table, own)
  const cutoff = options.olderThan === undefined ? undefined : cutoffOf(options.olderThan)
  const ageless = options.table === undefined && cutoff && !marker?.olderThan
  const tests = [
    marker?.deleted(source.dialect.quote(table.name)) ?? '1 = 0',
    marker && !ageless ? dueSql(sessions, mapping, marker, cutoff, options) : '1 = 0',
  ]
  const counts = tests.map((test, i) => `count(CASE WHEN ${test} THEN 1 END) AS c${i}`)
  const [[all, deleted, due] = []] = await source.strings(
    `SELECT count(*), ${counts} FROM ${source.dialect.table(table)}`,
  )
  const registered = (await registrations(sessions)).some((entry) => entry.archive === mapping.archive.table.name)
  const from = `${target.dialect.table(mapping.archive.table)} a WHERE ${await settledOnly(sessions, mapping, 'a')}`
  const [[archived = 0] = []] = registered ? await readOwn(target, `SELECT count(*) FROM ${from}`) : []
  return {
    table: mapping.label,
    archiveTable: mapping.archive.table.name,
    live: Number(all) - Number(deleted),
    deleted: Number(deleted),
    due: Number(due),
    archived: Number(archived),
  }
}

/** Counts the rows of one table, or of every table that has an archive. */
export function status(databases: Databases, settings: Settings, options: StatusOptions): Promise<Status> {
  return retrying(databases, () =>
    databases.use('read', async (sessions) => {
      const tables: TableStatus[] = []
      if (options.table !== undefined) tables.push(await statusOf(sessions, settings, options, options.table))
      for (const { table, archive } of options.table === undefined ? await registrations(sessions) : []) {
        try {
          tables.push(await statusOf(sessions, settings, options, table, archive))
        } catch (error) {
          // The live table has been dropped, or belongs to another source.
          if (!(error instanceof TraitError && error.code === 'ARCHIVE_NO_TABLE')) throw error
        }
      }
      return { tables, pendingChunks: (await readJournal(sessions)).length }
    }),
  )
}
