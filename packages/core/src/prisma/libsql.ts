// For each transaction, libSQL's local client gives its connection away and opens another. A database in memory is lost
// that way, and a COMMIT or a write that meets another process leaves that connection, and its lock, beyond anyone's reach.
// Our own transactions stay on the client's connection instead, which the adapter keeps from other queries meanwhile.

import type { Client, Descriptor, TransactionSettings } from './client.ts'
import { begin, end } from './transactions.ts'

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
  let isOpen = true
  const end = (sql: string): Promise<void> => {
    isOpen = false
    return client.executeMultiple(sql)
  }
  return {
    // After a time-out, the rest of an operation that was under way would run outside any transaction.
    execute: (statement: unknown) =>
      isOpen ? client.execute(statement) : Promise.reject(new Error('The transaction is closed.')),
    commit: () => end('COMMIT').catch((error) => adapter.onError(error)),
    rollback: () => end('ROLLBACK'),
  }
}

/** How many transactions of our own are starting on a class of adapter. While none is, it behaves as it was written. */
interface Starting {
  count: number
}

const byFactory = new WeakMap<Factory, Promise<Starting>>()
const byClass = new WeakMap<Adapter, Starting>()

function wrap(prototype: Adapter): Starting {
  const known = byClass.get(prototype)
  if (known) return known
  const [starting, original] = [{ count: 0 }, prototype.startTransaction]
  prototype.startTransaction = function (this: Adapter, level) {
    // SQLite has only one level, so naming it changes nothing, and tells our transactions from most of the caller's.
    if (starting.count === 0 || !level || this.client.protocol !== 'file') return original.call(this, level)
    return original.call(
      { ...this, onError: this.onError, client: { transaction: () => onSameConnection(this) } },
      level,
    )
  }
  byClass.set(prototype, starting)
  return starting
}

/** The adapter's class is not exported, so this makes one that is connected to nothing. */
function startingOf(factory: Factory): Promise<Starting> {
  let found = byFactory.get(factory)
  if (!found) {
    const own = Object.getOwnPropertyDescriptor(factory, 'createClient')
    factory.createClient = () => ({})
    try {
      found = factory.connect().then((adapter) => wrap(Object.getPrototypeOf(adapter)))
    } finally {
      if (own) Object.defineProperty(factory, 'createClient', own)
      else delete factory.createClient
    }
    byFactory.set(factory, found)
  }
  return found
}

/** Opens a transaction of our own. */
export async function beginOwn(client: Client, settings: TransactionSettings): Promise<Descriptor> {
  const factory = client._engineConfig.adapter as Factory | undefined
  if (factory?.adapterName !== '@prisma/adapter-libsql' || !factory.createClient) return begin(client, settings)
  const starting = await startingOf(factory)
  starting.count++
  try {
    return await begin(client, { ...settings, isolationLevel: settings.isolationLevel ?? 'Serializable' })
  } finally {
    starting.count--
  }
}

/**
 * A statement that finds the database busy stays half run, and later writes on its connection are acknowledged and never
 * committed. One of Prisma's own transactions makes the client give that connection away.
 */
export async function dropBusyConnection(client: Client): Promise<void> {
  if (client._engineConfig.adapter?.adapterName !== '@prisma/adapter-libsql') return
  const { maxWait, timeout } = client._engineConfig.transactionOptions
  await begin(client, { maxWait, timeout })
    .then((spent) => end(client, spent, 'rollback'))
    .catch(() => {})
}
