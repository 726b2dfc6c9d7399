// Only this folder uses Prisma's private members. test/prisma-internals.test.ts holds the contract of each.

import { TraitError } from '../base/errors.ts'
import type { Args, Row } from '../base/records.ts'

/** Prisma's handle on a transaction. */
export interface Descriptor {
  readonly kind: 'itx' | 'batch'
  readonly id: string | number
  /** An item's place in its batch. */
  readonly index?: number
}

/** One operation on its way through Prisma. Members that we do not name travel with it. */
export interface Request {
  readonly model?: string | undefined
  readonly action: string
  readonly args?: Args | undefined
  readonly transaction?: Descriptor | undefined
}

export interface TransactionSettings {
  readonly maxWait: number
  readonly timeout: number
  readonly isolationLevel?: string | undefined
}

export interface PrismaPromise<T = unknown> extends Promise<T> {
  /** The operation, where the promise is that of a model's own method. */
  readonly spec?: { readonly action: string }
  requestTransaction(descriptor: Descriptor): PromiseLike<T>
}

export interface FullRequest extends Request {
  readonly jsModelName?: string
  readonly clientMethod?: string
  readonly callsite?: unknown
  readonly dataPath?: readonly string[]
}

export interface Engine {
  transaction(action: string, headers: object, argument: object): Promise<object>
  request(...args: unknown[]): Promise<unknown>
  requestBatch(...args: unknown[]): Promise<unknown>
}

/** What Prisma needs to word an error of its engine. */
export interface Failure {
  readonly error: unknown
}

interface RequestHandler {
  readonly dataloader?: { readonly options?: { readonly singleLoader?: (params: object) => Promise<unknown> } }
  handleAndLogRequestError(failure: Failure): never
  unpack(data: object, path: readonly string[]): unknown
}

interface ExtensionNode {
  readonly extension: {
    readonly name?: string
    readonly query?: object
    readonly result?: object
    readonly client?: object
    readonly model?: Readonly<Record<string, object | undefined>>
  }
  readonly previous?: ExtensionNode
}

/** A client as Prisma's own code sees it. Outside this folder it is an opaque handle. */
export interface Client {
  readonly _originalClient: Client
  readonly _appliedParent: Client & Readonly<Record<string, Readonly<Record<string, (args: Args) => PrismaPromise>>>>
  readonly _activeProvider: string
  readonly _errorFormat?: string
  readonly _globalOmit?: Readonly<Record<string, Args>>
  readonly _runtimeDataModel: { readonly models: object }
  readonly _previewFeatures?: readonly string[]
  readonly _engine: Engine
  readonly _engineConfig: {
    readonly inlineSchema?: string
    readonly adapter?: { readonly adapterName?: string; readonly options?: { readonly schema?: string } }
    readonly transactionOptions: TransactionSettings
  }
  readonly _extensions: {
    readonly head?: ExtensionNode
    getAllQueryCallbacks(model: string, operation: string): readonly unknown[]
    getAllModelExtensions(model: string): Readonly<Record<string, unknown>> | undefined
    getAllComputedFields(model: string): Readonly<Record<string, { readonly needs: readonly string[] }>> | undefined
  }
  readonly _requestHandler: RequestHandler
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
  '_extensions.getAllComputedFields': 'function',
  '_requestHandler.handleAndLogRequestError': 'function',
  '_requestHandler.unpack': 'function',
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
