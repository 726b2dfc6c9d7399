// Copies a page by decoding each value, which works between any two engines.
import { SplitChunk } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import { type Row, UNFIT } from '../dialects/types.ts'
import { failedWith } from '../errors.ts'
import { ownColumns, ownValues } from '../plan/format.ts'
import type { PlanTable } from '../plan/plan.ts'
import { loadRow, pick } from '../plan/table-mapping.ts'
import { insertStatements, readWhere, rowId } from '../row-sql.ts'
import { checkRowsRead, copyConditions, type Page, type Verify } from './page.ts'

/** Takes note of a row that the target cannot hold exactly. */
export type Refuse = (table: PlanTable, key: Row, problem: string) => void

function cannotHold(table: PlanTable, place: number): string {
  return `The archive cannot hold the value of ${table.label}.${table.live.columns[place]?.name} exactly.`
}

export async function readPage(sessions: Sessions, page: Page): Promise<Row[]> {
  const rows = await readWhere(sessions.source, page.table.live, [page.condition], page.lock, '').catch(
    (error: unknown) => {
      if (!failedWith(error, 'value')) throw error
      throw new SplitChunk({
        reason: 'unfit',
        message: `A row of ${page.table.label} cannot be read. ${error.message.slice(0, 300)}`,
      })
    },
  )
  checkRowsRead(page, rows.length)
  return rows
}

function storeRow({ codecs }: PlanTable, row: Row): Row {
  return codecs.map((codec, i) => codec.store(row[i] ?? null))
}

/** The rows that have a form in the archive at all. */
export function storable({ table }: Page, rows: readonly Row[], refuse: Refuse): Row[] {
  return rows.filter((row) => {
    const place = storeRow(table, row).indexOf(UNFIT)
    if (place >= 0) refuse(table, pick(row, table.keyAt), cannotHold(table, place))
    return place < 0
  })
}

export function archiveInserts(sessions: Sessions, { table, batch, dependent }: Page, rows: readonly Row[]): string[] {
  const { dialect } = sessions.target
  const values = ownValues(dialect, batch, dependent)
  const constants = Object.fromEntries(ownColumns(dialect).map((column, i) => [column.name, values[i] as string]))
  return insertStatements(
    sessions.target,
    table.archive,
    rows.map((row) => storeRow(table, row)),
    constants,
  )
}

/** Halves a list that the target refuses, until it has found the rows at fault. */
async function insertOrFind(sessions: Sessions, page: Page, rows: readonly Row[], refuse: Refuse): Promise<void> {
  const { target } = sessions
  await target.run('SAVEPOINT prisma_archive')
  const failure = await (async () => {
    for (const sql of archiveInserts(sessions, page, rows)) await target.run(sql)
  })().catch(async (error: unknown) => {
    if (!failedWith(error, 'value')) throw error
    await target.run('ROLLBACK TO SAVEPOINT prisma_archive')
    return error
  })
  await target.run('RELEASE SAVEPOINT prisma_archive')
  if (!failure) return
  if (rows.length === 1) {
    const problem = `The archive cannot hold a row of ${page.table.label}. ${failure.message.slice(0, 300)}`
    return refuse(page.table, pick(rows[0] as Row, page.table.keyAt), problem)
  }
  const half = Math.ceil(rows.length / 2)
  await insertOrFind(sessions, page, rows.slice(0, half), refuse)
  await insertOrFind(sessions, page, rows.slice(half), refuse)
}

/** Copies value by value, between any two engines, and names each row that does not arrive as it left. */
export async function copyValues(
  sessions: Sessions,
  page: Page,
  refuse: Refuse,
  seen?: (rows: Row[]) => void,
): Promise<Verify> {
  const { table } = page
  let kept: Row[] | undefined = await readPage(sessions, page)
  seen?.(kept)
  await insertOrFind(sessions, page, storable(page, kept, refuse), refuse)
  if (!page.keep) kept = undefined
  return async () => {
    const copies = (await readWhere(sessions.target, table.archive, copyConditions(sessions, page))).map((row) =>
      loadRow(table, row),
    )
    const byKey = new Map(copies.map((copy) => [rowId(pick(copy, table.keyAt)), copy]))
    for (const row of kept ?? (await readPage(sessions, page))) {
      const key = pick(row, table.keyAt)
      const copy = byKey.get(rowId(key))
      const place = copy ? row.findIndex((value, i) => value !== copy[i]) : -1
      if (!copy) refuse(table, key, `A row of ${table.label} was not in the archive after it had been written.`)
      else if (place >= 0) refuse(table, key, cannotHold(table, place))
    }
  }
}
