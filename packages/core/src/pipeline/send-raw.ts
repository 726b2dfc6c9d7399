import type { Client, Request } from '../prisma/client.ts'
import { send } from '../prisma/requests.ts'
import { releaseSpent } from '../transactions/savepoints.ts'
import { Transaction } from '../transactions/transaction.ts'
import { forgetLockRights } from '../writes/lock-rights.ts'

/** Sends the caller's raw SQL, which no trait sees, in its turn. */
export function sendRaw(client: Client, request: Request): Promise<unknown> {
  const transaction = Transaction.of(request.transaction)
  if (!transaction) return send(client, request)
  return transaction.queue.exclusive(async () => {
    forgetLockRights(transaction)
    // Where that fails, the transaction is aborted, and the statement may be the very one that mends it.
    await releaseSpent(transaction).catch(() => {})
    return transaction.watch(request.action, () => send(client, request))
  })
}
