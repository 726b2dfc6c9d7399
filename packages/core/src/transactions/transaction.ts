import { TraitError } from '../base/errors.ts'
import { kindOf } from '../base/operations.ts'
import type { RunApart } from '../contract/call.ts'
import type { Dialect, RunSql } from '../dialects/dialect.ts'
import type { Client, Descriptor } from '../prisma/client.ts'
import { errorCode, throwKnownError } from '../prisma/errors.ts'
import { sendSql } from '../prisma/requests.ts'
import { type Boundary, end } from '../prisma/transactions.ts'
import type { Model } from '../schema/types.ts'
import { CallQueue } from './call-queue.ts'
import { type Callback, runCallbacks } from './callbacks.ts'
import { Deadline } from './deadline.ts'
import { type DoneSetUp, runAfterCommit } from './hooks.ts'
import { shared } from './shared-state.ts'

/** A check that has to be repeated before the commit, or before this transaction hides a row of one of `models`. */
export interface LateCheck {
  readonly models: ReadonlySet<Model>
  run: (() => Promise<void>) | undefined
}

/** An open savepoint, with what its rollback takes the transaction back to. */
export interface Level {
  readonly callbacks: number
  readonly checks: number
  readonly suspect: { error: unknown } | undefined
}

const open = shared.transactions as Map<string | number, Transaction>
const ignore = (): void => {}

/** What we know of one outermost transaction, the caller's or our own. */
export class Transaction {
  readonly client: Client
  readonly dialect: Dialect
  readonly descriptor: Descriptor
  readonly callbacks: Callback[] = []
  readonly checks: LateCheck[] = []
  setUp: DoneSetUp | undefined
  ranUserCode = false
  /** May throw, to have a transaction of our own run again while that is still possible. */
  beforeUserCode: (() => Promise<void>) | undefined
  /** Set for a transaction of our own that commits as soon as its one write has been checked. */
  isBrief = false
  /** For a transaction of our own on SQLite, the engine that can do nothing else until it ends. */
  blocks: object | undefined
  /** The isolation level that was asked for. With none, the server's own holds. */
  level: string | undefined
  /** Goes up with each statement that has changed the database. */
  writes = 0
  /** Goes up with each of those that may have changed a row that was there before. */
  rewrites = 0
  readonly #queue = new CallQueue(this)
  readonly #levels: Level[] = []
  readonly #deadline: Deadline
  readonly #endsAt: number
  readonly #underWay = new Set<Promise<unknown>>()
  /** How many rollbacks Prisma needs to get out: one for the transaction, and one for each savepoint that it knows. */
  #depth = 1
  #rollback: Promise<void> | undefined
  /** A failed statement, after which PostgreSQL may have aborted the transaction. */
  #suspect: { error: unknown } | undefined
  /** An error after which the transaction must not go on. */
  #fatal: { error: unknown } | undefined

  static of(descriptor: Descriptor | undefined): Transaction | undefined {
    return descriptor && open.get(descriptor.id)
  }

