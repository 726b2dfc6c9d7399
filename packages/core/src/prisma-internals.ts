// Every use of Prisma's private members is in this file. test/prisma-internals.test.ts holds the contract of each.
import { TraitError } from './errors.ts'
import type { Args, Row } from './trait.ts'

/** Prisma's handle on a transaction. */
export interface Descriptor {
  readonly kind: 'itx' | 'batch'
  readonly id: string | number
}

/** One operation on its way through Prisma. Members that we do not name travel with it. */
export interface Request {
  readonly model?: string | undefined
  readonly action: string
  readonly args?: Args | undefined
  readonly transaction?: Descriptor | undefined
}

interface TransactionSettings {
  readonly maxWait: number
  readonly timeout: number
  readonly isolationLevel?: string | undefined
}

export interface PrismaPromise<T = unknown> extends Promise<T> {
  requestTransaction(descriptor: Descriptor): PromiseLike<T>
}

interface FullRequest extends Request {
  readonly jsModelName?: string
  readonly clientMethod?: string
  readonly callsite?: unknown
  readonly dataPath?: readonly string[]
}

interface Engine {
  transaction(action: string, headers: object, argument: object): Promise<object>
  request(...args: unknown[]): Promise<unknown>
  requestBatch(...args: unknown[]): Promise<unknown>
}

interface ExtensionNode {
  readonly extension: { readonly query?: object; readonly result?: object; readonly client?: object }
  readonly previous?: ExtensionNode
}

/** A client as Prisma's own code sees it. Outside this file it is an opaque handle. */
export interface Client {
  readonly _originalClient: Client
  readonly _appliedParent: Client & Readonly<Record<string, Readonly<Record<string, (args: Args) => PrismaPromise>>>>
  readonly _activeProvider: string
  readonly _globalOmit?: Readonly<Record<string, Args>>
  readonly _runtimeDataModel: { readonly models: object }
  readonly _engine: Engine
  readonly _engineConfig: {
    readonly inlineSchema?: string
    readonly adapter?: { readonly adapterName?: string; readonly options?: { readonly schema?: string } }
    readonly transactionOptions: TransactionSettings
  }
  readonly _extensions: {
    readonly head?: ExtensionNode
    getAllQueryCallbacks(model: string, operation: string): readonly unknown[]
  }
  readonly _requestHandler: { handleAndLogRequestError(params: object): never }
  readonly _tracingHelper?: { isEnabled(): boolean }
  _request(request: FullRequest): Promise<unknown>
  _executeRequest(request: FullRequest): Promise<unknown>
  _createPrismaPromise(run: (descriptor: Descriptor | undefined) => Promise<unknown>): PrismaPromise
  _createItxClient(descriptor: Descriptor, scopeId: string, scopes: { stack: string[] }): Client
  $extends(extension: object): Client
  $connect(): Promise<void>
  $transaction(input: unknown, options: unknown): Promise<unknown>
  $queryRawUnsafe(sql: string, ...values: unknown[]): PrismaPromise<Row[]>
}

const REQUIRED_MEMBERS: Readonly<Record<string, string>> = {
  _originalClient: 'object',
  _appliedParent: 'object',
  _activeProvider: 'string',
  '_runtimeDataModel.models': 'object',
  '_engine.transaction': 'function',
  '_engine.request': 'function',
  '_engine.requestBatch': 'function',
  '_engineConfig.transactionOptions': 'object',
  '_extensions.getAllQueryCallbacks': 'function',
  '_requestHandler.handleAndLogRequestError': 'function',
  _request: 'function',
  _executeRequest: 'function',
  _createPrismaPromise: 'function',
  _createItxClient: 'function',
}

export function asClient(value: unknown, traitName: string): Client {
  for (const [path, type] of Object.entries(REQUIRED_MEMBERS)) {
    const member = path.split('.').reduce((owner, key) => (owner as Row | undefined)?.[key], value)
    if (typeof member !== type) {
      throw new TraitError(
        'UNSUPPORTED_PRISMA',
        `${traitName}() cannot extend this client, which has no ${path}. It needs @prisma/client 6.19 or 7.`,
      )
    }
  }
  return value as Client
}

