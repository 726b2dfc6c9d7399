import { randomBytes } from 'node:crypto'
import type { Grants, Row } from './drivers/driver.ts'
import type { Provider } from './providers.ts'

export interface Database {
  readonly provider: Provider
  readonly url: string
  /** Runs one or more statements, outside Prisma. Double quotes mark a name on every provider. */
  execute(sql: string): Promise<void>
  /** Runs one statement, outside Prisma. Integers are numbers, or bigints above 2^53. */
  query<Result = Row>(sql: string): Promise<Result[]>
  /** Makes a role with these rights by table, such as `{ Post: 'SELECT' }`, and gives its URL. SQLite has none. */
  createRole(grants: Grants): Promise<string>
  /** Empties every table and restarts ids at 1. */
  reset(): Promise<void>
  drop(): Promise<void>
}

// Loaded on demand, so that a run on SQLite does not pay for the other drivers.
const DRIVERS = {
  sqlite: () => import('./drivers/sqlite.ts'),
  mysql: () => import('./drivers/mysql.ts'),
  postgresql: () => import('./drivers/postgresql.ts'),
}

/** Creates an empty database with a name of its own. */
export async function createDatabase(provider: Provider): Promise<Database> {
  const { create } = await DRIVERS[provider]()
  const driver = await create(`traits_test_${randomBytes(8).toString('hex')}`)
  let dropped: Promise<void> | undefined
  return {
    ...driver,
    provider,
    query: driver.query as Database['query'],
    drop() {
      dropped ??= driver.drop()
      return dropped
    },
  }
}
