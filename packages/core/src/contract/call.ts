// What core gives a trait to work with.

import type { Args, Data, DecimalClass, Row, Where } from '../base/records.ts'
import type { Marker } from '../schema/marker.ts'
import type { Field, Model, Relation, Schema } from '../schema/types.ts'
import type { Context } from './context.ts'
import type { DeletionRules, ParentRule, StatusRule } from './rules.ts'

/** How traits that never import each other work together. */
export interface Services {
  /** Finds an archived row by a unique `where`, in the shape that `args` selects. */
  findArchived(call: Call, model: Model, args: Args): Promise<Row | null>
  /**
   * These columns of all archived rows that match. No other extension narrows `where`. `unsettled` adds the copies of live
   * rows that a crashed move has left.
   */
  listArchived(call: Call, model: Model, where: Where, select: readonly string[], unsettled?: boolean): Promise<Row[]>
  /** Deletes archived rows for good, with their links and no row of another model, and counts them. It commits by itself. */
  eraseArchived(call: Call, model: Model, where: Where): Promise<number>
  /** Tells of rows that have left or re-entered the live database, once that is committed. */
  announce(call: Call, model: Model, action: 'archived' | 'unarchived', rows: () => Promise<Row[]>): Promise<void>
  /** The columns that say when, by whom and why a row was deleted. */
  deletionColumns(model: Model): Readonly<Record<'stamp' | 'flag' | 'actor' | 'reason', Field | undefined>> | undefined
  /** Whether a soft delete takes along the rows that hold this foreign key, whatever the key itself does. */
  takesAlong(relation: Relation): boolean
  /** Restores the deleted row that matches, with its cascade. */
  restoreRow(store: Store, model: Model, where: Where): Promise<unknown>
  /** Removes the deletion log's entries for these keys, and counts them. */
  eraseLogged(store: Store, model: Model, keys: readonly Row[]): Promise<number>
  /** The stored value of a state, where the column is a status and has a state of that name. */
  stateNamed(model: Model, field: string, name: unknown): unknown
  /** The columns whose changes move no stamp. */
  ignoredFields(model: Model): ReadonlySet<string>
  /** The columns that timestamps keeps in this call, the version among them. */
  stampedFields(call: Call, model: Model): ReadonlySet<string>
  /** The column that timestamps counts a row's changes in. */
  versionField(model: Model): Field | undefined
  /** Columns that only record other writes, so that a change to them alone is not significant. */
  bookkeepingFields(model: Model): ReadonlySet<string>
  /** Is the same object for chains with the same options. */
  deletionRules(): DeletionRules
  statusRules(): readonly StatusRule[]
  /** Whether the database itself refuses this call's keys to deleted rows, so that nobody need check them. */
  keepsParents(call: Call, model: Model): boolean
  /** Whether a statement that the traits allow could be refused by the database's own rules, and has to be let past them. */
  needsPass(call: Call, model: Model, operation: string, data: unknown): boolean
  /** The client's own refusal, for an error by which the database has kept a rule in its place. */
  refusalFor(call: Call, error: unknown): ParentRule['refusal'] | undefined
}

export interface WriteOptions {
  readonly action?: 'update' | 'softDelete' | 'restore'
  readonly limit?: number | undefined
  readonly isRoot?: boolean
  /** Set where the rows are written only because a row that they point at was deleted or restored. */
  readonly isCascade?: boolean | undefined
  /** Set where the data is that of a create, which `before` and `prepare` have seen as such. */
  readonly isRevival?: boolean
  /** For a delete: what a row must still match once `before` hooks have run. */
  readonly still?: Where | undefined
  /** Hears of these columns of the updated rows, as they were stored, where that costs no further statement. */
  readonly returning?: { readonly select: readonly string[]; hear(rows: readonly Row[]): void } | undefined
}

/** Runs one piece of user code after a commit. If that uses the ended `tx`, it gets a transaction of its own in its place. */
export type RunApart = (work: () => Promise<void>) => Promise<void>

