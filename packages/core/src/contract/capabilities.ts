/** What a database can do, for a trait whose work depends on it. */
export interface Capabilities {
  /** Whether transactions write side by side, each locking its rows. Otherwise there is one writer at a time. */
  readonly hasRowLocks: boolean
  /** Whether the lock that a new child takes on its parent also keeps others from updating that parent. */
  readonly childLocksParent: boolean
  /** Whether `onDelete: SetDefault` is accepted, and then restricts the delete. */
  readonly setDefaultRestricts: boolean
  /** Whether a column holds only values of its declared type. */
  readonly hasColumnTypes: boolean
  /** Whether the usual collations take text in another case for equal. */
  readonly foldsCase: boolean
  /** Whether a foreign key compares text by its parent's collation, which the child's column need not have. */
  readonly keysCompareAsParent: boolean
  /** Whether an enum sorts by its stored text, and not in the order of its declaration. */
  readonly sortsEnumsAsText: boolean
  /** Whether a backslash makes `%` and `_` plain characters in Prisma's `contains`. */
  readonly escapesWildcards: boolean
  /** How a transaction gets past the triggers of `@prisma-traits/triggers`. Nothing of it outlasts `seconds`. */
  readonly pass: {
    open(seconds: number): string
    readonly close: string
    /** A condition, for those triggers. */
    readonly isOpen: string
  }
  /** The digits after the second of a native time type that names none. */
  readonly defaultTimeDigits: number
  /** The characters that a String with no native type holds. */
  readonly defaultStringLength: number
}
