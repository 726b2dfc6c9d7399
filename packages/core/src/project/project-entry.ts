// `@prisma-traits/core/project` is internal to this project's own commands, and may change in any release.
export { decode, encode } from './encoding.ts'
export { findMigrations, findSchema } from './find-schema.ts'
export { attempt, readFiles, type SchemaFile } from './read-files.ts'
