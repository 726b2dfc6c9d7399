import { standardTables } from '../standard.ts'
import type { TableSql } from '../types.ts'
import { doubleQuote } from '../values.ts'
import { postgresType } from './column-types.ts'

export const postgresTables: TableSql = {
  ...standardTables,
  maxNameBytes: 63,
  types: {
    timestamp: postgresType('timestamp(3) with time zone'),
    bigint: postgresType('bigint'),
    boolean: postgresType('boolean'),
  },
  literals: (timestamp, bigint, boolean) => [`'${timestamp}'::timestamptz`, `${bigint}::bigint`, String(boolean)],
  async createNamespace(session, namespace) {
    const found = await session.query(`SELECT FROM pg_namespace WHERE nspname = ${session.dialect.text(namespace)}`)
    return found.length === 0 ? [`CREATE SCHEMA IF NOT EXISTS ${doubleQuote(namespace)}`] : []
  },
  widen: async (_, column) => `ALTER COLUMN ${doubleQuote(column.name)} TYPE ${column.type}`,
}
