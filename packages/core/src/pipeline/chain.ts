import type { Clock, Services } from '../contract/call.ts'
import type { ModelPlan } from '../contract/model-plan.ts'
import type { Dialect } from '../dialects/dialect.ts'
import type { ClientFacts } from '../prisma/facts.ts'
import type { Model, Schema } from '../schema/types.ts'
import type { TransactionSettings } from '../transactions/own-transaction.ts'

/** What a call needs of the chain of traits that it passes. */
export interface Chain {
  readonly schema: Schema
  readonly facts: ClientFacts
  readonly dialect: Dialect
  readonly transactionOptions: TransactionSettings
  readonly clock: Clock | undefined
  plan(model: Model): ModelPlan
  service<K extends keyof Services>(name: K): Services[K] | undefined
}
