// What adding soft delete and timestamps would do to a schema, and the options with which everything keeps working.

import {
  COMPUTED,
  type Field,
  findMarker,
  literalDefault,
  type Model,
  markerColumns,
  TraitError,
} from '@prisma-traits/core'
import type { Project } from '../project.ts'
import { doubtOf } from './doubts.ts'
import {
  guardedDeleter,
  joinsIn,
  Layout,
  type Link,
  type ModelSettings,
  readSettings,
  type Settings,
} from './traits.ts'

export const MAX_JOINS = 8

/** Models go by their names in the schema, and columns and relations as `Model.name`. */
export interface Forecast {
  /** Flags with which `$extends` throws, since they cascade and have no time. */
  readonly refused: string[]
  /** Models that could not be read for their joins. */
  readonly unreadable: string[]
  readonly doubtful: { field: string; reason: string }[]
  readonly deletes: {
    /** Models with no marker, whose real deletes the database cascades into rows with one. */
    readonly destroying: string[]
    /** Relations that refuse the soft delete of their parent. */
    readonly restricting: string[]
    /** Relations that a soft delete cannot follow. */
    readonly unfollowable: string[]
    /** Relations by which a deleted row still restricts the real delete of its parent. No option changes that. */
    readonly blocking: string[]
  }
  /** With the joins that a read gains by default, or null past the limit, and with the options. */
  readonly hidden: { model: string; joins: number | null; joinsWithOptions: number }[]
  readonly markers: string[]
  readonly stamps: Record<'createdAt' | 'updatedAt' | 'updatedAtByHand' | 'createdBy' | 'updatedBy', string[]>
  readonly options: { readonly softDelete: Settings; readonly timestamps: Record<string, unknown> }
}

type Mutable<T> = { -readonly [K in keyof T]: T[K] }

const nameOf = ({ model, name }: { model: Model; name: string }): string => `${model.name}.${name}`

