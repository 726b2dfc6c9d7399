import { TraitError } from '@prisma-traits/core'
import { type Claim, renew, type Stream } from './claim.ts'
import type { Connection } from './connection.ts'
import type { DeliveryFailure, OutboxMessage, RelaySettings } from './relay-options.ts'
import type { Outcome } from './settle.ts'
import type { OutboxRow } from './table.ts'

export interface Courier {
  readonly connection: Connection
  readonly settings: RelaySettings
  send(message: OutboxMessage, attempt: number): unknown
  report(error: unknown, failure?: DeliveryFailure): Promise<void>
}

async function sendInTime({ send, settings }: Courier, row: OutboxRow): Promise<void> {
  const { eventId: id, handler, payload } = row
  let timer: NodeJS.Timeout | undefined
  const late = new Promise((_, reject) => {
    const message = `${handler} did not finish within ${settings.timeout} ms. Raise the relay's timeout if it needs longer.`
    timer = setTimeout(() => reject(new TraitError('DELIVERY_TIMED_OUT', message)), settings.timeout)
  })
  try {
    await Promise.race([send({ id, handler, sequence: String(row.id), payload }, row.attempts + 1), late])
  } finally {
    clearTimeout(timer)
  }
}

async function deliverStream(courier: Courier, outcome: Outcome, mayGoOn: () => boolean): Promise<void> {
  const { maxAttempts } = courier.settings
  for (const row of outcome.stream) {
    if (!mayGoOn()) return
    const isSpent = row.lease !== null && row.attempts >= maxAttempts
    try {
      if (isSpent)
        throw new TraitError('DELIVERY_ABANDONED', `A relay died during the last attempt to run ${row.handler}.`)
      await sendInTime(courier, row)
      outcome.delivered++
    } catch (error) {
      const attempt = row.attempts + (isSpent ? 0 : 1)
      const isDead = attempt >= maxAttempts
      outcome.failure = { row, error, attempt, isDead }
      return courier.report(error, { id: row.eventId, handler: row.handler, attempt, isDead })
    }
  }
}

/** Delivers a claim's streams side by side and each in order, and keeps its lease alive meanwhile. */
export async function deliver(courier: Courier, claim: Claim, stopping: AbortSignal): Promise<Outcome[]> {
  const { connection, settings } = courier
  let { until } = claim
  let held: ReadonlySet<Stream> = new Set(claim.streams)
  let renewing: Promise<void> | undefined
  const extend = async (): Promise<void> => {
    const next = new Date(settings.now().getTime() + settings.lease)
    held = await connection.transaction((store) => renew(connection, claim, next, store))
    until = next
  }
  const heartbeat = setInterval(() => {
    renewing ??= extend()
      .catch((error) => courier.report(error))
      .finally(() => (renewing = undefined))
  }, settings.lease / 3)

  const outcomes = claim.streams.map((stream): Outcome => ({ stream, delivered: 0 }))
  const waiting = outcomes.values()
  const work = async (): Promise<void> => {
    for (const outcome of waiting) {
      // Past the lease, another relay may be ahead of this one, and a late event would arrive out of order.
      await deliverStream(
        courier,
        outcome,
        () => !stopping.aborted && held.has(outcome.stream) && settings.now() < until,
      )
    }
  }
  try {
    await Promise.all(Array.from({ length: Math.min(settings.concurrency, outcomes.length) }, work))
  } finally {
    clearInterval(heartbeat)
    await renewing
  }
  return outcomes
}
