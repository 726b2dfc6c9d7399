// Moves one chunk in a transaction, and tries again more carefully when a shortcut or a connection fails.
import { TraitError } from '@prisma-traits/core'
import type { ChunkMember } from '../chunk-rows.ts'
import { type Databases, inTarget, type Sessions } from '../databases.ts'
import type { Column, Row } from '../dialects/types.ts'
import { failedWith } from '../errors.ts'
import type { LiveRows, Script } from '../hooks.ts'
import type { PlanTable } from '../plan/plan.ts'
import { openBatch } from '../recovery/commit-record.ts'
import { closeJournal, type PendingBatch, writeJournal } from '../recovery/journal.ts'
import { discard, settlePending } from '../recovery/settle-pending.ts'
import { readWhere, refsOf } from '../row-sql.ts'
import type { Obstacle } from '../run.ts'
import { scanKeys } from '../scan-keys.ts'
import type { ChunkKeys } from './chunk-scanner.ts'
import type { Candidate, MoveContext } from './context.ts'
import { copiedKeys, deleteIfCopied } from './copy-on-server.ts'
import { undecodedCopier } from './copy-undecoded.ts'
import { archiveInserts, copyValues, type Refuse, readPage, storable } from './copy-values.ts'
import { type KeyRange, rangeSql } from './key-range.ts'
import { type ChosenRows, lockWithDependents, memberId } from './lock-with-dependents.ts'
import { guardedDeletes, pageOfUnlisted, pagesOf } from './make-pages.ts'
import { candidatesOf, type PackedKeys } from './packed-keys.ts'
import { copyConditions, type Page, ShortcutFailed, type Verify } from './page.ts'
import { removeOnTrial } from './rehearse.ts'
import { remove } from './remove.ts'

export interface Outcome extends ChosenRows {
  /** Rows that went by a shortcut, and so are not among the members. */
  readonly unlisted?: KeyRange | PackedKeys | undefined
  readonly rows: readonly LiveRows[]
  readonly script?: Script
}

/** What an attempt that failed may have left behind. */
interface FailedAttempt {
  pending?: PendingBatch
  /** Set once the source has been asked to commit. */
  inDoubt?: { readonly outcome: Outcome; readonly page: Page }
}

class RowsRefused extends Error {}

function scriptOf(sessions: Sessions, pages: ReadonlyMap<Page, Row[]>): Script {
  return {
    inserts: [...pages].flatMap(([page, rows]) => archiveInserts(sessions, page, rows)),
    deletes: [...pages].reverse().flatMap(([page, rows]) => guardedDeletes(sessions.source, page.table, rows)),
  }
}

/** Moves one chunk: lock, copy, commit the target, read back, delete, commit the source. */
export class Chunk {
  readonly #context: MoveContext
  #rows: ChunkKeys
  readonly #refused = new Map<string, Obstacle>()
  #lastAttempt: FailedAttempt = {}
  #lockFirst: boolean
  #byValue = false

  constructor(context: MoveContext, rows: ChunkKeys) {
    this.#context = context
    this.#rows = rows
    this.#lockFirst = context.locksFirst
  }

  async move(databases: Databases): Promise<Outcome> {
    const access = this.#context.run.dryRun ? 'empty' : 'create'
    try {
      return await this.#context.run.retrying(() => databases.use(access, (sessions) => this.#attempts(sessions)))
    } catch (error) {
      // If this fails too, the journal has what the next run needs.
      if (this.#lastAttempt.pending) await databases.use(access, (sessions) => this.#cleanUp(sessions)).catch(() => {})
      throw error
    }
  }

  async #attempts(sessions: Sessions): Promise<Outcome> {
    for (;;) {
      const done = await this.#cleanUp(sessions)
      if (done) return done
      try {
        return await (this.#context.run.dryRun ? this.#dryRun(sessions) : this.#attempt(sessions))
      } catch (error) {
        const notLocked = !this.#lockFirst && error instanceof ShortcutFailed && error.failed === 'lock'
        const refusedUndecoded =
          !notLocked && !this.#byValue && (error instanceof ShortcutFailed || failedWith(error, 'value'))
        if (!notLocked && !refusedUndecoded && !(error instanceof RowsRefused)) throw error
        this.#byValue ||= refusedUndecoded
        this.#lockFirst = true
      }
    }
  }

  /** Undoes the last attempt, or gives its outcome if it turns out to have committed. */
  async #cleanUp(sessions: Sessions): Promise<Outcome | undefined> {
    const { pending, inDoubt } = this.#lastAttempt
    const { plan, run } = this.#context
    if (inDoubt) {
      if (pending) await settlePending(sessions, plan.tables, run.warnings, pending.batch.id)
      const { archive } = inDoubt.page.table
      const copies = await readWhere(
        sessions.target,
        { ...archive, columns: archive.key },
        copyConditions(sessions, inDoubt.page),
      )
      if (copies.length > 0) return inDoubt.outcome
    } else if (pending) {
      const tableOf = (name: string) => plan.tables.find(({ archive }) => archive.table.name === name) as PlanTable
      await sessions.target.transaction(() => discard(sessions, pending, (entry) => tableOf(entry.archive)))
    }
    this.#lastAttempt = {}
    return undefined
  }

