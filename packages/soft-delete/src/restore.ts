import type { LockOptions } from '@prisma-traits/core'
import {
  and,
  capabilitiesOf,
  chunks,
  identityOf,
  type Model,
  marksDeleted,
  type Row,
  rowId,
  type Store,
  selectFields,
  TraitError,
  type Where,
  whereRows,
} from '@prisma-traits/core'
import { CascadeWalk, FEW, hasDependents, keyFields, type Step } from './cascade-walk.ts'
import { type Columns, restoredData, stampedWith } from './columns.ts'
import { findHiddenParent, hidingLinks, lockingReader } from './hidden-parents.ts'
import type { Layout, Link } from './layout.ts'
import { cascadeIncomplete, markerFields, timeOf } from './marking.ts'
import { Tally } from './tally.ts'

// Bounds the parents that one step of a cascade locks against a concurrent delete. All of them are checked.
const MAX_LOCKED_PARENTS = 1000

/** Reads as much of a row as `store.result` needs. */
export const FOR_RESULT: LockOptions = { select: [], sets: [] }

/** Restores the deleted rows that match, each with what its delete took. */
export async function restore(
  layout: Layout,
  store: Store,
  columns: Columns,
  where: Where,
  tally: Tally,
  isRoot: boolean,
): Promise<void> {
  const { model, stamp, dead } = columns
  const bringBack = (of: Columns, rows: Where, areNamed: boolean): Promise<number> =>
    store.update(of.model, rows, restoredData(of), { action: 'restore', isRoot: areNamed })
  const links = neededParents(layout, model)
  const needed = [...keyFields(layout, model), ...links.flatMap(({ foreignKey }) => foreignKey.fields)]

  const byTime = new Map<number | undefined, Row[]>()
  for await (const batch of store.lock(model, and(where, dead), { select: [...needed, ...markerFields(columns)] })) {
    for (const row of batch) {
      const time = hasDependents(layout, model) && stamp ? (row[stamp.name] as Date | null)?.getTime() : undefined
      const group = byTime.get(time) ?? []
      byTime.set(time, group)
      group.push(Object.fromEntries(needed.map((name) => [name, row[name]])))
    }
  }

  // A trigger may keep a row deleted, and then its cascade stays so too.
  const kept = new Set<string>()
  for (const chunk of chunks([...byTime.values()].flat(), FEW)) {
    const named = whereRows(model, chunk)
    await bringBack(columns, named, isRoot)
    for await (const rows of store.lock(model, and(named, dead), { mode: 'read', select: [] }))
      for (const row of rows) kept.add(rowId(model, row))
  }
  for (const [time, rows] of byTime)
    byTime.set(
      time,
      rows.filter((row) => !kept.has(rowId(model, row))),
    )
  const roots = [...byTime.values()].flat()
  tally.add(model, roots.length)
  const steps: Step[] = []
  for (const [time, rows] of byTime) {
    if (!hasDependents(layout, model)) continue
    await new CascadeWalk(layout, store.call).run(
      { model, rows },
      {
        async visit(step) {
          const child = layout.columns(step.link.model) as Columns
          const taken = time === undefined ? undefined : and(step.where, stampedWith(child, new Date(time)))
          const count = taken ? await bringBack(child, taken, false) : 0
          if (taken && (await store.lockOne(child.model, taken, { mode: 'read', select: [] })))
            throw cascadeIncomplete(child.model, 'restored')
          tally.add(child.model, count)
          if (count > 0) steps.push(step)
          return { count, state: child.live }
        },
        visitUnmarked: (step) => steps.push(step),
      },
    )
  }

  // Last, since in a cycle or a diamond a parent comes back after its child.
  const hidden = await findHiddenParent(
    layout,
    lockingReader(store),
    links.map((link) => ({ link, rows: roots })),
  )
  if (hidden) throw parentDeleted(layout, hidden.link, hidden.deleted)
  for (const step of steps) await checkOtherParents(layout, store, step)
}

/** Restores the row that a unique filter matches, and returns it. Under a partial index that is the one deleted last. */
export async function restoreLatest(
  layout: Layout,
  store: Store,
  columns: Columns,
  where: Where,
  isRoot: boolean,
): Promise<Row | undefined> {
  const { model, dead } = columns
  let latest: Row | undefined
  for await (const rows of store.lock(model, and(where, dead), { select: markerFields(columns) })) {
    for (const row of rows) if (!latest || (timeOf(columns, row) ?? 0) >= (timeOf(columns, latest) ?? 0)) latest = row
  }
  if (!latest) return undefined
  const key = whereRows(model, [latest])
  await restore(layout, store, columns, key, new Tally(), isRoot)
  // The marker may be part of the key.
  return store.lockOne(
    model,
    and(whereRows(model, [{ ...latest, ...restoredData(columns) }]), columns.live),
    FOR_RESULT,
  )
}

/** The relations whose targets must be live for a row to be. */
function neededParents(layout: Layout, model: Model): Link[] {
  return layout.parents(model).filter((link) => layout.effect(link) !== 'none')
}

async function checkOtherParents(layout: Layout, store: Store, { link: from, where }: Step): Promise<void> {
  const { model } = from
  const restored = and(where, layout.live(model))
  for (const link of neededParents(layout, model)) {
    // A row with no marker simply stays hidden under its other cascade parents.
    if (link === from || (!layout.columns(model) && layout.effect(link) === 'cascade')) continue
    const { target, opposite } = link
    if (capabilitiesOf(store.call.provider).hasRowLocks && target.relations.has(opposite.name)) {
      const theirs = { [opposite.name]: opposite.isList ? { some: restored } : { is: restored } }
      const marker = layout.columns(target)?.marker
      const select = marker ? [marker.field.name] : hidingLinks(layout, target).flatMap((one) => one.foreignKey.fields)
      for await (const parents of store.lock(target, theirs, {
        mode: 'reference',
        limit: MAX_LOCKED_PARENTS,
        select,
      })) {
        const above = hidingLinks(layout, target).map((one) => ({ link: one, rows: parents }))
        const parent = marker
          ? parents.find((row) => marksDeleted(marker, row[marker.field.name]))
          : (await findHiddenParent(layout, lockingReader(store), above))?.deleted
        if (parent) throw parentDeleted(layout, link, parent)
      }
    }
    const args = {
      where: and(restored, { [link.name]: { is: layout.dead(target) } }),
      select: { [link.name]: { select: selectFields(identityOf(target).fields) } },
    }
    const child = await store.call.query<Row | null>(model, 'findFirst', args)
    if (child) throw parentDeleted(layout, link, child[link.name] as Row)
  }
}

function parentDeleted(layout: Layout, { model, name, target }: Link, parent: Row): TraitError {
  // Under a parent with no marker, what is deleted is one of its own ancestors.
  const key =
    layout.columns(target) && Object.fromEntries(identityOf(target).fields.map((field) => [field, parent[field]]))
  const which = key
    ? ` (${Object.entries(key)
        .map(([field, value]) => `${field} ${String(value)}`)
        .join(', ')})`
    : ''
  return new TraitError(
    'PARENT_DELETED',
    `A ${model.name} cannot be restored while its ${name}, a ${target.name}${which}, is deleted. Restore that first.`,
    { model: model.name, field: name, meta: { parentModel: target.name, parentKey: key } },
  )
}
