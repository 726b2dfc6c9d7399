import type { Sessions } from '../databases.ts'
import type { Column, Row } from '../dialects/types.ts'
import { isDense } from '../dialects/values.ts'
import { failedWith } from '../errors.ts'
import { BATCH, ownValues } from '../plan/format.ts'
import { fromSql, readWhere, refsOf, writeAll } from '../row-sql.ts'
import { type KeyRange, rangeSql } from './key-range.ts'
import { archiveColumns, checkRowsRead, copiesSql, type Page, ShortcutFailed, type Verify } from './page.ts'

const COPY = '_prisma_archive_copy'

/** SQL that pairs the live table, under its own name, with its copies, and SQL that finds a pair identical. */
function comparison(
  { source: { dialect } }: Sessions,
  { table: { live }, spans }: Pick<Page, 'table' | 'spans'>,
): { on: string; same: string } {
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

function verifiedDeletes(sessions: Sessions, page: Page, range: KeyRange): string[] {
  const { source } = sessions
  const { dialect } = source
  const { live, archive, marker } = page.table
  const [column] = live.key as [Column]
  const name = dialect.quote(live.table.name)
  const [key = '', copyKey = ''] = [name, COPY].map((alias) => refsOf(dialect, live.key, alias).join())
  const { on, same } = comparison(sessions, { table: page.table, spans: [] })
  // Other keys are looked up one by one, since between two of them may lie any number of rows that were archived before.
  const isDenseInArchive =
    column.category === 'integer' && isDense(Number(range.first[0]), Number(range.last[0]), range.count)
  const parts = {
    table: dialect.table(live.table),
    from: fromSql(source, live),
    where: `${marker?.deleted(name)} AND ${rangeSql(source, column, key, range)}`,
    copies: `${dialect.table(archive.table)} ${COPY}`,
    isCopy: `${on} AND ${COPY}.${dialect.quote(BATCH)} = ${page.batch} AND CASE WHEN ${same} THEN true END`,
    copyRange: isDenseInArchive ? rangeSql(source, column, copyKey, range) : undefined,
    key,
    lastKey: dialect.literal(column, range.last[0] ?? null),
  }
  return dialect.deleteJoined?.(parts) ?? []
}

/** Reads the copies of a range back as it deletes, and takes a row only where its copy is identical. */
export async function deleteIfCopied(sessions: Sessions, page: Page, range: KeyRange): Promise<void> {
  const deleted = await writeAll(sessions.source, verifiedDeletes(sessions, page, range), false).catch(
    (error: unknown) => {
      throw failedWith(error, 'contention') ? new ShortcutFailed('lock') : error
    },
  )
  if (deleted !== page.count) throw new ShortcutFailed('copy')
}

export function copiedKeys({ source }: Sessions, { table: { archive }, batch }: Page, range: KeyRange): Promise<Row[]> {
  const { dialect } = source
  const within = rangeSql(source, archive.key[0] as Column, refsOf(dialect, archive.key).join(), range)
  return readWhere(source, { ...archive, columns: archive.key }, [`${within} AND ${dialect.quote(BATCH)} = ${batch}`])
}
