import {
  checkKeys,
  type Field,
  fieldOption,
  isObject,
  type Model,
  modelOption,
  onlyOption,
  type Relation,
  type Schema,
  suggest,
  TraitError,
} from '@prisma-traits/core'
import { findColumn, type Role } from './columns.ts'
import { COLUMN_OPTIONS, type GivenOptions, SHARED_OPTIONS, SWITCHES } from './options.ts'

/** What holds for one model, once defaults and options are merged. */
export interface Settings extends Readonly<Record<Role | 'version', Field | undefined>> {
  readonly model: Model
  /** The names of all five columns above. */
  readonly stamped: ReadonlySet<string>
  /** Whether the model has a column that a change moves. */
  readonly isTouchable: boolean
  readonly ignored: ReadonlySet<string>
  readonly ignoreEqual: boolean
  readonly onSoftDelete: boolean
  readonly onRestore: boolean
  readonly keepUpdatedBy: boolean
  /** The created columns that no update may change. */
  readonly fixed: readonly Field[]
  readonly parents: readonly Relation[]
}

export interface AllSettings {
  of(model: Model): Settings
  /** The models that others touch. */
  readonly touched: ReadonlySet<Model>
}

const TURNED_OFF: GivenOptions = { createdAt: false, updatedAt: false, createdBy: false, updatedBy: false }

function invalid(message: string, model?: Model, field?: string): TraitError {
  return new TraitError('INVALID_OPTION', message, { ...(model && { model: model.name }), ...(field && { field }) })
}

/** Checks the options now, and leaves each model that they do not name until a query reaches it. */
export function readSettings(schema: Schema, shared: GivenOptions, models: unknown = {}, named?: unknown): AllSettings {
  const only = onlyOption(schema, named, 'timestamps()')
  checkShapes(shared, 'timestamps()')
  for (const name of [...COLUMN_OPTIONS.map((role) => shared[role]), ...(shared.ignore ?? [])]) {
    if (name !== undefined && name !== false) checkSomeModelHas(schema, name)
  }
  if (!isObject(models)) throw invalid('The option models of timestamps() takes an object: { post: { ... } }.')

  const known = new Map<Model, Settings>()
  for (const [key, given] of Object.entries(models)) {
    const model = modelOption(schema, key)
    if (given === undefined) continue
    const own = given === false ? TURNED_OFF : (given as GivenOptions)
    checkKeys(own, [...SHARED_OPTIONS, 'version', 'touch'], `models.${key} of timestamps()`)
    checkShapes(own, `models.${key} of timestamps()`)
    const settings = merge(model, own, shared)
    if (only && !only.has(model)) continue
    known.set(model, settings)
    if (![own.createdAt, own.updatedAt, own.createdBy, own.updatedBy].includes(false)) warnIfIdle(settings)
  }
  const relations = [...known.values()].flatMap(({ parents }) => parents)
  const of = (model: Model): Settings => {
    const settings = known.get(model) ?? merge(model, only && !only.has(model) ? TURNED_OFF : {}, shared)
    known.set(model, settings)
    return settings
  }
  for (const model of only ?? []) if (!known.has(model)) warnIfIdle(of(model))
  for (const { model, name, target } of relations) {
    if (of(target).isTouchable) continue
    if (only && !only.has(target))
      throw invalid(`${model.name} touches ${name}, so only must name ${target.clientKey} too.`, model, name)
    const reason = `${target.name} has no updatedAt, updatedBy or version`
    throw invalid(
      `${model.name} cannot touch ${name}: ${reason}. Name one under models.${target.clientKey}.`,
      model,
      name,
    )
  }
  return { of, touched: new Set(relations.map(({ target }) => target)) }
}

const warned = new WeakSet<Model>()

function warnIfIdle({ model, stamped, parents }: Settings): void {
  if (stamped.size > 0 || parents.length > 0 || warned.has(model)) return
  warned.add(model)
  console.warn(
    `prisma-traits: timestamps() names ${model.name}, but finds no column to stamp in it. Add one, or name yours: ` +
      `models: { ${model.clientKey}: { createdAt, updatedAt } }.`,
  )
}

function checkShapes(given: GivenOptions, label: string): void {
  for (const key of SWITCHES) {
    if (typeof (given[key] ?? false) !== 'boolean') throw invalid(`${key} in ${label} must be true or false.`)
  }
  for (const key of ['ignore', 'touch'] as const) {
    if (!Array.isArray(given[key] ?? [])) throw invalid(`${key} in ${label} must be a list of names.`)
  }
}

function checkSomeModelHas(schema: Schema, name: string): void {
  for (const model of schema.models.values()) if (model.fields.has(name)) return
  const names = new Set([...schema.models.values()].flatMap((model) => [...model.fields.keys()]))
  throw invalid(`timestamps() names ${String(name)}, but no model has such a column.${suggest(name, names)}`)
}

function merge(model: Model, own: GivenOptions, shared: GivenOptions): Settings {
  const column = (role: Role): Field | undefined => findColumn(model, role, own[role], shared[role])
  const columns = {
    createdAt: column('createdAt'),
    updatedAt: column('updatedAt'),
    createdBy: column('createdBy'),
    updatedBy: column('updatedBy'),
    version: own.version === undefined ? undefined : versionOption(model, own.version),
  }
  const names = Object.values(columns).flatMap((field) => (field ? [field.name] : []))
  const twice = names.find((name, index) => names.indexOf(name) !== index)
  if (twice) throw invalid(`${model.name}.${twice} has two roles in timestamps(). Set one to false.`, model, twice)
  return {
    ...columns,
    model,
    stamped: new Set(names),
    isTouchable: Boolean(columns.updatedAt ?? columns.updatedBy ?? columns.version),
    ignored: new Set(own.ignore?.map((name) => fieldOption(model, name, 'ignore').name) ?? shared.ignore),
    ignoreEqual: own.ignoreEqual ?? shared.ignoreEqual ?? false,
    onSoftDelete: own.onSoftDelete ?? shared.onSoftDelete ?? true,
    onRestore: own.onRestore ?? shared.onRestore ?? false,
    keepUpdatedBy: own.keepUpdatedBy ?? shared.keepUpdatedBy ?? false,
    fixed:
      (own.mutableCreated ?? shared.mutableCreated)
        ? []
        : [columns.createdAt, columns.createdBy].filter((field) => field !== undefined),
    parents: (own.touch ?? []).map((name) => parentOption(model, name)),
  }
}

function parentOption(model: Model, name: string): Relation {
  const relation = model.relations.get(name)
  if (relation?.foreignKey) return relation
  const parents = [...model.relations.values()].filter(({ foreignKey }) => foreignKey).map((parent) => parent.name)
  const rule = 'touch takes relations whose foreign key is on the model itself'
  throw invalid(`${model.name} has no parent ${String(name)}: ${rule}.${suggest(name, parents)}`, model, name)
}

function versionOption(model: Model, name: string): Field {
  const field = fieldOption(model, name, 'the version', ['Int', 'BigInt'])
  if (!field.isOptional) return field
  throw invalid(
    `${model.name}.${name} cannot be the version, since null plus one is null. Make it required.`,
    model,
    name,
  )
}
