import { TraitError } from '../base/errors.ts'
import type { Row } from '../base/records.ts'
import type { LockOptions } from '../contract/call.ts'
import type { Capabilities } from '../contract/capabilities.ts'
import { driverFailure } from '../prisma/errors.ts'
import type { Field, Model } from '../schema/types.ts'

export type LockMode = NonNullable<LockOptions['mode']>

/** Sends SQL in a transaction. */
export type RunSql = (text: string) => Promise<Row[]>

/** All that core knows of one database. Other code asks this what the database can do, and never which one it is. */
export interface Dialect extends Capabilities {
  readonly name: string
  /** Set where core can run nothing but single Prisma calls. */
  readonly isUnsupported?: boolean

  /** Whether a write returns its rows. Prisma then also sends an `update` or a plain `upsert` as one statement. */
  readonly returnsRows: boolean
  /** Whether a write's filter can read the table that it writes. */
  readonly canReadWrittenTable: boolean
  /** Whether the quotient of two integers is rounded as it is stored, and not cut off. */
  readonly roundsQuotients: boolean
  /** Whether Prisma inserts many-to-many links in a way that swallows a missing row. */
  readonly ignoresMissingLinks: boolean
  readonly maxBoundValues: number
  /** Reads, and with `forget` clears, the first key that the last insert generated and the step to the next. */
  readonly generatedKeys?: { readonly forget: string; readonly read: string }
  /** Whether an upsert failed because its key has no index that the database can settle the conflict on. */
  isUnfitForUpsert(error: unknown): boolean

  /** The clause that takes each lock. A mode with none is served by Prisma's own read. */
  readonly locks: Readonly<Partial<Record<LockMode, string>>>
  /** A lock that may give a row as it was before the wait for it, so that another statement has to read the row. */
  readonly staleLock?: LockMode
  /** Whether, at the default isolation level, only a locking read gives a row as it is now. */
  readonly readsFromSnapshot: boolean
  /** Set where a transaction's snapshot can hold for locking reads too. An expression for whether this one's does. */
  readonly locksSeeSnapshot?: string
  /** Whether rows that hold Json can be sorted. MySQL 8 runs out of sort memory on large ones. */
  readonly sortsRowsWithJson: boolean
  /** Set where locks need the right to update. Selects `lockable`, and `policed` where policies may hold rows back. */
  readonly lockRights?: (sql: SqlText) => string
  /** Set where a foreign key's own lock is all that a parent needs. An expression for whether the key really is there. */
  readonly hasForeignKey?: (child: SqlText, columns: readonly string[]) => string

  /**
   * Selects the `name`, `type`, `is_nullable`, `is_generated`, `fallback`, `cascades` and `has_trigger` of each column of a table; and where
   * they matter, `is_collated` and the session's `utc_offset` in seconds.
   */
  columnsSql(sql: SqlText, model: Model): string
  /** Set where a column's type, as `columnsSql` gives it, says how it holds a time. */
  readonly zonedTimes?: RegExp

  readonly quoteMark: string
  /** Whether a table's name needs the adapter's schema before it. */
  readonly qualifiesTables: boolean
  placeholder(position: number, field?: Field): string
  /** How a locking read selects a column, or nothing where raw SQL would not give the value that Prisma does. */
  rawColumn(field: Field, column: string): string | undefined
  /** Set where we know the SQL of Prisma's text filters. `parts` are joined into the pattern. */
  readonly like?: (column: string, parts: readonly string[]) => string

  /** The level at which steps run in a transaction of our own, and how to learn that the server cannot write at it. */
  readonly ownIsolation?: {
    readonly level: string
    isRefusal(error: unknown): boolean
    wouldRefuse(run: RunSql): Promise<boolean>
  }
  /** Set where a setting can last for a transaction. `read` selects its `value` by name, and `write` takes both. */
  readonly localSettings?: {
    readonly read: string
    readonly write: string
    namesIn(sql: string, values: readonly unknown[]): string[]
  }
  /** Whether savepoints can be sent as raw SQL, and so do not depend on the driver adapter. */
  readonly hasRawSavepoints: boolean
  /** Whether the database gave up on a transaction that may well succeed when run again. */
  isConflict(error: unknown): boolean
  /** Whether a failed statement spoils the transaction until a savepoint is rolled back. */
  readonly failureAborts: boolean
  /** Whether the transaction could still commit all that it wrote before `error`. */
  survives(error: unknown, run: RunSql): Promise<boolean>
}

/** What a dialect's own SQL needs of the statement that it is part of. */
export interface SqlText {
  readonly table: string
  /** Binds a text, and gives its placeholder. */
  text(value: string): string
}

/** Whether the database's own code for an error is one of `codes`. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(String(driverFailure(error)?.originalCode))
}

export function unsupportedDatabase(what: string, { name }: Dialect): TraitError {
  return new TraitError(
    'UNSUPPORTED_DATABASE',
    `${what} needs row locks and savepoints, which traits do not have for ${name}.`,
  )
}
