// The extended client's type names these, and an app's declarations can name only what its own dependencies export.
export type { Context, Thunks, Whole } from '@prisma-traits/core'
export { history } from './history/history.ts'
export type { EraseResult, HistoryEntry, HistoryMethods, HistoryOptions } from './history/types.ts'
