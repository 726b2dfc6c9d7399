import type { Call, Marker, Model, ModelHooks, Scope, Where } from '@prisma-traits/core'
import {
  flattenUnique,
  holdsDeleted,
  isAbsent,
  isObject,
  markerColumns,
  marksDeleted,
  suggest,
  TraitError,
} from '@prisma-traits/core'
import type { Layout, Link } from './layout.ts'
import { clearsMarker, deletionFields } from './marker-data.ts'

export type Filter = NonNullable<ModelHooks['filter']>

export const INCLUDED = 'includeDeleted:'

/** The scope that shows the deleted rows of these selections, such as `posts` or `posts._count.comments`. */
export function includedScope(model: Model, paths: readonly unknown[]): Scope {
  const refuse = (problem: string): never => {
    throw new TraitError('INVALID_ARGUMENT', `${model.name}.includeDeleted ${problem}`, { model: model.name })
  }
  if (paths.length === 0 || paths.some((path) => typeof path !== 'string'))
    refuse("takes the names of relations: includeDeleted('posts', 'posts.comments').")
  for (const path of paths as string[]) {
    let current = model
    for (const name of path.replace(/(^|\.)_count\.(?=[^.]+$)/, '$1').split('.'))
      current =
        current.relations.get(name)?.target ??
        refuse(`finds no relation ${name} in ${current.name}.${suggest(name, current.relations.keys())}`)
  }
  return { [INCLUDED]: true, ...Object.fromEntries(paths.map((path) => [INCLUDED + path, true])) }
}

let uncovered: Call | undefined

/** What `call.where()` would be if the called model's deleted rows were in view. */
export function whereUncovered(call: Call): Where {
  uncovered = call
  try {
    return call.where()
  } finally {
    uncovered = undefined
  }
}

function rootData({ operation, args }: Call): unknown {
  return operation === 'upsert' ? args.update : operation.startsWith('update') ? args.data : undefined
}

/**
 * Whether an `updateMany` marks rows and writes more, as to blank them. Code that marks a parent and then its children
 * finds them deleted by the cascade, and still means the rest.
 */
export function marksAndEdits(layout: Layout, { model, operation, args, scope }: Call): boolean {
  const [columns, { data, where }] = [model && layout.columns(model), args]
  if (!columns || !operation.startsWith('updateMany') || !isObject(data) || !holdsDeleted(columns.marker, data))
    return false
  const marking = markerColumns(columns.marker)
  if (scope.deleted || scope.deletedEverywhere || marking.some((name) => givesValue(where, name))) return false
  return Object.keys(data).some((name) => !isAbsent(data[name]) && !deletionFields(columns).includes(name))
}

/** Hides deleted rows at every level of every query, unless the call asks for them. */
export function visibility(layout: Layout, model: Model): Filter {
  const marker = layout.columns(model)?.marker
  const follows = layout.settings.markerWrites === 'follow'

  return (site, call) => {
    const { scope, intent } = call
    if (site.kind === 'root') {
      const wanted =
        intent?.rows === 'deleted' ? 'only' : (scope.deleted ?? (intent?.rows === 'all' ? 'with' : undefined))
      if (wanted || call === uncovered) return wanted === 'only' ? layout.dead(model) : undefined
    }
    if (follows && marker && clearsMarker(marker, site.kind === 'root' ? rootData(call) : site.data)) return undefined
    if (follows && site.kind === 'root' && marksAndEdits(layout, call)) return undefined
    if (scope.deletedEverywhere || (site.kind === 'parent' && scope.deleted)) return undefined
    if (scope[INCLUDED] && site.path && scope[INCLUDED + site.path]) return undefined
    if (marker && site.where && takesOver(marker, flattenUnique(model, site.where))) return undefined
    const live = layout.live(model)
    // Set by a trait whose own scope names deleted rows, as status does for the state that mirrors deletion.
    if (scope.alsoDeleted && live && site.kind === 'root') return { OR: [live, scope.alsoDeleted] }
    const link = site.via?.opposite
    if (!scope.deleted || site.kind === 'candidate' || !link?.foreignKey || layout.effect(link as Link) !== 'cascade')
      return live
    // Only a deleted row, which nothing but a scope can reach, shows its deleted children.
    const parentIsDead = layout.dead(link.target)
    return live && parentIsDead ? { OR: [live, { [link.name]: { is: parentIsDead } }] } : live
  }
}

/**
 * Whether the caller's own filter on the marker replaces ours. Of a flag and a time, asking for the live rows by one does
 * not uncover those that only the other marks.
 */
function takesOver(marker: Marker, where: Where): boolean {
  if (!marker.companion) return givesValue(where, marker.field.name)
  return [marker, marker.companion].some((one) => givesValue(where, one.field.name, (test) => asksForLive(one, test)))
}

function asksForLive(marker: Marker, test: unknown): boolean {
  if (!isObject(test)) return !marksDeleted(marker, test)
  return Object.entries(test).every(
    ([operator, value]) =>
      isAbsent(value) ||
      (operator === 'equals' && asksForLive(marker, value)) ||
      (operator === 'not' && (value === true || (marker.kind === 'integer' && value === 1))),
  )
}

/** `isExempt` is asked about the conditions that hold for every row of the result. */
function givesValue(where: unknown, name: string, isExempt?: (test: unknown) => boolean): boolean {
  if (Array.isArray(where)) return where.some((item) => givesValue(item, name, isExempt))
  return (
    isObject(where) &&
    ((holdsValue(where[name]) && !isExempt?.(where[name])) ||
      givesValue(where.AND, name, isExempt) ||
      givesValue(where.OR, name) ||
      givesValue(where.NOT, name))
  )
}

/** `{ gte: undefined }`, as an empty search form gives, says nothing and must not uncover deleted rows. */
function holdsValue(filter: unknown): boolean {
  if (isObject(filter) && Object.getPrototypeOf(filter) === Object.prototype)
    return Object.values(filter).some(holdsValue)
  return !isAbsent(filter)
}
