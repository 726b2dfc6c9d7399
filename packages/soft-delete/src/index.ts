export type { SoftDeleteOptions } from './options.ts'
export { softDelete } from './soft-delete.ts'
export type { CascadeResult } from './tally.ts'
export type { Lookup, SoftDeleteClientMethods, SoftDeleteMethods } from './types.ts'
