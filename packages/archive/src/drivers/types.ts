export type Engine = 'mysql' | 'postgresql' | 'sqlite'
export type Role = 'source' | 'target' | 'replica'
/** What to do where a SQLite file is missing: make it, read it as empty, or refuse. */
export type IfMissing = 'create' | 'empty' | 'refuse'

/** One connection, whichever package it comes from. */
export interface Driver {
  query(sql: string): Promise<unknown[][]>
  /** Gives the number of rows changed. */
  run(sql: string): Promise<number>
  /** The names of a statement's columns, on MySQL. */
  fields?(sql: string): Promise<string[]>
  readonly copy?: CopyProtocol
  /** Runs LOAD DATA LOCAL with `data` as its file. */
  load?(sql: string, data: Buffer): Promise<number>
}

/** The data is that of PostgreSQL's COPY, in pieces that may end anywhere. */
export interface CopyProtocol {
  read(sql: string): Promise<{ data: Buffer[]; rows: number }>
  /** Whether the statement gives exactly these bytes. */
  matches(sql: string, expected: readonly Buffer[]): Promise<boolean>
  write(sql: string, data: readonly Buffer[]): Promise<number>
}

export interface Lease {
  readonly driver: Driver
  /** The connection is the user's, and goes back with the settings it came with. */
  readonly borrowed: boolean
  release(broken: boolean): Promise<void>
}

/** Where connections to one database come from. */
export interface Endpoint {
  readonly engine: Engine
  /** The PostgreSQL schema that the URL names. */
  readonly namespace?: string | undefined
  /** There is one connection, and no way to open another. */
  readonly single: boolean
  acquire(ifMissing: IfMissing): Promise<Lease>
  close(): Promise<void>
}
