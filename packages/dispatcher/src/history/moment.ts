import { isObject, type Model, TraitError } from '@prisma-traits/core'
import type { Entry } from './trail.ts'

/** A time, or the id of an entry as text, as a form sends it. */
export type Point = Date | string

export function pointOf(model: Model, given: unknown, label: string): Point {
  if (given instanceof Date && !Number.isNaN(given.getTime())) return given
  const id = isObject(given) ? given.id : given
  if (typeof id === 'string' || typeof id === 'bigint' || Number.isSafeInteger(id)) return String(id)
  throw new TraitError('INVALID_ARGUMENT', `${label} must be a Date, an entry of history() or its id.`, {
    model: model.name,
  })
}

export const isReached = (point: Point, { id, at }: Entry): boolean =>
  point instanceof Date ? at <= point : String(id) === point

export function noSuchEntry(model: Model): TraitError {
  const message = `This ${model.name} has no entry with that id. A time is given as a Date.`
  return new TraitError('INVALID_ARGUMENT', message, { model: model.name })
}
