// A role may lack the right to read a column that its write does not touch, so steps read only those that are needed.

import { isObject, toList } from '../base/objects.ts'
import type { Row } from '../base/records.ts'
import type { WriteShape } from '../contract/trait.ts'
import { identityOf } from '../schema/filters.ts'
import { markerColumns } from '../schema/marker.ts'
import { pointingAt } from '../schema/pointing-at.ts'
import type { Model, Relation } from '../schema/types.ts'
import { actionsOf, deleterOf } from '../walker/write-hooks.ts'
import { returnsWholeRow, type WriteCall } from './write-store.ts'

const RELATIONS = {}

/** The columns that core and the traits need of the rows of a write. Nothing, where that is all of them. */
export function columnsFor(call: WriteCall, model: Model, shape: WriteShape): Set<string> | undefined {
  if (model === call.model && !call.operation.endsWith('Many') && returnsWholeRow(call)) return undefined
  const { reads, marker } = call.plan(model)
  const deleter = shape.action === 'delete' ? deleterOf(call, model) : undefined
  const wanted = actionsOf(marker, shape).flatMap((action) => reads.map((hook) => hook({ ...shape, action }, call)))
  if (deleter) wanted.push(deleter.select)

  const columns = new Set(identityOf(model).fields)
  for (const names of wanted) {
    if (!names) return undefined
    for (const name of names) columns.add(name)
  }
  for (const name of markerColumns(marker)) columns.add(name)
  for (const { foreignKey } of pointingAt(model)) for (const name of foreignKey?.references ?? []) columns.add(name)
  const named = call.memo(RELATIONS, () => relationsIn(call.model, call.args, new Set()))
  for (const relation of model.relations.values())
    if (named.has(relation) || named.has(relation.opposite))
      for (const name of relation.foreignKey?.fields ?? []) columns.add(name)
  return new Set([...model.fields.keys()].filter((name) => columns.has(name)))
}

/** The relations that arguments follow, at any depth. */
function relationsIn(model: Model | undefined, args: unknown, found: Set<Relation>): Set<Relation> {
  for (const item of toList(args)) {
    if (!model || !isObject(item)) continue
    for (const key in item) {
      const relation = model.relations.get(key)
      if (relation) relationsIn(relation.target, item[key], found.add(relation))
      // A column may be named as an argument is, such as `data`.
      else if (typeof item[key] === 'object') relationsIn(model, item[key], found)
    }
  }
  return found
}

/** The columns that all of `rows` have been read with. */
export function columnsIn(model: Model, rows: readonly Row[]): string[] {
  return [...model.fields.keys()].filter((name) => rows.every((row) => name in row))
}
