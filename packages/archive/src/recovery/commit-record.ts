// After a crash between the two commits, rows alone cannot tell whether the source committed: a key that is live may
// be the same row, edited, or a new one. So each source transaction leaves a commit record. PostgreSQL remembers the
// fate of a transaction by its id; elsewhere the transaction writes a row, its receipt, to a table of the source.
import { randomInt } from 'node:crypto'
import type { Sessions } from '../databases.ts'
import { DatabaseFailure, failedWith } from '../errors.ts'
import { JOURNAL, ownTable, RANDOM_BITS, RECEIPTS, readOwn } from '../plan/format.ts'
import type { Session } from '../session.ts'

export interface Batch {
  readonly id: string
  /** A transaction id, `receipt`, or null where the source user may not write receipts. */
  readonly commitRecord: string | null
  readonly origin: string
}

/** The receipts lie in the database of the table that the run names. */
function receipts(source: Session, namespace: string): string {
  return source.dialect.table({ namespace, name: RECEIPTS })
}

function createSql(source: Session, namespace: string): string {
  const columns = 'batch bigint PRIMARY KEY, target text'
  return `CREATE TABLE IF NOT EXISTS ${receipts(source, namespace)} (${columns})${source.dialect.tables.options}`
}

const targetOf = (sessions: Sessions): string =>
  sessions.source.dialect.text(`${sessions.target.facts.origin}/${sessions.targetNamespace}`)

/** Says whether transactions on the source can leave a commit record. */
export async function prepareCommitRecords(sessions: Sessions, namespace: string): Promise<boolean> {
  const { source } = sessions
  if (sessions.sharedTransaction || source.dialect.supports.commitRecord !== 'receipt')
    return !sessions.sharedTransaction
  const table = receipts(source, namespace)
  try {
    if ((await readOwn(source, `SELECT count(*) FROM ${table} WHERE 1 = 0`)).length === 0) {
      await source.run(createSql(source, namespace))
    }
    await source.query(`EXPLAIN INSERT INTO ${table} VALUES (0, '')`)
    await source.query(`EXPLAIN DELETE FROM ${table} WHERE batch = 0`)
    return true
  } catch (error) {
    if (failedWith(error, 'privilege')) return false
    throw error
  }
}

/** Call it inside the source's transaction. */
export async function openBatch(sessions: Sessions, namespace: string, recordsCommits: boolean): Promise<Batch> {
  const { source } = sessions
  const { supports, clock } = source.dialect
  const byId = recordsCommits && supports.commitRecord === 'transaction id'
  const sql = `SELECT ${clock}${byId ? `, txid_current(), ${source.dialect.origin}` : ''}`
  const [[now = '', transaction, origin = source.facts.origin] = []] = await source.strings(sql)
  const id = String((BigInt(now) << RANDOM_BITS) + BigInt(randomInt(2 ** Number(RANDOM_BITS))))
  if (recordsCommits && !byId) {
    if (supports.commitRecord === 'receipt in a short-lived table') await source.run(createSql(source, namespace))
    await source.run(`INSERT INTO ${receipts(source, namespace)} VALUES (${id}, ${targetOf(sessions)})`)
  }
  return {
    id,
    commitRecord: recordsCommits ? (transaction ?? 'receipt') : null,
    origin: `${origin}/${namespace}`,
  }
}

/** Whether the batch's source transaction has committed, or undefined where there is no telling. */
export async function hasCommitted(
  sessions: Sessions,
  batch: Batch,
  namespace: string,
  wait: boolean,
): Promise<boolean | undefined> {
  const { source } = sessions
  // Another server, or one restored from a backup, knows nothing of it. PostgreSQL may reuse an id after a crash.
  const [[origin = source.facts.origin] = []] = source.dialect.origin
    ? await source.strings(`SELECT ${source.dialect.origin}`)
    : []
  if (batch.commitRecord === null || batch.origin !== `${origin}/${namespace}`) return undefined
  if (batch.commitRecord === 'receipt') {
    const lock = wait ? source.dialect.lock('', false) : ''
    return (
      (await readOwn(source, `SELECT 1 FROM ${receipts(source, namespace)} WHERE batch = ${batch.id} ${lock}`)).length >
      0
    )
  }
  const [[status] = []] = await source.strings(`SELECT txid_status(${BigInt(batch.commitRecord)})`)
  if (wait && status === 'in progress') throw new DatabaseFailure('contention', 'An earlier chunk has not ended yet.')
  return status === undefined ? undefined : status === 'committed'
}

/** Removes the receipts of batches that are no longer pending. */
export async function sweepReceipts(sessions: Sessions, namespace: string): Promise<void> {
  const { source, target } = sessions
  const { commitRecord } = source.dialect.supports
  if (commitRecord === 'transaction id') return
  const isShortLived = commitRecord === 'receipt in a short-lived table'
  const table = receipts(source, namespace)
  // In this order: a receipt is committed after its journal entry, so one without an entry is spent.
  const written = await readOwn(source, `SELECT CAST(batch AS CHAR) FROM ${table} WHERE target = ${targetOf(sessions)}`)
  if (written.length === 0) return
  const pending = new Set(
    (await target.strings(`SELECT CAST(batch AS CHAR(20)) FROM ${ownTable(sessions, JOURNAL)}`)).map(([id]) =>
      id?.trim(),
    ),
  )
  const spent = written.flat().filter((id) => !pending.has(id))
  await source.transaction(async () => {
    if (isShortLived) await source.run(createSql(source, namespace))
    for (let at = 0; at < spent.length; at += 10_000) {
      await source.run(`DELETE FROM ${table} WHERE batch IN (${spent.slice(at, at + 10_000)})`)
    }
    // With one writer at a time the table can go too, and Prisma Migrate will not take it for drift.
    if (isShortLived && (await source.query(`SELECT 1 FROM ${table} LIMIT 1`)).length === 0) {
      await source.run(`DROP TABLE ${table}`)
    }
  })
}
