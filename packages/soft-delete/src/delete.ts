import {
  and,
  type Call,
  capabilitiesOf,
  chunks,
  type Deleter,
  marksDeleted,
  type Row,
  type Store,
  TraitError,
  type Where,
  type WriteOptions,
  whereRows,
} from '@prisma-traits/core'
import { CascadeWalk, FEW, type Frontier, hasDependents, type Step } from './cascade-walk.ts'
import { type Columns, deletedData, restoredData, stampedWith } from './columns.ts'
import { countStamped, hasStampInKey, presentTime, survey } from './deletion-time.ts'
import { defaultKey } from './foreign-keys.ts'
import type { Layout, Link } from './layout.ts'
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
  const mark = { action: 'softDelete', limit, isRoot } as const
  const markAll = async (time: Date): Promise<number> => {
    const count = await store.update(model, where, deletedData(columns, call, time), mark)
    tally.add(model, count)
    return count
  }
  const isAlone = !hasDependents(layout, model) && !hasStampInKey(columns)
  if (isAlone && !options.locked) return markAll(presentTime(layout, call, model))

  const locked = options.locked?.filter((row) => isLive(columns, row)) ?? (await lockFew(store, columns, where, limit))
  if (locked?.length === 0) return 0
  const { time, expected } = await survey(layout, call, locked ? { model, rows: locked } : { model, where, hops: 0 })
  // The cascade starts from the rows that the database has marked, which a trigger may make fewer.
  const rows: Row[] = []
  for (const chunk of chunks(locked ?? [], FEW))
    rows.push(...(await store.updateRows(model, chunk, deletedData(columns, call, time), mark)))
  tally.add(model, rows.length)
  const count = locked ? rows.length : await markAll(time)
  if (count === 0) return 0
  const marked = locked ? whereRows(model, rows) : stampedWith(columns, time)
  const roots: Frontier = locked ? { model, rows } : { model, where: marked, hops: 0 }

  const walk = new CascadeWalk(layout, call)
  const reached = new Map<Columns, Where[]>()
  const loops: Step[] = []
  const cascaded = new Tally()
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
      const taken = await store.update(link.model, and(linked, child.live), deletedData(child, call, time), {
        action: 'softDelete',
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
    if (taken === expected.get(child.model)) continue
    // Two paths led to the same rows, another transaction has just deleted some, or the database has passed some over.
    for (const linked of filters) await refuseIfLeft(store, child, linked)
    if (!capabilitiesOf(call.provider).hasRowLocks) continue
    const [all, ours] = child === columns ? [[...filters, marked], taken + count] : [filters, taken]
    if ((await countStamped(call, child, all, time)) > ours) {
      call.fail(
        'P2034',
        `Another transaction deleted a ${child.model.name} of this cascade at the same time. Run it again.`,
      )
    }
  }
  for (const step of loops) await refuseLoop(layout, call, step)
  for (const step of walk.edges) await applyEdge(layout, store, step)
  return count
}

async function refuseIfLeft(store: Store, { model, live }: Columns, linked: Where): Promise<void> {
  if (!(await store.lockOne(model, and(linked, live), { mode: 'read', select: [] }))) return
  throw new TraitError(
    'CASCADE_INCOMPLETE',
    `A policy or a trigger kept a ${model.name} from being deleted with its parent, so nothing was deleted. A soft ` +
      `delete is an UPDATE: allow that on ${model.name}, or set the relation to 'keep'.`,
    { model: model.name },
  )
}

function isLive({ marker }: Columns, row: Row): boolean {
  return !marksDeleted(marker, row[marker.field.name])
}

/** The rows that match, locked, unless they are too many to name and can be found again by their time. */
async function lockFew(
  store: Store,
  { model, stamp }: Columns,
  where: Where,
  limit: number | undefined,
): Promise<Row[] | undefined> {
  const rows: Row[] = []
  for await (const batch of store.lock(model, where, {
    mode: 'delete',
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
