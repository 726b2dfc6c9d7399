import { createClient } from '@libsql/client'
import { createDatabase, type Database, type Provider, providers } from '@prisma-traits/testing/database'
import { createConnection } from 'mysql2/promise'
import pg from 'pg'
import { afterAll, afterEach, beforeEach, describe, it, onTestFinished } from 'vitest'
import { type Archiver, type ArchiverOptions, createArchiver } from '../src/index.ts'

export type { Database, Provider }

/** `same` keeps the archive in the source's database. */
export type Route = readonly [source: Provider, target: Provider | 'same']

export interface Setup {
  readonly from: Provider
  readonly to: Provider
  source: Database
  target: Database
  /** Rows pass through this process, unless the route is `same`. */
  archiver: Archiver
  /** One more archiver, closed after the test. */
  open(options?: Partial<ArchiverOptions>): Archiver
  /** The archive table's name, quoted. */
  archived(table: string): string
  liveIds(table?: string): Promise<unknown[]>
  archivedIds(table?: string): Promise<unknown[]>
}

const available = (routes: readonly Route[]): Route[] =>
  routes.filter((route) => route.every((provider) => provider === 'same' || providers.includes(provider)))

export const NINE_PAIRS: Route[] = providers.flatMap((from) => providers.map((to): Route => [from, to]))
export const ALIKE: Route[] = providers.map((provider) => [provider, provider])
export const IN_PLACE: Route[] = providers.map((provider) => [provider, 'same'])
export const CROSSED: Route[] = available([
  ['mysql', 'postgresql'],
  ['postgresql', 'sqlite'],
  ['sqlite', 'mysql'],
])
export const SERVERS: Route[] = ALIKE.filter(([from]) => from !== 'sqlite')

// Making a database is slow, so the tests of a file share them.
const made = new Map<string, Promise<Database>>()

export async function dropAll(): Promise<void> {
  await Promise.all([...made.values()].map(async (database) => (await database).drop()))
  made.clear()
}

export async function tablesOf(database: Database): Promise<string[]> {
  const sql = {
    sqlite: "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'",
    mysql: 'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE()',
    postgresql: "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'",
  }
  return (await database.query<{ name: string }>(sql[database.provider])).map(({ name }) => name).sort()
}

export async function emptyDatabase(provider: Provider, role: string): Promise<Database> {
  const id = `${role} ${provider}`
  made.set(id, made.get(id) ?? createDatabase(provider))
  const database = await (made.get(id) as Promise<Database>)
  const drops = (await tablesOf(database)).map((name) => `DROP TABLE "${name.replaceAll('"', '""')}";`).join('')
  const wipe = {
    sqlite: `PRAGMA busy_timeout = 10000; PRAGMA foreign_keys = OFF; ${drops} PRAGMA foreign_keys = ON`,
    mysql: `SET foreign_key_checks = 0; ${drops} SET foreign_key_checks = 1`,
    postgresql: 'DROP SCHEMA public CASCADE; CREATE SCHEMA public',
  }
  await database.execute(wipe[provider])
  return database
}

export async function idsIn(database: Database, table: string): Promise<unknown[]> {
  if (!(await tablesOf(database)).includes(table)) return []
  return (await database.query<{ id: unknown }>(`SELECT id FROM "${table}" ORDER BY id`)).map(({ id }) => id)
}

/** Declares a suite for each route whose databases are in this run. Each test starts with no tables. */
export function describeRoutes(name: string, routes: readonly Route[], declare: (setup: Setup) => void): void {
  const running = available(routes)
  // Vitest fails a file or a suite that declares no test.
  if (running.length === 0) it.skip(`${name}: needs a database whose URL is not set`)
  afterAll(dropAll)
  for (const [from, to] of running) {
    describe(`${name}, ${to === 'same' ? `within ${from}` : `${from} to ${to}`}`, () => {
      const opened: Archiver[] = []
      const nameOf = (table: string) => (to === 'same' ? `${table}_archive` : table)
      const setup = {
        from,
        to: to === 'same' ? from : to,
        open(options) {
          opened.push(
            createArchiver({
              source: setup.source.url,
              target: setup.target.url,
              serverSide: to === 'same',
              ...options,
            }),
          )
          return opened.at(-1) as Archiver
        },
        archived: (table) => `"${nameOf(table)}"`,
        liveIds: (table = 'posts') => idsIn(setup.source, table),
        archivedIds: (table = 'posts') => idsIn(setup.target, nameOf(table)),
      } as Setup
      beforeEach(async () => {
        setup.source = await emptyDatabase(from, 'source')
        setup.target = to === 'same' ? setup.source : await emptyDatabase(to, 'target')
        setup.archiver = setup.open()
      })
      afterEach(() => Promise.all(opened.splice(0).map((archiver) => archiver.close())))
      declare(setup)
    })
  }
}

export const TIME: Record<Provider, string> = { sqlite: 'DATETIME', mysql: 'DATETIME(3)', postgresql: 'TIMESTAMP(3)' }
export const OLD = "'2020-01-01 00:00:00'"
export const RECENT = `'${new Date(Date.now() - 864e5).toISOString().slice(0, 19).replace('T', ' ')}'`

export const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i)

/** A table `posts` with the ids 1 to `count`, all deleted long ago but those in `live`. */
export async function createPosts(database: Database, count: number, live: readonly number[] = []): Promise<void> {
  const rows = range(1, count).map((id) => `(${id}, 'post ${id}', ${live.includes(id) ? 'NULL' : OLD})`)
  await database.execute(`
    CREATE TABLE posts (id INTEGER PRIMARY KEY, title VARCHAR(100), deleted_at ${TIME[database.provider]} NULL);
    INSERT INTO posts VALUES ${rows}`)
}

/** Runs `body` before each insert into, or delete from, a table. It is a statement of the database's own dialect. */
export async function addTrigger(database: Database, event: string, table: string, body: string): Promise<void> {
  const head = `CREATE TRIGGER meddle ${event} ON ${table} FOR EACH ROW`
  await database.execute(
    database.provider === 'postgresql'
      ? `CREATE FUNCTION meddle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN coalesce(NEW, OLD); END $$;
         ${head} EXECUTE FUNCTION meddle()`
      : `${head} BEGIN ${body}; END`,
  )
}

export const RAISE: Record<Provider, string> = {
  sqlite: "SELECT RAISE(ABORT, 'refused')",
  mysql: "SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'refused'",
  postgresql: "RAISE 'refused'",
}

/** Another writer, who gives up at once on a lock. It answers whether its statement went through. */
export async function impatient({ provider, url }: Database): Promise<(sql: string) => Promise<boolean>> {
  const tried = (run: (sql: string) => Promise<unknown>) => (sql: string) =>
    run(sql).then(
      () => true,
      (error: Error) => (/lock/i.test(error.message) ? false : Promise.reject(error)),
    )
  if (provider === 'sqlite') {
    const client = createClient({ url })
    onTestFinished(() => client.close())
    return tried((sql) => client.executeMultiple(sql))
  }
  const client = provider === 'mysql' ? await createConnection(url) : new pg.Client(url)
  const run = (sql: string) => (client as pg.Client).query(sql)
  if (provider === 'postgresql') await client.connect()
  await run(provider === 'mysql' ? 'SET innodb_lock_wait_timeout = 1' : "SET lock_timeout = '200ms'")
  onTestFinished(() => client.end())
  return tried(run)
}
