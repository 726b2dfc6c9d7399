import { append, type ChunkMember, ChunkRows, reachable } from '../chunk-rows.ts'
import type { Fault, Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { faultSql } from '../plan/faults.ts'
import { type ChildRelation, joinSql, type PlanTable } from '../plan/plan.ts'
import { fromSql, keepIndexSql, keyConditions, rowId, selectedColumns, sizeSql } from '../row-sql.ts'
import type { Obstacle } from '../run.ts'
import type { Session } from '../session.ts'
import { type Candidate, type MoveContext, selecting } from './context.ts'

export interface ChosenRows {
  readonly members: readonly ChunkMember[]
  readonly skipped: ReadonlyMap<ChunkMember, Obstacle>
  /** Some candidates were locked by others, or no longer match. */
  readonly missed: readonly Candidate[]
}

export const memberId = (table: PlanTable, key: Row): string => `${table.label}\0${rowId(key)}`

/** A row that refers to `parent` but does not go with it. It may still go with another row. */
interface HoldingRow {
  readonly child: { readonly table: PlanTable; readonly key: Row }
  readonly parent: ChunkMember
  readonly obstacle: Obstacle
}

function neededBy({ child, columns }: ChildRelation, parent: PlanTable, state: string): Obstacle {
  const through = `${(child.link?.of ?? child).label}.${columns.map((column) => column.name).join(', ')}`
  const { unclear } = child.marker ?? {}
  const message = `${unclear ? 'Rows' : state} refer to ${parent.label} through ${through}.${unclear ? ` ${unclear}` : ''}`
  return { reason: 'needed', message }
}

/** The rows among these that could not come back, each with why. */
export async function faultsAmong(source: Session, table: PlanTable, keys: readonly Row[]): Promise<[Row, Fault][]> {
  const { live, faults } = table
  const found: Row[][] = []
  for (const named of faults.length > 0 ? keyConditions(source, live.key, keys) : []) {
    const from = `${fromSql(source, live)} WHERE ${named} AND ${faultSql(table)} > 0`
    found.push(await source.read(selectedColumns(source.dialect, live.key), from, [faultSql(table)]))
  }
  return found.flat().map((row) => [row.slice(0, -1), faults[Number(row.at(-1)) - 1] as Fault])
}

class RowLocker {
  readonly chunkRows = new ChunkRows()
  readonly stuck = new Map<ChunkMember, Obstacle>()
  readonly holdingRows: HoldingRow[] = []
  readonly #source: Session
  readonly #context: MoveContext

  constructor(source: Session, context: MoveContext) {
    this.#source = source
    this.#context = context
  }

  #lock(alias: string, skipLocked: boolean): string {
    return this.#context.run.dryRun ? '' : this.#source.dialect.lock(alias, skipLocked)
  }

  /** Locks the candidates that still match. Those that others hold are left for a later pass. */
  async lockRoots(candidates: readonly Candidate[]): Promise<void> {
    const source = this.#source
    const { plan, condition, taken } = this.#context
    const { live } = plan.root
    const alias = source.dialect.quote(live.table.name)
    const sizes = new Map<string, number>()
    const size = [sizeSql(source, live.columns, alias)]
    const keys = candidates.map(({ key }) => key)
    for (const named of keyConditions(source, live.key, keys)) {
      const from = `${fromSql(source, live)} WHERE ${named} AND ${condition} ${this.#lock(alias, true)}`
      const read = () => source.read(selectedColumns(source.dialect, live.key), from, size)
      for (const row of await selecting(this.#context, source, read)) {
        sizes.set(rowId(row.slice(0, -1)), Number(row.at(-1)))
      }
    }
    for (const key of keys) {
      const bytes = sizes.get(rowId(key))
      if (bytes !== undefined && !taken.has(memberId(plan.root, key))) this.chunkRows.add(plan.root, key, bytes, true)
    }
  }

  /** Joins in SQL, since only the database knows which values its collations hold equal. */
  async follow(parent: PlanTable, members: readonly ChunkMember[], relation: ChildRelation): Promise<void> {
    const source = this.#source
    const { dialect } = source
    const { child } = relation
    const on = joinSql(source, relation)
    const join = `${fromSql(source, parent.live, 'p')} JOIN ${dialect.table(child.live.table)} c ON ${on}`
    const parentPicks = selectedColumns(dialect, parent.live.key, 'p')
    const seen = new Map<ChunkMember | undefined, number>()
    for (const parents of keyConditions(
      source,
      parent.live.key,
      members.map(({ key }) => key),
      'p',
    )) {
      if (this.#context.plan.tables.includes(child))
        await this.#lockChildren(parent, relation, `${join} WHERE ${parents}`, on, seen)
      // Counted last and in full, so that a row that changed its state meanwhile cannot slip between two queries.
      const totals = await source.read(
        parentPicks,
        `${join} WHERE ${parents} GROUP BY ${parentPicks.map(({ ref }) => ref)}`,
        ['count(*)'],
      )
      for (const row of totals) {
        const member = this.chunkRows.get(parent, row.slice(0, -1))
        if (!member || Number(row.at(-1)) <= (seen.get(member) ?? 0)) continue
        const keyless = child.live.key.length === 0 ? 'Rows with no key of their own' : undefined
        this.stuck.set(member, neededBy(relation, parent, keyless ?? 'Live rows'))
      }
    }
  }

  async #lockChildren(
    parent: PlanTable,
    relation: ChildRelation,
    from: string,
    on: string,
    seen: Map<ChunkMember | undefined, number>,
  ) {
    const source = this.#source
    const { dialect } = source
    const { child } = relation
    const { plan, taken } = this.#context
    const deleted = plan.mayGo(child)
    const childPicks = selectedColumns(dialect, child.live.key, 'c')
    // Found without locks and then locked by key: a locking scan would wait for rows that are none of ours.
    const found = await source.read(childPicks, `${from} AND ${deleted} LIMIT ${Math.max(0, this.chunkRows.room) + 1}`)
    this.chunkRows.checkRoom(found.length + this.holdingRows.length)
    const isDeleted = child.marker?.deleted('c') ?? '1 = 0'
    const extra = [
      sizeSql(source, child.live.columns, 'c'),
      `CASE WHEN ${relation.goes ?? '1 = 0'} THEN 1 WHEN ${isDeleted} THEN 2 ELSE 0 END`,
    ]
    const picks = [...childPicks, ...selectedColumns(dialect, parent.live.key, 'p')]
    const join = `${fromSql(source, child.live, 'c')} ${dialect.orderedJoin} ${dialect.table(parent.live.table)} p ON ${on}`
    for (const keys of keyConditions(source, child.live.key, found, 'c')) {
      for (const row of await source.read(
        picks,
        `${join} WHERE ${keys} AND ${deleted}${keepIndexSql(source, child.live, 'c')} ${this.#lock('c', false)}`,
        extra,
      )) {
        const key = row.slice(0, childPicks.length)
        const owner = this.chunkRows.get(parent, row.slice(childPicks.length, -2))
        seen.set(owner, (seen.get(owner) ?? 0) + 1)
        if (!owner || taken.has(memberId(child.link?.of ?? child, key))) continue
        if (row.at(-1) === '1') {
          owner.dependents ??= []
          owner.dependents.push(this.chunkRows.add(child, key, Number(row.at(-2))))
        } else {
          const recent = relation.goes ? 'Rows that are too recent' : 'Deleted rows'
          const obstacle = neededBy(relation, parent, row.at(-1) === '2' ? recent : 'Live rows')
          this.holdingRows.push({ child: { table: child, key }, parent: owner, obstacle })
        }
      }
    }
  }
}

/** Leaves out each root that has a stuck row among its dependents. That may leave others needed, so it repeats. */
function resolve(
  { chunkRows, stuck, holdingRows }: RowLocker,
  refused: ReadonlyMap<string, Obstacle>,
): Omit<ChosenRows, 'missed'> {
  const everyone = reachable(chunkRows.roots, (member) => member.dependents)
  const owners = new Map<ChunkMember, ChunkMember[]>()
  for (const member of everyone) {
    for (const dependent of member.dependents ?? []) append(owners, dependent, member)
    const obstacle = refused.size > 0 && refused.get(memberId(member.table, member.key))
    if (obstacle) stuck.set(member, obstacle)
  }
  for (;;) {
    for (const [member, obstacle] of stuck) {
      for (const owner of owners.get(member) ?? []) if (!stuck.has(owner)) stuck.set(owner, obstacle)
    }
    const members = reachable(
      chunkRows.roots.filter((root) => !stuck.has(root)),
      (member) => member.dependents,
    )
    const unmet = holdingRows.filter(
      ({ child, parent }) => members.has(parent) && !members.has(chunkRows.get(child.table, child.key) as ChunkMember),
    )
    if (unmet.length === 0) {
      // A row that goes itself keeps its link.
      const goesItself = ({ table, key }: ChunkMember) =>
        table.link && members.has(chunkRows.get(table.link.of, key) as ChunkMember)
      return {
        members: [...members].filter((member) => !goesItself(member)),
        skipped: new Map([...stuck].filter(([member]) => member.isRoot)),
      }
    }
    for (const { parent, obstacle } of unmet) stuck.set(parent, obstacle)
  }
}

/** Locks a chunk's rows and their dependents, and decides which can go. Call it in the source's transaction. */
export async function lockWithDependents(
  source: Session,
  context: MoveContext,
  candidates: readonly Candidate[],
  refused: ReadonlyMap<string, Obstacle>,
): Promise<ChosenRows> {
  const locker = new RowLocker(source, context)
  const { chunkRows } = locker
  await locker.lockRoots(candidates)
  const missed = candidates.filter(({ key }) => !chunkRows.get(context.plan.root, key))
  for (let added = chunkRows.takeNew(); added.length > 0; added = chunkRows.takeNew()) {
    for (const [table, members] of groupBy(added, (member) => member.table)) {
      for (const [key, { message }] of await faultsAmong(
        source,
        table,
        members.map((member) => member.key),
      ))
        locker.stuck.set(chunkRows.get(table, key) as ChunkMember, { reason: 'unfit', message })
      for (const relation of table.incoming) await locker.follow(table, members, relation)
    }
  }
  return { ...resolve(locker, refused), missed }
}