/** One call of a Prisma operation or of a trait's method. */
export interface Call {
  readonly schema: Schema
  readonly provider: string
  /** Missing for a method of the client. */
  readonly model: Model | undefined
  readonly operation: string
  /** The arguments as other extensions have left them. */
  readonly args: Args
  readonly scope: Scope
  readonly intent: Intent | undefined
  readonly context: Context
  /** Whether the caller has put the call in a transaction. */
  readonly inTransaction: boolean
  /** Whether that is the transaction of a client without traits, where it can send one statement and no more. */
  readonly isInForeignTransaction: boolean
  /** Whether the adapter runs every query on one connection, as better-sqlite3 does. */
  readonly sharesConnection: boolean
  /** Is the same object for all clients that share a pool. */
  readonly databaseKey: object
  /** The client's own class. */
  readonly Decimal: DecimalClass
  /** A row or its data, with the fields that an extension encrypts in plain text. Hooks get theirs so already. */
  decrypt<T extends Data>(model: Model, values: T): Promise<T>
  /** The client's global `omit` for a model. */
  omitted(model: Model): Args
  /** One instant for the whole call. */
  now(clock?: Clock): Date
  /** Keeps a value for as long as the call lasts. */
  memo<T>(key: object | string, make: () => T): T
  service<K extends keyof Services>(name: K): Services[K] | undefined
  /** The model's table, quoted and qualified for raw SQL. */
  tableOf(model: Model): string
  markerOf(model: Model): Marker | undefined
  /** What `store.learnColumns` last found for this model in this database, by the fields' names. */
  columnFacts(model: Model): ReadonlyMap<string, ColumnFacts> | undefined
  /** The call's own `where`, narrowed by every trait's filter and fit for `findMany`. */
  where(): Where
  /** Like `where()`, after refusing, as Prisma would, a `where` that names no unique key. */
  uniqueWhere(): Promise<Where>
  /** Sends one Prisma operation past every extension, in the call's transaction if it has one. */
  query<T = unknown>(model: Model, operation: string, args: Args): Promise<T>
  /** Runs `work` atomically: in a savepoint of the caller's transaction, or else in a new transaction. */
  transaction<T>(work: (store: Store) => Promise<T>): Promise<T>
  /** Runs after the outermost commit, or with no transaction when the call has succeeded. */
  onCommit(callback: (apart: RunApart) => unknown): void
  /** Runs when the transaction or savepoint that the call is in has been rolled back. */
  onRollback(callback: () => unknown): void
  /** For tests: runs the callbacks that wait for the commit of the caller's transaction now, in place of then. */
  anticipateCommit(): Promise<void>
  /** Throws Prisma's own `PrismaClientKnownRequestError`. */
  fail(code: string, message: string, meta?: Row): never
}

/** The database inside a transaction. Writes pass every trait's hooks; no `where` is narrowed by their filters. */
export interface Store {
  readonly call: Call
  /** Is the same object for everything in one outermost transaction. */
  readonly transactionKey: object
  /** Locks the rows that match and yields their current values, in bounded batches. */
  lock(model: Model, where: Where, options?: LockOptions): AsyncIterable<Row[]>
  /** Locks the one row that a unique filter matches. */
  lockOne(model: Model, where: Where, options?: LockOptions): Promise<Row | undefined>
  /**
   * Whether to create a row without first trying to lock it. On MySQL at REPEATABLE READ, a lock that finds no row keeps
   * others from inserting near it. So this is true only there, and only if the transaction's snapshot has no match.
   */
  seesNone(model: Model, where: Where): Promise<boolean>
  /** How many rows match for each set of values in `by`. They are counted as they are now, as by `lock`. */
  groups(model: Model, where: Where, by: readonly string[]): Promise<{ values: Row; count: number }[]>
  /**
   * Gives rows the lock of a delete, which waits for those who point at them, and counts them. Where an update takes
   * that lock by itself, this does nothing and gives no count.
   */
  fence(model: Model, target: Where | readonly Row[]): Promise<number | undefined>
  /** Whether even `lock` misses rows that were committed after the transaction began, as on PostgreSQL at REPEATABLE READ. */
  missesNewRows(): Promise<boolean>
  /** Whether row-level security may hide some of the model's rows from this transaction. */
  hasPolicies(model: Model): Promise<boolean>
  /** Really deletes rows, in this order and past every hook, and undoes that. Tells if all went, or gives the first error. */
  tryDeletes(all: readonly { model: Model; where: Where }[]): Promise<{ areGone: boolean } | { error: unknown }>
  /** Asks the database what the model's columns really are, for `call.columnFacts`. */
  learnColumns(model: Model): Promise<ReadonlyMap<string, ColumnFacts>>
  /** The same, unless it has been asked before. */
  knowColumns(model: Model): Promise<ReadonlyMap<string, ColumnFacts>>
  /**
   * Runs a check of the rows that rows just written point at. What `read` gives cannot be deleted unnoticed before the
   * commit. The check may run again, so it must change nothing.
   */
  checkParents(check: (read: (parents: ParentRows) => Promise<Row[]>) => Promise<void>): Promise<void>
  create(model: Model, data: readonly Data[]): Promise<number>
  update(model: Model, where: Where, data: Data, options?: WriteOptions): Promise<number>
  /** Updates a batch of locked rows, and returns those that the database changed, as they now are. */
  updateRows(
    model: Model,
    rows: readonly Row[],
    data: Data | ((row: Row) => Data),
    options?: WriteOptions,
  ): Promise<Row[]>
  /** Deletes for good, whatever `deleter` the model has. */
  delete(model: Model, where: Where, options?: WriteOptions): Promise<number>
  /** Sends raw SQL in the transaction. */
  sql(text: string, values: unknown[]): Promise<Row[]>
  /** Runs the `after` hooks for what has been written so far. */
  flush(): Promise<void>
  /** Ends the call's writing: runs the `after` hooks, and gives a row of the called model as the call selects it. */
  result(row: Row): Promise<unknown>
  /** Runs user code with a `tx` that has every extension. From then on a deadlock is not retried, unless the code `canRepeat`. */
  userCode<T>(run: (tx: unknown) => T | PromiseLike<T>, options?: { readonly canRepeat?: boolean }): Promise<T>
}

