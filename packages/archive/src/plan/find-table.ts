// Finds the table that a user means by a name: a live one, or one that only its archive still knows.
import { suggest, TraitError } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import type { Table, TableName } from '../dialects/types.ts'
import type { Session } from '../session.ts'
import { BATCH, isOwnColumn, labelOf, type Registration } from './format.ts'
import { isAmong, optionsFor, type Settings, storedModels, tableOfModel } from './settings.ts'

/** What a name may stand for, as it is spelled. */
function namesFor(source: Session, { schema }: Settings, given: string | TableName): TableName[] {
  if (typeof given !== 'string') return [given]
  const models = storedModels(schema)
  const model = models.find((m) => m.table === given) ?? models.find((m) => m.name === given || m.clientKey === given)
  const dot = given.indexOf('.')
  return [
    ...(model ? [tableOfModel(source, model)] : []),
    ...(dot > 0 ? [{ namespace: given.slice(0, dot), name: given.slice(dot + 1) }] : []),
    ...(source.facts.namespace ? [{ namespace: source.facts.namespace, name: given }] : []),
  ]
}

async function firstOf(source: Session, names: readonly TableName[]): Promise<Table | undefined> {
  for (const name of names) {
    const table = await source.dialect.describe(source, name)
    if (table) return table
  }
  return undefined
}

/** The tables whose names, or whose models' names, differ from this one by case or quotes alone, and all names. */
async function nearTo(source: Session, settings: Settings, given: string): Promise<[near: TableName[], all: string[]]> {
  const bare = given.replace(/["`]/g, '')
  const near = new Map<string, TableName>()
  const all: string[] = []
  for (const { namespace, name: wanted } of namesFor(source, { ...settings, schema: undefined }, bare)) {
    for (const name of await source.dialect.tableNames(source, namespace)) {
      if (isAmong(wanted, [name])) near.set(source.tableId({ namespace, name }), { namespace, name })
      if (!name.startsWith('_prisma')) all.push(labelOf(source, { namespace, name }))
    }
  }
  const model = storedModels(settings.schema).find(({ name, table }) => isAmong(bare, [name, table]))
  return [near.size === 0 && model ? [tableOfModel(source, model)] : [...near.values()], all]
}

/** `gone` gives a table that the source no longer has. */
export async function findTable(
  source: Session,
  settings: Settings,
  given: string | TableName,
  gone?: (name: TableName) => Promise<Table | undefined>,
): Promise<Table> {
  const names = namesFor(source, settings, given)
  let table = await firstOf(source, names)
  for (const name of names) table ??= await gone?.(name)
  if (table) return table
  const label = typeof given === 'string' ? given : labelOf(source, given)
  const [near, all] = typeof given === 'string' ? await nearTo(source, settings, given) : [[], []]
  table = near.length === 1 ? await firstOf(source, near) : undefined
  if (table) return table
  throw new TraitError(
    'ARCHIVE_NO_TABLE',
    `The source has no table ${label}.${suggest(label, all)} Check its name and the source's database.`,
  )
}

/** Spells each name in `tables` as the source does, and warns of those that name nothing. */
export async function resolveNames(source: Session, settings: Settings, warnings: string[] = []): Promise<Settings> {
  const models = new Set(
    storedModels(settings.schema).flatMap(({ name, clientKey, table }) => [name, clientKey, table]),
  )
  const tables = { ...settings.tables }
  for (const [name, options] of Object.entries(settings.tables)) {
    if (models.has(name)) continue
    const [near] = await nearTo(source, settings, name)
    const [only, second] = near
    if (only && !second) tables[labelOf(source, only)] ??= options
    if (!only) warnings.push(`There are options for a table ${name}, which the source does not have.`)
  }
  return { ...settings, tables }
}

/** What an archive table says of a live table that has been dropped. */
export async function droppedTable(
  sessions: Sessions,
  settings: Settings,
  registered: readonly Registration[],
  name: TableName,
): Promise<Table | undefined> {
  const { source, target, targetNamespace: namespace } = sessions
  const configured = optionsFor(source, settings, name).archiveTable
  const entry = registered.find(
    ({ table, archive, engine }) =>
      engine === source.dialect.engine && table === labelOf(source, name) && archive === (configured ?? archive),
  )
  const stored = entry && (await target.dialect.describe(target, { namespace, name: entry.archive }))
  if (!entry || !stored) return undefined
  const columns = stored.columns.filter((column) => !isOwnColumn(column.name))
  // Where the live key is not in the primary key, it has the index that was made first.
  const indexed =
    stored.indexes.find((index) => index.includes(BATCH)) ??
    stored.indexes.find(([first = '']) => !isOwnColumn(first)) ??
    []
  const key = indexed.filter((column) => !isOwnColumn(column))
  const uniques = [{ index: '', primary: true, columns: key }]
  return { ...name, columns, uniques, indexes: [], unsafe: undefined, shape: '', dropped: entry.archive }
}

/** The table with this name, live or dropped, and then each of its partitions that has an archive table of its own. */
export async function archivedTables(
  sessions: Sessions,
  settings: Settings,
  registered: readonly Registration[],
  given: string | TableName,
): Promise<[Table, ...Table[]]> {
  const { source } = sessions
  const table = await findTable(source, settings, given, (name) => droppedTable(sessions, settings, registered, name))
  const own = table.partitions?.filter((part) => registered.some((entry) => entry.table === labelOf(source, part)))
  const parts: Table[] = []
  for (const part of own ?? []) parts.push(await findTable(source, settings, part))
  return [table, ...parts]
}
