import { standardTables } from '../standard.ts'
import type { TableSql } from '../types.ts'
import { sqliteType } from './column-types.ts'

export const sqliteTables: TableSql = {
  ...standardTables,
  maxNameBytes: Infinity,
  types: { timestamp: sqliteType('DATETIME'), bigint: sqliteType('INTEGER'), boolean: sqliteType('BOOLEAN') },
}
