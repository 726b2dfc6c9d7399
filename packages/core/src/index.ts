export { actorValue } from './actor.ts'
export { type Context, withContext } from './context.ts'
export { type Delegate, defer, deferOnClient, lazily } from './defer.ts'
export { defineTrait, type TraitOptions } from './define-trait.ts'
export { TraitError } from './errors.ts'
export type { ContextMethods, Extension, FieldOf, ModelKey, RowOf, Thunks, Whole } from './extension-types.ts'
export {
  and,
  flattenUnique,
  identityOf,
  rowId,
  selectFields,
  uniqueWhereOf,
  whereIn,
  whereLinked,
  whereRows,
} from './filters.ts'
export { findMarker, type Marker, marksDeleted } from './marker.ts'
export { chunks, isAbsent, isObject } from './objects.ts'
export { checkKeys, fieldOption, modelOption, suggest } from './options.ts'
export { predictValue } from './predict.ts'
export { DB_NULL } from './prisma-internals.ts'
export { readSchema } from './schema/read-schema.ts'
export type * from './schema/types.ts'
export { withClientScope, withIntent, withScope } from './scope.ts'
export type * from './trait.ts'
export { type Changes, COMPUTED, changesBetween, copyRow, sameValue, writtenValue } from './values.ts'
export { pointingAt } from './write-hooks.ts'
