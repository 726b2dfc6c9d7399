import type { ModelHooks, Written } from '../contract/trait.ts'
import type { Model } from '../schema/types.ts'

/** What a walk learns of a write that can stay one Prisma call. */
export class WriteNotes {
  /** The traits that do without the called row, since the call's filter holds what they would have checked. */
  excused: readonly ModelHooks[] | undefined
  /** What traits want to check in the same transaction, once it is written. */
  toVerify: Map<Model, Written[]> | undefined
  /** Whether all of that is sure to be written just so, if the call writes anything. */
  isCertain = true

  verifyLater(model: Model, { action, fields, values }: Written): void {
    this.toVerify ??= new Map()
    const written = this.toVerify.get(model) ?? []
    this.toVerify.set(model, written)
    // Most rows set the same columns. Keeping a set for each would make the collector the largest cost.
    const last = written.at(-1)?.fields
    written.push({ action, fields: last && areEqual(last, fields) ? last : fields, values })
  }
}

export function areEqual(one: ReadonlySet<string>, other: ReadonlySet<string>): boolean {
  for (const name of one) if (!other.has(name)) return false
  return one.size === other.size
}
