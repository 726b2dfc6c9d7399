export type { TimestampMethods } from './methods.ts'
export type { ModelTimestamps, TimestampsOptions } from './options.ts'
export { timestamps } from './timestamps.ts'
