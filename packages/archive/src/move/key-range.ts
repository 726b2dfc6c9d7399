// The fast path on one server: a chunk is the rows that match between two keys, and no other key leaves the server.

import type { Column, Row } from '../dialects/types.ts'
import { isDense } from '../dialects/values.ts'
import { selectedColumns } from '../row-sql.ts'
import { type Scan, scanKeys, sortsByNumber } from '../scan-keys.ts'
import type { Session } from '../session.ts'

/** Reading through a range costs less than naming each key, up to this many rows for each that matches. */
const MAX_SPARSENESS = 8

export interface KeyRange {
  readonly first: Row
  readonly last: Row
  readonly count: number
}

export const hasRanges = ([column, second]: readonly Column[]): boolean =>
  column !== undefined && !second && !sortsByNumber(column)

export function rangeSql(
  { dialect }: Session,
  column: Column,
  ref: string,
  { first, last }: Omit<KeyRange, 'count'>,
): string {
  // Not BETWEEN, which MariaDB turns into = where the connection's collation holds both ends equal.
  return `${ref} >= ${dialect.literal(column, first[0] ?? null)} AND ${ref} <= ${dialect.literal(column, last[0] ?? null)}`
}

/** The range of the next `limit` rows that match, or of all that are left. */
export async function scanRange(
  session: Session,
  scan: Scan,
  after: Row | undefined,
  limit: number,
): Promise<KeyRange | 'sparse' | 'ended'> {
  const picks = selectedColumns(session.dialect, scan.key, scan.alias)
  const [{ column, ref }] = picks as [(typeof picks)[0]]
  const [first] = await scanKeys(session, { ...scan, extra: [] }, after, 1)
  if (!first) return 'ended'
  const rest = `${scan.from} WHERE ${scan.where} AND ${ref} >= ${session.dialect.literal(column, first[0] ?? null)}`
  let [last] = await session.read(picks, `${rest} ORDER BY ${ref} LIMIT 1 OFFSET ${limit - 1}`)
  let count = limit
  if (!last) {
    ;[last = first] = await session.read(picks, `${rest} ORDER BY ${ref} DESC LIMIT 1`)
    const [[left] = []] = await session.strings(
      `SELECT count(*) FROM ${rest} AND ${rangeSql(session, column, ref, { first, last })}`,
    )
    count = Math.min(limit, Number(left))
  }
  const range = { first, last, count }
  if (column.category === 'integer' && isDense(Number(first[0]), Number(last[0]), count)) return range
  const crowd = `SELECT 1 FROM ${scan.from} WHERE ${rangeSql(session, column, ref, range)} LIMIT 1 OFFSET ${MAX_SPARSENESS * count}`
  return count === 0 || (await session.query(crowd)).length > 0 ? 'sparse' : range
}
