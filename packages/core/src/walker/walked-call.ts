import type { Call } from '../contract/call.ts'
import type { ModelPlan } from '../contract/model-plan.ts'
import type { Dialect } from '../dialects/dialect.ts'
import { pointingAt } from '../schema/pointing-at.ts'
import type { Model, Relation } from '../schema/types.ts'
import type { Secrets } from './secrets.ts'

/** What the walker needs of a call. */
export interface WalkedCall extends Call {
  /** The model that was called. */
  readonly root: Model
  readonly dialect: Dialect
  /** Set by a walk that meets a cursor which a trait wants to see. */
  hasCursor: boolean
  /** Set by a walk that replaces arguments, whose faults Prisma could then no longer see. */
  hasReplacedArgs: boolean
  /** Set where an extension encrypts fields. */
  readonly secrets: Secrets | undefined
  plan(model: Model): ModelPlan
}

/**
 * Whether parents are locked only just before the commit. MySQL's weakest lock keeps others from updating the parent.
 * A real foreign key takes that anyway; where Prisma emulates them, it would make deadlocks that plain Prisma has not.
 */
export function locksParentsLate({ dialect, schema }: WalkedCall): boolean {
  return dialect.childLocksParent && schema.relationMode === 'prisma'
}

/** Whether a write's filter is tested as it writes. To emulate foreign keys, Prisma picks the rows by a read first. */
export function keepsFilters({ schema }: WalkedCall): boolean {
  return schema.relationMode === 'foreignKeys'
}

/** Whether a write can be tried on a condition, and be run in steps if it misses. */
export function canTryCondition(call: WalkedCall): boolean {
  return keepsFilters(call) && !call.isInForeignTransaction
}

/** Whether Prisma's emulation of a one-to-one that restricts updates fails an `updateMany` of several rows that have one. */
export function mayFailInBulk({ schema }: WalkedCall, model: Model): boolean {
  const restricts = ({ opposite, foreignKey }: Relation): boolean =>
    !opposite.isList && (foreignKey?.onUpdate === 'Restrict' || foreignKey?.onUpdate === 'NoAction')
  return schema.relationMode === 'prisma' && pointingAt(model).some(restricts)
}
