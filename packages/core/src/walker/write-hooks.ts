// What the traits of a chain, taken together, want of a write.

import { isAbsent } from '../base/objects.ts'
import type { Data } from '../base/records.ts'
import type { Action, Deleter, LinkWatcher, ModelHooks, Write, WriteShape } from '../contract/trait.ts'
import { holdsDeleted, type Marker } from '../schema/marker.ts'
import { pointingAt } from '../schema/pointing-at.ts'
import type { Model, Relation } from '../schema/types.ts'
import type { WalkedCall } from './walked-call.ts'

const NO_FIELDS: ReadonlySet<string> = new Set()

/** The columns that `data` sets, directly or by linking a row. */
export function fieldsOf(model: Model, data: Data): Set<string> {
  const fields = new Set<string>()
  for (const key in data) {
    if (isAbsent(data[key])) continue
    if (model.fields.has(key)) fields.add(key)
    else if (relinks(data[key])) for (const name of model.relations.get(key)?.foreignKey?.fields ?? []) fields.add(name)
  }
  return fields
}

/** Whether nested writes on a to-one relation change which row it leads to. */
export function relinks(operations: unknown): boolean {
  return Object.entries(operations ?? {}).some(([name, value]) => name !== 'update' && !isAbsent(value))
}

/** What a write may turn out to be. Whether writing the marker deletes or restores depends on the row. */
export function actionsOf(marker: Marker | undefined, { action, fields }: WriteShape): readonly Action[] {
  return action === 'update' && writesMarker(marker, fields) ? ['update', 'softDelete', 'restore'] : [action]
}

/** The most that any trait needs of a write, but for those that are `excused`. */
export function needOf(
  call: WalkedCall,
  model: Model,
  shape: WriteShape,
  excused?: readonly ModelHooks[],
): 'rows' | 'transaction' | undefined {
  const { watchers, marker } = call.plan(model)
  const { action } = shape
  const actions = actionsOf(marker, shape)
  let need: 'transaction' | undefined
  for (const hooks of watchers) {
    if (excused?.includes(hooks)) continue
    for (const one of actions) {
      const answer = hooks.watch?.(one === action ? shape : { ...shape, action: one }, call)
      if (answer === 'rows') return answer
      need ??= answer
    }
  }
  return need
}

export function prepare(call: WalkedCall, model: Model, given: Write): Write {
  let write = given
  for (const hook of call.plan(model).prepare) {
    const data = hook(write, call)
    if (data === write.data) continue
    const fields = new Set<string>()
    for (const name of write.fields) fields.add(name)
    for (const key in data) if (data[key] !== write.data[key] && model.fields.has(key)) fields.add(key)
    const { action, previous, isRoot, isByData = false } = write
    write = { action, fields, data, previous, isRoot, isByData }
  }
  return call.secrets ? { ...write, data: call.secrets.seal(model, write) } : write
}

/** Whether an update writes its row at all. One that only reaches through to other rows does not. */
export function writesRow(call: WalkedCall, fields: ReadonlySet<string>, isRoot: boolean): boolean {
  return fields.size > 0 || (isRoot && call.intent !== undefined)
}

export function reviverOf(call: WalkedCall, model: Model): ModelHooks['revive'] {
  const { revive, revives } = call.plan(model)
  return revives[0]?.(call) === false ? undefined : revive[0]
}

export function deleterOf(call: WalkedCall, model: Model): Deleter | undefined {
  for (const hook of call.plan(model).deleter) {
    const deleter = hook(call)
    if (deleter) return deleter
  }
  return undefined
}

export function linkWatchers(call: WalkedCall, relation: Relation): LinkWatcher[] {
  return call.plan(relation.model).links.flatMap((hook) => hook(relation, call) ?? [])
}

/** Whether a trait watches an implicit many-to-many relation, from either side. */
export function watchesLinks(call: WalkedCall, relation: Relation): boolean {
  return !!relation.joinTable && [relation, relation.opposite].some((side) => linkWatchers(call, side).length > 0)
}

function watchesOwnDelete(call: WalkedCall, model: Model): boolean {
  if (needOf(call, model, { action: 'delete', fields: NO_FIELDS }) === 'rows') return true
  for (const relation of model.relations.values()) if (watchesLinks(call, relation)) return true
  return false
}

/** Whether a trait watches a real delete of these rows, or what the database does to others in its wake. */
export function watchesDelete(call: WalkedCall, model: Model, seen = new Set<Model>()): boolean {
  if (seen.has(model)) return false
  seen.add(model)
  return (
    watchesOwnDelete(call, model) || pointingAt(model).some((relation) => watchesDeleteThrough(call, relation, seen))
  )
}

export function needsStepsToDelete(call: WalkedCall, model: Model): boolean {
  return watchesDelete(call, model) || call.service('needsPass')?.(call, model, 'delete', undefined) === true
}

export function watchesDeleteThrough(call: WalkedCall, { model, foreignKey }: Relation, seen?: Set<Model>): boolean {
  if (foreignKey?.onDelete === 'Cascade') return watchesDelete(call, model, seen)
  if (foreignKey?.onDelete !== 'SetNull' && foreignKey?.onDelete !== 'SetDefault') return false
  return needOf(call, model, { action: 'update', fields: new Set(foreignKey.fields) }) === 'rows'
}

/** The watched relations whose foreign keys the database rewrites when these columns change. */
export function watchedFollowers(
  call: WalkedCall,
  model: Model,
  fields: ReadonlySet<string>,
  seen = new Set<Relation>(),
): readonly Relation[] {
  const pointing = pointingAt(model)
  if (pointing.length === 0) return pointing
  return pointing.filter((relation) => {
    const { references, onUpdate, fields: held } = relation.foreignKey as NonNullable<Relation['foreignKey']>
    if (onUpdate === 'Restrict' || onUpdate === 'NoAction' || !references.some((name) => fields.has(name))) return false
    if (seen.has(relation)) return false
    const changed = new Set(held)
    return (
      needOf(call, relation.model, { action: 'update', fields: changed }) === 'rows' ||
      watchedFollowers(call, relation.model, changed, new Set(seen).add(relation)).length > 0
    )
  })
}

/** Whether an update's own data marks its row as deleted. */
export function marksRow(call: WalkedCall, model: Model, data: Data): boolean {
  const { marker } = call.plan(model)
  return marker !== undefined && writesMarker(marker, fieldsOf(model, data)) && holdsDeleted(marker, data)
}

export function writesMarker(marker: Marker | undefined, fields: ReadonlySet<string>): boolean {
  return marker !== undefined && (fields.has(marker.field.name) || writesMarker(marker.companion, fields))
}
