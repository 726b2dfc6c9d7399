import type { Capabilities } from '../contract/capabilities.ts'
import { identityOf } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { cockroachdb } from './cockroachdb.ts'
import type { Dialect } from './dialect.ts'
import { mysql } from './mysql.ts'
import { postgresql } from './postgresql.ts'
import { sqlite } from './sqlite.ts'
import { sqlserver } from './sqlserver.ts'

const DIALECTS: Readonly<Record<string, Dialect>> = { postgresql, cockroachdb, mysql, sqlite, sqlserver }

/** The dialect of a datasource's provider, where that is a SQL database. */
export function findDialect(provider: string | undefined): Dialect | undefined {
  return DIALECTS[provider === 'postgres' ? 'postgresql' : String(provider)]
}

/** For a provider that is unknown, as that of a schema with no datasource is, these are PostgreSQL's. */
export function capabilitiesOf(provider: string | undefined): Capabilities {
  return findDialect(provider) ?? postgresql
}

/** How many rows one statement names by key. SQLite binds few values, and the data needs some of them. */
export function batchSize({ maxBoundValues }: Dialect, model: Model): number {
  if (maxBoundValues > 10_000) return 1000
  return Math.max(
    1,
    Math.floor(Math.min(500, maxBoundValues - 99 - model.fields.size) / identityOf(model).fields.length),
  )
}
