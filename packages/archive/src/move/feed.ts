import type { Databases } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { Gate } from '../drivers/gate.ts'
import { rowId, runsOf, sizeSql } from '../rows.ts'
import { scanKeys } from '../scanner.ts'
import { type Block, candidatesOf, fillsRange, scanBlock } from './block.ts'
import type { Candidate, MoveJob } from './job.ts'

export interface Portion {
  readonly rows: Block | Candidate[]
  readonly count: number
  /** Where the scan stood before them. */
  readonly after: Row | undefined
  readonly place: number
}

/** One pass over the table, handed out chunk by chunk to the lanes of a run. */
export class Feed {
  readonly #databases: Databases
  readonly #job: MoveJob
  readonly #gate = new Gate(1)
  #after: Row | undefined
  #places = 0
  #underWay = 0
  /** Set once a scan has had to fetch each key by itself. */
  #byRow = false
  ended = false

  constructor(databases: Databases, job: MoveJob, after: Row | undefined) {
    this.#databases = databases
    this.#job = job
    this.#after = after
  }

  /** Call `done` for each portion once it is counted. Skipped rows do not use up the limit. */
  next(): Promise<Portion | undefined> {
    return this.#gate.through(async () => {
      const { run } = this.#job
      const wanted = Math.min(run.chunkSize, run.limit - run.count - this.#underWay)
      if (this.ended || wanted <= 0) return undefined
      const after = this.#after
      const found = await this.#scan(wanted)
      const rows = Array.isArray(found) ? await this.#screen(found) : found
      const count = Array.isArray(rows) ? rows.length : rows.count
      this.#underWay += count
      return { rows, count, after, place: this.#places++ }
    })
  }

  done({ count }: Portion): void {
    this.#underWay -= count
  }

  async #scan(wanted: number): Promise<Block | Candidate[]> {
    const { plan, condition, pageBytes, measured, run } = this.#job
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
        const block = this.#byRow ? undefined : await scanBlock(source, scan, this.#after, wanted, pageBytes)
        this.#byRow = !block
        return block ?? scanKeys(source, scan, this.#after, wanted)
      }),
    )
    if (!Array.isArray(found)) {
      this.ended = found.count < wanted
      if (found.count > 0) this.#after = [found.to]
      return this.#job.takesBlocks && fillsRange(found) ? found : candidatesOf(found)
    }
    const [within = []] = runsOf(found, pageBytes, (row) => Number(row[key.length]))
    this.ended = found.length < wanted && within.length === found.length
    this.#after = within.at(-1) ?? this.#after
    return within.map((row) => ({ key: row.slice(0, key.length), size: Number(row[key.length]) }))
  }

  async #screen(scanned: Candidate[]): Promise<Candidate[]> {
    const { plan, hooks, run } = this.#job
    const fresh = scanned.filter(({ key }) => !run.wasSkipped(plan.root, key))
    if (!hooks.screen || fresh.length === 0) return fresh
    const allowed = new Set(
      (
        await hooks.screen(
          plan.root,
          fresh.map(({ key }) => key),
        )
      ).map(rowId),
    )
    return fresh.filter(({ key }) => allowed.has(rowId(key)))
  }
}