  constructor(client: Client, dialect: Dialect, descriptor: Descriptor, timeout: number) {
    this.client = client
    this.dialect = dialect
    this.descriptor = descriptor
    this.#endsAt = performance.now() + timeout
    this.#deadline = new Deadline(timeout, () => {
      // Prisma's own timer has fired before ours, and is rolling back.
      this.#rollback ??= Promise.resolve()
      const message = `Transaction API error: The transaction has passed its timeout of ${timeout} ms, and was rolled back.`
      return throwKnownError(client, { action: 'transaction' }, 'P2028', message, { timeout })
    })
    open.set(descriptor.id, this)
  }

  get secondsLeft(): number {
    return Math.max(0, this.#endsAt - performance.now()) / 1000
  }

  /** The queue for a call that the running code makes. */
  get queue(): CallQueue {
    for (const queue of CallQueue.around()) if (queue.owner === this) return queue
    return this.#queue
  }

  /** Runs `work` while no other call of this transaction does. It fails at the time-out, whatever it is waiting for. */
  exclusive<T>(work: () => Promise<T>): Promise<T> {
    return this.queue.exclusive(() => this.bounded(work))
  }

  bounded<T>(work: () => PromiseLike<T>): Promise<T> {
    return this.#deadline.race(work)
  }

  /** Sends a statement and notes what its failure does to the transaction. */
  async watch<T>(action: string, send: () => Promise<T>): Promise<T> {
    if (this.#fatal) throw this.#fatal.error
    // Sent now, it could land between two rollbacks. Afterwards Prisma refuses it in its own words.
    if (this.#rollback) await this.#rollback
    const sent = send()
    this.#underWay.add(sent)
    try {
      const result = await sent
      if (kindOf(action) === 'write' || action === 'executeRaw') {
        this.writes++
        if (!action.startsWith('create')) this.rewrites++
      }
      return result
    } catch (error) {
      await this.noteFailure(error)
      throw error
    } finally {
      this.#underWay.delete(sent)
    }
  }

  async noteFailure(error: unknown): Promise<void> {
    if (errorCode(error) === 'P2025' || this.#rollback) return
    if (this.dialect.failureAborts) this.#suspect ??= { error }
    else if (!(await this.dialect.survives(error, this.ask).catch(() => false))) this.abandon(error)
  }

  /** Sends SQL whose failure is an answer, and is kept out of the user's log. */
  readonly ask: RunSql = (text) => sendSql(this.client, this.descriptor, text, [], (error) => Promise.reject(error))

  abandon(error: unknown): void {
    this.#fatal ??= { error }
  }

  /** Has Prisma begin or end a savepoint. */
  throughPrisma<T>(boundary: Boundary, send: () => Promise<T>): Promise<T> {
    return this.watch(boundary, async () => {
      // Prisma forgets a savepoint even where it fails to end it.
      if (boundary !== 'start') this.#depth--
      const result = await send()
      if (boundary === 'start') this.#depth++
      return result
    })
  }

  mark(): Level {
    return { callbacks: this.callbacks.length, checks: this.checks.length, suspect: this.#suspect }
  }

  enter(): Level {
    const level = this.mark()
    this.#levels.push(level)
    return level
  }

  get innermost(): Level | undefined {
    return this.#levels.at(-1)
  }

  isInnermost(level: Level | undefined): boolean {
    return this.innermost === level
  }

  isOpen(level: Level | undefined): boolean {
    return !level || this.#levels.includes(level)
  }

  /** Follows the end of the innermost savepoint. */
  async leave(outcome: Callback['when']): Promise<void> {
    const level = this.#levels.pop()
    if (level && outcome === 'rollback') await this.undoTo(level)
  }

  /** Follows a rollback to a savepoint: what was registered since is forgotten. */
  async undoTo(level: Level): Promise<void> {
    this.#suspect = level.suspect
    this.checks.length = level.checks
    const undone = this.callbacks.splice(level.callbacks)
    if (undone.length > 0) await CallQueue.inner(this, () => runCallbacks(undone, 'rollback'))
  }

  /** Runs the late checks: all of them, or those that have read `model`. */
  async runChecks(model?: Model): Promise<void> {
    for (const check of this.checks) {
      if (model && !check.models.has(model)) continue
      await check.run?.()
      check.run = undefined
    }
  }

  /** Commits by `send`, after the calls that nobody awaited. It throws where the database would not really commit. */
  async commit(send: () => Promise<unknown>): Promise<void> {
    await this.bounded(() => this.#queue.drain())
    if (!this.isInnermost(undefined)) throw stillNested()
    await this.runChecks()
    if (this.#fatal) throw this.#fatal.error
    if (this.#rollback) await this.#rollback
    else if (this.#suspect && !(await this.dialect.survives(this.#suspect.error, this.ask))) {
      throw new TraitError(
        'TRANSACTION_ABORTED',
        `${this.dialect.name} rolled this transaction back, because a statement in it failed and the error was caught. ` +
          'To go on after an error, run that statement in a nested $transaction.',
        { cause: this.#suspect.error },
      )
    }
    await send()
  }

  /** Rolls everything back, however many savepoints are open. */
  rollBack(): Promise<void> {
    this.#rollback ??= (async () => {
      // Prisma sends the statements of one operation without looking again whether its transaction is still there.
      await this.bounded(() => Promise.allSettled(this.#underWay)).catch(ignore)
      for (; this.#depth > 0; this.#depth--) await end(this.client, this.descriptor, 'rollback').catch(ignore)
    })()
    return this.#rollback
  }

  async close(outcome: Callback['when'], apart?: RunApart): Promise<void> {
    open.delete(this.descriptor.id)
    this.#deadline.cancel()
    const callbacks = this.callbacks.splice(0)
    await (outcome === 'commit' ? runAfterCommit(this.client, callbacks, apart) : runCallbacks(callbacks, outcome))
  }

  /** Runs what waits for the commit now, and also what that registers in its turn. */
  async anticipateCommit(): Promise<void> {
    for (const [index, callback] of this.callbacks.entries()) {
      if (callback.when !== 'commit') continue
      // Savepoints know their callbacks by position.
      this.callbacks[index] = { when: 'commit', run: ignore }
      await runCallbacks([callback], 'commit')
    }
  }
}

/** In Prisma's own words. */
export function stillNested(): Error {
  return new Error('Cannot close transaction while a nested transaction is still active.')
}
