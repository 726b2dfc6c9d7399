// Tells which driver a URL, connection or pool belongs to, and opens its endpoint.
import { invalidOption } from '../errors.ts'
import { type MysqlConnection, type MysqlPool, mysqlFromConnection, mysqlFromPool, mysqlFromUrl } from './mysql.ts'
import { type PgClient, type PgPool, postgresFromClient, postgresFromPool, postgresFromUrl } from './postgres.ts'
import {
  type LibsqlClient,
  type Sqlite3Database,
  sqliteFromBetterSqlite3,
  sqliteFromLibsql,
  sqliteFromPath,
  sqliteFromSqlite3,
  sqlitePath,
} from './sqlite.ts'
import type { BetterSqlite3Database } from './sqlite-library.ts'
import type { Endpoint, Role } from './types.ts'
import { parseUrl, unquoted } from './url.ts'

function has(value: unknown, ...methods: string[]): boolean {
  if (typeof value !== 'object' || value === null) return false
  return methods.every((method) => typeof (value as Record<string, unknown>)[method] === 'function')
}

/** The callback object inside a wrapper from `mysql2/promise`, the URL inside its quotes, or else the value itself. */
export function unwrap(database: unknown): unknown {
  if (typeof database === 'string') return unquoted(database)
  if (!has(database, 'query', 'escapeId')) return database
  const { pool, connection } = database as { pool?: unknown; connection?: unknown }
  return [pool, connection].find((inner) => has(inner, 'promise')) ?? database
}

export function openEndpoint(given: unknown, role: Role): Endpoint {
  const database = unwrap(given)
  if (typeof database === 'string') {
    if (database.startsWith('file:')) return sqliteFromPath(sqlitePath(database), role)
    if (/^(mysql|mariadb):/i.test(database)) return mysqlFromUrl(parseUrl(database, role), role)
    if (/^postgres(ql)?:/i.test(database)) return postgresFromUrl(parseUrl(database, role), role)
    throw invalidOption(`The ${role} URL must start with mysql://, mariadb://, postgresql:// or file:.`)
  }
  if (has(database, 'getConnection', 'query')) return mysqlFromPool(database as MysqlPool)
  if (has(database, 'query', 'escapeId')) return mysqlFromConnection(database as MysqlConnection)
  if (has(database, 'query', 'escapeIdentifier')) return postgresFromClient(database as PgClient)
  if (has(database, 'query', 'connect') && 'totalCount' in (database as object)) {
    return postgresFromPool(database as PgPool)
  }
  if (has(database, 'execute', 'executeMultiple', 'transaction'))
    return sqliteFromLibsql(database as LibsqlClient, role)
  if (has(database, 'all', 'run')) return sqliteFromSqlite3(database as Sqlite3Database)
  if (has(database, 'prepare', 'pragma')) return sqliteFromBetterSqlite3(database as BetterSqlite3Database)
  throw invalidOption(
    `${role} must be a database URL, or a connection or pool from mysql2, pg or @libsql/client, ` +
      `but it is ${database === null ? 'null' : typeof database === 'object' ? 'another object' : typeof database}.`,
  )
}
