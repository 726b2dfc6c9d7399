import {
  type Changes,
  copyRow,
  type Delegate,
  type Field,
  isAbsent,
  type Model,
  type Row,
  sameValue,
  servicesOf,
  suggest,
  TraitError,
} from '@prisma-traits/core'
import type { Drop } from './priorities.ts'
import { Unknown } from './unknown.ts'

/** Where a row was tracked. */
export interface Origin {
  readonly model: Model
  readonly delegate: Delegate
  readonly version: Field | undefined
}

/** All that is known of a row beside its present values. It is replaced whole, so a rollback can put it back. */
export interface Baseline {
  /** The stored values, as far as they were read. */
  readonly initial: Readonly<Row>
  readonly forced: ReadonlySet<string>
  readonly isNew: boolean
  readonly saved: Changes
  readonly dropped: readonly Drop[]
}

export const CLEAN: Omit<Baseline, 'initial'> = { forced: new Set(), isNew: false, saved: {}, dropped: [] }

/** A copy of those of the named columns that `row` has. */
export function columnsOf(row: Readonly<Row>, names: Iterable<string>): Row {
  const columns: Row = {}
  for (const name of names) if (!isAbsent(row[name])) columns[name] = row[name]
  return copyRow(columns)
}

/** Compares one row with its baseline. */
export class Tracker {
  readonly origin: Origin
  readonly row: Row
  baseline: Baseline
  /** Whether a save or a refresh is under way. */
  isBusy = false

  constructor(origin: Origin, row: Row, baseline: Baseline) {
    this.origin = origin
    this.row = row
    this.baseline = baseline
  }

  /** The given names, which must be columns, or with none given all columns. */
  names(given: readonly string[] = []): readonly string[] {
    const { name: model, fields } = this.origin.model
    const wrong = given.findIndex((name) => !fields.has(name))
    if (wrong === -1) return given.length > 0 ? given : [...fields.keys()]
    const field = String(given[wrong])
    const message = `${model} has no column ${field}.${suggest(field, fields.keys())}`
    throw new TraitError('INVALID_ARGUMENT', message, { model, field })
  }

  initialOf(name: string): unknown {
    const value = this.baseline.initial[name]
    return value === undefined ? Unknown : value
  }

  isSame(name: string, a: unknown, b: unknown): boolean {
    return sameValue(this.origin.model.fields.get(name) as Field, a, b)
  }

  isChanged(name: string): boolean {
    const value = this.row[name]
    return !isAbsent(value) && (this.baseline.forced.has(name) || !this.isSame(name, this.initialOf(name), value))
  }

  isSignificant(): boolean {
    const { model, delegate } = this.origin
    const chain = servicesOf(delegate)
    const minor = [chain.service('ignoredFields')?.(model), chain.service('bookkeepingFields')?.(model)]
    const counts = (name: string): boolean => !minor.some((fields) => fields?.has(name))
    return this.baseline.isNew || this.names().some((name) => counts(name) && this.isChanged(name))
  }

  changes(): Changes {
    const changed = this.names().filter((name) => this.isChanged(name))
    return Object.fromEntries(
      changed.map((name) => [name, copyRow({ from: this.initialOf(name), to: this.row[name] })]),
    ) as Changes
  }

  force(names: readonly string[]): void {
    const unread = names.find((name) => isAbsent(this.row[name]))
    if (unread !== undefined) {
      const model = this.origin.model.name
      const message = `${model}.${unread} has no value in this row to write. Select it, or assign one.`
      throw new TraitError('MISSING_FIELD', message, { model, field: unread })
    }
    this.baseline = { ...this.baseline, forced: new Set([...this.baseline.forced, ...names]) }
  }

  accept(names: readonly string[]): void {
    const { initial, forced } = this.baseline
    this.baseline = {
      ...this.baseline,
      initial: { ...initial, ...columnsOf(this.row, names) },
      forced: new Set([...forced].filter((name) => !names.includes(name))),
    }
  }

  revert(names: readonly string[]): void {
    this.assign(names, this.baseline.initial)
    this.accept(names)
  }

  /** Gives the named columns copies of their values in `source`, and removes those that it lacks. */
  assign(names: readonly string[], source: Readonly<Row>): void {
    const values = columnsOf(source, names)
    for (const name of names) {
      if (name in values) this.row[name] = values[name]
      else delete this.row[name]
    }
  }

  /** Moves the row from one image to another, except in columns that were edited since it had the first. */
  rebase(from: Readonly<Row>, to: Readonly<Row>): void {
    // An equal value stays the same object, since the caller may hold it to edit it in place.
    const moving = this.names().filter(
      (name) => this.isSame(name, this.row[name], from[name]) && !this.isIdentical(name, this.row[name], to[name]),
    )
    this.assign(moving, to)
  }

  /** Whether two values are the same and of one type, unlike a Decimal and the number that it was written as. */
  isIdentical(name: string, a: unknown, b: unknown): boolean {
    return (a as object | null)?.constructor === (b as object | null)?.constructor && this.isSame(name, a, b)
  }
}
