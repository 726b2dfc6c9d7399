import { type Claim, renew, type Stream } from './claim.ts'
import type { Connection } from './connection.ts'
import type { RelaySettings } from './relay-options.ts'
import type { OutboxRow } from './table.ts'

/** What became of a stream. With nothing delivered and no failure, it was not begun. */
export interface Outcome {
  readonly stream: Stream
  /** How many of its events were delivered, from the first on. */
  delivered: number
  failure?: { readonly row: OutboxRow; readonly error: unknown; readonly attempt: number; readonly isDead: boolean }
}

const MAX_ERROR_LENGTH = 2000

function errorText(error: unknown): string {
  let text = 'An error that has no text'
  try {
    text = String(error)
    // Prisma shows the arguments, which may hold the plain text of an encrypted field. Its last line says what is wrong.
    if (text.startsWith('PrismaClientValidationError'))
      text = `PrismaClientValidationError: ${text.trim().split('\n').at(-1)}`
  } catch {
    // An object with no prototype.
  }
  // PostgreSQL stores no NUL, and connection errors often quote a URL with its password.
  const safe = text
    .slice(0, 10 * MAX_ERROR_LENGTH)
    .replaceAll('\0', '')
    .replace(/(:\/\/[^\s:/@]*:)[^\s/]*@/g, '$1***@')
  return Buffer.from(safe.slice(0, MAX_ERROR_LENGTH)).toString()
}

/** The jitter keeps events that failed together from all coming back together. */
function waitAfter(attempt: number, { backoff, maxBackoff }: RelaySettings): number {
  return Math.ceil(Math.min(maxBackoff, backoff * 2 ** (attempt - 1)) * (1 - Math.random() / 2))
}

/** Records the outcomes and ends the lease. Streams that another relay has taken over are left to it. */
export function settle(
  connection: Connection,
  claim: Claim,
  outcomes: readonly Outcome[],
  settings: RelaySettings,
): Promise<void> {
  return connection.transaction(async (store) => {
    const now = settings.now()
    const held = await renew(connection, claim, now, store)
    const own = outcomes.filter(({ stream }) => held.has(stream))
    const update = async (rows: readonly OutboxRow[], data: object): Promise<void> => {
      const where = { id: { in: rows.map(({ id }) => id) } }
      if (rows.length > 0) await connection.write('updateMany', { where, data: { ...data, lease: null } }, store)
    }

    const done = { state: 'done', finishedAt: now }
    const heads = own.flatMap(({ stream, delivered }) => stream.slice(0, Math.min(1, delivered)))
    const followers = own.flatMap(({ stream, delivered }) => stream.slice(1, delivered))
    const unbegun = own.flatMap(({ stream, delivered, failure }) => (delivered > 0 || failure ? [] : [stream[0]]))
    await update(heads, done)
    await update(followers, { ...done, attempts: { increment: 1 } })
    await update(unbegun, { attempts: { decrement: 1 } })
    for (const { failure } of own) {
      if (!failure) continue
      const next = failure.isDead
        ? { state: 'dead', finishedAt: now }
        : { availableAt: new Date(now.getTime() + waitAfter(failure.attempt, settings)) }
      await update([failure.row], { ...next, attempts: failure.attempt, lastError: errorText(failure.error) })
    }
  })
}
