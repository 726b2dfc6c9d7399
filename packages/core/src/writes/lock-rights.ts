// PostgreSQL locks a row only for a role that may update it: without the right a lock fails, and under row-level security
// it passes over rows in silence. Reading a row, pointing at it or deleting it needs no such right.

import type { Row } from '../base/records.ts'
import type { Model } from '../schema/types.ts'
import type { Transaction } from '../transactions/transaction.ts'
import { type Statements, sqlFor } from './write-store.ts'

export interface LockRights {
  readonly lockable: boolean
  /** Whether policies decide for each row. */
  readonly policed: boolean
}

export const ALL_RIGHTS: LockRights = { lockable: true, policed: false }

// By transaction, since each may take another role.
const known = new WeakMap<Transaction, Map<Model, LockRights>>()

export async function lockRights(statements: Statements, model: Model): Promise<LockRights> {
  const { call, transaction } = statements
  if (!call.dialect.lockRights) return ALL_RIGHTS
  const models = known.get(transaction) ?? new Map<Model, LockRights>()
  known.set(transaction, models)
  if (!models.has(model)) {
    const sql = sqlFor(call, model)
    const [rights] = await statements.ownSql(call.dialect.lockRights(sql), sql.values)
    models.set(model, { lockable: rights?.lockable === true, policed: rights?.policed === true })
  }
  return models.get(model) as LockRights
}

/** The caller's raw SQL may have changed the role. */
export function forgetLockRights(transaction: Transaction): void {
  known.delete(transaction)
}

/** Rows that were wanted with a lock, and could only be read. */
export const unlockedRows: WeakSet<Row> = new WeakSet()

/** Those of them that a policy keeps from being updated. For the others, the role has no right to update at all. */
export const unwritableRows: WeakSet<Row> = new WeakSet()
