import type { Provider } from './providers.ts'

type Row = Record<string, unknown>

interface Driver {
  /** Runs any number of statements. */
  execute(sql: string): Promise<unknown>
  select(sql: string): Promise<Row[]>
  close(): unknown
}

const DRIVERS: Record<Provider, (url: string) => Promise<Driver>> = {
  async sqlite(url) {
    const client = (await import('@libsql/client')).createClient({ url })
    return {
      execute: (sql) => client.executeMultiple(sql),
      select: async (sql) => (await client.execute(sql)).rows,
      close: () => client.close(),
    }
  },
  async mysql(uri) {
    const connection = await (await import('mysql2/promise')).createConnection({ uri, multipleStatements: true })
    return {
      execute: (sql) => connection.query(sql),
      select: async (sql) => (await connection.query<import('mysql2').RowDataPacket[]>(sql))[0],
      close: () => connection.end(),
    }
  },
  async postgresql(connectionString) {
    const client = new (await import('pg')).Client({ connectionString })
    await client.connect()
    return {
      execute: (sql) => client.query(sql),
      select: async (sql) => (await client.query(sql)).rows,
      close: () => client.end(),
    }
  },
}

/** Lends `work` a connection that does not go through Prisma. */
export async function withDriver<T>(provider: Provider, url: string, work: (driver: Driver) => Promise<T>): Promise<T> {
  const driver = await DRIVERS[provider](url)
  try {
    return await work(driver)
  } finally {
    await driver.close()
  }
}
