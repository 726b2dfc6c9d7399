import type { Context, FieldOf, ModelKey, RowOf, TraitOptions } from '@prisma-traits/core'
import type { Choice, State } from './choices.ts'

export interface GuardInput<Row, Tx = unknown> {
  /** The row with the write's values in it. */
  readonly row: Row
  /** The row as it is stored. Missing for a create. */
  readonly previous: Row | undefined
  readonly from: State | null
  readonly to: State
  readonly context: Context
  /** The client inside the write's transaction. */
  readonly tx: Tx
}

/** Returns true to allow the move. False refuses it, and so does a text, which becomes the reason in the error. */
export type Guard<Row, Tx = unknown> = (input: GuardInput<Row, Tx>) => boolean | string | PromiseLike<boolean | string>

type Stamp<Column> = Column | { readonly field: Column; readonly when: 'first' | 'last' }
type ByState<Value> = { readonly [state: State]: Value | undefined }

/** One status column. Wherever a state is named, the name of one of its `choices` will do. */
export interface MachineOptions<Row, Tx = unknown> {
  readonly field: FieldOf<Row, State>
  readonly choices?: { readonly options: readonly Choice[] }
  /** The states that a new row may have. Default: all. */
  readonly initial?: State | readonly State[]
  /** The states that each state can go to. Those under `*` can be reached from any. Default: every move. */
  readonly transitions?: ByState<readonly State[]>
  /** By the state that is entered; `*` is any. */
  readonly guards?: ByState<Guard<Row, Tx>>
  /** The column that records when a state was first, or last, entered; `*` is any. */
  readonly stamps?: ByState<Stamp<FieldOf<Row, Date>>>
  /** The state that mirrors soft deletion. */
  readonly deleted?: {
    readonly state: State
    /** A nullable column, of the status column's type, that keeps the earlier state until a restore. */
    readonly remember?: FieldOf<Row, State>
    /** Where a restore goes if no earlier state is recorded. Default: the column's default, or the first initial state. */
    readonly restoreTo?: State
  }
}

type Tx<Client> = Omit<Client, '$connect' | '$disconnect' | '$on' | '$use' | '$extends'>
type OneOrMore<T> = T | readonly [T, ...T[]]

type Machines<Names extends keyof Client, Client> = {
  readonly [K in Names]?: OneOrMore<MachineOptions<RowOf<Client[K]>, Tx<Client>>>
}

export type AllMachines<Client> = Machines<ModelKey<Client>, Client> extends infer All ? All : never

type Stored<Row, M> = M extends { readonly field: infer F extends keyof Row } ? NonNullable<Row[F]> : never
type AsValue<Column, Key> = Column extends number
  ? Key extends `${infer N extends number}`
    ? N
    : Key
  : Key extends number
    ? `${Key}`
    : Key
type Named<T> = Exclude<keyof T, '*'> | Extract<T[keyof T], readonly unknown[]>[number]
type ChoiceOf<M> = M extends { readonly choices: { readonly options: readonly (infer C extends Choice)[] } } ? C : never
type MirrorOf<M> = M extends { readonly deleted: { readonly state: infer S } } ? S : never

/** An enum's values; for a String or an Int, those of the choices, or else those that the transitions name. */
export type ValueOf<Row, M> =
  Stored<Row, M> extends infer Column
    ? [string] extends [Column]
      ? Declared<Column, M>
      : [number] extends [Column]
        ? Declared<Column, M>
        : Column
    : never

type Declared<Column, M> = [ChoiceOf<M>] extends [never]
  ? M extends { readonly transitions: infer T }
    ? Extract<AsValue<Column, Named<T> | MirrorOf<M>>, Column>
    : never
  : Extract<ChoiceOf<M>['value'], Column>

export type NameOf<Row, M> = ValueOf<Row, M> | ChoiceOf<M>['name'] extends infer Names ? Names : never

type Keyed<T, S, Value = unknown> = {
  readonly [K in keyof T]: K extends S | `${S & State}` | '*' ? Value : { unknownState: K; states: S }
}

/** What the inferred options must also satisfy: no unknown key, and no state that the column does not have. */
type CheckedMachine<Row, M, S = NameOf<Row, M>> = {
  readonly [K in keyof M]: K extends 'initial'
    ? S | readonly S[]
    : K extends 'transitions'
      ? Keyed<M[K], S, readonly S[]>
      : K extends 'guards' | 'stamps'
        ? Keyed<M[K], S>
        : K extends 'deleted'
          ? { readonly state: S; readonly restoreTo?: S }
          : K extends 'field' | 'choices'
            ? unknown
            : never
}

// Until a guard's parameters have their types, TypeScript tries the options against the constraint of `Models`, whose
// keys are all optional. That attempt must pass.
type Checked<Client, Models> =
  Record<never, never> extends Models
    ? unknown
    : {
        readonly [K in keyof Models]: K extends ModelKey<Client> ? CheckedEach<RowOf<Client[K]>, Models[K]> : never
      }

type CheckedEach<Row, M> = M extends readonly unknown[]
  ? { readonly [I in keyof M]: CheckedMachine<Row, M[I]> }
  : CheckedMachine<Row, M>

export interface StatusOptions<Client, Models> extends TraitOptions {
  /** For each model, its machine or a list of them. */
  readonly models: Models & NoInfer<Checked<Client, Models>>
  /** The clock for stamps. Default: that of another trait in the chain, or the system's. */
  readonly now?: () => Date
}
