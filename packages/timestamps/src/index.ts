// The extended client's type names these, and an app's declarations can name only what its own dependencies export.
export type { Context, Thunks, Whole } from '@prisma-traits/core'
export type { TimestampMethods } from './methods.ts'
export type { ModelTimestamps, TimestampsOptions } from './options.ts'
export { timestamps } from './timestamps.ts'
