import type { Field } from '@prisma-traits/core'
import {
  type Branch,
  type Call,
  type Clock,
  capabilitiesOf,
  type ForeignKey,
  findUnfitMarker,
  type Model,
  onlyOption,
  pointingAt,
  type Relation,
  type Schema,
  TraitError,
  type Where,
} from '@prisma-traits/core'
import { checkOptions } from './check-options.ts'
import { type Columns, readColumns } from './columns.ts'
import { type Cascades, hidingTree, whereNoneDeleted } from './hiding.ts'
import type { ModelSettings, RelationRule, Settings } from './options.ts'

/** What deleting a row does to the rows that point at it through one relation. */
export type Effect = 'cascade' | 'restrict' | 'reset' | 'delete' | 'none'

/** A relation from the side that holds the foreign key. */
export type Link = Relation & { readonly foreignKey: ForeignKey }

function cached<V>(cache: Map<Model, V>, model: Model, make: () => V): V {
  if (!cache.has(model)) cache.set(model, make())
  return cache.get(model) as V
}

/** How soft delete applies to one schema with one set of options. */
export class Layout {
  readonly schema: Schema
  readonly provider: string
  readonly settings: Settings
  private readonly hasRealKeys: boolean
  private readonly clock: Clock | undefined
  private readonly configured: ReadonlyMap<Model, ModelSettings | false>
  private readonly only: ReadonlySet<Model> | undefined
  private readonly columnCache = new Map<Model, Columns | undefined>()
  private readonly liveCache = new Map<Model, Where | undefined>()
  private readonly belowCache = new Map<Model, ReadonlySet<Model>>()
  private readonly hideCache = new Map<Model, boolean>()

  constructor(schema: Schema, provider: string, settings: Settings) {
    this.schema = schema
    this.provider = provider
    this.settings = settings
    this.hasRealKeys = schema.relationMode === 'foreignKeys'
    this.configured = checkOptions(schema, settings)
    this.only = onlyOption(schema, settings.only, 'softDelete()')
    for (const model of this.only ?? []) if (!this.columns(model)) throw noMarker(model, 'INVALID_OPTION')
    for (const [model, given] of this.configured) if (given) this.checkFit(model, given)
    for (const model of schema.models.values()) this.requireStamp(model)
  }

  private checkFit(model: Model, given: ModelSettings): void {
    const { relations: _relations, hardDelete, ...others } = given
    const isForMarker = Object.values(others).some((value) => value !== false) || Object.keys(given).length === 0
    if (isForMarker && !this.ownColumns(model)) throw noMarker(model, 'INVALID_OPTION')
    if (hardDelete && this.columns(model)) {
      const message = `${model.name} has a marker, so its deletes are soft. To make them real, set models.${model.clientKey} to false.`
      throw new TraitError('INVALID_OPTION', message, { model: model.name })
    }
    for (const [name, rule] of Object.entries(given.relations ?? {})) {
      const relation = model.relations.get(name) as Relation
      const other = this.settingsOf(relation.target).relations?.[relation.opposite.name] ?? rule
      if (other !== rule && (rule === 'cascade' || rule === 'delete')) {
        const message = `${model.name}.${name} has the rule '${rule}', and its other side, ${relation.target.name}.${relation.opposite.name}, has '${other}'. Keep one.`
        throw new TraitError('INVALID_OPTION', message, { model: model.name, field: name })
      }
      const child = relation.foreignKey ? model : relation.target
      const marker = rule === 'delete' && (this.ownColumns(child)?.marker.field ?? this.unfitMarker(child))
      if (!marker) continue
      throw new TraitError(
        'INVALID_OPTION',
        `models.${model.clientKey}.relations.${name} would really delete ${child.name} rows, which have ${marker.name}. ` +
          `Use 'cascade', or set models.${child.clientKey} to false if that is no marker.`,
        { model: model.name, field: name },
      )
    }
  }

