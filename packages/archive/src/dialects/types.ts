// The interface that each database implements, and the tables, columns and values that it speaks of.
import type { Engine, Role } from '../drivers/types.ts'
import type { FailureKind } from '../errors.ts'

/**
 * A stored value as exact text: digits for numbers, hex for bytes, `1` and `0` for booleans, UTC for times.
 * SQLite types each value and not each column, so its values start with a letter for their type.
 */
export type Value = string | null
export type Row = readonly Value[]

/** Stands for a value that has no exact form. No decoder gives a lone surrogate. */
export const UNFIT = '\uD800'

export type TypeCategory =
  'integer' | 'decimal' | 'float' | 'boolean' | 'text' | 'bytes' | 'date' | 'datetime' | 'other'

export interface ColumnType {
  /** In one spelling, so that equal types compare equal. */
  readonly type: string
  readonly category: TypeCategory
  /** Bits, digits, characters, bytes or digits of a second, by category. Infinity where there is no bound. */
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
  /** A partition has a default of its own. */
  readonly hasOtherDefaults?: boolean
  readonly generated: boolean
  /** MySQL sets it to the present time at each update. */
  readonly touched?: boolean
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
  /** The columns of each index. On a server, those that are not unique are in the order of their making. */
  readonly indexes: readonly (readonly string[])[]
  /** Why rows cannot be moved safely from or to this table. */
  readonly unsafe: string | undefined
  /** PostgreSQL's policies decide who sees its rows. */
  readonly rowSecurity?: boolean
  /** Those policies apply to this user. */
  readonly hidesRows?: boolean
  /** The tables that this one is a partition of, nearest first. */
  readonly ancestors?: readonly TableName[]
  /** Its own partitions, at any depth. */
  readonly partitions?: readonly (TableName & { readonly isLeaf: boolean })[]
  /** The live table is gone, and all this is read from the archive table of this name. */
  readonly dropped?: string
  /** What `Catalog.shape` gave when this was read. */
  readonly shape: string
}

export interface ForeignKey {
  readonly child: TableName
  readonly columns: readonly string[]
  readonly parent: TableName
  /** Empty where the key refers to the parent's primary key without naming its columns. */
  readonly references: readonly string[]
  readonly onDelete: 'cascade' | 'set null' | 'other'
  /** The columns that SET NULL clears, where it names some. */
  readonly nulls?: readonly string[] | undefined
  /** Every row is known to have its parent. MySQL and SQLite let a session switch the check off. */
  readonly validated?: boolean
  /** The last column is a range, which the ranges of the parents cover. */
  readonly period?: boolean
  readonly childAncestors?: readonly TableName[]
  readonly parentAncestors?: readonly TableName[]
}

/** A trigger, or a rule of PostgreSQL. */
export interface Trigger {
  readonly name: string
  readonly event: 'insert' | 'delete'
  /** With those of the routines that it calls. Undefined where the user may not read one, or the trigger is compiled code. */
  readonly body: string | undefined
}

/** A reason why some rows of a table, once they had left, could not come back. */
export interface Fault {
  /** True for such a row, in a statement that calls the table by its own name. */
  readonly sql: string
  readonly message: string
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
  readonly deleteMustWait?: boolean
  /** `Post` and `post` name one table. */
  readonly foldsNames?: boolean
  /** The database's encoding has bytes that stand for no character. */
  readonly undecodable?: boolean
  /** A statement that gives settings to the transaction that it is in, where none are kept on the connection. */
  readonly settings?: string
  /** Statements that go to the time zone which the connection came with, and back. Missing where that is UTC. */
  readonly ownZone?: readonly [enter: string, leave: string] | undefined
}

/** What a dialect needs of a connection. */
export interface SqlSession {
  readonly dialect: Dialect
  readonly role: Role
  readonly facts: ServerFacts
  query(sql: string): Promise<unknown[][]>
  run(sql: string): Promise<number>
  strings(sql: string): Promise<(string | undefined)[][]>
  /** The names of a statement's columns. */
  fields(sql: string): Promise<readonly string[]>
  transaction<T>(work: () => Promise<T>): Promise<T>
}

