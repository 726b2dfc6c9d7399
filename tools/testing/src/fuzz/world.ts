import type { Field, Model, Row, Schema } from '@prisma-traits/core'
import type { Dice } from './dice.ts'

/** Rows by the name of their model, or of their implicit many-to-many table. */
export type Tables = Record<string, Row[]>

export interface GrammarOptions {
  /** Columns that calls must not write. */
  readonly isReadOnly: (model: Model, field: Field) => boolean
  /** Columns that calls must not filter, sort or group by. */
  readonly isOpaque: (model: Model, field: Field) => boolean
  /** Whether calls may change primary keys, skip duplicates, and sort by a relation that can be empty. */
  readonly isUnrestricted: boolean
}

const WORDS = ['ash', 'birch', 'cedar']

/** What generated calls can refer to: the rows that exist, and those that once did. */
export class World {
  readonly schema: Schema
  readonly options: GrammarOptions
  #rows: Tables = {}
  readonly #seen = new Map<string, Map<string, Row>>()
  #next = 1

  constructor(schema: Schema, options: GrammarOptions) {
    this.schema = schema
    this.options = options
  }

  see(tables: Tables): void {
    this.#rows = tables
    for (const model of this.schema.models.values()) {
      const seen = this.#seen.get(model.name) ?? new Map()
      this.#seen.set(model.name, seen)
      for (const row of this.rows(model)) seen.set(model.identity?.fields.map((name) => row[name]).join(), row)
    }
  }

  rows(model: Model): Row[] {
    return this.#rows[model.name] ?? []
  }

  /** Mostly a row that exists, sometimes one that is gone, and rarely one that never was. */
  anyRow(dice: Dice, model: Model): Row {
    const seen = [...(this.#seen.get(model.name)?.values() ?? [])]
    const pool = dice.chance(82) && this.rows(model).length > 0 ? this.rows(model) : seen
    if (pool.length > 0 && dice.chance(98)) return dice.pick(pool)
    return Object.fromEntries(
      [...model.fields.values()].map((field) => [field.name, field.type === 'String' ? 'none' : 0]),
    )
  }

  fresh(field: Field): unknown {
    return field.type === 'String' ? `unique-${this.#next++}` : this.#next++
  }

  /** A value from a range so small that filters often match. */
  value(dice: Dice, model: Model, field: Field): unknown {
    if (field.enum) return dice.pick([...field.enum.values.keys()])
    if (field.name === 'name') return dice.pick(WORDS)
    return field.name === 'rank' ? dice.below(4) : (this.anyRow(dice, model)[field.name] ?? 0)
  }
}
