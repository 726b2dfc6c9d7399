import { TraitError } from '@prisma-traits/core'
import { type Databases, inTarget, type Link } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { failedWith } from '../errors.ts'
import type { Member } from '../family.ts'
import type { PlanTable } from '../plan/plan.ts'
import { closeJournal, type Pending, writeJournal } from '../recovery/journal.ts'
import { discard, settle } from '../recovery/settle.ts'
import { openBatch } from '../recovery/witness.ts'
import { checkCount, deleteSql, readWhere, writeAll } from '../rows.ts'
import type { Obstacle } from '../run.ts'
import { type Block, candidatesOf } from './block.ts'
import { deleteIfCopied } from './copy-on-server.ts'
import { archiveInserts, copyValues, type Refuse, readPage, storable } from './copy-values.ts'
import { wholeCopier } from './copy-whole.ts'
import { type Gathered, gather, memberId } from './gather.ts'
import type { Candidate, LiveRows, MoveJob, Script } from './job.ts'
import { copyConditions, type Page, Shortcut, type Verify } from './page.ts'
import { guardedDeletes, pageOfBlock, pagesOf } from './pages.ts'

export interface Outcome extends Gathered {
  /** Rows that went as a block, and so are not among the members. */
  readonly block?: Block | undefined
  readonly rows: readonly LiveRows[]
  readonly script?: Script
}

/** What an attempt that failed may have left behind. */
interface Trail {
  pending?: Pending
  /** Set once the source has been asked to commit. */
  inDoubt?: { readonly outcome: Outcome; readonly page: Page }
}

class RowsRefused extends Error {}

function scriptOf(link: Link, pages: ReadonlyMap<Page, Row[]>): Script {
  return {
    inserts: [...pages].flatMap(([page, rows]) => archiveInserts(link, page, rows)),
    deletes: [...pages].reverse().flatMap(([page, rows]) => guardedDeletes(link.source, page.table, rows)),
  }
}

/** Moves one chunk: lock, copy, commit the target, read back, delete, commit the source. */
export class Chunk {
  readonly #job: MoveJob
  readonly #rows: Block | Candidate[]
  readonly #refused = new Map<string, Obstacle>()
  #trail: Trail = {}
  /** Lock the rows first. Otherwise the statement that reads them locks them, trusting that all are free and match. */
  #lockFirst: boolean
  #byValue = false

  constructor(job: MoveJob, rows: Block | Candidate[]) {
    this.#job = job
    this.#rows = rows
    this.#lockFirst = job.plan.root.incoming.length > 0 || job.run.dryRun
  }

  async move(databases: Databases): Promise<Outcome> {
    const access = this.#job.run.dryRun ? 'read' : 'write'
    try {
      return await this.#job.run.retrying(() => databases.use(access, (link) => this.#attempts(link)))
    } catch (error) {
      // If this fails too, the journal has what the next run needs.
      if (this.#trail.pending) await databases.use(access, (link) => this.#cleanUp(link)).catch(() => {})
      throw error
    }
  }

  async #attempts(link: Link): Promise<Outcome> {
    for (;;) {
      const done = await this.#cleanUp(link)
      if (done) return done
      try {
        return await (this.#job.run.dryRun ? this.#rehearse(link) : this.#attempt(link))
      } catch (error) {
        const unclaimed = !this.#lockFirst && error instanceof Shortcut && error.failed === 'claim'
        const refusedWhole = !unclaimed && !this.#byValue && (error instanceof Shortcut || failedWith(error, 'value'))
        if (!unclaimed && !refusedWhole && !(error instanceof RowsRefused)) throw error
        this.#byValue ||= refusedWhole
        this.#lockFirst = true
      }
    }
  }

  /** Undoes the last attempt, or gives its outcome if it turns out to have committed. */
  async #cleanUp(link: Link): Promise<Outcome | undefined> {
    const { pending, inDoubt } = this.#trail
    const { plan, run } = this.#job
    if (inDoubt) {
      if (pending) await settle(link, plan.tables, run.warnings, pending.batch.id)
      const { archive } = inDoubt.page.table
      const copies = await readWhere(
        link.target,
        { ...archive, columns: archive.key },
        copyConditions(link, inDoubt.page),
      )
      if (copies.length > 0) return inDoubt.outcome
    } else if (pending) {
      const tableOf = (name: string) => plan.tables.find(({ archive }) => archive.table.name === name) as PlanTable
      await link.target.transaction(() => discard(link, pending, (entry) => tableOf(entry.archive)))
    }
    this.#trail = {}
    return undefined
  }

