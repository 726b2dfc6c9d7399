import type { Args, Data, Row, Where } from '../base/records.ts'
import type { Marker } from '../schema/marker.ts'
import type { Field, Model, Relation } from '../schema/types.ts'
import type { Call, Clock, Intent, Scope, Services, Store, WriteOptions } from './call.ts'
import type { Observer, Probe } from './probe.ts'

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
  /** Whether a call is to run with none of this trait's hooks and services. One trait of a chain may have this. */
  standsBack?(scope: Scope, intent: Intent | undefined): boolean
  /** Whether `observe` is to be asked about a call. */
  observes?(call: Call): boolean
  /** May look at the database before and after a call, also one that the trait stands back from. */
  observe?(probe: Probe): Observer | undefined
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
  /**
   * Whether the trait itself may fill a column that `isMissing`, or else convert or refuse its value, so that Prisma is not to
   * refuse the call for it first. Without this, a trait with `before` or `prepare` may fill any column, and converts none.
   */
  judges?(field: Field, isMissing: boolean, call: Call): boolean
  /**
   * The columns that the hooks below look at in the rows of a write, beside the key and the marker, so that a role needs no
   * right to read the rest. Without this, or where it gives nothing, they get whole rows.
   */
  reads?(write: WriteShape, call: Call): Iterable<string> | undefined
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
  /** Asks to hear of the links of one of this model's implicit many-to-many relations, from whichever side they are written. */
  links?(relation: Relation, call: Call): LinkWatcher | undefined
  /** Takes over the deletes of this model, top-level and nested. */
  deleter?(call: Call): Deleter | undefined
  /** Runs before a top-level or nested upsert looks for its row. No trait's filter is in `where` at its own level. */
  beforeUpsert?(where: Where, store: Store): Promise<void>
  /** Sees new rows just before they are inserted. Gives, by position, those that it has stored in an existing row instead. */
  revive?(data: readonly Data[], store: Store, isRoot: boolean): Promise<ReadonlyMap<number, Row>>
  /** Whether `revive` has work in this call. Without this it always has, and each create runs in steps. */
  revives?(call: Call): boolean
  /** Sees new rows after `skipDuplicates` has left some of them out, and may throw. */
  skipped?(data: readonly Data[], store: Store): Promise<void>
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
  /** For a selection, the way to it from the called model, such as `posts.comments` or `_count.posts`. */
  readonly path?: string | undefined
  /** What the caller wrote at this level. */
  readonly where: Where | undefined
  /** For a nested update that runs in steps, what it writes. */
  readonly data?: Data | undefined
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
  /** What the row must hold afterwards. Where a trigger has stored something else, the call fails. */
  readonly stores?: Data | undefined
}

export interface Written {
  readonly action: Action
  readonly fields: ReadonlySet<string>
  /** The row where it was read back, and otherwise the data that was sent. */
  readonly values: Data
  /** The row before an update, where it was read. */
  readonly previous?: Row | undefined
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
  readonly isCascade?: boolean
}

export interface Change {
  readonly action: Action
  /** Missing for a create. */
  readonly previous: Row | undefined
  /** Missing for a delete. */
  readonly row: Row | undefined
  readonly isRoot: boolean
  /** Set where it only follows from what happened to a row that this one points at. */
  readonly isCascade?: boolean
  /** Set for a restore that stands for a create. */
  readonly isRevival?: boolean
  /** Set beside an extension that encrypts fields: the same rows as the database holds them, for whatever is stored of them. */
  readonly stored?: Pick<Change, 'previous' | 'row'>
}

/** A pair that has entered or left an implicit many-to-many relation. */
export interface LinkChange {
  readonly action: 'link' | 'unlink'
  readonly row: Row
  /** The row at the relation's far end. */
  readonly other: Row
  /** Set where the link went because one of its rows was deleted for good. */
  readonly isCascade?: boolean
  readonly stored?: Pick<LinkChange, 'row' | 'other'>
}

/** Hears of links when `written` and `after` would hear of rows. */
export interface LinkWatcher {
  written(links: readonly LinkChange[], store: Store): void
  after(links: readonly LinkChange[], store: Store): Promise<void>
}

export interface Deleter {
  /** Deletes the rows that match, and counts them. `locked` holds them where they have been locked already. */
  run(store: Store, where: Where, options: WriteOptions & { readonly locked?: readonly Row[] }): Promise<number>
  /** The columns beside the key that `run` needs of locked rows. Default: all. */
  readonly select?: readonly string[]
  /**
   * Set where deleting is nothing but an update of the rows that also match `where`, so that it stays one statement.
   * `previous` is what those columns usually hold before it, which `delete` has to return.
   */
  readonly asUpdate?: { readonly where: Where; readonly data: Data; readonly previous?: Data } | undefined
}
