import type { Args, Row } from '../base/records.ts'
import type { Client, Descriptor, FullRequest, PrismaPromise, Request } from './client.ts'
import { shortcutOf } from './extensions.ts'
import { plain } from './intercept.ts'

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
