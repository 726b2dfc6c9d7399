import type { Engine } from '../drivers/types.ts'
import type { FailureKind } from '../errors.ts'
import type { Session } from '../session.ts'

/**
 * A stored value as exact text: digits for numbers, hex for bytes, `1` and `0` for booleans, UTC for times.
 * SQLite types each value and not each column, so its values start with a letter for their type.
 */
export type Value = string | null
export type Row = readonly Value[]

/** Stands for a value that has no exact form. No decoder gives a lone surrogate. */
export const UNFIT = '\uD800'

export type Family = 'integer' | 'decimal' | 'float' | 'boolean' | 'text' | 'bytes' | 'date' | 'datetime' | 'other'

export interface ColumnType {
  /** In one spelling, so that equal types compare equal. */
  readonly type: string
  readonly family: Family
  /** Bits, digits, characters, bytes or digits of a second, by family. Infinity where there is no bound. */
  readonly size: number
  readonly scale?: number
  readonly unsigned?: boolean
  readonly collation?: string | undefined
}

export interface Column extends ColumnType {
  readonly name: string
  readonly nullable: boolean
  /** As SQL. */
  readonly default: string | undefined
  readonly generated: boolean
  /** PostgreSQL: the type to cast to. It differs from `type` for enums, domains and extensions' types. */
  readonly cast?: string
}

export interface TableName {
  readonly namespace: string
  readonly name: string
}

export interface Table extends TableName {
  readonly columns: readonly Column[]
  /** Whole-column unique indexes, the primary key first. */
  readonly uniques: readonly {
    readonly index: string
    readonly columns: readonly string[]
    readonly primary: boolean
  }[]
  /** Why rows cannot be moved safely from or to this table. */
  readonly unsafe: string | undefined
  /** PostgreSQL's policies decide who sees its rows. */
  readonly rowSecurity?: boolean
  /** What `Catalog.shape` gave when this was read. */
  readonly shape: string
}

export interface ForeignKey {
  readonly child: TableName
  readonly columns: readonly string[]
  readonly parent: TableName
  /** Empty where the key refers to the parent's primary key without naming its columns. */
  readonly references: readonly string[]
  readonly cascades: boolean
}

export interface ServerFacts {
  /** The default MySQL database or PostgreSQL schema. */
  readonly namespace: string
  readonly user: string
  /** Changes whenever this might be another database. */
  readonly origin: string
  readonly maxStatementBytes: number
  readonly allowsLoadData?: boolean
  /** Set for MySQL itself, where a DELETE cannot be told not to wait for a lock. */
  readonly mustWait?: boolean
}

export interface Catalog {
  describe(session: Session, name: TableName): Promise<Table | undefined>
  /** At least every key that starts or ends in `namespace`. */
  foreignKeys(session: Session, namespace: string): Promise<ForeignKey[]>
  /** Text that changes when the table's columns do. */
  shape(session: Session, table: TableName): Promise<string>
}

export interface SessionRules {
  /** Puts a connection in the state that exact copying needs. `undo` is for one that is the user's. */
  prepare(session: Session, namespace: string | undefined): Promise<{ facts: ServerFacts; undo: string[] }>
  /** Whether two connections can reach each other's tables. */
  sameServer(one: Session, other: Session): Promise<boolean>
  failureKind(error: unknown): FailureKind
}

export interface Dialect extends Catalog, SessionRules {
  readonly engine: Engine
  readonly begin: string
  /** Milliseconds since 1970 on the server's clock. */
  readonly clock: string
  quote(name: string): string
  table(name: TableName): string
  text(value: string): string
  /** The type of an archive column for a live column on the engine `from`. */
  archiveType(column: Column, from: Engine): ColumnType
  /** An expression whose result `parse` makes a `Value` of. */
  select(column: Column, ref: string): string
  parse(column: Column, raw: unknown): Value
  literal(column: Column, value: Value): string
  among(columns: readonly Column[], refs: readonly string[], tuples: readonly Row[]): string
  /** True when both sides hold the same bytes, or both NULL. */
  identical(column: Column, left: string, right: string): string
  byteLength(column: Column, ref: string): string
  /** The time that a column holds, comparable with `instantLiteral`. `seconds` reads small numbers as seconds. */
  instant(column: Column, ref: string, seconds: boolean): string
  instantLiteral(date: Date): string
  lock(alias: string, skipLocked: boolean): string
  /** Keeps a statement on an index, where a scan would wait for other rows' locks. */
  useIndex(index: string | undefined): string
}
