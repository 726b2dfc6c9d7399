// `$transaction([...])`. Prisma sends a batch whole, which leaves no room for a trait's statements. So each item goes as
// far as its first statement and waits. If none needs more than that one, the batch is Prisma's own; otherwise the items
// take turns in an interactive transaction.

import type { Dialect } from '../dialects/dialect.ts'
import { type HeldItem, holdItem, startBatchItem } from '../prisma/batch-items.ts'
import type { Client, Descriptor, PrismaPromise } from '../prisma/client.ts'
import { homeOf } from '../prisma/extensions.ts'
import { factsOf } from '../prisma/facts.ts'
import { isPrismaPromise } from '../prisma/promises.ts'
import { descriptorOf, runTransaction, transactionClient } from '../prisma/transactions.ts'
import { CallQueue } from './call-queue.ts'
import { callerTransaction } from './caller-transaction.ts'
import { withOwnSettings } from './local-settings.ts'
import { atomically } from './savepoints.ts'
import { Transaction } from './transaction.ts'

const ITEM = Symbol.for('prisma-traits.batch-item')
const ignore = (): void => {}

/** One item of a batch that has not been sent yet. */
export class BatchItem {
  /** How many items the batch has. */
  readonly size: number
  readonly held: HeldItem
  /** Resolves when the item waits, or has left the batch. */
  readonly arrived: Promise<void>
  needsTurn = false
  /** Throws Prisma's error for bad arguments, which Prisma's own batch does before it writes anything. */
  validate: (() => Promise<void>) | undefined
  readonly #released: Promise<void>
  #arrive = ignore
  release = ignore
  cancel: (error: Error) => void = ignore

  static of(descriptor: Descriptor | undefined): BatchItem | undefined {
    return descriptor?.kind === 'batch' ? (descriptor as { [ITEM]?: BatchItem })[ITEM] : undefined
  }

  constructor(promise: PrismaPromise, size: number) {
    this.size = size
    this.arrived = new Promise((resolve) => (this.#arrive = resolve))
    this.#released = new Promise((resolve, reject) => {
      this.release = resolve
      this.cancel = reject
    })
    this.#released.catch(ignore)
    const lock: PromiseLike<void> = {
      // biome-ignore lint/suspicious/noThenProperty: Prisma's own lock also counts an item when it is awaited
      then: (resume, fail) => {
        this.#arrive()
        // Prisma passes nothing for an item that a query hook has moved to another transaction.
        return resume ? this.#released.then(resume, fail) : (undefined as never)
      },
    }
    this.held = holdItem(promise, lock, { [ITEM]: this })
  }

  /** Asks for an interactive transaction, and waits for the item's turn in it. */
  turn(): Promise<void> {
    this.needsTurn = true
    this.#arrive()
    return this.#released
  }
}

export function batchTransaction(client: Client, dialect: Dialect, input: unknown, options: unknown): Promise<unknown> {
  if (!Array.isArray(input) || input.length === 0 || !factsOf(client).hasInteractiveTransactions) {
    return runTransaction(client, input, options)
  }
  // Prisma has its own words for items that are not its promises.
  const strangers = input.filter((item) => !isPrismaPromise(item))
  if (strangers.length > 0) return runTransaction(client, strangers, options)
  if (descriptorOf(client)) return inSavepoint(client, dialect, input, options)
  // A hook that batches each query, as for row-level security, would take it out of the transaction that it is in.
  const home = input.map(homeOf).find((descriptor) => descriptor)
  return home
    ? inSavepoint(transactionClient(client, home), dialect, input, options, true)
    : outermostBatch(client, dialect, input, options)
}

async function outermostBatch(
  client: Client,
  dialect: Dialect,
  promises: PrismaPromise[],
  options: unknown,
): Promise<unknown> {
  const items = promises.map((promise) => new BatchItem(promise, promises.length))
  const whole = runTransaction(
    client,
    items.map(({ held }) => held.standIn),
    options,
  )
  whole.catch(ignore)
  try {
    const { maxWait = factsOf(client).maxWait } = (options ?? {}) as { maxWait?: number }
    if ((await allArrive(items, maxWait)) && !items.some(({ needsTurn }) => needsTurn)) {
      for (const item of items) item.release()
      return await whole
    }
    for (const { validate } of items) await validate?.()
    return await callerTransaction(client, dialect, (tx) => takeTurns(items, descriptorOf(tx) as Descriptor), options)
  } catch (error) {
    const cancelled = new Error('This query was not run, because another in its $transaction failed.')
    for (const item of items) item.cancel(cancelled)
    throw error
  }
}

/** False where a query hook keeps an item back for too long, as one does that lets only so many queries through at once. */
function allArrive(items: readonly BatchItem[], maxWait: number): Promise<boolean> {
  let timer: NodeJS.Timeout
  return new Promise<boolean>((resolve, reject) => {
    timer = setTimeout(resolve, maxWait, false)
    Promise.all(items.map(({ arrived, held }) => Promise.race([arrived, held.result()]))).then(
      () => resolve(true),
      reject,
    )
  }).finally(() => clearTimeout(timer))
}

function takeTurns(items: readonly BatchItem[], descriptor: Descriptor): Promise<unknown[]> {
  return (Transaction.of(descriptor) as Transaction).bounded(async () => {
    const results: unknown[] = []
    for (const item of items) {
      item.held.join(descriptor)
      item.release()
      results.push(await item.held.result())
    }
    return results
  })
}

/** A batch on a `tx`. Prisma's own would leave that transaction. */
function inSavepoint(
  client: Client,
  dialect: Dialect,
  promises: PrismaPromise[],
  options: unknown,
  isOfHook = false,
): Promise<unknown> {
  const run = async (tx: Client): Promise<unknown[]> => {
    const start = (promise: PrismaPromise): PromiseLike<unknown> =>
      startBatchItem(promise, descriptorOf(tx) as Descriptor)
    // Started together, they are merged.
    if (promises.every(({ spec }) => spec?.action.startsWith('findUnique'))) return Promise.all(promises.map(start))
    const results: unknown[] = []
    for (const promise of promises) results.push(await start(promise))
    return results
  }
  const transaction = Transaction.of(descriptorOf(client))
  if (!transaction) return callerTransaction(client, dialect, run, options)
  // Batches may run side by side in Prisma, and nested transactions may not, so this savepoint is one of our own.
  const inner = (): Promise<unknown[]> => CallQueue.inner(transaction, () => run(client))
  return transaction.exclusive(() =>
    atomically(transaction, isOfHook ? () => withOwnSettings(transaction, inner) : inner),
  )
}