  async #candidates({ source }: Sessions): Promise<Candidate[]> {
    const rows = this.#rows
    if (Array.isArray(rows)) return rows
    if ('list' in rows) return candidatesOf(rows)
    const { key, table } = this.#context.plan.root.live
    const alias = source.dialect.quote(table.name)
    const range = rangeSql(source, key[0] as Column, refsOf(source.dialect, key, alias).join(), rows)
    const scan = { from: source.dialect.table(table), alias, key, where: `${range} AND ${this.#context.condition}` }
    return (await scanKeys(source, scan, undefined, rows.count + 1)).map((own) => ({ key: own, size: 0 }))
  }

  async #chooseRows(sessions: Sessions): Promise<Omit<Outcome, 'rows'>> {
    const rows = this.#rows
    if (this.#lockFirst) {
      const candidates = await this.#candidates(sessions)
      // More rows of a range may match by now than the chunk has room for. A further pass takes the rest.
      const beyond = Array.isArray(rows) ? [] : candidates.splice(rows.count)
      const chosen = await lockWithDependents(sessions.source, this.#context, candidates, this.#refused)
      return { ...chosen, missed: [...chosen.missed, ...beyond] }
    }
    const nothing = { members: [], skipped: new Map(), missed: [] }
    if (!Array.isArray(rows)) return { ...nothing, unlisted: rows }
    const table = this.#context.plan.root
    return { ...nothing, members: rows.map(({ key, size }): ChunkMember => ({ table, key, size, isRoot: true })) }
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

  async #attempt(sessions: Sessions): Promise<Outcome> {
    const { source } = sessions
    const { plan, hooks, recordsCommits } = this.#context
    const [refuse, checkRefusals] = this.#refusals()
    const outcome = await source.transaction(async () => {
      const chosen = await this.#chooseRows(sessions)
      const { unlisted, members } = chosen
      if (!unlisted && members.length === 0) return { ...chosen, rows: [] }
      const batch = await openBatch(sessions, plan.root.live.table.namespace, recordsCommits)
      const pages = unlisted
        ? [pageOfUnlisted(sessions, this.#context, unlisted, batch.id)]
        : pagesOf(sessions, this.#context, members, batch.id, this.#lockFirst)
      hooks.copying?.()
      const kept = new Map<Page, Row[]>()
      const verifiers: Verify[] = []
      await inTarget(sessions, async () => {
        for (const page of pages) {
          const wanted = hooks.script !== undefined || hooks.wantsRows?.(page.table)
          const copier = this.#byValue ? undefined : undecodedCopier(sessions, page.table, hooks)
          const keep = wanted ? (rows: Row[]) => kept.set(page, rows) : undefined
          verifiers.push(await (copier ? copier(sessions, page) : copyValues(sessions, page, refuse, keep)))
        }
        checkRefusals()
        const parts = pages.map(({ table, spans }) => ({ mapping: table, spans }))
        if (!sessions.sharedTransaction) this.#lastAttempt.pending = await writeJournal(sessions, batch, 'move', parts)
      })
      // A range is verified as it is deleted.
      const range = unlisted && 'last' in unlisted ? unlisted : undefined
      if (!range) for (const verify of verifiers) await verify()
      checkRefusals()
      await this.#checkShapes(sessions, pages)
      await hooks.copied?.()

      if (range) await this.#deleteRange(sessions, pages[0] as Page, range)
      else if (this.#context.rehearses) await removeOnTrial(sessions, plan, pages, members, refuse)
      else await remove(sessions, plan, pages)
      checkRefusals()
      const rows = [...kept].map(([{ table }, own]) => ({ table, rows: own }))
      const moved = { ...chosen, rows, ...(hooks.script && { script: scriptOf(sessions, kept) }) }
      this.#lastAttempt.inDoubt = { outcome: moved, page: pages[0] as Page }
      return moved
    })
    if (this.#lastAttempt.pending) await closeJournal(sessions, this.#lastAttempt.pending.batch.id)
    return outcome
  }

  /** Where that fails, the next attempt is for the rows that were copied, whatever else lies in the range by then. */
  async #deleteRange(sessions: Sessions, page: Page, range: KeyRange): Promise<void> {
    try {
      await deleteIfCopied(sessions, page, range)
    } catch (error) {
      const keys = error instanceof ShortcutFailed ? await copiedKeys(sessions, page, range).catch(() => []) : []
      if (keys.length === range.count) this.#rows = keys.map((key) => ({ key, size: 0 }))
      throw error
    }
  }

  async #dryRun(sessions: Sessions): Promise<Outcome> {
    const { plan, hooks, taken } = this.#context
    const [refuse, checkRefusals] = this.#refusals()
    const chosen = await this.#chooseRows(sessions)
    const batch = await openBatch(sessions, plan.root.live.table.namespace, false)
    const kept = new Map<Page, Row[]>()
    for (const page of pagesOf(sessions, this.#context, chosen.members, batch.id, true)) {
      if (!hooks.script && sessions.source.dialect === sessions.target.dialect) continue
      const rows = storable(page, await readPage(sessions, page), refuse)
      if (hooks.script) kept.set(page, rows)
    }
    checkRefusals()
    if (plan.root.incoming.length > 0) for (const { table, key } of chosen.members) taken.add(memberId(table, key))
    return { ...chosen, rows: [], script: scriptOf(sessions, kept) }
  }

  /** The row locks hold off any ALTER now. One that came before them may have added a column that was not copied. */
  async #checkShapes({ source }: Sessions, pages: readonly Page[]): Promise<void> {
    for (const { described, label } of new Set(pages.map(({ table }) => table.link?.of ?? table))) {
      if ((await source.dialect.shape(source, described)) === described.shape) continue
      throw new TraitError(
        'ARCHIVE_SCHEMA_DRIFT',
        `${label} was altered during the run, which has stopped. Run it again.`,
      )
    }
  }
}
