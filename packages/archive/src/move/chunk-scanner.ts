import type { Databases } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { rowId, sizeSql, splitByBudget } from '../row-sql.ts'
import { scanKeys } from '../scan-keys.ts'
import { Semaphore } from '../semaphore.ts'
import type { Candidate, MoveContext } from './context.ts'
import { candidatesOf, fillsRange, type PackedKeys, scanPackedKeys } from './packed-keys.ts'

export interface ScannedChunk {
  readonly rows: PackedKeys | Candidate[]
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
  /** Set once a scan has had to fetch each key by itself. */
  #byRow = false
  ended = false

  constructor(databases: Databases, context: MoveContext, after: Row | undefined) {
    this.#databases = databases
    this.#context = context
    this.#after = after
  }

  /** Call `done` for each chunk once it is counted. Skipped rows do not use up the limit. */
  next(): Promise<ScannedChunk | undefined> {
    return this.#semaphore.withPermit(async () => {
      const { run } = this.#context
      const wanted = Math.min(run.chunkSize, run.limit - run.count - this.#underWay)
      if (this.ended || wanted <= 0) return undefined
      const after = this.#after
      const found = await this.#scan(wanted)
      const rows = Array.isArray(found) ? await this.#filterKeys(found) : found
      const count = Array.isArray(rows) ? rows.length : rows.count
      this.#underWay += count
      return { rows, count, after, place: this.#places++ }
    })
  }

  done({ count }: ScannedChunk): void {
    this.#underWay -= count
  }

  async #scan(wanted: number): Promise<PackedKeys | Candidate[]> {
    const { plan, condition, pageBytes, measured, run } = this.#context
    const { key, table, columns } = plan.root.live
    const found = await run.retrying(() =>
      this.#databases.useSource(async (source) => {
        const alias = source.dialect.quote(table.name)
        const scan = {
          from: source.dialect.table(table),
          alias,
          key,
          where: condition,
          extra: [measured ? sizeSql(source, columns, alias) : '0'],
        }
        const packed = this.#byRow ? undefined : await scanPackedKeys(source, scan, this.#after, wanted, pageBytes)
        this.#byRow = !packed
        return packed ?? scanKeys(source, scan, this.#after, wanted)
      }),
    )
    if (!Array.isArray(found)) {
      this.ended = found.count < wanted
      if (found.count > 0) this.#after = [found.to]
      return this.#context.takesPackedKeys && fillsRange(found) ? found : candidatesOf(found)
    }
    const [within = []] = splitByBudget(found, pageBytes, (row) => Number(row[key.length]))
    this.ended = found.length < wanted && within.length === found.length
    this.#after = within.at(-1) ?? this.#after
    return within.map((row) => ({ key: row.slice(0, key.length), size: Number(row[key.length]) }))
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
