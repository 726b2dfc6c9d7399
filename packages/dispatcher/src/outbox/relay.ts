import { checkKeys, TraitError } from '@prisma-traits/core'
import { claim } from './claim.ts'
import { Connection, runtimeOf } from './connection.ts'
import { type Courier, deliver } from './deliver.ts'
import { type RelayOptions, relaySettings } from './relay-options.ts'
import { runMessage } from './run-message.ts'
import { settle } from './settle.ts'
import { cleanUp, countStates, type DeadLetter, type DeadLetterPage, deadLetters, writeDead } from './upkeep.ts'

export interface RelayResult {
  readonly delivered: number
  /** Attempts that failed, the last ones among them. */
  readonly failed: number
}

export interface Relay {
  /** Delivers in the background until `stop`. */
  start(): void
  /** Lets the running handlers finish, and hands back the events not yet begun. */
  stop(): Promise<void>
  /** Delivers what is due, or at most `limit` events, and cleans up. */
  runOnce(options?: { readonly limit?: number }): Promise<RelayResult>
  deadLetters(page?: DeadLetterPage): Promise<DeadLetter[]>
  /** Gives dead events a fresh set of attempts, and counts them. */
  retry(ids: readonly string[] | 'all'): Promise<number>
  /** Deletes dead events, so that the later events of their rows go on, and counts them. */
  discard(ids: readonly string[] | 'all'): Promise<number>
  /** Deletes the delivered events that are older than `keepDone`, and counts them. */
  cleanUp(): Promise<number>
  counts(): Promise<{ pending: number; done: number; dead: number }>
}

const CLEAN_UP_INTERVAL = 60_000

/** Makes a relay for the outbox and the durable handlers of a client. */
export function createRelay(client: object, options: RelayOptions = {}): Relay {
  const runtime = runtimeOf(client, 'createRelay()')
  const settings = relaySettings(options)
  const { listeners, model } = runtime.outbox
  const connection = new Connection(client, model)
  const { transport } = settings
  const courier: Courier = {
    connection,
    settings,
    send: async (message, attempt) => (transport ? transport(message) : runMessage(client, message, attempt)),
    async report(error, failure) {
      try {
        await settings.onError(error, failure)
      } catch (second) {
        console.error("prisma-traits: the relay's onError failed.", second, error)
      }
    },
  }
  const later = (milliseconds: number): Date => new Date(settings.now().getTime() + milliseconds)
  const running = new Set<Promise<unknown>>()
  let stopper = new AbortController()
  let isStarted = false

  /** Delivers one claim, or gives nothing where no event is due. */
  async function runBatch(now: Date, limit: number, stopping: AbortSignal): Promise<RelayResult | undefined> {
    // Events of a handler that this client lacks wait for a relay that has it, as during a rolling deploy.
    const handlers = transport ? undefined : runtime.registry.durable.map(({ name }) => name)
    const claimed = await claim(connection, { now, until: () => later(settings.lease), limit, handlers })
    if (!claimed) return undefined
    const outcomes = await deliver(courier, claimed, stopping)
    await settle(connection, claimed, outcomes, settings)
    return {
      delivered: outcomes.reduce((sum, { delivered }) => sum + delivered, 0),
      failed: outcomes.filter(({ failure }) => failure).length,
    }
  }

  async function drain(limit: number, stopping: AbortSignal): Promise<RelayResult> {
    // One instant for the whole run, so that it does not come back to what failed in it.
    const now = settings.now()
    let [delivered, failed] = [0, 0]
    while (!stopping.aborted && delivered + failed < limit) {
      const batch = await runBatch(now, Math.min(settings.batchSize, limit - delivered - failed), stopping)
      if (!batch) break
      delivered += batch.delivered
      failed += batch.failed
    }
    await cleanUp(connection, later(-settings.keepDone), stopping)
    return { delivered, failed }
  }

  async function loop(stopping: AbortSignal): Promise<void> {
    let wake = (): void => {}
    const listener = (): void => wake()
    listeners.add(listener)
    stopping.addEventListener('abort', listener)
    for (let cleanedAt = -Infinity; !stopping.aborted; ) {
      // Made before the claim, so that a commit during it is not slept through.
      const woken = new Promise<void>((resolve) => (wake = resolve))
      try {
        if (performance.now() - cleanedAt >= CLEAN_UP_INTERVAL) {
          cleanedAt = performance.now()
          await cleanUp(connection, later(-settings.keepDone), stopping)
        }
        if (await runBatch(settings.now(), settings.batchSize, stopping)) {
          // SQLite's drivers answer without leaving the microtask queue, which would starve the rest of the app.
          await new Promise(setImmediate)
          continue
        }
      } catch (error) {
        await courier.report(error)
      }
      const timer = setTimeout(listener, settings.pollInterval)
      await woken
      clearTimeout(timer)
    }
    listeners.delete(listener)
  }

  function track<T>(work: Promise<T>): Promise<T> {
    running.add(work)
    return work.finally(() => running.delete(work))
  }

  return {
    start() {
      if (!isStarted) void track(loop(stopper.signal))
      isStarted = true
    },
    async stop() {
      stopper.abort()
      stopper = new AbortController()
      isStarted = false
      await Promise.allSettled(running)
    },
    async runOnce(given = {}) {
      checkKeys(given, ['limit'], 'runOnce()', 'INVALID_ARGUMENT')
      const { limit = Number.MAX_SAFE_INTEGER } = given
      if (!Number.isInteger(limit) || limit < 1) {
        throw new TraitError('INVALID_ARGUMENT', 'runOnce() takes a whole number of 1 or more as its limit.')
      }
      return track(drain(limit, stopper.signal))
    },
    deadLetters: (page = {}) => deadLetters(connection, page),
    async retry(ids) {
      const data = { state: 'pending', attempts: 0, availableAt: settings.now(), finishedAt: null }
      const count = await writeDead(connection, ids, 'updateMany', { data })
      for (const listener of listeners) listener()
      return count
    },
    discard: (ids) => writeDead(connection, ids, 'deleteMany'),
    cleanUp: () => cleanUp(connection, later(-settings.keepDone)),
    counts: () => countStates(connection),
  }
}
