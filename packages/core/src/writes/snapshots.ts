// What a transaction cannot see of others that have committed since it began.

import type { Row } from '../base/records.ts'
import { whereRows } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import type { Transaction } from '../transactions/transaction.ts'
import type { Statements } from './write-store.ts'

/** Whether Prisma's reads may be behind, where a locking read is not. */
export function readsMayBeStale({ dialect, level }: Transaction): boolean {
  return dialect.readsFromSnapshot && level !== 'ReadCommitted'
}

/**
 * With emulated foreign keys, Prisma's `updateMany` picks its rows by a read, and so passes over a locked row that is newer
 * than the snapshot. A short count alone proves nothing, since a connection may count only the rows that changed.
 */
export async function refuseNewerRows(
  statements: Statements,
  model: Model,
  rows: Row[],
  written: number,
): Promise<void> {
  const { call, transaction } = statements
  if (written >= rows.length || call.schema.relationMode !== 'prisma' || !readsMayBeStale(transaction)) return
  if ((await statements.query<number>(model, 'count', { where: whereRows(model, rows) })) >= rows.length) return
  call.fail('P2034', `Another transaction has added a ${model.name} that this one cannot yet write. Run it again.`)
}

// The level may be the server's or the role's default, or set by raw SQL, so only the database can tell.
const blind = new WeakMap<Transaction, boolean>()

/** A column for a statement of ours that lets `noteSnapshot` spare `missesNewRows` a statement of its own. */
export function snapshotColumn(transaction: Transaction): string {
  const test = transaction.dialect.locksSeeSnapshot
  return test && !blind.has(transaction) ? `, ${test} AS sees_snapshot` : ''
}

export function noteSnapshot(transaction: Transaction, [first]: readonly Row[]): void {
  if (first && 'sees_snapshot' in first) blind.set(transaction, first.sees_snapshot === true)
}

export async function missesNewRows(statements: Statements): Promise<boolean> {
  const { transaction } = statements
  const column = snapshotColumn(transaction)
  if (column) noteSnapshot(transaction, await statements.ownSql(`SELECT 1${column}`, []))
  return blind.get(transaction) === true
}
