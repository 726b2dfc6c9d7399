import type { Client, Request } from './client.ts'

/** The three points at which the pipeline enters a client. */
export interface Interceptor {
  /** Whether Prisma must note where each call was made, whatever its error format. */
  readonly needsCallSites?: boolean
  /** Before other extensions' query hooks. */
  request(client: Client, request: Request): Promise<unknown>
  /** After the last of them. */
  execute(client: Client, request: Request): Promise<unknown>
  transaction(client: Client, input: unknown, options: unknown): Promise<unknown>
}

const INTERCEPTOR = Symbol.for('prisma-traits.interceptor')
const PLAIN = Symbol.for('prisma-traits.plain-client')
const SELF = Symbol('self')

export function plain(client: Client): Client {
  return (client as { [PLAIN]?: Client })[PLAIN] ?? client._originalClient
}

export function interceptorOf(client: Client): unknown {
  return (client as { [INTERCEPTOR]?: unknown })[INTERCEPTOR]
}

/**
 * Extends `client` and routes the new client, and all that derive from it, through `interceptor`.
 *
 * A query hook would not do: it runs in the order of `$extends`, is not told which client was called, and costs a
 * deep copy of the arguments. Prisma builds each extended client on `_originalClient`, so giving the new client one
 * of its own reaches every later `$extends` and no earlier one.
 */
export function intercept(
  client: Client,
  extension: object,
  interceptor: Interceptor,
  parent: Client = client,
): Client {
  const original = plain(client)
  const base = Object.create(methodsOf(original))
  const members = {
    [PLAIN]: original,
    [INTERCEPTOR]: interceptor,
    _originalClient: base,
    ...(interceptor.needsCallSites && original._errorFormat === 'minimal' && { _errorFormat: 'colorless' }),
    _request(this: Client, request: Request) {
      return interceptor.request(this, request)
    },
    _executeRequest(this: Client, request: Request) {
      return interceptor.execute(this, request)
    },
    $transaction(this: Client, input: unknown, options: unknown) {
      return interceptor.transaction(this, input, options)
    },
  }
  const extended = client.$extends(extension)
  // Written behind Prisma's proxy, so that another extension's `$transaction` still comes first.
  const inner = behindProxy(extended)
  for (const key of Reflect.ownKeys(members)) {
    const property = { value: members[key as keyof typeof members], configurable: true, writable: true }
    Object.defineProperty(base, key, property)
    Object.defineProperty(inner, key, property)
  }
  // An earlier extension's methods call on through `$parent`, as Accelerate's do. That must not lead past the traits.
  let rerouted: Client | undefined
  Object.defineProperty(inner, '_appliedParent', {
    configurable: true,
    get: () => (rerouted ??= intercept(parent, {}, interceptor, parent._appliedParent)),
  })
  return extended
}

function behindProxy(client: Client): object {
  // The proxy reads what it does not know from its target, which a getter then sees as `this`.
  Object.defineProperty(client, SELF, { configurable: true, get: self })
  return Reflect.get(client, SELF)
}

function self(this: object): object {
  return this
}

const methodHolders = new WeakMap<Client, object>()

/** Prisma lists a client's methods from the prototype of its `_originalClient`, so ours needs them there too. */
function methodsOf(original: Client): object {
  const known = methodHolders.get(original)
  if (known) return known
  const methods = Object.create(original, Object.getOwnPropertyDescriptors(Object.getPrototypeOf(original)))
  methodHolders.set(original, methods)
  return methods
}
