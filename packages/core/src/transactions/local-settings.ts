// A query hook's batch is a transaction of its own in plain Prisma, so what it sets for row-level security ends with it.
// Inside a transaction it is a savepoint, which a setting would outlive, and let the next call see another tenant's rows.

import { sendSql } from '../prisma/requests.ts'
import type { Transaction } from './transaction.ts'

const earlier = new WeakMap<Transaction, Map<string, unknown> | undefined>()

function send(transaction: Transaction, text: string, values: unknown[]): Promise<Record<string, unknown>[]> {
  return transaction.watch('queryRaw', () => sendSql(transaction.client, transaction.descriptor, text, values))
}

/** Runs `work`, and then puts back what its raw SQL has set. After a failure the savepoint does that. */
export async function withOwnSettings<T>(transaction: Transaction, work: () => Promise<T>): Promise<T> {
  const [{ localSettings }, outer, own] = [transaction.dialect, earlier.get(transaction), new Map<string, unknown>()]
  earlier.set(transaction, own)
  const result = await work().finally(() => earlier.set(transaction, outer))
  if (localSettings) for (const entry of own) await send(transaction, localSettings.write, entry)
  return result
}

/** Must come before the caller's raw SQL is sent. */
export async function noteSettings(transaction: Transaction, text: string, values: readonly unknown[]): Promise<void> {
  const [{ localSettings }, own] = [transaction.dialect, earlier.get(transaction)]
  if (!localSettings || !own) return
  for (const name of localSettings.namesIn(text, values))
    if (!own.has(name)) own.set(name, (await send(transaction, localSettings.read, [name]))[0]?.value)
}
