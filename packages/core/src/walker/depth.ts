import { TraitError } from '../base/errors.ts'
import type { Model } from '../schema/types.ts'

export const MAX_DEPTH = 256

/** The depth of the next level of arguments. */
export function deeper(model: Model, depth: number): number {
  if (depth < MAX_DEPTH) return depth + 1
  throw tooDeep(model, MAX_DEPTH)
}

export function tooDeep(model: Model, limit: number): TraitError {
  return new TraitError(
    'LIMIT_EXCEEDED',
    `The arguments nest more than ${limit} levels deep at ${model.name}. Flatten them, or split the query.`,
    { model: model.name },
  )
}
