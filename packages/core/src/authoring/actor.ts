import { TraitError } from '../base/errors.ts'
import { isObject } from '../base/objects.ts'
import type { Context } from '../contract/context.ts'
import type { Field, Model } from '../schema/types.ts'

/** The context's actor as `field` stores it. An actor is a key, or an object with an `id`. */
export function actorValue({ actor }: Context, model: Model, field: Field): unknown {
  if (actor === undefined || actor === null) return undefined
  const id = isObject(actor) ? actor.id : actor
  const isWhole = typeof id === 'bigint' || Number.isSafeInteger(id) || (typeof id === 'string' && /^-?\d+$/.test(id))
  if (field.type === 'String' && (typeof id === 'string' || isWhole)) return String(id)
  if (field.type === 'BigInt' && isWhole) return BigInt(id as string)
  if (field.type === 'Int' && isWhole && Number.isSafeInteger(Number(id))) return Number(id)
  if (field.type === 'Bytes' && id instanceof Uint8Array) return id
  throw new TraitError(
    'INVALID_ACTOR',
    `${model.name}.${field.name} is ${field.type} and cannot hold the context's actor. ` +
      'Give $withContext an actor that is such a value, or an object whose id is.',
    { model: model.name, field: field.name },
  )
}
