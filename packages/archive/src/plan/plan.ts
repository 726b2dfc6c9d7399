// The tables that a run touches, the relations between them, and their order.
import { TraitError } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import type { Column, Fault, Table, Trigger } from '../dialects/types.ts'
import { unsupported } from '../errors.ts'
import type { Session } from '../session.ts'
import { columnOf, findColumn } from './columns.ts'
import { nameOf, type Reference, referencedColumns } from './foreign-keys.ts'
import type { Marker } from './marker.ts'
import type { TableMapping } from './table-mapping.ts'

export interface PlanTable extends TableMapping {
  /** Only a move knows it. */
  readonly marker?: Marker | undefined
  /** The keys that refer to this table. Filled in only where its rows can move. */
  readonly incoming: ChildRelation[]
  readonly outgoing: readonly Reference[]
  readonly triggers: Trigger[]
  /** Those of @prisma-traits/triggers, which are not among the others. */
  readonly traitTriggers: Trigger[]
  readonly faults: Fault[]
  /** Set for a table of links: some columns of the rows of `of`, which stay live while `nulls` are cleared. */
  readonly link?: { readonly of: PlanTable; readonly nulls: readonly Column[] }
}

export interface ChildRelation {
  readonly name: string
  readonly key: Reference
  readonly child: PlanTable
  readonly columns: readonly Column[]
  readonly references: readonly Column[]
  /** In a move, SQL that is true for a row, called `c`, which goes with its parent. Missing where none does. */
  readonly goes?: string | undefined
}

export interface Plan {
  readonly root: PlanTable
  /** The tables whose rows can move, children first. */
  readonly tables: readonly PlanTable[]
  /** Some tables refer to themselves or to each other, so no order of tables puts every child first. */
  readonly cyclic: boolean
}

export function planTable(mapping: TableMapping, outgoing: readonly Reference[], marker?: Marker): PlanTable {
  return { ...mapping, marker, incoming: [], outgoing, triggers: [], traitTriggers: [], faults: [] }
}

/** A Prisma schema may be ahead of its database, or behind it. A column that is not there refers to nothing. */
export function fits(key: Reference, child: Table, parent: Table): boolean {
  return (
    key.columns.every((name) => findColumn(child, name)) && key.references.every((name) => findColumn(parent, name))
  )
}

export function relationOf(source: Session, key: Reference, child: PlanTable, parent: PlanTable): ChildRelation {
  const columns = key.columns.map((column) => columnOf(child.described, column))
  return { name: nameOf(source, key), key, child, columns, references: referencedColumns(key, parent.described) }
}

/** SQL that pairs a live row called `child` with its parent called `parent`. */
export function joinSql(
  { dialect }: Session,
  relation: Pick<ChildRelation, 'key' | 'columns' | 'references'>,
  child = 'c',
  parent = 'p',
): string {
  const { key, columns, references } = relation
  const terms = columns.map(({ name }, i) => {
    const operator = key.period && i === columns.length - 1 ? '&&' : '='
    return `${parent}.${dialect.quote((references[i] as Column).name)} ${operator} ${child}.${dialect.quote(name)}`
  })
  const within = (alias: string, parts: Reference['childParts']) =>
    (parts && dialect.inPartitions?.(alias, parts)) ?? []
  return terms.concat(within(child, key.childParts), within(parent, key.parentParts)).join(' AND ')
}

export function checkRoot({ described, live, label }: TableMapping): void {
  if (described.unsafe) throw unsupported(`${described.name} cannot be archived: ${described.unsafe}.`)
  if (live.key.length === 0) {
    throw new TraitError('ARCHIVE_NO_KEY', `${label} needs a primary key, or a unique index on required columns.`)
  }
}

/** Follows relations from `root`. `relate` gives those into a table, each with whether its child's rows can move. */
export async function walk(
  { source }: Sessions,
  root: PlanTable,
  relate: (parent: PlanTable) => Promise<(readonly [ChildRelation, follows: boolean])[]>,
): Promise<Plan> {
  const tables: PlanTable[] = []
  const entered = new Set<PlanTable>()
  const visit = async (parent: PlanTable): Promise<void> => {
    entered.add(parent)
    for (const [relation, follows] of parent.link ? [] : await relate(parent)) {
      parent.incoming.push(relation)
      if (follows && !entered.has(relation.child)) await visit(relation.child)
    }
    const { described } = parent.link?.of ?? parent
    for (const trigger of described.dropped ? [] : await source.dialect.triggers(source, described)) {
      if (/^prisma_traits_v\d+_/.test(trigger.name)) parent.traitTriggers.push(trigger)
      else if (!parent.link) parent.triggers.push(trigger)
    }
    // Links are cut before any row leaves, and put back when all are in.
    if (parent.link) tables.unshift(parent)
    else tables.push(parent)
  }
  await visit(root)
  const cyclic = tables.some((parent, place) =>
    parent.incoming.some(({ child }) => tables.indexOf(child.link?.of ?? child) >= place),
  )
  return { root, tables, cyclic }
}
