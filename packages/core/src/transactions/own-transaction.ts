import { setImmediate, setTimeout } from 'node:timers/promises'
import { TraitError } from '../base/errors.ts'
import type { Dialect } from '../dialects/dialect.ts'
import type { Client, Request } from '../prisma/client.ts'
import { engineOf, holdOtherQueries } from '../prisma/engine.ts'
import { throwAsOfStatement } from '../prisma/errors.ts'
import { factsOf } from '../prisma/facts.ts'
import { beginOwn } from '../prisma/libsql.ts'
import { end } from '../prisma/transactions.ts'
import { CallQueue } from './call-queue.ts'
import { runSetUp, type TransactionHooks } from './hooks.ts'
import { shared } from './shared-state.ts'
import { Transaction } from './transaction.ts'

/** Those of the transactions that traits open themselves. The caller's own transactions keep theirs. */
interface TransactionLimits {
  /** Milliseconds that one may last. Default: ten minutes. */
  readonly timeout?: number
  /** Milliseconds to wait for a connection. Default: one minute. */
  readonly maxWait?: number
  /** How often one is run again after a deadlock, if no user code has run in it. Default: 5. */
  readonly retries?: number
}

export interface TransactionOptions extends TransactionLimits, TransactionHooks {}

export interface TransactionSettings extends Required<TransactionLimits>, TransactionHooks {}

export const DEFAULT_TRANSACTION_OPTIONS: TransactionSettings = {
  timeout: 600_000,
  maxWait: 60_000,
  retries: 5,
}

/** For each engine with a single connection, the end of its queue of our own transactions. */
const turns = shared.turns as WeakMap<object, Promise<unknown>>
const ignore = (): void => {}

export interface OwnTransaction extends TransactionSettings {
  readonly dialect: Dialect
  /** The call that it is for. */
  readonly origin: Request
  /** Whether it only holds one Prisma call and its check, and so runs at the level that the call would have had. */
  readonly isBrief: boolean
}

const retryable = new WeakSet<object>()

/** Marks an error after which our own transaction is worth running again, although it is no conflict. */
export function asRetryable(error: unknown): unknown {
  retryable.add(error as object)
  return error
}

/** For each engine, once it is known, whether its server can write at the dialect's own isolation level. */
const takesOwnLevel = new WeakMap<object, boolean>()
const LEVEL_REFUSED = new Error('The server cannot write at this isolation level.')

export async function ownTransaction<T>(
  client: Client,
  { dialect, origin, isBrief, timeout, maxWait, retries, setUp }: OwnTransaction,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  const [facts, engine] = [factsOf(client), engineOf(client)]
  for (let attempt = 0; ; ) {
    const own =
      isBrief || facts.isolationLevel || takesOwnLevel.get(engine) === false ? undefined : dialect.ownIsolation
    let transaction: Transaction | undefined
    const once = async (): Promise<T> => {
      const isolationLevel = facts.isolationLevel ?? own?.level
      const descriptor = await beginOwn(client, { timeout, maxWait, isolationLevel })
      const opened = new Transaction(client, dialect, descriptor, timeout)
      transaction = opened
      opened.isBrief = isBrief
      opened.level = isolationLevel
      if (!dialect.hasRowLocks) opened.blocks = engine
      // The first write would tell, but by then the transaction could not be run again.
      if (own && !takesOwnLevel.has(engine)) {
        opened.beforeUserCode = async () => {
          opened.beforeUserCode = undefined
          if (opened.writes === 0 && (await own.wouldRefuse(opened.ask))) throw LEVEL_REFUSED
          takesOwnLevel.set(engine, true)
        }
      }
      try {
        if (setUp) await runSetUp(opened, setUp)
        const result = await opened.exclusive(() => work(opened))
        await opened.commit(() =>
          end(client, descriptor, 'commit').catch((error) => throwAsOfStatement(client, origin, error)),
        )
        return result
      } catch (error) {
        await opened.rollBack()
        throw error
      }
    }
    let result: T
    try {
      result = await (facts.sharesConnection ? alone(client, once) : once())
    } catch (error) {
      await transaction?.close('rollback')
      const isLevelRefused = own !== undefined && (error === LEVEL_REFUSED || own.isRefusal(error))
      if (isLevelRefused) takesOwnLevel.set(engine, false)
      if (transaction?.ranUserCode) throw error
      if (isLevelRefused) continue
      if (attempt >= retries || !(dialect.isConflict(error) || retryable.has(error as object))) throw error
      await setTimeout(Math.random() * Math.min(1000, 10 * 2 ** attempt++))
      continue
    }
    await transaction?.close('commit')
    return result
  }
}

/** Refuses a query that would wait for the very transaction whose handler sent it, until the time-out. */
export function refuseIfBlocked(client: Client): void {
  for (const { owner } of CallQueue.around()) {
    if ((owner as Transaction).blocks !== engineOf(client)) continue
    throw new TraitError(
      'OUTSIDE_TRANSACTION',
      'A handler or guard used the outer client, which on SQLite has to wait for the transaction that the handler is in. ' +
        'Use the tx that it is given, or run it after the commit.',
    )
  }
}

// better-sqlite3 runs other callers' statements inside whichever transaction is open, and a rollback would undo them.
function alone<T>(client: Client, work: () => Promise<T>): Promise<T> {
  const engine = engineOf(client)
  const turn = Promise.resolve(turns.get(engine)).then(async () => {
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
  turns.set(engine, turn.then(ignore, ignore))
  return turn
}
