import type { Prisma } from '@prisma/client/extension'
import type { RowOf } from '@prisma-traits/core'
import type { Drop } from './priorities.ts'
import type { Unknown } from './unknown.ts'

/** `Loaded` are the columns whose old values are known. */
export type Changes<Columns, Loaded = keyof Columns> = {
  [F in keyof Columns]?: { from: F extends Loaded ? Columns[F] : Columns[F] | Unknown; to: Columns[F] }
}

/** The client, or the `tx` of an interactive transaction. */
interface AnyClient {
  $withContext: unknown
}

/** The members that `track` adds to a row. None is enumerable. */
export interface Tracking<Columns, Loaded = keyof Columns, Saved = unknown> {
  /** The changes that `$save` would write. */
  readonly $changes: Changes<Columns, Loaded>
  /** The changes that the last `$save` wrote. */
  readonly $savedChanges: Changes<Columns, Loaded>
  /** The values that the last `$save` gave up for those of a higher priority. */
  readonly $dropped: readonly Drop[]
  /** The columns as they were last read or saved. */
  readonly $initial: { readonly [F in keyof Columns]: F extends Loaded ? Columns[F] : Columns[F] | Unknown }
  /** Whether the row has yet to be created. */
  readonly $isNew: boolean
  /** Whether any of these columns, or with none given the row, has something to save. */
  $isDirty(...fields: (keyof Columns)[]): boolean
  /** Whether the row is new, or has a change in a column that timestamps does not `ignore`. */
  $isSignificant(): boolean
  /** Assigns columns. */
  $change(values: Partial<Columns>): this
  /** Has `$save` write these columns, or all that the row has, even where they are unchanged. */
  $markDirty(...fields: (keyof Columns)[]): this
  /** Takes the present values of these columns, or of all, as the stored ones. */
  $markClean(...fields: (keyof Columns)[]): this
  /** Puts back the initial values of these columns, or of all. */
  $revert(...fields: (keyof Columns)[]): this
  /** Reads the row's columns again, and discards its changes. */
  $refresh(tx?: AnyClient): Prisma.PrismaPromise<this>
  /** Writes the changed columns, or creates a new row. */
  $save(tx?: AnyClient): Prisma.PrismaPromise<this & Saved>
}

/** A tracked row. `Row` is what was selected, where that is not all of `Columns`. */
export type Tracked<Columns, Row = Columns> = Row & Tracking<Columns, keyof Row>

export interface ChangeAndSaveResult {
  /** The rows that were changed. */
  readonly count: number
  /** The rows that matched, changed or not. */
  readonly matched: number
}

/** Only the keys are compared, since a result extension may have changed a column's type. */
type SomeColumns<T> = { readonly [F in keyof RowOf<T>]?: unknown }

export interface DirtyMethods {
  /** Tracks a row that `$save` will create. */
  track<T>(
    this: T,
    values: Partial<RowOf<T>>,
    options: { readonly isNew: true },
  ): Partial<RowOf<T>> & Tracking<RowOf<T>, never, RowOf<T>>
  /** Tracks rows that `$save` will create. */
  track<T>(
    this: T,
    values: readonly Partial<RowOf<T>>[],
    options: { readonly isNew: true },
  ): (Partial<RowOf<T>> & Tracking<RowOf<T>, never, RowOf<T>>)[]
  /** Copies of the rows that know their own changes. */
  track<T, Row extends SomeColumns<T>>(this: T, rows: readonly Row[]): Tracked<RowOf<T>, Row>[]
  /** A copy of the row that knows its own changes. Null stays null. */
  track<T, Row extends SomeColumns<T> | null>(this: T, row: Row): Row extends null ? null : Tracked<RowOf<T>, Row>
  /** Like `updateMany`, but writes to each row only the columns that differ, and skips rows where none does. */
  changeAndSave<T, A>(
    this: T,
    args: Prisma.Exact<A, Omit<Prisma.Args<T, 'updateMany'>, 'limit'>>,
  ): Prisma.PrismaPromise<ChangeAndSaveResult>
}
