// Plans a restore or a purge: the tables that have an archive, whichever markers and rules the moves went by.
import type { Sessions } from '../databases.ts'
import type { Table, TableName } from '../dialects/types.ts'
import { checkRegistration } from './archive-tables.ts'
import { archivedTables, droppedTable, findTable } from './find-table.ts'
import { ForeignKeys, type Reference } from './foreign-keys.ts'
import { type Registration, registrations } from './format.ts'
import { keyToOwnRow, linkTable, linkTableName } from './links.ts'
import { type ChildRelation, checkRoot, fits, type Plan, type PlanTable, planTable, relationOf, walk } from './plan.ts'
import { rememberedKeys } from './relation-log.ts'
import { optionsFor, type Settings } from './settings.ts'
import { mappingOf } from './table-mapping.ts'

interface Context {
  readonly sessions: Sessions
  readonly settings: Settings
  readonly registered: readonly Registration[]
  readonly keys: ForeignKeys
  readonly action: 'restore' | 'purge'
  readonly warn: (warning: string) => void
}

/** Undefined if the table has no archive. */
async function planFrom(
  { sessions, settings, registered, keys, action, warn }: Context,
  first: Table,
): Promise<Plan | undefined> {
  const { source, target } = sessions
  const archived = new Set<PlanTable>()
  const add = async (table: Table): Promise<PlanTable> => {
    const mapping = mappingOf(sessions, table, optionsFor(source, settings, table).archiveTable, registered)
    const planned = planTable(mapping, keys.outOf(table))
    const { label, archive } = mapping
    if (checkRegistration(sessions, planned, registered) && (await target.dialect.describe(target, archive.table)))
      archived.add(planned)
    for (const other of registered.filter((entry) => entry.table === label && entry.archive !== archive.table.name)) {
      warn(
        `Rows of ${label} were also archived to ${other.archive}. To reach those, name it as archiveTable (--target-table).`,
      )
    }
    return planned
  }
  const root = await add(first)
  if (!archived.has(root)) return undefined
  checkRoot(root)

  const known = new Map<string, PlanTable | undefined>([[source.tableId(first), root]])
  const tableOf = async (name: TableName) => {
    if (!known.has(source.tableId(name))) {
      const table =
        (await source.dialect.describe(source, name)) ?? (await droppedTable(sessions, settings, registered, name))
      known.set(source.tableId(name), table && (await add(table)))
    }
    const table = known.get(source.tableId(name))
    if (!table?.described.dropped || action === 'purge') return table
    warn(`The source has no table ${table.label} any more, so its rows stay in the archive.`)
    return undefined
  }
  const links = new Map<string, PlanTable>()
  const linksOf = (key: Reference, child: PlanTable): PlanTable[] => {
    const name = linkTableName(sessions, key)
    if (!registered.some(({ archive }) => archive === name) || child.live.key.length === 0) return []
    if (!links.has(name)) links.set(name, linkTable(sessions, key, child, archived.has(child)))
    return [links.get(name) as PlanTable]
  }

  return walk(sessions, root, async (parent) => {
    const relations: ChildRelation[] = []
    for (const key of keys.into(parent.described, true)) {
      const child = await tableOf(key.child)
      if (!child || !fits(key, child.described, parent.described)) continue
      const children = [...(archived.has(child) ? [child] : []), ...linksOf(key, child)]
      relations.push(...children.map((table) => relationOf(source, key, table, parent)))
    }
    for (const key of parent.outgoing) {
      relations.push(...linksOf(key, parent).map((table) => relationOf(source, keyToOwnRow(parent), table, parent)))
    }
    return relations.map((relation) => [relation, true] as const)
  })
}

/** A plan for the named table, and one for each of its partitions that was archived by itself. */
export async function archivedPlans(
  sessions: Sessions,
  settings: Settings,
  name: string | TableName,
  action: Context['action'],
  warnings: string[],
): Promise<Plan[]> {
  const registered = await registrations(sessions)
  const tables = await archivedTables(sessions, settings, registered, name)
  // A restore needs the live table, and this says so.
  if (tables[0].dropped && action === 'restore') await findTable(sessions.source, settings, tables[0])
  const keys = await ForeignKeys.read(sessions.source, settings, tables[0].namespace, await rememberedKeys(sessions))
  const warn = (warning: string) => void (warnings.includes(warning) || warnings.push(warning))
  const plans: Plan[] = []
  for (const table of tables) {
    const plan = await planFrom({ sessions, settings, registered, keys, action, warn }, table)
    if (plan) plans.push(plan)
  }
  if (plans.length === 0 && warnings.length === 0)
    warn(`The target has no archive of ${tables[0].name}. If it should have, check its URL.`)
  return plans
}
