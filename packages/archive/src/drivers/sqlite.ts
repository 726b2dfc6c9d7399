import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { invalidOption, unsupported } from '../errors.ts'
import { ownEndpoint, singleEndpoint } from './endpoints.ts'
import { type BetterSqlite3Database, sqliteLibrary } from './sqlite-library.ts'
import type { Driver, Endpoint, Role } from './types.ts'

const LOCK_WAIT_MS = 10_000

export interface LibsqlClient {
  readonly protocol: string
  execute(sql: string): Promise<{ rows: ArrayLike<unknown>[]; rowsAffected: number }>
}

export interface Sqlite3Database {
  all(sql: string, callback: (error: Error | null, rows: object[]) => void): unknown
  run(sql: string, callback: (this: { changes: number }, error: Error | null) => void): unknown
}

function syncDriver(database: BetterSqlite3Database): Driver {
  const query = (sql: string) => database.prepare(sql).raw().all()
  // SQLite's own wait stops the event loop, and with it any transaction of this process that holds the lock.
  const whenFree = async (sql: string) => {
    const timeout = query('PRAGMA busy_timeout')[0]?.[0]
    const deadline = Date.now() + LOCK_WAIT_MS
    database.exec('PRAGMA busy_timeout = 0')
    try {
      for (;;) {
        try {
          return database.exec(sql)
        } catch (error) {
          if (!String((error as { code?: unknown }).code).startsWith('SQLITE_BUSY') || Date.now() > deadline)
            throw error
          await sleep(1 + Math.random() * 10)
        }
      }
    } finally {
      database.exec(`PRAGMA busy_timeout = ${timeout}`)
    }
  }
  return {
    query: async (sql) => query(sql),
    async run(sql) {
      if (sql === 'BEGIN IMMEDIATE' || sql === 'COMMIT') await whenFree(sql)
      else database.exec(sql)
      return /^(INSERT|UPDATE|DELETE)/.test(sql) ? Number(query('SELECT changes()')[0]?.[0]) : 0
    },
  }
}

export function sqlitePath(url: string): string {
  const [location = ''] = url.split('?')
  if (location.includes(':memory:') || url.includes('mode=memory')) {
    throw invalidOption('An in-memory SQLite database cannot be opened twice. Pass its client, not its URL.')
  }
  return location.startsWith('file://') ? fileURLToPath(location) : resolve(decodeURIComponent(location.slice(5)))
}

export function sqliteFromPath(path: string, role: Role): Endpoint {
  const inode = () => statSync(path, { throwIfNoEntry: false })?.ino
  return ownEndpoint('sqlite', async (ifMissing) => {
    const isFile = inode() !== undefined || ifMissing === 'create'
    if (!isFile && ifMissing === 'refuse') throw invalidOption(`There is no SQLite database at ${path}.`)
    const database = new (await sqliteLibrary(role === 'source'))(isFile ? path : ':memory:')
    const opened = isFile ? inode() : undefined
    return {
      driver: syncDriver(database),
      alive: () => opened !== undefined && opened === inode(),
      hold() {},
      end: async () => void database.close(),
    }
  })
}

/** A client of a file only names the file: in a transaction of ours, the app's own writes could be rolled back. */
export function sqliteFromLibsql(client: LibsqlClient, role: Role): Endpoint {
  if (client.protocol !== 'file') throw unsupported('Remote libSQL databases are not supported, only SQLite files.')
  const query = async (sql: string) => (await client.execute(sql)).rows.map((row) => Array.from(row))
  const inMemory = singleEndpoint('sqlite', client, {
    query,
    run: async (sql) => (await client.execute(sql)).rowsAffected,
  })
  let inner: Endpoint | undefined
  return {
    engine: 'sqlite',
    single: false,
    async acquire(ifMissing) {
      const file = inner ? undefined : (await query('PRAGMA database_list'))[0]?.[2]
      inner ??= file ? sqliteFromPath(String(file), role) : inMemory
      return inner.acquire(ifMissing)
    },
    close: async () => inner?.close(),
  }
}

export function sqliteFromSqlite3(database: Sqlite3Database): Endpoint {
  return singleEndpoint('sqlite', database, {
    query: (sql) =>
      new Promise((done, fail) => {
        database.all(sql, (error, rows) => (error ? fail(error) : done(rows.map((row) => Object.values(row)))))
      }),
    run: (sql) =>
      new Promise((done, fail) => {
        database.run(sql, function (error) {
          if (error) fail(error)
          else done(this.changes)
        })
      }),
  })
}

export function sqliteFromBetterSqlite3(database: BetterSqlite3Database): Endpoint {
  return singleEndpoint('sqlite', database, syncDriver(database))
}
