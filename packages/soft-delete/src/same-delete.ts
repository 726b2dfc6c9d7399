// Whether a deleted row went with the row that a restore starts from. Our own deletes give all their rows one time. Other
// tools write one SQL time, which each column stores in its own digits and zone.

import type { Row, Store } from '@prisma-traits/core'
import { and, chunks, rowId, TraitError, whereIn, whereRows } from '@prisma-traits/core'
import { FEW, latestRows } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { describeKey, keyOf } from './refusals.ts'
import { DAY, isInteger, tickOf, timeOf } from './times.ts'

/** The delete of a row that a restore starts from. */
export interface Origin {
  readonly columns: Columns
  readonly time: number | undefined
  /** Whether that row's time is stored as no Date can say it, such as with microseconds. */
  readonly isInexact: boolean
  /** The models in which a row has been seen to hold that very time. Those near it are then of other deletes. */
  readonly exactIn: Set<Columns>
}

export type Verdict = 'same' | 'other' | 'unsure'

const QUARTER_HOUR = 900_000
const HOUR = 3_600_000
export const NEAR = 2 * DAY

/** Those of these deleted rows whose times are not found again as Prisma has read them. */
export async function inexactAmong(store: Store, columns: Columns, rows: readonly Row[]): Promise<Set<Row>> {
  const { model, time } = columns
  if (!time || isInteger(time)) return new Set()
  const { name } = time.field
  const timed = rows.filter((row) => timeOf(columns, row) !== undefined)
  const exact = new Set<string>()
  for (const chunk of chunks(timed, FEW)) {
    const where = and(whereRows(model, chunk), whereIn([name], chunk))
    for (const row of await latestRows(store)(model, where, [])) exact.add(rowId(model, row))
  }
  return new Set(timed.filter((row) => !exact.has(rowId(model, row))))
}

async function storageOf(store: Store, columns: Columns): Promise<{ tick: number; isZoned: boolean }> {
  const facts = (await store.knowColumns(columns.model)).get(columns.stamp?.name as string)
  return { tick: tickOf(columns, store.call), isZoned: facts?.isZoned === true }
}

/** `rounded` is a time that only a coarser origin's rounding could have made its own. */
async function compare(
  store: Store,
  origin: Origin,
  columns: Columns,
  time: number | undefined,
  isArchived: boolean,
): Promise<Verdict | 'rounded'> {
  if (!origin.columns.time || !columns.time) return 'other'
  if (time === origin.time) return time === undefined ? 'unsure' : 'same'
  if (time === undefined || origin.time === undefined || Math.abs(time - origin.time) > NEAR) return 'other'

  const [ours, theirs] = [await storageOf(store, origin.columns), await storageOf(store, columns)]
  const couldRound = (gap: number): boolean =>
    ours.tick !== theirs.tick && Math.abs(gap) < Math.max(2, ours.tick, theirs.tick)
  const gap = time - origin.time
  if (couldRound(gap)) {
    if (theirs.tick < ours.tick) return gap >= -Math.max(1, ours.tick / 2) && gap < ours.tick ? 'rounded' : 'other'
    // We write no time that a column of the cascade would have to round.
    return origin.isInexact || origin.time % Math.max(1, theirs.tick) !== 0 ? 'same' : 'other'
  }
  // The archiver reads a zoned time in UTC, and Prisma in the zone of its session.
  const farthest = isArchived && theirs.isZoned ? 14 * HOUR : ours.isZoned !== theirs.isZoned ? 26 * HOUR : 0
  const rest = gap - Math.round(gap / QUARTER_HOUR) * QUARTER_HOUR
  const couldBeShifted = Math.abs(gap) <= farthest + 1000 && farthest > 0 && (rest === 0 || couldRound(rest))
  return couldBeShifted && (isArchived || !origin.exactIn.has(columns)) ? 'unsure' : 'other'
}

/** Whether rows with this time could be of the origin's delete. */
export async function mayBeSame(
  store: Store,
  origin: Origin,
  columns: Columns,
  row: Row,
  isArchived = false,
): Promise<boolean> {
  const verdict = await compare(store, origin, columns, timeOf(columns, row), isArchived)
  return verdict === 'rounded' && isArchived
    ? !origin.exactIn.has(columns) && tickOf(origin.columns, store.call) > 1
    : verdict !== 'other'
}

/** Judges deleted rows of one model, each against the origin above it. */
export async function judge(
  store: Store,
  columns: Columns,
  found: readonly (readonly [Origin, Row])[],
): Promise<Verdict[]> {
  for (const [origin, row] of found) if (timeOf(columns, row) === origin.time) origin.exactIn.add(columns)
  const verdicts: (Verdict | 'rounded')[] = []
  for (const [origin, row] of found) verdicts.push(await compare(store, origin, columns, timeOf(columns, row), false))
  const rounded = found.filter((_, index) => verdicts[index] === 'rounded').map(([, row]) => row)
  const inexact = await inexactAmong(store, columns, rounded)
  return found.map(([origin, row], index) => {
    const verdict = verdicts[index] as Verdict | 'rounded'
    if (verdict !== 'rounded') return verdict
    // We write no microseconds either.
    if (inexact.has(row) && tickOf(columns, store.call) < 1) return 'same'
    return tickOf(origin.columns, store.call) <= 1 || origin.exactIn.has(columns) ? 'other' : 'unsure'
  })
}

export function unsureOf(origin: Origin, { model, stamp }: Columns, row: Row): TraitError {
  const [root, key] = [origin.columns.model.name, keyOf(model, row)]
  const why =
    origin.time === undefined
      ? 'neither says when it was deleted'
      : 'their times differ only as their columns round them, or as a session in another time zone reads them'
  return new TraitError(
    'CASCADE_UNCLEAR',
    `A ${model.name} (${describeKey(key)}) may or may not have been deleted with this ${root}: ${why}. Nothing was ` +
      `restored. Give both the same ${stamp?.name} to bring it back too, or pass skipBlocked: true to leave it.`,
    { model: model.name, meta: { key } },
  )
}
