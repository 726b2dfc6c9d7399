/**
 * A URL in one of Prisma's forms, or a connection or pool of mysql2, pg or @libsql/client. What the archiver did not
 * open, it does not close.
 */
export type Database = string | object

/** A moment, or a span before now such as `30d`, `6 months` or `P30D`. */
export type Age = string | Date

/** Conditions by column, in the shape of a Prisma filter: `{ tenant_id: 7, title: { contains: 'x' } }`. */
export type Filter = Readonly<Record<string, unknown>>

export interface TableOptions {
  /** The column that marks a row as deleted, or `false` where none does, whatever the columns are called. */
  readonly column?: string | false | undefined
  /** A flag beside that date, or a date beside that flag, which also marks a row. Without `column`, a usual name is found. */
  readonly companion?: string | false | undefined
  /** What a live row holds in the marker. The default is the column's own default. */
  readonly liveValue?: Date | string | number | boolean | null | undefined
  /** The date that gives a row its age, where the marker is a flag. The default is `updatedAt` or `updated_at`. */
  readonly ageColumn?: string | undefined
  readonly archiveTable?: string | undefined
}

export interface ArchiverOptions {
  readonly source: Database | undefined
  /** The default is the source. */
  readonly target?: Database | undefined
  /** The text of a Prisma schema, for its relations and markers. */
  readonly schema?: string | undefined
  /** By the table's name. */
  readonly tables?: Readonly<Record<string, TableOptions>> | undefined
  /** False sends rows through this process even where the server could copy them itself. */
  readonly serverSide?: boolean | undefined
}

export interface Selection {
  /** `posts`, `billing.posts`, or with a Prisma schema a model's name. */
  readonly table: string
  /** A filter, or SQL whose `?` or `$1` stand for `params`. */
  readonly where?: Filter | string | undefined
  readonly params?: readonly unknown[] | undefined
  /** The most rows of `table` itself. */
  readonly limit?: number | undefined
}

export interface RunOptions {
  /** Rows of `table` in one transaction. The default is 1,000, and for a move as many more as take a moment. */
  readonly chunkSize?: number | undefined
  /** Counts what would be done, and writes nothing. */
  readonly dryRun?: boolean | undefined
  /** No chunk starts after this many milliseconds, or this span. */
  readonly timeBudget?: number | string | undefined
  /** The wait between chunks, in milliseconds or as a span. */
  readonly pause?: number | string | undefined
  /** Asked before each chunk, and again every 250 ms while it says yes. */
  readonly shouldPause?: (() => boolean | PromiseLike<boolean>) | undefined
  readonly onProgress?: ((progress: Progress) => unknown) | undefined
  /** Ends the run after the current chunk. The call then resolves, with `stopped: 'signal'`. */
  readonly signal?: AbortSignal | undefined
  /** Further tries of a chunk after a deadlock or a dropped connection. The default is 8. */
  readonly retries?: number | undefined
}

/** What becomes of the rows that refer to a moving row: they lose their link to it, go with it, or hold it back. */
export type RelationRule = 'unlink' | 'follow' | 'hold'

interface MarkerOptions extends Pick<TableOptions, 'liveValue' | 'ageColumn'> {
  /** The column that marks a row as deleted. */
  readonly column?: string | undefined
  /** Selects rows by their age in this column alone, deleted or not. It needs `olderThan`. */
  readonly by?: string | undefined
}

export interface MoveOptions extends Selection, RunOptions, MarkerOptions {
  /** Clears each `SET NULL` key that refers to a moving row, and has a restore put it back. */
  readonly unlink?: boolean | undefined
  /** By the foreign key's name: `tasks.user_id`, or with a Prisma schema `Task.user`. */
  readonly relations?: Readonly<Record<string, RelationRule>> | undefined
  /** Moves rows that triggers would not let back as they were. */
  readonly acceptTriggers?: boolean | undefined
  /** The default is every deleted row. */
  readonly olderThan?: Age | undefined
  /** Roughly the most row data held at once for a chunk. The default is 4 MiB. */
  readonly chunkBytes?: number | undefined
  /** Chunks under way at once. The default is 2, or 1 with SQLite, a single connection or any kind of pause. */
  readonly concurrency?: number | undefined
}

export interface RestoreOptions extends Selection, RunOptions {
  readonly where: Filter | string
  /** Lets a row come back with the values that triggers give it. */
  readonly acceptTriggers?: boolean | undefined
}

export interface PurgeOptions extends Selection, RunOptions {
  readonly olderThan: Age
  /** The date that gives a row its age. The default is the time it was archived. */
  readonly column?: string | undefined
}

export interface FindOptions extends Selection {
  readonly orderBy?: Readonly<Record<string, 'asc' | 'desc'>> | undefined
  readonly offset?: number | undefined
}

export type SkipReason = 'needed' | 'unfit' | 'locked' | 'too-large' | 'conflict' | 'missing-parent'

export interface Skipped {
  readonly table: string
  readonly key: Readonly<Record<string, unknown>>
  readonly reason: SkipReason
  readonly message: string
}

/** Something that keeps rows from moving, as a dry run finds it. */
export interface Blocker {
  /** The table of the rows that are in the way. */
  readonly table: string
  readonly rows: number
  /** The foreign key through which they hold their parents back. */
  readonly relation?: string
  /** The rule for that key in `relations` that would let the parents go. */
  readonly rule?: RelationRule
  /** What is in the way, and the way out. */
  readonly message: string
}

export interface Progress {
  /** Rows of the named table that are done. */
  readonly count: number
  /** Rows that matched when the run began. */
  readonly total: number
  readonly byTable: Readonly<Record<string, number>>
  readonly skippedCount: number
}

export interface RunResult extends Omit<Progress, 'total'> {
  /** The first 1,000 of `skippedCount`. */
  readonly skipped: readonly Skipped[]
  /** In a dry run of a move: all that keeps rows from moving, also what only shows once the rest is cleared. */
  readonly blockers?: readonly Blocker[]
  /** By the foreign key's name: the links that were cut, put back or purged. Missing where there were none. */
  readonly links?: Readonly<Record<string, number>>
  /** The moment that `olderThan` stood for. */
  readonly cutoff?: Date
  /** Why the run ended before it had seen every row. */
  readonly stopped: 'limit' | 'time' | 'signal' | undefined
  readonly warnings: readonly string[]
  readonly dryRun: boolean
  /** Whether the rows stayed on the server. */
  readonly serverSide: boolean
  readonly durationMs: number
}

export interface TableStatus {
  readonly table: string
  readonly archiveTable: string
  readonly live: number
  readonly deleted: number
  /** The deleted rows that `olderThan` and `where` select. */
  readonly due: number
  readonly archived: number
}

export interface StatusOptions extends Partial<Omit<Selection, 'limit'>>, MarkerOptions {
  readonly olderThan?: Age | undefined
}

export interface Status {
  readonly tables: readonly TableStatus[]
  /** Chunks that are under way, or that a stopped run left for the next one to settle. */
  readonly pendingChunks: number
}

export interface Archiver {
  move(options: MoveOptions): Promise<RunResult>
  find(options: FindOptions): Promise<Record<string, unknown>[]>
  restore(options: RestoreOptions): Promise<RunResult>
  purge(options: PurgeOptions): Promise<RunResult>
  status(options?: StatusOptions): Promise<Status>
  close(): Promise<void>
}
