// A wrapper may build new arguments, or split a call into several. So while one has a call, what travels with it is kept in
// async context too, until a request reaches the traits.

import type { AsyncLocalStorage } from 'node:async_hooks'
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
