import type { Client, Descriptor, PrismaPromise } from './client.ts'

export function isPrismaPromise(value: unknown): value is PrismaPromise {
  return (value as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag] === 'PrismaPromise'
}

/** Whether a value may do its work only when it is awaited, as Prisma's promises and those of wrappers around it do. */
export function isLazy(value: unknown): value is PrismaPromise {
  const { then, [Symbol.toStringTag]: kind } = (value ?? {}) as Partial<Promise<unknown>>
  return typeof then === 'function' && kind !== 'Promise'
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
          const started = enter(() => new Promise((resolve, reject) => void target.then(resolve, reject)))
          return Reflect.apply(started[key], started, args)
        }
        const result: unknown = enter(() => Reflect.apply(member, target, args))
        return isLazy(result) ? startWithin(result, enter) : result
      }
    },
  })
}
