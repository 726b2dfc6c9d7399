import type { Prisma } from '@prisma/client/extension'
import type { Context, FieldOf, ModelKey, RowOf, TraitOptions } from '@prisma-traits/core'

/**
 * What a delete does to the rows that point at the deleted one. `follow` does what the relation's `onDelete` says,
 * `keep` leaves them alone, and `cascade` takes them along. `delete` really deletes them, if they have no marker.
 */
export type RelationRule = 'follow' | 'keep' | 'cascade' | 'delete'

/** What `upsert` does when a deleted row holds the key: throw P2002, or restore the row and update it. */
type UpsertRule = 'error' | 'restore'

export type RelationName<Delegate> = keyof Prisma.Payload<Delegate, 'findMany'>['objects'] extends infer Names extends
  string
  ? `${Names}`
  : string

type Rules<Names extends string> = { readonly [R in Names]?: RelationRule }

interface ModelOptions<Row = Record<string, unknown>, Relation extends string = string> {
  /** The marker, where it has no usual name, or `false` for none. */
  readonly field?: FieldOf<Row, Date | boolean | number | bigint> | false
  /** Beside a flag, the time of the delete, or `false`. Restore needs it to tell one cascade from another. */
  readonly deletedAt?: FieldOf<Row, Date | number | bigint> | false
  /** Beside a time, a flag that also marks the row, or `false` to leave one with a usual name alone. */
  readonly flag?: FieldOf<Row, boolean | number | bigint> | false
  /** What an integer time is written in. Default: seconds in an Int, and milliseconds in a BigInt. */
  readonly unit?: 'seconds' | 'milliseconds'
  /** The column for the context's actor, or `false` to leave one with a usual name alone. */
  readonly deletedBy?: FieldOf<Row> | false
  /** The column for the context's reason, or `false` to leave one with a usual name alone. */
  readonly reason?: FieldOf<Row, string> | false
  /** Unique strings that a delete gives a suffix, so that new rows can use them, and that restore puts back. */
  readonly free?: readonly FieldOf<Row, string>[]
  readonly upsert?: UpsertRule
  /** With `restore`, a create that clashes with a deleted row brings that back with the new data. Default: `error`. */
  readonly onClash?: 'error' | 'restore'
  /** By the name of the relation field, on either side. */
  readonly relations?: Rules<Relation>
  /** For a model with no marker: its deletes go ahead although the database destroys rows that have one with it. */
  readonly hardDelete?: boolean
}

type Models<Names extends keyof Client, Client> = {
  readonly [M in Names]?: ModelOptions<RowOf<Client[M]>, RelationName<Client[M]>> | false
}

export interface LogOptions<Key> {
  readonly into: Key
  /** Gives the values of your own columns, for all entries of a call. */
  readonly columns?: (context: Context) => object
}

/** A call that soft delete would change. */
export interface ObservedCall {
  /** The called model's name in the schema. */
  readonly model: string
  readonly operation: string
  /**
   * It would not see a row (`hidden`), keep rows that it destroys (`kept`), write more (`writes`) or throw (`refused`). Or the
   * reads that would tell have failed (`unknown`).
   */
  readonly kind: 'hidden' | 'kept' | 'writes' | 'refused' | 'unknown'
  /** What would differ. It holds no value of any row. */
  readonly difference: string
  /** What to write instead. */
  readonly instead: string
  /** Where the call was made, as `file:line:column`. */
  readonly line: string | undefined
}

export interface SoftDeleteOptions<Client = Record<string, unknown>> extends TraitOptions {
  /** `false` leaves a model out: it is treated as having no marker. */
  readonly models?: Models<ModelKey<Client>, Client>
  /** The models whose markers count. The others are treated as having none. Default: all. */
  readonly only?: readonly ModelKey<Client>[]
  /** The rule for every relation that `models` does not name. Here `cascade` stands only for those that restrict. Default: `follow`. */
  readonly relations?: Exclude<RelationRule, 'delete'>
  /** With `keep`, the rows that would restrict a delete are left alone, and stay in view. Default: `error`. */
  readonly onRestrict?: 'error' | 'keep'
  /** The most joins that hide a row with no marker under its deleted parents. The nearest come first. Default: all it takes. */
  readonly maxJoins?: number
  /** With `follow`, an update that writes a marker is a whole delete or restore. Default: `row`, which changes that row alone. */
  readonly markerWrites?: 'row' | 'follow'
  /** Leaves calls as they are without soft delete, and hears of those that it would change. */
  readonly observe?: (report: ObservedCall) => unknown
  /** The share of calls that `observe` looks at, from 0 to 1. Default: 1. */
  readonly sample?: number
  /** Default: `error`. */
  readonly upsert?: UpsertRule
  /** Whether a foreign key that points at a deleted row is refused. Default: `true`. */
  readonly checkForeignKeys?: boolean
  /** The model that records each delete and restore. */
  readonly log?: ModelKey<Client> | LogOptions<ModelKey<Client>>
  readonly now?: () => Date
}

/** The same options, with names as plain strings. */
export interface Settings extends Omit<SoftDeleteOptions, 'models' | 'only' | 'log'> {
  readonly only?: readonly string[]
  readonly models?: Readonly<Record<string, ModelSettings | false | undefined>>
  readonly log?: string | LogOptions<string>
}

export interface ModelSettings extends Pick<ModelOptions, 'upsert' | 'onClash' | 'unit' | 'relations' | 'hardDelete'> {
  readonly field?: string | false
  readonly deletedAt?: string | false
  readonly flag?: string | false
  readonly deletedBy?: string | false
  readonly reason?: string | false
  readonly free?: readonly string[]
}

export const OPTION_NAMES: readonly string[] = [
  'models',
  'only',
  'relations',
  'onRestrict',
  'maxJoins',
  'markerWrites',
  'observe',
  'sample',
  'upsert',
  'checkForeignKeys',
  'log',
  'now',
]
