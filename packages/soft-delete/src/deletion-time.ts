// Restore finds the rows of a delete by their time, so no row beside them may have been deleted at the same one.

import type { Call, Marker, Model, Row, Store, Where } from '@prisma-traits/core'
import { and, chunks, holdsDeleted, markerColumns, marksDeleted, selectFields, whereIn } from '@prisma-traits/core'
import { CascadeWalk, FEW, type Frontier, filtersOf } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import type { Layout } from './layout.ts'
import { DAY, deletedBetween, FIRST_UNIX_TIME, isInteger, tickOf, timeOf, valueAt } from './times.ts'

interface Survey {
  readonly time: number
  /** How many live rows of each model the cascade is expected to take. */
  readonly expected: ReadonlyMap<Model, number>
}

/** Whether two rows deleted at one time could clash, as with `@@unique([email, deletedAt])`. */
export function hasStampInKey({ model, stamp }: Columns): boolean {
  return stamp !== undefined && model.uniqueKeys.some(({ fields }) => fields.includes(stamp.name))
}

function timedBelow(layout: Layout, model: Model): Columns[] {
  return [model, ...layout.below(model)].flatMap((one) => layout.columns(one) ?? []).filter(({ time }) => time)
}

/** The step at which every column that a delete of this model stamps can tell two times apart. */
export function cascadeTick(layout: Layout, call: Call, model: Model): number {
  return Math.max(1, ...timedBelow(layout, model).map((columns) => tickOf(columns, call)))
}

/** The clock's time, as far as all columns of the cascade can hold it and none takes it for "not deleted". */
export function presentTime(layout: Layout, call: Call, model: Model, now = layout.now(call).getTime()): number {
  const markers = timedBelow(layout, model).map(({ time }) => time as Marker)
  const tick = cascadeTick(layout, call, model)
  const earliest = markers.some(isInteger) ? FIRST_UNIX_TIME + DAY : -Infinity
  let time = Math.floor(Math.max(now, earliest) / tick) * tick
  while (markers.some((marker) => !marksDeleted(marker, valueAt(marker, time)))) time += DAY
  return time
}

/** Looks over the cascade, and picks the first time from now on that nothing in or next to it stands against. */
export async function survey(layout: Layout, store: Store, roots: Frontier, from?: number): Promise<Survey> {
  const { call } = store
  const root = layout.columns(roots.model) as Columns
  const [now, rootTick] = [presentTime(layout, call, roots.model, from), tickOf(root, call)]
  const taken: [from: number, to: number][] = []
  const expected = new Map<Model, number>()
  const keyed = hasStampInKey(root) ? filtersOf(roots).map((where) => ({ columns: root, where })) : []

  await new CascadeWalk(layout, store, layout.deleteEffect).run(roots, {
    async visit({ link: { model }, where }) {
      const columns = layout.columns(model) as Columns
      // Under a coarser root, restore could not be sure of a child whose time would round to the root's.
      const margin = rootTick > Math.max(1, tickOf(columns, call)) ? rootTick : 0
      const recent = columns.time ? [deletedBetween(columns.time, now - margin / 2, undefined)] : []
      let count = 0
      for (const group of await store.groups(
        model,
        and(where, { OR: [columns.live, ...recent] }),
        markerColumns(columns.marker),
      )) {
        const time = timeOf(columns, group.values)
        if (!holdsDeleted(columns.marker, group.values)) count += group.count
        else if (time !== undefined) taken.push([time - Math.max(0, margin - 1), time + margin / 2])
      }
      expected.set(model, (expected.get(model) ?? 0) + count)
      if (hasStampInKey(columns) && count > 0) keyed.push({ columns, where })
      return { count, state: columns.live }
    },
  })

  const clashes = await clashTest(call, keyed, now)
  const tick = cascadeTick(layout, call, roots.model)
  let time = now
  while (taken.some(([from, to]) => from <= time && time <= to) || (await clashes(time))) time += tick
  return { time, expected }
}

/** Tells whether a time would give one of these live rows the unique values of a row that is deleted already. */
async function clashTest(
  call: Call,
  all: readonly { columns: Columns; where: Where }[],
  now: number,
): Promise<(time: number) => Promise<boolean>> {
  const keysOf = ({ model, stamp, marker }: Columns): string[][] =>
    model.uniqueKeys
      .filter(({ fields }) => fields.includes(stamp?.name as string))
      .map(({ fields }) => fields.filter((name) => model.fields.has(name) && !markerColumns(marker).includes(name)))
  const recent = new Map<Columns, Row[]>()
  for (const columns of new Set(all.map((one) => one.columns))) {
    const select = selectFields([...markerColumns(columns.marker), ...keysOf(columns).flat()])
    const where = deletedBetween(columns.time as Marker, now, undefined)
    recent.set(columns, await call.query<Row[]>(columns.model, 'findMany', { where, select }))
  }

  return async (time) => {
    for (const { columns, where } of all) {
      const holders = recent.get(columns)?.filter((row) => timeOf(columns, row) === time) ?? []
      for (const chunk of chunks(holders, FEW / 2)) {
        for (const fields of keysOf(columns)) {
          const same = and(and(where, columns.live), fields.length > 0 ? whereIn(fields, chunk) : undefined)
          if ((await call.query<number>(columns.model, 'count', { where: same })) > 0) return true
        }
      }
    }
    return false
  }
}
