import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { expect } from 'vitest'
import { addTrigger, OLD, range, type Setup, TIME, tablesOf } from './support.ts'

export const SEED: number = Number(process.env.FAULT_SEED ?? 1)
export const ROUNDS: number = Number(process.env.FAULT_ROUNDS ?? 3)

export function randomIntegers(seed: number): (below: number) => number {
  const stream = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 })
  let place = 0
  return (below) => (stream[place++ % stream.length] as number) % below
}

/** Whether posts have comments, for each world of a route. On one server either kind is moved in a way of its own. */
export function worldsOf(t: Setup): (boolean | undefined)[] {
  return t.from !== 'sqlite' && t.archived('posts') !== '"posts"' ? [true, false] : [undefined]
}

/**
 * Posts, and a ledger that a trigger keeps of each one's latest values. On some routes they have comments; a table
 * with no dependents is moved by a shorter way.
 */
export class World {
  readonly #t: Setup
  readonly #rows: number
  readonly #comments: boolean
  readonly #random = randomIntegers(SEED)
  #writes = 0

  constructor(t: Setup, rows: number, comments = t.from !== t.to || t.source === t.target) {
    this.#t = t
    this.#rows = rows
    this.#comments = comments
  }

  async create(): Promise<this> {
    const { source, from } = this.#t
    const columns = `id INTEGER PRIMARY KEY, title VARCHAR(30), deleted_at ${TIME[from]}`
    const key = this.#comments ? ', FOREIGN KEY (post_id) REFERENCES posts (id) ON DELETE CASCADE' : ''
    await source.execute(`CREATE TABLE posts (${columns}); CREATE TABLE ledger (${columns});
      CREATE TABLE comments (id INTEGER PRIMARY KEY, post_id INTEGER${key});
      CREATE INDEX by_post ON comments (post_id)`)
    await addTrigger(
      source,
      'AFTER UPDATE',
      'posts',
      'UPDATE ledger SET title = NEW.title, deleted_at = NEW.deleted_at WHERE id = NEW.id',
    )
    await this.#t.archiver.move({ table: 'posts' })
    return this
  }

  async refill(): Promise<void> {
    const t = this.#t
    const ids = range(1, this.#rows)
    await t.target.execute(
      `DELETE FROM ${t.archived('posts')}${this.#comments ? `; DELETE FROM ${t.archived('comments')}` : ''}`,
    )
    await t.source.execute(`BEGIN; DELETE FROM comments; DELETE FROM posts; DELETE FROM ledger;
      INSERT INTO posts VALUES ${ids.map((id) => `(${id}, 'first', ${id % 4 === 0 ? 'NULL' : OLD})`)};
      INSERT INTO ledger SELECT * FROM posts; INSERT INTO comments SELECT id, id FROM posts; COMMIT`)
  }

  /** Edits, soft-deletes or restores one row. */
  async write(): Promise<void> {
    const change = [`title = 'edit ${++this.#writes}'`, `deleted_at = ${OLD}`, 'deleted_at = NULL'][this.#random(3)]
    const { source, from } = this.#t
    const sql = `UPDATE posts SET ${change} WHERE id = ${1 + this.#random(this.#rows)}`
    // SQLite's wait would block the archiver in this very process.
    await source.execute(from === 'sqlite' ? `PRAGMA busy_timeout = 0; ${sql}` : sql).catch((error: Error) => {
      if (!/lock/i.test(error.message)) throw error
    })
    if (from === 'sqlite') await source.execute('PRAGMA busy_timeout = 10000')
  }

  async whileWriting<T>(work: Promise<T>): Promise<T> {
    let done = false
    const finished = work.finally(() => (done = true))
    finished.catch(() => {})
    for (; !done; await sleep(15)) await this.write()
    return finished
  }

  /** Every row is in one place with its latest values, its comment is beside it, and nothing is pending. */
  async expectWhole(where: string): Promise<void> {
    const t = this.#t
    const read = (table: string) =>
      `SELECT id, title, CASE WHEN deleted_at IS NULL THEN 'live' ELSE 'deleted' END AS state FROM ${table} ORDER BY id`
    type Post = { id: number; state: string }
    const [live, archived] = [
      await t.source.query<Post>(read('posts')),
      await t.target.query<Post>(read(t.archived('posts'))),
    ]
    expect(
      [...live, ...archived].sort((a, b) => a.id - b.id),
      where,
    ).toEqual(await t.source.query(read('ledger')))
    expect(
      archived.filter(({ state }) => state === 'live'),
      where,
    ).toEqual([])
    if (this.#comments) {
      expect([await t.liveIds('comments'), await t.archivedIds('comments')], where).toEqual(
        [live, archived].map((rows) => rows.map(({ id }) => id)),
      )
    }
    expect(await tablesOf(t.target)).toContain('_prisma_archive_pending')
    expect(await t.target.query('SELECT * FROM _prisma_archive_pending'), where).toEqual([])
  }

  /** Writes some more, runs again without a fault, and checks. */
  async rerun(action: 'move' | 'restore', where: string): Promise<void> {
    for (let i = 0; i < 4; i++) await this.write()
    const { skipped, warnings } = await this.#t.archiver[action]({ table: 'posts', where: {} })
    expect([...skipped, ...warnings], where).toEqual([])
    await this.expectWhole(where)
    const left =
      action === 'move'
        ? await this.#t.source.query('SELECT id FROM posts WHERE deleted_at IS NOT NULL')
        : await this.#t.archivedIds()
    expect(left, where).toEqual([])
  }
}
