// What every chunk of one move shares, and the hooks through which callers take part.
import type { Row } from '../dialects/types.ts'
import type { Plan, PlanTable } from '../plan/plan.ts'
import type { Run } from '../run.ts'
import type { Session } from '../session.ts'

/** Rows of one table as they are, or were, in the live database. */
export interface LiveRows {
  readonly table: PlanTable
  readonly rows: readonly Row[]
}

export interface Script {
  readonly inserts: readonly string[]
  readonly deletes: readonly string[]
}

/** How the extension and `migrate` take part in a move. */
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
  copying?(): void
  /** The chunk is in the archive and verified. Throwing keeps its rows live. */
  copied?(): Promise<void>
  /** Whether `moved` should get this table's rows, which then pass through this process. */
  wantsRows?(table: PlanTable): boolean
  moved?(rows: readonly LiveRows[]): Promise<void>
}

export interface MoveContext {
  readonly plan: Plan
  readonly run: Run
  readonly hooks: MoveHooks
  /** SQL that selects rows of the root table, which goes by its own name. */
  readonly condition: string
  readonly cutoff: Date | undefined
  readonly pageBytes: number
  /** Whether a scan must measure its rows, because their values will pass through this process. */
  readonly measured: boolean
  /** Whether a chunk may go as packed keys: nothing depends on its rows, and nobody here has to see them. */
  readonly takesPackedKeys: boolean
  readonly recordsCommits: boolean
  /** In a dry run, the rows that earlier chunks would have taken. */
  readonly taken: Set<string>
}

export interface Candidate {
  readonly key: Row
  readonly size: number
}
