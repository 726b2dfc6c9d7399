import { createConnection } from 'mysql2/promise'
import { quote } from '../ddl/names.ts'
import { serverUrl } from '../providers.ts'
import { type Driver, type Row, toInteger, urlOfRole } from './driver.ts'

export async function create(name: string): Promise<Driver> {
  const url = serverUrl('mysql')
  const connection = await createConnection({
    uri: url.href,
    multipleStatements: true,
    timezone: 'Z',
    typeCast(field, next) {
      if (field.type !== 'LONGLONG') return next()
      const text = field.string()
      return text === null ? null : toInteger(text)
    },
  })
  const execute = async (sql: string) => void (await connection.query(sql))
  const query = async (sql: string) => {
    const [rows] = await connection.query(sql)
    return Array.isArray(rows) ? (rows as Row[]) : []
  }
  try {
    // ANSI_QUOTES lets a test write "Post" for every database. MySQL 8 would cache AUTO_INCREMENT for a day.
    await execute(`
      CREATE DATABASE ${name} CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;
      USE ${name};
      SET sql_mode = CONCAT(@@sql_mode, ',ANSI_QUOTES'), lock_wait_timeout = 30
        /*!80000 , information_schema_stats_expiry = 0 */`)
  } catch (error) {
    connection.destroy()
    throw error
  }
  url.pathname = `/${name}`
  const roles: string[] = []

  return {
    url: url.href,
    execute,
    query,
    async createRole(grants) {
      const role = `${name}_${roles.length}`
      roles.push(role)
      const rights = Object.entries(grants).map(([table, right]) => `GRANT ${right} ON "${table}" TO ${role}`)
      await execute([`CREATE USER ${role} IDENTIFIED BY '${role}'`, ...rights].join(';'))
      return urlOfRole(url, role)
    },
    async reset() {
      const tables = await query(`
        SELECT table_name AS name, auto_increment AS next FROM information_schema.tables
        WHERE table_schema = '${name}' AND table_type = 'BASE TABLE'`)
      const quoted = (table: Row) => quote('mysql', String(table.name))
      // TRUNCATE makes a new file for each table, which is slower.
      const statements = [
        'SET foreign_key_checks = 0',
        'BEGIN',
        ...tables.map((table) => `DELETE FROM ${quoted(table)}`),
        'COMMIT',
        ...tables
          .filter((table) => Number(table.next) > 1)
          .map((table) => `ALTER TABLE ${quoted(table)} AUTO_INCREMENT = 1`),
      ]
      try {
        await execute(statements.join(';'))
      } finally {
        await execute('ROLLBACK; SET foreign_key_checks = 1')
      }
    },
    async drop() {
      try {
        await execute(
          [`DROP DATABASE IF EXISTS ${name}`, ...roles.map((role) => `DROP USER IF EXISTS ${role}`)].join(';'),
        )
      } finally {
        await connection.end()
      }
    },
  }
}
