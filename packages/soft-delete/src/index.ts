// The extended client's type names these, and an app's declarations can name only what its own dependencies export.
export type { Context, Thunks, Whole } from '@prisma-traits/core'
export { withoutFreedSuffix } from './freed-values.ts'
export type { ObservedCall, SoftDeleteOptions } from './options.ts'
export { softDelete } from './soft-delete.ts'
export type { CascadeResult } from './tally.ts'
export type {
  CheckDeletedOptions,
  DeletedCheck,
  Lookup,
  PurgeProgress,
  PurgeResult,
  SoftDeleteClientMethods,
  SoftDeleteMethods,
} from './types.ts'
