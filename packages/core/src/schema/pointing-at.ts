import type { Row } from '../base/records.ts'
import { pick } from './filters.ts'
import type { ForeignKey, Model, Relation } from './types.ts'
import { fingerprint } from './values.ts'

const dependents = new WeakMap<Model, readonly Relation[]>()

/** The relations whose foreign keys point at `model` and that the client can follow, each from the key's side. */
export function pointingAt(model: Model): readonly Relation[] {
  let found = dependents.get(model)
  if (!found) {
    const all = [...model.relations.values(), ...model.hiddenRelations.values()].map(({ opposite }) => opposite)
    found = all.filter((side) => side.foreignKey && !side.model.isIgnored && side.model.relations.has(side.name))
    dependents.set(model, found)
  }
  return found
}

/** The values that make a foreign key point at `row`, or at nothing. */
export function keysTo(holder: Relation, row: Row | undefined): Row {
  const { fields, references } = holder.foreignKey as ForeignKey
  if (row) return Object.fromEntries(fields.map((name, index) => [name, row[references[index] as string]]))
  // A required part of a compound key, such as a tenant, stays.
  return Object.fromEntries(
    fields.filter((name) => holder.model.fields.get(name)?.isOptional).map((name) => [name, null]),
  )
}

export function pointsAt(holder: Relation, child: Row, parent: Row): boolean {
  return fingerprint(pick(child, holder.foreignKey?.fields ?? [])) === fingerprint(keysTo(holder, parent))
}
