import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createClient } from '@libsql/client'
import { quote } from '../ddl/names.ts'
import { type Driver, type Row, toInteger } from './driver.ts'

export async function create(name: string): Promise<Driver> {
  const folder = await mkdtemp(join(tmpdir(), `${name}_`))
  const url = `file:${join(folder, 'test.db')}`
  const client = createClient({ url, intMode: 'bigint' })
  await client.execute('PRAGMA synchronous = OFF')

  async function query(sql: string): Promise<Row[]> {
    const { rows } = await client.execute(sql)
    return rows.map((row) => Object.fromEntries(Object.entries(row).map(([column, value]) => [column, toValue(value)])))
  }

  return {
    url,
    query,
    execute: (sql) => client.executeMultiple(sql),
    createRole: () => Promise.reject(new Error('SQLite has no roles.')),
    async reset() {
      const tables = await query(
        "SELECT name FROM sqlite_master WHERE type = 'table' AND (name NOT GLOB 'sqlite_*' OR name = 'sqlite_sequence')",
      )
      const deletes = tables.map((table) => `DELETE FROM ${quote('sqlite', String(table.name))};`)
      try {
        await client.executeMultiple(`PRAGMA foreign_keys = OFF; BEGIN; ${deletes.join(' ')} COMMIT`)
      } finally {
        await client.execute('PRAGMA foreign_keys = ON')
      }
    },
    async drop() {
      client.close()
      await rm(folder, { recursive: true, force: true })
    },
  }
}

function toValue(value: unknown): unknown {
  if (typeof value === 'bigint') return toInteger(value)
  return value instanceof ArrayBuffer ? Buffer.from(value) : value
}
