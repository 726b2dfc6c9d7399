// The errors of soft delete that more than one file throws.

import type { Call, Field, Model, Row } from '@prisma-traits/core'
import { identityOf, TraitError } from '@prisma-traits/core'
import type { Columns } from './columns.ts'
import type { Layout, Link } from './layout.ts'

export function cascadeIncomplete(model: Model, verb: 'deleted' | 'restored'): TraitError {
  return new TraitError(
    'CASCADE_INCOMPLETE',
    `A policy or a trigger kept a ${model.name} from being ${verb} with the rest of its cascade, or its marker did not ` +
      `store the time that it was given, so nothing was ${verb}. Let the role UPDATE ${model.name}'s marker to any ` +
      "value, or set the relation to 'keep'.",
    { model: model.name },
  )
}

export function restricted(call: Call, { model, name, target, opposite, foreignKey }: Link): never {
  const message =
    `${target.name} cannot be deleted while a ${model.name} points at it through ${model.name}.${name} ` +
    `(onDelete: ${foreignKey.onDelete}). To delete those with it, give softDelete() the option ` +
    `models: { ${target.clientKey}: { relations: { ${opposite.name}: 'cascade' } } }, or relations: 'cascade' for all. ` +
    `To leave them, give it onRestrict: 'keep'.`
  // Where Prisma emulates foreign keys, it has another code for this.
  const code = call.schema.relationMode === 'prisma' ? 'P2014' : 'P2003'
  return call.fail(code, message, { model: model.name, relation: name, constraint: foreignKey.fields })
}

/** Refuses a cascade into or out of a model that has only a flag. */
export function requireTimes(...all: readonly Columns[]): void {
  const { model, marker } = all.find(({ time }) => !time) ?? {}
  if (!model || !marker) return
  throw new TraitError(
    'MARKER_NEEDED',
    `${model.name}.${marker.field.name} is a flag, so restore could not tell the rows of this cascade from rows deleted ` +
      `before it. Add "deletedAt DateTime?" to ${model.name}, or set its cascading relations to 'keep'.`,
    { model: model.name, field: marker.field.name },
  )
}

export function unfitMarker({ name: model, clientKey }: Model, { name, type }: Field): TraitError {
  return new TraitError(
    'MARKER_NEEDED',
    `${model}.${name} (${type}) is named like a marker, but soft delete cannot be sure that it is one, and will not ` +
      `really delete ${model} rows on a guess. Make it a DateTime?, or name the marker: softDelete({ models: { ` +
      `${clientKey}: { field } } }). If deletes are meant to be real, write models: { ${clientKey}: false }.`,
    { model, field: name },
  )
}

export function keyOf(model: Model, row: Row): Row {
  return Object.fromEntries(identityOf(model).fields.map((field) => [field, row[field]]))
}

export function describeKey(key: Row): string {
  return Object.entries(key)
    .map(([field, value]) => `${field} ${String(value)}`)
    .join(', ')
}

export function parentDeleted(layout: Layout, { model, name, target }: Link, parent: Row): TraitError {
  // Under a parent with no marker, what is deleted is one of its own ancestors.
  const key = layout.columns(target) && keyOf(target, parent)
  const which = key ? ` (${describeKey(key)})` : ''
  return new TraitError(
    'PARENT_DELETED',
    `A ${model.name} cannot be restored while its ${name}, a ${target.name}${which}, is deleted. Restore that first.`,
    { model: model.name, field: name, meta: { parentModel: target.name, parentKey: key } },
  )
}
