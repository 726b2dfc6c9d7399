import type { Prisma } from '@prisma/client/extension'
import type { ContextMethods, ModelKey, RowOf, TraitOptions } from '@prisma-traits/core'
import type { OnAll, OnModel } from './on-types.ts'
import type { DispatcherModelMethods } from './quietly.ts'
import type { Handler } from './rule.ts'
import type { HandlerFailure, Outbox } from './runtime.ts'
import type { Signal } from './signals.ts'

type NotInTransaction = '$connect' | '$disconnect' | '$on' | '$use' | '$extends'

/** The client that a handler gets before commit. */
export type HandlerClient<Client, Signals = Record<never, never>> = {
  [K in Exclude<keyof Client, NotInTransaction>]: K extends ModelKey<Client>
    ? Client[K] & DispatcherModelMethods
    : Client[K]
} & ContextMethods &
  Pick<DispatcherClientMethods<Signals>, '$emit'>

type Models<Names extends keyof Client & string, Client, Signals> = {
  readonly [M in Names]?: (on: OnModel<RowOf<Client[M]>, HandlerClient<Client, Signals>, M>) => readonly Handler[]
}

export interface Handlers<Client, Signals = Record<never, never>> {
  readonly models?: Models<ModelKey<Client>, Client, Signals>
  /** Handlers for the rows of every model, and for signals. */
  readonly all?: (on: OnAll<HandlerClient<Client, Signals>, ModelKey<Client>, Signals>) => readonly Handler[]
}

export interface DispatcherOptions<Client, Signals = Record<never, never>>
  extends TraitOptions,
    Handlers<Client, NoInfer<Signals>> {
  /** The signals that `$emit` takes: `{ invoicePaid: signal<{ id: number }>() }`. */
  readonly signals?: { readonly [Name in keyof Signals]: Signal<Signals[Name]> }
  /** Where the events of durable handlers are stored. */
  readonly outbox?: Outbox
  /** Hears of each commit handler that fails. Default: `console.error`. */
  readonly onError?: (error: unknown, failure: HandlerFailure) => unknown
  /** How deep handlers may trigger each other. Default: 32. */
  readonly maxDepth?: number
  /** How many events one transaction may keep in memory for its commit handlers. Default: 200,000. */
  readonly maxHeldEvents?: number
}

export interface DispatcherClientMethods<Signals> {
  /** Sends a signal to its handlers. In a transaction, its commit handlers wait for the commit. */
  $emit<Name extends keyof Signals & string>(
    name: Name,
    ...payload: undefined extends Signals[Name] ? [payload?: Signals[Name]] : [payload: Signals[Name]]
  ): Prisma.PrismaPromise<void>
  /** For a test that is rolled back: runs the commit handlers that wait in this transaction, as if it had committed. */
  $runCommitHandlers(): Prisma.PrismaPromise<void>
  /** Adds handlers, and returns a function that removes them. */
  $listen<Client>(this: Client, handlers: Handlers<NoInfer<Client>, Signals>): () => void
}
