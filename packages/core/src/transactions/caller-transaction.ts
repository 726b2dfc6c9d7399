// The user's interactive `$transaction`. Prisma runs it by its own rules, and we follow where it begins and ends.

import { TraitError } from '../base/errors.ts'
import type { Dialect } from '../dialects/dialect.ts'
import type { Client, Descriptor } from '../prisma/client.ts'
import { asDescriptor, descriptorOf, type OnBoundary, runObserved, runTransaction } from '../prisma/transactions.ts'
import { hooksOf, runSetUp } from './hooks.ts'
import { setSpentAside, undoIfApart } from './savepoints.ts'
import { apartFrom, type Open } from './successors.ts'
import { type Level, stillNested, Transaction } from './transaction.ts'

export type Body = (tx: Client) => unknown

export function callerTransaction(client: Client, dialect: Dialect, body: Body, options: unknown): Promise<unknown> {
  const outer = descriptorOf(client)
  if (!outer) return outermost(client, dialect, body, options)
  const transaction = Transaction.of(outer)
  return transaction ? nested(client, transaction, body, options) : runTransaction(client, body, options)
}

async function outermost(client: Client, dialect: Dialect, body: Body, options: unknown): Promise<unknown> {
  let transaction: Transaction | undefined
  const follow: OnBoundary = async (boundary, send, { timeout, isolationLevel }) => {
    if (transaction) return boundary === 'commit' ? transaction.commit(send) : transaction.rollBack()
    const info = await send()
    transaction = new Transaction(client, dialect, asDescriptor(info), timeout)
    transaction.level = isolationLevel
    return info
  }
  const { setUp } = hooksOf(client)
  const whole: Body = setUp ? (tx) => runSetUp(transaction as Transaction, setUp).then(() => body(tx)) : body
  let result: unknown
  try {
    result = await runObserved(client, whole, options, follow)
  } catch (error) {
    await transaction?.close('rollback')
    throw error
  }
  const again: Open = (next) => outermost(client, dialect, (tx) => next(descriptorOf(tx) as Descriptor), options)
  await transaction?.close('commit', apartFrom(transaction.descriptor, again))
  return result
}

/**
 * Only its boundaries take a turn in the queue. As in Prisma, a call on the outer `tx` runs inside the savepoint while
 * that is open, and is rolled back with it.
 */
function nested(client: Client, transaction: Transaction, body: Body, options: unknown): Promise<unknown> {
  let level: Level | undefined
  let bringSpentBack = (): void => {}
  return runObserved(client, body, options, (boundary, send) =>
    transaction.exclusive(async () => {
      if (boundary === 'start') {
        const info = await transaction.throughPrisma(boundary, send)
        if (await undoIfApart(transaction, info)) throw cannotNest()
        level = transaction.enter()
        bringSpentBack = setSpentAside(transaction)
        return info
      }
      // Prisma ends the whole transaction where savepoints are closed out of order.
      if (!transaction.isInnermost(level))
        return boundary === 'commit' ? Promise.reject(stillNested()) : transaction.rollBack()
      bringSpentBack()
      try {
        return await transaction.throughPrisma(boundary, send)
      } catch (error) {
        // Prisma keeps quiet about a rollback that fails, and what it should have undone would be committed.
        if (boundary === 'rollback') transaction.abandon(error)
        throw error
      } finally {
        await transaction.leave(boundary)
      }
    }),
  )
}

function cannotNest(): TraitError {
  return new TraitError(
    'UNSUPPORTED_DATABASE',
    'The server behind accelerateUrl has no nested transactions, and would commit this one apart from its parent. ' +
      'Update that server, or use the outer tx.',
  )
}
