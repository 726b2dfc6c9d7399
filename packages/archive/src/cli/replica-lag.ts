// --max-lag: holds each chunk back while a replica is too far behind.
import { TraitError } from '@prisma-traits/core'
import { Databases } from '../databases.ts'
import { invalidOption } from '../errors.ts'
import { retrying } from '../run.ts'
import type { Urls } from './project.ts'

const MAX_WAIT_MS = 3_600_000
const REMINDER_MS = 10_000

export class LagWatch {
  readonly #servers: readonly Databases[]
  readonly #from: 'primary' | 'replica'
  readonly #maxMs: number
  readonly #say: (line: string) => void
  #hasAnswered = false
  #waitingSince: number | undefined
  #lastSaid = -Infinity

  constructor({ source, replicas }: Urls, maxMs: number, say: (line: string) => void) {
    this.#from = replicas.length > 0 ? 'replica' : 'primary'
    const role = replicas.length > 0 ? 'replica' : 'source'
    this.#servers = (replicas.length > 0 ? replicas : [source]).map((url) => new Databases({ source: url, role }))
    this.#maxMs = maxMs
    this.#say = say
  }

  /** In seconds. A replica that has stopped, or has gone since the run began, is behind by Infinity. */
  async #worstLag(): Promise<number> {
    let worst = 0
    for (const server of this.#servers) {
      const lags = await retrying(server, () =>
        server.useSource(async (session) => session.dialect.lag[this.#from]?.(session)),
      )
      if (!lags)
        throw invalidOption(
          '--max-lag needs --replica, since this database cannot tell how far its replicas are behind.',
        )
      if (lags.length === 0 && !this.#hasAnswered) {
        throw invalidOption(
          this.#from === 'replica'
            ? 'A server that --replica names is no replica.'
            : '--max-lag found no replica of the source.',
        )
      }
      worst = Math.max(worst, ...(lags.length > 0 ? lags : [null]).map((lag) => lag ?? Infinity))
    }
    this.#hasAnswered = true
    return worst
  }

  readonly shouldPause = async (): Promise<boolean> => {
    const [lag, now] = [await this.#worstLag(), performance.now()]
    this.#waitingSince = lag * 1000 > this.#maxMs ? (this.#waitingSince ?? now) : undefined
    if (this.#waitingSince === undefined) return false
    const state = lag === Infinity ? 'is not replicating' : `is ${lag.toFixed(1)} s behind`
    if (now - this.#waitingSince > MAX_WAIT_MS)
      throw new TraitError('ARCHIVE_CONTENTION', `A replica ${state}, and has not caught up in an hour.`)
    if (now - this.#lastSaid > REMINDER_MS) {
      this.#lastSaid = now
      this.#say(`Waiting: a replica ${state}.`)
    }
    return true
  }

  async close(): Promise<void> {
    await Promise.all(this.#servers.map((server) => server.close()))
  }
}
