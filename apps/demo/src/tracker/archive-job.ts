import type { RunOptions } from '@prisma-traits/archive'
import { addCounts } from './counts.ts'
import { KINDS, type Kind } from './kinds.ts'
import type { Tracker } from './tracker.ts'

export type Pace = Pick<RunOptions, 'chunkSize' | 'pause' | 'shouldPause'>

export interface ArchiveRun {
  state: 'running' | 'finished' | 'failed'
  /** The model under way, and how many of its due rows are done. */
  step: { kind: Kind; count: number; total: number }
  moved: Record<string, number>
  /** Why rows were left, or why the run failed. */
  readonly problems: string[]
}

/** Runs the archiver in the background, one run at a time, and keeps its progress for the page. */
export class ArchiveJob {
  latest: ArchiveRun | undefined
  readonly #prisma: Tracker
  readonly #pace: Pace
  readonly #stopper = new AbortController()
  #work: Promise<void> | undefined

  constructor(prisma: Tracker, pace: Pace) {
    this.#prisma = prisma
    this.#pace = pace
  }

  /** With no age, it takes all that is deleted. */
  start(olderThan: string | undefined): void {
    if (this.latest?.state === 'running') return
    this.latest = { state: 'running', step: { kind: 'client', count: 0, total: 0 }, moved: {}, problems: [] }
    this.#work = this.#run(this.latest, olderThan)
  }

  /** Ends a run after its current chunk. */
  async stop(): Promise<void> {
    this.#stopper.abort()
    await this.#work
  }

  async #run(run: ArchiveRun, olderThan: string | undefined): Promise<void> {
    try {
      for (const kind of KINDS) {
        const { byModel, skipped } = await this.#prisma[kind].archive({
          ...this.#pace,
          olderThan,
          signal: this.#stopper.signal,
          onProgress: ({ count, total }) => {
            run.step = { kind, count, total }
          },
        })
        run.moved = addCounts(run.moved, byModel)
        run.problems.push(...skipped.map(({ message }) => message))
      }
      run.state = 'finished'
    } catch (error) {
      run.problems.push(error instanceof Error ? error.message : String(error))
      run.state = 'failed'
    }
  }
}
