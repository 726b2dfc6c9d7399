// How the extension and `migrate` take part in a move or a restore.
import type { Row } from './dialects/types.ts'
import type { Plan, PlanTable } from './plan/plan.ts'
import type { Session } from './session.ts'

/** Rows of one table as they are, or were, in the live database. */
export interface LiveRows {
  readonly table: PlanTable
  readonly rows: readonly Row[]
}

export interface Script {
  readonly inserts: readonly string[]
  readonly deletes: readonly string[]
}

export interface MoveHooks {
  /** Sees the plan before anything is written, and may refuse it. */
  planned?(plan: Plan, source: Session): Promise<void>
  /** Narrows the keys that a scan has found. */
  filterKeys?(table: PlanTable, keys: readonly Row[]): Promise<readonly Row[]>
  /** Hears the statements that prepare the target, and those that write a chunk, also in a dry run. */
  readonly script?: {
    setUp(source: Session, target: Session, statements: readonly string[]): Promise<void>
    chunk(script: Script): Promise<void>
  }
  /** Reads the user's condition in the time zone that the source's connection came with. */
  readonly inOwnZone?: boolean
  copying?(): void
  /** The chunk is in the archive and verified. Throwing keeps its rows live. */
  copied?(): Promise<void>
  /** Whether `moved` should get this table's rows, which then pass through this process. */
  wantsRows?(table: PlanTable): boolean
  moved?(rows: readonly LiveRows[]): Promise<void>
}
