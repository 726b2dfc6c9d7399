// For each transaction, libSQL's local client gives its connection away and opens another. A database in memory is lost
// that way, and a COMMIT or a write that meets another process leaves that connection, and its lock, beyond anyone's reach.
// Our own transactions stay on the client's connection instead, which the adapter keeps from other queries meanwhile.

import type { Client, Descriptor, TransactionSettings } from './client.ts'
import { begin } from './transactions.ts'

interface LibsqlClient {
  readonly protocol?: string
  execute(statement: unknown): Promise<unknown>
  /** Rolls back a transaction that its statements leave open. */
  executeMultiple(sql: string): Promise<void>
  transaction(mode: string): Promise<{ close(): void }>
}

interface Adapter {
  readonly client: LibsqlClient
  startTransaction(isolationLevel?: string): Promise<unknown>
  onError(error: unknown): never
}

interface Factory {
  readonly adapterName?: string
  createClient?: () => object
  connect(): Promise<Adapter>
}

async function onSameConnection(adapter: Adapter): Promise<object> {
  const { client } = adapter
  try {
    // With the write lock taken at once, no later statement finds the database busy, and stays half run.
    await client.execute('BEGIN IMMEDIATE')
  } catch (error) {
    // This one may have. It holds no lock, but its connection could never commit again, and so is given away.
    await client.transaction('deferred').then(
      (spent) => spent.close(),
      () => {},
    )
    throw error
  }
  return {
    execute: (statement: unknown) => client.execute(statement),
    commit: () => client.executeMultiple('COMMIT').catch((error) => adapter.onError(error)),
    rollback: () => client.executeMultiple('ROLLBACK'),
  }
}

const prototypes = new WeakMap<Factory, Promise<Adapter>>()

/** The adapter's class is not exported, so this makes one that is connected to nothing. */
function prototypeOf(factory: Factory): Promise<Adapter> {
  let found = prototypes.get(factory)
  if (!found) {
    const own = Object.getOwnPropertyDescriptor(factory, 'createClient')
    factory.createClient = () => ({})
    try {
      found = factory.connect().then(Object.getPrototypeOf)
    } finally {
      if (own) Object.defineProperty(factory, 'createClient', own)
      else delete factory.createClient
    }
    prototypes.set(factory, found)
  }
  return found
}

/** For each class of adapter, our transactions that are starting, and its own method. */
const starting = new WeakMap<Adapter, { count: number; readonly original: Adapter['startTransaction'] }>()

/** Opens a transaction of our own. */
export async function beginOwn(client: Client, settings: TransactionSettings): Promise<Descriptor> {
  const factory = client._engineConfig.adapter as Factory | undefined
  if (factory?.adapterName !== '@prisma/adapter-libsql' || !factory.createClient) return begin(client, settings)

  const prototype = await prototypeOf(factory)
  const state = starting.get(prototype) ?? { count: 0, original: prototype.startTransaction }
  starting.set(prototype, state)
  state.count++
  // SQLite has no other level, so naming it changes nothing, and tells our transactions from most of the caller's.
  prototype.startTransaction = function (this: Adapter, level) {
    if (!level || this.client.protocol !== 'file') return state.original.call(this, level)
    const client = { transaction: () => onSameConnection(this) }
    return state.original.call(Object.create(this, { client: { value: client } }), level)
  }
  try {
    return await begin(client, { ...settings, isolationLevel: 'Serializable' })
  } finally {
    if (--state.count === 0) prototype.startTransaction = state.original
  }
}
