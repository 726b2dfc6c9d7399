// What a client tells of its database and its settings.
import type { Client } from './client.ts'

export interface ClientFacts {
  readonly provider: string
  readonly schemaText: string | undefined
  /** An object whose keys are the names of the client's models. */
  readonly models: object
  /** The database schema that the PostgreSQL adapter puts before table names. */
  readonly namespace: string
  readonly isolationLevel: string | undefined
  /** Milliseconds that a transaction of the caller's waits for its start. */
  readonly maxWait: number
  readonly refusesUndefined: boolean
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
    maxWait: transactionOptions.maxWait,
    refusesUndefined: client._previewFeatures?.includes('strictUndefinedChecks') === true,
    hasInteractiveTransactions:
      !adapterName.includes('adapter-d1') && !/NeonHttp/i.test(`${adapter?.constructor.name}`),
    sharesConnection: adapterName.includes('better-sqlite3'),
  }
}
