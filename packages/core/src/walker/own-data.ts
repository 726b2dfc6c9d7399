// The columns of one row in a write: what the traits add to them, and what they need for it.

import { givenKeys, isAbsent, isObject } from '../base/objects.ts'
import type { Data } from '../base/records.ts'
import { flattenUnique, isValue } from '../schema/filters.ts'
import { keysTo, pointingAt } from '../schema/pointing-at.ts'
import type { Model, Relation } from '../schema/types.ts'
import { locksParentsLate, type WalkedCall } from './walked-call.ts'
import {
  fieldsOf,
  needOf,
  prepare,
  relinks,
  reviverOf,
  watchedFollowers,
  writesMarker,
  writesRow,
} from './write-hooks.ts'
import type { WriteNotes } from './write-notes.ts'

/** Thrown, and caught by `walkWrite`, where the traits cannot hold in a single Prisma call. */
export const NEEDS_STEPS: unique symbol = Symbol('needs steps')

const NO_NAMES: readonly string[] = []

export interface Place {
  readonly notes: WriteNotes
  readonly depth: number
  /** The relation that the write is nested under. */
  readonly via?: Relation
  readonly isParentNew?: boolean
}

export function ownData(call: WalkedCall, model: Model, action: 'create' | 'update', data: Data, place: Place): Data {
  const { via, notes } = place
  const plan = call.plan(model)
  const fields = fieldsOf(model, data)
  const isRoot = !via
  if (action === 'update' && (watchedFollowers(call, model, fields).length > 0 || mayHideParent(call, model, fields)))
    throw NEEDS_STEPS
  if (call.service('needsPass')?.(call, model, action, data)) throw NEEDS_STEPS
  if (action === 'create' && reviverOf(call, model)) throw NEEDS_STEPS
  if (plan.watchers.length + plan.prepare.length === 0) return data
  if (action === 'update' && !writesRow(call, fields, isRoot)) return data

  const implied = (action === 'create' && via?.opposite.foreignKey?.fields) || NO_NAMES
  // A key that points at a row made by the same call needs no watching of its own.
  const unwatched = implied.length > 0 && place.isParentNew && !sharesColumns(via as Relation) ? implied : NO_NAMES
  const watched = (written: ReadonlySet<string>): ReadonlySet<string> =>
    unwatched.length > 0 ? new Set([...written].filter((name) => !unwatched.includes(name))) : written
  let needsCheck = false
  const ask = (written: ReadonlySet<string>, values: Data): void => {
    if (plan.watchers.length === 0) return
    const need = needOf(
      call,
      model,
      { action, fields: watched(written), data: values },
      isRoot ? notes.excused : undefined,
    )
    if (need === 'rows' || (need && implied !== unwatched)) throw NEEDS_STEPS
    needsCheck ||= need !== undefined
  }
  for (const name of implied) fields.add(name)
  ask(fields, data)
  const prepared = prepare(call, model, { action, fields, data, previous: undefined, isRoot })
  if (prepared.fields.size > fields.size) {
    ask(prepared.fields, prepared.data)
    const setsOwnLink = via?.opposite.foreignKey?.fields.some((name) => !isAbsent(prepared.data[name]))
    if (setsOwnLink || mixesInputStyles(model, prepared.data)) throw NEEDS_STEPS
  }
  if (needsCheck) {
    notes.verifyLater(model, {
      action,
      fields: watched(prepared.fields),
      values: withKeysAsColumns(model, prepared.data),
    })
    notes.isCertain &&= isRoot
  }
  return prepared.data
}

/** Checks that wait for the commit must run before their own transaction marks a parent, and only steps run them. */
function mayHideParent(call: WalkedCall, model: Model, fields: ReadonlySet<string>): boolean {
  if (!call.inTransaction || !locksParentsLate(call)) return false
  return writesMarker(call.markerOf(model), fields) && pointingAt(model).length > 0
}

/** Whether the key that a relation gives its children is part of another of their keys too, as a tenant often is. */
function sharesColumns({ target, opposite }: Relation): boolean {
  const isOfThis = (name: string): boolean => opposite.foreignKey?.fields.includes(name) === true
  return [...target.relations.values()].some((other) => other !== opposite && other.foreignKey?.fields.some(isOfThis))
}

/** `data`, with the foreign keys that it sets through `connect`. Only steps can tell those that it sets in other ways. */
function withKeysAsColumns(model: Model, data: Data): Data {
  let values = data
  for (const key in data) {
    const [relation, operations] = [model.relations.get(key), data[key]]
    if (!relation?.foreignKey || !isObject(operations) || !relinks(operations)) continue
    if (givenKeys(operations).length > 1 || !isObject(operations.connect)) throw NEEDS_STEPS
    const where = flattenUnique(relation.target, operations.connect)
    if (!relation.foreignKey.references.every((name) => isValue(where[name]))) throw NEEDS_STEPS
    values = { ...values, ...keysTo(relation, where) }
  }
  return values
}

/** Prisma takes foreign keys either all as columns or all as relations, and a trait may have added a column. */
function mixesInputStyles(model: Model, data: Data): boolean {
  for (const key in data) {
    if (!model.relations.get(key)?.foreignKey || isAbsent(data[key])) continue
    const columns = [...model.relations.values()].flatMap(({ foreignKey }) => foreignKey?.fields ?? [])
    return columns.some((name) => !isAbsent(data[name]))
  }
  return false
}
