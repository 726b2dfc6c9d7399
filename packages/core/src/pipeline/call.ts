import { TraitError } from '../base/errors.ts'
import { isAbsent, isObject } from '../base/objects.ts'
import { kindOf } from '../base/operations.ts'
import type { Args, Row, Where } from '../base/records.ts'
import type { Context } from '../contract/context.ts'
import type { ModelPlan } from '../contract/model-plan.ts'
import type { Clock, Intent, Scope, Services, Store } from '../contract/trait.ts'
import { type Dialect, unsupportedDatabase } from '../dialects/dialect.ts'
import type { Client, Request } from '../prisma/client.ts'
import { isValidationError, throwKnownError } from '../prisma/errors.ts'
import { type OnError, refusalOf, send, sendPlain, sendSql } from '../prisma/requests.ts'
import { globalOmit } from '../prisma/selection.ts'
import { and, flattenUnique } from '../schema/filters.ts'
import type { Marker } from '../schema/marker.ts'
import type { Model, Schema } from '../schema/types.ts'
import { BatchItem } from '../transactions/batch.ts'
import { type Callback, runCallbacks } from '../transactions/callbacks.ts'
import { ownTransaction } from '../transactions/own-transaction.ts'
import { atomically } from '../transactions/savepoints.ts'
import { Transaction } from '../transactions/transaction.ts'
import { plainArgs } from '../walker/plain-args.ts'
import { visibleWhere } from '../walker/where.ts'
import { asWriteFilter, writesByFilter } from '../walker/write-filter.ts'
import { TransactionStore } from '../writes/transaction-store.ts'
import { sqlFor, type WriteCall, type WriteStore } from '../writes/write-store.ts'
import type { Chain } from './chain.ts'
import { currentContext } from './current-context.ts'
import { readUnique, sendWaitingReads } from './merged-reads.ts'
import { tagOf } from './tag.ts'
import { blameArguments, validateCall } from './validation.ts'

const NOTHING = Object.freeze({})
const systemClock: Clock = () => new Date()

export class PipelineCall implements WriteCall {
  readonly #chain: Chain
  readonly client: Client
  readonly request: Request
  readonly model: Model | undefined
  readonly operation: string
  args: Args
  readonly scope: Scope
  readonly intent: Intent | undefined
  readonly context: Context = currentContext()
  hasCursor = false
  hasReplacedArgs = false
  /** The arguments as Prisma is to validate them: those that the user wrote, unless an `around` hook passes on others. */
  #written: Args | undefined
  #validation: Promise<void> | undefined
  /** Set while the call has its turn in a transaction. */
  #held: Transaction | undefined
  #store: TransactionStore | undefined
  #memos: Map<object | string, unknown> | undefined
  #systemTime: Date | undefined
  #callbacks: Callback[] | undefined

  constructor(chain: Chain, client: Client, request: Request) {
    const tag = tagOf(request)
    this.#chain = chain
    this.client = client
    this.request = request
    this.model = request.model === undefined ? undefined : chain.schema.models.get(request.model)
    this.operation = request.action
    this.args = this.model && request.args ? plainArgs(this.model, request.args) : NOTHING
    this.#written = request.args
    this.scope = tag?.scope ?? NOTHING
    this.intent = tag?.intent
  }

  get schema(): Schema {
    return this.#chain.schema
  }

  get provider(): string {
    return this.#chain.facts.provider
  }

  get dialect(): Dialect {
    return this.#chain.dialect
  }

  get namespace(): string {
    return this.#chain.facts.namespace
  }

  get inTransaction(): boolean {
    return this.request.transaction !== undefined
  }

  get sharesConnection(): boolean {
    return this.#chain.facts.sharesConnection
  }

  omitted(model: Model): Args {
    return globalOmit(this.client, model.clientKey) ?? NOTHING
  }

  get root(): Model {
    return this.model as Model
  }