export interface LockOptions {
  /**
   * What others are kept from: nothing (`read`), deleting the rows (`reference`), changing them (`share`), also taking a
   * lock to change them (`update`, the default), or also pointing at them (`delete`).
   *
   * PostgreSQL locks only rows that the role may update. `update` gives just those, and so does `delete` where deletes
   * are soft. The other modes also give the rows that could only be read.
   */
  readonly mode?: 'read' | 'reference' | 'share' | 'update' | 'delete'
  readonly limit?: number | undefined
  /** The columns to read beside the key. Default: all. */
  readonly select?: readonly string[] | undefined
  /** The columns that `updateRows` is going to set. What the traits need for that is read beside `select`. */
  readonly sets?: Iterable<string> | undefined
  /**
   * Has MySQL test `{ parent: { is } }` on the parents as they are now, and not in the transaction's snapshot, which keeps
   * others from changing them. Default: in the mode `read`.
   */
  readonly followsKeys?: boolean | undefined
}

/** What the database says of a column, whatever the schema does. */
export interface ColumnFacts {
  /** In the database's own words. */
  readonly type: string
  readonly isNullable: boolean
  readonly isGenerated: boolean
  /** The SQL for what it is filled with where an insert leaves it out, unless that is null. */
  readonly default: string | undefined
  /** Whether it is part of a foreign key that cascades a real delete. */
  readonly cascades: boolean
  /** Whether its table has a trigger on updates, which may write more than a statement returns. */
  readonly hasTrigger: boolean
  /** For a time, the smallest step that it holds, in milliseconds. */
  readonly tick: number | undefined
  /** Whether it is a time that reads differently in each session's zone. */
  readonly isZoned: boolean
  /** For such a time, how many milliseconds too early Prisma may read what SQL has written, in a session west of UTC. */
  readonly lag: number
  /** Whether foreign keys to it compare by a collation that their own columns need not have. */
  readonly isCollated: boolean
}

export interface ParentRows {
  readonly model: Model
  readonly where: Where
  readonly select: readonly string[]
  /** The relations by which written rows point at these. There are none for the parents of parents. */
  readonly through: readonly Relation[]
}

/** Flags set by methods such as `withDeleted()`. They hold for the whole call, nested writes and cascades included. */
export type Scope = Readonly<Record<string, unknown>>

/** Marks a Prisma operation as standing for one of a trait's methods, such as `restore` or `transition`. */
export interface Intent {
  readonly name: string
  /** The scope for the reads that a wrapper makes around the call, such as to check a policy. */
  readonly lookUps?: Scope
  /** What a wrapper is shown as the data of an update that has none of its own, since it may check no policy for that. */
  readonly shows?: Data | undefined
  readonly [detail: string]: unknown
}

export type Clock = () => Date
