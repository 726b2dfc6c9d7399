// Chooses the native SQLite that opens a file. Its locks belong to the process, so two copies of SQLite in one process
// do not see each other's, and each may overwrite what the other has committed.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { unsupported } from '../errors.ts'
import { loadDriver } from './endpoints.ts'

/** The interface of better-sqlite3, which libsql, the native module under @libsql/client, has too. */
export interface BetterSqlite3Database {
  prepare(sql: string): { raw(): { all(): unknown[][] } }
  exec(sql: string): unknown
  close(): unknown
}

type Library = new (path: string) => BetterSqlite3Database

const LIBRARIES = [/[\\/]libsql[\\/]index\.js$/, /[\\/]better-sqlite3[\\/]lib[\\/]index\.js$/]

/**
 * The copy that the process has loaded, which is the app's, or else the one under @libsql/client. That client itself
 * never resets a statement that found the database busy, after which its connection cannot commit.
 */
export async function sqliteLibrary(isShared: boolean): Promise<Library> {
  // Not called `require`, which the CommonJS build needs to find its own URL.
  const load = createRequire(import.meta.url)
  const modules = Object.keys(load.cache ?? {})
  const [loaded = []] = LIBRARIES.map((pattern) => modules.filter((path) => pattern.test(path))).filter(
    (paths) => paths.length > 0,
  )
  if (loaded.length > 1 && isShared) {
    throw unsupported(
      `This process has loaded two copies of SQLite, which do not see each other's locks: ${loaded.map(dirname).join(' and ')}. ` +
        "Install the version of @libsql/client that Prisma's adapter uses, or run the archiver in a process of its own.",
    )
  }
  return loadDriver('@libsql/client', async () =>
    loaded[0] ? load(loaded[0]) : createRequire(load.resolve('@libsql/client'))('libsql'),
  )
}
