import type { Link } from '../databases.ts'
import { exactNumber } from '../dialects/mysql.ts'
import { survivesUnicode } from '../dialects/mysql-types.ts'
import type { Column } from '../dialects/types.ts'
import type { CopyProtocol } from '../drivers/types.ts'
import { BATCH, OWN_COLUMNS, ownValues } from '../plan/format.ts'
import type { Side } from '../plan/pair.ts'
import type { PlanTable } from '../plan/plan.ts'
import { fromSql, picksOf, refsOf } from '../rows.ts'
import type { Session } from '../session.ts'
import { checkClaimed, copyConditions, type Page, Shortcut, type Verify } from './page.ts'

// Between two servers of one kind, a page is copied whole and no value is decoded here. These ways only learn that
// a page differs; the caller then copies it value by value to find the row.

function columnList(link: Link, { archive }: PlanTable): string {
  const { dialect } = link.target
  return `${dialect.table(archive.table)} (${refsOf(dialect, [...archive.columns, ...OWN_COLUMNS[dialect.engine]])})`
}

function onlyCondition(link: Link, page: Page): string {
  return `(${copyConditions(link, page).join(') OR (')})`
}

async function onServer(link: Link, page: Page): Promise<Verify> {
  const { source } = link
  const { dialect } = source
  const { live, archive } = page.table
  const values = [...refsOf(dialect, live.columns), ...ownValues(dialect.engine, page.batch, page.dependent)]
  const select = `SELECT ${values} FROM ${fromSql(source, live)} WHERE ${page.condition} ${page.claim}`
  checkClaimed(page, await source.run(`INSERT INTO ${columnList(link, page.table)} ${select}`))
  return async () => {
    const cast = (column: Column) =>
      dialect.engine === 'postgresql' && column.type === 'text' ? `::${column.cast}` : ''
    const on = live.key.map(
      (column) => `l.${dialect.quote(column.name)} = a.${dialect.quote(column.name)}${cast(column)}`,
    )
    const same = refsOf(dialect, live.columns).map((ref, i) =>
      dialect.identical(live.columns[i] as Column, `l.${ref}`, `a.${ref}`),
    )
    const copies = `(SELECT * FROM ${dialect.table(archive.table)} WHERE ${onlyCondition(link, page)}) a`
    const join = `${copies} JOIN ${dialect.table(live.table)} l ON ${on.join(' AND ')}`
    // In a CASE, so that the planner does not take the comparisons for join keys, and hash every column.
    const [[count] = []] = await source.strings(`SELECT count(CASE WHEN ${same.join(' AND ')} THEN 1 END) FROM ${join}`)
    if (Number(count) !== page.keys.length) throw new Shortcut('copy')
  }
}

/** The server writes the rows as the list of an INSERT. The result is NULL or short if it outgrows a limit. */
async function readTuples(session: Session, side: Side, tail: string, rest: string): Promise<[string, number]> {
  const values = picksOf(session.dialect, side.columns).map(({ column, ref }) => {
    if (column.family === 'bytes') return `IF(${ref} IS NULL, 'NULL', CONCAT('x''', HEX(${ref}), ''''))`
    if (column.family === 'float') return `IFNULL(CONCAT(${exactNumber(column, ref)}), 'NULL')`
    if (column.family === 'integer' || column.family === 'decimal') return `IFNULL(${exactNumber(column, ref)}, 'NULL')`
    return `QUOTE(CONVERT(${ref} USING utf8mb4)) COLLATE utf8mb4_bin`
  })
  const tuple = `CONCAT('(', ${values.join(", ',', ")}, ${session.dialect.text(tail)})`
  const [[tuples = '', count] = []] = await session.strings(
    `SELECT GROUP_CONCAT(${tuple}), count(*) FROM ${fromSql(session, side)} WHERE ${rest}`,
  )
  return [tuples, Number(count)]
}

async function asTuples(link: Link, page: Page): Promise<Verify> {
  const { source, target } = link
  const tail = `,${ownValues('mysql', page.batch, page.dependent)})`
  const read = async () => {
    const [tuples, count] = await readTuples(source, page.table.live, tail, `${page.condition} ${page.claim}`)
    checkClaimed(page, count)
    // U+FFFD may be the driver's stand-in for bytes that it could not decode.
    if (!tuples.endsWith(tail) || tuples.includes('\uFFFD')) throw new Shortcut('copy')
    return tuples
  }
  let kept: string | undefined = await read()
  const insert = `INSERT INTO ${columnList(link, page.table)} VALUES ${kept}`
  const most = target.facts.maxStatementBytes
  if (insert.length * 3 > most && Buffer.byteLength(insert) > most) throw new Shortcut('copy')
  if ((await target.run(insert)) !== page.keys.length) throw new Shortcut('copy')
  if (!page.keep) kept = undefined
  return async () => {
    const [copies] = await readTuples(target, page.table.archive, tail, onlyCondition(link, page))
    if (copies !== (kept ?? (await read()))) throw new Shortcut('copy')
  }
}

async function asBinaryCopy(link: Link, page: Page): Promise<Verify> {
  const { source, target } = link
  const { dialect } = source
  const { live, archive } = page.table
  const typed = (column: Column) => `${dialect.quote(column.name)}${column.type === 'text' ? '::text' : ''}`
  // The two databases may have different collations.
  const order = live.key.map((column) => `${typed(column)}${column.family === 'text' ? ' COLLATE "C"' : ''}`)
  const copyOut = (session: Session, select: string) => {
    const sql = `COPY (SELECT ${select}) TO STDOUT (FORMAT binary)`
    return session.send(sql, (driver) => (driver.copy as CopyProtocol).read(sql))
  }
  const read = async () => {
    const values = [...live.columns.map(typed), ...ownValues('postgresql', page.batch, page.dependent)]
    // A subquery, since ORDER BY cannot stand between the claim's test and its lock.
    const locked = `(SELECT * FROM ${dialect.table(live.table)} WHERE ${page.condition} ${page.claim}) t`
    const { data, rows } = await copyOut(source, `${values} FROM ${locked} ORDER BY ${order}`)
    checkClaimed(page, rows)
    return data
  }
  let kept: Buffer | undefined = await read()
  const sql = `COPY ${columnList(link, page.table)} FROM STDIN (FORMAT binary)`
  await target.send(sql, (driver) => (driver.copy as CopyProtocol).write(sql, kept as Buffer))
  if (!page.keep) kept = undefined
  return async () => {
    const columns = refsOf(dialect, [...archive.columns, ...OWN_COLUMNS.postgresql])
    const from = `${dialect.table(archive.table)} WHERE ${onlyCondition(link, page)}`
    const { data } = await copyOut(target, `${columns} FROM ${from} ORDER BY ${order}, ${dialect.quote(BATCH)}`)
    if (!data.equals(kept ?? (await read()))) throw new Shortcut('copy')
  }
}

/** The way to copy this table's pages whole, if there is one. */
export function wholeCopier(link: Link, table: PlanTable): ((link: Link, page: Page) => Promise<Verify>) | undefined {
  const { source, target } = link
  if (source.dialect !== target.dialect) return undefined
  if (source.dialect.engine === 'mysql' && !table.live.columns.every(survivesUnicode)) return undefined
  if (link.local) return onServer
  if (source.dialect.engine === 'mysql') return asTuples
  return source.canCopy && target.canCopy ? asBinaryCopy : undefined
}
