import { checkKeys } from '@prisma-traits/core'
import { checkFunction, wholeNumber } from '../checks.ts'

/** A stored event on its way to a handler. */
export interface OutboxMessage {
  readonly id: string
  readonly handler: string
  /** The id of its row in the outbox, in digits. */
  readonly sequence: string
  readonly payload: string
}

export interface DeliveryFailure {
  readonly id: string
  readonly handler: string
  readonly attempt: number
  /** Whether that was the last attempt. */
  readonly isDead: boolean
}

/** Times are in milliseconds. */
export interface RelayOptions {
  /** Hands events on, in place of running their handlers here. See `toBullMQ`. */
  readonly transport?: (message: OutboxMessage) => unknown
  /** Events claimed at a time, up to 400. Default: 100. */
  readonly batchSize?: number
  /** Rows whose events are delivered at the same time. Default: 10. */
  readonly concurrency?: number
  /** How long a relay that has died keeps its events from the others. Default: 30 seconds. */
  readonly lease?: number
  /** How long a handler may take before the attempt counts as failed. Default: one minute. */
  readonly timeout?: number
  /** Attempts before an event is dead. Default: 20. */
  readonly maxAttempts?: number
  /** The wait after a first failure. It doubles each time, and up to half of it is left out at random. Default: one second. */
  readonly backoff?: number
  /** Default: ten minutes. */
  readonly maxBackoff?: number
  /** How often an idle relay looks for events of other processes. Default: one second. */
  readonly pollInterval?: number
  /** How long delivered events stay in the table. Default: one day. */
  readonly keepDone?: number
  /** Hears of each failed attempt and, with no `failure`, of the relay's own errors. Default: `console.error`. */
  readonly onError?: (error: unknown, failure?: DeliveryFailure) => unknown
  readonly now?: () => Date
}

export type RelaySettings = Required<Omit<RelayOptions, 'transport'>> & Pick<RelayOptions, 'transport'>

const TEN_YEARS = 3650 * 86_400_000

function log(error: unknown, failure?: DeliveryFailure): void {
  if (!failure) console.error('prisma-traits: the outbox relay met an error, and will try again.', error)
  else {
    const { handler, id, attempt, isDead } = failure
    console.error(
      'prisma-traits: %s failed for the event %s (attempt %d%s).',
      handler,
      id,
      attempt,
      isDead ? ', the last' : '',
      error,
    )
  }
}

export function relaySettings(options: RelayOptions): RelaySettings {
  const label = (name: string): string => `The option ${name} of createRelay()`
  const number = (name: keyof RelayOptions, fallback: number, least?: number, most?: number): number =>
    wholeNumber(options?.[name], fallback, label(name), least, most)
  const numbers = {
    // SQLite binds at most 999 values in a statement, and a claim names each event twice.
    batchSize: number('batchSize', 100, 1, 400),
    concurrency: number('concurrency', 10),
    lease: number('lease', 30_000, 30),
    timeout: number('timeout', 60_000),
    maxAttempts: number('maxAttempts', 20),
    backoff: number('backoff', 1000),
    maxBackoff: number('maxBackoff', 600_000),
    pollInterval: number('pollInterval', 1000),
    keepDone: number('keepDone', 86_400_000, 0, TEN_YEARS),
  }
  checkKeys(options, [...Object.keys(numbers), 'transport', 'onError', 'now'], 'createRelay()')
  const { transport, onError = log, now = () => new Date() } = options
  for (const [name, value] of Object.entries({ transport, onError, now }))
    if (value !== undefined) checkFunction(value, label(name))
  return { ...numbers, transport, onError, now }
}
