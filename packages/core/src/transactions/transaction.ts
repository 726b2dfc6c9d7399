import { TraitError } from '../base/errors.ts'
import { kindOf } from '../base/operations.ts'
import type { Client, Descriptor } from '../prisma/client.ts'
import { factsOf } from '../prisma/facts.ts'
import { sendSql } from '../prisma/requests.ts'
import { CallQueue } from './call-queue.ts'
import { errorCode, isConflict } from './conflicts.ts'
import { shared } from './shared-state.ts'

export interface Callback {
  readonly when: 'commit' | 'rollback'
  readonly run: () => unknown
}

/** Runs callbacks whose outcome is settled already, so that one that fails can only be reported. */
export async function runCallbacks(callbacks: readonly Callback[], when: Callback['when']): Promise<void> {
  for (const callback of when === 'commit' ? callbacks : callbacks.toReversed()) {
    try {
      if (callback.when === when) await callback.run()
    } catch (error) {
      console.error(`prisma-traits: a callback failed after ${when}.`, error)
    }
  }
}

/** What we know of one outermost transaction, the caller's or our own. */
export class Transaction {
  readonly descriptor: Descriptor
  readonly callbacks: Callback[] = []
  ranUserCode = false
  /** For a transaction of our own on SQLite, the engine that can do nothing else until it ends. */
  blocks: object | undefined
  /** Goes up with each statement that has changed the database. */
  writes = 0
  /** Goes up with each of those that may have changed a row that was there before. */
  rewrites = 0
  readonly #client: Client
  readonly #provider: string
  readonly #queue = new CallQueue(this)
  /** A failed statement, after which PostgreSQL may have aborted the transaction. */
  #suspect: { error: unknown } | undefined
  /** An error after which the transaction must not go on. */
  #fatal: { error: unknown } | undefined

  constructor(client: Client, descriptor: Descriptor) {
    this.#client = client
    this.#provider = factsOf(client).provider
    this.descriptor = descriptor
    shared.transactions.set(descriptor.id, this)
  }

  get queue(): CallQueue {
    return shared.queue.getStore()?.find(this) ?? this.#queue
  }

  /** Sends a statement and notes what its failure does to the transaction. */
  async watch<T>(action: string, send: () => Promise<T>): Promise<T> {
    if (this.#fatal) throw this.#fatal.error
    try {
      const result = await send()
      if (kindOf(action) === 'write' || action === 'executeRaw') {
        this.writes++
        if (!action.startsWith('create')) this.rewrites++
      }
      return result
    } catch (error) {
      // MySQL rolls back all of a deadlocked transaction, and would commit each later statement on its own.
      if (this.#provider === 'mysql' && isConflict(error)) this.abandon(error)
      if (this.#provider === 'postgresql' && errorCode(error) !== 'P2025') this.#suspect ??= { error }
      throw error
    }
  }

  abandon(error: unknown): void {
    this.#fatal ??= { error }
  }

  /** Follows a savepoint that `run` opens and ends, and forgets what was registered in it if it rolls back. */
  async savepoint<T>(run: () => Promise<T>): Promise<T> {
    if (this.#fatal) throw this.#fatal.error
    const [mark, suspect] = [this.callbacks.length, this.#suspect]
    try {
      return await run()
    } catch (error) {
      this.#suspect = suspect
      const undone = this.callbacks.splice(mark)
      await CallQueue.inner(this, () => runCallbacks(undone, 'rollback'))
      throw error
    }
  }

  /** Runs the body of the transaction, and throws unless a commit would then really commit. */
  async run<T>(body: () => T | PromiseLike<T>): Promise<T> {
    let result: T
    try {
      result = await body()
    } finally {
      await this.#queue.drain()
    }
    if (this.#fatal) throw this.#fatal.error
    if (this.#suspect) await this.#refuseIfAborted(this.#suspect.error)
    return result
  }

  // PostgreSQL answers the COMMIT of an aborted transaction with a rollback and no error.
  async #refuseIfAborted(cause: unknown): Promise<void> {
    try {
      await sendSql(this.#client, this.descriptor, 'SELECT 1', [])
    } catch (error) {
      if (errorCode(error) === 'P2028') throw error
      throw new TraitError(
        'TRANSACTION_ABORTED',
        'PostgreSQL rolled this transaction back, because a statement in it failed and the error was caught. ' +
          'To go on after an error, run that statement in a nested $transaction.',
        { cause },
      )
    }
  }

  async close(outcome: Callback['when']): Promise<void> {
    shared.transactions.delete(this.descriptor.id)
    await runCallbacks(this.callbacks.splice(0), outcome)
  }
}
