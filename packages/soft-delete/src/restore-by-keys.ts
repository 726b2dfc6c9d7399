// A restore that reads the keys of its whole cascade before it writes: for many deletes at once, and where rows may be left.

import type { LockOptions, Marker, Model, Row, Store } from '@prisma-traits/core'
import {
  and,
  chunks,
  holdsDeleted,
  identityOf,
  markerColumns,
  rowId,
  TraitError,
  whereLinked,
  whereRows,
} from '@prisma-traits/core'
import type { Step } from './cascade-walk.ts'
import { FEW, hasTimeInKey, keyFields, lockAll, pointingInto } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { hidingLinks, neededParents } from './hidden-parents.ts'
import type { Layout, Link } from './layout.ts'
import { unmarkRows } from './marking.ts'
import { groupBy, pairUp } from './pairing.ts'
import { cascadeIncomplete } from './refusals.ts'
import type { Node } from './row-graph.ts'
import { closure, RowGraph } from './row-graph.ts'
import type { Origin } from './same-delete.ts'
import { judge, mayBeSame, NEAR, unsureOf } from './same-delete.ts'
import type { Tally } from './tally.ts'
import { deletedBetween } from './times.ts'

interface KeyPlan {
  /** Those of the given rows that can come back. */
  readonly roots: readonly Row[]
  /** Restores what went with those that did, and gives the steps that it took. */
  restoreBelow(restored: readonly Row[], tally: Tally): Promise<Step[]>
}

/** The columns that a restore needs of a row. */
export function restoreFields(layout: Layout, model: Model): string[] {
  const keys = neededParents(layout, model).flatMap(({ foreignKey }) => foreignKey.fields)
  return [...new Set([...keyFields(layout, model), ...keys, ...markerColumns(layout.columns(model)?.marker)])]
}

/** `share` also gives rows that a policy keeps from being updated, and `update` refuses keys that it cannot name again. */
export function memberLock(model: Model): LockOptions {
  return { mode: hasTimeInKey(model) ? 'update' : 'share', followsKeys: true }
}

export async function restoreMembers(store: Store, columns: Columns, rows: readonly Row[]): Promise<number> {
  if ((await unmarkRows(store, columns, rows, { isCascade: true })).length < rows.length)
    throw cascadeIncomplete(columns.model, 'restored')
  return rows.length
}

export async function planByKeys(
  layout: Layout,
  store: Store,
  origins: ReadonlyMap<Row, Origin>,
  skipBlocked: boolean,
): Promise<KeyPlan> {
  const graph = new RowGraph(layout)
  const roots = new Map([...origins].map(([row, { columns }]) => [row, graph.add(columns.model, row)]))
  const ofRoots = new Map([...roots].map(([row, node]) => [node, origins.get(row) as Origin]))
  const originOf = (node: Node): Origin => {
    let above = node
    // A row is added under its first parent, so this way leads to a root.
    while (!ofRoots.has(above)) above = above.parents.values().next().value as Node
    ofRoots.set(node, ofRoots.get(above) as Origin)
    return ofRoots.get(above) as Origin
  }
  const leftOut = new Set<string>()

  await graph.growDown(
    (link) => layout.effect(link) === 'cascade' && isOfUse(layout, link),
    ({ model }, where) => {
      const columns = layout.columns(model)
      const lock: LockOptions = columns || hasTimeInKey(model) ? memberLock(model) : { mode: 'read' }
      return lockAll(store, model, and(where, columns?.dead), { ...lock, select: restoreFields(layout, model) })
    },
    async (link, found, parents) => {
      const columns = layout.columns(link.model)
      if (!columns) return found
      const verdicts = await judge(
        store,
        columns,
        found.map(([parent, row]) => [originOf(parent), row]),
      )
      const unsure = found.filter((_, index) => verdicts[index] === 'unsure')
      if (unsure[0] && !skipBlocked) throw unsureOf(originOf(unsure[0][0]), columns, unsure[0][1])
      // Only now: the archiver can no longer take a row that is locked.
      const archived = await archivedMembers(store, link, columns, parents, originOf)
      if (archived.length > 0 && !skipBlocked) throw cascadeArchived(link, archived)
      for (const row of [...unsure.map(([, one]) => one), ...archived])
        leftOut.add(link.model.name + rowId(link.model, row))
      return found.filter((_, index) => verdicts[index] === 'same')
    },
  )
  const members = new Set(graph.nodes)
  const blocked = skipBlocked ? await findBlocked(layout, store, graph) : new Set<Node>()

  return {
    roots: [...roots].flatMap(([row, node]) => (blocked.has(node) ? [] : [row])),
    async restoreBelow(restored, tally) {
      const done = new Set(restored.map((row) => roots.get(row) as Node))
      const isTaken = (child: Node, parent: Node): boolean =>
        members.has(child) &&
        !blocked.has(child) &&
        [...child.parents].some(([link, one]) => one === parent && layout.effect(link) === 'cascade')
      const back = closure(done, (parent) => [...parent.children].filter((child) => isTaken(child, parent)))
      const below = [...back].filter((node) => !done.has(node))
      for (const [model, nodes] of groupBy(below, (node) => node.model)) {
        const columns = layout.columns(model)
        if (columns)
          tally.add(
            model,
            await restoreMembers(
              store,
              columns,
              nodes.map(({ row }) => row),
            ),
          )
      }
      for (const node of members) {
        if (back.has(node)) leftOut.delete(node.model.name + rowId(node.model, node.row))
        else if (blocked.has(node) && layout.columns(node.model))
          leftOut.add(node.model.name + rowId(node.model, node.row))
      }
      tally.skipped += leftOut.size
      return stepsBelow(layout, back, below)
    },
  }
}

