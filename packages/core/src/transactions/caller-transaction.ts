import { scopeOf, withClientScope } from '../pipeline/tag.ts'
import type { Client, Descriptor } from '../prisma/client.ts'
import { factsOf } from '../prisma/facts.ts'
import { isPrismaPromise, startBatchItem } from '../prisma/promises.ts'
import { descriptorOf, runTransaction } from '../prisma/transactions.ts'
import { CallQueue } from './call-queue.ts'
import { shared } from './shared-state.ts'
import { Transaction } from './transaction.ts'

type Body = (tx: Client) => unknown

/** The user's `$transaction`, with the same options, followed to its outermost commit. */
export function callerTransaction(client: Client, input: unknown, options: unknown): Promise<unknown> {
  if (typeof input === 'function') {
    const scope = scopeOf(client)
    return follow(client, (tx) => input(scope ? withClientScope(tx, scope) : tx), options)
  }
  if (!Array.isArray(input) || input.length === 0 || !factsOf(client).hasInteractiveTransactions) {
    return runTransaction(client, input, options)
  }
  // Prisma has its own words for items that are not its promises.
  const strangers = input.filter((item) => !isPrismaPromise(item))
  if (strangers.length > 0) return runTransaction(client, strangers, options)

  // A batch is sent whole, which leaves no room for a trait's statements; its items run one by one instead.
  return follow(
    client,
    async (tx) => {
      const descriptor = descriptorOf(tx) as Descriptor
      const results: unknown[] = []
      for (const item of input) results.push(await startBatchItem(item, descriptor))
      return results
    },
    options,
  )
}

function follow(client: Client, body: Body, options: unknown): Promise<unknown> {
  const outer = descriptorOf(client)
  if (!outer) return outermost(client, body, options)
  const transaction = shared.transactions.get(outer.id)
  if (!transaction) return runTransaction(client, body, options)
  const inner: Body = (tx) => CallQueue.inner(transaction, () => body(tx))
  return transaction.queue.exclusive(() => transaction.savepoint(() => runTransaction(client, inner, options)))
}

async function outermost(client: Client, body: Body, options: unknown): Promise<unknown> {
  let transaction: Transaction | undefined
  const followed: Body = (tx) => {
    transaction = new Transaction(client, descriptorOf(tx) as Descriptor)
    return transaction.run(() => body(tx))
  }
  let result: unknown
  try {
    result = await runTransaction(client, followed, options)
  } catch (error) {
    await transaction?.close('rollback')
    throw error
  }
  await transaction?.close('commit')
  return result
}
