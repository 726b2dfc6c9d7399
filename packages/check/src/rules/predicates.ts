import type { Field, IndexPredicate, Marker } from '@prisma-traits/core'
import { marksDeleted } from '@prisma-traits/core'

/** Whether a partial index holds live rows only. */
export function keepsLiveRows(predicate: IndexPredicate | undefined, marker: Marker): boolean {
  const { field, kind, liveValue, companion } = marker
  if (companion && keepsLiveRows(predicate, companion)) return true
  if (predicate?.kind === 'fields') {
    return predicate.conditions.some(({ field: name, isNegated, value }) => {
      if (name !== field.name) return false
      if (kind === 'boolean') return value === (isNegated ? 'true' : 'false')
      return !isNegated && (value === null ? liveValue === null : !marksDeleted(marker, value))
    })
  }
  const column = field.column.toLowerCase()
  const day = liveValue instanceof Date ? liveValue.toJSON()?.slice(0, 10) : undefined
  const forms =
    kind === 'boolean'
      ? [
          `not ${column}`,
          ...['= false', '= 0', 'is false', 'is not true', '<> true', '!= true'].map((end) => `${column} ${end}`),
        ]
      : [liveValue === null ? `${column} is null` : `${column} = 0`]
  return terms(predicate).some((term) => (day ? term.startsWith(`${column} = '${day}`) : forms.includes(term)))
}

/** Whether a partial index leaves out only rows in which one of `fields` is null, which no lookup by them wants. */
export function dropsOnlyNulls(predicate: IndexPredicate | undefined, fields: readonly Field[]): boolean {
  if (predicate?.kind === 'fields') {
    return predicate.conditions.every(
      ({ field, isNegated, value }) => isNegated && value === null && fields.some(({ name }) => name === field),
    )
  }
  return terms(predicate).every((term) => fields.some(({ column }) => term === `${column.toLowerCase()} is not null`))
}

/**
 * The parts of a raw predicate that are joined by AND, in lower case and without quotes or brackets. Any other
 * predicate is one empty term, which matches nothing.
 */
function terms(predicate: IndexPredicate | undefined): string[] {
  const raw = predicate?.kind === 'raw' ? predicate.sql.toLowerCase() : ''
  const sql = raw
    .replace(/["`[\]()]/g, ' ')
    .replace(/<>|!=|=/g, ' $& ')
    .replace(/\s+/g, ' ')
    .trim()
  // Without its brackets, NOT (a AND b) would read as NOT a, and b.
  const negatesGroup = /\bnot\s*\([^)]*(\(|\band\b)/.test(raw)
  return negatesGroup || sql.includes(' or ') ? [''] : sql.split(' and ')
}
