import type { Sessions } from '../databases.ts'
import type { Column } from '../dialects/types.ts'
import type { CopyProtocol } from '../drivers/types.ts'
import { ownColumns, ownValues } from '../plan/format.ts'
import { refsOf } from '../row-sql.ts'
import type { Session } from '../session.ts'
import { archiveColumns, checkRowsRead, copiesSql, type Page, ShortcutFailed, type Verify } from './page.ts'

function copy<T>(session: Session, sql: string, run: (protocol: CopyProtocol) => Promise<T>): Promise<T> {
  return session.send(sql, (driver) => run(driver.copy as CopyProtocol))
}

const copyOut = (query: string): string => `COPY (${query}) TO STDOUT (FORMAT binary)`

/** Passes binary COPY from one server to the other, and expects the same bytes back. */
export async function copyPostgres(sessions: Sessions, page: Page): Promise<Verify> {
  const { source, target } = sessions
  const { dialect } = source
  const { live, archive } = page.table
  const typed = (column: Column) => `${dialect.quote(column.name)}${column.type === 'text' ? '::text' : ''}`
  // The two databases may have different collations.
  const order = live.key.map((column) => `${typed(column)}${column.category === 'text' ? ' COLLATE "C"' : ''}`)
  const read = async () => {
    const values = [...live.columns.map(typed), ...ownValues(dialect, page.batch, page.dependent)]
    const from = `${dialect.table(live.table)} WHERE ${page.condition}`
    const sql = copyOut(`SELECT ${values} FROM ${from} ORDER BY ${order} ${page.lock}`)
    const copied = await copy(source, sql, (protocol) => protocol.read(sql))
    checkRowsRead(page, copied.rows)
    return copied.data
  }
  let kept: Buffer[] | undefined = await read()
  const sql = `COPY ${archiveColumns(sessions, page)} FROM STDIN (FORMAT binary)`
  await copy(target, sql, (protocol) => protocol.write(sql, kept as Buffer[]))
  if (!page.keep) kept = undefined
  return async () => {
    const columns = refsOf(dialect, [...archive.columns, ...ownColumns(dialect)])
    const from = `${dialect.table(archive.table)} WHERE ${copiesSql(sessions, page)}`
    const expected = kept ?? (await read())
    const back = copyOut(`SELECT ${columns} FROM ${from} ORDER BY ${order}`)
    if (!(await copy(target, back, (protocol) => protocol.matches(back, expected)))) throw new ShortcutFailed('copy')
  }
}
