export { actorValue } from './authoring/actor.ts'
export { parseMoment, parseSpan } from './authoring/ages.ts'
export { withContext, withOnlyContext } from './authoring/context.ts'
export { type Delegate, defer, deferOnClient, lazily } from './authoring/defer.ts'
export { defineTrait, servicesOf, type TraitOptions } from './authoring/define-trait.ts'
export { eraseRows } from './authoring/erase-rows.ts'
export type {
  ClientOrTx,
  ContextMethods,
  Extension,
  FieldOf,
  ModelKey,
  RowOf,
  Thunks,
  Whole,
} from './authoring/extension-types.ts'
export { findMarker, findUnfitMarker, holdsUnixTime, markerRole } from './authoring/find-marker.ts'
export { checkKeys, fieldOption, modelOption, onlyOption, suggest } from './authoring/options.ts'
export { predictValue } from './authoring/predict.ts'
export { withIntent, withScope } from './authoring/scope.ts'
export { TraitError } from './base/errors.ts'
export { chunks, isAbsent, isObject, toList } from './base/objects.ts'
export type * from './base/records.ts'
export type * from './contract/call.ts'
export type { Capabilities } from './contract/capabilities.ts'
export type { Context } from './contract/context.ts'
export type { Observer, Probe } from './contract/probe.ts'
export type * from './contract/rules.ts'
export type * from './contract/trait.ts'
export { capabilitiesOf } from './dialects/dialect-of.ts'
export { withClientScope } from './pipeline/tag.ts'
export { DB_NULL, JSON_NULL } from './prisma/special-values.ts'
export {
  and,
  flattenUnique,
  identityOf,
  namesUniqueKey,
  pick,
  rowId,
  selectFields,
  uniqueWhereOf,
  whereIn,
  whereLinked,
  whereRows,
} from './schema/filters.ts'
export {
  aroundSentinel,
  holdsDeleted,
  type Marker,
  markerColumns,
  marksDeleted,
  whereDeleted,
  whereLive,
} from './schema/marker.ts'
export { pointingAt } from './schema/pointing-at.ts'
export { readSchema } from './schema/read-schema.ts'
export type * from './schema/types.ts'
export {
  type Changes,
  COMPUTED,
  changesBetween,
  copyRow,
  literalDefault,
  sameValue,
  writtenValue,
} from './schema/values.ts'
export { hasWhereAndData } from './walker/nested-writes.ts'
export { idMaker } from './writes/generated-ids.ts'
