// Takes in the requests that a wrapper or another extension's method makes in place of a call.

import { isDeepStrictEqual } from 'node:util'
import { TraitError } from '../base/errors.ts'
import { givenKeys, isObject, toList } from '../base/objects.ts'
import { kindOf } from '../base/operations.ts'
import type { Args, Data } from '../base/records.ts'
import type { Client, Request } from '../prisma/client.ts'
import { type Interceptor, interceptorOf } from '../prisma/intercept.ts'
import { divertPlainRequests, learnOwnMethods, overridesOf } from '../prisma/own-methods.ts'
import { carriedBy, carrying, currentErrand, type Errand, onErrand, withoutErrand } from './errands.ts'
import { liftTag, TAG, tagOf } from './tag.ts'

type Method = (this: { $name: string; $parent: Client }, args?: Args) => unknown

const guards = new WeakSet<object>()

/** Model methods to extend `client` with, so that those of earlier extensions cannot lead past the traits. */
export function guardedOverrides(client: Client): Record<string, Record<string, Method>> {
  learnOwnMethods(client)
  const models: Record<string, Record<string, Method>> = {}
  for (const [model, operation, method] of overridesOf(client)) {
    if (typeof method !== 'function' || guards.has(method)) continue
    divertPlainRequests(client, fromPlainClient)
    const guard: Method = function (args) {
      const outer = carriedBy({ action: operation, args }) ?? currentErrand()
      const isSameCall = outer?.model === model && !outer.isHooked && !outer.progress.hasArrived
      const errand = {
        operation,
        args,
        progress: { hasArrived: false },
        ...(isSameCall && outer),
        model,
        onward: this.$parent,
      }
      return onErrand(errand, () => method.call(this, carrying(errand, args)))
    }
    guards.add(guard)
    const key = model.charAt(0).toLowerCase() + model.slice(1)
    models[key] = { ...models[key], [operation]: guard }
  }
  return models
}

export const errandOf = (request: Request): Errand | undefined => carriedBy(request) ?? currentErrand()

/** Runs a call's query hooks, one of which may make that call again on another client, in place of passing it on. */
export function withinHooks(client: Client, request: Request, run: () => Promise<unknown>): Promise<unknown> {
  const [{ model, action: operation, args }, tag] = [request, tagOf(request)]
  if (!model || (!tag && kindOf(operation) === 'read')) return run()
  divertPlainRequests(client, fromPlainClient)
  return onErrand({ model, operation, args, tag, onward: client, isHooked: true, progress: { hasArrived: false } }, run)
}

function fromPlainClient(request: Request): Promise<unknown> | undefined {
  const errand = errandOf(request)
  if (!errand?.onward || errand.model !== request.model) return undefined
  if (!errand.isHooked) return fromWrapper(errand, errand.onward, request)
  // A read has its filters already.
  return kindOf(request.action) === 'write' && isMadeAgain(errand, request)
    ? Promise.reject(ledPast(errand))
    : undefined
}

export function fromWrapper(errand: Errand, given: Client, request: Request): Promise<unknown> {
  const { onward, isHooked } = errand
  const isPast = onward && errand.model === request.model && countTraits(given) < countTraits(onward)
  const client = isPast && !isHooked ? onward : given
  return onErrand(undefined, async () => {
    if (isHooked && isPast && kindOf(request.action) === 'write' && isMadeAgain(errand, request)) throw ledPast(errand)
    return (interceptorOf(client) as Interceptor).request(client, withoutErrand(withTagOf(errand, liftTag(request))))
  })
}

/** Whether a request asks for the errand's own rows, or for some of them. */
function isMadeAgain({ model, operation, args, progress }: Errand, request: Request): boolean {
  if (progress.hasArrived || request.model !== model || request.action !== operation) return false
  return operation.startsWith('create')
    ? holds(request.args?.data, args?.data)
    : holds(request.args?.where, args?.where)
}

function holds(whole: unknown, part: unknown): boolean {
  if (!isObject(part)) return part === undefined || isDeepStrictEqual(whole, part)
  const has = (where: unknown, key: string): boolean =>
    isObject(where) && (isDeepStrictEqual(where[key], part[key]) || toList(where.AND).some((one) => has(one, key)))
  const isHeld = (key: string): boolean =>
    has(whole, key) || (key === 'AND' && toList(part.AND).every((one) => holds(whole, one)))
  return givenKeys(part).every(isHeld)
}

function countTraits(client: Client): number {
  return (interceptorOf(client) as { traits: readonly unknown[] } | undefined)?.traits.length ?? 0
}

function withTagOf(errand: Errand, request: Request): Request {
  const { model, operation, tag, progress } = errand
  const own = tagOf(request)
  if (!tag || !request.model || (own && own !== tag)) return request
  const isSure = own !== undefined || carriedBy(request) !== undefined
  const isSameKind = request.model === model && request.action === operation
  if (!isSure && (progress.hasArrived || (errand.isHooked && !isSameKind))) return request
  const { intent, scope, transaction } = tag
  if (isSameKind && isSure) progress.hasArrived = true
  else if (
    isSameKind &&
    kindOf(operation) === 'write' &&
    !operation.startsWith('create') &&
    !isMadeAgain(errand, request)
  ) {
    const picksRows = intent || Object.values(scope ?? {}).some((value) => value !== true)
    if (picksRows) throw scopeLost(model, `${intent?.name ?? operation} into a ${operation} of other rows`)
  }
  let [passed, { args }] = [tag, request]
  if (request.model !== model) {
    // Flags hold for the whole call. Whatever else is in a scope picks rows of the called model.
    passed = { scope: Object.fromEntries(Object.entries(scope ?? {}).filter(([, value]) => value === true)) }
  } else if (request.action !== operation) {
    if (intent && kindOf(request.action) === 'write') throw scopeLost(model, `${intent.name} into ${request.action}`)
    passed = { scope: { ...scope, ...intent?.lookUps } }
  } else if (intent?.shows && isObject(args?.data)) {
    const data = Object.entries(args.data).filter(([name]) => !Object.hasOwn(intent.shows as Data, name))
    args = { ...args, data: Object.fromEntries(data) }
  }
  return { ...request, args, [TAG]: passed, transaction: request.transaction ?? transaction } as Request
}

function scopeLost(model: string, change: string): TraitError {
  const message =
    `A wrapper around the client has turned ${model}.${change}, which would do something else, and was not ` +
    'sent. Make this call on the client without that wrapper.'
  return new TraitError('SCOPE_LOST', message, { model })
}

function ledPast({ model, operation }: Errand): TraitError {
  const message =
    `A query hook has made ${model}.${operation} again on a client without its traits, and that was not sent. Have the hook ` +
    'call query(args), or add it after the traits and call the client that has them.'
  return new TraitError('SCOPE_LOST', message, { model })
}
