// What every chunk of one move shares.
import type { Row } from '../dialects/types.ts'
import type { MoveHooks } from '../hooks.ts'
import type { MovePlan } from '../plan/move-plan.ts'
import type { Run } from '../run.ts'
import type { Session } from '../session.ts'

export interface MoveContext {
  readonly plan: MovePlan
  readonly run: Run
  readonly hooks: MoveHooks
  /** SQL that selects rows of the root table, which goes by its own name. */
  readonly condition: string
  /** Whether a chunk is put back on trial before its delete is committed, to see what triggers make of it. */
  readonly rehearses: boolean
  /** Lock a chunk's rows first. Otherwise the statement that reads them locks them, trusting that all are free and match. */
  readonly locksFirst: boolean
  readonly pageBytes: number
  /** Whether a scan must measure its rows, because their values will pass through this process. */
  readonly measured: boolean
  /** How a chunk may go without its keys being handled here, where nothing depends on its rows and nobody has to see them. */
  readonly shortcut: 'range' | 'packed keys' | undefined
  readonly recordsCommits: boolean
  /** In a dry run, the rows that earlier chunks would have taken. */
  readonly taken: Set<string>
  /** In a dry run, the keys of the rows that would stay. */
  readonly heldBack: Row[]
}

export interface Candidate {
  readonly key: Row
  readonly size: number
}

/** Runs statements that have the user's condition in them. */
export function selecting<T>(
  { hooks }: Pick<MoveContext, 'hooks'>,
  source: Session,
  work: () => Promise<T>,
): Promise<T> {
  return hooks.inOwnZone ? source.inOwnZone(work) : work()
}
