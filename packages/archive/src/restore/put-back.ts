// Writes archived rows to their live tables, and checks that each value arrived unchanged.

import { type ChunkMember, SplitChunk } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import { type Row, UNFIT } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { failedWith } from '../errors.ts'
import type { LiveRows } from '../hooks.ts'
import type { Plan, PlanTable } from '../plan/plan.ts'
import { loadRow, pick } from '../plan/table-mapping.ts'
import {
  insertStatements,
  keyConditions,
  readWhere,
  rowId,
  splitByBudget,
  updateStatements,
  writeAll,
} from '../row-sql.ts'
import { pastTraitTriggers } from '../trait-triggers.ts'
import { liveKeyOf, memberConditions, takenMeanwhile } from './archived-rows.ts'
import { relink } from './relink.ts'

const PAGE_BYTES = 2 ** 22
/** Mending a child may upset its parent's counter again, and mending the parent touch its children. */
const MENDING_ROUNDS = 3

interface Page {
  readonly table: PlanTable
  readonly run: readonly ChunkMember[]
}

/** A row that the live table does not hold as it was archived. */
export interface Difference {
  readonly table: PlanTable
  readonly key: Row
  /** The columns that differ. All do where the row is not there. */
  readonly places: readonly number[]
  readonly isMissing: boolean
}

export function describeDifference({ table, places: [place = 0] }: Pick<Difference, 'table' | 'places'>): string {
  return `${table.label}.${table.live.columns[place]?.name} cannot take back its archived value exactly`
}

/** The names of the triggers that fire when rows come back. */
export function insertTriggers({ tables }: Plan): string[] {
  return [
    ...new Set(
      tables.flatMap(({ triggers }) => triggers.filter(({ event }) => event === 'insert').map(({ name }) => name)),
    ),
  ]
}

/** The columns to write. One that was added as required after the row left gets its default. */
function writtenPlaces({ live }: PlanTable, row: Row): number[] {
  return live.columns.flatMap((column, i) => (column.generated || (row[i] === null && !column.nullable) ? [] : i))
}

async function load(sessions: Sessions, { table, run }: Page): Promise<Row[]> {
  const rows = await readWhere(sessions.target, table.archive, memberConditions(sessions, table, run))
  if (rows.length !== run.length) throw takenMeanwhile()
  return rows.map((stored) => {
    const row = loadRow(table, stored)
    if (!row.includes(UNFIT)) return row
    throw new SplitChunk({
      reason: 'unfit',
      message: `${describeDifference({ table, places: [row.indexOf(UNFIT)] })}.`,
    })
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

/** Reads a page's rows back. With `mend`, it also writes the archived values over those that differ. */
async function compare(
  sessions: Sessions,
  page: Page,
  mend: boolean,
): Promise<{ rows: Row[]; differences: Difference[] }> {
  const { source } = sessions
  const { table, run } = page
  const { live, keyAt } = table
  const rows = await readWhere(source, live, keyConditions(source, live.key, run.map(liveKeyOf)))
  const byKey = new Map(rows.map((row) => [rowId(pick(row, keyAt)), row]))
  const all = (await load(sessions, page)).flatMap((archived) => {
    const key = pick(archived, keyAt)
    const row = byKey.get(rowId(key))
    const places = writtenPlaces(table, archived).filter((i) => row?.[i] !== archived[i])
    return places.length > 0 ? [{ table, key, places, isMissing: !row, archived }] : []
  })
  const mendable = mend ? all.filter(({ isMissing }) => !isMissing) : []
  for (const alike of groupBy(mendable, ({ places }) => places.join()).values()) {
    const { places } = alike[0] as Difference
    const values = alike.map(({ key, archived }) => [...key, ...pick(archived, places)])
    await writeAll(
      source,
      updateStatements(source, table.described, live.key, pick(live.columns, places), values),
      false,
    )
  }
  return { rows, differences: all.map(({ archived: _, ...difference }) => difference) }
}

export interface PutBack {
  readonly rows: readonly LiveRows[]
  readonly differences: readonly Difference[]
  /** The links that were not put back, since their rows are gone or have other parents now. */
  readonly superseded: readonly ChunkMember[]
}

/** Reads all rows back. What a trigger has changed is set right by an update, where the triggers on that allow it. */
async function verify(
  sessions: Sessions,
  plan: Plan,
  pages: readonly Page[],
  wanted: (table: PlanTable) => boolean,
): Promise<Omit<PutBack, 'superseded'>> {
  const { source } = sessions
  const readAll = async (mend: boolean) => {
    const [rows, differences]: [LiveRows[], Difference[][]] = [[], []]
    for (const page of pages.toReversed()) {
      const found = await compare(sessions, page, mend)
      differences.push(found.differences)
      if (wanted(page.table)) rows.unshift({ table: page.table, rows: found.rows })
    }
    return { rows, differences: differences.flat() }
  }
  if (insertTriggers(plan).length === 0) return readAll(false)
  await source.run('SAVEPOINT prisma_archive_mend')
  try {
    for (let round = 0; round < MENDING_ROUNDS; round++) {
      const found = await readAll(true)
      if (found.differences.length === 0) return found
    }
  } catch (error) {
    if (!failedWith(error, 'value', 'privilege')) throw error
    await source.run('ROLLBACK TO SAVEPOINT prisma_archive_mend')
  }
  return readAll(false)
}

/** Inserts rows into their live tables, parents first, and reads them back. Call it in the source's transaction. */
export async function putBack(
  sessions: Sessions,
  plan: Plan,
  members: readonly ChunkMember[],
  wanted: (table: PlanTable) => boolean = () => false,
): Promise<PutBack> {
  const { source } = sessions
  const { writeTogether, checkDeferred } = source.dialect
  const byTable = groupBy(members, (member) => member.table)
  const all = plan.tables
    .toReversed()
    .flatMap((table) =>
      splitByBudget(byTable.get(table) ?? [], PAGE_BYTES, (member) => member.size).map((run) => ({ table, run })),
    )
  const pages = all.filter(({ table }) => !table.link)
  const write = async (): Promise<PutBack> => {
    const held: string[] = []
    for (const page of pages) {
      const statements = inserts(sessions, page.table, await load(sessions, page))
      if (plan.cyclic && writeTogether) held.push(...statements)
      else await writeAll(source, statements, false)
    }
    await writeAll(source, held, true)
    if (checkDeferred) await source.run(checkDeferred)
    const verified = await verify(sessions, plan, pages, wanted)
    // Last, since a link may go into a row that has just come back without it.
    const superseded: ChunkMember[][] = []
    for (const { table, run } of all) if (table.link) superseded.push(await relink(sessions, table, run))
    return { ...verified, superseded: superseded.flat() }
  }
  try {
    return await pastTraitTriggers(source, plan, write)
  } catch (error) {
    if (!failedWith(error, 'value')) throw error
    throw new SplitChunk({ reason: 'conflict', message: error.message.slice(0, 300) })
  }
}
