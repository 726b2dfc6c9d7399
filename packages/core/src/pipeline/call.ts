import { TraitError } from '../base/errors.ts'
import { isAbsent, isObject } from '../base/objects.ts'
import type { Args, Row, Where } from '../base/records.ts'
import type { Context } from '../contract/context.ts'
import type { ModelPlan } from '../contract/model-plan.ts'
import type { Call, Clock, Intent, Scope, Services, Store } from '../contract/trait.ts'
import { LockingSql } from '../dialects/locking-sql.ts'
import type { Client, Request } from '../prisma/client.ts'
import { globalOmit, send, sendPlain, sendSql, throwKnownError, validate } from '../prisma/requests.ts'
import { and, flattenUnique, namesUniqueKey } from '../schema/filters.ts'
import type { Marker } from '../schema/marker.ts'
import type { Model, Schema } from '../schema/types.ts'
import { isConflict } from '../transactions/conflicts.ts'
import { atomically, ownTransaction } from '../transactions/own-transaction.ts'
import { shared } from '../transactions/shared-state.ts'
import { type Callback, runCallbacks, type Transaction } from '../transactions/transaction.ts'
import { plainArgs } from '../walker/plain-args.ts'
import { visibleWhere } from '../walker/where.ts'
import { asWriteFilter, writesByFilter } from '../walker/write-filter.ts'
import { TransactionStore } from '../writes/store.ts'
import { currentContext } from './current-context.ts'
import type { Pipeline } from './pipeline.ts'
import { tagOf } from './tag.ts'

const NOTHING = Object.freeze({})
const systemClock: Clock = () => new Date()

export class PipelineCall implements Call {
  readonly pipeline: Pipeline
  readonly client: Client
  readonly request: Request
  readonly model: Model | undefined
  readonly operation: string
  args: Args
  readonly scope: Scope
  readonly intent: Intent | undefined
  readonly context: Context = currentContext()
  /** Set by a walk that meets a cursor which a trait wants to see. */
  hasCursor = false
  /** Set while the call holds its transaction's queue. */
  #store: TransactionStore | undefined
  #memos: Map<object | string, unknown> | undefined
  #systemTime: Date | undefined
  #callbacks: Callback[] | undefined

  constructor(pipeline: Pipeline, client: Client, request: Request) {
    const tag = tagOf(request)
    this.pipeline = pipeline
    this.client = client
    this.request = request
    this.model = request.model === undefined ? undefined : pipeline.schema.models.get(request.model)
    this.operation = request.action
    this.args = this.model && request.args ? plainArgs(this.model, request.args) : NOTHING
    this.scope = tag?.scope ?? NOTHING
    this.intent = tag?.intent
  }

  get schema(): Schema {
    return this.pipeline.schema
  }

  get provider(): string {
    return this.pipeline.facts.provider
  }

  get inTransaction(): boolean {
    return this.request.transaction !== undefined
  }

  get sharesConnection(): boolean {
    return this.pipeline.facts.sharesConnection
  }

  omitted(model: Model): Args {
    return globalOmit(this.client, model.clientKey) ?? NOTHING
  }

  /** The model, for code that only runs for calls on one. */
  get root(): Model {
    return this.model as Model
  }

  plan(model: Model): ModelPlan {
    return this.pipeline.plan(model)
  }

  tableOf(model: Model): string {
    return new LockingSql(model, this.provider, this.pipeline.facts.namespace).table
  }

  markerOf(model: Model): Marker | undefined {
    return this.plan(model).marker
  }

  service<K extends keyof Services>(name: K): Services[K] | undefined {
    return this.pipeline.service(name)
  }

