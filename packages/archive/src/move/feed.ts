import type { Databases } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { Gate } from '../drivers/gate.ts'
import { rowId, runsOf, sizeSql } from '../rows.ts'
import { scanKeys, scanPacked } from '../scanner.ts'
import type { Candidate, MoveJob } from './job.ts'

export interface Portion {
  readonly candidates: readonly Candidate[]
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
      const candidates = await this.#screen(await this.#scan(wanted))
      this.#underWay += candidates.length
      return { candidates, after, place: this.#places++ }
    })
  }

  done({ candidates }: Portion): void {
    this.#underWay -= candidates.length
  }

  async #scan(wanted: number): Promise<Candidate[]> {
    const { plan, condition, pageBytes, measured, run } = this.#job
    const { key, table, columns } = plan.root.live
    const rows = await run.retrying(() =>
      this.#databases.useSource(async (source) => {
        const alias = source.dialect.quote(table.name)
        const scan = {
          from: source.dialect.table(table),
          alias,
          key,
          where: condition,
          extra: [measured ? sizeSql(source, columns, alias) : '0'],
        }
        return (
          (await scanPacked(source, scan, this.#after, wanted, pageBytes)) ??
          scanKeys(source, scan, this.#after, wanted)
        )
      }),
    )
    const [within = []] = runsOf(rows, pageBytes, (row) => Number(row[key.length]))
    this.ended = rows.length < wanted && within.length === rows.length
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
