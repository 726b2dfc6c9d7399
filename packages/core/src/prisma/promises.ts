import type { Client, Descriptor, PrismaPromise } from './client.ts'

export function isPrismaPromise(value: unknown): value is PrismaPromise {
  return (value as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag] === 'PrismaPromise'
}

export function lazyPromise(
  client: Client,
  run: (descriptor: Descriptor | undefined) => Promise<unknown>,
): PrismaPromise {
  return client._createPrismaPromise(run)
}

/** Wraps a lazy promise so that, whenever it is started, it starts inside `enter`. */
export function startWithin(promise: PrismaPromise, enter: <T>(work: () => T) => T): PrismaPromise {
  return new Proxy(promise, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key)
      if (typeof member !== 'function') return member
      return (...args: unknown[]) => {
        if (key === 'then' || key === 'catch' || key === 'finally') {
          // The caller's own callbacks stay outside.
          const started = enter(() => target.then((value) => value))
          return Reflect.apply(started[key], started, args)
        }
        const result: unknown = enter(() => Reflect.apply(member, target, args))
        return isPrismaPromise(result) ? startWithin(result, enter) : result
      }
    },
  })
}

/** Starts an item of `$transaction([...])` in an interactive transaction. */
export function startBatchItem(promise: PrismaPromise, descriptor: Descriptor): PromiseLike<unknown> {
  // A lazy promise runs once for all interactive transactions but anew for each batch, which retry loops rely on.
  // It decides as it starts, and looks at the kind again only after it has awaited the lock.
  const handle = { ...descriptor, kind: 'batch' as Descriptor['kind'], lock: Promise.resolve() }
  const started = promise.requestTransaction(handle)
  handle.kind = 'itx'
  return started
}
