// The other extensions in a client's chain.
import { TraitError } from '../base/errors.ts'
import type { Client, Descriptor, FullRequest, PrismaPromise, Request } from './client.ts'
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

/** prisma-extension-kysely gives its own `$kysely` only to a `tx` that it has opened. On ours it is the outer client's. */
export function withoutKysely(tx: Client): Client {
  if (!('$kysely' in tx)) return tx
  return new Proxy(tx, {
    get(target, key, receiver) {
      if (key !== '$kysely') return Reflect.get(target, key, receiver)
      throw new TraitError(
        'OUTSIDE_TRANSACTION',
        "In a handler or guard, tx.$kysely would run outside the transaction. Build the query with the outer client's, " +
          'compile() it, and send it with tx.$queryRawUnsafe(sql, ...parameters).',
      )
    },
  })
}

const senders = new WeakMap<Client, Client | null>()

/** The client with no extension, where it would answer just as `client` does, and sooner. */
function shortcutOf(client: Client): Client | null {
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

const HOME = Symbol.for('prisma-traits.home')

/** A client for running query hooks, on which each promise of `query(args)` tells of the transaction that its call is in. */
function notingHome(client: Client, home: Descriptor): Client {
  const create: Client['_createPrismaPromise'] = (run) =>
    Object.assign(client._createPrismaPromise(run), { [HOME]: home })
  return Object.create(client, {
    _createPrismaPromise: { value: create },
    _executeRequest: { value: (request: FullRequest) => client._executeRequest(request) },
  })
}

/** For what a query hook got from `query(args)`, the interactive transaction of the hooked call. */
export function homeOf(promise: PrismaPromise): Descriptor | undefined {
  return (promise as { [HOME]?: Descriptor })[HOME]
}

/** Hands a request to other extensions' query hooks. */
export function runQueryHooks(client: Client, request: Request, interceptor: Interceptor): Promise<unknown> {
  const original = shortcutOf(client)
  if (!original) {
    const { transaction } = request
    return plain(client)._request.call(transaction?.kind === 'itx' ? notingHome(client, transaction) : client, request)
  }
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