export interface Catalog {
  describe(session: SqlSession, name: TableName): Promise<Table | undefined>
  /** At least every key that starts or ends in `namespace`. */
  foreignKeys(session: SqlSession, namespace: string): Promise<ForeignKey[]>
  tableNames(session: SqlSession, namespace: string): Promise<string[]>
  triggers(session: SqlSession, table: Table): Promise<Trigger[]>
  /** The rows that the table holds, and yet would refuse in an INSERT. */
  faults(session: SqlSession, table: Table): Promise<Fault[]>
  /** Text that changes when the table's columns do. */
  shape(session: SqlSession, table: TableName): Promise<string>
}

export interface SessionRules {
  /** Puts a connection in the state that exact copying needs. `undo` is for one that is the user's. */
  prepare(session: SqlSession, namespace: string | undefined): Promise<{ facts: ServerFacts; undo: string[] }>
  /** Whether two connections can reach each other's tables. */
  sameServer(one: SqlSession, other: SqlSession): Promise<boolean>
  failureKind(error: unknown): FailureKind
}

/** What a database can do. Code outside this folder asks these, and not for the engine's name. */
export interface Capabilities {
  /** Several connections can write at once. */
  readonly concurrentWriters: boolean
  /** Tables lie in schemas or databases that a statement can name. */
  readonly namespaces: boolean
  /** Users have privileges on tables. */
  readonly privileges: boolean
  /** The catalog lists foreign keys also of tables that the user has no privilege on. */
  readonly completeCatalog: boolean
  /** A column holds only values of its declared type and size. */
  readonly typedColumns: boolean
  /** No table keeps a write that was rolled back. */
  readonly everyTableRollsBack: boolean
  /** A boolean is a type of its own, and not a number. */
  readonly booleanType: boolean
  /** An archive column can have the collation of a live column on the same engine. */
  readonly copiedCollations: boolean
  /** LIKE tells upper from lower case wherever = does. */
  readonly likeFollowsCollation: boolean
  /** The way to pass rows between two databases of this engine without decoding them. */
  readonly bulkCopy: 'LOAD DATA' | 'binary COPY' | undefined
  /**
   * How to learn later whether a transaction committed: by its id, or by a row that it wrote to a table of receipts.
   * With one writer at a time, that table can be made in the transaction and dropped once it is empty.
   */
  readonly commitRecord: 'transaction id' | 'receipt' | 'receipt in a short-lived table'
}

/** How to read a condition that the user wrote in SQL, and how to write its parameters. */
export interface ConditionSyntax {
  /** Matches quoted text or a quoted name. */
  readonly quoted: RegExp
  readonly commentStart: RegExp
  readonly questionMarkIsOperator: boolean
  date(value: Date): string
  bytes(hex: string): string
}

export interface Index {
  readonly name: string
  readonly terms: readonly string[]
}

/** SQL that makes and alters archive tables, and the archiver's own. */
export interface TableSql {
  readonly maxNameBytes: number
  /** What follows the columns in CREATE TABLE. */
  readonly options: string
  /** The types of the archiver's own columns. */
  readonly types: { readonly [name in 'timestamp' | 'bigint' | 'boolean']: ColumnType }
  /** A text type that can be a primary key. */
  readonly keyText: string
  readonly longText: string
  /** Literals for `types`, given UTC text, digits and a boolean. */
  literals(timestamp: string, bigint: string, boolean: boolean): string[]
  /** The statements that make a missing namespace, where the archiver may make one. */
  createNamespace?(session: SqlSession, namespace: string): Promise<string[]>
  create(table: string, parts: readonly string[], indexes: readonly Index[]): string[]
  /** The clause that gives a column its collation, where it can keep one. */
  collate?(session: SqlSession, column: Column): Promise<string>
  /** The clause of ALTER TABLE that widens a column. Missing where no length or precision is enforced. */
  widen?(session: SqlSession, column: Column): Promise<string>
  /** Whether an archive column, for a live column on the engine `from`, can be part of a primary key. */
  fitsPrimaryKey(column: Column, from: Engine): boolean
  /** The definition of a column that numbers the rows, where a server may insist on a primary key. */
  readonly rowNumber?: string
  /**
   * The statements that leave an archive table no more open than `live`. `mayRead` says which of some roles could read
   * that.
   */
  restrict?(
    session: SqlSession,
    archive: Table,
    live: { rowSecurity: boolean; mayRead?: ((roles: readonly string[]) => Promise<string[]>) | undefined },
  ): Promise<string[]>
  /** Which of these roles may read the table, or are unknown to this server. */
  readers?(session: SqlSession, table: TableName, roles: readonly string[]): Promise<string[]>
  /** `foldCase` asks for an index on the lower-case value, where the database has such indexes. */
  indexTerm(column: Column, foldCase: boolean): string
  insertIfNew(table: string, values: string): string
}

