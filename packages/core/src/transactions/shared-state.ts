import { AsyncLocalStorage } from 'node:async_hooks'
import type { Context } from '../contract/context.ts'
import type { CallQueue } from './call-queue.ts'
import type { Transaction } from './transaction.ts'

interface SharedState {
  readonly context: AsyncLocalStorage<Context>
  readonly queue: AsyncLocalStorage<CallQueue>
  /** Open transactions, by Prisma's id for them. */
  readonly transactions: Map<string | number, Transaction>
  /** For each engine with a single connection, the end of its queue of our own transactions. */
  readonly turns: WeakMap<object, Promise<unknown>>
}

// On the global object, so that two installed copies of this package see the same context and transactions.
const KEY = Symbol.for('prisma-traits.state.v1')
const holder = globalThis as { [KEY]?: SharedState }
holder[KEY] ??= {
  context: new AsyncLocalStorage(),
  queue: new AsyncLocalStorage(),
  transactions: new Map(),
  turns: new WeakMap(),
}

export const shared: SharedState = holder[KEY]
