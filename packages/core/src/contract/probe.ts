import type { Args, Data, Where } from '../base/records.ts'
import type { Model, Relation } from '../schema/types.ts'
import type { Call } from './call.ts'

/** As the call is run, and as it would be with every trait in force. */
export type BothWays<T> = readonly [actual: T, inForce: T]

/**
 * A call with every trait in force, for a trait that only looks. It can only read, and a `query` that fails is not logged and
 * spoils no transaction.
 */
export interface Probe extends Call {
  readonly model: Model
  /** Where the user's code made the call, as `file:line:column`. */
  line(): string | undefined
  /** The arguments of a read of the called model, with the traits' filters at every level. */
  readArgs(args: Args): Promise<BothWays<Args>>
  /** A write's `where`, narrowed and fit for `findMany`. With no `via` it is that of the called model. */
  writeFilters(where: Where, via?: Relation, kind?: 'linked' | 'candidate', data?: Data): BothWays<Where>
}

/** Must call `run` once, and give its outcome. No other call of the transaction runs meanwhile. */
export type Observer = (run: () => Promise<unknown>) => Promise<unknown>
