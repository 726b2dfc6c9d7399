import {
  capabilitiesOf,
  chunks,
  holdsDeleted,
  type Model,
  markerColumns,
  type ParentRows,
  type Row,
  rowId,
  type Store,
  whereIn,
} from '@prisma-traits/core'
import { FEW, lockAll } from './cascade-walk.ts'
import type { Layout, Link } from './layout.ts'
import { parentDeleted } from './refusals.ts'

// Keys of one column in one statement, on a server.
const MANY = 4000

export type ReadParents = (parents: ParentRows) => Promise<Row[]>

/** Rows that point at others through one relation. */
export interface Pointers {
  readonly link: Link
  readonly rows: readonly Row[]
}

/** The relations whose targets must be live for a row to be. */
export function neededParents(layout: Layout, model: Model): Link[] {
  return layout.parents(model).filter((link) => layout.effect(link) !== 'none')
}

/** For restored rows. Their foreign keys have not changed, so only this keeps their parents from being deleted. */
export async function refuseHiddenParents(layout: Layout, store: Store, all: readonly Pointers[]): Promise<void> {
  const read: ReadParents = ({ model, where, select }) =>
    lockAll(store, model, where, { mode: 'reference', select, followsKeys: true })
  const hidden = await findHiddenParent(layout, read, all)
  if (hidden) throw parentDeleted(layout, hidden.link, hidden.deleted)
}

/** Finds a deleted row that hides one of the rows pointed at, and the relation that leads to it. */
export async function findHiddenParent(
  layout: Layout,
  read: ReadParents,
  all: readonly Pointers[],
): Promise<{ link: Link; deleted: Row } | undefined> {
  const deleted = await findDeletedAbove(layout, read, all)
  if (!deleted || all.length === 1) return deleted && { link: (all[0] as Pointers).link, deleted }
  for (const pointers of all) {
    const found = await findDeletedAbove(layout, read, [pointers])
    if (found) return { link: pointers.link, deleted: found }
  }
  return undefined
}

/** The relations through which a row with no marker is hidden with its parents. */
export function hidingLinks(layout: Layout, model: Model): Link[] {
  return layout.columns(model) ? [] : layout.parents(model).filter((link) => layout.effect(link) === 'cascade')
}

/** Reads each model once, after all that lead to it, however many paths there are. */
async function findDeletedAbove(
  layout: Layout,
  read: ReadParents,
  direct: readonly Pointers[],
): Promise<Row | undefined> {
  const seen = new Set<string>()
  let pending = direct
  while (pending.length > 0) {
    const targets = pending.map(({ link }) => link.target)
    const isLeadTo = (model: Model): boolean =>
      targets.some((other) => other !== model && !layout.columns(other) && layout.below(model).has(other))
    const model = targets.find((one) => !isLeadTo(one)) ?? (targets[0] as Model)
    const reaching = pending.filter(({ link }) => link.target === model)
    const marker = layout.columns(model)?.marker
    const onward = hidingLinks(layout, model)
    const select = [
      ...new Set([
        ...(model.identity?.fields ?? []),
        ...(marker ? markerColumns(marker) : onward.flatMap(({ foreignKey }) => foreignKey.fields)),
      ]),
    ]
    const through = reaching.filter((one) => direct.includes(one) && one.rows.length > 0).map(({ link }) => link)

    const rows: Row[] = []
    for (const [references, keys] of keysByColumns(reaching, seen))
      for (const chunk of chunks(
        keys,
        references.length === 1 && capabilitiesOf(layout.provider).hasRowLocks ? MANY : FEW,
      ))
        rows.push(...(await read({ model, where: whereIn(references, chunk), select, through })))
    const deleted = marker && rows.find((row) => holdsDeleted(marker, row))
    if (deleted) return deleted
    pending = [
      ...pending.filter((one) => !reaching.includes(one)),
      ...(rows.length > 0 ? onward.map((link) => ({ link, rows })) : []),
    ]
  }
  return undefined
}

/** The keys that have not been asked for yet, by the columns of the parent that hold them. */
function keysByColumns(all: readonly Pointers[], seen: Set<string>): [readonly string[], Row[]][] {
  const groups = new Map<string, [readonly string[], Row[]]>()
  for (const { link, rows } of all) {
    const { fields, references } = link.foreignKey
    const label = `${link.target.name} ${references.join()}`
    const group = groups.get(label) ?? [references, []]
    groups.set(label, group)
    for (const row of rows) {
      if (
        fields.some((name) => row[name] === null) ||
        seen.size === seen.add(label + rowId(link.model, row, fields)).size
      )
        continue
      group[1].push(Object.fromEntries(references.map((name, index) => [name, row[fields[index] as string]])))
    }
  }
  return [...groups.values()]
}
