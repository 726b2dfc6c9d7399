import { append, type ChunkMember, type ChunkRows, reachable } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import type { Column, ForeignKey, Row, Table, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import type { Codec } from '../plan/codec.ts'
import { columnOf } from '../plan/columns.ts'
import { isPlain, referencedColumns } from '../plan/foreign-keys.ts'
import { labelOf } from '../plan/format.ts'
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

/** Finds the members that refer to a row that is neither live nor coming back with them. */
export async function orphansOf(
  sessions: Sessions,
  chunkRows: ChunkRows,
  describe: (key: ForeignKey) => Promise<Table | undefined>,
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
      const parent = await describe(key)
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
      for (const { member, values } of children) {
        const owner = comingById.get(idOf(values))
        if (owner) append(relying, owner, [member, obstacle])
        else if (!live.has(idOf(values))) orphans.set(member, obstacle)
      }
    }
  }
  for (const [orphan] of orphans) {
    for (const [member, obstacle] of relying.get(orphan) ?? []) if (!orphans.has(member)) orphans.set(member, obstacle)
  }
  return orphans
}
