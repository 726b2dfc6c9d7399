import type { Call, Deleter, Marker, Row, Store, Where, WriteOptions } from '@prisma-traits/core'
import { and, chunks, holdsDeleted, markerColumns, selectFields } from '@prisma-traits/core'
import type { Frontier } from './cascade-walk.ts'
import { FEW, hasDependents, keyFields, lockAll } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { hasStampInKey, presentTime, survey } from './deletion-time.ts'
import type { Layout } from './layout.ts'
import { markCascade, refuseOtherTime } from './mark-cascade.ts'
import { deletedData, liveValues, mayBeGenerated } from './marker-data.ts'
import { hasTriggers, markRows, markWhere } from './marking.ts'
import { Tally } from './tally.ts'
import { deletedBetween, stampedWith, timeOf, valueAt } from './times.ts'

type Options = WriteOptions & { readonly locked?: readonly Row[] }

export function softDeleter(layout: Layout, columns: Columns, call: Call): Deleter {
  const { model, live } = columns
  const isOneStatement = !hasDependents(layout, model) && !hasStampInKey(columns) && !mayBeGenerated(columns, call)
  return {
    asUpdate: isOneStatement
      ? {
          where: live,
          data: deletedData(columns, call, presentTime(layout, call, model)),
          previous: liveValues(columns),
        }
      : undefined,
    get select() {
      return lockedFields(layout, columns)
    },
    run: (store, where, options) => softDelete(layout, store, columns, where, options, new Tally()),
  }
}

/** Marks the live rows that match and all that cascades from them. Counts the former; `tally` counts them all. */
export async function softDelete(
  layout: Layout,
  store: Store,
  columns: Columns,
  given: Where,
  options: Options,
  tally: Tally,
): Promise<number> {
  const { model, marker, live } = columns
  const { limit, isRoot = false } = options
  if (!hasDependents(layout, model) && !hasStampInKey(columns) && !options.locked) {
    const count = await markWhere(store, columns, given, presentTime(layout, store.call, model), { limit, isRoot })
    tally.add(model, count)
    return count
  }

  const where = and(given, live)
  const locked =
    options.locked?.filter((row) => !holdsDeleted(marker, row)) ??
    (await lockRoots(layout, store, columns, where, limit))
  if (locked?.length === 0) return 0
  const isTriggered = hasDependents(layout, model) && (await hasTriggers(layout, store, model))
  const { time: chosen, expected } = await survey(
    layout,
    store,
    locked ? { model, rows: locked } : { model, where, hops: 0 },
  )
  const roots = await (locked
    ? markNamed(store, columns, locked, chosen, isRoot, isTriggered)
    : markMany(store, columns, where, chosen, isRoot))
  tally.add(model, roots.count)
  if (roots.count === 0 || !hasDependents(layout, model)) return roots.count
  if (roots.time === undefined) return refuseOtherTime(layout, store, columns, columns)
  if (roots.time !== chosen) await store.learnColumns(model)
  await markCascade(
    layout,
    store,
    { ...roots, columns, time: roots.time, isAsChosen: roots.time === chosen, isTriggered },
    expected,
    tally,
  )
  return roots.count
}

interface Marked {
  readonly frontier: Frontier
  readonly count: number
  /** Restore follows the time that they hold, also where that is a trigger's. Missing where they do not hold one alike. */
  readonly time: number | undefined
}

async function markNamed(
  store: Store,
  columns: Columns,
  locked: Row[],
  time: number,
  isRoot: boolean,
  isTriggered: boolean,
): Promise<Marked> {
  const rows: Row[] = []
  for (const chunk of chunks(locked, FEW))
    rows.push(...(await markRows(store, columns, chunk, time, { isRoot }, isTriggered)))
  const times = new Set(rows.map((row) => (columns.time ? timeOf(columns, row) : time)))
  return {
    frontier: { model: columns.model, rows },
    count: rows.length,
    time: times.size === 1 ? [...times][0] : undefined,
  }
}

async function markMany(store: Store, columns: Columns, where: Where, time: number, isRoot: boolean): Promise<Marked> {
  const { model } = columns
  const fenced = await store.fence(model, where)
  const count = await markWhere(store, columns, where, time, { isRoot })
  const marked = stampedWith(columns, time)
  if (fenced !== undefined && fenced !== count) {
    // Rows came to match between the two statements. Their lock, too, has to come before a write; see markCascade.
    await store.fence(model, marked)
    const { field } = columns.time as Marker
    await store.call.query(model, 'updateMany', {
      where: marked,
      data: { [field.name]: valueAt(columns.time as Marker, time) },
    })
  }
  const isStored = (await store.call.query<number>(model, 'count', { where: marked })) >= count
  return { frontier: { model, where: marked, hops: 0 }, count, time: isStored ? time : undefined }
}

function lockedFields(layout: Layout, { model, marker }: Columns): string[] {
  return [...keyFields(layout, model), ...markerColumns(marker)]
}

/** The rows that match, locked, unless they are too many to name and can be found again by their time alone. */
async function lockRoots(
  layout: Layout,
  store: Store,
  columns: Columns,
  where: Where,
  limit: number | undefined,
): Promise<Row[] | undefined> {
  const [{ model, time }, { call }] = [columns, store]
  const select = lockedFields(layout, columns)
  const lock = (most: number | undefined): Promise<Row[]> =>
    lockAll(store, model, where, { mode: 'delete', select, limit: most })
  if (!time || limit !== undefined) return lock(limit)
  const few = await lock(FEW + 1)
  if (few.length <= FEW) return few
  const recent = deletedBetween(time, presentTime(layout, call, model), undefined)
  return (await call.query(model, 'findFirst', { where: recent, select: selectFields(select) }))
    ? lock(undefined)
    : undefined
}
