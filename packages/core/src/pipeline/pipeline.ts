import { TraitError } from '../base/errors.ts'
import { kindOf } from '../base/operations.ts'
import type { Call, Clock, Services } from '../contract/call.ts'
import { type ModelPlan, planModel } from '../contract/model-plan.ts'
import type { Trait } from '../contract/trait.ts'
import type { Dialect } from '../dialects/dialect.ts'
import { findDialect } from '../dialects/dialect-of.ts'
import { withHiddenSite } from '../prisma/call-sites.ts'
import type { Client, Request } from '../prisma/client.ts'
import { isOfAnotherItem } from '../prisma/errors.ts'
import { hasQueryHooks, hasReplicas, runQueryHooks } from '../prisma/extensions.ts'
import type { ClientFacts } from '../prisma/facts.ts'
import type { Interceptor } from '../prisma/intercept.ts'
import { descriptorOf, transactionClient } from '../prisma/transactions.ts'
import type { Model, Schema } from '../schema/types.ts'
import { batchTransaction } from '../transactions/batch.ts'
import { callerTransaction } from '../transactions/caller-transaction.ts'
import {
  DEFAULT_TRANSACTION_OPTIONS,
  refuseIfBlocked,
  type TransactionOptions,
  type TransactionSettings,
} from '../transactions/own-transaction.ts'
import { successorOf } from '../transactions/successors.ts'
import { PipelineCall } from './call.ts'
import type { Chain } from './chain.ts'
import { currentErrand, onErrand, withinErrand } from './errands.ts'
import { onceSetUp } from './once-set-up.ts'
import { ProbeCall } from './probe.ts'
import { runCall, withReadArgs } from './run-call.ts'
import { sendRaw } from './send-raw.ts'
import { liftTag, scopeOf, tagOf, withClientScope } from './tag.ts'
import { holdsUndefined, rewritten } from './validation.ts'
import { errandOf, fromWrapper, withinHooks } from './wrappers.ts'

/** Changes when a copy of this package can no longer run the traits of another copy. */
export const PROTOCOL = 1

/** Goes up when traits gain hooks. An older copy's pipeline would not run them, and is replaced. */
export const REVISION = 5

export interface NamedTrait extends Trait {
  readonly name: string
  readonly transaction: TransactionOptions | undefined
}

/** The traits of one chain, run as one pass. Adding a trait makes a new pipeline. */
export class Pipeline implements Chain, Interceptor {
  readonly protocol: number = PROTOCOL
  readonly revision: number = REVISION
  readonly schema: Schema
  readonly facts: ClientFacts
  readonly dialect: Dialect
  readonly traits: readonly NamedTrait[]
  readonly transactionOptions: TransactionSettings
  readonly clock: Clock | undefined
  readonly needsCallSites: boolean
  readonly #observing: readonly NamedTrait[]
  readonly #retiring: NamedTrait | undefined
  #without: Pipeline | undefined
  #services: Partial<Services> | undefined
  readonly #plans = new Map<Model, ModelPlan>()

  constructor(schema: Schema, facts: ClientFacts, traits: readonly NamedTrait[] = []) {
    this.schema = schema
    this.facts = facts
    this.dialect = findDialect(facts.provider) as Dialect
    this.traits = traits
    this.transactionOptions = Object.assign({ ...DEFAULT_TRANSACTION_OPTIONS }, ...traits.map((t) => t.transaction))
    this.clock = traits.findLast((trait) => trait.clock)?.clock
    this.#observing = traits.filter((trait) => trait.observe)
    this.#retiring = traits.find((trait) => trait.standsBack)
    this.needsCallSites = this.#retiring !== undefined
  }

  with(trait: NamedTrait): Pipeline {
    const traits = [...this.traits, trait].sort((a, b) => a.order - b.order || (a.name < b.name ? -1 : 1))
    return new Pipeline(this.schema, this.facts, traits)
  }

  plan(model: Model): ModelPlan {
    let plan = this.#plans.get(model)
    if (!plan) {
      plan = planModel(this.traits.map((trait) => trait.forModel?.(model) ?? {}))
      this.#plans.set(model, plan)
    }
    return plan
  }

  service<K extends keyof Services>(name: K): Services[K] | undefined {
    this.#services ??= Object.assign({}, ...this.traits.map(({ services }) => services).reverse())
    return this.#services?.[name]
  }

