// Plans a move: for each foreign key, which rows go with their parent, are unlinked from it, or hold it back.
import { suggest } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import type { Table, TableName } from '../dialects/types.ts'
import { invalidOption } from '../errors.ts'
import { missingPrivilege } from '../session.ts'
import type { MoveOptions, RelationRule, TableOptions } from '../types.ts'
import { findFaults } from './faults.ts'
import { findTable } from './find-table.ts'
import { ForeignKeys, nameOf, type Reference } from './foreign-keys.ts'
import { registrations } from './format.ts'
import { canUnlink, linkTable } from './links.ts'
import { ageMarker, type Marker, markerOf } from './marker.ts'
import { type ChildRelation, checkRoot, fits, type Plan, type PlanTable, planTable, relationOf, walk } from './plan.ts'
import { isAmong, modelOfTable, optionsFor, type Settings, withModel } from './settings.ts'
import { mappingOf } from './table-mapping.ts'

type Request = Pick<
  MoveOptions,
  'column' | 'liveValue' | 'ageColumn' | 'by' | 'unlink' | 'relations' | 'acceptTriggers'
>

export interface MovePlan extends Plan {
  readonly keys: ForeignKeys
  /** SQL that is true for each row of a table, called `c`, that may go with one parent or another. */
  mayGo(table: PlanTable): string
}

function rootOptions(sessions: Sessions, settings: Settings, table: Table, given: TableOptions): TableOptions {
  const { column, liveValue, ageColumn } = given
  const usual = optionsFor(sessions.source, settings, table)
  const own = column === undefined || column === usual.column ? usual : { archiveTable: usual.archiveTable, column }
  const merged = {
    ...own,
    liveValue: liveValue === undefined ? own.liveValue : liveValue,
    ageColumn: ageColumn ?? own.ageColumn,
  }
  return withModel(modelOfTable(sessions.source, settings.schema, table), merged)
}

export async function rootMarker(
  sessions: Sessions,
  settings: Settings,
  table: Table,
  request: Request,
): Promise<Marker | undefined> {
  const { source } = sessions
  if (request.by === undefined) return markerOf(source, table, rootOptions(sessions, settings, table, request))
  const field = modelOfTable(source, settings.schema, table)?.fields.get(request.by)
  return ageMarker(source.dialect, table, field?.column ?? request.by)
}

export const canMove = ({ key, child }: ChildRelation): boolean =>
  child.live.key.length > 0 && !child.described.unsafe && !key.period

/** Gives the rule that the user has named for a key, by its columns or by its field in the Prisma schema. */
function rulesOf(
  { source }: Sessions,
  { schema }: Settings,
  keys: ForeignKeys,
  request: Request,
): (key: Reference) => RelationRule | undefined {
  const namesOf = (key: Reference) => {
    const model = modelOfTable(source, schema, key.child)
    const fields = [...(model?.relations.values() ?? [])].flatMap(({ name, foreignKey }) =>
      foreignKey?.fields.map((field) => model?.fields.get(field)?.column).join() === key.columns.join()
        ? [name, foreignKey.fields.join('+')]
        : [],
    )
    return [nameOf(source, key), ...fields.map((field) => `${model?.name}.${field}`)]
  }
  const given = Object.entries(request.relations ?? {})
  const all = given.length > 0 ? keys.all.flatMap(namesOf) : []
  for (const [name] of given) {
    if (!isAmong(name, all))
      throw invalidOption(`relations names ${name}, which is no foreign key.${suggest(name, all)}`)
  }
  return (key) => {
    const names = given.length > 0 ? namesOf(key) : []
    return (given.find(([name]) => names.includes(name)) ?? given.find(([name]) => isAmong(name, names)))?.[1]
  }
}

