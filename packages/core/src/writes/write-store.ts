import type { Args, Row, Where } from '../base/records.ts'
import type { Store } from '../contract/call.ts'
import type { Change, LinkChange, PendingWrite, Written } from '../contract/trait.ts'
import type { LockMode } from '../dialects/dialect.ts'
import { SqlBuilder } from '../dialects/sql-builder.ts'
import type { Client, Request } from '../prisma/client.ts'
import { errorCode } from '../prisma/errors.ts'
import type { OnError } from '../prisma/requests.ts'
import { selectsWholeRow } from '../prisma/selection.ts'
import type { Model, Relation } from '../schema/types.ts'
import type { Transaction } from '../transactions/transaction.ts'
import type { WalkedCall } from '../walker/walked-call.ts'

/** What a write needs of its call. */
export interface WriteCall extends WalkedCall {
  readonly client: Client
  readonly request: Request
  /** The adapter's schema. */
  readonly namespace: string
  /** Sends the caller's request with other arguments. */
  send(action: string, args: Args, onError?: OnError): Promise<unknown>
  /** Throws Prisma's own error where it would refuse the call. */
  validate(): Promise<void>
  /** Reports a failed statement. Where Prisma has refused its arguments, the error shows those that the user wrote. */
  readonly report: OnError
  /** Refuses arguments that Prisma takes and we cannot follow. */
  refuse(reason: string): never
  /** Runs work of several statements after the calls that came before it in the caller's transaction, and before the rest. */
  inTurn<T>(work: () => Promise<T>): Promise<T>
  /** Like `transaction`. One that `isBrief` holds a single Prisma call and its check. */
  withStore<T>(work: (store: WriteStore) => Promise<T>, isBrief?: boolean): Promise<T>
}

/** `none` reads as Prisma does, which on MySQL may be from a snapshot. */
export type ReadMode = LockMode | 'none'

/** Sends statements in one transaction, whichever call holds its queue. */
export interface Statements {
  readonly call: WriteCall
  readonly transaction: Transaction
  query<T = unknown>(model: Model, action: string, args: Args, onError?: OnError): Promise<T>
  /** Sends SQL of core's own, which fails with the codes that a statement of Prisma's would. */
  ownSql(text: string, values: unknown[]): Promise<Row[]>
}

/** A batch of rows of one model that can be read again. */
export interface LockedRows {
  /** All rows are picked and locked before the first batch is yielded, so writing one cannot change the others' fate. */
  batches(where: Where, limit: number | undefined): AsyncGenerator<Row[]>
  /** The current values of rows that this transaction has locked or written. */
  read(keys: readonly Row[], fields?: readonly string[]): Promise<Row[]>
}

/** The store as core's own writes see it. */
export interface WriteStore extends Store, Statements {
  readonly call: WriteCall
  /** Set once a nested write has deleted a row or changed its key, either of which may cascade to the called row. */
  mayHaveLostRow: boolean
  /**
   * For rows that may turn out not to be written, or that the database changes by itself. Unlike `lock`, this takes only
   * the locks that the role may, and gives the other rows too, each with the columns that a write needs which `sets` these.
   */
  locks(model: Model, mode?: ReadMode, sets?: Iterable<string>): LockedRows
  findOne(model: Model, where: Where, mode: ReadMode): Promise<Row | undefined>
  /** The `select`, `include` and `omit` of the call, with the traits' filters. */
  selection(): Promise<Args>
  /** A row of the called model as the call selects it. */
  shape(row: Row): Promise<unknown>
  /** Runs `work`, which may lose a race for a unique value, so that the transaction can go on if it does. */
  attempt<T>(work: () => Promise<T>): Promise<{ value: T } | { error: unknown }>
  before(model: Model, writes: readonly PendingWrite[]): Promise<void>
  verify(model: Model, written: readonly Written[]): Promise<void>
  record(model: Model, changes: readonly Change[]): Promise<void>
  /** Tells those who watch the relation from this side, and from the other. */
  recordLinks(relation: Relation, links: readonly LinkChange[]): Promise<void>
  flushIfFull(): Promise<void>
}

export function sqlFor({ dialect, namespace }: WriteCall, model: Model): SqlBuilder {
  return new SqlBuilder(model, dialect, namespace)
}

/** Has a request that finds no row give `missed`, with no error in the user's log. */
export function orElse(call: WriteCall, missed: unknown): OnError {
  return (error, report) => (errorCode(error) === 'P2025' ? missed : call.report(error, report))
}

/** Fails a write whose row is there, and which the database has left as it was. */
export function passedOver(call: WriteCall, model: Model, operation: string, code = 'P2025'): never {
  const message = `No ${model.name} was written by ${operation}: a policy or a trigger has passed the row over.`
  return call.fail(code, message, { operation, passedOver: true })
}

/** Whether the call's result is all of the row's columns and nothing else. */
export function returnsWholeRow({ client, request, args }: WriteCall): boolean {
  return selectsWholeRow(client, { ...request, args })
}