  #callOf(client: Client, request: Request): PipelineCall {
    const [trait, tag] = [this.#retiring, tagOf(request)]
    if (!trait?.standsBack?.(tag?.scope ?? {}, tag?.intent)) return new PipelineCall(this, client, request)
    const { name, order, clock, transaction } = trait
    const traits = this.traits.map((one) => (one === trait ? { name, order, clock, transaction } : one))
    this.#without ??= new Pipeline(this.schema, this.facts, traits)
    return new PipelineCall(this.#without, client, request)
  }

  request(client: Client, given: Request): Promise<unknown> {
    // Prisma throws for null too. Read as no arguments, it would have deleteMany take every row.
    if (given.model && given.args === null) {
      const message = `${given.model}.${given.action} takes an object or nothing, not null.`
      return Promise.reject(new TraitError('INVALID_ARGUMENT', message, { model: given.model }))
    }
    const errand = errandOf(given)
    if (errand) return fromWrapper(errand, client, given)
    const request = liftTag(this.needsCallSites ? withHiddenSite(client, given) : given)
    const successor = successorOf(request.transaction)
    if (successor) return successor.then((transaction) => this.request(client, { ...request, transaction }))
    const tag = tagOf(request)
    if (tag?.run) return tag.run(client, request)
    if (tag?.intent && !request.transaction && kindOf(request.action) === 'read' && hasReplicas(client))
      return this.#onPrimary(client, request)
    if (!request.model || !hasQueryHooks(client, request)) return runQueryHooks(client, request, this)
    const hooked = (passed: Request): Promise<unknown> =>
      withinHooks(client, passed, () => runQueryHooks(client, passed, this))
    if (kindOf(request.action) !== 'read') return hooked(request)
    // A hook may answer a read without passing it on, from a replica or a cache, so it gets the filters too.
    const call = this.#callOf(client, request)
    return this.#checked(call, () => withReadArgs(call, (_, args) => hooked(rewritten(request, args))))
  }

  /** A read that stands for a trait's method must come back to that trait, which no replica would do. */
  #onPrimary(client: Client, request: Request): Promise<unknown> {
    const { timeout, maxWait } = this.transactionOptions
    const read = (tx: Client): Promise<unknown> => this.request(client, { ...request, transaction: descriptorOf(tx) })
    return callerTransaction(client, this.dialect, read, { timeout, maxWait })
  }

  execute(client: Client, request: Request): Promise<unknown> {
    const errand = currentErrand()
    if (errand?.isHooked && errand.model === request.model) errand.progress.hasArrived = true
    if (errand) return onErrand(undefined, () => this.execute(client, request))
    const { setUp } = this.transactionOptions
    return setUp ? onceSetUp(request, setUp, () => this.#execute(client, request)) : this.#execute(client, request)
  }

  #execute(client: Client, request: Request): Promise<unknown> {
    if (!request.transaction && !this.dialect.hasRowLocks) refuseIfBlocked(client)
    if (!request.model) return sendRaw(this, client, request)
    const call = this.#callOf(client, request)
    const { explain } = call.plan(call.root)
    const running = this.#observed(call)
    if (explain.length === 0) return running
    return running.then(undefined, async (error) => {
      if (!isOfAnotherItem(error, request)) for (const hook of explain) await hook(error, call)
      throw error
    })
  }

  #observed(call: PipelineCall): Promise<unknown> {
    for (const trait of this.#observing) {
      const observer = trait.observes?.(call) === false ? undefined : trait.observe?.(new ProbeCall(this, call))
      if (observer) return call.inTurn(() => observer(async () => this.#checked(call, runCall)))
    }
    return this.#checked(call, runCall)
  }

  /** Has Prisma refuse an `undefined` before a trait puts a value in its place. */
  #checked(call: PipelineCall, start: (call: PipelineCall) => Promise<unknown>): Promise<unknown> {
    return this.facts.refusesUndefined && holdsUndefined(call.args)
      ? call.validate().then(() => start(call))
      : start(call)
  }

  async runMethod(client: Client, request: Request, work: (call: Call) => Promise<unknown>): Promise<unknown> {
    const successor = successorOf(request.transaction)
    if (successor) return this.runMethod(client, { ...request, transaction: await successor }, work)
    const call = this.#callOf(client, request)
    const { setUp } = this.transactionOptions
    const run = (): Promise<unknown> => call.settle(call.apartFromBatch(() => work(call)))
    return setUp ? onceSetUp(request, setUp, run) : run()
  }

  transaction(client: Client, input: unknown, options: unknown): Promise<unknown> {
    const errand = currentErrand()
    // The transaction's commit handlers are no part of a wrapper's call.
    if (errand) return onErrand(undefined, () => this.transaction(client, withinErrand(errand, input), options))
    const successor = successorOf(descriptorOf(client))
    if (successor) return successor.then((next) => this.transaction(transactionClient(client, next), input, options))
    if (typeof input !== 'function') return batchTransaction(client, this.dialect, input, options)
    const scope = scopeOf(client)
    return callerTransaction(client, this.dialect, (tx) => input(scope ? withClientScope(tx, scope) : tx), options)
  }
}
