// How an item of `$transaction([...])` starts.
import type { Descriptor, PrismaPromise } from './client.ts'

/** Starts an item of `$transaction([...])` in an interactive transaction. */
export function startBatchItem(promise: PrismaPromise, descriptor: Descriptor): PromiseLike<unknown> {
  // A lazy promise runs once for all interactive transactions but anew for each batch, which retry loops rely on.
  // It decides as it starts, and looks at the kind again only after it has awaited the lock.
  const handle = { ...descriptor, kind: 'batch' as Descriptor['kind'], lock: Promise.resolve() }
  const started = promise.requestTransaction(handle)
  handle.kind = 'itx'
  return started
}

/** An item that has done all that comes before its statement, and waits at Prisma's lock for the rest of its batch. */
export interface HeldItem {
  /** Stands for the item in Prisma's own `$transaction`. */
  readonly standIn: object
  /** Ready once that has been called. */
  readonly result: () => PromiseLike<unknown>
  /** Moves the item into an interactive transaction. */
  join(descriptor: Descriptor): void
}

/** Has an item wait at `lock` and not at Prisma's. `marks` travel with its descriptor. */
export function holdItem(item: PrismaPromise, lock: PromiseLike<void>, marks: object): HeldItem {
  const handle = { ...marks, lock }
  let result: PromiseLike<unknown>
  const requestTransaction = (batch: Descriptor): PromiseLike<unknown> => {
    result = item.requestTransaction(Object.assign(handle, batch, { lock }))
    return result
  }
  return {
    standIn: { [Symbol.toStringTag]: 'PrismaPromise', requestTransaction },
    result: () => result,
    join: (descriptor) => void Object.assign(handle, descriptor),
  }
}
