import type { Schema } from '@prisma-traits/core'
import type { Provider } from '../providers.ts'
import { literal, qualified, quote } from './names.ts'
import { type Table, tablesOf } from './tables.ts'

/**
 * The statements that Prisma Migrate would run to create a schema in an empty database.
 * Views are left out, and `@ignore`d and `Unsupported` columns come last.
 */
export function createTableSql(schema: Schema, provider: Provider): string[] {
  const tables = tablesOf(schema, provider)
  if (provider === 'sqlite') {
    // SQLite cannot add a foreign key later, but lets one name a table that does not exist yet.
    return tables.flatMap((table) => [createTable(table, table.foreignKeys), ...createIndexes(table)])
  }
  // Foreign keys come last, since they may form cycles.
  const foreignKeys = tables.flatMap(({ name, foreignKeys }) =>
    foreignKeys.map((key) => `ALTER TABLE ${name} ADD ${key}`),
  )
  if (provider === 'mysql') return [...tables.map(createMysqlTable), ...foreignKeys]
  return [
    ...createNamespacesAndEnums(schema),
    ...tables.flatMap((table) => [createTable(table, []), ...createIndexes(table)]),
    ...foreignKeys,
  ]
}

function createTable({ name, columns, primaryKey }: Table, constraints: readonly string[]): string {
  return `CREATE TABLE ${name} (\n  ${[...columns, ...(primaryKey ? [primaryKey] : []), ...constraints].join(',\n  ')}\n)`
}

function createMysqlTable(table: Table): string {
  const indexes = table.indexes.map(({ kind, name, columns }) => `${kind} ${name} ${columns}`)
  return `${createTable(table, indexes)} DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci`
}

function createIndexes(table: Table): string[] {
  return table.indexes.map(({ kind, name, using, columns, where }) =>
    [`CREATE ${kind} ${name} ON ${table.name}`, using && `USING ${using}`, columns, where && `WHERE ${where}`]
      .filter(Boolean)
      .join(' '),
  )
}

function createNamespacesAndEnums({ models, enums }: Schema): string[] {
  const namespaces = new Set([...models.values(), ...enums.values()].map((block) => block.namespace ?? 'public'))
  return [
    ...[...namespaces].map((name) => `CREATE SCHEMA IF NOT EXISTS ${quote('postgresql', name)}`),
    ...[...enums.values()].map(({ namespace, dbName, values }) => {
      const labels = [...values.values()].map((value) => literal('postgresql', value))
      return `CREATE TYPE ${qualified('postgresql', namespace, dbName)} AS ENUM (${labels.join(', ')})`
    }),
  ]
}
