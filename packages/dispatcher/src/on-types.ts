import type { Prisma } from '@prisma/client/extension'
import type {
  AnyRow,
  Delivery,
  LinkEvent,
  PendingEvent,
  Phase,
  RowAction,
  RowEvent,
  SignalEvent,
  UpdateAction,
  WriteAction,
} from './events.ts'
import type { Handler } from './rule.ts'
import type { StandardSchema } from './standard-schema.ts'

export interface HandlerOptions<P extends Phase = Phase, Durable extends boolean = boolean> {
  /** Default: `commit`. */
  readonly phase?: P
  /** Names the handler in errors, and a durable one in the outbox. */
  readonly name?: string
  /** Stores the event in the outbox, for a relay to deliver. Needs `name`. */
  readonly durable?: Durable
  /** Gives a commit handler one event for each row of a transaction, not one for each write. */
  readonly merge?: boolean
}

/** The event as a handler of a phase gets it. */
type EventIn<P extends Phase, Durable, Row, Action extends RowAction, Model extends string, Tx> = P extends 'before'
  ? PendingEvent<Row, Action, Model> & { readonly tx: Tx }
  : P extends 'after'
    ? RowEvent<Row, Action, Model> & { readonly tx: Tx }
    : Durable extends true
      ? RowEvent<Row, Action, Model> & Delivery
      : RowEvent<Row, Action, Model>

/** A matcher of your own, for `on.match`. */
export interface Matcher<Row = AnyRow, Action extends RowAction = WriteAction> {
  /** Default: all but `archived` and `unarchived`. */
  readonly actions?: readonly Action[]
  /** An update matches only if one of these changed. Updates that set none of them then cost nothing. */
  readonly fields?: readonly (keyof Row & string)[]
  readonly test?: (event: RowEvent<Row, NoInfer<Action>>) => boolean
}

/** Takes a handler for `Action`, after the arguments `Lead`. */
type Listen<Row, Tx, Model extends string, Action extends RowAction, Lead extends unknown[] = []> = <
  P extends Phase = 'commit',
  Durable extends boolean = false,
>(
  ...args: [
    ...lead: Lead,
    handler: (event: NoInfer<EventIn<P, Durable, Row, Action, Model, Tx>>) => unknown,
    options?: HandlerOptions<P, Durable>,
  ]
) => Handler

type Cleaners<Row> = {
  readonly [F in keyof Row]?: StandardSchema<Row[F]> | ((value: Row[F]) => Row[F] | PromiseLike<Row[F]>)
}

/** For each field that fails, a message. */
type FieldMessages<Row> = { readonly [F in keyof Row]?: string | false | undefined } | undefined

/** The matchers for the rows of a model. */
export interface On<Row = AnyRow, Tx = unknown, Model extends string = string> {
  readonly created: Listen<Row, Tx, Model, 'created'>
  /** Each update of a row, also one that changes nothing. A soft delete or a restore is not one. */
  readonly updated: Listen<Row, Tx, Model, 'updated'>
  /** Created or updated. */
  readonly saved: Listen<Row, Tx, Model, 'created' | 'updated'>
  readonly softDeleted: Listen<Row, Tx, Model, 'softDeleted'>
  readonly restored: Listen<Row, Tx, Model, 'restored'>
  /** Deleted for good. */
  readonly deleted: Listen<Row, Tx, Model, 'deleted'>
  archived(handler: (event: RowEvent<Row, 'archived', Model>) => unknown, options?: { name?: string }): Handler
  unarchived(handler: (event: RowEvent<Row, 'unarchived', Model>) => unknown, options?: { name?: string }): Handler
  /** One of the fields of an existing row now holds another value. */
  readonly changed: Listen<
    Row,
    Tx,
    Model,
    UpdateAction,
    [fields: (keyof Row & string) | readonly (keyof Row & string)[]]
  >
  /** Any write for which `test` returns true. */
  readonly when: Listen<Row, Tx, Model, WriteAction, [test: (event: RowEvent<Row, WriteAction, Model>) => boolean]>
  /** The field has entered the value, or one of several, on create too. `from` allows only the given earlier values. */
  state<F extends keyof Row & string, P extends Phase = 'commit', Durable extends boolean = false>(
    field: F,
    value: NoInfer<Row[F] | readonly Row[F][]>,
    handler: (event: NoInfer<EventIn<P, Durable, Row, 'created' | UpdateAction, Model, Tx>>) => unknown,
    options?: HandlerOptions<P, Durable> & { readonly from?: NoInfer<Row[F] | readonly Row[F][]> },
  ): Handler
  match<Action extends RowAction = WriteAction, P extends Phase = 'commit', Durable extends boolean = false>(
    matcher: Matcher<Row, Action>,
    handler: (event: NoInfer<EventIn<P, Durable, Row, Action, Model, Tx>>) => unknown,
    options?: HandlerOptions<P, Durable>,
  ): Handler
  /** Passes each of these fields through its function or schema whenever it is written. */
  clean(cleaners: Cleaners<Row>): Handler
  /** Checks the whole row as it will be after a create or an update. */
  validate(
    validator:
      | StandardSchema
      | ((
          row: Readonly<Partial<Row>>,
          event: Omit<RowEvent<Row, 'created' | UpdateAction, Model>, 'row'> & { readonly tx: Tx },
        ) => FieldMessages<Row> | PromiseLike<FieldMessages<Row>>),
  ): Handler
}

