// Follows the savepoints that other transaction managers make by raw SQL.

import { TraitError } from '../base/errors.ts'
import type { Level, Transaction } from './transaction.ts'

interface Savepoint {
  readonly name: string
  readonly mark: Level
  /** The savepoint of ours or Prisma's that it was made in, and ends with. */
  readonly within: Level | undefined
}

const COMMENT = /--.*|\/\*[\s\S]*?\*\//g
const BEGINS_LIKE_ONE = /^\s*(--|\/\*|savepoint|release|rollback)/i
const STATEMENT =
  /^(?:(savepoint)|(release)(?: savepoint)?|rollback(?: work| transaction)? to(?: savepoint)?) ["'`[]?(.+?)["'`\]]?$/

const made = new WeakMap<Transaction, Savepoint[]>()

/** Takes note of SQL that the database has accepted. */
export async function followSavepoints(transaction: Transaction, sql: string): Promise<void> {
  if (!BEGINS_LIKE_ONE.test(sql)) return
  for (const text of sql.replace(COMMENT, ' ').split(';')) {
    const [, isNew, isRelease, name] = STATEMENT.exec(text.trim().replace(/\s+/g, ' ').toLowerCase()) ?? []
    // Any other statement may hold a semicolon in a string.
    if (name === undefined) return
    const list = made.get(transaction) ?? []
    made.set(transaction, list)
    if (isNew) list.push({ name, mark: transaction.mark(), within: transaction.innermost })
    else await end(transaction, list, name, isRelease !== undefined)
  }
}

async function end(transaction: Transaction, list: Savepoint[], name: string, isRelease: boolean): Promise<void> {
  const index = list.findLastIndex((one) => one.name === name && transaction.isOpen(one.within))
  const savepoint = list[index]
  if (!savepoint) return
  list.length = isRelease ? index : index + 1
  if (isRelease) return
  if (transaction.isInnermost(savepoint.within)) return transaction.undoTo(savepoint.mark)
  const error = new TraitError(
    'TRANSACTION_ABORTED',
    `ROLLBACK TO SAVEPOINT ${name} has undone part of a write or nested transaction that is still running. ` +
      'Roll back to a savepoint where it was made.',
  )
  transaction.abandon(error)
  throw error
}
