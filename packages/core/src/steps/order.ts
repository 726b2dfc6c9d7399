import { givenKeys, isObject, toList } from '../objects.ts'
import type { Model, Relation } from '../schema/types.ts'
import type { Row } from '../trait.ts'
import { pointingAt } from '../write-hooks.ts'
import type { NestedWrite } from './row-writes.ts'

/**
 * Prisma updates a row's columns, and then its foreign keys one nested write at a time. Resolving a key early makes
 * that a single change, and is safe where nothing that Prisma runs before it could alter what it finds.
 */
export function canRunEarly(model: Model, columns: Row, earlier: readonly NestedWrite[], write: NestedWrite): boolean {
  const { relation, operation, value } = write
  if (!relation.foreignKey || operation === 'delete') return false
  const reached = modelsIn(write)
  const isLookup = (operation === 'connect' || operation === 'disconnect') && relation.opposite.isList
  if (reached.has(model)) {
    const readsOwnRow = isObject(value) && givenKeys(value).some((key) => key in columns || !model.fields.has(key))
    if (!isLookup || readsOwnRow || relation.foreignKey.references.some((name) => name in columns)) return false
  }
  return earlier.every(
    (other, index) =>
      canRunEarly(model, columns, earlier.slice(0, index), other) ||
      (other.relation !== relation && ![...modelsIn(other)].some((touched) => reached.has(touched))),
  )
}

/** The models that a nested write may read or change. Keys are only looked up, so a Json value can but add some. */
function modelsIn({ relation, operation, value }: NestedWrite): Set<Model> {
  const found = new Set<Model>()
  const cascade = (model: Model, seen: Set<Model>): void => {
    if (seen.has(model)) return
    seen.add(model)
    found.add(model)
    for (const { model: child } of pointingAt(model)) cascade(child, seen)
  }
  const visit = ({ target }: Relation, given: unknown): void => {
    found.add(target)
    const search = (part: unknown): void => {
      for (const item of toList(part)) {
        for (const key of isObject(item) ? givenKeys(item) : []) {
          const inner = (item as Row)[key]
          const next = target.relations.get(key)
          if (next) visit(next, inner)
          else if (!target.fields.has(key) || key === 'data') search(inner)
          if (key === 'delete' || key === 'deleteMany') cascade(target, new Set())
        }
      }
    }
    search(given)
  }
  visit(relation, { [operation]: value })
  return found
}
