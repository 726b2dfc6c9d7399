import type { Link } from '../databases.ts'
import type { Row, TableName } from '../dialects/types.ts'
import { denseRange, groupBy } from '../dialects/values.ts'
import { BATCH, checkFormat, FORMAT, JOURNAL, ownTable, readOwn } from '../plan/format.ts'
import { type Pair, storeKey } from '../plan/pair.ts'
import { keyConditions, keyLength, runsOf, statementBudget } from '../rows.ts'
import type { Batch } from './witness.ts'

/** Where some of a batch's rows lie in an archive table: at these keys, or between two integers. */
export type Span = { readonly keys: readonly Row[] } | { readonly from: string; readonly to: string }

export interface Entry extends Omit<Batch, 'id'> {
  readonly format: number
  readonly action: 'move' | 'restore'
  readonly table: TableName
  readonly archive: string
  readonly span: Span
}

export interface Pending {
  readonly batch: Batch
  /** The first is of the table that the run named. */
  readonly entries: readonly Entry[]
}

function spanOf({ source }: Link, pair: Pair, keys: readonly Row[]): Span {
  const [column, second] = pair.archive.key
  const integers = !second && column?.family === 'integer' && pair.live.key[0]?.family === 'integer'
  const range = integers && denseRange(keys.map(([key]) => Number(source.dialect.integerDigits(key))))
  return range || { keys: keys.map((key) => storeKey(pair, key)) }
}

/** Where the copies of rows with these live keys will lie, in spans that each fit an entry. */
export function spansOf(link: Link, pair: Pair, keys: readonly Row[]): Span[] {
  return runsOf(keys, statementBudget(link.target) / 4, keyLength).map((run) => spanOf(link, pair, run))
}

export function spanConditions(link: Link, pair: Pair, span: Span, batch: string): string[] {
  const { quote } = link.target.dialect
  const { key } = pair.archive
  const places =
    'keys' in span
      ? keyConditions(link.target, key, span.keys)
      : [`${quote(key[0]?.name as string)} BETWEEN ${BigInt(span.from)} AND ${BigInt(span.to)}`]
  return places.map((place) => `${place} AND ${quote(BATCH)} = ${batch}`)
}

/** Notes a batch as pending. Call it in the target transaction that writes the batch's rows. */
export async function writeJournal(
  link: Link,
  { id, witness, origin }: Batch,
  action: Entry['action'],
  parts: readonly { readonly pair: Pair; readonly spans: readonly Span[] }[],
): Promise<Pending> {
  const { target } = link
  const budget = statementBudget(target)
  const entries = parts.flatMap(({ pair, spans }) => {
    const table = { namespace: pair.live.table.namespace, name: pair.live.table.name }
    const archive = pair.archive.table.name
    return spans.map((span): Entry => ({ format: FORMAT, action, witness, origin, table, archive, span }))
  })
  const rows = entries.map((entry, part) => `(${id}, ${part}, ${target.dialect.text(JSON.stringify(entry))})`)
  for (const run of runsOf(rows, budget, (row) => row.length)) {
    await target.run(`INSERT INTO ${ownTable(link, JOURNAL)} VALUES ${run}`)
  }
  return { batch: { id, witness, origin }, entries }
}

/** Oldest first. */
export async function readJournal(link: Link): Promise<Pending[]> {
  const id = link.target.dialect.exactBigint('batch')
  const rows = await readOwn(
    link.target,
    `SELECT ${id} AS id, entry FROM ${ownTable(link, JOURNAL)} ORDER BY batch, part`,
  )
  return [...groupBy(rows, ([batch = '']) => batch)].map(([batch, own]) => {
    const entries = own.map(([, entry = '']) => JSON.parse(entry) as Entry)
    const { format, witness, origin } = entries[0] as Entry
    checkFormat(format, `A pending chunk in ${JOURNAL}`)
    return { batch: { id: batch, witness, origin }, entries }
  })
}

/** Ends a batch's time as pending. False when someone else has done so, and has decided the fate of its rows. */
export async function closeJournal(link: Link, batch: string): Promise<boolean> {
  return (await link.target.run(`DELETE FROM ${ownTable(link, JOURNAL)} WHERE batch = ${batch}`)) > 0
}
