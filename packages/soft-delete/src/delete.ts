import {
  and,
  type Call,
  chunks,
  type Deleter,
  type Row,
  type Store,
  TraitError,
  type Where,
  type WriteOptions,
  whereRows,
} from '@prisma-traits/core'
import { CascadeWalk, FEW, type Frontier, hasDependents, keyFields, type Step } from './cascade-walk.ts'
import { type Columns, deletedData, restoredData, stampedWith } from './columns.ts'
import { countStamped, hasStampInKey, presentTime, survey } from './deletion-time.ts'
import { defaultKey } from './foreign-keys.ts'
import type { Layout, Link } from './layout.ts'
import { cascadeIncomplete, isDeleted, markerFields, markRows, timeOf } from './marking.ts'
import { Tally } from './tally.ts'

type Options = WriteOptions & { readonly locked?: readonly Row[] }

export function softDeleter(layout: Layout, columns: Columns, call: Call): Deleter {
  const { model, live } = columns
  const isOneStatement = !hasDependents(layout, model) && !hasStampInKey(columns)
  return {
    asUpdate: isOneStatement
      ? {
          where: live,
          data: deletedData(columns, call, presentTime(layout, call, model)),
          previous: restoredData(columns),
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
  const { call } = store
  const { model } = columns
  const { limit, isRoot = false } = options
  const where = and(given, columns.live)
  const markAll = (time: Date): Promise<number> =>
    store.update(model, where, deletedData(columns, call, time), { action: 'softDelete', limit, isRoot })
  if (!hasDependents(layout, model) && !hasStampInKey(columns) && !options.locked) {
    const count = await markAll(presentTime(layout, call, model))
    tally.add(model, count)
    return count
  }

  const locked =
    options.locked?.filter((row) => !isDeleted(columns, row)) ?? (await lockFew(layout, store, columns, where, limit))
  if (locked?.length === 0) return 0
  const { time: chosen, expected } = await survey(
    layout,
    call,
    locked ? { model, rows: locked } : { model, where, hops: 0 },
  )
  const rows: Row[] = []
  for (const chunk of chunks(locked ?? [], FEW)) rows.push(...(await markRows(store, columns, chunk, chosen, isRoot)))
  const count = locked ? rows.length : await markAll(chosen)
  tally.add(model, count)
  if (count === 0 || !hasDependents(layout, model)) return count

  // Restore follows the time that the roots hold, also where that is a trigger's.
  const time = new Date((rows[0] && timeOf(columns, rows[0])) ?? chosen)
  const marked = locked ? whereRows(model, rows) : stampedWith(columns, time)
  const areRootsAlike = locked
    ? rows.every((row) => timeOf(columns, row) === timeOf(columns, rows[0] as Row))
    : (await call.query<number>(model, 'count', { where: marked })) >= count
  if (!areRootsAlike) throw cascadeIncomplete(model, 'deleted')
  const roots: Frontier = locked ? { model, rows } : { model, where: marked, hops: 0 }

  const walk = new CascadeWalk(layout, call)
  const reached = new Map<Columns, Where[]>()
  const loops: Step[] = []
  const [cascaded, confirmed] = [new Tally(), new Tally()]
  await walk.run(roots, {
    async enter(frontier) {
      const parent = layout.columns(frontier.model)
      // Waits for whoever is adding a child, so that the next statement sees it. Locked roots have waited already.
      if ('rows' in frontier) {
        if (!rows.includes(frontier.rows[0] as Row)) await store.fence(frontier.model, frontier.rows)
      } else await store.fence(frontier.model, parent ? stampedWith(parent, time) : frontier.where)
    },
    async visit({ link, where: linked }) {
      const child = layout.columns(link.model) as Columns
      const hear = (stored: readonly Row[]): void =>
        confirmed.add(
          link.model,
          stored.filter((row) => isDeleted(child, row) && timeOf(child, row) === time.getTime()).length,
        )
      const taken = await store.update(link.model, and(linked, child.live), deletedData(child, call, time), {
        action: 'softDelete',
        returning: (expected.get(link.model) ?? 0) <= FEW ? { select: markerFields(child), hear } : undefined,
      })
      tally.add(link.model, taken)
      cascaded.add(link.model, taken)
      reached.set(child, [...(reached.get(child) ?? []), linked])
      return { count: taken, state: stampedWith(child, time) }
    },
    visitUnmarked: (step) => layout.isLoop(step.link.model) && loops.push(step),
  })

  for (const [child, filters] of reached) {
    const taken = cascaded.of(child.model)
    // Otherwise two paths led to the same rows, another transaction has just deleted some, or the database passed some over.
    const isAsSurveyed = taken === expected.get(child.model)
    if (isAsSurveyed && taken === confirmed.of(child.model) && time.getTime() === chosen.getTime()) continue
    for (const linked of isAsSurveyed ? [] : filters) {
      if (await store.lockOne(child.model, and(linked, child.live), { mode: 'read', select: [] }))
        throw cascadeIncomplete(child.model, 'deleted')
    }
    const [all, ours] = child === columns ? [[...filters, marked], taken + count] : [filters, taken]
    const stamped = await countStamped(call, child, all, time)
    if (stamped < ours) throw cascadeIncomplete(child.model, 'deleted')
    if (stamped > ours)
      call.fail(
        'P2034',
        `Another transaction deleted a ${child.model.name} of this cascade at the same time. Run it again.`,
      )
  }
  for (const step of loops) await refuseLoop(layout, call, step)
  for (const step of walk.edges) await applyEdge(layout, store, step)
  return count
}

function lockedFields(layout: Layout, columns: Columns): string[] {
  return [...keyFields(layout, columns.model), ...markerFields(columns)]
}

/** The rows that match, locked, unless they are too many to name and can be found again by their time. */
async function lockFew(
  layout: Layout,
  store: Store,
  columns: Columns,
  where: Where,
  limit: number | undefined,
): Promise<Row[] | undefined> {
  const { model, stamp } = columns
  const rows: Row[] = []
  for await (const batch of store.lock(model, where, {
    mode: 'delete',
    select: lockedFields(layout, columns),
    limit: stamp ? Math.min(limit ?? Infinity, FEW + 1) : limit,
  }))
    rows.push(...batch)
  return stamp && rows.length > FEW ? undefined : rows
}

export function restricted(call: Call, { model, name, target, foreignKey }: Link): never {
  const message = `${target.name} cannot be deleted while a ${model.name} points at it through ${model.name}.${name} (onDelete: ${foreignKey.onDelete}).`
  // Where Prisma emulates foreign keys, it has another code for this.
  const code = call.schema.relationMode === 'prisma' ? 'P2014' : 'P2003'
  return call.fail(code, message, { model: model.name, relation: name, constraint: foreignKey.fields })
}

async function applyEdge(layout: Layout, store: Store, { link, where }: Step): Promise<void> {
  const live = and(where, layout.live(link.model))
  if (layout.effect(link) === 'reset') await store.update(link.model, live, defaultKey(link))
  // On MySQL, a read by Prisma would miss rows newer than the transaction's snapshot.
  else if (await store.lockOne(link.model, live, { mode: 'read', select: [] })) restricted(store.call, link)
}

async function refuseLoop(layout: Layout, call: Call, { link, where }: Step): Promise<void> {
  const { model } = link
  if (!(await call.query(model, 'findFirst', { where: and(where, layout.live(model)) }))) return
  throw new TraitError(
    'MARKER_NEEDED',
    `This delete cascades through ${model.name}.${link.name} to rows that no filter can hide, since ${model.name} has ` +
      `no marker and cascades into itself. Add "deletedAt DateTime?" to ${model.name}.`,
    { model: model.name, field: link.name },
  )
}
