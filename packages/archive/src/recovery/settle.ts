import { inTarget, type Link } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { BATCH } from '../plan/format.ts'
import { loadKey, loadRow, type Pair, pairOf, pick } from '../plan/pair.ts'
import { tableId } from '../plan/settings.ts'
import { deleteSql, keyConditions, readWhere, rowId } from '../rows.ts'
import { closeJournal, type Entry, type Pending, readJournal, spanConditions } from './journal.ts'
import { hasCommitted } from './witness.ts'

// A pending batch is one whose rows are in the archive while the source may or may not hold them too. Settling it
// removes the archive's copies if the source does.

type Verdict =
  | { readonly copies: 'keep' | 'doubtful' | 'discard' }
  | { readonly copies: 'discard some'; readonly keys: ReadonlyMap<Entry, readonly Row[]> }

async function pairsOf(link: Link, { entries }: Pending): Promise<Map<Entry, Pair> | undefined> {
  const pairs = new Map<string, Pair>()
  for (const { table, archive } of entries) {
    if (pairs.has(archive)) continue
    const [live, stored] = [
      await link.source.dialect.describe(link.source, table),
      await link.target.dialect.describe(link.target, { namespace: link.targetNamespace, name: archive }),
    ]
    if (!live || !stored) return undefined
    // A column that was added since the batch was written is not in it.
    const columns = live.columns.filter(({ name }) => stored.columns.some((column) => column.name === name))
    pairs.set(archive, pairOf(link, { ...live, columns }, archive))
  }
  return new Map(entries.map((entry) => [entry, pairs.get(entry.archive) as Pair]))
}

/** The batch's copies of one entry, each with the rows that have its key in the source or in a later batch. */
async function evidenceOf(link: Link, pair: Pair, entry: Entry, batch: string, lock: boolean, values: boolean) {
  const { source, target } = link
  const [live, archive] = [pair.live, pair.archive].map((side) => (values ? side : { ...side, columns: side.key }))
  const keyOf = (row: Row) => (values ? pick(row, pair.keyAt) : row)
  const load = (row: Row) => (values ? loadRow(pair, row) : loadKey(pair, row))
  if (!live || !archive) return []
  const copies = await readWhere(target, archive, spanConditions(link, pair, entry.span, batch))
  const keys = copies.map(keyOf)
  const liveKeys = keys.map((key) => loadKey(pair, key))
  // The source first: a row that has left it was committed to the archive before.
  const there = await readWhere(
    source,
    live,
    keyConditions(source, live.key, liveKeys),
    lock ? source.dialect.lock('t', false) : '',
  )
  const later = keyConditions(target, archive.key, keys).map(
    (sql) => `${sql} AND ${target.dialect.quote(BATCH)} > ${batch}`,
  )
  const successors = [...there, ...(await readWhere(target, archive, later)).map(load)]
  const [taken, contents] = [
    new Set(successors.map((row) => rowId(keyOf(row)))),
    new Set(successors.map((row) => JSON.stringify(row))),
  ]
  return copies.map((copy) => ({
    key: keyOf(copy),
    succeeded: taken.has(rowId(keyOf(load(copy)))),
    identical: contents.has(JSON.stringify(load(copy))),
  }))
}

async function judge(
  link: Link,
  { batch, entries }: Pending,
  pairs: Map<Entry, Pair>,
  lock: boolean,
): Promise<Verdict> {
  const first = entries[0] as Entry
  const evidence = (entry: Entry, values: boolean) =>
    evidenceOf(link, pairs.get(entry) as Pair, entry, batch.id, lock, values)
  const roots = entries.filter((entry) => entry.archive === first.archive)
  let succeeded = false
  // Taking the locks also waits for a worker that is still busy with this batch.
  for (const entry of roots) succeeded ||= (await evidence(entry, false)).some((row) => row.succeeded)
  const committed = await hasCommitted(link, batch, first.table.namespace, lock)
  if (committed !== undefined) {
    const inSource = committed === (first.action === 'restore')
    // A restore may have committed since the rows were looked for.
    if (inSource && !succeeded)
      for (const entry of roots) succeeded ||= (await evidence(entry, false)).some((row) => row.succeeded)
    return { copies: inSource && succeeded ? 'discard' : 'keep' }
  }
  if (!succeeded) return { copies: 'keep' }

  // With no witness, one row that is the same on both sides shows that the source still holds the batch.
  let identical = false
  for (const entry of roots) identical ||= (await evidence(entry, true)).some((row) => row.identical)
  if (!identical) return { copies: 'doubtful' }
  const keys = new Map<Entry, Row[]>()
  for (const entry of entries) {
    keys.set(
      entry,
      (await evidence(entry, false)).filter((row) => row.succeeded).map((row) => row.key),
    )
  }
  return { copies: 'discard some', keys }
}

/** Removes a batch from the archive, unless it has been settled. Call it in a transaction on the target. */
export async function discard(
  link: Link,
  { batch, entries }: Pending,
  pairFor: (entry: Entry) => Pair,
  only?: ReadonlyMap<Entry, readonly Row[]>,
): Promise<void> {
  if (!(await closeJournal(link, batch.id))) return
  for (const entry of entries) {
    const pair = pairFor(entry)
    const span = only ? { keys: only.get(entry) ?? [] } : entry.span
    for (const sql of spanConditions(link, pair, span, batch.id))
      await link.target.run(deleteSql(link.target, pair.archive, sql))
  }
}

async function pendingFor(link: Link, tables: readonly Pair[]): Promise<Pending[]> {
  const ours = new Set(tables.map((pair) => `${tableId(pair.live.table)}\0${pair.archive.table.name}`))
  return (await readJournal(link)).filter(({ entries }) =>
    entries.some((e) => ours.has(`${tableId(e.table)}\0${e.archive}`)),
  )
}

/** Settles the pending batches that touch these tables, or only the one named. */
export async function settle(link: Link, tables: readonly Pair[], warnings: string[], only?: string): Promise<void> {
  for (const pending of await pendingFor(link, tables)) {
    const pairs = only === undefined || only === pending.batch.id ? await pairsOf(link, pending) : undefined
    if (!pairs) continue
    await link.source.transaction(async () => {
      const verdict = await judge(link, pending, pairs, true)
      if (verdict.copies === 'discard' || verdict.copies === 'discard some') {
        const keys = 'keys' in verdict ? verdict.keys : undefined
        return inTarget(link, () => discard(link, pending, (entry) => pairs.get(entry) as Pair, keys))
      }
      if ((await closeJournal(link, pending.batch.id)) && verdict.copies === 'doubtful') {
        warnings.push(
          `A run stopped midway, and rows of ${pending.entries[0]?.table.name} with the keys of its last chunk are live with other ` +
            `values. They may be new rows, so the copies with ${BATCH} = ${pending.batch.id} were kept.`,
        )
      }
    })
  }
}

/** For readers, who settle nothing: SQL that leaves out the copies of rows that the source still holds. */
export async function settledOnly(link: Link, pair: Pair, alias: string): Promise<string> {
  const hidden: string[] = []
  for (const pending of await pendingFor(link, [pair])) {
    const pairs = await pairsOf(link, pending)
    if (pairs && (await judge(link, pending, pairs, false)).copies.startsWith('discard')) hidden.push(pending.batch.id)
  }
  return hidden.length > 0 ? `${alias}.${link.target.dialect.quote(BATCH)} NOT IN (${hidden})` : '1 = 1'
}