  plan(model: Model): ModelPlan {
    return this.#chain.plan(model)
  }

  tableOf(model: Model): string {
    return sqlFor(this, model).table
  }

  markerOf(model: Model): Marker | undefined {
    return this.plan(model).marker
  }

  service<K extends keyof Services>(name: K): Services[K] | undefined {
    return this.#chain.service(name)
  }

  memo<T>(key: object | string, make: () => T): T {
    this.#memos ??= new Map()
    if (!this.#memos.has(key)) this.#memos.set(key, make())
    return this.#memos.get(key) as T
  }

  now(clock: Clock = this.#chain.clock ?? systemClock): Date {
    // Every stamped write comes here, and most need no memo.
    if (clock === systemClock) {
      this.#systemTime ??= clock()
      return this.#systemTime
    }
    return this.memo(clock, () => {
      const now: unknown = clock()
      if (now instanceof Date && !Number.isNaN(now.getTime())) return new Date(now)
      throw new TraitError('INVALID_OPTION', `The option now must return a valid Date, and returned ${String(now)}.`)
    })
  }

  where(): Where {
    const where = visibleWhere(this, this.root, this.args.where, 'root', undefined)
    if (isAbsent(where)) return {}
    if (isObject(where)) return flattenUnique(this.root, writesByFilter(this) ? asWriteFilter(this.root, where) : where)
    // Kept for Prisma to refuse: it must not turn into a filter that matches everything.
    return and({}, { AND: [where] })
  }

  async uniqueWhere(): Promise<Where> {
    // A method may carry arguments of its own, which Prisma would not know.
    const isKnown =
      this.intent &&
      !(await refusalOf(this.client, { ...this.request, action: 'findUnique', args: { where: this.args.where } }))
    if (!isKnown) await this.validate()
    return this.where()
  }

  /** Goes on with other arguments than the caller's. */
  replaceArgs(args: Args): void {
    if (args === this.args) return
    this.args = args
    this.#written = args
    this.#validation = undefined
  }

  validate(): Promise<void> {
    this.#validation ??= validateCall(this, this.client, this.request, this.#written)
    return this.#validation
  }

  readonly report: OnError = (error, report) =>
    isValidationError(error) ? blameArguments(this.client, this.request, report) : report()

  refuse(reason: string): never {
    throw new TraitError('UNSUPPORTED_QUERY', `${this.root.name}.${this.operation} cannot be run: ${reason}.`, {
      model: this.root.name,
    })
  }

  fail(code: string, message: string, meta: Row = {}): never {
    return throwKnownError(this.client, this.request, code, message, meta)
  }

  send(action: string, args: Args, onError = this.report): Promise<unknown> {
    if (!this.#store && !this.request.transaction) return send(this.client, { ...this.request, action, args }, onError)
    return this.#statement(action, (transaction) =>
      send(this.client, { ...this.request, action, args, transaction }, onError),
    )
  }

  /** Like `send`, for a `findUnique` that may be merged with others. */
  sendUnique(args: Args): Promise<unknown> {
    const { client, root: model, dialect, report: onError, request } = this
    if (!this.#store && !request.transaction)
      return readUnique({ client, request: { ...request, args }, model, dialect, onError })
    return this.#statement(this.operation, (transaction) =>
      readUnique({ client, model, dialect, onError, request: { ...this.request, args, transaction } }),
    )
  }

  query<T = unknown>(model: Model, action: string, args: Args): Promise<T> {
    return this.apartFromBatch(() =>
      this.#statement(action, (transaction) =>
        sendPlain(this.client, this.request, { model: model.name, action, args, transaction }, this.report),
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
    if (!descriptor) return dispatch(undefined)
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
        { ...this.#chain.transactionOptions, dialect, origin: this.request, isBrief },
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

  onCommit(run: () => unknown): void {
    this.#register({ when: 'commit', run })
  }

  onRollback(run: () => unknown): void {
    this.#register({ when: 'rollback', run })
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
