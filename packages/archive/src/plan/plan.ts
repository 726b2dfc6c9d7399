// Follows foreign keys from the named table to find the tables that a run touches, and their order.
import { TraitError } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import type { Column, ForeignKey, Table, TableName } from '../dialects/types.ts'
import { unsupported } from '../errors.ts'
import type { TableOptions } from '../types.ts'
import { columnOf, type Marker, markerOf } from './marker.ts'
import { modelOfTable, optionsFor, type Settings, schemaKeys, tableId, withModel } from './settings.ts'
import { findTable, mappingOf, type TableMapping } from './table-mapping.ts'

export interface PlanTable extends TableMapping {
  readonly marker: Marker | undefined
  /** The keys that refer to this table. Filled in only where its rows can move. */
  readonly incoming: ChildRelation[]
  readonly outgoing: readonly ForeignKey[]
}

export interface ChildRelation {
  readonly child: PlanTable
  readonly columns: readonly Column[]
  readonly references: readonly Column[]
  readonly cascades: boolean
}

export interface Plan {
  readonly root: PlanTable
  /** The tables whose rows can move, children first. */
  readonly tables: readonly PlanTable[]
  /** Some tables refer to themselves or to each other, so no order of tables puts every child first. */
  readonly cyclic: boolean
}

/** Whether a row of the relation's child can go with its parent. One with no marker is live unless it cascades. */
export function canFollow({ child, cascades }: ChildRelation): boolean {
  return child.live.key.length > 0 && !child.described.unsafe && (cascades || child.marker !== undefined)
}

export function referencedColumns(key: ForeignKey, parent: Table): Column[] {
  const names = key.references.length > 0 ? key.references : (parent.uniques[0]?.columns ?? [])
  return names.map((name) => columnOf(parent, name))
}

async function allKeys(sessions: Sessions, settings: Settings, namespace: string): Promise<ForeignKey[]> {
  const { source } = sessions
  const keys = [...(await source.dialect.foreignKeys(source, namespace)), ...schemaKeys(source, settings.schema)]
  const id = (key: ForeignKey) => JSON.stringify([tableId(key.child), tableId(key.parent), key.columns])
  return [...new Map(keys.map((key) => [id(key), key])).values()]
}

export function rootOptions(sessions: Sessions, settings: Settings, table: Table, given: TableOptions): TableOptions {
  const { column, liveValue, ageColumn } = given
  const usual = optionsFor(sessions.source, settings, table)
  const own = column === undefined || column === usual.column ? usual : { archiveTable: usual.archiveTable, column }
  const merged = { ...own, liveValue: liveValue ?? own.liveValue, ageColumn: ageColumn ?? own.ageColumn }
  return withModel(modelOfTable(sessions.source, settings.schema, table), merged)
}

/** Finds every table whose rows may have to go with those of `name`, or may hold them back. */
export async function makePlan(
  sessions: Sessions,
  settings: Settings,
  name: string | TableName,
  given: TableOptions,
  follows: (relation: ChildRelation) => boolean | Promise<boolean> = canFollow,
): Promise<Plan> {
  const { source } = sessions
  const first = await findTable(source, settings, name)
  if (first.unsafe) throw unsupported(`${first.name} cannot be archived: ${first.unsafe}.`)
  const keys = await allKeys(sessions, settings, first.namespace)
  const known = new Map<string, PlanTable>()
  const add = (table: Table, options: TableOptions, hint?: string): PlanTable => {
    const planned = {
      ...mappingOf(sessions, table, options.archiveTable),
      marker: markerOf(source.dialect, table, options, hint),
      incoming: [],
      outgoing: keys.filter((key) => tableId(key.child) === tableId(table)),
    }
    known.set(tableId(table), planned)
    return planned
  }
  const root = add(first, rootOptions(sessions, settings, first, given))
  if (root.live.key.length === 0) {
    throw new TraitError('ARCHIVE_NO_KEY', `${root.label} needs a primary key, or a unique index on required columns.`)
  }

  const tables: PlanTable[] = []
  const entered = new Set<PlanTable>()
  let cyclic = false
  const visit = async (parent: PlanTable): Promise<void> => {
    entered.add(parent)
    for (const key of keys.filter((candidate) => tableId(candidate.parent) === tableId(parent.described))) {
      const child =
        known.get(tableId(key.child)) ??
        add(
          await findTable(source, settings, key.child),
          optionsFor(source, settings, key.child),
          root.marker?.column.name,
        )
      const columns = key.columns.map((column) => columnOf(child.described, column))
      const relation = { child, columns, references: referencedColumns(key, parent.described), cascades: key.cascades }
      parent.incoming.push(relation)
      if (!entered.has(child) && (await follows(relation))) await visit(child)
    }
    tables.push(parent)
  }
  await visit(root)
  for (const [place, parent] of tables.entries()) {
    cyclic ||= parent.incoming.some(({ child }) => tables.indexOf(child) >= place)
  }
  return { root, tables, cyclic }
}
