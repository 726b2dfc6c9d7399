import type { Model, Relation } from './types.ts'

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
