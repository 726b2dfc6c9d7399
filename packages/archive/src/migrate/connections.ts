// soft-delete-migrator's `getConnection()` and `closeConnection()`.
import { createRequire } from 'node:module'
import { TraitError } from '@prisma-traits/core'
import { unwrap } from '../drivers/open.ts'
import { invalidOption } from '../errors.ts'

type MigrateClient = 'mysql' | 'mysql2' | 'sqlite3' | 'sqlite'

function load<T>(name: string): T {
  const loader = createRequire(import.meta.url)
  try {
    loader.resolve(name)
  } catch (cause) {
    throw new TraitError('ARCHIVE_MISSING_DRIVER', `getConnection() needs its driver. Run: npm install ${name}`, {
      cause,
    })
  }
  return loader(name)
}

/** Opens a connection with the named package. Give its type as `Connection` to use it yourself. */
export function getConnection<Connection extends object = object>(
  client: MigrateClient,
  config: string | object,
): Connection {
  if (client === 'mysql' || client === 'mysql2') {
    return load<{ createConnection(config: unknown): Connection }>(client).createConnection(config)
  }
  if (client !== 'sqlite3' && client !== 'sqlite')
    throw invalidOption('getConnection() takes mysql, mysql2 or sqlite3.')
  const filename = typeof config === 'string' ? config : (config as { filename?: unknown } | undefined)?.filename
  if (typeof filename !== 'string') throw invalidOption('getConnection() needs the filename of the SQLite database.')
  return new (load<{ Database: new (filename: string) => Connection }>('sqlite3').Database)(filename)
}

export function closeConnection(connection: object): Promise<void>
export function closeConnection(client: MigrateClient, connection: object): Promise<void>
export function closeConnection(first: MigrateClient | object, second?: object): Promise<void> {
  const connection = unwrap(second ?? first) as Partial<Record<'end' | 'close' | 'all', (done?: () => void) => void>>
  // Callers seldom wait for this, so a connection that is already closed is no error.
  return new Promise((resolve) => {
    if (connection.end) connection.end(() => resolve())
    else if (connection.all) connection.close?.(() => resolve())
    else resolve(connection.close?.())
  })
}
