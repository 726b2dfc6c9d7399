// The app's own code at the two ends of every transaction.

import { isDeepStrictEqual } from 'node:util'
import { TraitError } from '../base/errors.ts'
import type { RunApart } from '../contract/call.ts'
import type { Context } from '../contract/context.ts'
import type { Client, Descriptor } from '../prisma/client.ts'
import { interceptorOf, plain } from '../prisma/intercept.ts'
import { transactionClient } from '../prisma/transactions.ts'
import { CallQueue } from './call-queue.ts'
import { type Callback, runCallbacks } from './callbacks.ts'
import { currentContext } from './current-context.ts'

interface RawClient {
  $executeRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<number>
  $executeRawUnsafe(query: string, ...values: unknown[]): Promise<number>
  $queryRaw<T = unknown>(query: TemplateStringsArray, ...values: unknown[]): Promise<T>
  $queryRawUnsafe<T = unknown>(query: string, ...values: unknown[]): Promise<T>
}

export type SetUp = (tx: RawClient, context: Context) => unknown

export interface TransactionHooks {
  /** Runs first in every transaction, the app's own too. A call that is in none gets one. */
  readonly setUp?: SetUp
  /** Gets the work that follows a commit, such as commit handlers, to run it in an async context of your choice. */
  readonly afterCommit?: (run: () => Promise<void>) => unknown
}

export const HOOK_NAMES: readonly string[] = ['setUp', 'afterCommit']

/** The hook that has run in a transaction, and the members of the context which it has read. */
export interface DoneSetUp {
  readonly hook: SetUp
  readonly read: ReadonlyMap<string, unknown>
}

interface Opened {
  readonly client: Client
  readonly descriptor: Descriptor
  setUp: DoneSetUp | undefined
  bounded<T>(work: () => PromiseLike<T>): Promise<T>
}

const SETTING_UP = {}

export function hooksOf(client: Client): TransactionHooks {
  return (interceptorOf(client) as { transactionOptions: TransactionHooks } | undefined)?.transactionOptions ?? {}
}

export async function runSetUp(transaction: Opened, hook: SetUp): Promise<void> {
  const read = new Map<string, unknown>()
  const context = new Proxy(currentContext(), {
    get(target, key: string) {
      read.set(key, target[key])
      return target[key]
    },
  })
  const tx = transactionClient(plain(transaction.client), transaction.descriptor) as unknown as RawClient
  await transaction.bounded(() => CallQueue.inner(SETTING_UP, () => hook(tx, context)))
  transaction.setUp = { hook, read }
}

/** Such a call would need a transaction, and that another set-up, without end. */
export function refuseWhileSettingUp(): void {
  for (const { owner } of CallQueue.around()) {
    if (owner === SETTING_UP)
      throw new TraitError(
        'OUTSIDE_TRANSACTION',
        'transaction.setUp used the outer client. Use the tx that it is given.',
      )
  }
}

/** What an instance keeps in private fields shows only in its getters. */
function isSame(one: unknown, other: unknown): boolean {
  if (!isDeepStrictEqual(one, other)) return false
  let owner = one !== other && typeof one === 'object' ? Object.getPrototypeOf(one) : null
  for (; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
    for (const { get } of Object.values(Object.getOwnPropertyDescriptors(owner)))
      if (get && !isDeepStrictEqual(get.call(one), get.call(other))) return false
  return true
}

export function checkSetUp(transaction: Opened | undefined, hook: SetUp): void {
  if (transaction?.setUp?.hook !== hook) {
    throw new TraitError(
      'FOREIGN_TRANSACTION',
      'This call is in a transaction that has ended, or that was opened by a client without its transaction.setUp. ' +
        'Call $transaction on the extended client.',
    )
  }
  const context = currentContext()
  for (const [key, value] of transaction.setUp.read) {
    if (isSame(context[key], value)) continue
    throw new TraitError(
      'CONTEXT_CHANGED',
      `This call has another context.${key} than the one that transaction.setUp read when its transaction began. ` +
        'Put $withContext around the whole $transaction.',
    )
  }
}

export async function runAfterCommit(
  client: Client,
  callbacks: readonly Callback[],
  apart: RunApart | undefined,
): Promise<void> {
  if (callbacks.length === 0) return
  let running: Promise<void> | undefined
  const run = (): Promise<void> => (running ??= runCallbacks(callbacks, 'commit', apart))
  try {
    await hooksOf(client).afterCommit?.(run)
  } catch (error) {
    console.error('prisma-traits: transaction.afterCommit failed.', error)
  }
  // The commit has happened, so its callbacks run whatever the hook did.
  await run()
}
