import type { LockOptions, Row, Store, Where } from '@prisma-traits/core'
import { and, capabilitiesOf, identityOf, markerColumns, selectFields, whereRows } from '@prisma-traits/core'
import type { Step } from './cascade-walk.ts'
import { CascadeWalk, hasTimeInKey, lockAll } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { neededParents, refuseHiddenParents } from './hidden-parents.ts'
import type { Layout } from './layout.ts'
import { liveValues, restoredData } from './marker-data.ts'
import { hasTriggers, unmarkRows } from './marking.ts'
import { groupBy } from './pairing.ts'
import { parentDeleted } from './refusals.ts'
import { memberLock, planByKeys, restoreFields, restoreMembers } from './restore-by-keys.ts'
import type { Origin } from './same-delete.ts'
import { inexactAmong, judge, mayBeSame, unsureOf } from './same-delete.ts'
import { Tally } from './tally.ts'
import { stampedWith, timeOf } from './times.ts'

export interface RestoreOptions {
  readonly isRoot: boolean
  readonly tally?: Tally
  /** Leaves the rows that cannot come back, where otherwise the whole restore would fail. */
  readonly skipBlocked?: boolean
  /** Restores the given rows themselves in another way, and gives those that are live as they now are. */
  readonly write?: (rows: readonly Row[]) => Promise<Row[]>
}

/** Reads as much of a row as `store.result` needs. */
export const FOR_RESULT: LockOptions = { select: [], sets: [] }

// Each time costs a walk by filters. Beyond this many, reading the keys of the whole cascade takes fewer statements.
const MAX_TIMES = 3

/** Restores the deleted rows that match, each with what its delete took. */
export async function restore(
  layout: Layout,
  store: Store,
  columns: Columns,
  where: Where,
  options: RestoreOptions,
): Promise<void> {
  const { model, dead } = columns
  const rows = await lockAll(store, model, and(where, dead), { select: restoreFields(layout, model) })
  await restoreRows(layout, store, columns, rows, options)
}

/** The same for rows that are locked already. */
export async function restoreRows(
  layout: Layout,
  store: Store,
  columns: Columns,
  locked: readonly Row[],
  { isRoot, tally = new Tally(), skipBlocked = false, write }: RestoreOptions,
): Promise<void> {
  const { wanted, finish } = await planRestore(layout, store, columns, locked, skipBlocked)
  // A trigger may keep a row deleted, and then its cascade stays so too.
  const written = await (write ? write(wanted) : unmarkRows(store, columns, wanted, { isRoot }))
  tally.add(columns.model, written.length)
  await finish(write ? wanted : written, written, tally)
}

export interface RestorePlan {
  /** Those of the locked rows that can come back. */
  readonly wanted: readonly Row[]
  /** Restores the cascades of the rows that did, which it takes both as they were locked and as they now are. */
  finish(roots: readonly Row[], written: readonly Row[], tally: Tally): Promise<void>
}

/** Must run while the rows are still deleted. */
export async function planRestore(
  layout: Layout,
  store: Store,
  columns: Columns,
  locked: readonly Row[],
  skipBlocked: boolean,
): Promise<RestorePlan> {
  const { model } = columns
  const origins = await originsOf(layout, store, columns, locked)
  const distinct = new Set(origins.values())
  const isArchivable = store.call.service('listArchived') && [...layout.below(model)].some((one) => layout.columns(one))
  const hasTimeKeys = [model, ...layout.below(model)].some((one) => one.identity && hasTimeInKey(one))
  const needsKeys = skipBlocked || isArchivable || (distinct.size > MAX_TIMES && !hasTimeKeys)
  const plan = needsKeys ? await planByKeys(layout, store, origins, skipBlocked) : undefined

  const finish: RestorePlan['finish'] = async (roots, written, tally) => {
    const steps: Step[] = []
    if (plan) steps.push(...(await plan.restoreBelow(roots, tally)))
    else
      for (const [origin, rows] of groupBy(roots, (row) => origins.get(row) as Origin))
        steps.push(...(await restoreByFilters(layout, store, origin, rows, tally)))

    // Last, since in a cycle or a diamond a parent comes back after its child.
    await refuseHiddenParents(
      layout,
      store,
      neededParents(layout, model).map((link) => ({ link, rows: written })),
    )
    for (const step of steps) await checkOtherParents(layout, store, step)
  }
  return { wanted: plan?.roots ?? locked, finish }
}

