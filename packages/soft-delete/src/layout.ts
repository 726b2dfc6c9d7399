import {
  and,
  type Call,
  type Clock,
  capabilitiesOf,
  checkKeys,
  type ForeignKey,
  isObject,
  type Model,
  modelOption,
  pointingAt,
  type Relation,
  type Schema,
  suggest,
  TraitError,
  type Where,
} from '@prisma-traits/core'
import { type Columns, readColumns, tickOf } from './columns.ts'
import { MODEL_OPTION_NAMES, type ModelSettings, type Settings } from './options.ts'

/** What deleting a row does to the rows that point at it through one relation. */
type Effect = 'cascade' | 'restrict' | 'reset' | 'none'

/** A relation from the side that holds the foreign key. */
export type Link = Relation & { readonly foreignKey: ForeignKey }

// MySQL joins at most 61 tables in one query, and the caller's own filter needs some.
const MAX_JOINS = 40

function cached<V>(cache: Map<Model, V>, model: Model, make: () => V): V {
  if (!cache.has(model)) cache.set(model, make())
  return cache.get(model) as V
}

function checkChoice(value: unknown, choices: readonly unknown[], label: string): void {
  if (value === undefined || choices.includes(value)) return
  const listed = choices.map((choice) => JSON.stringify(choice)).join(' or ')
  throw new TraitError('INVALID_OPTION', `${label} of softDelete() must be ${listed}.`)
}

/** How soft delete applies to one schema with one set of options. */
export class Layout {
  readonly provider: string
  readonly settings: Settings
  private readonly hasRealKeys: boolean
  private readonly clock: Clock | undefined
  private readonly configured = new Map<Model, ModelSettings | false>()
  private readonly columnCache = new Map<Model, Columns | undefined>()
  private readonly liveCache = new Map<Model, Where | undefined>()
  private readonly belowCache = new Map<Model, ReadonlySet<Model>>()
  private readonly hideCache = new Map<Model, boolean>()

  constructor(schema: Schema, provider: string, settings: Settings) {
    this.provider = provider
    this.settings = settings
    this.hasRealKeys = schema.relationMode === 'foreignKeys'
    checkChoice(settings.relations, ['follow', 'keep'], 'The option relations')
    checkChoice(settings.upsert, ['error', 'restore'], 'The option upsert')
    checkChoice(settings.checkForeignKeys, [true, false], 'The option checkForeignKeys')
    if (settings.models !== undefined && !isObject(settings.models))
      throw new TraitError('INVALID_OPTION', 'The option models of softDelete() takes an object: { post: { ... } }.')
    for (const [key, given] of Object.entries(settings.models ?? {})) {
      const model = modelOption(schema, key)
      if (given !== undefined) this.configure(model, given)
    }
    for (const model of schema.models.values()) this.requireStamp(model)
  }

  private configure(model: Model, given: ModelSettings | false): void {
    this.configured.set(model, given)
    if (given === false) return
    const label = `models.${model.clientKey}`
    checkKeys(given, MODEL_OPTION_NAMES, label)
    checkChoice(given.upsert, ['error', 'restore'], `${label}.upsert`)
    for (const [name, rule] of Object.entries(given.relations ?? {})) {
      const relation = model.relations.get(name)
      if (!relation || relation.joinTable) {
        const names = [...model.relations.values()].filter(({ joinTable }) => !joinTable).map((one) => one.name)
        const message = `${model.name} has no relation ${name} with a foreign key.${suggest(name, names)}`
        throw new TraitError('INVALID_OPTION', message, { model: model.name, field: name })
      }
      checkChoice(rule, ['follow', 'keep'], `${label}.relations.${name}`)
    }
    if (!this.columns(model) && (given.relations === undefined || Object.keys(given).length > 1))
      throw noMarker(model, 'INVALID_OPTION')
  }

  private requireStamp(model: Model): void {
    const columns = this.columns(model)
    if (!columns || columns.stamp || model.isView) return
    const child = [...this.below(model)].find((one) => this.columns(one))
    if (!child && !this.parents(model).some((link) => this.effect(link) === 'cascade')) return
    const { name } = columns.marker.field
    throw new TraitError(
      'INVALID_OPTION',
      `${model.name}.${name} is a Boolean, so restore could not tell the rows of one cascade from rows deleted before ` +
        `it. Add "deletedAt DateTime?" to ${model.name}, or set its cascading relations to 'keep'.`,
      { model: model.name, field: name },
    )
  }

  /** The same layout with another clock. The clock is all that chains with equal options can differ in. */
  withClock(clock: Clock | undefined): Layout {
    return clock ? Object.create(this, { clock: { value: clock } }) : this
  }

  now(call: Call): Date {
    return call.now(this.clock)
  }

