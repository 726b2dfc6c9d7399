import type { Client, Request } from '../prisma/client.ts'
import { send } from '../prisma/requests.ts'
import { hasSpent, releaseSpent } from '../transactions/savepoints.ts'
import { Transaction } from '../transactions/transaction.ts'
import { forgetLockRights } from '../writes/lock-rights.ts'
import { sendWaitingReads } from './merged-reads.ts'

/** Sends the caller's raw SQL, which no trait sees, in its turn. */
export function sendRaw(client: Client, request: Request): Promise<unknown> {
  const transaction = Transaction.of(request.transaction)
  if (!transaction) return send(client, request)
  sendWaitingReads()
  return transaction.queue.statement(async () => {
    forgetLockRights(transaction)
    // Where that fails, the transaction is aborted, and the statement may be the very one that mends it.
    if (hasSpent(transaction)) await releaseSpent(transaction).catch(() => {})
    return transaction.watch(request.action, () => send(client, request))
  })
}
