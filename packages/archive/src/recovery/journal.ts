// The target's list of pending batches: chunks whose rows may be on both sides. A batch is one attempt at a chunk.
import type { Sessions } from '../databases.ts'
import type { Row, TableName } from '../dialects/types.ts'
import { denseRange, groupBy } from '../dialects/values.ts'
import { BATCH, checkFormat, FORMAT, JOURNAL, ownTable, readOwn } from '../plan/format.ts'
import { storeKey, type TableMapping } from '../plan/table-mapping.ts'
import { keyConditions, keyLength, splitByBudget, statementBudget } from '../row-sql.ts'
import type { Batch } from './commit-record.ts'

/** Where some of a batch's rows lie in an archive table: at these keys, or between two integers. */
export type KeySpan = { readonly keys: readonly Row[] } | { readonly from: string; readonly to: string }

/** Stored as JSON, so its names are part of the format. */
export interface JournalEntry {
  readonly format: number
  readonly action: 'move' | 'restore'
  /** The batch's `commitRecord`. */
  readonly witness: Batch['commitRecord']
  readonly origin: string
  readonly table: TableName
  readonly archive: string
  readonly span: KeySpan
}

export interface PendingBatch {
  readonly batch: Batch
  /** The first is of the table that the run named. */
  readonly entries: readonly JournalEntry[]
}

function spanOf({ source }: Sessions, mapping: TableMapping, keys: readonly Row[]): KeySpan {
  const [column, second] = mapping.archive.key
  const integers = !second && column?.category === 'integer' && mapping.live.key[0]?.category === 'integer'
  const range = integers && denseRange(keys.map(([key]) => Number(source.dialect.integerDigits(key))))
  return range || { keys: keys.map((key) => storeKey(mapping, key)) }
}

/** Where the copies of rows with these live keys will lie, in spans that each fit an entry. */
export function spansOf(sessions: Sessions, mapping: TableMapping, keys: readonly Row[]): KeySpan[] {
  return splitByBudget(keys, statementBudget(sessions.target) / 4, keyLength).map((run) =>
    spanOf(sessions, mapping, run),
  )
}

export function spanConditions(sessions: Sessions, mapping: TableMapping, span: KeySpan, batch: string): string[] {
  const { quote } = sessions.target.dialect
  const { key } = mapping.archive
  const places =
    'keys' in span
      ? keyConditions(sessions.target, key, span.keys)
      : [`${quote(key[0]?.name as string)} BETWEEN ${BigInt(span.from)} AND ${BigInt(span.to)}`]
  return places.map((place) => `${place} AND ${quote(BATCH)} = ${batch}`)
}

/** Notes a batch as pending. Call it in the target transaction that writes the batch's rows. */
export async function writeJournal(
  sessions: Sessions,
  { id, commitRecord, origin }: Batch,
  action: JournalEntry['action'],
  parts: readonly { readonly mapping: TableMapping; readonly spans: readonly KeySpan[] }[],
): Promise<PendingBatch> {
  const { target } = sessions
  const budget = statementBudget(target)
  const entries = parts.flatMap(({ mapping, spans }) => {
    const table = { namespace: mapping.live.table.namespace, name: mapping.live.table.name }
    const archive = mapping.archive.table.name
    return spans.map(
      (span): JournalEntry => ({ format: FORMAT, action, witness: commitRecord, origin, table, archive, span }),
    )
  })
  const rows = entries.map((entry, part) => `(${id}, ${part}, ${target.dialect.text(JSON.stringify(entry))})`)
  for (const run of splitByBudget(rows, budget, (row) => row.length)) {
    await target.run(`INSERT INTO ${ownTable(sessions, JOURNAL)} VALUES ${run}`)
  }
  return { batch: { id, commitRecord, origin }, entries }
}

/** Oldest first. */
export async function readJournal(sessions: Sessions): Promise<PendingBatch[]> {
  const id = sessions.target.dialect.exactBigint('batch')
  const rows = await readOwn(
    sessions.target,
    `SELECT ${id} AS id, entry FROM ${ownTable(sessions, JOURNAL)} ORDER BY batch, part`,
  )
  return [...groupBy(rows, ([batch = '']) => batch)].map(([batch, own]) => {
    const entries = own.map(([, entry = '']) => JSON.parse(entry) as JournalEntry)
    const { format, witness, origin } = entries[0] as JournalEntry
    checkFormat(format, `A pending chunk in ${JOURNAL}`)
    return { batch: { id: batch, commitRecord: witness, origin }, entries }
  })
}

/** Ends a batch's time as pending. False when someone else has done so, and has decided the fate of its rows. */
export async function closeJournal(sessions: Sessions, batch: string): Promise<boolean> {
  return (await sessions.target.run(`DELETE FROM ${ownTable(sessions, JOURNAL)} WHERE batch = ${batch}`)) > 0
}
