// A pending batch is one whose rows are in the archive while the source may or may not hold them too. Settling it
// removes the archive's copies if the source does.
import { inTarget, type Sessions } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { BATCH } from '../plan/format.ts'
import type { Plan } from '../plan/plan.ts'
import { loadKey, loadRow, mappingOf, pick, type TableMapping } from '../plan/table-mapping.ts'
import { deleteSql, keyConditions, readWhere, rowId } from '../row-sql.ts'
import { hasCommitted, sweepReceipts } from './commit-record.ts'
import { closeJournal, type JournalEntry, type PendingBatch, readJournal, spanConditions } from './journal.ts'

type Verdict =
  | { readonly copies: 'keep' | 'doubtful' | 'discard' }
  | { readonly copies: 'discard some'; readonly keys: ReadonlyMap<JournalEntry, readonly Row[]> }

async function mappingsOf(
  sessions: Sessions,
  { entries }: PendingBatch,
): Promise<Map<JournalEntry, TableMapping> | undefined> {
  const mappings = new Map<string, TableMapping>()
  for (const { table, archive } of entries) {
    if (mappings.has(archive)) continue
    const [live, stored] = [
      await sessions.source.dialect.describe(sessions.source, table),
      await sessions.target.dialect.describe(sessions.target, { namespace: sessions.targetNamespace, name: archive }),
    ]
    if (!live || !stored) return undefined
    // A column that was added since the batch was written is not in it.
    const columns = live.columns.filter(({ name }) => stored.columns.some((column) => column.name === name))
    mappings.set(archive, mappingOf(sessions, { ...live, columns }, archive, []))
  }
  return new Map(entries.map((entry) => [entry, mappings.get(entry.archive) as TableMapping]))
}

/** The batch's copies of one entry, each with the rows that have its key in the source or in a later batch. */
async function evidenceOf(
  sessions: Sessions,
  mapping: TableMapping,
  entry: JournalEntry,
  batch: string,
  lock: boolean,
  values: boolean,
) {
  const { source, target } = sessions
  const [live, archive] = [mapping.live, mapping.archive].map((side) =>
    values ? side : { ...side, columns: side.key },
  )
  const keyOf = (row: Row) => (values ? pick(row, mapping.keyAt) : row)
  const load = (row: Row) => (values ? loadRow(mapping, row) : loadKey(mapping, row))
  if (!live || !archive) return []
  const copies = await readWhere(target, archive, spanConditions(sessions, mapping, entry.span, batch))
  const keys = copies.map(keyOf)
  const liveKeys = keys.map((key) => loadKey(mapping, key))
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
  sessions: Sessions,
  { batch, entries }: PendingBatch,
  mappings: Map<JournalEntry, TableMapping>,
  lock: boolean,
): Promise<Verdict> {
  const first = entries[0] as JournalEntry
  const evidence = (entry: JournalEntry, values: boolean) =>
    evidenceOf(sessions, mappings.get(entry) as TableMapping, entry, batch.id, lock, values)
  const roots = entries.filter((entry) => entry.archive === first.archive)
  let succeeded = false
  // Taking the locks also waits for a worker that is still busy with this batch.
  for (const entry of roots) succeeded ||= (await evidence(entry, false)).some((row) => row.succeeded)
  const committed = await hasCommitted(sessions, batch, first.table.namespace, lock)
  if (committed !== undefined) {
    const inSource = committed === (first.action === 'restore')
    // A restore may have committed since the rows were looked for.
    if (inSource && !succeeded)
      for (const entry of roots) succeeded ||= (await evidence(entry, false)).some((row) => row.succeeded)
    return { copies: inSource && succeeded ? 'discard' : 'keep' }
  }
  if (!succeeded) return { copies: 'keep' }

  // With no commit record, one row that is the same on both sides shows that the source still holds the batch.
  let identical = false
  for (const entry of roots) identical ||= (await evidence(entry, true)).some((row) => row.identical)
  if (!identical) return { copies: 'doubtful' }
  const keys = new Map<JournalEntry, Row[]>()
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
  sessions: Sessions,
  { batch, entries }: PendingBatch,
  mappingFor: (entry: JournalEntry) => TableMapping,
  only?: ReadonlyMap<JournalEntry, readonly Row[]>,
): Promise<void> {
  if (!(await closeJournal(sessions, batch.id))) return
  for (const entry of entries) {
    const mapping = mappingFor(entry)
    const span = only ? { keys: only.get(entry) ?? [] } : entry.span
    for (const sql of spanConditions(sessions, mapping, span, batch.id))
      await sessions.target.run(deleteSql(sessions.target, mapping.archive, sql))
  }
}

async function pendingFor(sessions: Sessions, tables: readonly TableMapping[]): Promise<PendingBatch[]> {
  const ours = new Set(
    tables.map((mapping) => `${sessions.source.tableId(mapping.live.table)}\0${mapping.archive.table.name}`),
  )
  return (await readJournal(sessions)).filter(({ entries }) =>
    entries.some((e) => ours.has(`${sessions.source.tableId(e.table)}\0${e.archive}`)),
  )
}

/** Settles the pending batches that touch these tables, or only the one named. */
export async function settlePending(
  sessions: Sessions,
  tables: readonly TableMapping[],
  warnings: string[],
  only?: string,
): Promise<void> {
  for (const pending of await pendingFor(sessions, tables)) {
    const mappings = only === undefined || only === pending.batch.id ? await mappingsOf(sessions, pending) : undefined
    if (!mappings) continue
    await sessions.source.transaction(async () => {
      const verdict = await judge(sessions, pending, mappings, true)
      if (verdict.copies === 'discard' || verdict.copies === 'discard some') {
        const keys = 'keys' in verdict ? verdict.keys : undefined
        return inTarget(sessions, () =>
          discard(sessions, pending, (entry) => mappings.get(entry) as TableMapping, keys),
        )
      }
      if ((await closeJournal(sessions, pending.batch.id)) && verdict.copies === 'doubtful') {
        warnings.push(
          `A run stopped midway, and rows of ${pending.entries[0]?.table.name} with the keys of its last chunk are live with other ` +
            `values. They may be new rows, so the copies with ${BATCH} = ${pending.batch.id} were kept.`,
        )
      }
    })
  }
}

/** For readers, who settle nothing: SQL that leaves out the copies of rows that the source still holds. */
export async function settledOnly(sessions: Sessions, mapping: TableMapping, alias: string): Promise<string> {
  const hidden: string[] = []
  for (const pending of await pendingFor(sessions, [mapping])) {
    const mappings = await mappingsOf(sessions, pending)
    if (mappings && (await judge(sessions, pending, mappings, false)).copies.startsWith('discard'))
      hidden.push(pending.batch.id)
  }
  return hidden.length > 0 ? `${alias}.${sessions.target.dialect.quote(BATCH)} NOT IN (${hidden})` : '1 = 1'
}

/** Ends a run by settling what another worker, or a commit that outlived its connection, has left since it began. */
export async function finish(
  sessions: Sessions,
  plan: Plan,
  warnings: string[],
  recordsCommits: boolean,
): Promise<void> {
  await settlePending(sessions, plan.tables, warnings)
  if (recordsCommits) await sweepReceipts(sessions, plan.root.live.table.namespace)
}
