import type { Args, Row } from '../base/records.ts'
import type { Client, Descriptor, Failure, FullRequest, PrismaPromise, Request } from './client.ts'
import { errorCode } from './errors.ts'
import { senderOf } from './extensions.ts'
import { plain } from './intercept.ts'

/**
 * Gets the first look at a request's error, and gives the request's outcome. `report` throws the error as Prisma would,
 * with its call site and its entry in the log; an error that was expected has no use for either.
 */
export type OnError = (error: unknown, report: () => never) => unknown

class Unreported {
  readonly failure: Failure

  constructor(failure: Failure) {
    this.failure = failure
  }
}

const reportAlways: OnError = (_, report) => report()

function derived(make: (client: Client) => object): (client: Client) => Client {
  const known = new WeakMap<Client, Client>()
  return (client) => {
    let found = known.get(client)
    if (!found) {
      found = Object.create(client, Object.getOwnPropertyDescriptors(make(client))) as Client
      known.set(client, found)
    }
    return found
  }
}

/** The client, with the errors of its engine left for us to report. */
const quiet = derived(({ _requestHandler: handler }) => {
  const keep = (failure: Failure): never => {
    throw new Unreported(failure)
  }
  return { _requestHandler: Object.create(handler, { handleAndLogRequestError: { value: keep } }) }
})

/** The same, without the tick in which Prisma waits for requests to merge. */
const unbatched = derived((client) => {
  const handler = client._requestHandler
  const request = handler.dataloader?.options?.singleLoader
  return { _requestHandler: request ? Object.create(handler, { dataloader: { value: { request } } }) : handler }
})

/** Spares raw SQL of ours the capture of a call site. */
const withoutCallSites = derived(() => ({ _errorFormat: 'minimal' }))

function handled(client: Client, sent: PromiseLike<unknown>, onError: OnError): Promise<unknown> {
  return sent.then(undefined, (thrown) => {
    if (!(thrown instanceof Unreported)) {
      return onError(thrown, () => {
        throw thrown
      })
    }
    return onError(thrown.failure.error, () => client._requestHandler.handleAndLogRequestError(thrown.failure))
  }) as Promise<unknown>
}

/** Sends the caller's own request, with its result extensions and fluent path. */
export function send(client: Client, request: FullRequest, onError: OnError = reportAlways): Promise<unknown> {
  return handled(client, plain(client)._executeRequest.call(quiet(senderOf(client)), request), onError)
}

/** Like `send`, for a request that has waited for others to be merged with, and is in no transaction. */
export function sendAtOnce(client: Client, request: FullRequest, onError: OnError): Promise<unknown> {
  return handled(client, plain(client)._executeRequest.call(unbatched(quiet(senderOf(client))), request), onError)
}

/** Sends a request of ours. Its errors point at the line of the caller's `origin`. */
export function sendPlain(
  client: Client,
  origin: FullRequest,
  request: Request,
  onError: OnError = reportAlways,
): Promise<unknown> {
  const original = plain(client)
  if (request.action === 'count' || request.action === 'aggregate' || request.action === 'groupBy') {
    // These are rewritten on their way in and out by the model's own method.
    const method = original._appliedParent[request.model as string]?.[request.action] as (args: Args) => PrismaPromise
    return handled(client, runIn(method(request.args ?? {}), request.transaction), onError)
  }
  const { clientMethod = request.action, callsite } = origin
  return handled(client, quiet(original)._executeRequest({ ...request, clientMethod, callsite, dataPath: [] }), onError)
}

export function sendSql(
  client: Client,
  descriptor: Descriptor,
  sql: string,
  values: unknown[],
  onError: OnError = reportAlways,
): Promise<Row[]> {
  const promise = withoutCallSites(quiet(plain(client))).$queryRawUnsafe(sql, ...values)
  return handled(client, runIn(promise, descriptor), onError) as Promise<Row[]>
}

/** A raw query's text, with numbered placeholders, and its values. */
export function sqlOf({ args }: Request): [text: string, values: readonly unknown[]] {
  const [text, values] = Array.isArray(args) ? [args[0], args.slice(1)] : [args?.text, args?.values]
  return [typeof text === 'string' ? text : '', Array.isArray(values) ? values : []]
}

async function runIn<T>(promise: PrismaPromise<T>, descriptor: Descriptor | undefined): Promise<T> {
  return descriptor ? promise.requestTransaction(descriptor) : promise
}

const COMPILED = Object.freeze({ toString: () => 'null' })
const NOWHERE = {
  // Prisma asks for the fetch function once it has compiled the request, and would then not find the transaction.
  customDataProxyFetch(): never {
    throw COMPILED
  },
  interactiveTransaction: { id: 'prisma-traits-validation' },
}

/** Has each request compiled, and not run. */
const compiling = derived(({ _engine: engine }) => ({
  _requestHandler: {
    request: (params: { readonly protocolQuery: unknown }) =>
      engine.request(params.protocolQuery, NOWHERE).catch((error) => {
        if (error !== COMPILED && errorCode(error) !== 'P2028') throw new Unreported({ ...params, error })
      }),
  },
}))

/** Has Prisma validate a request without running it. Where it is refused, gives a function that throws Prisma's error. */
export function refusalOf(client: Client, request: Request): Promise<(() => never) | undefined> {
  const sent = plain(client)._executeRequest.call(compiling(senderOf(client)), {
    ...request,
    transaction: undefined,
  })
  return handled(client, sent, (_, report) => report) as Promise<(() => never) | undefined>
}
