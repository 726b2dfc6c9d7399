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
