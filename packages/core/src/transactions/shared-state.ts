import { AsyncLocalStorage } from 'node:async_hooks'

// On the global object, so that two installed copies of this package see the same context and transactions. Copies of
// other versions read these members too, so their names stay.
const KEY = Symbol.for('prisma-traits.state.v1')
const holder = globalThis as { [KEY]?: Readonly<Record<'context' | 'lane' | 'transactions' | 'turns', unknown>> }
holder[KEY] ??= {
  context: new AsyncLocalStorage(),
  lane: new AsyncLocalStorage(),
  transactions: new Map(),
  turns: new WeakMap(),
}

// An older copy may have made the object, without these.
const later = { errands: new AsyncLocalStorage(), successors: new AsyncLocalStorage() }

/** Each member is given its type by the file that owns it. */
export const shared = Object.assign(holder[KEY], { ...later, ...holder[KEY] })
