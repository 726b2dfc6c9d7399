import type { Sessions } from '../databases.ts'
import type { Column } from '../dialects/types.ts'
import { failedWith } from '../errors.ts'
import { BATCH, ownValues } from '../plan/format.ts'
import { fromSql, refsOf, writeAll } from '../row-sql.ts'
import type { PackedKeys } from './packed-keys.ts'
import { archiveColumns, checkRowsRead, copiesSql, type Page, ShortcutFailed, type Verify } from './page.ts'

const COPY = '_prisma_archive_copy'

/** SQL that pairs the live table, under its own name, with its copies, and SQL that finds a pair identical. */
function comparison({ source: { dialect } }: Sessions, { table: { live }, spans }: Page): { on: string; same: string } {
  const name = dialect.quote(live.table.name)
  const ref = (alias: string, column: Column) => `${alias}.${dialect.quote(column.name)}`
  const cast = (column: Column) => (column.cast && column.type === 'text' ? `::${column.cast}` : '')
  const on = live.key.map((column) => `${ref(name, column)} = ${ref(COPY, column)}${cast(column)}`)
  const [span, second] = spans
  // With the range on both sides, PostgreSQL merges them and spares an index lookup for each row.
  if (span && 'from' in span && !second) {
    for (const alias of [name, COPY])
      on.push(`${ref(alias, live.key[0] as Column)} BETWEEN ${span.from} AND ${span.to}`)
  }
  const same = live.columns.map((column) => dialect.identical(column, ref(name, column), ref(COPY, column)))
  return { on: on.join(' AND '), same: same.join(' AND ') }
}

/** The rows never leave the server, which also compares them with their copies. */
export async function copyOnServer(sessions: Sessions, page: Page): Promise<Verify> {
  const { source } = sessions
  const { dialect } = source
  const { live, archive } = page.table
  const values = [...refsOf(dialect, live.columns), ...ownValues(dialect, page.batch, page.dependent)]
  const select = `SELECT ${values} FROM ${fromSql(source, live)} WHERE ${page.condition} ${page.lock}`
  checkRowsRead(page, await source.run(`INSERT INTO ${archiveColumns(sessions, page)} ${select}`))
  return async () => {
    const { on, same } = comparison(sessions, page)
    const copies = `(SELECT * FROM ${dialect.table(archive.table)} WHERE ${copiesSql(sessions, page)}) ${COPY}`
    // In a CASE, so that the planner does not take the comparisons for join keys, and hash every column.
    const sql = `SELECT count(CASE WHEN ${same} THEN 1 END) FROM ${copies} JOIN ${dialect.table(live.table)} ON ${on}`
    if (Number((await source.strings(sql))[0]?.[0]) !== page.count) throw new ShortcutFailed('copy')
  }
}

function verifiedDeletes(sessions: Sessions, page: Page, packed: PackedKeys): string[] {
  const { dialect } = sessions.source
  const { live, archive, marker } = page.table
  const { on, same } = comparison(sessions, page)
  const [table, name] = [dialect.table(live.table), dialect.quote(live.table.name)]
  const copies = `${dialect.table(archive.table)} ${COPY}`
  const batch = `${COPY}.${dialect.quote(BATCH)} = ${page.batch}`
  const where = `${marker?.deleted(name)} AND ${on} AND ${batch} AND CASE WHEN ${same} THEN true END`
  const [key = ''] = refsOf(dialect, live.key, name)
  return packed.sql.deleteJoined({
    table,
    from: fromSql(sessions.source, live),
    copies,
    where,
    key,
    lastKey: packed.to,
  })
}

/** Reads the copies of packed keys back as it deletes, and takes a row only where its copy is identical. */
export async function deleteIfCopied(sessions: Sessions, page: Page, packed: PackedKeys): Promise<void> {
  const deleted = await writeAll(sessions.source, verifiedDeletes(sessions, page, packed), false).catch(
    (error: unknown) => {
      throw failedWith(error, 'contention') ? new ShortcutFailed('lock') : error
    },
  )
  if (deleted !== page.count) throw new ShortcutFailed('copy')
}
