import type { Prisma } from '@prisma/client/extension'
import type { ModelKey, RowOf, TraitOptions } from '@prisma-traits/core'
import type { AnyRow, WriteAction } from '../events.ts'

export interface HistoryOptions<Client> extends TraitOptions {
  /** The model that `auditTrail()` writes into. */
  readonly from: ModelKey<Client>
  /** Its column for the time of an entry. Default: `createdAt`. */
  readonly time?: string
}

type EntryId = number | bigint | string

/** One write of a row. */
export interface HistoryEntry<Row = AnyRow> {
  /** The entry's own key in the trail. */
  readonly id: EntryId
  readonly at: Date
  readonly action: WriteAction
  readonly actor: string | number | bigint | null
  readonly reason: string | null
  /** `from` is null on create, and `to` on a delete for good. */
  readonly changes: { readonly [F in keyof Row]?: { readonly from: Row[F] | null; readonly to: Row[F] | null } }
  /** The fields that changed too, and whose values the trail does not hold or their columns no longer take. */
  readonly redacted: readonly string[]
}

/** A time, or the moment just after an entry, given as that entry or as its id. */
export type Moment = Date | EntryId | { readonly id: EntryId }

/** What `erase` took. Models go by their keys on the client. */
export interface EraseResult {
  readonly rows: Readonly<Record<string, number>>
  readonly archivedRows: Readonly<Record<string, number>>
  readonly auditEntries: number
  readonly deletionLogEntries: number
  readonly outboxEvents: number
  /** Further models that an `auditTrail()` notes these rows in, and which were not searched. */
  readonly otherTrails: readonly string[]
}

type Named<T> = { where: Prisma.Args<T, 'findUnique'>['where'] }
type Columns<T> = { [F in keyof RowOf<T>]?: boolean }

/** Without the fields that other extensions compute. */
type Stored<T, Row> = { [F in keyof Row as F & keyof RowOf<T>]: Row[F] }

export interface HistoryMethods {
  /** A row's entries, newest first. For the next page, give the last one as `before`. */
  history<T>(
    this: T,
    args: Named<T> & { take?: number; before?: Exclude<Moment, Date> | undefined },
  ): Prisma.PrismaPromise<HistoryEntry<RowOf<T>>[]>
  /** The row as it was, or null. It throws where the trail cannot tell. */
  asOf<T, A>(
    this: T,
    args: Prisma.Exact<A, Named<T> & { at: Moment; select?: Columns<T>; omit?: Columns<T> }>,
  ): Prisma.PrismaPromise<Stored<T, Prisma.Result<T, A, 'findUniqueOrThrow'>> | null>
  /** Gives a row the values that it had, by an ordinary write. */
  revert<T, A>(
    this: T,
    args: Prisma.Exact<A, Prisma.Args<T, 'findUniqueOrThrow'> & { to: Moment; fields?: readonly (keyof RowOf<T>)[] }>,
  ): Prisma.PrismaPromise<Prisma.Result<T, A, 'findUniqueOrThrow'>>
  /** Deletes a row and its cascade for good, with what the archive, the trail, the deletion log and the outbox hold of them. */
  erase<T>(this: T, args: Named<T>): Prisma.PrismaPromise<EraseResult>
}
