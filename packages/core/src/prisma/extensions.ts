// The other extensions in a client's chain.
import type { Client, FullRequest, Request } from './client.ts'
import { type Interceptor, plain } from './intercept.ts'

/** Whether no extension has a query hook or a computed field. Where that cannot be told, the answer is no. */
export function hasOnlyMethods(client: Client): boolean {
  let node = client._extensions.head
  if (!node?.extension) return false
  while (node && !node.extension.query && !node.extension.result) node = node.previous
  return !node
}

/** Whether Prisma's read-replicas extension is in the chain. It sends every read outside a transaction to a replica. */
export function hasReplicas(client: Client): boolean {
  let node = client._extensions.head
  while (node && !(node.extension?.client && '$replica' in node.extension.client)) node = node.previous
  return node !== undefined
}

const senders = new WeakMap<Client, Client | null>()

/** The client with no extension, where it would answer just as `client` does, and sooner. */
export function shortcutOf(client: Client): Client | null {
  let sender = senders.get(client)
  if (sender === undefined) {
    sender = hasOnlyMethods(client) ? plain(client) : null
    senders.set(client, sender)
  }
  return sender
}

export function hasQueryHooks(client: Client, request: FullRequest): boolean {
  return (
    !shortcutOf(client) &&
    client._extensions.getAllQueryCallbacks(request.jsModelName ?? '$none', request.action).length > 0
  )
}

/** Hands a request to other extensions' query hooks. */
export function runQueryHooks(client: Client, request: Request, interceptor: Interceptor): Promise<unknown> {
  const original = shortcutOf(client)
  if (!original) return plain(client)._request.call(client, request)
  // With no hook to run, all that `_request` does for a model is to open a span.
  if (request.model && original._tracingHelper?.isEnabled() === false) return interceptor.execute(client, request)
  // With any extension at all, Prisma walks every row of every result in search of computed fields.
  const unextended: Client = Object.create(original)
  unextended._executeRequest = (passed) => interceptor.execute(client, passed)
  return unextended._request(request)
}

/** The same for all clients that would answer a request alike. */
export function senderOf(client: Client): Client {
  return shortcutOf(client) ?? client
}
