import { existsSync, readdirSync, readFileSync } from 'node:fs'

const folder = new URL('../../../../shared/schemas/', import.meta.url)
const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []
// Prisma 7 refuses connection URLs, and preview features that it has dropped.
const OUTDATED = /^\s*(url|directUrl|shadowDatabaseUrl)\s*=.*$|"metrics",?/gm

/** Schemas of real PostgreSQL applications, where a folder of them lies beside the repository. */
export const REAL_SCHEMAS: readonly { file: string; text: string }[] = files
  .filter((file) => file.endsWith('.prisma'))
  .map((file) => ({ file, text: readFileSync(new URL(file, folder), 'utf8').replace(OUTDATED, '') }))
