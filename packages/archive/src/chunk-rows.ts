// A chunk is the rows that go in one transaction: those that were selected (its roots) and their dependents.
import { TraitError } from '@prisma-traits/core'
import type { Row } from './dialects/types.ts'
import type { PlanTable } from './plan/plan.ts'
import { rowId } from './row-sql.ts'
import type { Obstacle } from './run.ts'

/** A chunk with more rows than this, dependents included, is split. */
const MAX_CHUNK_ROWS = 100_000
/** One row with more dependents than this is skipped. */
const MAX_DEPENDENT_ROWS = 500_000

export interface ChunkMember {
  readonly table: PlanTable
  readonly key: Row
  readonly size: number
  readonly isRoot: boolean
  /** The rows that go with this one. */
  dependents?: ChunkMember[]
}

/** The chunk cannot be done as it is, but its halves may be. */
export class SplitChunk extends TraitError {
  readonly obstacle: Obstacle

  constructor(obstacle: Obstacle) {
    super('ARCHIVE_CHUNK_REFUSED', obstacle.message)
    this.obstacle = obstacle
  }
}

/** The rows of a chunk and those that depend on them, each once. */
export class ChunkRows {
  readonly roots: ChunkMember[] = []
  readonly #members = new Map<PlanTable, Map<string, ChunkMember>>()
  #unvisited: ChunkMember[] = []
  #size = 0

  get(table: PlanTable, key: Row): ChunkMember | undefined {
    return this.#members.get(table)?.get(rowId(key))
  }

  /** How many more rows may be added. */
  get room(): number {
    return (this.roots.length > 1 ? MAX_CHUNK_ROWS : MAX_DEPENDENT_ROWS + 1) - this.#size
  }

  checkRoom(rows: number): void {
    if (rows <= this.room) return
    const message = `It has more than ${MAX_DEPENDENT_ROWS} dependent rows. Take some of those first.`
    throw new SplitChunk({ reason: 'too-large', message })
  }

  add(table: PlanTable, key: Row, size: number, isRoot = false): ChunkMember {
    const known = this.get(table, key)
    if (known) return known
    const member = { table, key, size, isRoot }
    this.#members.set(table, (this.#members.get(table) ?? new Map<string, ChunkMember>()).set(rowId(key), member))
    this.#unvisited.push(member)
    this.#size++
    if (isRoot) this.roots.push(member)
    return member
  }

  /** The rows added since the last call. */
  takeNew(): ChunkMember[] {
    const members = this.#unvisited
    this.#unvisited = []
    return members
  }
}

/** Everything that `next` leads to from `starts`, themselves included. */
export function reachable(
  starts: Iterable<ChunkMember>,
  next: (member: ChunkMember) => Iterable<ChunkMember> | undefined,
): Set<ChunkMember> {
  const reached = new Set(starts)
  for (const member of reached) for (const other of next(member) ?? []) reached.add(other)
  return reached
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}

/** Does a chunk, or where it is refused its halves, down to the single row that is the cause. */
export async function inHalves<T>(
  roots: T[],
  work: (roots: T[]) => Promise<void>,
  skip: (root: T, obstacle: Obstacle) => void,
): Promise<void> {
  try {
    await work(roots)
  } catch (error) {
    if (!(error instanceof SplitChunk)) throw error
    if (roots.length === 1) return skip(roots[0] as T, error.obstacle)
    const half = Math.ceil(roots.length / 2)
    await inHalves(roots.slice(0, half), work, skip)
    await inHalves(roots.slice(half), work, skip)
  }
}
