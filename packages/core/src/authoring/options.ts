import { TraitError } from '../base/errors.ts'
import { isObject } from '../base/objects.ts'
import type { Field, Model, Schema } from '../schema/types.ts'

const MAX_NAME_LENGTH = 200

function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const replace = (above[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1)
      row[j] = Math.min(replace, (above[j] as number) + 1, (row[j - 1] as number) + 1)
    }
    above = row
  }
  return above[b.length] as number
}

/** A sentence that offers the nearest of `candidates`, with a leading space; empty where there are none. */
export function suggest(name: unknown, candidates: Iterable<string>): string {
  const given = String(name).slice(0, MAX_NAME_LENGTH).toLowerCase()
  const ranked = [...candidates].map((candidate) => ({ candidate, cost: distance(given, candidate.toLowerCase()) }))
  const nearest = ranked.sort((a, b) => a.cost - b.cost)[0]
  return nearest ? ` Did you mean ${nearest.candidate}?` : ''
}

/** Refuses a value that is not an object of the known keys. `label` reads like `timestamps()` or `models.post`. */
export function checkKeys(value: unknown, known: readonly string[], label: string, code = 'INVALID_OPTION'): void {
  if (!isObject(value)) throw new TraitError(code, `${label} takes an object with any of: ${known.join(', ')}.`)
  const unknown = Object.keys(value).find((key) => !known.includes(key))
  if (unknown !== undefined) throw new TraitError(code, `${label} does not take ${unknown}.${suggest(unknown, known)}`)
}

/** The model that a key of the `models` option names. */
export function modelOption(schema: Schema, key: string): Model {
  const direct = schema.models.get(key.charAt(0).toUpperCase() + key.slice(1))
  if (direct?.clientKey === key && !direct.isIgnored) return direct
  const models = [...schema.models.values()].filter((model) => !model.isIgnored)
  const model = models.find(({ clientKey }) => clientKey === key)
  if (model) return model
  const keys = models.map(({ clientKey }) => clientKey)
  throw new TraitError('INVALID_OPTION', `The client has no model ${key}.${suggest(key, keys)}`)
}

/** The column that an option names for a `purpose` such as `the version`, where it has one of `types`. */
export function fieldOption(model: Model, name: unknown, purpose: string, types?: readonly Field['type'][]): Field {
  const field = typeof name === 'string' ? model.fields.get(name) : undefined
  const details = { model: model.name, field: String(name) }
  if (!field) {
    const hint = suggest(name, model.fields.keys())
    throw new TraitError(
      'INVALID_OPTION',
      `${model.name} has no column ${String(name)} for ${purpose}.${hint}`,
      details,
    )
  }
  if (types && (field.isList || !types.includes(field.type))) {
    const actual = `${field.type}${field.isList ? '[]' : ''}`
    const message = `${model.name}.${field.name} is ${actual}, but ${purpose} needs ${types.join(' or ')}.`
    throw new TraitError('INVALID_OPTION', message, details)
  }
  return field
}

/** The models that the option `only` of a trait names. Without it, the trait holds for all. */
export function onlyOption(schema: Schema, keys: unknown, label: string): ReadonlySet<Model> | undefined {
  if (keys === undefined) return undefined
  if (Array.isArray(keys)) return new Set(keys.map((key) => modelOption(schema, String(key))))
  throw new TraitError('INVALID_OPTION', `The option only of ${label} takes a list of models: ['post'].`)
}