  memo<T>(key: object | string, make: () => T): T {
    this.#memos ??= new Map()
    if (!this.#memos.has(key)) this.#memos.set(key, make())
    return this.#memos.get(key) as T
  }

  now(clock: Clock = this.pipeline.clock ?? systemClock): Date {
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
    if (!namesUniqueKey(this.root, this.args.where)) await this.refuse('its where names no unique key')
    return this.where()
  }

  /** Throws Prisma's own validation error for arguments that we cannot follow. */
  async refuse(reason: string): Promise<never> {
    await validate(this.client, this.request)
    throw new TraitError('UNSUPPORTED_QUERY', `${this.root.name}.${this.operation} cannot be run: ${reason}.`, {
      model: this.root.name,
    })
  }

  fail(code: string, message: string, meta: Row = {}): never {
    return throwKnownError(this.client, this.request, code, message, meta)
  }

  /** Sends the caller's request with other arguments. */
  send(action: string, args: Args): Promise<unknown> {
    return this.#statement(action, (transaction) => send(this.client, { ...this.request, action, args, transaction }))
  }

  query<T = unknown>(model: Model, action: string, args: Args): Promise<T> {
    return this.#statement(action, (transaction) =>
      sendPlain(this.client, this.request, { model: model.name, action, args, transaction }),
    ) as Promise<T>
  }

  async sql(transaction: Transaction, text: string, values: unknown[]): Promise<Row[]> {
    return transaction.watch('queryRaw', () =>
      sendSql(this.client, transaction.descriptor, text, values).catch((error) => {
        // Prisma reports every failure of raw SQL as P2010; the caller wrote none.
        if (isConflict(error)) this.fail('P2034', 'The transaction met a deadlock or a write conflict. Run it again.')
        throw error
      }),
    )
  }

  #statement(action: string, dispatch: (descriptor: Request['transaction']) => Promise<unknown>): Promise<unknown> {
    const held = this.#store?.transaction
    if (held) return held.watch(action, () => dispatch(held.descriptor))
    const joined = this.#joined()
    if (!joined) return dispatch(this.request.transaction)
    return joined.queue.statement(() => joined.watch(action, () => dispatch(joined.descriptor)))
  }

  #joined(): Transaction | undefined {
    return this.request.transaction && shared.transactions.get(this.request.transaction.id)
  }

  transaction<T>(work: (store: Store) => Promise<T>): Promise<T> {
    return this.withStore(work)
  }

  async withStore<T>(work: (store: TransactionStore) => Promise<T>): Promise<T> {
    if (this.#store) return work(this.#store)
    const run = async (transaction: Transaction): Promise<T> => {
      const store = new TransactionStore(this, transaction)
      this.#store = store
      try {
        const result = await work(store)
        await store.flush()
        return result
      } finally {
        this.#store = undefined
      }
    }
    if (!this.request.transaction) return ownTransaction(this.client, this.pipeline.transactionOptions, run)
    const joined = this.#joined() ?? (await this.#refuseForeignTransaction())
    return joined.queue.exclusive(() => atomically(this.client, joined, () => run(joined)))
  }

  async #refuseForeignTransaction(): Promise<never> {
    const { transaction } = this.request
    // If it has merely ended, Prisma says so itself.
    if (transaction?.kind === 'itx') await sendSql(this.client, transaction, 'SELECT 1', [])
    throw new TraitError(
      'FOREIGN_TRANSACTION',
      `${this.model?.name ?? 'The client'}.${this.operation} needs statements of its own, but is in a transaction ` +
        'opened by a client without traits. Call $transaction on the extended client; if another extension opens ' +
        'it, add that extension after the traits.',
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
    const transaction = this.#store?.transaction ?? this.#joined()
    if (transaction) transaction.callbacks.push(callback)
    else this.#callbacks = [...(this.#callbacks ?? []), callback]
  }

  /** Runs the whole call, and then the commit callbacks that found no transaction to wait for. */
  async settle(work: () => Promise<unknown>): Promise<unknown> {
    const result = await work()
    if (this.#callbacks) {
      if (this.request.transaction && this.#callbacks.some(({ when }) => when === 'commit')) {
        await this.#refuseForeignTransaction()
      }
      await runCallbacks(this.#callbacks, 'commit')
    }
    return result
  }
}
