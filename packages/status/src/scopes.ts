import { and, type Scope, type Where } from '@prisma-traits/core'
import type { State } from './choices.ts'
import type { Machine } from './machine.ts'

const PREFIX = 'inStatus:'

/** Each condition has a key of its own, so that chained scopes all hold. */
export function statusScope(wanted: ReadonlyMap<Machine, readonly State[]>): Scope {
  const conditions = [...wanted].map(([{ field }, states]) => ({ [field.name]: { in: states } }))
  const scope = Object.fromEntries(conditions.map((where) => [PREFIX + JSON.stringify(where), where]))
  // Only deleted rows are in the state that mirrors deletion, so asking for it asks soft delete to show those.
  const deleted = [...wanted].flatMap(([{ field, mirror }, states]) =>
    mirror && states.includes(mirror.state) ? [{ [field.name]: mirror.state }] : [],
  )
  return deleted.length > 0 ? { ...scope, alsoDeleted: { OR: deleted } } : scope
}

export function scopeFilter(scope: Scope): Where | undefined {
  let filter: Where | undefined
  for (const key in scope) if (key.startsWith(PREFIX)) filter = and(filter, scope[key] as Where)
  return filter
}
