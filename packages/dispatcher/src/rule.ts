import type { Model, Relation, Row, Schema, Store } from '@prisma-traits/core'
import type { Draft } from './draft.ts'
import type { AnyEvent, LinkAction, RowEvent } from './events.ts'
import type { FieldIssue } from './standard-schema.ts'

/** Which events a rule hears. */
export interface Trigger {
  /** Missing for a rule of all models, and for one of a signal. */
  readonly model?: Model | undefined
  readonly signal?: string
  readonly actions: readonly (AnyEvent['action'] | LinkAction)[]
  /** Set for a rule that hears links. */
  readonly relation?: Relation
  /** An update that sets none of these cannot match, so it need not be observed. */
  readonly fields?: readonly string[] | undefined
  /** Narrows a rule of all models. */
  appliesTo?(model: Model): boolean
  test?(event: RowEvent, model: Model): boolean
}

/** What an `auditTrail()` notes, and where. */
export interface Audit {
  readonly trail: Model
  readonly redact: readonly string[]
  readonly ignore: readonly string[]
}

/** What a rule does, by the stage that runs it. Stages run in this order. */
interface Stages {
  clean: { clean(field: string, value: unknown): Promise<{ value: unknown } | { issues: FieldIssue[] }> }
  before: { run(event: AnyEvent): unknown }
  /** Sets columns of a whole batch, once the user's handlers have had their say. */
  derive: { derive(drafts: readonly Draft[], store: Store): Promise<void> }
  validate: { validate(row: Row, event: RowEvent): Promise<FieldIssue[]> }
  durable: { run(event: AnyEvent): unknown }
  /** Writes more for a whole batch, so that its statements do not grow with the rows. */
  follow: {
    /** Hears of each batch at once, so in write order. */
    note?(events: readonly RowEvent[], model: Model, store: Store): void
    follow(events: readonly RowEvent[], model: Model, store: Store): Promise<void>
    readonly audit?: Audit
  }
  after: { run(event: AnyEvent): unknown }
  /** `held` gives the model's events that the transaction kept for commit, as one array for each transaction. */
  commit: { readonly merge?: boolean; run(event: AnyEvent, held: () => readonly RowEvent[]): unknown }
}

export type Stage = keyof Stages

export type Rule<S extends Stage = Stage> = {
  [K in S]: Trigger & Stages[K] & { readonly stage: K; readonly name: string; isRemoved?: boolean }
}[S]

/** Where a handler was listed. `model` is missing under `all`. */
export interface Site {
  readonly schema: Schema
  readonly model: Model | undefined
  readonly signals: readonly string[]
  /** The stored value that the name of a choice stands for, and any other value as it is. */
  stateOf(model: Model, field: string, given: unknown): unknown
}

declare const HANDLER: unique symbol

/** What the methods of `on` return. It does nothing until it is listed under `models` or `all`. */
export interface Handler {
  readonly [HANDLER]: true
}

// Registered symbols, since an app may load this package as both ESM and CommonJS.
const RULES = Symbol.for('prisma-traits.dispatcher.rules')
export const SITE: unique symbol = Symbol.for('prisma-traits.dispatcher.site')

export function handlerOf(...rules: Rule[]): Handler {
  return { [RULES]: rules } as unknown as Handler
}

export function rulesOf(handler: unknown): readonly Rule[] | undefined {
  return (handler as { [RULES]?: Rule[] } | undefined)?.[RULES]
}

export function matches(rule: Rule, event: RowEvent, model: Model): boolean {
  return !rule.isRemoved && rule.actions.includes(event.action) && (rule.test?.(event, model) ?? true)
}
