import { type Column, type Row, UNFIT } from './dialects/types.ts'
import { unsupported } from './errors.ts'
import { selectedColumns } from './row-sql.ts'
import type { Session } from './session.ts'

export interface Scan {
  /** The table, under `alias`. */
  readonly from: string
  readonly alias: string
  readonly key: readonly Column[]
  readonly where: string
  /** SQL whose text follows the key in each row. */
  readonly extra?: readonly string[]
  readonly grouped?: boolean
}

/** MySQL sorts these by their place in the list of values, but compares them with text as text. */
export const sortsByNumber = ({ type }: Column): boolean => /^(enum|set)\(/.test(type)

export function scanSql({ dialect }: Session, scan: Scan, after: Row | undefined, limit: number): string {
  const picks = selectedColumns(dialect, scan.key, scan.alias)
  const numbered = picks.filter(({ column }) => sortsByNumber(column))
  const refs = picks.map(({ ref }) => ref)
  const terms = [scan.where, ...picks.filter(({ column }) => column.nullable).map(({ ref }) => `${ref} IS NOT NULL`)]
  if (after) {
    const bounds = picks.map((pick, i) =>
      numbered.includes(pick)
        ? String(after[after.length - numbered.length + numbered.indexOf(pick)])
        : dialect.literal(pick.column, after[i] ?? null),
    )
    terms.push(dialect.keysAfter(refs, bounds))
  }
  const order = `${scan.grouped ? `GROUP BY ${refs} ` : ''}ORDER BY ${refs} LIMIT ${limit}`
  return `${scan.from} WHERE ${terms.join(' AND ')} ${order}`
}

/** Reads keys in order, without locks, after the row `after` that an earlier call gave. */
export async function scanKeys(session: Session, scan: Scan, after: Row | undefined, limit: number): Promise<Row[]> {
  const picks = selectedColumns(session.dialect, scan.key, scan.alias)
  const places = picks.filter(({ column }) => sortsByNumber(column)).map(({ ref }) => `${ref} + 0`)
  const rows = await session.read(picks, scanSql(session, scan, after, limit), [...(scan.extra ?? []), ...places])
  if (!rows.some((row) => row.includes(UNFIT))) return rows
  throw unsupported(`A key in ${scan.alias} is not valid text, so its row cannot be named.`)
}
