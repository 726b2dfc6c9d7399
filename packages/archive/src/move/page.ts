// A page is the part of a chunk that is copied in one piece: rows of one table, up to a size in bytes.
import type { Sessions } from '../databases.ts'
import { DEPENDENT, ownColumns, ownValues } from '../plan/format.ts'
import type { PlanTable } from '../plan/plan.ts'
import { type KeySpan, spanConditions } from '../recovery/journal.ts'
import { refsOf } from '../row-sql.ts'

/** Rows of one table that are copied in one piece. Pages of a table follow each other in the order of their keys. */
export interface Page {
  readonly table: PlanTable
  readonly count: number
  /** Where their copies lie in the archive table. */
  readonly spans: readonly KeySpan[]
  readonly dependent: boolean
  readonly batch: string
  /** SQL that names exactly these rows in the live table. */
  readonly named: string
  /** The same, and where the rows are not locked yet the test that they still match. */
  readonly condition: string
  /** The clause that locks the rows, where they are not locked yet. */
  readonly lock: string
  /** Whether the page's data may stay in memory until it is verified. If not, the locked source is read again. */
  readonly keep: boolean
}

/** Reads the copy back, and throws if it differs. */
export type Verify = () => Promise<void>

/** A shortcut does not hold for this chunk. Nothing has been committed, and a more careful way will be tried. */
export class ShortcutFailed extends Error {
  readonly failed: 'lock' | 'copy'

  constructor(failed: 'lock' | 'copy') {
    super(`The ${failed} needs more care.`)
    this.failed = failed
  }
}

export function checkRowsRead(page: Page, rows: number): void {
  if (rows !== page.count) throw new ShortcutFailed(page.condition === page.named ? 'copy' : 'lock')
}

/** SQL that names the page's copies in the archive table. */
export function copyConditions(sessions: Sessions, { table, spans, batch, dependent }: Page): string[] {
  const { dialect } = sessions.target
  const kind = `${dialect.quote(DEPENDENT)} = ${ownValues(dialect, batch, dependent)[2]}`
  return spans.flatMap((span) => spanConditions(sessions, table, span, batch)).map((sql) => `${sql} AND ${kind}`)
}

export function copiesSql(sessions: Sessions, page: Page): string {
  return `(${copyConditions(sessions, page).join(') OR (')})`
}

export function archiveColumns({ target: { dialect } }: Sessions, { table: { archive } }: Page): string {
  return `${dialect.table(archive.table)} (${refsOf(dialect, [...archive.columns, ...ownColumns(dialect)])})`
}
