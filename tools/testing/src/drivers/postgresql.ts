import pg from 'pg'
import { serverUrl } from '../providers.ts'
import { type Driver, type Row, toInteger, urlOfRole } from './driver.ts'

export async function create(name: string): Promise<Driver> {
  const url = serverUrl('postgresql')
  const server = url.href
  await onServer(server, `CREATE DATABASE ${name} TEMPLATE template0 ENCODING 'UTF8'`)
  url.pathname = `/${name}`

  const client = new pg.Client({ connectionString: url.href })
  client.setTypeParser(pg.types.builtins.INT8, toInteger)
  // Prisma stores UTC in columns without a zone, which pg would read as local time.
  client.setTypeParser(pg.types.builtins.TIMESTAMP, (text) => new Date(`${text.replace(' ', 'T')}Z`))
  // A test may end the database's connections. The next query reports it; unheard, it would end the process.
  client.on('error', () => {})
  await client.connect()
  await client.query('SET synchronous_commit = off')

  const roles: string[] = []

  return {
    url: url.href,
    execute: async (sql) => void (await client.query(sql)),
    query: async (sql) => (await client.query<Row>(sql)).rows,
    async createRole(grants) {
      const role = `${name}_${roles.length}`
      roles.push(role)
      const rights = Object.entries(grants).map(([table, right]) => `GRANT ${right} ON "${table}" TO ${role};`)
      await client.query(
        `CREATE ROLE ${role} LOGIN PASSWORD '${role}'; ${rights.join(' ')} GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO ${role}`,
      )
      return urlOfRole(url, role)
    },
    async reset() {
      const { rows } = await client.query<{ name: string }>(`
        SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
        WHERE schemaname !~ '^pg_' AND schemaname <> 'information_schema'`)
      // Foreign keys are checked when a statement ends, so one statement can empty tables in any order.
      // TRUNCATE makes a new file for each table and index, which is slower.
      const deletes = rows.map((table, index) => `d${index} AS (DELETE FROM ${table.name})`)
      const prefix = deletes.length > 0 ? `WITH ${deletes.join(', ')}` : ''
      await client.query(`${prefix} SELECT setval(seqrelid, seqstart, false) FROM pg_sequence`)
    },
    async drop() {
      await client.end()
      await onServer(server, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`)
      if (roles.length > 0) await onServer(server, `DROP ROLE IF EXISTS ${roles.join(', ')}`)
    },
  }
}

async function onServer(connectionString: string, sql: string): Promise<void> {
  const client = new pg.Client({ connectionString })
  await client.connect()
  try {
    await client.query(sql)
  } finally {
    await client.end()
  }
}
