import type { Model, Schema, Services, Store } from '@prisma-traits/core'
import type { AnyEvent } from './events.ts'
import type { Registry } from './registry.ts'

export interface HandlerFailure {
  /** The handler's `name`, or else a description such as `post.changed(title)`. */
  readonly handler: string
  readonly event: AnyEvent
}

export interface DurableEvent {
  readonly handler: string
  readonly event: AnyEvent
  readonly model: Model | undefined
}

/** The outbox as the dispatcher sees it. */
export interface OutboxWriter {
  readonly model: Model
  /** Called after each commit that stored events. */
  readonly listeners: Set<() => void>
  /** Notes events, in write order. */
  add(events: readonly DurableEvent[], store: Store): void
  /** Stores what the transaction has noted so far. */
  flush(store: Store): Promise<void>
}

/** What `outbox()` returns. */
export interface Outbox {
  /** For the dispatcher alone. */
  readonly '~open': (schema: Schema, provider: string) => unknown
}

/** One `dispatcher()` in one chain. */
export interface Runtime {
  readonly registry: Registry
  readonly outbox: OutboxWriter | undefined
  readonly maxDepth: number
  readonly maxHeldEvents: number
  /** Of `status()`. One that comes later in the chain is met at the first write. */
  stateNamed?: Services['stateNamed'] | undefined
  onError(error: unknown, failure: HandlerFailure): unknown
}

/** The client method, left out of the types, by which a relay or a worker finds the handlers. */
export const RUNTIME = '$_dispatcher'
