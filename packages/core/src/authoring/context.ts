import { TraitError } from '../base/errors.ts'
import { isObject } from '../base/objects.ts'
import type { Context } from '../contract/context.ts'
import { isLazy, startWithin } from '../prisma/promises.ts'
import { contexts, currentContext } from '../transactions/current-context.ts'

/** Runs `run` with `context` laid over the current one. A lazy Prisma promise that it returns stays lazy. */
export function withContext<T>(context: Context, run: () => T): T {
  if (!isObject(context) || typeof run !== 'function') {
    throw new TraitError(
      'INVALID_ARGUMENT',
      '$withContext takes an object and a function: $withContext({ actor }, fn).',
    )
  }
  const merged = Object.freeze({ ...currentContext(), ...context })
  const enter = <R>(work: () => R): R => contexts.run(merged, work)
  const result = enter(run)
  return isLazy(result) ? (startWithin(result, enter) as T) : result
}

/** Runs `run` with this context and no other. */
export function withOnlyContext<T>(context: Context, run: () => T): T {
  return contexts.run(Object.freeze({}), () => withContext(context, run))
}
