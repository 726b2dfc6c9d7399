import { isUtf8 } from 'node:buffer'
import type { Sessions } from '../databases.ts'
import { charsetOf } from '../dialects/mysql/column-types.ts'
import { exactNumber } from '../dialects/mysql/dialect.ts'
import type { Column } from '../dialects/types.ts'
import { ownColumns, ownValues } from '../plan/format.ts'
import type { TableSide } from '../plan/table-mapping.ts'
import { fromSql, refsOf } from '../row-sql.ts'
import type { Session } from '../session.ts'
import { archiveColumns, checkRowsRead, copiesSql, type Page, ShortcutFailed, type Verify } from './page.ts'

/** SQL for a value's literal, as LOAD DATA or an INSERT reads it. */
function literalSql(column: Column, ref: string, loading: boolean): string {
  const isTime = column.category === 'date' || column.category === 'datetime'
  if (isTime && loading) return `IFNULL(${ref}, 'NULL')`
  switch (column.category) {
    case 'bytes':
      return `IF(${ref} IS NULL, 'NULL', CONCAT('x''', HEX(${ref}), ''''))`
    case 'float':
      return `IFNULL(${exactNumber(column, ref)}, 'NULL')`
    case 'integer':
    case 'decimal':
      return `IFNULL(${ref} + 0, 'NULL')`
    default: {
      const plain = charsetOf(column) === 'utf8mb4' || isTime
      return `CAST(QUOTE(${plain ? ref : `CONVERT(${ref} USING utf8mb4)`}) AS BINARY)`
    }
  }
}

interface Form {
  readonly loading: boolean
  /** What stands between rows. */
  readonly separator: string
}

/** The server joins a page into one value, which spares this process a packet and an object for each row. */
async function readJoined(
  session: Session,
  side: TableSide,
  { loading, separator }: Form,
  where: string,
): Promise<[Buffer, number]> {
  const refs = refsOf(session.dialect, side.columns)
  const row = side.columns.map((column, i) => literalSql(column, refs[i] as string, loading))
  // A value over max_allowed_packet makes its row NULL, which GROUP_CONCAT leaves out, and the count then shows.
  const joined = `GROUP_CONCAT(CONCAT(${row.join(", _binary',', ")}) SEPARATOR ${session.dialect.text(separator)})`
  const [[data, count] = []] = await session.query(
    `SELECT ${joined}, count(*) FROM ${fromSql(session, side)} WHERE ${where}`,
  )
  return [Buffer.isBuffer(data) ? data : Buffer.alloc(0), Number(String(count))]
}

/** LOAD DATA reads every field as text, which these types would take for something else. */
const loads = (column: Column): boolean => column.category !== 'bytes' && !/^(bit|year)/.test(column.type)

/**
 * Copies by LOAD DATA where the target allows it, and otherwise by one INSERT. LOAD DATA drops or cuts what does not
 * fit with no more than a warning, and so is only as safe as the read-back makes it.
 */
export async function copyMysql(sessions: Sessions, page: Page): Promise<Verify> {
  const { source, target } = sessions
  const { live, archive } = page.table
  const own = ownValues(target.dialect, page.batch, page.dependent)
  const loading = target.canLoad && archive.columns.every(loads)
  const form = { loading, separator: loading ? '\n' : `,${own}),(` }
  const read = async () => {
    const [data, count] = await readJoined(source, live, form, `${page.condition} ${page.lock}`)
    checkRowsRead(page, count)
    // GROUP_CONCAT cuts its result at a limit, and a cut page would agree with its own read-back.
    const most = Math.min(source.facts.maxStatementBytes, target.facts.maxStatementBytes) * 0.9
    if (data.length === 0 || data.length > most || !isUtf8(data)) throw new ShortcutFailed('copy')
    return data
  }
  const load = (data: Buffer) => {
    const { dialect } = target
    const sql = `LOAD DATA LOCAL INFILE 'page' INTO TABLE ${dialect.table(archive.table)} CHARACTER SET utf8mb4
      FIELDS TERMINATED BY ',' OPTIONALLY ENCLOSED BY '''' (${refsOf(dialect, archive.columns)})
      SET ${refsOf(dialect, ownColumns(dialect)).map((ref, i) => `${ref} = ${own[i]}`)}`
    return target.send(sql, async (driver) => driver.load?.(sql, data))
  }
  let kept: Buffer | undefined = await read()
  const written = await (loading
    ? load(kept)
    : target.run(`INSERT INTO ${archiveColumns(sessions, page)} VALUES (${kept},${own})`))
  if (written !== page.count) throw new ShortcutFailed('copy')
  if (!page.keep) kept = undefined
  return async () => {
    const [copies] = await readJoined(target, archive, form, copiesSql(sessions, page))
    if (!copies.equals(kept ?? (await read()))) throw new ShortcutFailed('copy')
  }
}