export function forecast(project: Project): Forecast {
  const { schema, subjects, only } = project
  const models: Record<string, ModelSettings | false> = {}
  const settings: Mutable<Settings> = {}
  const layoutWith = (more: Settings = {}): Layout =>
    new Layout(schema, schema.provider ?? 'postgresql', { ...settings, models, ...more })
  const set = ({ clientKey }: Model, more: ModelSettings): void => {
    models[clientKey] = { ...(models[clientKey] === false ? { field: false } : models[clientKey]), ...more }
  }
  const keep = ({ model, name }: Link): void =>
    set(model, { relations: { ...(models[model.clientKey] as ModelSettings | undefined)?.relations, [name]: 'keep' } })

  const [doubtful, markers]: [Forecast['doubtful'], string[]] = [[], []]
  const chosen = subjects.filter(({ model }) => only?.has(model) ?? true)
  const marked: Model[] = []
  for (const subject of chosen) {
    const [{ model, marker }, doubt] = [subject, doubtOf(subject, subjects)]
    if (doubt && !(marker && (only || marker.field.name === project.options.marker))) {
      doubtful.push({ field: nameOf({ model, name: doubt.field }), reason: doubt.reason })
      models[model.clientKey] = false
    } else if (marker) {
      marked.push(model)
      markers.push(`${model.name}.${markerColumns(marker).join('+')}`)
      if (findMarker(model)?.field !== marker.field) set(model, { field: marker.field.name })
    }
  }
  if (only) settings.only = marked.map(({ clientKey }) => clientKey)

  // With every relation kept nothing is refused, and the real keys tell which flags would cascade.
  const cascadingFlags = (layout: Layout): Model[] =>
    chosen
      .map(({ model }) => model)
      .filter((model) => {
        const isCascade = (link: Link): boolean => layout.realEffect(link) === 'cascade'
        const meets = (one: Model, other: Model): boolean =>
          layout.columns(other) !== undefined && layout.reach(one, isCascade).has(other)
        const columns = layout.columns(model)
        return (
          columns &&
          !columns.time &&
          subjects.some(({ model: other }) => meets(model, other) || (layout.columns(other) && meets(other, model)))
        )
      })
  const fields = Object.fromEntries(Object.entries(models).filter(([, given]) => given !== false))
  const untouched = layoutWith({ models: fields, relations: 'keep' })
  const refused = cascadingFlags(untouched).flatMap((model) => {
    const field = untouched.columns(model)?.marker.field
    return field?.type === 'Boolean' ? nameOf({ model, name: field.name }) : []
  })
  const kept = layoutWith({ relations: 'keep' })
  const links = subjects
    .flatMap(({ model }) => kept.children(model))
    .filter(({ model }) => !model.isIgnored && !model.isView)
  const flags = cascadingFlags(kept)
  const flagLinks = links.filter(
    (link) => kept.realEffect(link) === 'cascade' && (flags.includes(link.model) || flags.includes(link.target)),
  )
  if (flags.length * 2 > marked.length) settings.relations = 'keep'
  else for (const link of flagLinks) keep(link)

  const plain = layoutWith()
  const joinsOf = (layout: Layout, model: Model): number | null => {
    try {
      return joinsIn(layout.hiding(model))
    } catch (error) {
      if (error instanceof TraitError) return null
      throw error
    }
  }
  const hiding = subjects.flatMap(({ model }) =>
    plain.canHide(model) && !plain.columns(model) ? [{ model, joins: joinsOf(plain, model) }] : [],
  )
  const met = links.filter(({ target }) => plain.canHide(target))
  const restricting = met.filter((link) => plain.deleteEffect(link) === 'restrict')
  const isComputed = ({ model, foreignKey }: Link): boolean =>
    foreignKey.fields.some((name) => literalDefault(model.fields.get(name) as Field) === COMPUTED)
  const resets = met.filter((link) => plain.deleteEffect(link) === 'reset' && isComputed(link))
  const loops = met.filter(
    (link) =>
      plain.effect(link) === 'cascade' &&
      !plain.columns(link.model) &&
      !plain.columns(link.target) &&
      (link.model === link.target || plain.below(link.model).has(link.target)),
  )
  const destroying = subjects
    .map(({ model }) => model)
    .filter((model) => !plain.columns(model) && guardedDeleter(plain, model))

  if (restricting.length > 0) settings.onRestrict = 'keep'
  if (loops.length > 0 || hiding.some(({ joins }) => joins === null || joins > MAX_JOINS)) settings.maxJoins = MAX_JOINS
  settings.markerWrites = 'follow'
  for (const link of resets) keep(link)
  for (const model of destroying) set(model, { hardDelete: true })
  const configured = layoutWith()

  return {
    refused,
    unreadable: hiding.filter(({ joins }) => joins === null).map(({ model }) => model.name),
    doubtful,
    deletes: {
      destroying: destroying.map(({ name }) => name),
      restricting: restricting.map(nameOf),
      unfollowable: [...resets, ...loops].map(nameOf),
      blocking: links
        .filter(
          (link) => plain.columns(link.model) && !plain.columns(link.target) && plain.realEffect(link) === 'restrict',
        )
        .map(nameOf),
    },
    hidden: hiding
      .map(({ model, joins }) => ({ model: model.name, joins, joinsWithOptions: joinsOf(configured, model) ?? 0 }))
      .sort((a, b) => (b.joins ?? 1000) - (a.joins ?? 1000)),
    markers,
    ...withStamps(
      project,
      chosen.map(({ model }) => model),
      { ...settings, ...(Object.keys(models).length > 0 && { models }) },
    ),
  }
}

function withStamps(
  { schema, only }: Project,
  models: readonly Model[],
  softDelete: Settings,
): Pick<Forecast, 'stamps' | 'options'> {
  const all = models.map(readSettings(schema, {}).of).filter(({ stamped }) => stamped.size > 0)
  const columns = (
    role: 'createdAt' | 'updatedAt' | 'createdBy' | 'updatedBy',
    test = (_: Field): boolean => true,
  ): string[] =>
    all.flatMap(({ model, [role]: field }) => (field && test(field) ? nameOf({ model, name: field.name }) : []))
  const stamps = {
    createdAt: columns('createdAt'),
    updatedAt: columns('updatedAt', ({ isUpdatedAt }) => isUpdatedAt),
    updatedAtByHand: columns('updatedAt', ({ isUpdatedAt }) => !isUpdatedAt),
    createdBy: columns('createdBy'),
    updatedBy: columns('updatedBy'),
  }
  // A row would move under those who look for it by that key.
  const keyed = all.filter(
    ({ model, updatedAt }) =>
      updatedAt && !updatedAt.isUpdatedAt && model.uniqueKeys.some(({ fields }) => fields.includes(updatedAt.name)),
  )
  const timestamps = {
    ...(only && { only: all.map(({ model }) => model.clientKey) }),
    ...(stamps.createdAt.length + stamps.createdBy.length > 0 && { mutableCreated: true }),
    ...(stamps.updatedBy.length > 0 && { keepUpdatedBy: true }),
    ...(keyed.length > 0 && {
      models: Object.fromEntries(keyed.map(({ model }) => [model.clientKey, { updatedAt: false }])),
    }),
  }
  return { stamps, options: { softDelete, timestamps } }
}
