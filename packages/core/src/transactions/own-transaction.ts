import { setImmediate, setTimeout } from 'node:timers/promises'
import { TraitError } from '../base/errors.ts'
import type { Client } from '../prisma/client.ts'
import { engineOf, holdOtherQueries } from '../prisma/engine.ts'
import { factsOf } from '../prisma/facts.ts'
import { begin, end, hasSavepoints } from '../prisma/transactions.ts'
import { isRetryable } from './conflicts.ts'
import { shared } from './shared-state.ts'
import { Transaction } from './transaction.ts'

/** Settings of the transactions that traits open themselves. The caller's own transactions keep theirs. */
export interface TransactionOptions {
  /** Milliseconds that one may last. Default: ten minutes. */
  readonly timeout?: number
  /** Milliseconds to wait for a connection. Default: one minute. */
  readonly maxWait?: number
  /** How often one is run again after a deadlock, if no user code has run in it. Default: 5. */
  readonly retries?: number
}

export const DEFAULT_TRANSACTION_OPTIONS: Required<TransactionOptions> = {
  timeout: 600_000,
  maxWait: 60_000,
  retries: 5,
}

const ignore = (): void => {}

export async function ownTransaction<T>(
  client: Client,
  { timeout, maxWait, retries }: Required<TransactionOptions>,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  const facts = factsOf(client)
  // MySQL's default would hide rows committed while we waited for a lock, and lock the gaps between rows.
  const isolationLevel = facts.isolationLevel ?? (facts.provider === 'mysql' ? 'ReadCommitted' : undefined)

  for (let attempt = 0; ; attempt++) {
    let transaction: Transaction | undefined
    const once = async (): Promise<T> => {
      const opened = new Transaction(client, await begin(client, { timeout, maxWait, isolationLevel }))
      transaction = opened
      if (facts.provider === 'sqlite') opened.blocks = engineOf(client)
      return ending(client, opened, () => opened.run(() => opened.queue.exclusive(() => work(opened))))
    }
    let result: T
    try {
      result = await (facts.sharesConnection ? alone(client, once) : once())
    } catch (error) {
      await transaction?.close('rollback')
      if (attempt >= retries || transaction?.ranUserCode || !isRetryable(error)) throw error
      await setTimeout(Math.random() * Math.min(1000, 10 * 2 ** attempt))
      continue
    }
    await transaction?.close('commit')
    return result
  }
}

/** Refuses a query that would wait for the very transaction whose handler sent it, until the time-out. */
export function refuseIfBlocked(client: Client): void {
  for (const owner of shared.queue.getStore()?.owners() ?? []) {
    if ((owner as Transaction).blocks !== engineOf(client)) continue
    throw new TraitError(
      'OUTSIDE_TRANSACTION',
      'A handler or guard used the outer client, which on SQLite has to wait for the transaction that the handler is in. ' +
        'Use the tx that it is given, or run it after the commit.',
    )
  }
}

/** Makes `work` atomic inside an open transaction. The caller holds its queue. */
export function ownSavepoint<T>(client: Client, transaction: Transaction, work: () => Promise<T>): Promise<T> {
  return transaction.savepoint(async () => {
    // Prisma wants these of a savepoint too, and ignores them.
    await begin(client, { timeout: 1, maxWait: 1 }, transaction.descriptor)
    return ending(client, transaction, work)
  })
}

/** Like `ownSavepoint`, but on a client with no savepoints a failure after a write takes the transaction with it. */
export async function atomically<T>(client: Client, transaction: Transaction, work: () => Promise<T>): Promise<T> {
  if (hasSavepoints(client)) return ownSavepoint(client, transaction, work)
  const { writes } = transaction
  try {
    return await work()
  } catch (error) {
    if (transaction.writes > writes) transaction.abandon(error)
    throw error
  }
}

async function ending<T>(client: Client, transaction: Transaction, work: () => Promise<T>): Promise<T> {
  let result: T
  try {
    result = await work()
  } catch (error) {
    await end(client, transaction.descriptor, 'rollback').catch(() => transaction.abandon(error))
    throw error
  }
  await end(client, transaction.descriptor, 'commit')
  return result
}

// better-sqlite3 runs other callers' statements inside whichever transaction is open, and a rollback would undo them.
function alone<T>(client: Client, work: () => Promise<T>): Promise<T> {
  const engine = engineOf(client)
  const turn = Promise.resolve(shared.turns.get(engine)).then(async () => {
    await client.$connect()
    const release = holdOtherQueries(client)
    try {
      // The driver is synchronous, so queries already under way finish within this turn of the event loop.
      await setImmediate()
      return await work()
    } finally {
      release()
    }
  })
  shared.turns.set(engine, turn.then(ignore, ignore))
  return turn
}
