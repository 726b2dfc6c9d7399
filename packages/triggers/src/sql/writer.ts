import type { Field, Model } from '@prisma-traits/core'

export type Event = 'insert' | 'update' | 'delete'

/** The way to a row above the written one. */
export interface Parent {
  readonly table: string
  readonly alias: string
  /** Finds it from the row below. */
  readonly join: string
  /** Set for a table with a marker. */
  readonly isDeleted: string | undefined
  readonly above: readonly Parent[]
}

/** A write is refused `when` this holds. With a `parent`, that must also be deleted, or lie under a deleted row. */
export interface Check {
  readonly rule: 'parent' | 'status' | 'delete'
  readonly when: string
  readonly parent?: Parent
  readonly message: string
}

export interface Wanted {
  readonly name: string
  readonly model: Model
  /** Quoted and qualified. */
  readonly table: string
  readonly event: Event
  readonly checks: readonly Check[]
}

export interface Trigger {
  readonly name: string
  /** The same as that of its `Installed`, if that is as it should be. */
  readonly definition: string
  readonly create: readonly string[]
  readonly drop: string
}

export interface Installed {
  readonly name: string
  readonly definition: string
  readonly drop: string
}

/** One database's SQL. */
export interface Writer {
  /** The way past the triggers that a user opens. It is not the chain's own, which would close it. */
  readonly byHand: { readonly isOpen: string; readonly close: string }
  /** Whether a foreign key that the database carries over to a changed parent sets off triggers. */
  readonly hearsCascades: boolean
  /** Another cause of triggers that look stale. */
  readonly whyStale?: string
  quote(name: string): string
  /** Whether two values of a column differ, where null is a value and case counts. */
  differ(field: Field, one: string, other: string): string
  /** Whether a column holds one of these states. Null where it is null. */
  isAmong(field: Field, column: string, stored: readonly (string | number)[]): string
  isSet(flag: Field, column: string): string
  compareTime(column: string, operator: '<=' | '>=', time: Date): string
  trigger(wanted: Wanted): Trigger
  /** Finds our triggers near these tables. */
  installed(tables: readonly string[], read: (sql: string) => Promise<Record<string, unknown>[]>): Promise<Installed[]>
}

export const PREFIX = 'prisma_traits_v'

export const quoted = (mark: string, text: string): string => mark + text.replaceAll(mark, mark + mark) + mark

/** The quoted schema of a qualified table, with its dot. */
export const schemaOf = (table: string): string => /^(["`])(?:(?!\1).|\1\1)*\1\./s.exec(table)?.[0] ?? ''

/** Whether a parent, which a query has as its row, is deleted or lies under a deleted row. */
export function isHidden({ isDeleted, above }: Parent, lock = ''): string {
  return isDeleted ?? `(${above.map((one) => findsHidden(one, lock)).join(' OR ')})`
}

export function findsHidden(parent: Parent, lock = ''): string {
  const { table, alias, join } = parent
  return `EXISTS (SELECT 1 FROM ${table} ${alias} WHERE ${join} AND ${isHidden(parent, lock)}${lock})`
}

export const sqlTime = (time: Date): string => `'${time.toISOString().slice(0, -1).replace('T', ' ')}'`
