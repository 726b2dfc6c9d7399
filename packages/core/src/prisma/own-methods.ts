// Tells Prisma's own methods of a model from those that a wrapper or an extension has put in their place.

import { OPERATIONS } from '../base/operations.ts'
import type { Client, Request } from './client.ts'
import { interceptorOf, plain } from './intercept.ts'

// Prisma makes its methods anew for each client and transaction, from a few functions.
const sources = new Set<string>()
const seen = new WeakSet<Client>()

export function learnOwnMethods(client: Client): void {
  const original = plain(client)
  const [name] = Object.keys(original._runtimeDataModel.models)
  if (name === undefined || seen.has(original)) return
  seen.add(original)
  for (const operation of [...Object.keys(OPERATIONS), 'findRaw'])
    sources.add(String(original._appliedParent[name]?.[operation]))
}

export function isOwnMethod(method: unknown): boolean {
  return sources.has(Function.prototype.toString.call(method))
}

/** The operations that extensions have replaced so far, by the names of their models. */
export function overridesOf(client: Client): [model: string, operation: string, method: unknown][] {
  const isOperation = (name: string): boolean => Object.hasOwn(OPERATIONS, name)
  let node = client._extensions.head
  while (node && !Object.values(node.extension?.model ?? {}).some((own = {}) => Object.keys(own).some(isOperation)))
    node = node.previous
  return (node ? Object.keys(client._runtimeDataModel.models) : []).flatMap((model) =>
    Object.entries(client._extensions.getAllModelExtensions(model) ?? {})
      .filter(([name]) => isOperation(name))
      .map(([name, method]): [string, string, unknown] => [model, name, method]),
  )
}

const diverted = new WeakSet<Client>()

/** Offers `divert` each request of the clients that have no traits. What it does not answer goes on as before. */
export function divertPlainRequests(client: Client, divert: (request: Request) => Promise<unknown> | undefined): void {
  const original = plain(client)
  if (diverted.has(original)) return
  diverted.add(original)
  const { _request: own } = Object.getPrototypeOf(original) as Client
  original._request = function (request) {
    return (interceptorOf(this) ? undefined : divert(request)) ?? own.call(this, request)
  }
}
