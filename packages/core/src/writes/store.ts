import type { Args, Data, Row, Where } from '../base/records.ts'
import type { Change, LockOptions, PendingWrite, Store, WriteOptions, Written } from '../contract/trait.ts'
import type { PipelineCall } from '../pipeline/call.ts'
import { selectsWholeRow } from '../prisma/requests.ts'
import { hasSavepoints, transactionClient } from '../prisma/transactions.ts'
import { uniqueWhereOf, whereRows } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { copyRow } from '../schema/values.ts'
import { CallQueue } from '../transactions/call-queue.ts'
import { asRetryable, errorCode } from '../transactions/conflicts.ts'
import { ownSavepoint } from '../transactions/own-transaction.ts'
import type { Transaction } from '../transactions/transaction.ts'
import { walkCursors } from '../walker/cursors.ts'
import { walkSelection } from '../walker/selection.ts'
import { createRows } from './create-rows.ts'
import { deleteWhere } from './delete-rows.ts'
import { RowLocks } from './row-locks.ts'
import { updateRows, updateWhere } from './update-rows.ts'

/** `after` hooks wait for the end of the call, unless this many changes have piled up. */
const MAX_PENDING_CHANGES = 1000

export class TransactionStore implements Store {
  readonly call: PipelineCall
  readonly transaction: Transaction
  /** Set once a nested write has deleted a row or changed its key, either of which may cascade to the called row. */
  mayHaveLostRow = false
  #pending: { model: Model; changes: readonly Change[] }[] = []
  #attempts = 0
  #tx: unknown

  constructor(call: PipelineCall, transaction: Transaction) {
    this.call = call
    this.transaction = transaction
  }

  get transactionKey(): object {
    return this.transaction
  }

  locks(model: Model, mode?: LockOptions['mode']): RowLocks {
    return new RowLocks(this.call, this.transaction, model, mode)
  }

  lock(model: Model, where: Where, { mode, limit }: LockOptions = {}): AsyncIterable<Row[]> {
    return this.locks(model, mode).batches(where, limit)
  }

  async lockOne(model: Model, where: Where, options?: LockOptions): Promise<Row | undefined> {
    for await (const [row] of this.lock(model, where, { ...options, limit: 1 })) return row
    return undefined
  }

  fence(model: Model, target: Where | readonly Row[]): Promise<void> {
    return this.locks(model, 'delete').strengthen(target)
  }

  create(model: Model, data: readonly Data[]): Promise<number> {
    return createRows(this, model, data, {})
  }

  update(model: Model, where: Where, data: Data, options: WriteOptions = {}): Promise<number> {
    return updateWhere(this, model, where, data, options)
  }

  updateRows(
    model: Model,
    rows: readonly Row[],
    data: Data | ((row: Row) => Data),
    options: WriteOptions = {},
  ): Promise<Row[]> {
    return updateRows(this, model, rows, data, options)
  }

  delete(model: Model, where: Where, options: WriteOptions = {}): Promise<number> {
    return deleteWhere(this, model, where, options)
  }

  /** The `select`, `include` and `omit` of the call, with the traits' filters. */
  async selection(): Promise<Args> {
    const { call } = this
    const { select, include, omit } = walkSelection(call, call.root, await walkCursors(call, call.root, call.args))
    return Object.fromEntries(Object.entries({ select, include, omit }).filter(([, value]) => value !== undefined))
  }

  /** A row of the called model as the call selects it. */
  async shape(row: Row): Promise<unknown> {
    const { call } = this
    // A copy, so that neither the caller nor a handler can change the other's row.
    if (selectsWholeRow(call.client, call.request)) return copyRow(row)
    return call.send('findUniqueOrThrow', { where: uniqueWhereOf(call.root, row), ...(await this.selection()) })
  }

  async result(row: Row): Promise<unknown> {
    const { call, transaction } = this
    const count = (): number => (selectsWholeRow(call.client, call.request) ? transaction.rewrites : transaction.writes)
    // Read first as well, since a hook may delete the row.
    const [result, before] = [await this.shape(row), count()]
    await this.flush()
    const latest = count() === before ? undefined : await this.lockOne(call.root, whereRows(call.root, [row]))
    return latest ? this.shape(latest) : result
  }

  sql(text: string, values: unknown[]): Promise<Row[]> {
    return this.call.sql(this.transaction, text, values)
  }

  userCode<T>(run: (tx: unknown) => T | PromiseLike<T>, { canRepeat = false } = {}): Promise<T> {
    this.transaction.ranUserCode ||= !canRepeat
    this.#tx ??= transactionClient(this.call.client, this.transaction.descriptor)
    return CallQueue.inner(this.transaction, () => run(this.#tx))
  }

  /** Runs `work`, which may lose a race for a unique value, so that the transaction can go on if it does. */
  async attempt<T>(work: () => Promise<T>): Promise<{ value: T } | { error: unknown }> {
    const { call, transaction } = this
    const [mark, writes, canUndo] = [this.#pending.length, transaction.writes, hasSavepoints(call.client)]
    this.#attempts++
    try {
      return { value: await (canUndo ? ownSavepoint(call.client, transaction, work) : work()) }
    } catch (error) {
      if (errorCode(error) !== 'P2002') throw error
      // With no savepoint, only MySQL goes on after a failed statement. Elsewhere the whole transaction runs again.
      if (!canUndo && (call.provider !== 'mysql' || transaction.writes > writes)) throw asRetryable(error)
      this.#pending.length = mark
      return { error }
    } finally {
      this.#attempts--
    }
  }

  async before(model: Model, writes: readonly PendingWrite[]): Promise<void> {
    for (const hook of this.call.plan(model).before) await hook(writes, this)
  }

  async verify(model: Model, written: readonly Written[]): Promise<void> {
    for (const hook of this.call.plan(model).verify) await hook(written, this)
  }

  record(model: Model, changes: readonly Change[]): void {
    if (changes.length === 0) return
    const { written, after } = this.call.plan(model)
    for (const hook of written) hook(changes, this)
    if (after.length > 0) this.#pending.push({ model, changes })
  }

  async flushIfFull(): Promise<void> {
    const count = this.#pending.reduce((sum, { changes }) => sum + changes.length, 0)
    if (count >= MAX_PENDING_CHANGES && this.#attempts === 0) await this.flush()
  }

  async flush(): Promise<void> {
    for (let next = this.#pending.shift(); next; next = this.#pending.shift()) {
      for (const hook of this.call.plan(next.model).after) await hook(next.changes, this)
    }
  }
}
