import type { Prisma } from '@prisma/client/extension'
import type { FieldOf, ModelKey, RowOf, TraitOptions } from '@prisma-traits/core'
import type {
  Age,
  ArchiverOptions,
  MoveOptions,
  RestoreOptions,
  RunOptions,
  RunResult,
  TableOptions,
} from '../types.ts'

export interface ArchiveModelOptions<Row> {
  /** The marker, where soft delete is not in the chain and the name is not a usual one, or `false` for none. */
  readonly field?: FieldOf<Row, Date | boolean | number | bigint> | false
  /** What a live row holds in the marker, where its default does not say. */
  readonly liveValue?: TableOptions['liveValue']
  /** The date that gives a row its age, where the marker is a Boolean. The default is the `@updatedAt` field. */
  readonly ageField?: FieldOf<Row, Date>
  readonly archiveTable?: string
}

type Models<Names extends keyof Client, Client> = { readonly [M in Names]?: ArchiveModelOptions<RowOf<Client[M]>> }

export interface ArchiveOptions<Client>
  extends TraitOptions,
    Pick<ArchiverOptions, 'source' | 'target' | 'serverSide'> {
  readonly models?: Models<ModelKey<Client>, Client>
}

export interface ArchiveResult extends RunResult {
  /** By the client's keys. `byTable` has implicit many-to-many links too. */
  readonly byModel: Readonly<Record<string, number>>
}

type ManyArgs<T> = Prisma.Args<T, 'findMany'>
type Columns<T> = keyof RowOf<T>

interface FindArgs<T> {
  where?: ManyArgs<T>['where']
  orderBy?: { [F in Columns<T>]?: 'asc' | 'desc' } | { [F in Columns<T>]?: 'asc' | 'desc' }[]
  take?: number
  skip?: number
  select?: { [F in Columns<T>]?: boolean }
  omit?: { [F in Columns<T>]?: boolean }
}

/** Without the fields that other extensions compute. */
type Stored<T, Rows> = Rows extends (infer Row)[] ? { [F in keyof Row as F & Columns<T>]: Row[F] }[] : never

interface MoveArgs<T> extends RunOptions, Pick<MoveOptions, 'unlink' | 'relations' | 'acceptTriggers'> {
  /** Selects rows by their age in this field alone, deleted or not. It needs `olderThan`. */
  by?: FieldOf<RowOf<T>, Date | number | bigint>
  olderThan?: Age
  where?: ManyArgs<T>['where']
  limit?: number
}

interface RestoreArgs<T> extends RunOptions, Pick<RestoreOptions, 'acceptTriggers'> {
  where: NonNullable<ManyArgs<T>['where']> | Prisma.Args<T, 'findUnique'>['where']
  limit?: number
}

export interface ArchiveMethods {
  /** Moves soft-deleted rows to the archive, with the rows that depend on them. */
  archive<T>(this: T, args?: MoveArgs<T>): Prisma.PrismaPromise<ArchiveResult>
  findArchived<T, A = object>(
    this: T,
    args?: Prisma.Exact<A, FindArgs<T>>,
  ): Prisma.PrismaPromise<Stored<T, Prisma.Result<T, A, 'findMany'>>>
  /** Brings archived rows back as they were, so still soft-deleted. */
  unarchive<T>(this: T, args: RestoreArgs<T>): Prisma.PrismaPromise<ArchiveResult>
}
