// What the values of a marker mean. Soft delete, the archiver and the checker all go by this, and by find-marker.ts.

import { isAbsent } from '../base/objects.ts'
import type { Data, Where } from '../base/records.ts'
import { and } from './filters.ts'
import type { Field } from './types.ts'
import { COMPUTED, writtenValue } from './values.ts'

/** The column that says whether a row is deleted. */
export interface Marker {
  readonly field: Field
  /**
   * A nullable DateTime, a Boolean, a DateTime whose default stands for "not deleted", an integer flag, or a Unix time
   * that is written in seconds or milliseconds.
   */
  readonly kind: 'timestamp' | 'boolean' | 'sentinel' | 'integer' | 'seconds' | 'milliseconds'
  /** What a restore writes. Null is live in every kind, and so is 0 in a number. */
  readonly liveValue: null | false | Date | 0 | 0n
  /** The flag beside a time, or the time beside a flag. A row is deleted when either says so. */
  readonly companion?: Marker | undefined
}

const DAY = 86_400_000
const [FIRST_TIME, LAST_TIME] = [Date.parse('0001-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59Z')]

/**
 * The times between which a value stands for the sentinel, both excluded. A column's default, Prisma and other tools
 * each write it in a zone and a spelling of their own. An end that no column could hold is left out.
 */
export function aroundSentinel(sentinel: Date): { after: Date | undefined; before: Date | undefined } {
  const [after, before] = [sentinel.getTime() - DAY, sentinel.getTime() + DAY]
  return {
    after: after < FIRST_TIME ? undefined : new Date(after),
    before: before > LAST_TIME ? undefined : new Date(before),
  }
}

/** Whether a value of the marker's own column says "deleted". `holdsDeleted` also asks its companion. */
export function marksDeleted({ kind, liveValue }: Marker, value: unknown): boolean {
  if (value === null || isAbsent(value)) return false
  if (kind === 'boolean') return value === true
  if (kind === 'timestamp' || value === COMPUTED) return true
  if (kind !== 'sentinel') return Number(value) !== 0
  return !(Math.abs(new Date(value as Date).getTime() - (liveValue as Date).getTime()) < DAY)
}

/** Whether a row, or the data for one, is marked as deleted. */
export function holdsDeleted(marker: Marker, row: Data): boolean {
  const { field, companion } = marker
  return marksDeleted(marker, writtenValue(field, row[field.name])) || (!!companion && holdsDeleted(companion, row))
}

/** The names of the marker's column and of its companion's. */
export function markerColumns(marker: Marker | undefined): string[] {
  return marker ? [marker.field.name, ...markerColumns(marker.companion)] : []
}

export function whereLive({ field, kind, liveValue, companion }: Marker): Where {
  const [{ name, isOptional }, rest] = [field, companion && whereLive(companion)]
  if (kind === 'timestamp') return and({ [name]: null }, rest)
  const { after, before } = kind === 'sentinel' ? aroundSentinel(liveValue as Date) : {}
  const value = kind === 'sentinel' ? { ...(after && { gt: after }), ...(before && { lt: before }) } : (liveValue ?? 0)
  return and(isOptional ? { OR: [{ [name]: null }, { [name]: value }] } : { [name]: value }, rest)
}

export function whereDeleted(marker: Marker): Where {
  const ways = waysToBeDeleted(marker)
  return ways.length === 1 ? (ways[0] as Where) : { OR: ways }
}

function waysToBeDeleted({ field, kind, liveValue, companion }: Marker): Where[] {
  const { after, before } = kind === 'sentinel' ? aroundSentinel(liveValue as Date) : {}
  // MySQL's Boolean is an integer, in which other tools may write 2.
  const tests =
    kind === 'sentinel'
      ? [...(after ? [{ lte: after }] : []), ...(before ? [{ gte: before }] : [])]
      : [{ not: kind === 'timestamp' ? null : (liveValue ?? 0) }]
  return [...tests.map((test) => ({ [field.name]: test })), ...(companion ? waysToBeDeleted(companion) : [])]
}
