import type { Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { append, Family, type Member, reach } from '../family.ts'
import { canFollow, type Edge, type PlanTable } from '../plan/plan.ts'
import { fromSql, keyConditions, onKeys, picksOf, refsOf, rowId, sizeSql } from '../rows.ts'
import type { Obstacle } from '../run.ts'
import type { Session } from '../session.ts'
import type { Candidate, MoveJob } from './job.ts'

export interface Gathered {
  readonly members: readonly Member[]
  readonly skipped: ReadonlyMap<Member, Obstacle>
  /** Some candidates were locked by others, or no longer match. */
  readonly missed: readonly Candidate[]
}

export const memberId = (table: PlanTable, key: Row): string => `${table.label}\0${rowId(key)}`

/** A row that refers to `parent` but does not go with it. It may still go with another row. */
interface Claim {
  readonly child: { readonly table: PlanTable; readonly key: Row }
  readonly parent: Member
  readonly obstacle: Obstacle
}

function neededBy(edge: Edge, parent: PlanTable, state: string): Obstacle {
  const through = `${edge.child.label}.${edge.columns.map((column) => column.name).join(', ')}`
  return { reason: 'needed', message: `${state} refer to ${parent.label} through ${through}.` }
}

class Gathering {
  readonly family = new Family()
  readonly stuck = new Map<Member, Obstacle>()
  readonly claims: Claim[] = []
  readonly #source: Session
  readonly #job: MoveJob

  constructor(source: Session, job: MoveJob) {
    this.#source = source
    this.#job = job
  }

  #lock(alias: string, skipLocked: boolean): string {
    return this.#job.run.dryRun ? '' : this.#source.dialect.lock(alias, skipLocked)
  }

  /** Locks the candidates that still match. Those that others hold are left for a later pass. */
  async lockRoots(candidates: readonly Candidate[]): Promise<void> {
    const source = this.#source
    const { plan, condition, taken } = this.#job
    const { live } = plan.root
    const alias = source.dialect.quote(live.table.name)
    const sizes = new Map<string, number>()
    const size = [sizeSql(source, live.columns, alias)]
    const keys = candidates.map(({ key }) => key)
    for (const named of keyConditions(source, live.key, keys)) {
      const from = `${fromSql(source, live)} WHERE ${named} AND ${condition} ${this.#lock(alias, true)}`
      for (const row of await source.read(picksOf(source.dialect, live.key), from, size)) {
        sizes.set(rowId(row.slice(0, -1)), Number(row.at(-1)))
      }
    }
    for (const key of keys) {
      const bytes = sizes.get(rowId(key))
      if (bytes !== undefined && !taken.has(memberId(plan.root, key))) this.family.add(plan.root, key, bytes, true)
    }
  }

  /** Joins in SQL, since only the database knows which values its collations hold equal. */
  async follow(parent: PlanTable, members: readonly Member[], edge: Edge): Promise<void> {
    const source = this.#source
    const { dialect } = source
    const { child } = edge
    const references = refsOf(dialect, edge.references, 'p')
    const on = refsOf(dialect, edge.columns, 'c')
      .map((ref, i) => `${references[i]} = ${ref}`)
      .join(' AND ')
    const join = `${fromSql(source, parent.live, 'p')} JOIN ${dialect.table(child.live.table)} c ON ${on}`
    const parentPicks = picksOf(dialect, parent.live.key, 'p')
    const seen = new Map<Member | undefined, number>()
    for (const parents of keyConditions(
      source,
      parent.live.key,
      members.map(({ key }) => key),
      'p',
    )) {
      if (this.#job.plan.tables.includes(child))
        await this.#lockChildren(parent, edge, `${join} WHERE ${parents}`, on, seen)
      // Counted last and in full, so that a row that changed its state meanwhile cannot slip between two queries.
      const totals = await source.read(
        parentPicks,
        `${join} WHERE ${parents} GROUP BY ${parentPicks.map(({ ref }) => ref)}`,
        ['count(*)'],
      )
      for (const row of totals) {
        const member = this.family.get(parent, row.slice(0, -1))
        if (!member || Number(row.at(-1)) <= (seen.get(member) ?? 0)) continue
        const keyless = child.live.key.length === 0 ? 'Rows with no key of their own' : undefined
        this.stuck.set(member, neededBy(edge, parent, keyless ?? 'Live rows'))
      }
    }
  }

  async #lockChildren(parent: PlanTable, edge: Edge, from: string, on: string, seen: Map<Member | undefined, number>) {
    const source = this.#source
    const { dialect } = source
    const { child } = edge
    const { cutoff, taken } = this.#job
    const deleted = child.marker?.deleted('c') ?? '1 = 1'
    const childPicks = picksOf(dialect, child.live.key, 'c')
    // Found without locks and then locked by key: a locking scan would wait for rows that are none of ours.
    const found = await source.read(childPicks, `${from} AND ${deleted} LIMIT ${Math.max(0, this.family.room) + 1}`)
    this.family.checkRoom(found.length + this.claims.length)
    // Only a cascade makes a row part of its parent. Any other must be old enough in its own right.
    const aged = edge.cascades || !cutoff ? '1 = 1' : (child.marker?.olderThan?.('c', cutoff) ?? '1 = 1')
    const extra = [
      sizeSql(source, child.live.columns, 'c'),
      `CASE WHEN ${canFollow(edge) ? aged : '1 = 0'} THEN 1 ELSE 0 END`,
    ]
    const picks = [...childPicks, ...picksOf(dialect, parent.live.key, 'p')]
    const join = `${fromSql(source, child.live, 'c')} ${dialect.orderedJoin} ${dialect.table(parent.live.table)} p ON ${on}`
    for (const keys of keyConditions(source, child.live.key, found, 'c')) {
      for (const row of await source.read(
        picks,
        `${join} WHERE ${keys} AND ${deleted}${onKeys(source, child.live, 'c')} ${this.#lock('c', false)}`,
        extra,
      )) {
        const key = row.slice(0, childPicks.length)
        const owner = this.family.get(parent, row.slice(childPicks.length, -2))
        seen.set(owner, (seen.get(owner) ?? 0) + 1)
        if (!owner || taken.has(memberId(child, key))) continue
        if (row.at(-1) === '1') {
          owner.dependents ??= []
          owner.dependents.push(this.family.add(child, key, Number(row.at(-2))))
        } else {
          const obstacle = neededBy(edge, parent, child.marker ? 'Rows that were deleted too recently' : 'Live rows')
          this.claims.push({ child: { table: child, key }, parent: owner, obstacle })
        }
      }
    }
  }
}

