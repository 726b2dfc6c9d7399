import { checkKeys, isObject, type Model, modelOption, type Schema, suggest, TraitError } from '@prisma-traits/core'
import type { ModelSettings, Settings } from './options.ts'

const MODEL_OPTIONS = [
  'field',
  'deletedAt',
  'flag',
  'unit',
  'deletedBy',
  'reason',
  'free',
  'upsert',
  'onClash',
  'relations',
  'hardDelete',
]
// MySQL joins at most 61 tables in one query, and the caller's own filter needs some.
export const MAX_JOINS = 40
const RULES = ['follow', 'keep', 'cascade']

function checkChoice(value: unknown, choices: readonly unknown[], label: string): void {
  if (value === undefined || choices.includes(value)) return
  const listed = choices.map((choice) => JSON.stringify(choice)).join(' or ')
  throw new TraitError('INVALID_OPTION', `${label} of softDelete() must be ${listed}.`)
}

/** Checks the form of the options, and gives those of each model that they name. */
export function checkOptions(schema: Schema, settings: Settings): Map<Model, ModelSettings | false> {
  checkChoice(settings.relations, RULES, 'The option relations')
  checkChoice(settings.upsert, ['error', 'restore'], 'The option upsert')
  checkChoice(settings.checkForeignKeys, [true, false], 'The option checkForeignKeys')
  checkChoice(settings.onRestrict, ['error', 'keep'], 'The option onRestrict')
  checkChoice(settings.markerWrites, ['row', 'follow'], 'The option markerWrites')
  if (settings.onRestrict === 'keep' && settings.relations === 'cascade')
    throw new TraitError(
      'INVALID_OPTION',
      "onRestrict: 'keep' and relations: 'cascade' of softDelete() rule the same relations. Keep one.",
    )
  const { maxJoins = 0 } = settings
  if (!Number.isInteger(maxJoins) || maxJoins < 0 || maxJoins > MAX_JOINS)
    throw new TraitError(
      'INVALID_OPTION',
      `The option maxJoins of softDelete() must be a whole number from 0 to ${MAX_JOINS}.`,
    )
  if (settings.models !== undefined && !isObject(settings.models))
    throw new TraitError('INVALID_OPTION', 'The option models of softDelete() takes an object: { post: { ... } }.')
  const configured = new Map<Model, ModelSettings | false>()
  for (const [key, given] of Object.entries(settings.models ?? {})) {
    const model = modelOption(schema, key)
    if (given === undefined) continue
    if (given !== false) checkModel(model, given)
    configured.set(model, given)
  }
  return configured
}

function checkModel(model: Model, given: ModelSettings): void {
  const label = `models.${model.clientKey}`
  checkKeys(given, MODEL_OPTIONS, label)
  checkChoice(given.upsert, ['error', 'restore'], `${label}.upsert`)
  checkChoice(given.onClash, ['error', 'restore'], `${label}.onClash`)
  checkChoice(given.hardDelete, [true, false], `${label}.hardDelete`)
  checkChoice(given.unit, ['seconds', 'milliseconds'], `${label}.unit`)
  if (given.relations !== undefined && !isObject(given.relations))
    throw new TraitError('INVALID_OPTION', `${label}.relations of softDelete() takes an object: { posts: 'keep' }.`)
  for (const [name, rule] of Object.entries(given.relations ?? {})) {
    const relation = model.relations.get(name)
    if (!relation || relation.joinTable) {
      const names = [...model.relations.values()].filter(({ joinTable }) => !joinTable).map((one) => one.name)
      const message = `${model.name} has no relation ${name} with a foreign key.${suggest(name, names)}`
      throw new TraitError('INVALID_OPTION', message, { model: model.name, field: name })
    }
    checkChoice(rule, [...RULES, 'delete'], `${label}.relations.${name}`)
  }
}
