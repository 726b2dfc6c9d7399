import type { Prisma } from '@prisma/client/extension'
import type { CascadeResult } from './tally.ts'

type OneRow<T> = Prisma.Args<T, 'findUniqueOrThrow'>
type Selected<T, A> = Prisma.Result<T, A, 'findUniqueOrThrow'>
type Filter<T> = { where?: Prisma.Args<T, 'findMany'>['where'] }

export type Lookup<Row> = { state: 'live' | 'deleted' | 'archived'; row: Row } | { state: 'missing'; row: null }

export interface SoftDeleteMethods {
  /** This model with its deleted rows. A deleted row shows its deleted children; a live one does not. */
  withDeleted<T>(this: T): T
  /** This model with nothing but its deleted rows. */
  onlyDeleted<T>(this: T): T
  /** Brings back a deleted row, with what its delete took. */
  restore<T, A>(this: T, args: Prisma.Exact<A, OneRow<T>>): Prisma.PrismaPromise<Selected<T, A>>
  restoreMany<T>(this: T, args?: Filter<T>): Prisma.PrismaPromise<CascadeResult>
  /** Deletes a live or deleted row for good. */
  hardDelete<T, A>(this: T, args: Prisma.Exact<A, OneRow<T>>): Prisma.PrismaPromise<Selected<T, A>>
  hardDeleteMany<T>(this: T, args?: Filter<T> & { limit?: number }): Prisma.PrismaPromise<{ count: number }>
  /** `deleteMany`, with a reason and a count of all that it takes. A dry run only counts. */
  trash<T>(this: T, args?: Filter<T> & { reason?: string; dryRun?: boolean }): Prisma.PrismaPromise<CascadeResult>
  /** The live row, or else the deleted one, restored; or else a new one made from `create`, or null without it. */
  findOrRestore<T, A>(
    this: T,
    args: Prisma.Exact<A, OneRow<T> & { create?: Prisma.Args<T, 'create'>['data'] }>,
  ): Prisma.PrismaPromise<Selected<T, A> | (A extends { create: object } ? never : null)>
  /** Says whether a row is live, deleted, archived or missing. */
  lookup<T, A>(this: T, args: Prisma.Exact<A, OneRow<T>>): Prisma.PrismaPromise<Lookup<Selected<T, A>>>
}

export interface SoftDeleteClientMethods {
  /** This client with deleted rows in view, at every depth. Deletes stay soft. */
  $withDeleted<T>(this: T): T
}
