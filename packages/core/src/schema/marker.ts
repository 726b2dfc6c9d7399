import type { Field } from './types.ts'

/** The column that says whether a row is deleted. */
export interface Marker {
  readonly field: Field
  /** A nullable DateTime, a Boolean, or a required DateTime whose default stands for "not deleted". */
  readonly kind: 'timestamp' | 'boolean' | 'sentinel'
  /** What a live row holds. In a nullable Boolean, null is live as well. */
  readonly liveValue: null | false | Date
}

export function marksDeleted(marker: Marker, value: unknown): boolean {
  if (value === null || value === undefined) return false
  if (marker.kind === 'boolean') return value === true
  return marker.kind === 'timestamp' || new Date(value as Date).getTime() !== (marker.liveValue as Date).getTime()
}