type Related<Tx, Model> = Prisma.Payload<Tx[Model & keyof Tx], 'findMany'>['objects']

type ListenToLinks<Row, Tx, Model extends string> = <
  Name extends keyof Related<Tx, Model> & string,
  P extends 'after' | 'commit' = 'commit',
  Durable extends boolean = false,
>(
  relation: Name,
  handler: (
    event: NoInfer<
      LinkEvent<Row, Related<Tx, Model>[Name] extends { scalars: infer Other }[] ? Other : never, Model> &
        (P extends 'after' ? { readonly tx: Tx } : Durable extends true ? Delivery : unknown)
    >,
  ) => unknown,
  options?: Omit<HandlerOptions<P, Durable>, 'merge'>,
) => Handler

/** The names that a `status()` earlier in the chain takes for the states of a field. */
type StateName<Delegate, F> = Delegate extends { inStatus(this: never, ...states: readonly (infer Named)[]): unknown }
  ? Extract<Extract<Named, object>[F & keyof Extract<Named, object>], string>
  : never

type OneOrMore<T> = T | readonly T[]

/** The matchers under `models`. */
export interface OnModel<Row, Tx, Model extends string> extends On<Row, Tx, Model> {
  state<F extends keyof Row & string, P extends Phase = 'commit', Durable extends boolean = false>(
    field: F,
    value: NoInfer<OneOrMore<Row[F] | StateName<Tx[Model & keyof Tx], F>>>,
    handler: (event: NoInfer<EventIn<P, Durable, Row, 'created' | UpdateAction, Model, Tx>>) => unknown,
    options?: HandlerOptions<P, Durable> & {
      readonly from?: NoInfer<OneOrMore<Row[F] | StateName<Tx[Model & keyof Tx], F>>>
    },
  ): Handler
  /** A pair has entered an implicit many-to-many relation, from whichever side it was written. */
  readonly linked: ListenToLinks<Row, Tx, Model>
  /** A pair has left one, also because one of its rows was deleted for good. */
  readonly unlinked: ListenToLinks<Row, Tx, Model>
}

/** The matchers for the rows of all models, and for signals. */
export interface OnAll<Tx = unknown, Model extends string = string, Signals = Record<never, never>>
  extends On<AnyRow, Tx, Model> {
  signal<Name extends keyof Signals & string, P extends 'after' | 'commit' = 'commit', Durable extends boolean = false>(
    name: Name,
    handler: (
      event: NoInfer<
        SignalEvent<Signals[Name], Name> &
          (P extends 'after' ? { readonly tx: Tx } : Durable extends true ? Delivery : unknown)
      >,
    ) => unknown,
    options?: Omit<HandlerOptions<P, Durable>, 'merge'>,
  ): Handler
}
