// The time of a delete, in milliseconds since 1970, and how each kind of marker holds it.

import type { Call, Marker, Row, Where } from '@prisma-traits/core'
import { and, capabilitiesOf, marksDeleted, whereDeleted } from '@prisma-traits/core'
import type { Columns } from './columns.ts'

export const DAY = 86_400_000

// An integer's size tells its unit, whatever the options say that we write: other tools share the column. Below the first
// size, which is 1973, it is a flag or a count.
const UNITS_PER_SECOND = [1n, 1000n, 1_000_000n, 1_000_000_000n]
const [FIRST_SECOND, END_SECOND] = [100_000_000n, 100_000_000_000n]
export const FIRST_UNIX_TIME = Number(FIRST_SECOND) * 1000

const UNIX_JULIAN_DAY = 2_440_587.5

export const isInteger = ({ field }: Marker): boolean => field.type !== 'DateTime'

/** Missing where the row is not deleted, or does not say when it was. */
export function timeOf({ time }: Columns, row: Row): number | undefined {
  const value = time && row[time.field.name]
  if (!time || !marksDeleted(time, value)) return undefined
  if (!isInteger(time)) return (value as Date).getTime()
  const count = BigInt(value as number)
  const unit = UNITS_PER_SECOND.find((one) => count >= FIRST_SECOND * one && count < END_SECOND * one)
  return unit === undefined ? undefined : Number((count * 1000n) / unit)
}

/** The latest that a row may have been deleted. A date stands for its whole day, and a zoned time may read too early. */
export function latestTimeOf(columns: Columns, call: Call, row: Row): number {
  const time = timeOf(columns, row) ?? Infinity
  // Prisma reads any number in a SQLite DateTime as milliseconds, where other tools write seconds or Julian days.
  const meant = [time * 1000, (time - UNIX_JULIAN_DAY) * DAY].find((one) => one > 1e12 && one < Date.now() + DAY)
  const lag = call.columnFacts(columns.model)?.get(columns.stamp?.name as string)?.lag ?? 0
  return meant === undefined ? time + (tickOf(columns, call) === DAY ? DAY - 1 : lag) : meant + DAY
}

export function valueAt(marker: Marker, time: number): unknown {
  if (!isInteger(marker)) return new Date(time)
  return marker.kind === 'seconds' ? Math.floor(time / 1000) : time
}

/** Matches the rows that were deleted from one time on and before another. Either may be open. */
export function deletedBetween(marker: Marker, from: number | undefined, to: number | undefined): Where {
  const { name, type, nativeType } = marker.field
  if (!isInteger(marker)) {
    const tick = nativeType?.name === 'Date' ? DAY : 1
    const bound = (time: number): Date => new Date(Math.ceil(time / tick) * tick)
    const range = {
      [name]: { ...(from !== undefined && { gte: bound(from) }), ...(to !== undefined && { lt: bound(to) }) },
    }
    return marker.kind === 'sentinel' ? and(range, whereDeleted({ ...marker, companion: undefined })) : range
  }
  const largest = type === 'Int' ? 2n ** 31n - 1n : 2n ** 63n - 1n
  const asValue = (count: bigint): unknown => (type === 'Int' ? Number(count) : count)
  const ranges = UNITS_PER_SECOND.flatMap((unit) => {
    const inUnits = (time: number): bigint => (BigInt(time) * unit + 999n) / 1000n
    const least = inUnits(Math.max(from ?? 0, FIRST_UNIX_TIME))
    const end = inUnits(Math.min(to ?? Infinity, Number(END_SECOND) * 1000))
    if (least >= end || least > largest) return []
    return [{ [name]: { gte: asValue(least), ...(end <= largest && { lt: asValue(end) }) } }]
  })
  return ranges.length > 1 ? { OR: ranges } : (ranges[0] ?? { [name]: { in: [] } })
}

/** Matches the rows that were deleted at `time`. Other tools write microseconds, which a Date cannot hold. */
export function stampedWith({ time: marker, dead }: Columns, time: number): Where {
  return marker ? deletedBetween(marker, time, time + 1) : dead
}

/** The smallest step that a model's time can tell apart, in milliseconds: as the database has said, or else the schema. */
export function tickOf({ model, time }: Columns, call: Call): number {
  if (!time) return 1
  const known = isInteger(time) ? undefined : call.columnFacts(model)?.get(time.field.name)?.tick
  return known ?? declaredTick(time, call.provider)
}

export function declaredTick(time: Marker, provider: string): number {
  const { nativeType } = time.field
  if (isInteger(time) || !nativeType) return time.kind === 'seconds' ? 1000 : 1
  if (nativeType.name === 'Date') return DAY
  return 10 ** (3 - Number(nativeType.args[0] ?? capabilitiesOf(provider).defaultTimeDigits))
}
