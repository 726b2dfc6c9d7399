// The extended client's type names these, and an app's declarations can name only what its own dependencies export.
export type { Context, Thunks, Whole } from '@prisma-traits/core'
export { createArchiver } from './archiver.ts'
export { closeConnection, getConnection } from './migrate/connections.ts'
export { type MigrateConfig, migrate } from './migrate/migrate.ts'
export { archive } from './prisma/archive.ts'
export type { ArchiveMethods, ArchiveOptions, ArchiveResult } from './prisma/types.ts'
export type * from './types.ts'
