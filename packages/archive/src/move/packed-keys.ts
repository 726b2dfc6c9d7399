// The fast path for integer keys between two servers: the server joins a chunk's keys into one value.
import type { PackedKeySql, Row } from '../dialects/types.ts'
import { isDense } from '../dialects/values.ts'
import { statementBudget } from '../row-sql.ts'
import { type Scan, scanSql } from '../scan-keys.ts'
import type { Session } from '../session.ts'
import type { Candidate } from './context.ts'

/** A chunk's integer keys as one value, which spares this process any work for each row. */
export interface PackedKeys {
  /** The keys, with commas between them and in no order. */
  readonly list: string
  readonly count: number
  readonly from: string
  readonly to: string
  readonly bytes: number
  readonly sql: PackedKeySql
}

/**
 * Like `scanKeys`, where `extra` is the size of a row. Undefined for any key but one integer, and where each row's own
 * size matters because they add up to more than `budget`.
 */
export async function scanPackedKeys(
  session: Session,
  scan: Scan,
  after: Row | undefined,
  limit: number,
  budget: number,
): Promise<PackedKeys | undefined> {
  const { packedKeys: sql, quote } = session.dialect
  const [column, second] = scan.key
  if (!sql || !column || second || column.category !== 'integer' || !/int/.test(column.type)) return undefined
  // Adding 0 drops the padding of ZEROFILL.
  const rows = `SELECT ${scan.alias}.${quote(column.name)} + 0 AS k, ${scan.extra} AS size FROM ${scanSql(session, scan, after, limit)}`
  const [[list = '', count, from = '', to = '', bytes = '0'] = []] = await session.strings(
    `SELECT ${sql.pack('k')}, count(*), min(k), max(k), sum(size) FROM (${rows}) r`,
  )
  if (Number(bytes) > budget || list.length > statementBudget(session) / 2) return undefined
  return { list, count: Number(count), from, to, bytes: Number(bytes), sql }
}

/** Whether the keys fill enough of their range to be found by reading through it. */
export function fillsRange({ from, to, count }: PackedKeys): boolean {
  return count > 0 && isDense(Number(from), Number(to), count)
}

/** The rows in the order of their keys, each with the mean size. */
export function candidatesOf({ list, count, bytes }: PackedKeys): Candidate[] {
  const size = Math.floor(bytes / count)
  const keys = count === 0 ? [] : list.split(',').map(BigInt)
  return keys.sort((a, b) => (a < b ? -1 : 1)).map((key) => ({ key: [String(key)], size }))
}