/** The parts of a DELETE that takes the rows which match their copies. */
export interface JoinedDelete {
  readonly table: string
  /** The table again, with its index hint. */
  readonly from: string
  readonly where: string
  readonly copies: string
  /** True for the one row of `copies` that is identical to the live row. */
  readonly isCopy: string
  /** Narrows `copies` to the range of the keys, where that is known to hold few other rows. */
  readonly copyRange: string | undefined
  readonly key: string
  readonly lastKey: string
}

/** SQL for a chunk's integer keys as one value, with commas between them. */
export interface PackedKeySql {
  /** The aggregate that makes the value. */
  pack(ref: string): string
  among(ref: string, list: string, range: { from: string; to: string }): string
}

export interface Dialect extends Catalog, SessionRules {
  readonly engine: Engine
  readonly supports: Capabilities
  readonly conditions: ConditionSyntax
  readonly tables: TableSql
  readonly packedKeys?: PackedKeySql
  deleteJoined?(parts: JoinedDelete): string[]
  /** The statement that gives a script the settings it was written under. Missing where no script can be written. */
  readonly scriptSettings?: string
  readonly begin: string
  /** Milliseconds since 1970 on the server's clock. */
  readonly clock: string
  /** Gives `ServerFacts.origin` afresh, where a connection can outlive its server behind a pooler. */
  readonly origin?: string
  /** Runs the checks that would otherwise wait for the commit. */
  readonly checkDeferred?: string
  /** True for a row that lies in one of these partitions. */
  inPartitions?(alias: string, partitions: readonly TableName[]): string
  /** The seconds by which each replica that this server knows of is behind, or null for one that has stopped. */
  readonly lag: { readonly [from in 'primary' | 'replica']?: (session: SqlSession) => Promise<(number | null)[]> }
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
  /** True when two values that are equal are also spelled alike. */
  sameSpelling(left: string, right: string): string
  isAscii(ref: string): string
  byteLength(column: Column, ref: string): string
  /** The time that a column holds, comparable with `instantLiteral`. `seconds` reads small numbers as seconds. */
  instant(column: Column, ref: string, seconds: boolean): string
  instantLiteral(date: Date): string
  lock(alias: string, skipLocked: boolean): string
  /** Keeps a statement on an index, where a scan would wait for other rows' locks. */
  useIndex(index: string | undefined): string
  /** A join that reads its left table first, where the planner might otherwise lock rows of the right one. */
  readonly orderedJoin: string
  /** The clause that keeps a parent row in place while its children are written, where nothing else does. */
  readonly parentLock: string
  /** True for the keys that sort after `bounds`, in a form that seeks in an index. */
  keysAfter(refs: readonly string[], bounds: readonly string[]): string

  /** The `Value` of an integer, and the way back. */
  integerValue(digits: string): string
  integerDigits(value: Value | undefined): Value | undefined
  /** An expression whose text is the `Value` of an integer. */
  integerValueSql(sql: string): string
  /** An expression that the driver gives with all 64 bits. */
  exactBigint(ref: string): string
  /** Whether the column's values come through unchanged when they are copied without being decoded. */
  copiesUndecoded(column: Column): boolean

  typedNull(type: string): string
  asDecimal(sql: string): string
  asText(ref: string): string
  /** Where `needle` starts, counted from 1, or else 0. */
  position(haystack: string, needle: string): string
  lastCharacters(sql: string, count: number): string
  /** True when a nullable date column holds a date. */
  hasDate(ref: string): string
  /** True when the value is an integer. Missing where an integer column can hold nothing else. */
  isInteger?(ref: string): string

  /** An INSERT up to VALUES, which writes each value as given and fails on any conflict. */
  insertInto(table: string, columns: readonly string[]): string
  /** Statements of at most `budget` characters that insert one row too long for one, between `head` and `tail`. */
  insertInPieces?(head: string, columns: readonly Column[], row: Row, tail: string, budget: number): string[]
  /**
   * Joins writes into one statement that gives their count. Present where foreign keys are checked at the end of each
   * statement, so that rows which refer to each other must be written in one.
   */
  writeTogether?(statements: readonly string[]): string
}
