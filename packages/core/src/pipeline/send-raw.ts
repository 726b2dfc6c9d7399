import type { Client, Request } from '../prisma/client.ts'
import { send, sqlOf } from '../prisma/requests.ts'
import { noteSettings } from '../transactions/local-settings.ts'
import { followSavepoints } from '../transactions/raw-savepoints.ts'
import { releaseSpent } from '../transactions/savepoints.ts'
import { Transaction } from '../transactions/transaction.ts'
import { forgetLockRights } from '../writes/lock-rights.ts'
import type { Chain } from './chain.ts'
import { sendAlone } from './once-set-up.ts'

/** Sends the caller's raw SQL, which no trait sees, in its turn. */
export function sendRaw(chain: Chain, client: Client, request: Request): Promise<unknown> {
  if (!request.transaction)
    return sendAlone(chain, client, request, (transaction) => send(client, { ...request, transaction }))
  const transaction = Transaction.of(request.transaction)
  if (!transaction) return send(client, request)
  return transaction.queue.exclusive(async () => {
    forgetLockRights(transaction)
    // Where that fails, the transaction is aborted, and the statement may be the very one that mends it.
    await releaseSpent(transaction).catch(() => {})
    const [text, values] = sqlOf(request)
    await noteSettings(transaction, text, values)
    const result = await transaction.watch(request.action, () => send(client, request))
    await followSavepoints(transaction, text)
    return result
  })
}
