import { TraitError } from '../base/errors.ts'
import { isObject } from '../base/objects.ts'
import { kindOf, type WriteOperation } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import { type ModelPlan, planModel } from '../contract/model-plan.ts'
import type { Call, Clock, Services, Trait } from '../contract/trait.ts'
import type { Dialect } from '../dialects/dialect.ts'
import { findDialect } from '../dialects/dialect-of.ts'
import type { Client, Request } from '../prisma/client.ts'
import { isOfAnotherItem } from '../prisma/errors.ts'
import { hasQueryHooks, hasReplicas, runQueryHooks } from '../prisma/extensions.ts'
import type { ClientFacts } from '../prisma/facts.ts'
import type { Interceptor } from '../prisma/intercept.ts'
import { send } from '../prisma/requests.ts'
import { descriptorOf } from '../prisma/transactions.ts'
import type { Model, Schema } from '../schema/types.ts'
import { BatchItem, batchTransaction } from '../transactions/batch.ts'
import { callerTransaction } from '../transactions/caller-transaction.ts'
import {
  DEFAULT_TRANSACTION_OPTIONS,
  refuseIfBlocked,
  type TransactionOptions,
} from '../transactions/own-transaction.ts'
import { hasSpent, releaseSpent } from '../transactions/savepoints.ts'
import { Transaction } from '../transactions/transaction.ts'
import { walkRead } from '../walker/selection.ts'
import { forgetLockRights } from '../writes/lock-rights.ts'
import { runWrite } from '../writes/single-write.ts'
import { PipelineCall } from './call.ts'
import type { Chain } from './chain.ts'
import { sendWaitingReads } from './merged-reads.ts'
import { scopeOf, TAG, tagOf, withClientScope } from './tag.ts'
import { holdsUndefined, rewritten } from './validation.ts'

/** Changes when a copy of this package can no longer run the traits of another copy. */
export const PROTOCOL = 1

/** Goes up when traits gain hooks. An older copy's pipeline would not run them, and is replaced. */
export const REVISION = 1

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
  readonly transactionOptions: Required<TransactionOptions>
  readonly clock: Clock | undefined
  readonly #plans = new Map<Model, ModelPlan>()

  constructor(schema: Schema, facts: ClientFacts, traits: readonly NamedTrait[] = []) {
    this.schema = schema
    this.facts = facts
    this.dialect = findDialect(facts.provider) as Dialect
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
      const call = new PipelineCall(this, client, request)
      return this.#checked(call, () =>
        withReadArgs(call, (args) => runQueryHooks(client, rewritten(request, args), this)),
      )
    }
    return runQueryHooks(client, request, this)
  }

  /** A read that stands for a trait's method must come back to that trait, which no replica would do. */
  #onPrimary(client: Client, request: Request): Promise<unknown> {
    const { timeout, maxWait } = this.transactionOptions
    const read = (tx: Client): Promise<unknown> => this.request(client, { ...request, transaction: descriptorOf(tx) })
    return callerTransaction(client, this.dialect, read, { timeout, maxWait })
  }

  execute(client: Client, request: Request): Promise<unknown> {
    if (!request.transaction && !this.dialect.hasRowLocks) refuseIfBlocked(client)
    if (!request.model) return sendRaw(client, request)
    const call = new PipelineCall(this, client, request)
    const { wrappers, explain } = this.plan(call.root)
    const around = wrappers.filter((hooks) => hooks.wraps?.(call) ?? true)
    const from = (index: number, args: Args): Promise<unknown> => {
      const hooks = around[index]
      call.replaceArgs(args)
      return hooks?.around ? hooks.around(call, (other = args) => from(index + 1, other)) : run(call)
    }
    const item = BatchItem.of(request.transaction)
    if (item && around.length === 0) item.validate = () => call.validate()
    // An `around` hook may do anything before and after the statement.
    const start = (): Promise<unknown> =>
      around.length === 0 ? run(call) : call.apartFromBatch(async () => from(0, call.args))
    let running = this.#checked(call, start)
    if (around.length > 0 || kindOf(request.action) === 'write') running = call.settle(running)
    if (explain.length === 0) return running
    return running.catch(async (error) => {
      if (!isOfAnotherItem(error, request)) for (const hook of explain) await hook(error, call)
      throw error
    })
  }

  /** Has Prisma refuse an `undefined` before a trait puts a value in its place. */
  #checked(call: PipelineCall, start: () => Promise<unknown>): Promise<unknown> {
    return this.facts.refusesUndefined && holdsUndefined(call.args) ? call.validate().then(start) : start()
  }

  async runMethod(client: Client, request: Request, work: (call: Call) => Promise<unknown>): Promise<unknown> {
    const call = new PipelineCall(this, client, request)
    return call.settle(call.apartFromBatch(() => work(call)))
  }

  transaction(client: Client, input: unknown, options: unknown): Promise<unknown> {
    if (typeof input !== 'function') return batchTransaction(client, this.dialect, input, options)
    const scope = scopeOf(client)
    return callerTransaction(client, this.dialect, (tx) => input(scope ? withClientScope(tx, scope) : tx), options)
  }
}

async function run(call: PipelineCall): Promise<unknown> {
  const { operation, root } = call
  const kind = kindOf(operation)
  if (kind === 'write') return runWrite(call, operation as WriteOperation)
  if (kind === undefined) {
    throw new TraitError(
      'UNSUPPORTED_QUERY',
      `${root.name}.${operation} is not an operation that traits can follow. Call it on a client without them.`,
      { model: root.name },
    )
  }
  // Prisma merges those that give nothing but a key.
  const isFiltered = (where: unknown): boolean =>
    isObject(where) && Object.keys(where).length > 1 && call.plan(root).filter.length > 0
  return withReadArgs(call, (args) =>
    operation.startsWith('findUnique') && isFiltered(args.where) ? call.sendUnique(args) : call.send(operation, args),
  )
}

/** Goes on with the arguments of a read, filtered at every level. */
function withReadArgs(call: PipelineCall, next: (args: Args) => Promise<unknown>): Promise<unknown> {
  const args = walkRead(call)
  if (call.hasReplacedArgs) return Promise.all([args, call.validate()]).then(([walked]) => next(walked))
  return args instanceof Promise ? args.then(next) : next(args)
}

function sendRaw(client: Client, request: Request): Promise<unknown> {
  const transaction = Transaction.of(request.transaction)
  if (!transaction) return send(client, request)
  sendWaitingReads()
  return transaction.queue.statement(async () => {
    forgetLockRights(transaction)
    // Where that fails, the transaction is aborted, and the statement may be the very one that mends it.
    if (hasSpent(transaction)) await releaseSpent(transaction).catch(() => {})
    return transaction.watch(request.action, () => send(client, request))
  })
}
