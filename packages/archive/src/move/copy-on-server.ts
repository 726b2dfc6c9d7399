import type { Link } from '../databases.ts'
import type { Column } from '../dialects/types.ts'
import { ownValues } from '../plan/format.ts'
import { spanOf } from '../recovery/journal.ts'
import { fromSql, refsOf } from '../rows.ts'
import { archiveColumns, checkClaimed, copiesSql, type Page, Shortcut, type Verify } from './page.ts'

/** The rows never leave the server, which also compares them with their copies. */
export async function copyOnServer(link: Link, page: Page): Promise<Verify> {
  const { source } = link
  const { dialect } = source
  const { live, archive } = page.table
  const values = [...refsOf(dialect, live.columns), ...ownValues(dialect.engine, page.batch, page.dependent)]
  const select = `SELECT ${values} FROM ${fromSql(source, live)} WHERE ${page.condition} ${page.lock}`
  checkClaimed(page, await source.run(`INSERT INTO ${archiveColumns(link, page)} ${select}`))
  return async () => {
    const cast = (column: Column) => (column.cast && column.type === 'text' ? `::${column.cast}` : '')
    const on = refsOf(dialect, live.key).map((ref, i) => `l.${ref} = a.${ref}${cast(live.key[i] as Column)}`)
    const same = refsOf(dialect, live.columns).map((ref, i) =>
      dialect.identical(live.columns[i] as Column, `l.${ref}`, `a.${ref}`),
    )
    const copies = `(SELECT * FROM ${dialect.table(archive.table)} WHERE ${copiesSql(link, page)}) a`
    const span = spanOf(page.table, page.keys)
    // With the range on both sides, PostgreSQL merges them and spares an index lookup for each row.
    const near = 'from' in span ? ` AND l.${refsOf(dialect, live.key)} BETWEEN ${span.from} AND ${span.to}` : ''
    // In a CASE, so that the planner does not take the comparisons for join keys, and hash every column.
    const count = `SELECT count(CASE WHEN ${same.join(' AND ')} THEN 1 END) FROM ${copies} JOIN`
    const sql = `${count} ${dialect.table(live.table)} l ON ${on.join(' AND ')}${near}`
    if (Number((await source.strings(sql))[0]?.[0]) !== page.keys.length) throw new Shortcut('copy')
  }
}
