// What a transaction cannot see of others that have committed since it began.

import type { Row } from '../base/records.ts'
import type { Transaction } from '../transactions/transaction.ts'
import type { Statements } from './write-store.ts'

/** Whether Prisma's reads may be behind, where a locking read is not. */
export function readsMayBeStale({ dialect, level }: Transaction): boolean {
  return dialect.readsFromSnapshot && level !== 'ReadCommitted'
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
