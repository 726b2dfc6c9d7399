import {
  type Call,
  type FilterSite,
  flattenUnique,
  isAbsent,
  isObject,
  type Model,
  type ModelHooks,
  type Where,
} from '@prisma-traits/core'
import type { Layout, Link } from './layout.ts'

/** Hides deleted rows at every level of every query, unless the call asks for them. */
export function visibility(layout: Layout, model: Model): NonNullable<ModelHooks['filter']> {
  const marker = layout.columns(model)?.marker.field.name
  const namesMarker = ({ where }: FilterSite): boolean =>
    marker !== undefined && !!where && givesValue(flattenUnique(model, where), marker)

  return (site: FilterSite, { scope, intent }: Call): Where | undefined => {
    if (site.kind === 'root') {
      const wanted =
        intent?.rows === 'deleted' ? 'only' : (scope.deleted ?? (intent?.rows === 'all' ? 'with' : undefined))
      if (wanted) return wanted === 'only' ? layout.dead(model) : undefined
    }
    if (scope.deletedEverywhere || (site.kind === 'parent' && scope.deleted) || namesMarker(site)) return undefined
    const live = layout.live(model)
    const link = site.via?.opposite
    if (!scope.deleted || site.kind === 'candidate' || !link?.foreignKey || layout.effect(link as Link) !== 'cascade')
      return live
    // Only a deleted row, which nothing but a scope can reach, shows its deleted children.
    const parentIsDead = layout.dead(link.target)
    return live && parentIsDead ? { OR: [live, { [link.name]: { is: parentIsDead } }] } : live
  }
}

function givesValue(where: unknown, name: string): boolean {
  if (Array.isArray(where)) return where.some((item) => givesValue(item, name))
  return (
    isObject(where) &&
    (holdsValue(where[name]) ||
      givesValue(where.AND, name) ||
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