export interface ClientFacts {
  readonly provider: string
  readonly schemaText: string | undefined
  /** An object whose keys are the names of the client's models. */
  readonly models: object
  /** The database schema that the PostgreSQL adapter puts before table names. */
  readonly namespace: string
  readonly isolationLevel: string | undefined
  readonly hasInteractiveTransactions: boolean
  /** Whether queries outside a transaction run on the connection of an open one. */
  readonly sharesConnection: boolean
}

export function factsOf(client: Client): ClientFacts {
  const { adapter, inlineSchema, transactionOptions } = client._engineConfig
  const adapterName = adapter?.adapterName ?? ''
  return {
    provider: client._activeProvider,
    schemaText: inlineSchema || undefined,
    models: client._runtimeDataModel.models,
    namespace: adapter?.options?.schema ?? 'public',
    isolationLevel: transactionOptions.isolationLevel,
    hasInteractiveTransactions:
      !adapterName.includes('adapter-d1') && !/NeonHttp/i.test(`${adapter?.constructor.name}`),
    sharesConnection: adapterName.includes('better-sqlite3'),
  }
}

/** The three points at which the pipeline enters a client. */
export interface Interceptor {
  /** Before other extensions' query hooks. */
  request(client: Client, request: Request): Promise<unknown>
  /** After the last of them. */
  execute(client: Client, request: Request): Promise<unknown>
  transaction(client: Client, input: unknown, options: unknown): Promise<unknown>
}

const INTERCEPTOR = Symbol.for('prisma-traits.interceptor')
const PLAIN = Symbol.for('prisma-traits.plain-client')
const SELF = Symbol('self')

function plain(client: Client): Client {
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
export function intercept(client: Client, extension: object, interceptor: Interceptor): Client {
  const original = plain(client)
  const base = Object.create(methodsOf(original))
  const members = {
    [PLAIN]: original,
    [INTERCEPTOR]: interceptor,
    _originalClient: base,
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

/** Sends the caller's own request, with its result extensions and fluent path. */
export function send(client: Client, request: Request): Promise<unknown> {
  return shortcutOf(client)?._executeRequest(request) ?? plain(client)._executeRequest.call(client, request)
}

/** Sends a request of ours. Its errors point at the line of the caller's `origin`. */
export function sendPlain(client: Client, origin: FullRequest, request: Request): Promise<unknown> {
  const original = plain(client)
  if (request.action === 'count' || request.action === 'aggregate' || request.action === 'groupBy') {
    // These are rewritten on their way in and out by the model's own method.
    const method = original._appliedParent[request.model as string]?.[request.action] as (args: Args) => PrismaPromise
    return runIn(method(request.args ?? {}), request.transaction)
  }
  const { clientMethod = request.action, callsite } = origin
  return original._executeRequest({ ...request, clientMethod, callsite, dataPath: [] })
}

export function sendSql(client: Client, descriptor: Descriptor, sql: string, values: unknown[]): Promise<Row[]> {
  return runIn(plain(client).$queryRawUnsafe(sql, ...values), descriptor)
}

async function runIn<T>(promise: PrismaPromise<T>, descriptor: Descriptor | undefined): Promise<T> {
  return descriptor ? promise.requestTransaction(descriptor) : promise
}

/** Has Prisma validate a request without running it: it looks for the transaction only after validation. */
export async function validate(client: Client, request: Request): Promise<void> {
  try {
    await send(client, { ...request, transaction: { kind: 'itx', id: 'prisma-traits-validation' } })
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'P2028') throw error
  }
}

export function globalOmit(client: Client, clientKey: string): Args | undefined {
  return client._globalOmit?.[clientKey]
}

/** Whether the result of a request is all of the row's columns and nothing else. */
export function selectsWholeRow(client: Client, request: FullRequest): boolean {
  const { select, include, omit } = request.args ?? {}
  return !select && !include && !omit && !globalOmit(client, request.jsModelName ?? '')
}

export function throwKnownError(client: Client, origin: FullRequest, code: string, message: string, meta: Row): never {
  const { clientMethod, callsite, args, model: modelName } = origin
  const error = { code, message, meta }
  return client._requestHandler.handleAndLogRequestError({ error, clientMethod, callsite, args, modelName })
}

/** Stands for `Prisma.DbNull`, which only the generated client exports, by serialising as it does. */
export const DB_NULL: unknown = Object.freeze({
  toJSON: () => ({ $type: 'Enum', value: 'DbNull' }),
  _getName: () => 'DbNull',
})

/** Whether a value is one of `prisma.post.fields`, which Prisma knows by its class. */
export function isFieldReference(value: object): boolean {
  return typeof (value as { _toGraphQLInputType?: unknown })._toGraphQLInputType === 'function'
}

export function isPrismaPromise(value: unknown): value is PrismaPromise {
  return (value as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag] === 'PrismaPromise'
}

export function lazyPromise(
  client: Client,
  run: (descriptor: Descriptor | undefined) => Promise<unknown>,
): PrismaPromise {
  return client._createPrismaPromise(run)
}

/** Wraps a lazy promise so that, whenever it is started, it starts inside `enter`. */
export function startWithin(promise: PrismaPromise, enter: <T>(work: () => T) => T): PrismaPromise {
  return new Proxy(promise, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key)
      if (typeof member !== 'function') return member
      return (...args: unknown[]) => {
        if (key === 'then' || key === 'catch' || key === 'finally') {
          // The caller's own callbacks stay outside.
          const started = enter(() => target.then((value) => value))
          return Reflect.apply(started[key], started, args)
        }
        const result: unknown = enter(() => Reflect.apply(member, target, args))
        return isPrismaPromise(result) ? startWithin(result, enter) : result
      }
    },
  })
}

