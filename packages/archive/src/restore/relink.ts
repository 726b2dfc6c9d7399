import { type ChunkMember, SplitChunk } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import type { PlanTable } from '../plan/plan.ts'
import { loadRow, pick } from '../plan/table-mapping.ts'
import { keyConditions, readWhere, rowId, updateStatements, writeAll } from '../row-sql.ts'
import { archiveSideWithBatch, liveKeyOf } from './archived-rows.ts'

/**
 * Puts links back into the rows that they were cut from. It gives those that it leaves out: the row is gone, or has had
 * another parent since, which it still has or which a newer link names.
 */
export async function relink(
  sessions: Sessions,
  table: PlanTable,
  members: readonly ChunkMember[],
): Promise<ChunkMember[]> {
  const { source, target } = sessions
  const { live, archive, keyAt, link } = table
  if (!link) return []
  const places = link.nulls.map((column) => live.columns.indexOf(column))
  const byKey = (rows: readonly Row[]) => groupBy(rows, (row) => rowId(pick(row, keyAt)))
  const readLive = async (lock: string) =>
    byKey(await readWhere(source, live, keyConditions(source, live.key, members.map(liveKeyOf)), lock))
  const batchOf = (row: Row) => BigInt(target.dialect.integerDigits(row.at(-1)) as string)

  const current = await readLive(source.dialect.lock('t', false))
  const side = { ...archive, columns: [...archive.columns, ...archiveSideWithBatch(sessions, table).key.slice(-1)] }
  const stored = byKey(
    await readWhere(
      target,
      side,
      keyConditions(
        target,
        archive.key,
        members.map(({ key }) => key.slice(0, -1)),
      ),
    ),
  )
  const superseded: ChunkMember[] = []
  const links = members.flatMap((member) => {
    const newest = stored.get(rowId(member.key.slice(0, -1)))?.reduce((a, b) => (batchOf(a) > batchOf(b) ? a : b))
    const [row] = current.get(rowId(liveKeyOf(member))) ?? []
    const values = newest && batchOf(newest) === batchOf(member.key) ? loadRow(table, newest) : undefined
    if (values && row?.every((value, i) => value === (places.includes(i) ? null : values[i]))) return [values]
    superseded.push(member)
    return []
  })
  const rows = links.map((values) => [...pick(values, keyAt), ...pick(values, places)])
  await writeAll(source, updateStatements(source, link.of.described, live.key, link.nulls, rows), false)

  const written = await readLive('')
  if (links.every((values) => rowId(written.get(rowId(pick(values, keyAt)))?.[0] ?? []) === rowId(values)))
    return superseded
  throw new SplitChunk({
    reason: 'conflict',
    message: `${table.label} did not take its link back. Look for a trigger.`,
  })
}
