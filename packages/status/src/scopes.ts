import { and, type Scope, type Where } from '@prisma-traits/core'
import type { State } from './choices.ts'
import type { Machine } from './machine.ts'

const PREFIX = 'inStatus:'

/** Each condition has a key of its own, so that chained scopes all hold. */
function scopeOf(conditions: readonly Where[]): Scope {
  return Object.fromEntries(conditions.map((where) => [PREFIX + JSON.stringify(where), where]))
}

/** A row with no state is in none of them, which `notIn` alone would not say. */
export function excludingScope(unwanted: ReadonlyMap<Machine, readonly State[]>): Scope {
  return scopeOf(
    [...unwanted].map(([{ field }, states]) => {
      const other = { [field.name]: { notIn: states } }
      return field.isOptional && states.length > 0 ? { OR: [other, { [field.name]: null }] } : other
    }),
  )
}

export function statusScope(wanted: ReadonlyMap<Machine, readonly State[]>): Scope {
  const scope = scopeOf([...wanted].map(([{ field }, states]) => ({ [field.name]: { in: states } })))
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
