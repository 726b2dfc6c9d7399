import type { Args } from '../base/records.ts'
import type { Intent, Scope } from '../contract/call.ts'
import { tagged, withTag } from '../pipeline/tag.ts'

/** Marks the arguments of a Prisma operation as standing for one of a trait's methods. */
export function withIntent(args: Args | undefined, intent: Intent): Args {
  return tagged(args, { intent })
}

/** The same model, with all its methods and its transaction, whose calls carry `scope`. */
export function withScope<T extends object>(model: T, scope: Scope): T {
  return withTag(model, { scope })
}
