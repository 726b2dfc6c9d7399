import type { Databases } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { rowId, sizeSql, splitByBudget } from '../row-sql.ts'
import { scanKeys } from '../scan-keys.ts'
import { Semaphore } from '../semaphore.ts'
import type { Session } from '../session.ts'
import { type Candidate, type MoveContext, selecting } from './context.ts'
import { type KeyRange, scanRange } from './key-range.ts'
import { candidatesOf, fillsRange, type PackedKeys, scanPackedKeys } from './packed-keys.ts'

/** With no chunk size given, a chunk grows while it takes less than this. */
const QUICK_MS = 100
const MAX_GROWN_SIZE = 10_000
/** After a range that was too sparse, this many chunks go by their keys before another is tried. */
const SPARSE_CHUNKS = 8

export type ChunkKeys = KeyRange | PackedKeys | Candidate[]

export interface ScannedChunk {
  readonly rows: ChunkKeys
  readonly count: number
  /** Where the scan stood before them. */
  readonly after: Row | undefined
  readonly place: number
}

/** One pass over the table, handed out chunk by chunk to the concurrent loops of a move. */
export class ChunkScanner {
  readonly #databases: Databases
  readonly #context: MoveContext
  readonly #semaphore = new Semaphore(1)
  #after: Row | undefined
  #places = 0
  #underWay = 0
  #size: number
  /** The mean size of the rows last scanned, where they are measured. */
  #rowBytes = 0
  #nextRangeAt = 0
  /** Set once a scan has had to fetch each key by itself. */
  #byRow = false
  ended = false

  constructor(databases: Databases, context: MoveContext, after: Row | undefined) {
    this.#databases = databases
    this.#context = context
    this.#after = after
    this.#size = context.run.chunkSize
  }

  /** Call `done` for each chunk once it is counted. Skipped rows do not use up the limit. */
  next(): Promise<ScannedChunk | undefined> {
    return this.#semaphore.withPermit(async () => {
      const { run } = this.#context
      const wanted = Math.min(this.#size, run.limit - run.count - this.#underWay)
      if (this.ended || wanted <= 0) return undefined
      const after = this.#after
      const found = await run.retrying(() =>
        this.#databases.useSource((source) => selecting(this.#context, source, () => this.#scan(source, wanted))),
      )
      const rows = Array.isArray(found) ? await this.#filterKeys(found) : found
      const count = Array.isArray(rows) ? rows.length : rows.count
      this.#underWay += count
      return { rows, count, after, place: this.#places++ }
    })
  }

  done({ count }: ScannedChunk, milliseconds: number): void {
    const { run, pageBytes } = this.#context
    this.#underWay -= count
    if (!run.mayGrow || count === 0) return
    const quick = (count * QUICK_MS) / milliseconds
    const most = Math.min(2 * this.#size, MAX_GROWN_SIZE, (0.8 * pageBytes) / this.#rowBytes)
    this.#size = Math.max(run.chunkSize, Math.floor(Math.min(quick, most)))
  }

  async #scan(source: Session, wanted: number): Promise<ChunkKeys> {
    const { plan, condition, pageBytes, measured, shortcut } = this.#context
    const { key, table, columns } = plan.root.live
    const alias = source.dialect.quote(table.name)
    const extra = [measured ? sizeSql(source, columns, alias) : '0']
    const scan = { from: source.dialect.table(table), alias, key, where: condition, extra }

    if (shortcut === 'range' && this.#places >= this.#nextRangeAt) {
      const range = await scanRange(source, scan, this.#after, wanted)
      if (range !== 'sparse') {
        this.ended = range === 'ended' || range.count < wanted
        if (range === 'ended') return []
        this.#after = range.last
        return range
      }
      this.#nextRangeAt = this.#places + SPARSE_CHUNKS
    }

    const packed = this.#byRow ? undefined : await scanPackedKeys(source, scan, this.#after, wanted, pageBytes)
    if (packed) {
      this.ended = packed.count < wanted
      this.#rowBytes = packed.bytes / Math.max(1, packed.count)
      if (packed.count > 0) this.#after = [packed.to]
      return shortcut === 'packed keys' && fillsRange(packed) ? packed : candidatesOf(packed)
    }

    this.#byRow = true
    const found = await scanKeys(source, scan, this.#after, wanted)
    const [within = []] = splitByBudget(found, pageBytes, (row) => Number(row[key.length]))
    const candidates = within.map((row) => ({ key: row.slice(0, key.length), size: Number(row[key.length]) }))
    this.ended = found.length < wanted && within.length === found.length
    this.#rowBytes = candidates.reduce((sum, { size }) => sum + size, 0) / Math.max(1, candidates.length)
    this.#after = within.at(-1) ?? this.#after
    return candidates
  }

  async #filterKeys(scanned: Candidate[]): Promise<Candidate[]> {
    const { plan, hooks, run } = this.#context
    const fresh = scanned.filter(({ key }) => !run.wasSkipped(plan.root, key))
    if (!hooks.filterKeys || fresh.length === 0) return fresh
    const allowed = new Set(
      (
        await hooks.filterKeys(
          plan.root,
          fresh.map(({ key }) => key),
        )
      ).map(rowId),
    )
    return fresh.filter(({ key }) => allowed.has(rowId(key)))
  }
}
