// Marks what cascades from rows that have just been marked, and makes sure that the database has stored it so.

import type { Model, Row, Store, Where } from '@prisma-traits/core'
import { and, identityOf, markerColumns, rowId, TraitError } from '@prisma-traits/core'
import {
  CascadeWalk,
  exists,
  FEW,
  type Frontier,
  filtersOf,
  hasDependents,
  latestRows,
  type Step,
} from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { cascadeTick } from './deletion-time.ts'
import { defaultKey } from './foreign-keys.ts'
import { guardedDelete } from './guarded-delete.ts'
import type { Layout } from './layout.ts'
import { hasTriggers, markWhere } from './marking.ts'
import { cascadeIncomplete, requireTimes, restricted } from './refusals.ts'
import { Tally } from './tally.ts'
import { stampedWith, tickOf, timeOf, valueAt } from './times.ts'
import { refuseUnseenRows } from './unseen-rows.ts'

interface Roots {
  readonly columns: Columns
  readonly frontier: Frontier
  readonly count: number
  readonly time: number
  /** Whether that is the time which the survey found free. */
  readonly isAsChosen: boolean
  /** Whether triggers are known that may put marks back. */
  readonly isTriggered: boolean
  /** Set where the caller has chosen the time, and may have given it to some children already. */
  readonly isShared?: boolean
}

// More filters than this in one OR could pass a database's limit on bound values.
const MAX_ALTERNATIVES = 4

export async function markCascade(
  layout: Layout,
  store: Store,
  roots: Roots,
  expected: ReadonlyMap<Model, number>,
  tally: Tally,
): Promise<void> {
  const { time } = roots
  const walk = new CascadeWalk(layout, store, layout.deleteEffect)
  const reached = new Map<Columns, Where[]>()
  const loops: Step[] = []
  const [cascaded, confirmed] = [new Tally(), new Tally()]
  const isMany = ({ model }: Columns): boolean => (expected.get(model) ?? 0) > FEW
  // One comparison for each row, and not two. Many rows are always counted by this, which would notice any that it misses.
  const stampOf = (child: Columns): Where =>
    child.time && isMany(child) && roots.isAsChosen && tickOf(child, store.call) >= 1
      ? { [child.time.field.name]: valueAt(child.time, time) }
      : stampedWith(child, time)
  await walk.run(roots.frontier, {
    async enter(frontier) {
      if (!layout.columns(frontier.model))
        await store.fence(frontier.model, 'rows' in frontier ? frontier.rows : frontier.where)
    },
    async visit({ link: { model }, where }) {
      const child = layout.columns(model) as Columns
      reached.set(child, [...(reached.get(child) ?? []), where])
      // The lock waits for whoever is adding a child. It comes before the write, since PostgreSQL then treats that as a
      // change of key: a transaction with an older snapshot fails to point at the row, as it would at one that is gone.
      // A trigger may have marked these rows already, and not their children.
      const none = async () => {
        const goesOn = Boolean(expected.get(model)) && (await hasTriggers(layout, store, roots.columns.model))
        return { count: Number(goesOn), state: stampOf(child) }
      }
      if (hasDependents(layout, model) && (await store.fence(model, and(where, child.live))) === 0) return none()
      const hear = (stored: readonly Row[]): void =>
        confirmed.add(model, stored.filter((row) => timeOf(child, row) === time).length)
      const returning = isMany(child) || roots.isTriggered ? undefined : { select: markerColumns(child.marker), hear }
      const count = await markWhere(store, child, where, time, { returning, isCascade: true })
      if (count > 0) requireTimes(roots.columns, child)
      tally.add(model, count)
      cascaded.add(model, count)
      return count > 0 ? { count, state: stampOf(child) } : none()
    },
    visitUnmarked: (step) => layout.isLoop(step.link.model) && loops.push(step),
  })

  for (const [child, filters] of reached) {
    const taken = cascaded.of(child.model)
    // Otherwise two paths led to the same rows, another transaction has just deleted some, or the database passed some over.
    const isAsSurveyed = taken === expected.get(child.model)
    if (isAsSurveyed && (taken === 0 || (taken === confirmed.of(child.model) && roots.isAsChosen))) continue
    for (const where of isAsSurveyed ? [] : filters)
      if (await exists(store, child.model, and(where, child.live))) throw cascadeIncomplete(child.model, 'deleted')
    await checkTimes(layout, store, roots, child, filters, taken, stampOf(child))
  }
  for (const step of loops) await refuseLoop(layout, store, step)
  await applyEdges(layout, store, walk.edges, tally)
  await refuseUnseenRows(layout, store, roots.frontier)
}

