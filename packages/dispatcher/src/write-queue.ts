import type { Store } from '@prisma-traits/core'

interface Noted<T> {
  readonly store: Store
  /** Emptied when the write is rolled back, and when it has stored them itself. */
  items: readonly T[]
}

/**
 * A handler's own write reaches its `after` hook before the write that triggered it is through with its own. So what is
 * to be stored queues up for the whole transaction, and ids follow write order whichever call stores it.
 */
export class WriteQueue<T> {
  readonly #queues = new WeakMap<object, Noted<T>[]>()

  add(items: readonly T[], store: Store): void {
    if (items.length === 0) return
    const noted: Noted<T> = { store, items }
    const queue = this.#queues.get(store.transactionKey) ?? []
    this.#queues.set(store.transactionKey, queue)
    queue.push(noted)
    store.call.onRollback(() => Object.assign(noted, { items: [] }))
  }

  /** What the transaction has noted so far, which the caller is to store. */
  take(store: Store): T[] {
    const queue = this.#queues.get(store.transactionKey) ?? []
    const taken = queue.splice(0)
    // This call's savepoint may be rolled back while the outer write, whose items it stored, stands.
    const borrowed = taken.filter((noted) => noted.store !== store)
    if (borrowed.length > 0) store.call.onRollback(() => queue.unshift(...borrowed))
    const items = taken.flatMap((noted) => noted.items)
    for (const noted of taken) if (noted.store === store) noted.items = []
    return items
  }
}
