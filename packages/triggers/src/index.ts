// The extended client's type names these, and an app's declarations can name only what its own dependencies export.
export type { Context, Thunks, Whole } from '@prisma-traits/core'
export type { TriggerCheck } from './installed.ts'
export { type TriggerMethods, type TriggerSql, type TriggersOptions, triggers } from './triggers.ts'
