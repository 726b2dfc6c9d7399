import type { Prisma } from '@prisma/client/extension'
import type { ModelKey } from '@prisma-traits/core'
import type { RelationName } from './options.ts'
import type { CascadeResult } from './tally.ts'

type OneRow<T> = Prisma.Args<T, 'findUniqueOrThrow'>
type Selected<T, A> = Prisma.Result<T, A, 'findUniqueOrThrow'>
type Filter<T> = { where?: Prisma.Args<T, 'findMany'>['where'] }

export type Lookup<Row> = { state: 'live' | 'deleted' | 'archived'; row: Row } | { state: 'missing'; row: null }

type IncludePath<T> =
  RelationName<T> extends infer Name extends string ? Name | `${Name}.${string}` | `_count.${Name}` : never

export interface PurgeProgress extends CascadeResult {
  /** The rows of the called model that stay, since a live or newer row depends on them. */
  skipped: number
  /** The rows of the called model that were old enough when the run began. */
  total: number
}

export interface PurgeResult extends Omit<PurgeProgress, 'total'> {
  /** Only rows that were deleted before this were taken. */
  cutoff: Date
  /** Set where the time budget ended the run before it had seen every row. */
  stopped: 'time' | undefined
}

interface PurgeOptions {
  /** A span before now such as `30d`, with `s`, `m` for minutes, `h`, `d`, `w` or `y`; or a moment. */
  olderThan: string | Date
  /** Counts what would go, and deletes nothing. */
  dryRun?: boolean
  /** Roughly the rows in one transaction. A row with a larger cascade gets one of its own. Default: 1,000. */
  chunkSize?: number
  /** No further transaction starts after this many milliseconds, or this span. */
  timeBudget?: number | string
  /** Is awaited after each transaction. */
  onProgress?: (progress: PurgeProgress) => unknown
}

export interface SoftDeleteMethods {
  /** This model, with the deleted rows of the named includes and of no others: `includeDeleted('posts')`. */
  includeDeleted<T>(this: T, ...paths: IncludePath<T>[]): T
  /** This model with its deleted rows. A deleted row shows its deleted children; a live one does not. */
  withDeleted<T>(this: T): T
  /** This model with nothing but its deleted rows. */
  onlyDeleted<T>(this: T): T
  /** Brings back a deleted row, with what its delete took. `skipBlocked` leaves the rows that cannot come. */
  restore<T, A>(
    this: T,
    args: Prisma.Exact<A, OneRow<T> & { skipBlocked?: boolean }>,
  ): Prisma.PrismaPromise<Selected<T, A>>
  restoreMany<T>(
    this: T,
    args: Filter<T> & { skipBlocked: true },
  ): Prisma.PrismaPromise<CascadeResult & { skipped: number }>
  restoreMany<T>(this: T, args?: Filter<T> & { skipBlocked?: boolean }): Prisma.PrismaPromise<CascadeResult>
  /** Really deletes the rows that were deleted long enough ago, with their cascades, and never a live row. */
  purge<T>(this: T, args: Filter<T> & PurgeOptions): Prisma.PrismaPromise<PurgeResult>
  /** Deletes a live or deleted row for good. */
  hardDelete<T, A>(this: T, args: Prisma.Exact<A, OneRow<T>>): Prisma.PrismaPromise<Selected<T, A>>
  hardDeleteMany<T>(this: T, args?: Filter<T> & { limit?: number }): Prisma.PrismaPromise<{ count: number }>
  /** `deleteMany`, with a reason and a count of all that it takes. A dry run only counts. */
  trash<T>(this: T, args?: Filter<T> & { reason?: string; dryRun?: boolean }): Prisma.PrismaPromise<CascadeResult>
  /** A live row that matches, or else the last deleted one, restored; or else a new one made from `create`, or null without it. */
  findOrRestore<T, A>(
    this: T,
    args: Prisma.Exact<
      A,
      Omit<OneRow<T>, 'where'> & {
        where: OneRow<T>['where'] | NonNullable<Filter<T>['where']>
        create?: Prisma.Args<T, 'create'>['data']
      }
    >,
  ): Prisma.PrismaPromise<Selected<T, A> | (A extends { create: object } ? never : null)>
  /** Says whether a row is live, deleted, archived or missing. */
  lookup<T, A>(this: T, args: Prisma.Exact<A, OneRow<T>>): Prisma.PrismaPromise<Lookup<Selected<T, A>>>
}

export interface CheckDeletedOptions<Key = string> {
  /** The models whose rows to look at. Default: all. */
  only?: readonly Key[]
  /** Marks the live rows that cascade from deleted ones, and has flags and times agree. */
  repair?: boolean
  /** With `repair`, counts what it would write, and writes nothing. */
  dryRun?: boolean
  /** The most rows in one transaction. Default: 1,000. */
  chunkSize?: number
  /** Is awaited after each transaction. */
  onProgress?: (repaired: CascadeResult) => unknown
}

/** What is wrong, after any repair. Models go by their names in the schema. */
export interface DeletedCheck {
  /** Live rows under deleted parents. Where the relation does not cascade, only you can say what should become of them. */
  orphans: { model: string; relation: string; count: number; canRepair: boolean }[]
  /** Rows that only one of a flag and a time marks as deleted. */
  disagreements: { model: string; fields: string[]; count: number }[]
  /** Markers and foreign keys that are not what the schema says. */
  columns: { model: string; field: string; problem: string }[]
  repaired: CascadeResult
}

export interface SoftDeleteClientMethods {
  /** Finds what is wrong with the deleted rows that the database holds already, and on request repairs it. */
  $checkDeleted<T>(this: T, options?: CheckDeletedOptions<ModelKey<T>>): Prisma.PrismaPromise<DeletedCheck>
  /** This client with deleted rows in view, at every depth. Deletes stay soft. */
  $withDeleted<T>(this: T): T
}