/** The rows that the filters reach must hold the cascade's time if it took them, and no other row may. */
async function checkTimes(
  layout: Layout,
  store: Store,
  roots: Roots,
  child: Columns,
  reaching: readonly Where[],
  taken: number,
  stamp: Where,
): Promise<void> {
  if (!child.time || !roots.columns.time) return
  const { model } = child
  const own = child === roots.columns ? filtersOf(roots.frontier) : []
  const [filters, ours] = [[...reaching, ...own], taken + (own.length > 0 ? roots.count : 0)]
  const stamped = await countAmong(store, model, filters, stamp)
  if (
    stamped === ours ||
    (stamped > ours && (roots.isShared || (await hasTriggers(layout, store, roots.columns.model))))
  )
    return
  if (stamped < ours) return refuseOtherTime(layout, store, roots.columns, child)
  await store.learnColumns(model)
  store.call.fail(
    'P2034',
    `Another transaction deleted a ${model.name} of this cascade at the same time. Run it again.`,
  )
}

async function countAmong(store: Store, model: Model, filters: readonly Where[], state: Where): Promise<number> {
  if (filters.length <= MAX_ALTERNATIVES / identityOf(model).fields.length)
    return (await store.groups(model, and(filters.length > 1 ? { OR: filters } : filters[0], state), []))[0]?.count ?? 0
  const ids = new Set<string>()
  for (const where of filters)
    for (const row of await latestRows(store)(model, and(where, state), [])) ids.add(rowId(model, row))
  return ids.size
}

/** A column may hold less than its schema says. Once that is known, another try picks a time that it can hold. */
export async function refuseOtherTime(layout: Layout, store: Store, root: Columns, { model }: Columns): Promise<never> {
  const assumed = cascadeTick(layout, store.call, root.model)
  await store.learnColumns(model)
  if (cascadeTick(layout, store.call, root.model) === assumed) throw cascadeIncomplete(model, 'deleted')
  return store.call.fail('P2034', `${model.name}'s marker holds fewer digits than the schema says. Run it again.`)
}

async function applyEdges(layout: Layout, store: Store, edges: readonly Step[], tally: Tally): Promise<void> {
  const having = (effect: string): Step[] => edges.filter(({ link }) => layout.deleteEffect(link) === effect)
  for (const { link, where } of having('restrict'))
    if (await exists(store, link.model, and(where, layout.live(link.model)))) restricted(store.call, link)
  for (const { link, where } of having('reset'))
    await store.update(link.model, and(where, layout.live(link.model)), defaultKey(link), { isCascade: true })
  for (const { link, where } of having('delete'))
    tally.add(link.model, await guardedDelete(layout, store, link.model, where, { followsKeys: true, isCascade: true }))
}

async function refuseLoop(layout: Layout, store: Store, { link, where }: Step): Promise<void> {
  const { model } = link
  if (!(await exists(store, model, and(where, layout.live(model))))) return
  throw new TraitError(
    'MARKER_NEEDED',
    `This delete cascades through ${model.name}.${link.name} to rows that no filter can hide, since ${model.name} has ` +
      `no marker and cascades into itself. Add "deletedAt DateTime?" to ${model.name}.`,
    { model: model.name, field: link.name },
  )
}
