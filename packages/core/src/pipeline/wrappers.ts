// Takes in the requests that a wrapper or another extension's method makes in place of a call.

import { TraitError } from '../base/errors.ts'
import { isObject } from '../base/objects.ts'
import { kindOf } from '../base/operations.ts'
import type { Args, Data } from '../base/records.ts'
import type { Client, Request } from '../prisma/client.ts'
import { type Interceptor, interceptorOf } from '../prisma/intercept.ts'
import { divertPlainRequests, learnOwnMethods, overridesOf } from '../prisma/own-methods.ts'
import { currentErrand, type Errand, onErrand } from './errands.ts'
import { liftTag, TAG, tagOf } from './tag.ts'

type Method = (this: { $name: string; $parent: Client }, args?: Args) => unknown

const guards = new WeakSet<object>()

/** Model methods to extend `client` with, so that those of earlier extensions cannot lead past the traits. */
export function guardedOverrides(client: Client): Record<string, Record<string, Method>> {
  learnOwnMethods(client)
  const models: Record<string, Record<string, Method>> = {}
  for (const [model, operation, method] of overridesOf(client)) {
    if (typeof method !== 'function' || guards.has(method)) continue
    divertPlainRequests(client, (request) => {
      const errand = currentErrand()
      return errand?.onward && errand.model === request.model ? fromWrapper(errand, errand.onward, request) : undefined
    })
    const guard: Method = function (...args) {
      const outer = currentErrand()
      const errand = { operation, ...(outer?.model === model && outer), model, onward: this.$parent }
      return onErrand(errand, () => method.apply(this, args))
    }
    guards.add(guard)
    const key = model.charAt(0).toLowerCase() + model.slice(1)
    models[key] = { ...models[key], [operation]: guard }
  }
  return models
}

export function fromWrapper(errand: Errand, given: Client, request: Request): Promise<unknown> {
  const { onward } = errand
  const isPast = onward && errand.model === request.model && countTraits(given) < countTraits(onward)
  const client = isPast ? onward : given
  return onErrand(undefined, async () =>
    (interceptorOf(client) as Interceptor).request(client, withTagOf(errand, liftTag(request))),
  )
}

function countTraits(client: Client): number {
  return (interceptorOf(client) as { traits: readonly unknown[] } | undefined)?.traits.length ?? 0
}

function withTagOf({ model, operation, tag }: Errand, request: Request): Request {
  const own = tagOf(request)
  if (!tag || !request.model || (own && own !== tag)) return request
  const { intent, scope, transaction } = tag
  let [passed, { args }] = [tag, request]
  if (request.model !== model) {
    // Flags hold for the whole call. Whatever else is in a scope picks rows of the called model.
    passed = { scope: Object.fromEntries(Object.entries(scope ?? {}).filter(([, value]) => value === true)) }
  } else if (request.action !== operation) {
    if (intent && kindOf(request.action) === 'write') throw intentLost(model, intent.name, request.action)
    passed = { scope: { ...scope, ...intent?.lookUps } }
  } else if (intent?.shows && isObject(args?.data)) {
    const data = Object.entries(args.data).filter(([name]) => !Object.hasOwn(intent.shows as Data, name))
    args = { ...args, data: Object.fromEntries(data) }
  }
  return { ...request, args, [TAG]: passed, transaction: request.transaction ?? transaction } as Request
}

function intentLost(model: string, method: string, action: string): TraitError {
  const message =
    `A wrapper around the client has turned ${model}.${method} into ${action}, which would do something else, and was not ` +
    'sent. Make this call on the client without that wrapper.'
  return new TraitError('SCOPE_LOST', message, { model })
}
