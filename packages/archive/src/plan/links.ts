// A link is what a live row held in a foreign key, before that was cleared to let its parent go. The links of one key
// are archived like dependent rows, in a table with the child's own key and the foreign key's columns.
import { createHash } from 'node:crypto'
import type { Sessions } from '../databases.ts'
import type { Column } from '../dialects/types.ts'
import { columnOf } from './columns.ts'
import { type ForeignKeys, isPlain, nameOf, type Reference } from './foreign-keys.ts'
import { LINKS, labelOf } from './format.ts'
import { type PlanTable, planTable } from './plan.ts'
import { mappingOf } from './table-mapping.ts'

export function linkTableName({ source }: Sessions, key: Reference): string {
  const name = nameOf(source, key).toLowerCase()
  const hash = createHash('sha256').update(`${name}\0${labelOf(source, key.parent).toLowerCase()}`)
  return `${LINKS}${name.replace(/\W/g, '_').slice(0, 40)}_${hash.digest('hex').slice(0, 8)}`
}

function nullsOf(key: Reference, { described, live }: PlanTable): Column[] {
  const columns = (key.nulls ?? key.columns).map((name) => columnOf(described, name))
  return columns.filter((column) => column.nullable && !column.generated && !live.key.includes(column))
}

/** Whether the key can be cleared in a row that stays, with no effect on any other row. */
export function canUnlink(keys: ForeignKeys, key: Reference, child: PlanTable): boolean {
  const nulls = nullsOf(key, child).map(({ name }) => name.toLowerCase())
  const isReferred = keys
    .into(child.described)
    .some(({ references }) => references.some((name) => nulls.includes(name.toLowerCase())))
  return nulls.length > 0 && child.live.key.length > 0 && !child.described.unsafe && !isReferred && isPlain(key)
}

/** `needsChild`: its row may be in the archive, and the link then waits for it. */
export function linkTable(sessions: Sessions, key: Reference, child: PlanTable, needsChild = false): PlanTable {
  const { described, live } = child
  const columns = [...new Set([...live.key, ...key.columns.map((name) => columnOf(described, name))])]
  const uniques = [{ index: live.index ?? '', primary: true, columns: live.key.map(({ name }) => name) }]
  const mapping = mappingOf(sessions, { ...described, columns, uniques }, linkTableName(sessions, key), [])
  const outgoing = needsChild ? [key, keyToOwnRow(child)] : [key]
  return {
    ...planTable({ ...mapping, label: nameOf(sessions.source, key) }, outgoing),
    link: { of: child, nulls: nullsOf(key, child) },
  }
}

/** A link refers to the row that it was cut from, as a row of a join table does to either end. */
export function keyToOwnRow({ live }: PlanTable): Reference {
  const columns = live.key.map(({ name }) => name)
  return { child: live.table, columns, parent: live.table, references: columns, onDelete: 'cascade' }
}
