import { AsyncLocalStorage } from 'node:async_hooks'
import type { Operation } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import type { Call } from '../contract/call.ts'
import type { Pipeline } from '../pipeline/pipeline.ts'
import { scopeOf, TAG, tagged, withTag } from '../pipeline/tag.ts'
import type { Client, Request } from '../prisma/client.ts'
import { interceptorOf } from '../prisma/intercept.ts'
import { isLazy, lazyPromise, startWithin } from '../prisma/promises.ts'

/** A model as a trait's own methods see it. */
export type Delegate = Readonly<Record<Operation, <T = unknown>(args?: Args) => Promise<T>>> & {
  /** The model's name in the schema. */
  readonly $name: string
}

/**
 * Makes a model's method of several steps into a lazy Prisma promise. `work` gets the model again, bound to whatever
 * transaction the promise is run in. Calls on it pass other extensions; `call.query` and `call.transaction` do not.
 */
export function defer<T>(model: Delegate, work: (call: Call, model: Delegate) => Promise<T>): Promise<T> {
  const run = (client: Client, request: Request): Promise<unknown> =>
    pipelineOf(client).runMethod(client, request, (call) =>
      work(call, withTag(model, { transaction: request.transaction })),
    )
  // A model does not know its client. Every model has findRaw, which on a SQL database has no other use.
  return (model as unknown as { findRaw(args: object): Promise<T> }).findRaw(tagged({}, { run }))
}

/** The promise that `make` returns, or a lazy one that rejects with what it throws, as Prisma's methods do for bad input. */
export function lazily<T>(model: Delegate, make: () => Promise<T>): Promise<T> {
  try {
    const made = make()
    // A test wrapper's bare thenable knows by async context that it is inside the method, and else waits for that.
    const isBare = isLazy(made) && made[Symbol.toStringTag] === undefined
    return isBare ? (startWithin(made, AsyncLocalStorage.snapshot()) as Promise<T>) : made
  } catch (error) {
    return defer(model, () => Promise.reject(error))
  }
}

/** Like `defer`, for a method of the client. */
export function deferOnClient<T>(self: object, work: (call: Call) => Promise<T>): Promise<T> {
  const client = self as Client
  return lazyPromise(client, (transaction) => {
    const request = { action: 'method', transaction, [TAG]: { scope: scopeOf(client) } }
    return pipelineOf(client).runMethod(client, request, work)
  }) as Promise<T>
}

function pipelineOf(client: Client): Pipeline {
  return interceptorOf(client) as Pipeline
}
