import { TraitError } from '@prisma-traits/core'
import type { Databases, Sessions } from './databases.ts'
import type { Table } from './dialects/types.ts'
import { dueSql } from './move/due.ts'
import { cutoffOf } from './options.ts'
import { archivedTables, resolveNames } from './plan/find-table.ts'
import { LINKS, type Registration, readOwn, registrations } from './plan/format.ts'
import { rootMarker } from './plan/move-plan.ts'
import { optionsFor, type Settings } from './plan/settings.ts'
import { mappingOf, type TableMapping } from './plan/table-mapping.ts'
import { readJournal } from './recovery/journal.ts'
import { settledOnly } from './recovery/settle-pending.ts'
import { retrying } from './run.ts'
import type { Status, StatusOptions, TableStatus } from './types.ts'

async function countLive(
  sessions: Sessions,
  settings: Settings,
  options: StatusOptions,
  mapping: TableMapping,
): Promise<Pick<TableStatus, 'live' | 'deleted' | 'due'>> {
  const { source } = sessions
  const table = mapping.described
  if (table.dropped) return { live: 0, deleted: 0, due: 0 }
  const marker = await rootMarker(sessions, settings, table, options)
  const cutoff = options.olderThan === undefined ? undefined : cutoffOf(options.olderThan)
  const isLeftOut = options.table === undefined && (marker?.unclear || (cutoff && !marker?.olderThan))
  const tests = [
    (options.by === undefined && marker?.deleted(source.dialect.quote(table.name))) || '1 = 0',
    marker && !isLeftOut ? dueSql(sessions, mapping, marker, cutoff, options) : '1 = 0',
  ]
  const counts = tests.map((test, i) => `count(CASE WHEN ${test} THEN 1 END) AS c${i}`)
  const [[all, deleted, due] = []] = await source.strings(
    `SELECT count(*), ${counts} FROM ${source.dialect.table(table)}`,
  )
  return { live: Number(all) - Number(deleted), deleted: Number(deleted), due: Number(due) }
}

async function statusOf(
  sessions: Sessions,
  settings: Settings,
  options: StatusOptions,
  registered: readonly Registration[],
  name: string,
  archive?: string,
): Promise<TableStatus> {
  const { source, target } = sessions
  const [table, ...parts] = await archivedTables(sessions, settings, registered, name)
  const map = (one: Table) =>
    mappingOf(sessions, one, archive ?? optionsFor(source, settings, one).archiveTable, registered)
  const mapping = map(table)
  let archived = 0
  // In a list of all archive tables, each partition's has a line of its own.
  for (const one of [mapping, ...(archive ? [] : parts.map(map))]) {
    if (!registered.some((entry) => entry.archive === one.archive.table.name)) continue
    const from = `${target.dialect.table(one.archive.table)} a WHERE ${await settledOnly(sessions, one, 'a')}`
    archived += Number((await readOwn(target, `SELECT count(*) FROM ${from}`))[0]?.[0] ?? 0)
  }
  const counts = await countLive(sessions, settings, options, mapping)
  return { table: mapping.label, archiveTable: mapping.archive.table.name, ...counts, archived }
}

/** Counts the rows of one table, or of every table that has an archive. */
export function status(databases: Databases, given: Settings, options: StatusOptions): Promise<Status> {
  return retrying(databases, () =>
    databases.use('empty', async (sessions) => {
      const [settings, registered] = [await resolveNames(sessions.source, given), await registrations(sessions)]
      const tables: TableStatus[] = []
      if (options.table !== undefined)
        tables.push(await statusOf(sessions, settings, options, registered, options.table))
      for (const { table, archive } of options.table === undefined ? registered : []) {
        if (archive.startsWith(LINKS)) continue
        try {
          tables.push(await statusOf(sessions, settings, options, registered, table, archive))
        } catch (error) {
          // It belongs to another source.
          if (!(error instanceof TraitError && error.code === 'ARCHIVE_NO_TABLE')) throw error
        }
      }
      return { tables, pendingChunks: (await readJournal(sessions)).length }
    }),
  )
}
