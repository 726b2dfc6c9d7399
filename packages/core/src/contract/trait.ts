import type { Args, Data, Row, Where } from '../base/records.ts'
import type { Marker } from '../schema/marker.ts'
import type { Field, Model, Relation, Schema } from '../schema/types.ts'
import type { Context } from './context.ts'

export type Clock = () => Date

/** Flags set by methods such as `withDeleted()`. They hold for the whole call, nested writes and cascades included. */
export type Scope = Readonly<Record<string, unknown>>

/** Marks a Prisma operation as standing for one of a trait's methods, such as `restore` or `transition`. */
export interface Intent {
  readonly name: string
  readonly [detail: string]: unknown
}

export type Action = 'create' | 'update' | 'delete' | 'softDelete' | 'restore'

/** What a factory such as `softDelete()` contributes to the pipeline. */
export interface Trait {
  /** Hooks run from the lowest order to the highest, whatever the order of `$extends`. */
  readonly order: number
  /** Refuses, at `$extends`, an adapter that has no interactive transactions. */
  readonly needsTransactions?: boolean
  /** The clock of every trait in the chain that has none of its own. */
  readonly clock?: Clock | undefined
  /** Called at most once for each model, when a query first reaches it. */
  forModel?(model: Model): ModelHooks | undefined
  /** Added to every model. `this` is the model that the method was called on. */
  readonly modelMethods?: object
  readonly clientMethods?: object
  readonly services?: Partial<Services>
}

/** How traits that never import each other work together. */
export interface Services {
  /** Finds an archived row by a unique `where`, in the shape that `args` selects. */
  findArchived(call: Call, model: Model, args: Args): Promise<Row | null>
  /** Tells of rows that have left or re-entered the live database, once that is committed. */
  announce(call: Call, model: Model, action: 'archived' | 'unarchived', rows: () => Promise<Row[]>): Promise<void>
  /** The columns that say when, by whom and why a row was deleted. */
  deletionColumns(model: Model): Readonly<Record<'stamp' | 'flag' | 'actor' | 'reason', Field | undefined>> | undefined
  /** The columns that timestamps keeps in this call, the version among them. */
  stampedFields(call: Call, model: Model): ReadonlySet<string>
  /** Columns that only record other writes, so that a change to them alone is not significant. */
  bookkeepingFields(model: Model): ReadonlySet<string>
}

export interface ModelHooks {
  /** Wraps each call made on this model itself. `next` may be given other arguments. */
  around?(call: Call, next: (args?: Args) => Promise<unknown>): Promise<unknown>
  /** Whether `around` has work in this call. Without this it always has, and a batch with the call runs item by item. */
  wraps?(call: Call): boolean
  /** May add to the error of a call on this model, which is thrown afterwards. */
  explain?(error: unknown, call: Call): Promise<void>
  /** Gives the condition that a row must meet to exist for this call. It must never be SQL's "unknown". */
  filter?(site: FilterSite, call: Call): Where | undefined
  /** Returns the arguments of one level that has a `cursor`, which `filter` does not reach. */
  cursor?(args: Args, site: FilterSite, call: Call): Promise<Args>
  /** Says what a write needs: its locked `rows` for `before` and `after`, or only a `transaction` for `verify`. */
  watch?(write: WriteShape, call: Call): 'rows' | 'transaction' | undefined
  /** Offers to do without the row that `watch` wants of a top-level `update`, if it meets a condition. */
  assume?(write: WriteShape & { readonly data: Data }, call: Call): Assumption | undefined
  /** Whether `before` refuses or converts a column's values itself, so that Prisma is not to refuse one first. */
  judges?(field: Field, call: Call): boolean
  /** Sees a batch of rows about to be written, and may replace each one's `data` or throw. */
  before?(writes: readonly PendingWrite[], store: Store): Promise<void> | void
  /** Returns the data to write. It runs for every create and update, may run twice, and must not change its input. */
  prepare?(write: Write, call: Call): Data
  /**
   * Refuses what a statement has just written. It may also be shown a branch that did not run, such as the `create` of
   * an upsert. If it then throws, the write is undone and run again in steps, so it must change nothing.
   */
  verify?(written: readonly Written[], store: Store): Promise<void>
  /** Hears of a batch at once, so in write order. */
  written?(changes: readonly Change[], store: Store): void
  /** Hears of a batch once the whole call has been written, or earlier in a bulk write, still in the transaction. */
  after?(changes: readonly Change[], store: Store): Promise<void> | void
  /** Takes over the deletes of this model, top-level and nested. */
  deleter?(call: Call): Deleter | undefined
  /** Runs before a top-level or nested upsert looks for its row. No trait's filter is in `where` at its own level. */
  beforeUpsert?(where: Where, store: Store): Promise<void>
  /** The column that marks this model's rows as deleted. */
  readonly marker?: Marker | undefined
}

