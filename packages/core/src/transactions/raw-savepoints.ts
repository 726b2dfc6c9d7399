// Follows the savepoints that other transaction managers make by raw SQL.

import { TraitError } from '../base/errors.ts'
import type { Level, Transaction } from './transaction.ts'

interface Savepoint {
  readonly name: string
  readonly mark: Level
  /** The savepoint of ours or Prisma's that it was made in, and ends with. */
  readonly within: Level | undefined
}

// Whatever may hold a semicolon. A quoted name is kept, since it may be a savepoint's.
const OPAQUE = /--.*|\/\*[\s\S]*?\*\/|(\$\w*\$)[\s\S]*?\1|'[^']*'|"[^"]*"|`[^`]*`/g
const MAY_BE_ONE = /savepoint|release|rollback|abort/i
const WHOLE_ROLLBACK = /^(rollback|abort)( work| transaction)?( and( no)? chain)?$/
const STATEMENT =
  /^(?:(savepoint)|(release)(?: savepoint)?|rollback(?: work| transaction)? to(?: savepoint)?) ["'`[]?(.+?)["'`\]]?$/

const made = new WeakMap<Transaction, Savepoint[]>()

/** Takes note of SQL that the database has accepted. */
export async function followSavepoints(transaction: Transaction, sql: string): Promise<void> {
  if (!MAY_BE_ONE.test(sql)) return
  const bare = sql.replace(OPAQUE, (part) => (/^['"`]/.test(part) ? part.replaceAll(';', ' ') : ' '))
  for (const part of bare.split(';')) {
    const text = part.trim().replace(/\s+/g, ' ').toLowerCase()
    if (WHOLE_ROLLBACK.test(text)) await transaction.undoTo({ callbacks: 0, checks: 0, suspect: undefined })
    const [, isNew, isRelease, name] = STATEMENT.exec(text) ?? []
    if (name === undefined) continue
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
