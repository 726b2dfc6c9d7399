import { TraitError } from '../base/errors.ts'
import { kindOf } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import type { Store } from '../contract/call.ts'
import { unsupportedDatabase } from '../dialects/dialect.ts'
import type { Request } from '../prisma/client.ts'
import { send, sendPlain, sendSql } from '../prisma/requests.ts'
import type { Model } from '../schema/types.ts'
import { BatchItem } from '../transactions/batch.ts'
import { type Callback, runCallbacks } from '../transactions/callbacks.ts'
import { ownTransaction } from '../transactions/own-transaction.ts'
import { atomically } from '../transactions/savepoints.ts'
import { Transaction } from '../transactions/transaction.ts'
import { TransactionStore } from '../writes/transaction-store.ts'
import type { WriteCall, WriteStore } from '../writes/write-store.ts'
import { CallInput } from './call-input.ts'
import { readUnique, sendWaitingReads } from './merged-reads.ts'
import { sendAlone } from './once-set-up.ts'

/** A call, with the way in which its statements reach the database: alone, in a batch, or in a transaction. */
export class PipelineCall extends CallInput implements WriteCall {
  /** Set while the call has its turn in a transaction. */
  #held: Transaction | undefined
  #store: TransactionStore | undefined
  #callbacks: Callback[] | undefined

  get hasStore(): boolean {
    return this.#store !== undefined
  }

  /** Whether a statement goes as it is, in no transaction. */
  get #isBare(): boolean {
    return !this.#store && !this.request.transaction && !this.chain.transactionOptions.setUp
  }

  send(action: string, args: Args, onError = this.report): Promise<unknown> {
    if (this.#isBare) return send(this.client, { ...this.request, action, args }, onError)
    return this.#statement(action, (transaction) =>
      send(this.client, { ...this.request, action, args, transaction }, onError),
    )
  }

  /** Like `send`, for a `findUnique` that may be merged with others. */
  sendUnique(args: Args): Promise<unknown> {
    const { client, root: model, dialect, report: onError, request } = this
    if (this.#isBare) return readUnique({ client, request: { ...request, args }, model, dialect, onError })
    return this.#statement(this.operation, (transaction) =>
      readUnique({ client, model, dialect, onError, request: { ...this.request, args, transaction } }),
    )
  }

  query<T = unknown>(model: Model, action: string, args: Args, onError = this.report): Promise<T> {
    return this.apartFromBatch(() =>
      this.#statement(action, (transaction) =>
        sendPlain(this.client, this.request, { model: model.name, action, args, transaction }, onError),
      ),
    ) as Promise<T>
  }

  /** Where the call is an item of a batch, has that run as an interactive transaction, and runs `work` in its turn. */
  apartFromBatch<T>(work: () => Promise<T>): Promise<T> {
    return BatchItem.of(this.request.transaction)?.turn().then(work) ?? work()
  }

  inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.#held || this.#store) return work()
    return this.apartFromBatch(() => {
      const joined = Transaction.of(this.request.transaction)
      if (!joined) return work()
      return joined.exclusive(() => {
        this.#held = joined
        return work().finally(() => (this.#held = undefined))
      })
    })
  }

  #statement(action: string, dispatch: (descriptor: Request['transaction']) => Promise<unknown>): Promise<unknown> {
    const held = this.#store?.transaction ?? this.#held
    if (held) return held.watch(action, () => dispatch(held.descriptor))
    const descriptor = this.request.transaction
    if (!descriptor) return sendAlone(this.chain, this.client, this.request, dispatch)
    const joined = Transaction.of(descriptor)
    if (joined)
      return joined.queue.statement(() => {
        if (kindOf(action) === 'write') sendWaitingReads()
        return joined.watch(action, () => dispatch(joined.descriptor))
      })
    // An item of a batch may be moved to an interactive transaction while it waits.
    return dispatch(descriptor).catch(async (error) => {
      await Transaction.of(descriptor)?.noteFailure(error)
      throw error
    })
  }

  transaction<T>(work: (store: Store) => Promise<T>): Promise<T> {
    return this.withStore(work)
  }

  async withStore<T>(work: (store: WriteStore) => Promise<T>, isBrief = false): Promise<T> {
    if (this.#store) return work(this.#store)
    const { dialect } = this
    if (dialect.isUnsupported) throw unsupportedDatabase(this.#label, dialect)
    const run = async (transaction: Transaction): Promise<T> => {
      const store = new TransactionStore(this, transaction)
      this.#store = store
      try {
        const result = await work(store)
        await store.flush()
        return result
      } finally {
        if (this.#store === store) this.#store = undefined
      }
    }
    if (!this.request.transaction)
      return ownTransaction(
        this.client,
        { ...this.chain.transactionOptions, dialect, origin: this.request, isBrief },
        run,
      )
    return this.inTurn(async () => {
      const joined = this.#held ?? (await this.#refuseForeignTransaction())
      return atomically(joined, () => run(joined))
    })
  }

  get #label(): string {
    return `${this.model?.name ?? 'The client'}.${this.operation}`
  }

  async #refuseForeignTransaction(): Promise<never> {
    const { transaction } = this.request
    // If it has merely ended, Prisma says so itself.
    if (transaction?.kind === 'itx') await sendSql(this.client, transaction, 'SELECT 1', [])
    throw new TraitError(
      'FOREIGN_TRANSACTION',
      `${this.#label} needs statements of its own, but is in a transaction opened by a client without traits. Call ` +
        '$transaction on the extended client; if another extension opens it, add that extension after the traits.',
      this.model ? { model: this.model.name } : {},
    )
  }

  onCommit(run: Callback['run']): void {
    this.#register({ when: 'commit', run })
  }

  onRollback(run: () => unknown): void {
    this.#register({ when: 'rollback', run })
  }

  async anticipateCommit(): Promise<void> {
    await Transaction.of(this.request.transaction)?.anticipateCommit()
  }

  #register(callback: Callback): void {
    const transaction = this.#store?.transaction ?? Transaction.of(this.request.transaction)
    if (transaction) transaction.callbacks.push(callback)
    else this.#callbacks = [...(this.#callbacks ?? []), callback]
  }

  /** Waits for the whole call, and then sees to the callbacks that found no transaction when they were registered. */
  async settle(running: Promise<unknown>): Promise<unknown> {
    const result = await running
    if (!this.#callbacks) return result
    const { transaction } = this.request
    const joined = Transaction.of(transaction)
    if (joined) joined.callbacks.push(...this.#callbacks)
    // An item of Prisma's own batch has its result only once that is committed.
    else if (!transaction || BatchItem.of(transaction)) await runCallbacks(this.#callbacks, 'commit')
    else if (this.#callbacks.some(({ when }) => when === 'commit')) await this.#refuseForeignTransaction()
    return result
  }
}