/** Starts an item of `$transaction([...])` in an interactive transaction. */
export function startBatchItem(promise: PrismaPromise, descriptor: Descriptor): PromiseLike<unknown> {
  // A lazy promise runs once for all interactive transactions but anew for each batch, which retry loops rely on.
  // It decides as it starts, and looks at the kind again only after it has awaited the lock.
  const handle = { ...descriptor, kind: 'batch' as Descriptor['kind'], lock: Promise.resolve() }
  const started = promise.requestTransaction(handle)
  handle.kind = 'itx'
  return started
}

/** The transaction that a `tx` client belongs to. */
export function descriptorOf(client: Client): Descriptor | undefined {
  let found: Descriptor | undefined
  void client._createPrismaPromise(async (descriptor) => (found = descriptor)).then()
  return found
}

/** Prisma's own `$transaction`. */
export function runTransaction(client: Client, input: unknown, options: unknown): Promise<unknown> {
  return plain(client).$transaction.call(client, input, options)
}

/** Opens a transaction, or with `parent` a savepoint in it. */
export async function begin(client: Client, settings: TransactionSettings, parent?: Descriptor): Promise<Descriptor> {
  const info = await client._engine.transaction('start', {}, { ...settings, newTxId: parent?.id })
  return { kind: 'itx', ...info } as Descriptor
}

/** Ends the innermost savepoint, or else the transaction. */
export async function end(client: Client, descriptor: Descriptor, how: 'commit' | 'rollback'): Promise<void> {
  await client._engine.transaction(how, {}, descriptor)
}

/** A `tx` with all the extensions of `client`. */
export function transactionClient(client: Client, descriptor: Descriptor): Client {
  return client._createItxClient(descriptor, 'prisma-traits', { stack: ['prisma-traits'] })
}

const savepointSupport = new WeakMap<Engine, boolean>()

/** Older clients have no nested transactions, and would open a second transaction when asked for one. */
export function hasSavepoints(client: Client): boolean {
  let answer = savepointSupport.get(client._engine)
  if (answer === undefined) {
    answer = typeof transactionClient(plain(client), { kind: 'itx', id: '' }).$transaction === 'function'
    savepointSupport.set(client._engine, answer)
  }
  return answer
}

export function engineOf(client: Client): object {
  return client._engine
}

/** Holds back the queries outside any transaction, from every client on this engine, until the result is called. */
export function holdOtherQueries(client: Client): () => void {
  const engine = client._engine
  let release = (): void => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  const restorers = (['request', 'requestBatch'] as const).map((name) => {
    const [method, own] = [engine[name], Object.getOwnPropertyDescriptor(engine, name)]
    engine[name] = async (query, options) => {
      const { interactiveTransaction, transaction } = options as {
        interactiveTransaction?: object
        transaction?: Descriptor
      }
      if (!interactiveTransaction && transaction?.kind !== 'itx') await released
      return method.call(engine, query, options)
    }
    return () => (own ? Object.defineProperty(engine, name, own) : Reflect.deleteProperty(engine, name))
  })
  return () => {
    for (const restore of restorers) restore()
    release()
  }
}
