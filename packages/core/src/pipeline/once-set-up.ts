// With `transaction.setUp`, no statement may reach the database outside a transaction that it has run in.

import type { Client, Descriptor, Request } from '../prisma/client.ts'
import { BatchItem } from '../transactions/batch.ts'
import { checkSetUp, refuseWhileSettingUp, type SetUp } from '../transactions/hooks.ts'
import { ownTransaction } from '../transactions/own-transaction.ts'
import { Transaction } from '../transactions/transaction.ts'
import type { Chain } from './chain.ts'

/** Runs a call, after making sure that the transaction which it comes in has been set up for its context. */
export function onceSetUp(request: Request, setUp: SetUp, run: () => Promise<unknown>): Promise<unknown> {
  refuseWhileSettingUp()
  if (!request.transaction) return run()
  const checked = (): Promise<unknown> => {
    checkSetUp(Transaction.of(request.transaction), setUp)
    return run()
  }
  return BatchItem.of(request.transaction)?.turn().then(checked) ?? checked()
}

/** Sends a statement of a call that is in no transaction. */
export function sendAlone(
  { transactionOptions, dialect }: Chain,
  client: Client,
  origin: Request,
  dispatch: (descriptor: Descriptor | undefined) => Promise<unknown>,
): Promise<unknown> {
  if (!transactionOptions.setUp) return dispatch(undefined)
  return ownTransaction(client, { ...transactionOptions, dialect, origin, isBrief: true }, (transaction) =>
    transaction.watch(origin.action, () => dispatch(transaction.descriptor)),
  )
}
