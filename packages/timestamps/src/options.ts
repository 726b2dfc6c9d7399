import type { Prisma } from '@prisma/client/extension'
import type { FieldOf, ModelKey, RowOf, TraitOptions } from '@prisma-traits/core'

/** The columns to stamp. A name replaces the usual ones, and `false` leaves the column alone. */
interface Columns<Time, Actor> {
  readonly createdAt?: Time | false
  readonly updatedAt?: Time | false
  readonly createdBy?: Actor | false
  readonly updatedBy?: Actor | false
}

interface Rules<Column> {
  /** A write to these columns alone moves neither the time nor the version. */
  readonly ignore?: readonly Column[]
  /** Whether a write of the values that a row has already moves nothing either. Default: false. */
  readonly ignoreEqual?: boolean
  /** Whether a soft delete moves the time and the version. Default: true. */
  readonly onSoftDelete?: boolean
  /** Whether a restore does. Default: false. */
  readonly onRestore?: boolean
  /** Whether a change with no actor leaves `updatedBy` as it is, and does not clear it. Default: false. */
  readonly keepUpdatedBy?: boolean
  /** Whether an update may change `createdAt` and `createdBy`. Default: false. */
  readonly mutableCreated?: boolean
}

type Column<Delegate, Value = unknown> = FieldOf<RowOf<Delegate>, Value> extends infer Names ? Names : never
type Relations<Delegate> = Prisma.Payload<Delegate, 'findFirst'>['objects']
type ToOne<Delegate> = Exclude<keyof Relations<Delegate> & string, FieldOf<Relations<Delegate>, readonly unknown[]>>
type AnyColumn<Client> = {
  [K in ModelKey<Client>]: keyof RowOf<Client[K]> & string
}[ModelKey<Client>] extends infer Names
  ? Names
  : never
// The names come first, so that an error shows them.
type Models<Names extends keyof Client, Client> = { readonly [K in Names]?: ModelTimestamps<Client[K]> | false }

export interface ModelTimestamps<Delegate>
  extends Columns<Column<Delegate, Date>, Column<Delegate, string | number | bigint> | ToOne<Delegate>>,
    Rules<Column<Delegate>> {
  /** A counter that goes up whenever the time moves. */
  readonly version?: Column<Delegate, number | bigint>
  /** The parents to touch when a row of this model is created, changed or deleted. */
  readonly touch?: readonly ToOne<Delegate>[]
}

/** What is set here holds for every model, unless its entry under `models` says otherwise. */
export interface TimestampsOptions<Client> extends TraitOptions, Omit<Rules<never>, 'ignore'> {
  // Spelled out, so that the compiler lists the columns of every model only where one of these is given.
  readonly createdAt?: AnyColumn<Client> | false
  readonly updatedAt?: AnyColumn<Client> | false
  readonly createdBy?: AnyColumn<Client> | false
  readonly updatedBy?: AnyColumn<Client> | false
  readonly ignore?: readonly AnyColumn<Client>[]
  /** The clock. Other traits in the chain use it too, unless they have their own. */
  readonly now?: () => Date
  /** The models to stamp. The others are left alone, whatever `models` says of them. Default: all. */
  readonly only?: readonly ModelKey<Client>[]
  readonly models?: Models<ModelKey<Client>, Client>
}

/** The options of the factory or of one model, with the client's names erased. */
export interface GivenOptions extends Columns<string, string>, Rules<string> {
  readonly version?: string
  readonly touch?: readonly string[]
}

export const COLUMN_OPTIONS = ['createdAt', 'updatedAt', 'createdBy', 'updatedBy'] as const
export const SWITCHES = ['ignoreEqual', 'onSoftDelete', 'onRestore', 'keepUpdatedBy', 'mutableCreated'] as const
export const SHARED_OPTIONS: readonly string[] = [...COLUMN_OPTIONS, ...SWITCHES, 'ignore']
