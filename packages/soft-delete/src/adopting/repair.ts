// Repairs what hand-written deletes leave behind, a batch in each transaction. A run that stops half way can be run again.

import type { Args, Branch, Call, Marker, Model, Row, Store, Where } from '@prisma-traits/core'
import {
  and,
  chunks,
  holdsDeleted,
  identityOf,
  markerColumns,
  rowId,
  selectFields,
  whereDeleted,
  whereLive,
  whereRows,
} from '@prisma-traits/core'
import { CascadeWalk, FEW, keyFields, lockAll } from '../cascade-walk.ts'
import type { Columns } from '../columns.ts'
import { cascadeTick, presentTime } from '../deletion-time.ts'
import type { Layout, Link } from '../layout.ts'
import { markRows } from '../marking.ts'
import { groupBy } from '../pairing.ts'
import type { Tally } from '../tally.ts'
import { timeOf, valueAt } from '../times.ts'
import { readerOf } from './look.ts'

export interface Job {
  readonly layout: Layout
  readonly call: Call
  readonly chunkSize: number
  readonly tally: Tally
  onProgress(): unknown
}

/** A deleted row above an orphan. */
interface Ancestor {
  readonly columns: Columns
  readonly row: Row
}

/** Matches the live rows that point at a deleted one through a relation. */
export function orphansOf(layout: Layout, { model, name, target }: Link): Where {
  return and({ [name]: { is: layout.dead(target) } }, layout.live(model))
}

/** Matches the rows that only the flag marks, and those that only the time does. */
export function disagreeing({ marker, time }: Columns): { noTime: Where; noFlag: Where } | undefined {
  if (!marker.companion || !time) return undefined
  const alone = (one: Marker): Marker => ({ ...one, companion: undefined })
  const [stamp, flag] = [alone(time), alone(time === marker ? marker.companion : marker)]
  return { noTime: and(whereDeleted(flag), whereLive(stamp)), noFlag: and(whereDeleted(stamp), whereLive(flag)) }
}

const cascadeLinks = (layout: Layout, model: Model): Link[] =>
  layout.parents(model).filter((link) => layout.effect(link) === 'cascade')

/** Has `repair` see all rows that match. It counts those that it has put right, and the rest are passed over. */
async function inBatches(
  job: Job,
  model: Model,
  args: Args,
  repair: (store: Store, rows: Row[]) => Promise<number>,
): Promise<number> {
  const { call, chunkSize, tally } = job
  const orderBy = identityOf(model).fields.map((name) => ({ [name]: 'asc' }))
  let [skip, total] = [0, 0]
  for (;;) {
    const rows = await call.query<Row[]>(model, 'findMany', { ...args, orderBy, skip, take: chunkSize })
    if (rows.length === 0) return total
    const count = await call.transaction((store) => repair(store, rows))
    ;[skip, total] = [skip + rows.length - count, total + count]
    tally.add(model, count)
    await job.onProgress()
  }
}

export async function repairFlags(job: Job, marked: readonly Columns[]): Promise<void> {
  const { layout, call } = job
  const tick = Math.max(1, ...marked.map(({ model }) => cascadeTick(layout, call, model)))
  let last = Math.floor(layout.now(call).getTime() / tick) * tick
  const earlier = (): number => {
    last -= tick
    return last
  }
  for (const columns of marked) {
    const [{ model, marker, time }, ways] = [columns, disagreeing(columns)]
    if (!ways || !time) continue
    const flag = time === marker ? (marker.companion as Marker) : marker
    // Restore takes a parent and a child with one time for one delete. So each model gets its own, and in a tree each row.
    const own = earlier()
    const nextTime = (): number => (layout.below(model).has(model) ? earlier() : own)
    const repairs: [Where, () => Row][] = [
      [ways.noTime, () => ({ [time.field.name]: valueAt(time, nextTime()) })],
      [ways.noFlag, () => ({ [flag.field.name]: flag.kind === 'boolean' || 1 })],
    ]
    for (const [where, dataOf] of repairs)
      await inBatches(job, model, { where, select: selectFields(identityOf(model).fields) }, async (store, found) => {
        let count = 0
        for (const chunk of chunks(found, FEW)) {
          const named = and(whereRows(model, chunk), where)
          const rows = await lockAll(store, model, named, { select: [], sets: markerColumns(marker) })
          await store.updateRows(model, rows, dataOf)
          count += Math.max(0, rows.length - (await call.query<number>(model, 'count', { where: named })))
        }
        return count
      })
  }
}

