// The extended client's type names these, and an app's declarations can name only what its own dependencies export.
export type { Context, Thunks, Whole } from '@prisma-traits/core'
export { dirty } from './dirty.ts'
export type { DirtyOptions, ModelDirty } from './options.ts'
export type { Drop } from './priorities.ts'
export type { ChangeAndSaveResult, Changes, DirtyMethods, Tracked, Tracking } from './types.ts'
export { Unknown } from './unknown.ts'