/** Rows that were deleted alike share an origin. */
async function originsOf(
  layout: Layout,
  store: Store,
  columns: Columns,
  rows: readonly Row[],
): Promise<Map<Row, Origin>> {
  const cascades = [...layout.below(columns.model)].some((one) => layout.columns(one))
  const inexact = cascades ? await inexactAmong(store, columns, rows) : new Set()
  const known = new Map<string, Origin>()
  return new Map(
    rows.map((row) => {
      const [time, isInexact] = [cascades ? timeOf(columns, row) : undefined, inexact.has(row)]
      const origin = known.get(`${time} ${isInexact}`) ?? { columns, time, isInexact, exactIn: new Set<Columns>() }
      known.set(`${time} ${isInexact}`, origin)
      return [row, origin]
    }),
  )
}

/** Takes a few statements for each relation and level, and reads only rows whose times need a closer look. */
async function restoreByFilters(
  layout: Layout,
  store: Store,
  origin: Origin,
  rows: Row[],
  tally: Tally,
): Promise<Step[]> {
  const steps: Step[] = []
  const { model } = origin.columns
  // A trigger may have restored some children already, and not theirs.
  const least = Number(layout.below(model).size > 0 && (await hasTriggers(layout, store, model)))
  await new CascadeWalk(layout, store, layout.effect).run(
    { model, rows },
    {
      async visit(step) {
        const child = layout.columns(step.link.model) as Columns
        const count = await restoreStep(layout, store, origin, child, step.where)
        tally.add(child.model, count)
        if (count > 0) steps.push(step)
        return { count: Math.max(count, least), state: child.live }
      },
      visitUnmarked: (step) => steps.push(step),
    },
  )
  return steps
}

async function restoreStep(
  layout: Layout,
  store: Store,
  origin: Origin,
  child: Columns,
  linked: Where,
): Promise<number> {
  const { model, marker, dead } = child
  let count = 0
  if (origin.time !== undefined && child.time) {
    const taken = and(linked, stampedWith(child, origin.time))
    count = await store.update(model, taken, await restoredData(child, store), { action: 'restore', isCascade: true })
    if (count > 0) origin.exactIn.add(child)
  }

  let isSettled = true
  for (const { values } of await store.groups(model, and(linked, dead), markerColumns(marker)))
    isSettled &&= !(await mayBeSame(store, origin, child, values))
  if (isSettled) return count
  const left = await lockAll(store, model, and(linked, dead), {
    ...memberLock(model),
    select: restoreFields(layout, model),
  })
  const verdicts = await judge(
    store,
    child,
    left.map((row) => [origin, row]),
  )
  const unsure = left[verdicts.indexOf('unsure')]
  if (unsure) throw unsureOf(origin, child, unsure)
  return (
    count +
    (await restoreMembers(
      store,
      child,
      left.filter((_, index) => verdicts[index] === 'same'),
    ))
  )
}

/** Restores the row that a unique filter matches, and returns it. Under a partial index that is the one deleted last. */
export async function restoreLatest(
  layout: Layout,
  store: Store,
  columns: Columns,
  where: Where,
  options: RestoreOptions,
): Promise<Row | undefined> {
  const { model, dead, live } = columns
  const rows = await lockAll(store, model, and(where, dead), { select: restoreFields(layout, model) })
  const latest = rows.sort((a, b) => (timeOf(columns, a) ?? 0) - (timeOf(columns, b) ?? 0)).at(-1)
  if (!latest) return undefined
  await restoreRows(layout, store, columns, [latest], options)
  // The marker may be part of the key.
  const row = await store.lockOne(
    model,
    and(whereRows(model, [{ ...latest, ...liveValues(columns) }]), live),
    FOR_RESULT,
  )
  // There is no leaving the one row that was asked for.
  if (!row && options.skipBlocked)
    await refuseHiddenParents(
      layout,
      store,
      neededParents(layout, model).map((link) => ({ link, rows: [latest] })),
    )
  return row
}

async function checkOtherParents(layout: Layout, store: Store, { link: from, where }: Step): Promise<void> {
  const { model } = from
  const restored = and(where, layout.live(model))
  for (const link of neededParents(layout, model)) {
    // A row with no marker simply stays hidden under its other cascade parents.
    if (link === from || (!layout.columns(model) && layout.effect(link) === 'cascade')) continue
    // Locks need the parents' keys. With one writer a filter will do, and only that finds a parent by an inexact time.
    const { hasRowLocks } = capabilitiesOf(store.call.provider)
    const keys = hasRowLocks ? await store.groups(model, restored, link.foreignKey.fields) : []
    await refuseHiddenParents(layout, store, [{ link, rows: keys.map(({ values }) => values) }])
    if (hasRowLocks && !hasTimeInKey(model, link.foreignKey.fields)) continue
    const select = { [link.name]: { select: selectFields(identityOf(link.target).fields) } }
    const args = { where: and(restored, { [link.name]: { is: layout.dead(link.target) } }), select }
    const child = await store.call.query<Row | null>(model, 'findFirst', args)
    if (child) throw parentDeleted(layout, link, child[link.name] as Row)
  }
}