/** Rows with no marker come back by themselves. They are read only where they lead further, or can be blocked. */
function isOfUse(layout: Layout, { model }: Link): boolean {
  const canBeBlocked = (one: Model): boolean =>
    layout.columns(one) !== undefined || neededParents(layout, one).some((link) => layout.effect(link) !== 'cascade')
  return [model, ...layout.below(model)].some(canBeBlocked)
}

function stepsBelow(layout: Layout, back: ReadonlySet<Node>, below: readonly Node[]): Step[] {
  const edges = below.flatMap(({ parents }) =>
    [...parents].filter(([link, parent]) => back.has(parent) && layout.effect(link) === 'cascade'),
  )
  return [...groupBy(edges, ([link]) => link)].flatMap(([link, some]) =>
    [...chunks([...new Set(some.map(([, parent]) => parent.row))], FEW)].map((rows) => ({
      link,
      where: pointingInto(link, { model: link.target, rows }),
    })),
  )
}

/** The rows of the graph that have to stay hidden, since a row that they need does. */
async function findBlocked(layout: Layout, store: Store, graph: RowGraph): Promise<Set<Node>> {
  const members = new Set(graph.nodes)
  await graph.growUp(
    (node) => (members.has(node) ? neededParents(layout, node.model) : hidingLinks(layout, node.model)),
    ({ target }, where) =>
      lockAll(store, target, where, { mode: 'reference', select: restoreFields(layout, target), followsKeys: true }),
  )
  const markerOf = ({ model }: Node): Marker | undefined => layout.columns(model)?.marker
  const parentsBy = (node: Node, isCascade: boolean): Node[] =>
    [...node.parents].flatMap(([link, parent]) => ((layout.effect(link) === 'cascade') === isCascade ? [parent] : []))
  const staysDeleted = (node: Node): boolean =>
    !members.has(node) && !!markerOf(node) && holdsDeleted(markerOf(node) as Marker, node.row)

  let blocked = new Set([...graph.nodes].filter(staysDeleted))
  for (;;) {
    blocked = closure(blocked, (parent) =>
      [...parent.children].filter((child) => markerOf(child) || parentsBy(child, true).includes(parent)),
    )
    // A row with no marker can only be kept hidden by the rows above it.
    const exposed = [...members].filter(
      (node) => !blocked.has(node) && parentsBy(node, false).some((one) => blocked.has(one)),
    )
    if (exposed.length === 0) return blocked
    const above = closure(exposed, (node) =>
      markerOf(node) ? [] : parentsBy(node, true).filter((one) => members.has(one)),
    )
    blocked = new Set([...blocked, ...above])
  }
}

/** The rows that went with these parents, and have been moved to the archive since. */
async function archivedMembers(
  store: Store,
  link: Link,
  columns: Columns,
  parents: readonly Node[],
  originOf: (node: Node) => Origin,
): Promise<Row[]> {
  const list = store.call.service('listArchived')
  const times = parents.flatMap((parent) => originOf(parent).time ?? []).sort((a, b) => a - b)
  if (!list || !columns.time || times.length === 0) return []
  const near = deletedBetween(columns.time, (times[0] as number) - NEAR, (times.at(-1) as number) + NEAR)
  const { model, foreignKey, target } = link
  const select = [...new Set([...identityOf(model).fields, ...foreignKey.fields, ...markerColumns(columns.marker)])]
  const found = await pairUp(parents, {
    read: (some) =>
      list(
        store.call,
        model,
        and(
          whereLinked(
            link.opposite,
            some.map(({ row }) => row),
          ),
          near,
        ),
        select,
      ),
    idOfItem: ({ row }) => rowId(target, row, foreignKey.references),
    idOfRow: (row) => rowId(model, row, foreignKey.fields),
  })
  const rows: Row[] = []
  for (const [parent, row] of found) if (await mayBeSame(store, originOf(parent), columns, row, true)) rows.push(row)
  return rows
}

function cascadeArchived({ model, target }: Link, rows: readonly Row[]): TraitError {
  return new TraitError(
    'CASCADE_ARCHIVED',
    `${rows.length} ${model.name} rows that were deleted with this ${target.name} are in the archive, so nothing was restored. ` +
      `Bring them back first, by ${model.clientKey}.unarchive({ where: error.meta.where }), or pass skipBlocked: true to leave them.`,
    { model: model.name, meta: { where: whereRows(model, rows) } },
  )
}
