import type { Args, Data, Row, Where } from '../base/records.ts'
import type { LockOptions, Store, WriteOptions } from '../contract/call.ts'
import type { Change, LinkChange, PendingWrite, Written } from '../contract/trait.ts'
import { errorCode, throwAsOfStatement } from '../prisma/errors.ts'
import { withoutKysely } from '../prisma/extensions.ts'
import { type OnError, sendPlain, sendSql } from '../prisma/requests.ts'
import { transactionClient } from '../prisma/transactions.ts'
import { uniqueWhereOf, whereRows } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { copyRow } from '../schema/values.ts'
import { CallQueue } from '../transactions/call-queue.ts'
import { asRetryable } from '../transactions/own-transaction.ts'
import { withPass } from '../transactions/pass.ts'
import { atomically, canUndo } from '../transactions/savepoints.ts'
import type { Transaction } from '../transactions/transaction.ts'
import { walkCursors } from '../walker/cursors.ts'
import { walkSelection } from '../walker/selection.ts'
import { deleterOf, linkWatchers } from '../walker/write-hooks.ts'
import { runBeforeHooks } from './before-hooks.ts'
import { checkParents } from './check-parents.ts'
import { learnColumns } from './column-facts.ts'
import { countGroups } from './count-groups.ts'
import { createRows } from './create-rows.ts'
import { deleteWhere, tryDeletes } from './delete-rows.ts'
import { lockRights } from './lock-rights.ts'
import { columnsFor } from './row-columns.ts'
import { RowLocks } from './row-locks.ts'
import { missesNewRows, readsMayBeStale } from './snapshots.ts'
import { updateRows, updateWhere } from './update-rows.ts'
import { type ReadMode, returnsWholeRow, type WriteCall, type WriteStore } from './write-store.ts'

/** `after` hooks wait for the end of the call, unless this many changes have piled up. */
const MAX_PENDING_CHANGES = 1000

export class TransactionStore implements WriteStore {
  readonly call: WriteCall
  readonly transaction: Transaction
  mayHaveLostRow = false
  #pending: { size: number; run(): Promise<void> | void }[] = []
  #attempts = 0
  #tx: unknown

  constructor(call: WriteCall, transaction: Transaction) {
    this.call = call
    this.transaction = transaction
  }

  get transactionKey(): object {
    return this.transaction
  }

  locks(model: Model, mode: ReadMode = 'update', sets: Iterable<string> = []): RowLocks {
    const shape = { action: mode === 'delete' ? mode : 'update', fields: new Set(sets) } as const
    const columns = columnsFor(this.call, model, shape)
    return new RowLocks(this, model, { mode, isForUpdate: false, select: columns && [...columns] })
  }

