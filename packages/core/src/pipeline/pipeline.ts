import { TraitError } from '../base/errors.ts'
import { kindOf, type WriteOperation } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import { type ModelPlan, planModel } from '../contract/model-plan.ts'
import type { Call, Clock, Services, Trait } from '../contract/trait.ts'
import type { Client, Request } from '../prisma/client.ts'
import { hasQueryHooks, hasReplicas, runQueryHooks } from '../prisma/extensions.ts'
import type { ClientFacts } from '../prisma/facts.ts'
import type { Interceptor } from '../prisma/intercept.ts'
import { send } from '../prisma/requests.ts'
import { descriptorOf } from '../prisma/transactions.ts'
import type { Model, Schema } from '../schema/types.ts'
import { callerTransaction } from '../transactions/caller-transaction.ts'
import {
  DEFAULT_TRANSACTION_OPTIONS,
  refuseIfBlocked,
  type TransactionOptions,
} from '../transactions/own-transaction.ts'
import { shared } from '../transactions/shared-state.ts'
import { walkWrite } from '../walker/root-write.ts'
import { walkRead } from '../walker/selection.ts'
import { writeInSteps } from '../writes/root-writes.ts'
import { PipelineCall } from './call.ts'
import { TAG, tagOf } from './tag.ts'

/** Changes when a copy of this package can no longer run the traits of another copy. */
export const PROTOCOL = 1

export interface NamedTrait extends Trait {
  readonly name: string
  readonly transaction: TransactionOptions | undefined
}

/** The traits of one chain, run as one pass. Adding a trait makes a new pipeline. */
export class Pipeline implements Interceptor {
  readonly protocol: number = PROTOCOL
  readonly schema: Schema
  readonly facts: ClientFacts
  readonly traits: readonly NamedTrait[]
  readonly transactionOptions: Required<TransactionOptions>
  readonly clock: Clock | undefined
  readonly #plans = new Map<Model, ModelPlan>()

  constructor(schema: Schema, facts: ClientFacts, traits: readonly NamedTrait[] = []) {
    this.schema = schema
    this.facts = facts
    this.traits = traits
    this.transactionOptions = Object.assign({ ...DEFAULT_TRANSACTION_OPTIONS }, ...traits.map((t) => t.transaction))
    this.clock = traits.findLast((trait) => trait.clock)?.clock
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
    return this.traits.find((trait) => trait.services?.[name])?.services?.[name]
  }

  request(client: Client, given: Request): Promise<unknown> {
    // Prisma throws for null too. Read as no arguments, it would have deleteMany take every row.
    if (given.model && given.args === null) {
      const message = `${given.model}.${given.action} takes an object or nothing, not null.`
      return Promise.reject(new TraitError('INVALID_ARGUMENT', message, { model: given.model }))
    }
    const tag = tagOf(given.args)
    // Query hooks copy the arguments without their symbols, and pass the request on whole.
    const request = tag ? { ...given, [TAG]: tag, transaction: tag.transaction ?? given.transaction } : given
    if (tag?.run) return tag.run(client, request)
    if (tag?.intent && !request.transaction && kindOf(request.action) === 'read' && hasReplicas(client))
      return this.#onPrimary(client, request)
    // A hook may answer a read without passing it on, from a replica or a cache, so it gets the filters too.
    if (request.model && kindOf(request.action) === 'read' && hasQueryHooks(client, request)) {
      const args = walkRead(new PipelineCall(this, client, request))
      const pass = (walked: Args): Promise<unknown> => runQueryHooks(client, { ...request, args: walked }, this)
      return args instanceof Promise ? args.then(pass) : pass(args)
    }
    return runQueryHooks(client, request, this)
  }

  /** A read that stands for a trait's method must come back to that trait, which no replica would do. */
  #onPrimary(client: Client, request: Request): Promise<unknown> {
    const { timeout, maxWait } = this.transactionOptions
    const read = (tx: Client): Promise<unknown> => this.request(client, { ...request, transaction: descriptorOf(tx) })
    return callerTransaction(client, read, { timeout, maxWait })
  }

  execute(client: Client, request: Request): Promise<unknown> {
    if (!request.transaction && this.facts.provider === 'sqlite') refuseIfBlocked(client)
    if (!request.model) {
      const transaction = request.transaction && shared.transactions.get(request.transaction.id)
      if (!transaction) return send(client, request)
      return transaction.queue.statement(() => transaction.watch(request.action, () => send(client, request)))
    }
    const call = new PipelineCall(this, client, request)
    const { around } = this.plan(call.root)
    const from = (index: number, args: Args): Promise<unknown> => {
      const hook = around[index]
      call.args = args
      return hook ? hook(call, (other = args) => from(index + 1, other)) : run(call)
    }
    return around.length === 0 ? run(call) : call.settle(() => from(0, call.args))
  }

  async runMethod(client: Client, request: Request, work: (call: Call) => Promise<unknown>): Promise<unknown> {
    const call = new PipelineCall(this, client, request)
    return call.settle(() => work(call))
  }

  transaction(client: Client, input: unknown, options: unknown): Promise<unknown> {
    return callerTransaction(client, input, options)
  }
}

async function run(call: PipelineCall): Promise<unknown> {
  const kind = kindOf(call.operation)
  if (kind === 'read') {
    const args = walkRead(call)
    return call.send(call.operation, args instanceof Promise ? await args : args)
  }
  if (kind === undefined) {
    throw new TraitError(
      'UNSUPPORTED_QUERY',
      `${call.root.name}.${call.operation} is not an operation that traits can follow. Call it on a client without them.`,
      { model: call.root.name },
    )
  }
  const operation = call.operation as WriteOperation
  const inOne = walkWrite(call, operation)
  return inOne ? call.send(inOne.operation, inOne.args) : writeInSteps(call, operation)
}
