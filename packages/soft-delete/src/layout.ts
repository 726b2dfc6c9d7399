import type { Field } from '@prisma-traits/core'
import {
  and,
  type Call,
  type Clock,
  capabilitiesOf,
  type ForeignKey,
  findUnfitMarker,
  type Model,
  pointingAt,
  type Relation,
  type Schema,
  TraitError,
  type Where,
} from '@prisma-traits/core'
import { checkOptions } from './check-options.ts'
import { type Columns, readColumns } from './columns.ts'
import type { ModelSettings, RelationRule, Settings } from './options.ts'

/** What deleting a row does to the rows that point at it through one relation. */
export type Effect = 'cascade' | 'restrict' | 'reset' | 'delete' | 'none'

/** A relation from the side that holds the foreign key. */
export type Link = Relation & { readonly foreignKey: ForeignKey }

// MySQL joins at most 61 tables in one query, and the caller's own filter needs some.
const MAX_JOINS = 40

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
    for (const [model, given] of this.configured) if (given) this.checkFit(model, given)
    for (const model of schema.models.values()) this.requireStamp(model)
  }

  private checkFit(model: Model, given: ModelSettings): void {
    if (!this.columns(model) && (given.relations === undefined || Object.keys(given).length > 1))
      throw noMarker(model, 'INVALID_OPTION')
    for (const [name, rule] of Object.entries(given.relations ?? {})) {
      const relation = model.relations.get(name) as Relation
      const other = this.settingsOf(relation.target).relations?.[relation.opposite.name] ?? rule
      if (other !== rule && (rule === 'cascade' || rule === 'delete')) {
        const message = `${model.name}.${name} has the rule '${rule}', and its other side, ${relation.target.name}.${relation.opposite.name}, has '${other}'. Keep one.`
        throw new TraitError('INVALID_OPTION', message, { model: model.name, field: name })
      }
      const child = relation.foreignKey ? model : relation.target
      const marker = rule === 'delete' && (this.columns(child)?.marker.field ?? this.unfitMarker(child))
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
    return this.configured.get(model) || {}
  }

  columns(model: Model): Columns | undefined {
    return cached(this.columnCache, model, () =>
      model.isIgnored || this.configured.get(model) === false ? undefined : readColumns(model, this.settingsOf(model)),
    )
  }

  /** A column with a marker's name that cannot serve as one, in a model that the options do not leave out. */
  unfitMarker(model: Model): Field | undefined {
    return this.columns(model) || this.configured.get(model) === false ? undefined : findUnfitMarker(model)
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
    return real === 'restrict' && !rule && this.settings.relations === 'cascade' ? 'cascade' : real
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
