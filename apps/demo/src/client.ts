// The only file that knows how Prisma's client is generated and which driver adapters it uses.
import type * as Generated from '../generated/sqlite/client/client.ts'
import type { Provider } from './providers.ts'

/** The three clients have the same models, so one of them gives the types. */
export type PlainClient = Generated.PrismaClient

const ADAPTERS = {
  sqlite: async (url: string) => new (await import('@prisma/adapter-libsql')).PrismaLibSql({ url }),
  mysql: async (url: string) => new (await import('@prisma/adapter-mariadb')).PrismaMariaDb(url),
  postgresql: async (url: string) => new (await import('@prisma/adapter-pg')).PrismaPg({ connectionString: url }),
}

export async function createPlainClient(provider: Provider, url: string): Promise<PlainClient> {
  const { PrismaClient }: typeof Generated = await import(`../generated/${provider}/client/client.ts`)
  return new PrismaClient({
    adapter: await ADAPTERS[provider](url),
    transactionOptions: { maxWait: 30_000, timeout: 30_000 },
  })
}