  async #gather(link: Link): Promise<Omit<Outcome, 'rows'>> {
    const rows = this.#rows
    if (this.#lockFirst)
      return gather(link.source, this.#job, Array.isArray(rows) ? rows : candidatesOf(rows), this.#refused)
    const nothing = { members: [], skipped: new Map(), missed: [] }
    if (!Array.isArray(rows)) return { ...nothing, block: rows }
    const table = this.#job.plan.root
    return { ...nothing, members: rows.map(({ key, size }): Member => ({ table, key, size, isRoot: true })) }
  }

  /** Gives a way to refuse rows, and one to end the attempt if any were. */
  #refusals(): [Refuse, () => void] {
    let any = false
    const refuse: Refuse = (table, key, message) => {
      any = true
      this.#refused.set(memberId(table, key), { reason: 'unfit', message })
    }
    const check = () => {
      if (any) throw new RowsRefused()
    }
    return [refuse, check]
  }

  async #attempt(link: Link): Promise<Outcome> {
    const { source } = link
    const { plan, hooks, witnessed } = this.#job
    const [refuse, checkRefusals] = this.#refusals()
    const outcome = await source.transaction(async () => {
      const gathered = await this.#gather(link)
      const { block, members } = gathered
      if (!block && members.length === 0) return { ...gathered, rows: [] }
      const batch = await openBatch(link, plan.root.live.table.namespace, witnessed)
      const pages = block
        ? [pageOfBlock(link, this.#job, block, batch.id)]
        : pagesOf(link, this.#job, members, batch.id, this.#lockFirst)
      hooks.copying?.()
      const kept = new Map<Page, Row[]>()
      const verifiers: Verify[] = []
      await inTarget(link, async () => {
        for (const page of pages) {
          const wanted = hooks.script !== undefined || hooks.wantsRows?.(page.table)
          const whole = this.#byValue ? undefined : wholeCopier(link, page.table, hooks)
          const keep = wanted ? (rows: Row[]) => kept.set(page, rows) : undefined
          verifiers.push(await (whole ? whole(link, page) : copyValues(link, page, refuse, keep)))
        }
        checkRefusals()
        const parts = pages.map(({ table, spans }) => ({ pair: table, spans }))
        if (!link.local) this.#trail.pending = await writeJournal(link, batch, 'move', parts)
      })
      const verifiesAsItDeletes = block && link.local
      if (!verifiesAsItDeletes) for (const verify of verifiers) await verify()
      checkRefusals()
      await this.#checkShapes(link, pages)
      await hooks.copied?.()

      await (verifiesAsItDeletes ? deleteIfCopied(link, pages[0] as Page, block) : this.#delete(link, pages))
      const rows = [...kept].map(([{ table }, own]) => ({ table, rows: own }))
      const moved = { ...gathered, rows, ...(hooks.script && { script: scriptOf(link, kept) }) }
      this.#trail.inDoubt = { outcome: moved, page: pages[0] as Page }
      return moved
    })
    if (this.#trail.pending) await closeJournal(link, this.#trail.pending.batch.id)
    return outcome
  }

  async #delete({ source }: Link, pages: readonly Page[]): Promise<void> {
    const { plan } = this.#job
    const deletes = pages.toReversed().map((page) => deleteSql(source, page.table.live, page.named))
    const copied = pages.reduce((sum, page) => sum + page.count, 0)
    checkCount(await writeAll(source, deletes, plan.cyclic), copied, `Deleting from ${plan.root.label}`)
  }

  async #rehearse(link: Link): Promise<Outcome> {
    const { plan, hooks, taken } = this.#job
    const [refuse, checkRefusals] = this.#refusals()
    const gathered = await this.#gather(link)
    const batch = await openBatch(link, plan.root.live.table.namespace, false)
    const kept = new Map<Page, Row[]>()
    for (const page of pagesOf(link, this.#job, gathered.members, batch.id, true)) {
      if (!hooks.script && link.source.dialect === link.target.dialect) continue
      const rows = storable(page, await readPage(link, page), refuse)
      if (hooks.script) kept.set(page, rows)
    }
    checkRefusals()
    if (plan.root.incoming.length > 0) for (const { table, key } of gathered.members) taken.add(memberId(table, key))
    return { ...gathered, rows: [], script: scriptOf(link, kept) }
  }

  /** The row locks hold off any ALTER now. One that came before them may have added a column that was not copied. */
  async #checkShapes({ source }: Link, pages: readonly Page[]): Promise<void> {
    for (const { described, label } of new Set(pages.map((page) => page.table))) {
      if ((await source.dialect.shape(source, described)) === described.shape) continue
      throw new TraitError(
        'ARCHIVE_SCHEMA_DRIFT',
        `${label} was altered during the run, which has stopped. Run it again.`,
      )
    }
  }
}
