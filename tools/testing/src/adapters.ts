import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type { Provider } from './providers.ts'

export interface AdapterOptions {
  /** The most connections that the client opens. The default is 10. SQLite has no pool. */
  readonly poolSize?: number
  /** The adapter for SQLite, `libsql` by default. Other providers ignore it. */
  readonly adapter?: 'libsql' | 'better-sqlite3'
}

const require = createRequire(import.meta.url)
const BETTER_SQLITE3 = '@prisma/adapter-better-sqlite3'

/** Whether better-sqlite3 has its native binary, which an install leaves out. */
export const hasBetterSqlite3: boolean = existsSync(
  join(
    dirname(createRequire(require.resolve(BETTER_SQLITE3)).resolve('better-sqlite3/package.json')),
    'build/Release/better_sqlite3.node',
  ),
)

/** Loads a provider's driver adapter, and returns a function that makes one for a database. */
export async function loadAdapter(provider: Provider): Promise<(url: string, options?: AdapterOptions) => unknown> {
  if (provider === 'postgresql') {
    const { PrismaPg } = await import('@prisma/adapter-pg')
    return (url, { poolSize = 10 } = {}) => new PrismaPg({ connectionString: url, max: poolSize })
  }
  if (provider === 'mysql') {
    const { PrismaMariaDb } = await import('@prisma/adapter-mariadb')
    return (url, { poolSize = 10 } = {}) => {
      const pooled = new URL(url)
      pooled.searchParams.set('connectionLimit', String(poolSize))
      return new PrismaMariaDb(pooled.href)
    }
  }
  const { PrismaLibSql } = await import('@prisma/adapter-libsql')
  return (url, { adapter } = {}) => {
    // In its default mode, libSQL throws on integers above 2^53.
    if (adapter !== 'better-sqlite3') return new PrismaLibSql({ url, intMode: 'bigint' })
    if (!hasBetterSqlite3) throw new Error('better-sqlite3 is not built. Skip this test unless hasBetterSqlite3.')
    const { PrismaBetterSqlite3 } = require(BETTER_SQLITE3) as typeof import('@prisma/adapter-better-sqlite3')
    return new PrismaBetterSqlite3({ url })
  }
}
