import { append, type ChunkMember, type ChunkRows, reachable } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import type { Column, ForeignKey, Row, Table, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import type { Codec } from '../plan/codec.ts'
import { columnOf, findColumn } from '../plan/columns.ts'
import { isPlain, referencedColumns } from '../plan/foreign-keys.ts'
import { BATCH, LINKS, labelOf, registrations } from '../plan/format.ts'
import { fits, type PlanTable } from '../plan/plan.ts'
import { keyConditions, readWhere, selectedColumns } from '../row-sql.ts'
import type { Obstacle } from '../run.ts'
import { archiveSideWithBatch, memberConditions } from './archived-rows.ts'

/** Some columns of each member, as live values. */
async function valuesOf(
  sessions: Sessions,
  chunkRows: ChunkRows,
  table: PlanTable,
  members: readonly ChunkMember[],
  names: readonly string[],
) {
  const side = archiveSideWithBatch(sessions, table)
  const places = names.map((name) => table.live.columns.indexOf(columnOf(table.described, name)))
  const columns = [...places.map((place) => side.columns[place] as Column), ...side.key]
  const rows = await readWhere(sessions.target, { ...side, columns }, memberConditions(sessions, table, members))
  return rows.map((row) => ({
    member: chunkRows.get(table, row.slice(places.length)) as ChunkMember,
    values: places.map((place, i) => (table.codecs[place] as Codec).load(row[i] ?? null)),
  }))
}

/** The values that the live table has among `wanted`. Where the database checks no key for us, they are locked. */
async function liveValues(
  sessions: Sessions,
  parent: Table,
  columns: readonly Column[],
  wanted: readonly Row[],
  lock: boolean,
) {
  const { source } = sessions
  const share = lock ? source.dialect.parentLock : ''
  let found: Row[] = []
  for (const keys of keyConditions(source, columns, wanted)) {
    found = found.concat(
      await source.read(
        selectedColumns(source.dialect, columns),
        `${source.dialect.table(parent)} WHERE ${keys} ${share}`,
      ),
    )
  }
  return found
}

/** Describes a key's parent, once for a restore. */
export function parentFinder(): (sessions: Sessions, key: ForeignKey) => Promise<Parent | undefined> {
  const known = new Map<string, Parent | undefined>()
  return async (sessions, { parent }) => {
    const { source, target, targetNamespace: namespace } = sessions
    const id = source.tableId(parent)
    if (known.has(id)) return known.get(id)
    const table = await source.dialect.describe(source, parent)
    const archives: Table[] = []
    for (const entry of await registrations(sessions)) {
      const isOwn = entry.table === labelOf(source, parent) && !entry.archive.startsWith(LINKS)
      const archive = isOwn && (await target.dialect.describe(target, { namespace, name: entry.archive }))
      if (archive) archives.push(archive)
    }
    known.set(id, table && { table, archives })
    return known.get(id)
  }
}

/** A table that rows refer to, and the archive tables that it has. */
export interface Parent {
  readonly table: Table
  readonly archives: readonly Table[]
}

/** The members whose own parent, archived with them, is still in the archive. A live row with its key is another. */
async function stillWithParent(
  sessions: Sessions,
  chunkRows: ChunkRows,
  table: PlanTable,
  members: readonly ChunkMember[],
  pairs: readonly (readonly [child: string, parent: string])[],
  archives: readonly Table[],
): Promise<ChunkMember[]> {
  const { target } = sessions
  const { quote } = target.dialect
  const side = archiveSideWithBatch(sessions, table)
  const on = [...pairs, [BATCH, BATCH]].map(([own, theirs]) => `p.${quote(theirs)} = t.${quote(own)}`).join(' AND ')
  const tests = archives
    .filter((archive) => pairs.every(([, name]) => findColumn(archive, name)))
    .map((archive) => `EXISTS (SELECT 1 FROM ${target.dialect.table(archive)} p WHERE ${on})`)
  if (tests.length === 0) return []
  const conditions = memberConditions(sessions, table, members, 't').map(
    (keys) => `${keys} AND (${tests.join(' OR ')})`,
  )
  const rows = await readWhere(target, { ...side, columns: side.key }, conditions)
  return rows.map((key) => chunkRows.get(table, key) as ChunkMember)
}

/** Finds the members that refer to a row that is neither live nor coming back with them. */
export async function orphansOf(
  sessions: Sessions,
  chunkRows: ChunkRows,
  describe: (key: ForeignKey) => Promise<Parent | undefined>,
  lock: boolean,
): Promise<Map<ChunkMember, Obstacle>> {
  const byTable = groupBy(
    reachable(chunkRows.roots, (member) => member.dependents),
    (member) => member.table,
  )
  const orphans = new Map<ChunkMember, Obstacle>()
  const relying = new Map<ChunkMember, [ChunkMember, Obstacle][]>()
  for (const [table, members] of byTable) {
    for (const key of table.outgoing.filter(isPlain)) {
      const { table: parent, archives = [] } = (await describe(key)) ?? {}
      if (!parent || !fits(key, table.described, parent)) continue
      const columns = referencedColumns(key, parent)
      const idOf = (values: Row) =>
        JSON.stringify(
          values.map((value, i) => (columns[i]?.collation?.endsWith('_ci') ? value?.toLowerCase() : value)),
        )
      const label = labelOf(sessions.source, parent)
      const message = `Its ${key.columns.join(', ')} refers to a row of ${label} that is not live. Restore that first.`
      const obstacle: Obstacle = { reason: 'missing-parent', message }

      const isParent = (name: TableName) => sessions.source.tableId(name) === sessions.source.tableId(parent)
      const [parentTable, parentMembers] =
        [...byTable].find(
          ([other]) => !other.link && [other.described, ...(other.described.ancestors ?? [])].some(isParent),
        ) ?? []
      const coming =
        parentTable && parentMembers
          ? await valuesOf(
              sessions,
              chunkRows,
              parentTable,
              parentMembers,
              columns.map(({ name }) => name),
            )
          : []
      const comingById = new Map(coming.map(({ member, values }) => [idOf(values), member]))
      const children = (await valuesOf(sessions, chunkRows, table, members, key.columns)).filter(
        ({ values }) => !values.includes(null),
      )
      const outside = new Map(
        children.map(({ values }) => [idOf(values), values] as const).filter(([id]) => !comingById.has(id)),
      )
      const live = new Set((await liveValues(sessions, parent, columns, [...outside.values()], lock)).map(idOf))
      const attached: ChunkMember[] = []
      for (const { member, values } of children) {
        const owner = comingById.get(idOf(values))
        if (owner) append(relying, owner, [member, obstacle])
        else if (live.has(idOf(values))) attached.push(member)
        else orphans.set(member, obstacle)
      }
      const pairs = columns.map(
        ({ name }, i) => [columnOf(table.described, key.columns[i] as string).name, name] as const,
      )
      for (const member of await stillWithParent(sessions, chunkRows, table, attached, pairs, archives)) {
        const why = `Its ${key.columns.join(', ')} refers to a row of ${label} that was archived with it, and another row has that key now. Free the key, and restore the parent.`
        orphans.set(member, { reason: 'missing-parent', message: why })
      }
    }
  }
  for (const [orphan] of orphans) {
    for (const [member, obstacle] of relying.get(orphan) ?? []) if (!orphans.has(member)) orphans.set(member, obstacle)
  }
  return orphans
}
