import {
  chunks,
  type Model,
  marksDeleted,
  type ParentRows,
  type Row,
  rowId,
  type Store,
  whereIn,
} from '@prisma-traits/core'
import { FEW } from './cascade-walk.ts'
import type { Layout, Link } from './layout.ts'

export type ReadParents = (parents: ParentRows) => Promise<Row[]>

/** Rows that point at others through one relation. */
export interface Pointers {
  readonly link: Link
  readonly rows: readonly Row[]
}

/** Reads parents and keeps them from being deleted, for a write that changes no foreign key and so has not locked them. */
export function lockingReader(store: Store): ReadParents {
  return async ({ model, where, select }) => {
    const rows: Row[] = []
    for await (const batch of store.lock(model, where, { mode: 'reference', select })) rows.push(...batch)
    return rows
  }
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
        ...(marker ? [marker.field.name] : onward.flatMap(({ foreignKey }) => foreignKey.fields)),
      ]),
    ]
    const through = reaching.filter((one) => direct.includes(one) && one.rows.length > 0).map(({ link }) => link)

    const rows: Row[] = []
    for (const [references, keys] of keysByColumns(reaching, seen))
      for (const chunk of chunks(keys, FEW))
        rows.push(...(await read({ model, where: whereIn(references, chunk), select, through })))
    const deleted = marker && rows.find((row) => marksDeleted(marker, row[marker.field.name]))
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
