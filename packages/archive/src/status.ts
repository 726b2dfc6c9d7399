import { TraitError } from '@prisma-traits/core'
import type { Databases, Link } from './databases.ts'
import { dueSql } from './move/move.ts'
import { cutoffOf } from './options.ts'
import { readOwn, registrations } from './plan/format.ts'
import { markerOf } from './plan/marker.ts'
import { findTable, pairOf } from './plan/pair.ts'
import { rootOptions } from './plan/plan.ts'
import type { Settings } from './plan/settings.ts'
import { readJournal } from './recovery/journal.ts'
import { settledOnly } from './recovery/settle.ts'
import { retrying } from './run.ts'
import type { Status, StatusOptions, TableStatus } from './types.ts'

async function statusOf(
  link: Link,
  settings: Settings,
  options: StatusOptions,
  name: string,
  archive?: string,
): Promise<TableStatus> {
  const { source, target } = link
  const table = await findTable(source, settings, name)
  const own = rootOptions(link, settings, table, options)
  const pair = pairOf(link, table, archive ?? own.archiveTable)
  const marker = markerOf(source.dialect, table, own)
  const cutoff = options.olderThan === undefined ? undefined : cutoffOf(options.olderThan)
  const ageless = options.table === undefined && cutoff && !marker?.olderThan
  const tests = [
    marker?.deleted(source.dialect.quote(table.name)) ?? '1 = 0',
    marker && !ageless ? dueSql(link, pair, marker, cutoff, options) : '1 = 0',
  ]
  const counts = tests.map((test, i) => `count(CASE WHEN ${test} THEN 1 END) AS c${i}`)
  const [[all, deleted, due] = []] = await source.strings(
    `SELECT count(*), ${counts} FROM ${source.dialect.table(table)}`,
  )
  const registered = (await registrations(link)).some((entry) => entry.archive === pair.archive.table.name)
  const from = `${target.dialect.table(pair.archive.table)} a WHERE ${await settledOnly(link, pair, 'a')}`
  const [[archived = 0] = []] = registered ? await readOwn(target, `SELECT count(*) FROM ${from}`) : []
  return {
    table: pair.label,
    archiveTable: pair.archive.table.name,
    live: Number(all) - Number(deleted),
    deleted: Number(deleted),
    due: Number(due),
    archived: Number(archived),
  }
}

/** Counts the rows of one table, or of every table that has an archive. */
export function status(databases: Databases, settings: Settings, options: StatusOptions): Promise<Status> {
  return retrying(databases, () =>
    databases.use('read', async (link) => {
      const tables: TableStatus[] = []
      if (options.table !== undefined) tables.push(await statusOf(link, settings, options, options.table))
      for (const { table, archive } of options.table === undefined ? await registrations(link) : []) {
        try {
          tables.push(await statusOf(link, settings, options, table, archive))
        } catch (error) {
          // The live table has been dropped, or belongs to another source.
          if (!(error instanceof TraitError && error.code === 'ARCHIVE_NO_TABLE')) throw error
        }
      }
      return { tables, pendingChunks: (await readJournal(link)).length }
    }),
  )
}
