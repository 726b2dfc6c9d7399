import { TraitError } from './errors.ts'
import { isObject } from './objects.ts'
import { isPrismaPromise, startWithin } from './prisma-internals.ts'
import { shared } from './shared-state.ts'

declare global {
  // Global, so that an app or a trait can add members without depending on this package.
  namespace PrismaTraits {
    interface Context {}
  }
}

/** Who is writing and why. Type members of your own by augmenting the global `PrismaTraits.Context`. */
export interface Context extends PrismaTraits.Context {
  readonly actor?: unknown
  readonly reason?: string | undefined
  readonly [key: string]: unknown
}

const EMPTY: Context = Object.freeze({})

export function currentContext(): Context {
  return shared.context.getStore() ?? EMPTY
}

/** Runs `run` with `context` laid over the current one. A lazy Prisma promise that it returns stays lazy. */
export function withContext<T>(context: Context, run: () => T): T {
  if (!isObject(context) || typeof run !== 'function') {
    throw new TraitError(
      'INVALID_ARGUMENT',
      '$withContext takes an object and a function: $withContext({ actor }, fn).',
    )
  }
  const merged = Object.freeze({ ...currentContext(), ...context })
  const enter = <R>(work: () => R): R => shared.context.run(merged, work)
  const result = enter(run)
  return isPrismaPromise(result) ? (startWithin(result, enter) as T) : result
}
