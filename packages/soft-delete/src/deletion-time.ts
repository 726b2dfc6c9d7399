// Restore finds the rows of a delete by their time, so no row beside them may have been deleted at the same one.
import {
  and,
  type Call,
  identityOf,
  type Model,
  marksDeleted,
  type Row,
  rowId,
  selectFields,
  type Where,
} from '@prisma-traits/core'
import { CascadeWalk, type Frontier } from './cascade-walk.ts'
import { type Columns, stampedWith } from './columns.ts'
import type { Layout } from './layout.ts'

interface Survey {
  readonly time: Date
  /** How many live rows of each model the cascade is expected to take. */
  readonly expected: ReadonlyMap<Model, number>
}

/** Whether two rows deleted at one time could clash, as with `@@unique([email, deletedAt])`. */
export function hasStampInKey({ model, stamp }: Columns): boolean {
  return stamp !== undefined && model.uniqueKeys.some(({ fields }) => fields.includes(stamp.name))
}

/** The clock's time, as far as all columns of the cascade can hold it. */
export function presentTime(layout: Layout, call: Call, model: Model): Date {
  const tick = layout.tick(model)
  const now = Math.floor(layout.now(call).getTime() / tick) * tick
  const isSentinel = (time: number): boolean =>
    [model, ...layout.below(model)].some(
      (one) => (layout.columns(one)?.marker.liveValue as Date | null)?.getTime?.() === time,
    )
  return new Date(isSentinel(now) ? now + tick : now)
}

/** Looks over the cascade, and picks the first time from now on that no deleted row in or next to it has. */
export async function survey(layout: Layout, call: Call, roots: Frontier): Promise<Survey> {
  const now = presentTime(layout, call, roots.model)
  const taken = new Set<number>()
  const expected = new Map<Model, number>()

  /** Notes the times in use among some rows, and counts the live ones. */
  const look = async (columns: Columns, where: Where, wantsLive: boolean): Promise<number> => {
    const { model, marker, stamp, live } = columns
    const recent = stamp ? [{ [stamp.name]: { gte: now } }] : []
    const by = [...new Set([marker.field.name, stamp?.name ?? marker.field.name])]
    const args = { by, where: and(where, { OR: wantsLive ? [live, ...recent] : recent }), _count: { _all: true } }
    let count = 0
    for (const group of await call.query<Row[]>(model, 'groupBy', args)) {
      if (!marksDeleted(marker, group[marker.field.name])) count += (group._count as { _all: number })._all
      else if (stamp) taken.add((group[stamp.name] as Date).getTime())
    }
    return count
  }
  const lookEverywhere = new Set<Columns>()
  const rootColumns = layout.columns(roots.model) as Columns
  // Roots too many to name are found again by their time alone.
  if (hasStampInKey(rootColumns) || ('where' in roots && rootColumns.stamp)) lookEverywhere.add(rootColumns)

  await new CascadeWalk(layout, call).run(roots, {
    async visit({ link, where }) {
      const columns = layout.columns(link.model) as Columns
      const count = await look(columns, where, true)
      if (count > 0 && hasStampInKey(columns)) lookEverywhere.add(columns)
      expected.set(link.model, (expected.get(link.model) ?? 0) + count)
      return { count, state: columns.live }
    },
  })
  for (const columns of lookEverywhere) await look(columns, {}, false)

  let time = now.getTime()
  while (taken.has(time)) time += layout.tick(roots.model)
  return { time: new Date(time), expected }
}

// More filters than this in one OR could pass a database's limit on bound values.
const MAX_ALTERNATIVES = 4

/** How many rows that any of `filters` matches carry `time`. */
export async function countStamped(
  call: Call,
  columns: Columns,
  filters: readonly Where[],
  time: Date,
): Promise<number> {
  const { model } = columns
  const stamped = stampedWith(columns, time)
  if (filters.length <= MAX_ALTERNATIVES / identityOf(model).fields.length) {
    return call.query(model, 'count', { where: and(stamped, { OR: filters }) })
  }
  const ids = new Set<string>()
  for (const where of filters) {
    const args = { where: and(where, stamped), select: selectFields(identityOf(model).fields) }
    for (const row of await call.query<Row[]>(model, 'findMany', args)) ids.add(rowId(model, row))
  }
  return ids.size
}
