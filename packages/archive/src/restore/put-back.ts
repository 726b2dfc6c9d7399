// Writes archived rows to their live tables, and checks that each value arrived unchanged.

import { type ChunkMember, SplitChunk } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import { type Row, UNFIT } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { DatabaseFailure, failedWith } from '../errors.ts'
import type { LiveRows } from '../move/context.ts'
import type { Plan, PlanTable } from '../plan/plan.ts'
import { loadRow, pick } from '../plan/table-mapping.ts'
import { insertStatements, keyConditions, readWhere, rowId, splitByBudget, writeAll } from '../row-sql.ts'
import { liveKeyOf, memberConditions } from './archived-rows.ts'

const PAGE_BYTES = 2 ** 22

export function takenMeanwhile(): DatabaseFailure {
  return new DatabaseFailure('contention', 'Another restore or purge took the same rows.')
}

function unfit(table: PlanTable, place: number): SplitChunk {
  const message = `${table.label}.${table.live.columns[place]?.name} cannot take back its archived value exactly.`
  return new SplitChunk({ reason: 'unfit', message })
}

/** The columns to write. One that was added as required after the row left gets its default. */
function writtenPlaces({ live }: PlanTable, row: Row): number[] {
  return live.columns.flatMap((column, i) => (column.generated || (row[i] === null && !column.nullable) ? [] : i))
}

async function load(sessions: Sessions, table: PlanTable, members: readonly ChunkMember[]): Promise<Row[]> {
  const rows = await readWhere(sessions.target, table.archive, memberConditions(sessions, table, members))
  if (rows.length !== members.length) throw takenMeanwhile()
  return rows.map((stored) => {
    const row = loadRow(table, stored)
    if (row.includes(UNFIT)) throw unfit(table, row.indexOf(UNFIT))
    return row
  })
}

function inserts(sessions: Sessions, table: PlanTable, rows: readonly Row[]): string[] {
  return [...groupBy(rows, (row) => writtenPlaces(table, row).join()).values()].flatMap((alike) => {
    const places = writtenPlaces(table, alike[0] as Row)
    const side = { table: table.live.table, columns: pick(table.live.columns, places) }
    return insertStatements(
      sessions.source,
      side,
      alike.map((row) => pick(row, places)),
    )
  })
}

/** Inserts rows into their live tables, parents first, and reads them back. Call it in the source's transaction. */
export async function putBack(
  sessions: Sessions,
  plan: Plan,
  members: readonly ChunkMember[],
  wanted: (table: PlanTable) => boolean,
): Promise<LiveRows[]> {
  const { source } = sessions
  const byTable = groupBy(members, (member) => member.table)
  const pages = plan.tables
    .toReversed()
    .flatMap((table) =>
      splitByBudget(byTable.get(table) ?? [], PAGE_BYTES, (member) => member.size).map((run) => ({ table, run })),
    )
  const together = plan.cyclic && source.dialect.writeTogether !== undefined
  try {
    const held: string[] = []
    for (const { table, run } of pages) {
      const statements = inserts(sessions, table, await load(sessions, table, run))
      if (together) held.push(...statements)
      else await writeAll(source, statements, false)
    }
    await writeAll(source, held, true)
  } catch (error) {
    if (!failedWith(error, 'value')) throw error
    throw new SplitChunk({ reason: 'conflict', message: error.message.slice(0, 300) })
  }

  const restored: LiveRows[] = []
  for (const { table, run } of pages) {
    const rows = await readWhere(source, table.live, keyConditions(source, table.live.key, run.map(liveKeyOf)))
    const byKey = new Map(rows.map((row) => [rowId(pick(row, table.keyAt)), row]))
    for (const archived of await load(sessions, table, run)) {
      const row = byKey.get(rowId(pick(archived, table.keyAt)))
      const place = writtenPlaces(table, archived).find((i) => row?.[i] !== archived[i])
      if (place !== undefined) throw unfit(table, place)
    }
    if (wanted(table)) restored.push({ table, rows })
  }
  return restored
}
