// A wrapper may build new arguments, or split a call into several. So while one has a call, what travels with it is kept in
// async context too, until a request reaches the traits.

import type { AsyncLocalStorage } from 'node:async_hooks'
import { isObject } from '../base/objects.ts'
import type { Args } from '../base/records.ts'
import type { Intent, Scope } from '../contract/call.ts'
import type { Client, Descriptor, Request } from '../prisma/client.ts'
import { isLazy, startWithin } from '../prisma/promises.ts'
import { shared } from '../transactions/shared-state.ts'

/** What travels with a call beside its arguments. */
export interface Tag {
  readonly scope?: Scope | undefined
  readonly intent?: Intent | undefined
  readonly transaction?: Descriptor | undefined
  /** Replaces the operation altogether. */
  readonly run?: (client: Client, request: Request) => Promise<unknown>
}

/** A call that is in a wrapper's hands. */
export interface Errand {
  readonly model: string
  readonly operation: string
  readonly tag?: Tag | undefined
  /** The client with all the traits, for a wrapper that calls one from before them. */
  readonly onward?: Client | undefined
  /** The caller's arguments. */
  readonly args?: Args | undefined
  /** Set where a query hook has the call, and nothing but that very call is of concern. */
  readonly isHooked?: boolean
  /** Once the call itself has surely arrived, later requests in its async context are other calls, as behind a queue. */
  readonly progress: { hasArrived: boolean }
}

const IN_WHERE = Symbol.for('prisma-traits.errand')

/** A wrapper that builds new arguments mostly keeps the `where`, and a queue keeps no async context. */
export function carrying(errand: Errand, args: Args | undefined): Args | undefined {
  const where = args?.where ?? {}
  if (args === null || errand.operation.startsWith('create') || !isObject(where)) return args
  return { ...args, where: { ...where, [IN_WHERE]: errand } }
}

/** The errand that a request's own `where` tells of. */
export function carriedBy({ args }: Request): Errand | undefined {
  return (args?.where as { [IN_WHERE]?: Errand } | null | undefined)?.[IN_WHERE]
}

export function withoutErrand(request: Request): Request {
  if (!carriedBy(request)) return request
  const { [IN_WHERE]: _errand, ...where } = (request.args as Args).where as { [IN_WHERE]?: Errand }
  return { ...request, args: { ...request.args, where } }
}

const errands = shared.errands as AsyncLocalStorage<Errand | undefined>

export function currentErrand(): Errand | undefined {
  return errands.getStore()
}

/** Runs `work` on an errand, or on none. So does a lazy promise that it returns. */
export function onErrand<T>(errand: Errand | undefined, work: () => T): T {
  const enter = <R>(run: () => R): R => errands.run(errand, run)
  const result = enter(work)
  return isLazy(result) ? (startWithin(result, enter) as T) : result
}

/** The body or the items of a `$transaction`, on an errand. */
export function withinErrand(errand: Errand, input: unknown): unknown {
  if (Array.isArray(input)) return input.map((item) => onErrand(errand, () => item))
  return typeof input === 'function' ? (tx: unknown) => onErrand(errand, () => input(tx)) : input
}