/** With `beyond`, the plan also leads through the rows that hold their parents back, for a dry run to look there. */
export async function planMove(
  sessions: Sessions,
  settings: Settings,
  name: string | TableName,
  request: Request,
  cutoff: Date | undefined,
  beyond = false,
): Promise<MovePlan> {
  const { source } = sessions
  const first = await findTable(source, settings, name)
  const registered = await registrations(sessions)
  const keys = await ForeignKeys.read(source, settings, first.namespace)
  const ruleFor = rulesOf(sessions, settings, keys, request)
  const described = new Map<string, Table | undefined>([[source.tableId(first), first]])
  const describe = async (table: TableName) => {
    const id = source.tableId(table)
    if (!described.has(id)) described.set(id, await source.dialect.describe(source, table))
    return described.get(id)
  }
  const planned = new Map<Table, PlanTable>()
  const add = async (table: Table, marker: () => Promise<Marker | undefined>): Promise<PlanTable> => {
    const mapping = mappingOf(sessions, table, optionsFor(source, settings, table).archiveTable, registered)
    if (table === first) checkRoot(mapping)
    // Rows that a policy hides would be missed, and a cascade would then destroy them.
    if (table.hidesRows)
      throw missingPrivilege('source', 'BYPASSRLS', `row-level security hides rows of ${mapping.label}`)
    planned.set(table, planTable(mapping, keys.outOf(table), await marker()))
    return planned.get(table) as PlanTable
  }
  const root = await add(first, () => rootMarker(sessions, settings, first, request))
  const hint = request.by === undefined ? root.marker?.column.name : undefined

  const takesLive = new Set<PlanTable>()
  const goesSql = ({ key, child }: ChildRelation, rule: RelationRule | undefined): string | undefined => {
    const { marker } = child
    const cascades = key.onDelete === 'cascade'
    // By age alone the rows are live like their parent, but those of its own table must be as old.
    if (rule === 'follow' || (cascades && (!marker || (request.by !== undefined && child !== root)))) {
      takesLive.add(child)
      return '1 = 1'
    }
    if (!marker || marker.unclear) return undefined
    // Only a cascade makes a row part of its parent. Any other must be old enough in its own right.
    const aged = cutoff && (!cascades || request.by !== undefined) ? marker.olderThan?.('c', cutoff) : undefined
    return [marker.deleted('c'), aged].filter(Boolean).join(' AND ')
  }
  const relate = async (key: Reference, parent: PlanTable): Promise<ChildRelation | undefined> => {
    const table = await describe(key.child)
    if (!table || !fits(key, table, parent.described)) return undefined
    const child =
      planned.get(table) ?? (await add(table, () => markerOf(source, table, optionsFor(source, settings, table), hint)))
    const relation = relationOf(source, key, child, parent)
    const rule = ruleFor(key)
    const unlinks = rule === 'unlink' || (rule === undefined && request.unlink === true && key.onDelete === 'set null')
    if (unlinks && canUnlink(keys, key, child))
      return { ...relation, child: linkTable(sessions, key, child), goes: '1 = 1' }
    if (rule === 'unlink') {
      throw invalidOption(
        `${relation.name} cannot be unlinked. It must be optional, in a table with a key, and no other key may refer to it.`,
      )
    }
    return { ...relation, goes: rule !== 'hold' && canMove(relation) ? goesSql(relation, rule) : undefined }
  }

  const plan = await walk(sessions, root, async (parent) => {
    const relations: ChildRelation[] = []
    for (const key of keys.into(parent.described)) relations.push(...[(await relate(key, parent)) ?? []].flat())
    return relations.map(
      (relation) => [relation, relation.goes !== undefined || (beyond && canMove(relation))] as const,
    )
  })
  for (const table of plan.tables) {
    table.faults.push(
      ...(await findFaults(sessions, table, (key) => describe(key.parent), request.acceptTriggers === true)),
    )
  }
  return { ...plan, keys, mayGo: (table) => (takesLive.has(table) ? undefined : table.marker?.deleted('c')) ?? '1 = 1' }
}
