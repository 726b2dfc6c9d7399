import type { Client, Descriptor, Engine, TransactionSettings } from './client.ts'
import { plain } from './intercept.ts'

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
