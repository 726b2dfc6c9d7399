// Savepoints of our own, which make a call of several statements atomic inside the caller's transaction.

import { engineOf } from '../prisma/engine.ts'
import { sendSql } from '../prisma/requests.ts'
import { asDescriptor, begin, end, hasSavepoints } from '../prisma/transactions.ts'
import { stillNested, type Transaction } from './transaction.ts'

/** Savepoints that have done their work and are still there. Releasing the oldest releases them all. */
interface Spent {
  readonly oldest: string
  readonly count: number
}

// A RELEASE is a round trip that the commit makes needless. PostgreSQL holds a lock for each open savepoint, though.
const MAX_SPENT = 32

// Prisma wants these of a savepoint too, and ignores them.
const ANY_LIMITS = { timeout: 5000, maxWait: 2000 }

/** Those inside the innermost savepoint that is still in use. */
const spent = new WeakMap<Transaction, Spent | undefined>()
const enginesWithout = new WeakSet<object>()
let lastName = 0

/** Hides the spent savepoints while a new one is in use, and gives a function that brings them back. */
export function setSpentAside(transaction: Transaction): () => void {
  const outer = spent.get(transaction)
  spent.set(transaction, undefined)
  return () => void spent.set(transaction, outer)
}

/** Must come before the caller's raw SQL, since a savepoint that it makes would go with our later RELEASE. */
export async function releaseSpent(transaction: Transaction): Promise<void> {
  const { oldest } = spent.get(transaction) ?? {}
  spent.set(transaction, undefined)
  if (oldest) await sendBySql(transaction, `RELEASE SAVEPOINT ${oldest}`)
}

function sendBySql(transaction: Transaction, text: string): Promise<unknown> {
  return transaction.watch('savepoint', () => sendSql(transaction.client, transaction.descriptor, text, []))
}

type End = (how: 'commit' | 'rollback') => Promise<unknown>

async function beginBySql(transaction: Transaction): Promise<End> {
  if ((spent.get(transaction)?.count ?? 0) >= MAX_SPENT) await releaseSpent(transaction)
  const name = `prisma_traits_${++lastName}`
  await sendBySql(transaction, `SAVEPOINT ${name}`)
  const outer = spent.get(transaction)
  spent.set(transaction, undefined)
  return async (how) => {
    const count = (outer?.count ?? 0) + (spent.get(transaction)?.count ?? 0) + 1
    spent.set(transaction, { oldest: outer?.oldest ?? name, count })
    if (how === 'rollback') await sendBySql(transaction, `ROLLBACK TO SAVEPOINT ${name}`)
  }
}

/** An executor behind `accelerateUrl` that is older than the client opens a second transaction for a savepoint. */
export async function undoIfApart({ client, descriptor }: Transaction, started: object): Promise<boolean> {
  const second = asDescriptor(started)
  if (second.id === descriptor.id) return false
  enginesWithout.add(engineOf(client))
  await end(client, second, 'rollback')
  return true
}

async function beginThroughPrisma(transaction: Transaction): Promise<End | undefined> {
  const { client, descriptor } = transaction
  try {
    const started = await transaction.throughPrisma('start', () => begin(client, ANY_LIMITS, descriptor))
    if (await undoIfApart(transaction, started)) return undefined
  } catch (error) {
    if (!/createSavepoint is not implemented/.test((error as Error).message)) throw error
    enginesWithout.add(engineOf(client))
    return undefined
  }
  return (how) => transaction.throughPrisma(how, () => end(client, descriptor, how))
}

/** Whether `atomically` can undo a failure and leave the transaction usable. */
export function canUndo({ dialect, client }: Transaction): boolean {
  return dialect.hasRawSavepoints || (hasSavepoints(client) && !enginesWithout.has(engineOf(client)))
}

/**
 * Runs `work` in a savepoint. Where there are none, a failure after a write takes the transaction with it. The caller
 * holds the transaction's queue.
 */
export async function atomically<T>(transaction: Transaction, work: () => Promise<T>): Promise<T> {
  const start = transaction.dialect.hasRawSavepoints ? beginBySql : beginThroughPrisma
  const finish = canUndo(transaction) ? await start(transaction) : undefined
  const [level, { writes }] = [transaction.enter(), transaction]
  let result: T
  try {
    result = await work()
    if (!transaction.isInnermost(level)) throw stillNested()
  } catch (error) {
    if (!transaction.isInnermost(level) || (!finish && transaction.writes > writes)) transaction.abandon(error)
    await finish?.('rollback').catch(() => transaction.abandon(error))
    await transaction.leave('rollback')
    throw error
  }
  await transaction.leave('commit')
  await finish?.('commit')
  return result
}