  private requireStamp(model: Model): void {
    const columns = this.columns(model)
    if (columns?.marker.kind !== 'boolean' || columns.time || model.isView) return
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

  /** The models whose creates bring deleted rows back. */
  get reviving(): Model[] {
    return [...this.configured.keys()].filter((model) => this.settingsOf(model).onClash === 'restore')
  }

  settingsOf(model: Model): ModelSettings {
    const given = this.configured.get(model) || {}
    if (this.isCovered(model)) return given
    const { relations = {}, hardDelete = false } = given
    return { relations, hardDelete }
  }

  private isCovered(model: Model): boolean {
    return this.only?.has(model) ?? true
  }

  columns(model: Model): Columns | undefined {
    return this.isCovered(model) ? this.ownColumns(model) : undefined
  }

  /** The same, whether or not `only` names the model. */
  private ownColumns(model: Model): Columns | undefined {
    return cached(this.columnCache, model, () => {
      const given = this.configured.get(model) ?? {}
      return model.isIgnored || given === false ? undefined : readColumns(model, given)
    })
  }

  /** A column with a marker's name that cannot serve as one, in a model that the options do not leave out. */
  unfitMarker(model: Model): Field | undefined {
    const isLeftOut =
      this.configured.get(model) === false || this.settingsOf(model).field === false || !this.isCovered(model)
    return isLeftOut || this.columns(model) ? undefined : findUnfitMarker(model)
  }

  private ruleOf({ model, target, name, opposite }: Link): RelationRule | undefined {
    return this.settingsOf(model).relations?.[name] ?? this.settingsOf(target).relations?.[opposite.name]
  }

  isKept(link: Link): boolean {
    return (this.ruleOf(link) ?? this.settings.relations) === 'keep'
  }

  /** What the database does to the rows that point at one which is really deleted. */
  readonly realEffect = ({ model, foreignKey: { onDelete } }: Link): Effect => {
    if (model.isView || onDelete === 'SetNull') return 'none'
    if (onDelete === 'Cascade') return 'cascade'
    return onDelete === 'SetDefault' && !capabilitiesOf(this.provider).setDefaultRestricts ? 'reset' : 'restrict'
  }

  /** What a soft delete does to them. */
  readonly deleteEffect = (link: Link): Effect => {
    const [rule, real] = [this.ruleOf(link), this.realEffect(link)]
    if (this.isKept(link) || link.model.isView) return 'none'
    if (rule === 'cascade' || rule === 'delete') return rule
    if (real !== 'restrict' || rule) return real
    return this.settings.relations === 'cascade' ? 'cascade' : this.settings.onRestrict === 'keep' ? 'none' : real
  }

  /** The same for rows that are still there. Those that a delete should have destroyed, as an earlier one did not, are hidden. */
  readonly effect = (link: Link): Effect => {
    const effect = this.deleteEffect(link)
    return effect === 'delete' ? 'cascade' : effect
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

  /** Whether the model has a marker, or is hidden with one that has. */
  canHide(model: Model): boolean {
    if (!this.reachesMarker(model)) return false
    return this.settings.maxJoins === undefined || this.live(model) !== undefined
  }

  private reachesMarker(model: Model): boolean {
    return cached(this.hideCache, model, () => {
      const seen = new Set([model])
      for (const one of seen) {
        if (this.columns(one)) return true
        for (const link of this.keys(one)) if (this.effect(link) === 'cascade') seen.add(link.target)
      }
      return false
    })
  }

  private readonly cascades: Cascades = {
    liveWhere: (model) => this.columns(model)?.live,
    from: (model) =>
      this.keys(model).filter((link) => this.effect(link) === 'cascade' && this.reachesMarker(link.target)),
  }

  /** The joins that hide the rows of a model with no marker. */
  hiding(model: Model, limit = this.settings.maxJoins): readonly Branch[] {
    return this.columns(model) ? [] : hidingTree(this.cascades, model, limit)
  }

  /** The models that a delete of this one can cascade to. */
  below(model: Model): ReadonlySet<Model> {
    return cached(this.belowCache, model, () => this.reach(model, (link) => this.effect(link) === 'cascade'))
  }

  /** The models whose rows point at this one's through a chain of relations that `follows` accepts. */
  reach(model: Model, follows: (link: Link) => boolean): ReadonlySet<Model> {
    const found = new Set<Model>()
    const visit = (parent: Model): void => {
      for (const link of this.children(parent))
        if (follows(link) && found.size < found.add(link.model).size) visit(link.model)
    }
    visit(model)
    return found
  }

  /** Matches the rows that exist for a user. A row with no marker exists while all its cascade parents do. */
  live(model: Model): Where | undefined {
    return cached(
      this.liveCache,
      model,
      () => this.columns(model)?.live ?? whereNoneDeleted(this.cascades, this.hiding(model), this.hasRealKeys),
    )
  }

  dead(model: Model): Where | undefined {
    const live = this.live(model)
    return this.columns(model)?.dead ?? (live && { NOT: live })
  }

  /** Whether a model with no marker cascades into itself, so that its filter may miss a hidden ancestor. `maxJoins` accepts that. */
  isLoop(model: Model): boolean {
    return this.settings.maxJoins === undefined && !this.columns(model) && this.below(model).has(model)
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
