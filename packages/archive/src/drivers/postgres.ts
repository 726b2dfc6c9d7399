import { loadDriver, ownEndpoint, singleEndpoint } from './endpoints.ts'
import { copyProtocol } from './postgres-copy.ts'
import type { Driver, Endpoint, Role } from './types.ts'
import { checkSecurityParameters, connectTimeoutMs, prismaTls, type TlsOptions } from './url.ts'

interface PgResult {
  rows: unknown[][]
  rowCount: number | null
}

export interface PgClient {
  query(query: object): Promise<PgResult | PgResult[]>
  on(event: 'error', listener: () => void): unknown
  removeListener(event: 'error', listener: () => void): unknown
  /** Missing on pg-native, which has no COPY. */
  readonly connection?: unknown
  readonly connectionParameters?: { readonly query_timeout?: unknown }
}

export interface PgPool {
  connect(): Promise<PgClient & { release(broken: boolean): void }>
}

const asText = (value: string): string => value
const RAW_TYPES = { getTypeParser: () => asText }

function pgDriver(client: PgClient): Driver {
  const send = async (text: string): Promise<PgResult> => {
    const result = await client.query({ text, rowMode: 'array', types: RAW_TYPES })
    return Array.isArray(result) ? (result.at(-1) as PgResult) : result
  }
  return {
    query: async (sql) => (await send(sql)).rows,
    run: async (sql) => (await send(sql)).rowCount ?? 0,
    // pg's timer gives up on a COPY without ending it, and its stream then throws where nobody can catch it.
    ...(client.connection && !client.connectionParameters?.query_timeout ? { copy: copyProtocol(client) } : {}),
  }
}

export function postgresFromUrl(url: URL, role: Role): Endpoint {
  checkSecurityParameters(url, role, ['sslmode', 'sslkey', 'sslrootcert', 'sslnegotiation', 'channel_binding'])
  const open = async () => {
    const { default: pg } = await loadDriver('pg', () => import('pg'))
    const plain = new URL(url)
    const params = plain.searchParams
    // With `sslkey`, `sslcert` has libpq's meaning, which pg knows.
    const tls = params.has('sslkey') || params.get('sslmode') === 'disable' ? undefined : prismaTls(params)
    // pg reads `prefer` as `verify-full`. For libpq and Prisma it takes any certificate, or no TLS at all.
    const prefers = params.get('sslmode') === 'prefer'
    if (tls) params.delete('sslcert')
    if (tls || prefers) params.delete('sslmode')
    const connect = async (ssl: TlsOptions | false | undefined) => {
      const client = new pg.Client({
        connectionString: plain.href,
        connectionTimeoutMillis: connectTimeoutMs(params),
        keepAlive: true,
        ...(params.get('channel_binding') === 'require' && { enableChannelBinding: true }),
        ...(ssl !== undefined && { ssl }),
      })
      let alive = true
      client.on('error', () => {
        alive = false
      })
      await client.connect()
      const socket = client as unknown as { ref(): void; unref(): void }
      return {
        driver: pgDriver(client as unknown as PgClient),
        alive: () => alive,
        hold: (held: boolean) => (held ? socket.ref() : socket.unref()),
        end: () => client.end().catch(() => {}),
      }
    }
    return connect(tls ?? (prefers ? { rejectUnauthorized: false } : undefined)).catch((error: Error) => {
      if (!prefers || !error.message.includes('does not support SSL')) throw error
      return connect(false)
    })
  }
  return ownEndpoint('postgresql', open, url.searchParams.get('schema') ?? undefined)
}

export function postgresFromClient(client: PgClient): Endpoint {
  return singleEndpoint('postgresql', client, pgDriver(client))
}

export function postgresFromPool(pool: PgPool): Endpoint {
  return {
    engine: 'postgresql',
    single: false,
    async acquire() {
      const client = await pool.connect()
      // A checked-out client has no listener, so a dropped connection would end the process.
      const ignore = () => {}
      client.on('error', ignore)
      return {
        driver: pgDriver(client),
        borrowed: true,
        async release(broken) {
          if (!broken) client.removeListener('error', ignore)
          client.release(broken)
        },
      }
    },
    close: async () => {},
  }
}