  #locks(model: Model, { mode = 'update', select: own, sets, followsKeys = mode === 'read' }: LockOptions): RowLocks {
    const added = own && sets ? columnsFor(this.call, model, { action: 'update', fields: new Set(sets) }) : []
    const select = own && added && [...own, ...added]
    const isSoft = (): boolean => this.call.markerOf(model) !== undefined && deleterOf(this.call, model) !== undefined
    return new RowLocks(this, model, {
      mode,
      select,
      followsKeys,
      isForUpdate: mode === 'update' || (mode === 'delete' && isSoft()),
    })
  }

  lock(model: Model, where: Where, options: LockOptions = {}): AsyncIterable<Row[]> {
    return this.#locks(model, options).batches(where, options.limit)
  }

  async lockOne(model: Model, where: Where, options?: LockOptions): Promise<Row | undefined> {
    for await (const [row] of this.lock(model, where, { ...options, limit: 1 })) return row
    return undefined
  }

  async findOne(model: Model, where: Where, mode: ReadMode): Promise<Row | undefined> {
    for await (const [row] of this.locks(model, mode).batches(where, 1)) return row
    return undefined
  }

  async seesNone(model: Model, where: Where): Promise<boolean> {
    return readsMayBeStale(this.transaction) && (await this.query(model, 'count', { where, take: 1 })) === 0
  }

  fence(model: Model, target: Where | readonly Row[]): Promise<number | undefined> {
    return this.#locks(model, { mode: 'delete', select: [] }).strengthen(target)
  }

  groups(model: Model, where: Where, by: readonly string[]): ReturnType<Store['groups']> {
    return countGroups(this, model, where, by)
  }

  async hasPolicies(model: Model): Promise<boolean> {
    return (await lockRights(this, model)).policed
  }

  missesNewRows(): Promise<boolean> {
    return missesNewRows(this)
  }

  tryDeletes(all: Parameters<Store['tryDeletes']>[0]): ReturnType<Store['tryDeletes']> {
    return tryDeletes(this, all)
  }

  learnColumns(model: Model): ReturnType<Store['learnColumns']> {
    return learnColumns(this, model)
  }

  async knowColumns(model: Model): ReturnType<Store['learnColumns']> {
    return this.call.columnFacts(model) ?? learnColumns(this, model)
  }

  checkParents(check: Parameters<Store['checkParents']>[0]): Promise<void> {
    return checkParents(this, check)
  }

  query<T = unknown>(model: Model, action: string, args: Args, onError = this.call.report): Promise<T> {
    const { call, transaction } = this
    const request = { model: model.name, action, args, transaction: transaction.descriptor }
    const send = (): Promise<unknown> => sendPlain(call.client, call.request, request, onError)
    const needsPass = call.service('needsPass')?.(call, model, action, args.data)
    return transaction.watch(action, needsPass ? () => withPass(transaction, send) : send) as Promise<T>
  }

  sql(text: string, values: unknown[]): Promise<Row[]> {
    return this.#raw(text, values, (_, report) => report())
  }

  ownSql(text: string, values: unknown[]): Promise<Row[]> {
    const { client, request } = this.call
    return this.#raw(text, values, (error, report) =>
      errorCode(error) === 'P2010' ? throwAsOfStatement(client, request, error) : report(),
    )
  }

  #raw(text: string, values: unknown[], onError: OnError): Promise<Row[]> {
    const { call, transaction } = this
    return transaction.watch('queryRaw', () =>
      sendSql(call.client, transaction.descriptor, text, values, (error, report) =>
        call.dialect.isConflict(error)
          ? call.fail('P2034', 'The transaction met a deadlock or a write conflict. Run it again.')
          : onError(error, report),
      ),
    )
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

  async selection(): Promise<Args> {
    const { call } = this
    const { select, include, omit } = walkSelection(call, call.root, await walkCursors(call, call.root, call.args))
    return Object.fromEntries(Object.entries({ select, include, omit }).filter(([, value]) => value !== undefined))
  }

  async shape(row: Row): Promise<unknown> {
    const { call } = this
    // A copy, so that neither the caller nor a handler can change the other's row.
    if (returnsWholeRow(call)) return copyRow(row)
    return call.send('findUniqueOrThrow', { where: uniqueWhereOf(call.root, row), ...(await this.selection()) })
  }

  async result(row: Row): Promise<unknown> {
    const { call, transaction } = this
    const count = (): number => (returnsWholeRow(call) ? transaction.rewrites : transaction.writes)
    // Read first as well, since a hook may delete the row.
    const [result, before] = [await this.shape(row), count()]
    await this.flush()
    const latest = count() === before ? undefined : await this.findOne(call.root, whereRows(call.root, [row]), 'read')
    return latest ? this.shape(latest) : result
  }

  async userCode<T>(run: (tx: unknown) => T | PromiseLike<T>, { canRepeat = false } = {}): Promise<T> {
    const { call, transaction } = this
    if (!canRepeat && transaction.beforeUserCode) await transaction.beforeUserCode()
    transaction.ranUserCode ||= !canRepeat
    this.#tx ??= withoutKysely(transactionClient(call.client, transaction.descriptor))
    return CallQueue.inner(transaction, () => run(this.#tx))
  }

  async attempt<T>(work: () => Promise<T>): Promise<{ value: T } | { error: unknown }> {
    const { transaction } = this
    const [mark, writes, isUndone] = [this.#pending.length, transaction.writes, canUndo(transaction)]
    this.#attempts++
    try {
      return { value: await (isUndone ? atomically(transaction, work) : work()) }
    } catch (error) {
      if (errorCode(error) !== 'P2002') throw error
      // With no savepoint to take back what was written, the whole transaction runs again.
      if (!isUndone && transaction.writes > writes) throw asRetryable(error)
      this.#pending.length = mark
      return { error }
    } finally {
      this.#attempts--
    }
  }

  before(model: Model, writes: readonly PendingWrite[]): Promise<void> {
    return runBeforeHooks(this, model, writes)
  }

  async verify(model: Model, written: readonly Written[]): Promise<void> {
    for (const hook of this.call.plan(model).verify) await hook(written, this)
  }

  async record(model: Model, stored: readonly Change[]): Promise<void> {
    if (stored.length === 0) return
    const [{ written, after }, { secrets }] = [this.call.plan(model), this.call]
    const changes = secrets ? await Promise.all(stored.map((change) => secrets.openChange(model, change))) : stored
    for (const hook of written) hook(changes, this)
    if (after.length === 0) return
    const run = async (): Promise<void> => {
      for (const hook of after) await hook(changes, this)
    }
    this.#pending.push({ size: changes.length, run })
  }

  async recordLinks(relation: Relation, stored: readonly LinkChange[]): Promise<void> {
    if (stored.length === 0) return
    const { secrets } = this.call
    const turned = stored.map((link) => ({ ...link, row: link.other, other: link.row }))
    for (const [side, given] of [
      [relation, stored],
      [relation.opposite, turned],
    ] as const) {
      for (const watcher of linkWatchers(this.call, side)) {
        const links = secrets ? await Promise.all(given.map((link) => secrets.openLink(side, link))) : given
        watcher.written(links, this)
        this.#pending.push({ size: links.length, run: () => watcher.after(links, this) })
      }
    }
  }

  async flushIfFull(): Promise<void> {
    const count = this.#pending.reduce((sum, { size }) => sum + size, 0)
    if (count >= MAX_PENDING_CHANGES && this.#attempts === 0) await this.flush()
  }

  async flush(): Promise<void> {
    for (let next = this.#pending.shift(); next; next = this.#pending.shift()) await next.run()
  }
}