  settingsOf(model: Model): ModelSettings {
    return this.configured.get(model) || {}
  }

  columns(model: Model): Columns | undefined {
    return cached(this.columnCache, model, () =>
      model.isIgnored || this.configured.get(model) === false ? undefined : readColumns(model, this.settingsOf(model)),
    )
  }

  effect({ model, target, name, opposite, foreignKey }: Link): Effect {
    const rule =
      this.settingsOf(model).relations?.[name] ??
      this.settingsOf(target).relations?.[opposite.name] ??
      this.settings.relations
    if (rule === 'keep' || model.isView || foreignKey.onDelete === 'SetNull') return 'none'
    if (foreignKey.onDelete === 'Cascade') return 'cascade'
    return foreignKey.onDelete === 'SetDefault' && !capabilitiesOf(this.provider).setDefaultRestricts
      ? 'reset'
      : 'restrict'
  }

  /** The relations through which other rows point at this model's. */
  children(model: Model): readonly Link[] {
    return pointingAt(model) as readonly Link[]
  }

  private keys(model: Model): Link[] {
    return [...model.relations.values()].filter((relation): relation is Link => relation.foreignKey !== undefined)
  }

  /** The relations through which this model points at rows that can be hidden. */
  parents(model: Model): Link[] {
    return this.keys(model).filter(({ target }) => this.canHide(target))
  }

  /** Whether the model has a marker, or cascades from one that has. */
  canHide(model: Model): boolean {
    return cached(this.hideCache, model, () => {
      const seen = new Set([model])
      for (const one of seen) {
        if (this.columns(one)) return true
        for (const link of this.keys(one)) if (this.effect(link) === 'cascade') seen.add(link.target)
      }
      return false
    })
  }

  /** The models that a delete of this one can cascade to. */
  below(model: Model): ReadonlySet<Model> {
    return cached(this.belowCache, model, () => {
      const found = new Set<Model>()
      const visit = (parent: Model): void => {
        for (const link of this.children(parent)) {
          if (this.effect(link) === 'cascade' && found.size < found.add(link.model).size) visit(link.model)
        }
      }
      visit(model)
      return found
    })
  }

  /** The step at which every column that a delete of this model stamps can tell two times apart. */
  tick(model: Model): number {
    const stamps = [model, ...this.below(model)].flatMap((one) => this.columns(one)?.stamp ?? [])
    return Math.max(1, ...stamps.map((stamp) => tickOf(stamp, this.provider)))
  }

  /** Matches the rows that exist for a user. A row with no marker exists while all its cascade parents do. */
  live(model: Model): Where | undefined {
    return cached(this.liveCache, model, () => {
      let joins = 0
      const build = (current: Model, path: readonly Model[]): Where | undefined => {
        let filter = this.columns(current)?.live
        if (filter) return filter
        for (const link of this.parents(current)) {
          // A filter cannot recurse. A delete that would need it to is refused; see `isLoop`.
          if (this.effect(link) !== 'cascade' || link.target === current || path.includes(link.target)) continue
          if (++joins > MAX_JOINS) throw tooManyJoins(model)
          const parent = build(link.target, [...path, current])
          if (!parent) continue
          // With no real key, the parent may be missing altogether, which hides nothing.
          const isLive = { [link.name]: this.hasRealKeys ? { is: parent } : { isNot: { NOT: parent } } }
          const unset = link.foreignKey.fields
            .filter((name) => current.fields.get(name)?.isOptional)
            .map((name) => ({ [name]: null }))
          filter = and(filter, unset.length > 0 ? { OR: [...unset, isLive] } : isLive)
        }
        return filter
      }
      return build(model, [])
    })
  }

  dead(model: Model): Where | undefined {
    const live = this.live(model)
    return this.columns(model)?.dead ?? (live && { NOT: live })
  }

  /** Whether a model with no marker cascades into itself, so that its filter may miss a hidden ancestor. */
  isLoop(model: Model): boolean {
    return !this.columns(model) && this.below(model).has(model)
  }
}

export function noMarker(model: Model, code: string): TraitError {
  return new TraitError(
    code,
    `${model.name} has no soft-delete marker. Add "deletedAt DateTime?", or name its marker in ` +
      `softDelete({ models: { ${model.clientKey}: { field } } }).`,
    { model: model.name },
  )
}

function tooManyJoins(model: Model): TraitError {
  return new TraitError(
    'LIMIT_EXCEEDED',
    `${model.name} has no marker, and hiding it with its cascade parents would take more than ${MAX_JOINS} joins. ` +
      `Add "deletedAt DateTime?" to ${model.name} or to its parents, or set some of those relations to 'keep'.`,
    { model: model.name },
  )
}
