import type { Context } from '@prisma-traits/core'

export type AnyRow = Record<string, unknown>
export type Phase = 'before' | 'after' | 'commit'
export type UpdateAction = 'updated' | 'softDeleted' | 'restored'
export type WriteAction = 'created' | UpdateAction | 'deleted'
export type RowAction = WriteAction | 'archived' | 'unarchived'

type RowChanges<Row> = { readonly [F in keyof Row]?: { readonly from: Row[F]; readonly to: Row[F] } }

/** What happened to one row. */
export type RowEvent<
  Row = AnyRow,
  Action extends RowAction = RowAction,
  Model extends string = string,
> = Action extends unknown
  ? {
      /** The model's key on the client, such as `timeSheet`. */
      readonly model: Model
      readonly action: Action
      /** The row after the write. For a row that is gone, what it held last. */
      readonly row: Row
      readonly previous: Action extends 'created' | 'unarchived' ? undefined : Row
      /** The columns that differ between `previous` and `row`. */
      readonly changes: RowChanges<Row>
      /** Is there where it only follows from what happened to a row that this one points at. */
      readonly isCascade?: true
      /** Is there in the durable event of an `erase`, whose rows hold nothing but their key. */
      readonly isErased?: true
      readonly context: Context
    }
  : never

export type LinkAction = 'linked' | 'unlinked'

/** Two rows have been linked in an implicit many-to-many relation, or unlinked. */
export interface LinkEvent<Row = AnyRow, Other = AnyRow, Model extends string = string> {
  readonly model: Model
  readonly action: LinkAction
  /** The relation's name in `model`. */
  readonly relation: string
  readonly row: Row
  /** The row at the relation's far end. */
  readonly other: Other
  /** Is there where the link went because one of its rows was deleted for good. */
  readonly isCascade?: true
  readonly context: Context
}

/** What is about to happen to one row. */
export type PendingEvent<
  Row = AnyRow,
  Action extends RowAction = WriteAction,
  Model extends string = string,
> = Action extends unknown
  ? Omit<RowEvent<Row, Action, Model>, 'row'> & {
      /** The row as it will be. A new one lacks what is still to be generated, such as its id. */
      readonly row: Readonly<Action extends 'created' ? Partial<Row> : Row>
      /** The values about to be written. Set or delete its members to change the write. */
      readonly data: Action extends 'deleted' ? Record<never, never> : Partial<Row>
    }
  : never

export interface SignalEvent<Payload = unknown, Name extends string = string> {
  readonly action: 'signal'
  readonly name: Name
  readonly payload: Payload
  readonly context: Context
}

export type AnyEvent = RowEvent | SignalEvent

/** Inside, a link's event is one of its row that changes no column. */
export type WithLink = RowEvent & Partial<Pick<LinkEvent, 'relation' | 'other'>>

/** What a durable handler gets beside the event. */
export interface Delivery {
  /** The same for every delivery of this event to this handler. */
  readonly id: string
  /** 1 for the first delivery. */
  readonly attempt: number
  /** Grows with each event of a row. */
  readonly sequence: bigint
}
