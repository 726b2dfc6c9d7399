import type { Model } from '@prisma-traits/core'

export interface CascadeResult {
  /** All rows, those of the cascade included. */
  count: number
  /** The same by the client's key for each model. Models with no such rows are left out. */
  byModel: Record<string, number>
}

export class Tally {
  /** The rows that were left as they were. */
  skipped = 0
  readonly #counts = new Map<Model, number>()

  add(model: Model, count: number): void {
    if (count > 0) this.#counts.set(model, this.of(model) + count)
  }

  of(model: Model): number {
    return this.#counts.get(model) ?? 0
  }

  result(): CascadeResult {
    const entries = [...this.#counts].map(([model, count]) => [model.clientKey, count] as const)
    return { count: entries.reduce((sum, [, count]) => sum + count, 0), byModel: Object.fromEntries(entries) }
  }
}
