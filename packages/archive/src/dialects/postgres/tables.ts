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
  async restrict(session, archive, { rowSecurity, mayRead }) {
    const table = session.dialect.table(archive)
    // Default privileges may have given a new table to anyone.
    const grants = `SELECT DISTINCT coalesce(rolname, 'public') FROM pg_class c, aclexplode(relacl) a
      LEFT JOIN pg_roles r ON r.oid = a.grantee WHERE c.oid = ${session.dialect.text(table)}::regclass AND a.grantee <> relowner`
    const roles = mayRead ? ((await session.strings(grants)).flat() as string[]) : []
    const readers = roles.length > 0 ? await mayRead?.(roles) : []
    const others = roles.filter((role) => !readers?.includes(role))
    return [
      // With no policy, only the owner and those who bypass policies see its rows.
      ...(rowSecurity && !archive.rowSecurity ? [`ALTER TABLE ${table} ENABLE ROW LEVEL SECURITY`] : []),
      ...(others.length > 0 ? [`REVOKE ALL ON ${table} FROM ${others.map(doubleQuote)}`] : []),
    ]
  },
  async readers(session, table, roles) {
    const { text, table: quoted } = session.dialect
    const rows = await session.strings(`SELECT name FROM unnest(ARRAY[${roles.map(text)}]) name
      WHERE CASE WHEN name = 'public' OR name IN (SELECT rolname FROM pg_roles)
        THEN has_table_privilege(name, ${text(quoted(table))}, 'SELECT') ELSE true END`)
    return rows.flat() as string[]
  },
  widen: async (_, column) => `ALTER COLUMN ${doubleQuote(column.name)} TYPE ${column.type}`,
}
