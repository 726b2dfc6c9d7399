import type { AsyncLocalStorage } from 'node:async_hooks'
import { shared } from './shared-state.ts'

const queues = shared.lane as AsyncLocalStorage<CallQueue>
const ignore = (): void => {}

/**
 * Orders the calls inside one transaction. Row locks do not keep a transaction from itself, and a statement that
 * slipped into another call's savepoint would be rolled back with it.
 *
 * User code that runs while its call holds a queue gets an inner queue, found through async context.
 */
export class CallQueue {
  readonly owner: object
  readonly #outer: CallQueue | undefined
  #isOpen = true
  #exclusive: Promise<void> | undefined
  #statements = new Set<Promise<void>>()

  constructor(owner: object, outer?: CallQueue) {
    this.owner = owner
    this.#outer = outer
  }

  /** The inner queues that the running code is in, and that are still open, from the innermost. */
  static *around(): Generator<CallQueue> {
    for (let queue = queues.getStore(); queue; queue = queue.#outer) if (queue.#isOpen) yield queue
  }

  /** Runs a single statement. These need no order among themselves, so Prisma can still batch them. */
  statement<T>(work: () => Promise<T>): Promise<T> {
    const running = this.#exclusive ? this.#exclusive.then(work) : work()
    const statements = this.#statements
    const forget = (): void => void statements.delete(settled)
    const settled: Promise<void> = running.then(forget, forget)
    statements.add(settled)
    return running
  }

  /** Runs `work` after all that came before it, and before all that comes after. */
  exclusive<T>(work: () => Promise<T>): Promise<T> {
    const running = Promise.all([this.#exclusive, ...this.#statements]).then(work)
    this.#statements = new Set()
    const settled: Promise<void> = running.then(ignore, ignore).then(() => {
      if (this.#exclusive === settled) this.#exclusive = undefined
    })
    this.#exclusive = settled
    return running
  }

  /** Waits for calls that nobody awaited, so that none is cut in half by a commit. */
  async drain(): Promise<void> {
    while (this.#exclusive || this.#statements.size > 0) await Promise.all([this.#exclusive, ...this.#statements])
  }

  /** Runs `work` with an inner queue for the calls that it makes. */
  static async inner<T>(owner: object, work: () => T | PromiseLike<T>): Promise<T> {
    const queue = new CallQueue(owner, queues.getStore())
    try {
      return await queues.run(queue, async () => await work())
    } finally {
      await queue.drain()
      queue.#isOpen = false
    }
  }
}
