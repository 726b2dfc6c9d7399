// What a move, a restore and a purge share: retries, pauses, limits, and the counts in their result.
import { setTimeout as sleep, setImmediate as yieldToEvents } from 'node:timers/promises'
import type { Databases } from './databases.ts'
import type { Row } from './dialects/types.ts'
import { failedWith } from './errors.ts'
import { millisecondsOf } from './options.ts'
import type { PlanTable } from './plan/plan.ts'
import { named, type TableMapping } from './plan/table-mapping.ts'
import { rowId } from './row-sql.ts'
import type { Blocker, RunOptions, RunResult, Skipped, SkipReason } from './types.ts'

const MAX_LISTED = 1000
const PAUSE_POLL_MS = 250

/** Listeners to progress for which no count is made at the start, since that may scan a large table. */
export const needsNoTotal: WeakSet<object> = new WeakSet()

export interface Obstacle {
  readonly reason: SkipReason
  readonly message: string
}

/** Tries again after a deadlock or a dropped connection. */
export async function retrying<T>(databases: Databases, work: () => Promise<T>, retries = 8): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await work()
    } catch (error) {
      if (tries >= retries || !failedWith(error, 'contention', 'connection')) throw error
      // A server that has never answered is more likely misspelt than restarting.
      const absent =
        !databases.hasConnected && /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|ENOENT|ETIMEDOUT|timeout/.test(error.message)
      if (error.kind === 'connection' && (absent || !databases.canReconnect(error.meta.role))) throw error
      await sleep(Math.min(5000, 50 * 2 ** tries) * (0.5 + Math.random()))
    }
  }
}

/** The pace and the tally of one move, restore or purge. */
export class Run {
  readonly chunkSize: number
  readonly dryRun: boolean
  readonly limit: number
  readonly warnings: string[] = []
  count = 0
  total = 0
  serverSide = false
  stopped: RunResult['stopped']
  cutoff: Date | undefined
  blockers: readonly Blocker[] | undefined
  readonly #databases: Databases
  readonly #options: RunOptions
  readonly #started = performance.now()
  #budget: number
  readonly #pause: number
  readonly #byTable = new Map<string, number>()
  readonly #links = new Map<string, number>()
  readonly #skipped = new Map<string, Skipped | undefined>()

  constructor(databases: Databases, options: RunOptions & { readonly limit?: number | undefined }) {
    this.#databases = databases
    this.#options = options
    this.chunkSize = options.chunkSize ?? 1000
    this.dryRun = options.dryRun ?? false
    this.limit = options.limit ?? Infinity
    this.#budget = millisecondsOf(options.timeBudget, 'timeBudget') ?? Infinity
    this.#pause = millisecondsOf(options.pause, 'pause') ?? 0
  }

  get isPaced(): boolean {
    return this.#pause > 0 || this.#options.shouldPause !== undefined
  }

  /** Whether a move may take larger chunks than `chunkSize`. A pause is meant to hold the pace down. */
  get mayGrow(): boolean {
    return this.#options.chunkSize === undefined && this.#pause === 0
  }

  get wantsTotal(): boolean {
    const { onProgress } = this.#options
    return onProgress !== undefined && !needsNoTotal.has(onProgress)
  }

  retrying<T>(work: () => Promise<T>): Promise<T> {
    return retrying(this.#databases, work, this.#options.retries)
  }

  #timeLeft(): number {
    return this.#budget - (performance.now() - this.#started)
  }

  #mustStop(): boolean {
    if (this.#options.signal?.aborted) this.stopped = 'signal'
    else if (this.#timeLeft() <= 0) this.stopped = 'time'
    return this.stopped !== undefined
  }

  async wait(milliseconds: number): Promise<void> {
    const { signal } = this.#options
    const left = this.#timeLeft()
    await sleep(Math.max(0, Math.min(milliseconds, left)), undefined, signal && { signal }).catch(() => {})
    // A timer can fire a moment early, which would let one more chunk start without its pause.
    if (milliseconds >= left) this.#budget = 0
  }

  /** Waits until the next chunk may start, and says whether one should. */
  async mayGoOn(afterChunk: boolean): Promise<boolean> {
    // SQLite's driver never waits, so without this no signal or timer would be heard until the end.
    await yieldToEvents()
    if (afterChunk && this.#pause > 0) await this.wait(this.#pause)
    while (!this.#mustStop() && (await this.#options.shouldPause?.())) await this.wait(PAUSE_POLL_MS)
    return !this.#mustStop()
  }

  /** `ids` may leave out rows that cannot have been skipped before. */
  add({ label, link }: PlanTable, ids: readonly Row[], count = ids.length): void {
    const counts = link ? this.#links : this.#byTable
    if (count > 0) counts.set(label, (counts.get(label) ?? 0) + count)
    if (this.#skipped.size > 0) for (const id of ids) this.#skipped.delete(`${label}\0${rowId(id)}`)
  }

  /** In the archive a key may occur more than once, so there a row has an `id` beside it. */
  skip(mapping: TableMapping, key: Row, obstacle: Obstacle, id = key): void {
    const name = `${mapping.label}\0${rowId(id)}`
    const listed = this.#skipped.has(name) ? this.#skipped.get(name) : this.#skipped.size < MAX_LISTED
    this.#skipped.set(
      name,
      listed ? { table: mapping.label, key: named(mapping, mapping.live.key, key), ...obstacle } : undefined,
    )
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning)
  }

  wasSkipped(mapping: TableMapping, id: Row): boolean {
    return this.#skipped.size > 0 && this.#skipped.has(`${mapping.label}\0${rowId(id)}`)
  }

  #tally(): Pick<RunResult, 'count' | 'byTable' | 'skippedCount'> {
    return { count: this.count, byTable: Object.fromEntries(this.#byTable), skippedCount: this.#skipped.size }
  }

  async report(): Promise<void> {
    await this.#options.onProgress?.({
      ...this.#tally(),
      total: Math.max(this.count, Math.min(this.total, this.limit)),
    })
  }

  result(): RunResult {
    return {
      ...this.#tally(),
      skipped: [...this.#skipped.values()].filter((entry) => entry !== undefined),
      ...(this.blockers && { blockers: this.blockers }),
      ...(this.#links.size > 0 && { links: Object.fromEntries(this.#links) }),
      ...(this.cutoff && { cutoff: this.cutoff }),
      stopped: this.stopped ?? (this.count >= this.limit ? 'limit' : undefined),
      warnings: this.warnings,
      dryRun: this.dryRun,
      serverSide: this.serverSide,
      durationMs: Math.round(performance.now() - this.#started),
    }
  }
}