/** Gives each orphan the time of the delete that should have taken it, so that restoring its parent brings it back. */
export async function repairOrphans(job: Job, marked: readonly Columns[]): Promise<void> {
  const { layout } = job
  // The rows that one round marks may have live children of their own.
  for (let count = 1; count > 0; ) {
    count = 0
    for (const columns of marked) {
      for (const link of cascadeLinks(layout, columns.model)) {
        const tree = [{ link, above: layout.hiding(link.target) }]
        const select = { ...selectFields(identityOf(columns.model).fields), ...selectionOf(layout, tree) }
        const where = orphansOf(layout, link)
        count += await inBatches(job, columns.model, { where, select }, (store, rows) =>
          markOrphans(job, store, columns, tree, rows),
        )
      }
    }
  }
}

function selectionOf(layout: Layout, tree: readonly Branch[]): Args {
  const entries = tree.map(({ link: { name, target }, above }) => {
    const own = selectFields([...identityOf(target).fields, ...markerColumns(layout.columns(target)?.marker)])
    return [name, { select: { ...own, ...selectionOf(layout, above) } }]
  })
  return Object.fromEntries(entries)
}

function deletedAbove(layout: Layout, tree: readonly Branch[], child: Row): Ancestor[] {
  return tree.flatMap(({ link, above }) => {
    const [row, columns] = [child[link.name] as Row | null, layout.columns(link.target)]
    if (!row) return []
    return columns ? (holdsDeleted(columns.marker, row) ? [{ columns, row }] : []) : deletedAbove(layout, above, row)
  })
}

async function markOrphans(
  { layout, call }: Job,
  store: Store,
  columns: Columns,
  tree: readonly Branch[],
  found: Row[],
): Promise<number> {
  const { model } = columns
  const idOf = ({ columns: { model: above }, row }: Ancestor): string => above.name + rowId(above, row)
  const pairs = found.flatMap((row) =>
    deletedAbove(layout, tree, row)
      .slice(0, 1)
      .map((ancestor) => ({ row, ancestor })),
  )
  // The lock keeps a parent from being restored meanwhile, which would leave its children deleted.
  const times = new Map<string, number>()
  for (const [above, group] of groupBy(pairs, ({ ancestor }) => ancestor.columns)) {
    const distinct = new Map(group.map(({ ancestor }) => [idOf(ancestor), ancestor.row]))
    for (const chunk of chunks([...distinct.values()], FEW)) {
      const where = and(whereRows(above.model, chunk), above.dead)
      for (const row of await lockAll(store, above.model, where, {
        mode: 'share',
        select: markerColumns(above.marker),
      }))
        times.set(idOf({ columns: above, row }), timeOf(above, row) ?? presentTime(layout, call, model))
    }
  }
  let count = 0
  const stillOrphans = orphansOf(layout, tree[0]?.link as Link)
  for (const [time, group] of groupBy(pairs, ({ ancestor }) => times.get(idOf(ancestor)))) {
    for (const chunk of time === undefined ? [] : chunks(group, FEW)) {
      const where = and(
        whereRows(
          model,
          chunk.map(({ row }) => row),
        ),
        stillOrphans,
      )
      const rows = await lockAll(store, model, where, { mode: 'delete', select: [], followsKeys: true })
      if (rows.length > 0)
        count += (await markRows(store, columns, rows, time as number, { isCascade: true }, true)).length
    }
  }
  return count
}

/** Counts the rows that a repair would write, those below the orphans included. It holds their keys. */
export async function countRepairs({ layout, call, tally }: Job, marked: readonly Columns[]): Promise<void> {
  const [seen, read] = [new Set<string>(), readerOf(call)]
  const take = async (model: Model, where: Where): Promise<Row[]> => {
    if (!marked.some((columns) => columns.model === model)) return []
    const rows = (await read(model, where, keyFields(layout, model))).filter(
      (row) => seen.size < seen.add(model.name + rowId(model, row)).size,
    )
    tally.add(model, rows.length)
    return rows
  }
  for (const columns of marked) {
    const [{ model }, ways] = [columns, disagreeing(columns)]
    if (ways) tally.add(model, await call.query<number>(model, 'count', { where: { OR: Object.values(ways) } }))
    for (const link of cascadeLinks(layout, model)) {
      const walk = new CascadeWalk(layout, read, (one) => (layout.effect(one) === 'cascade' ? 'cascade' : 'none'))
      await walk.run(
        { model, rows: await take(model, orphansOf(layout, link)) },
        {
          async visit({ link: { model: child }, where }) {
            const state = layout.live(child)
            return { count: (await take(child, and(where, state))).length, state }
          },
        },
      )
    }
  }
}