export interface FilterSite {
  /**
   * `root` is the model that was called, and `parent` a row that nested writes hang from. The others are reached through
   * `via`: by a filter, a selection, a nested write on rows that are `linked`, or one on a `candidate` for linking.
   */
  readonly kind: 'root' | 'parent' | 'filter' | 'selection' | 'linked' | 'candidate'
  readonly via: Relation | undefined
  /** What the caller wrote at this level. */
  readonly where: Where | undefined
}

export interface WriteShape {
  readonly action: Action
  /** The columns that the write sets, foreign keys set through a relation among them. */
  readonly fields: ReadonlySet<string>
  /** Missing where the values are not known yet. */
  readonly data?: Data
}

/** The update is sent with `where` added and this `data`. Only if it misses is its row locked and shown to `before`. */
export interface Assumption {
  readonly where: Where
  readonly data: Data
}

export interface Written {
  readonly action: Action
  readonly fields: ReadonlySet<string>
  /** The whole row where it was read back, and otherwise the data that was sent. */
  readonly values: Data
}

export interface Write extends WriteShape {
  readonly data: Data
  /** The locked row, where the write has read it. */
  readonly previous: Row | undefined
  /** Whether this writes the rows that the call itself names, and not nested or cascaded ones. */
  readonly isRoot: boolean
  /** Whether this is a soft delete or a restore only because the caller's own data writes the marker. */
  readonly isByData?: boolean
}

export interface PendingWrite {
  readonly action: Action
  /** Columns only: relations have been resolved to foreign keys. Rows may share one object, so replace it. */
  data: Data
  readonly previous: Row | undefined
  readonly isRoot: boolean
  readonly isByData?: boolean
}

export interface Change {
  readonly action: Action
  /** Missing for a create. */
  readonly previous: Row | undefined
  /** Missing for a delete. */
  readonly row: Row | undefined
  readonly isRoot: boolean
}

export interface Deleter {
  /** Deletes the rows that match, and counts them. `locked` holds them where they have been locked already. */
  run(store: Store, where: Where, options: WriteOptions & { readonly locked?: readonly Row[] }): Promise<number>
  /**
   * Set where deleting is nothing but an update of the rows that also match `where`, so that it stays one statement.
   * `previous` is what those columns usually hold before it, which `delete` has to return.
   */
  readonly asUpdate?: { readonly where: Where; readonly data: Data; readonly previous?: Data } | undefined
}

export interface WriteOptions {
  readonly action?: 'update' | 'softDelete' | 'restore'
  readonly limit?: number | undefined
  readonly isRoot?: boolean
}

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
  /** Whether the adapter runs every query on one connection, as better-sqlite3 does. */
  readonly sharesConnection: boolean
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
  /** The call's own `where`, narrowed by every trait's filter and fit for `findMany`. */
  where(): Where
  /** Like `where()`, after refusing, as Prisma would, a `where` that names no unique key. */
  uniqueWhere(): Promise<Where>
  /** Sends one Prisma operation past every extension, in the call's transaction if it has one. */
  query<T = unknown>(model: Model, operation: string, args: Args): Promise<T>
  /** Runs `work` atomically: in a savepoint of the caller's transaction, or else in a new transaction. */
  transaction<T>(work: (store: Store) => Promise<T>): Promise<T>
  /** Runs after the outermost commit, or with no transaction when the call has succeeded. */
  onCommit(callback: () => unknown): void
  /** Runs when the transaction or savepoint that the call is in has been rolled back. */
  onRollback(callback: () => unknown): void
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
  /** Gives rows that this transaction has updated the lock of a delete, which waits for those who point at them. */
  fence(model: Model, target: Where | readonly Row[]): Promise<void>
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
}

export interface ParentRows {
  readonly model: Model
  readonly where: Where
  readonly select: readonly string[]
  /** The relations by which written rows point at these. There are none for the parents of parents. */
  readonly through: readonly Relation[]
}
