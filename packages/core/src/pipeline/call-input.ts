import { TraitError } from '../base/errors.ts'
import { isAbsent, isObject } from '../base/objects.ts'
import type { Args, Data, DecimalClass, Row, Where } from '../base/records.ts'
import type { Clock, ColumnFacts, Intent, RunApart, Scope, Services, Store } from '../contract/call.ts'
import type { Context } from '../contract/context.ts'
import type { ModelPlan } from '../contract/model-plan.ts'
import type { Dialect } from '../dialects/dialect.ts'
import { SqlBuilder } from '../dialects/sql-builder.ts'
import type { Client, Request } from '../prisma/client.ts'
import { cipherOf } from '../prisma/encryption.ts'
import { engineOf } from '../prisma/engine.ts'
import { isValidationError, throwKnownError } from '../prisma/errors.ts'
import { type OnError, refusalOf } from '../prisma/requests.ts'
import { globalOmit } from '../prisma/selection.ts'
import { decimalOf } from '../prisma/special-values.ts'
import { and, flattenUnique } from '../schema/filters.ts'
import type { Marker } from '../schema/marker.ts'
import type { Model, Schema } from '../schema/types.ts'
import { BatchItem } from '../transactions/batch.ts'
import { currentContext } from '../transactions/current-context.ts'
import { Transaction } from '../transactions/transaction.ts'
import { plainArgs } from '../walker/plain-args.ts'
import { Secrets } from '../walker/secrets.ts'
import type { WalkedCall } from '../walker/walked-call.ts'
import { visibleWhere } from '../walker/where.ts'
import { asWriteFilter, writesByFilter } from '../walker/write-filter.ts'
import { knownColumns } from '../writes/column-facts.ts'
import type { Chain } from './chain.ts'
import { tagOf } from './tag.ts'
import { blameArguments, validateCall } from './validation.ts'

const NOTHING = Object.freeze({})
const systemClock: Clock = () => new Date()

/** What a call asks for: its arguments, scope and context, and the traits that it meets. It sends nothing. */
export abstract class CallInput implements WalkedCall {
  protected readonly chain: Chain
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
  #validation: Promise<void> | undefined
  #memos: Map<object | string, unknown> | undefined
  #systemTime: Date | undefined
  #secrets: Secrets | undefined | null = null

  constructor(chain: Chain, client: Client, request: Request) {
    const tag = tagOf(request)
    this.chain = chain
    this.client = client
    this.request = request
    this.model = request.model === undefined ? undefined : chain.schema.models.get(request.model)
    this.operation = request.action
    this.args = this.model && request.args ? plainArgs(this.model, request.args) : NOTHING
    this.scope = tag?.scope ?? NOTHING
    this.intent = tag?.intent
  }

  get schema(): Schema {
    return this.chain.schema
  }

  get provider(): string {
    return this.chain.facts.provider
  }

  get dialect(): Dialect {
    return this.chain.dialect
  }

  get namespace(): string {
    return this.chain.facts.namespace
  }

  get inTransaction(): boolean {
    return this.request.transaction !== undefined
  }

  get isInForeignTransaction(): boolean {
    const { transaction } = this.request
    return transaction !== undefined && !Transaction.of(transaction) && !BatchItem.of(transaction)
  }

  get sharesConnection(): boolean {
    return this.chain.facts.sharesConnection
  }

  get databaseKey(): object {
    return engineOf(this.client)
  }

  get Decimal(): DecimalClass {
    return this.memo(decimalOf, () => decimalOf(this.client))
  }

  get secrets(): Secrets | undefined {
    if (this.#secrets === null) {
      const cipher = cipherOf(this.client)
      this.#secrets = cipher && new Secrets(cipher, this.args)
    }
    return this.#secrets
  }

  async decrypt<T extends Data>(model: Model, values: T): Promise<T> {
    return (await this.secrets?.open(model, values)) ?? values
  }

  omitted(model: Model): Args {
    return globalOmit(this.client, model.clientKey) ?? NOTHING
  }

  get root(): Model {
    return this.model as Model
  }

  plan(model: Model): ModelPlan {
    return this.chain.plan(model)
  }

  tableOf(model: Model): string {
    return new SqlBuilder(model, this.dialect, this.namespace).table
  }

  markerOf(model: Model): Marker | undefined {
    return this.plan(model).marker
  }

  columnFacts(model: Model): ReadonlyMap<string, ColumnFacts> | undefined {
    return knownColumns(this.client, model)
  }

  service<K extends keyof Services>(name: K): Services[K] | undefined {
    return this.chain.service(name)
  }

  memo<T>(key: object | string, make: () => T): T {
    this.#memos ??= new Map()
    if (!this.#memos.has(key)) this.#memos.set(key, make())
    return this.#memos.get(key) as T
  }

  now(clock: Clock = this.chain.clock ?? systemClock): Date {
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
    this.#validation = undefined
  }

  validate(): Promise<void> {
    this.#validation ??= validateCall(this, this.client, this.request)
    return this.#validation
  }

  readonly report: OnError = (error, report) => {
    if (isValidationError(error)) return blameArguments(this.client, this.request, report)
    const refusal = this.service('refusalFor')?.(this, error)
    return refusal ? this.fail('P2003', refusal.message, { ...refusal.meta }) : report()
  }

  refuse(reason: string): never {
    throw new TraitError('UNSUPPORTED_QUERY', `${this.root.name}.${this.operation} cannot be run: ${reason}.`, {
      model: this.root.name,
    })
  }

  fail(code: string, message: string, meta: Row = {}): never {
    return throwKnownError(this.client, this.request, code, message, meta)
  }

  abstract query<T = unknown>(model: Model, operation: string, args: Args): Promise<T>
  abstract transaction<T>(work: (store: Store) => Promise<T>): Promise<T>
  abstract onCommit(callback: (apart: RunApart) => unknown): void
  abstract onRollback(callback: () => unknown): void
  abstract anticipateCommit(): Promise<void>
}