/** Leaves out each root that has a stuck row among its dependents. That may leave others needed, so it repeats. */
function resolve(
  { family, stuck, claims }: Gathering,
  refused: ReadonlyMap<string, Obstacle>,
): Omit<Gathered, 'missed'> {
  const everyone = reach(family.roots, (member) => member.dependents)
  const owners = new Map<Member, Member[]>()
  for (const member of everyone) {
    for (const dependent of member.dependents ?? []) append(owners, dependent, member)
    const obstacle = refused.size > 0 && refused.get(memberId(member.table, member.key))
    if (obstacle) stuck.set(member, obstacle)
  }
  for (;;) {
    for (const [member, obstacle] of stuck) {
      for (const owner of owners.get(member) ?? []) if (!stuck.has(owner)) stuck.set(owner, obstacle)
    }
    const members = reach(
      family.roots.filter((root) => !stuck.has(root)),
      (member) => member.dependents,
    )
    const unmet = claims.filter(
      ({ child, parent }) => members.has(parent) && !members.has(family.get(child.table, child.key) as Member),
    )
    if (unmet.length === 0)
      return { members: [...members], skipped: new Map([...stuck].filter(([member]) => member.isRoot)) }
    for (const { parent, obstacle } of unmet) stuck.set(parent, obstacle)
  }
}

/** Locks a chunk's rows and their dependents, and decides which can go. Call it in the source's transaction. */
export async function gather(
  source: Session,
  job: MoveJob,
  candidates: readonly Candidate[],
  refused: ReadonlyMap<string, Obstacle>,
): Promise<Gathered> {
  const gathering = new Gathering(source, job)
  const { family } = gathering
  await gathering.lockRoots(candidates)
  const missed = candidates.filter(({ key }) => !family.get(job.plan.root, key))
  for (let added = family.takeNew(); added.length > 0; added = family.takeNew()) {
    for (const [table, members] of groupBy(added, (member) => member.table)) {
      for (const edge of table.incoming) await gathering.follow(table, members, edge)
    }
  }
  return { ...resolve(gathering, refused), missed }
}
