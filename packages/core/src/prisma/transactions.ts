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

export type Boundary = 'start' | 'commit' | 'rollback'

/** Gets each statement that begins or ends a transaction or savepoint, and decides when and whether to `send` it. */
export type OnBoundary = (
  boundary: Boundary,
  send: () => Promise<object>,
  settings: TransactionSettings,
) => Promise<unknown>

/** Prisma's own interactive `$transaction`, with all its rules on nesting. */
export function runObserved(client: Client, body: unknown, options: unknown, onBoundary: OnBoundary): Promise<unknown> {
  const transaction = (boundary: Boundary, headers: object, argument: TransactionSettings): Promise<unknown> =>
    onBoundary(boundary, () => client._engine.transaction(boundary, headers, argument), argument)
  const observed = Object.create(client, {
    _engine: { value: { transaction } },
    _createItxClient: { value: client._createItxClient.bind(client) },
  })
  return plain(client).$transaction.call(observed, body, options)
}

/** Opens a transaction, or with `parent` a savepoint in it. */
export async function begin(client: Client, settings: TransactionSettings, parent?: Descriptor): Promise<Descriptor> {
  const info = await client._engine.transaction('start', {}, { ...settings, newTxId: parent?.id })
  return asDescriptor(info)
}

/** `info` is what the start of a transaction gives. */
export function asDescriptor(info: object): Descriptor {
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
