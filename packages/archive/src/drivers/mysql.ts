import { Readable } from 'node:stream'
import { loadDriver, ownEndpoint, singleEndpoint } from './endpoints.ts'
import { type MysqlTls, mysqlTls } from './mysql-tls.ts'
import type { Driver, Endpoint, Role } from './types.ts'
import { connectTimeoutMs } from './url.ts'

type Callback<T> = (error: Error | null, result: T) => void

/** The callback interface that `mysql` and `mysql2` share. */
export interface MysqlConnection {
  query(options: object, callback: (error: Error | null, result: unknown, fields?: { name: string }[]) => void): unknown
  on(event: 'error' | 'end', listener: () => void): unknown
  removeListener(event: 'error', listener: () => void): unknown
  destroy(): void
}

export interface MysqlPool {
  getConnection(callback: Callback<MysqlConnection & { release(): void }>): void
}

// Every column that we select is text or bytes. These undo the options of a user's connection that reshape rows.
const PLAIN_ROWS = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  supportBigNumbers: true,
  bigNumberStrings: true,
}
const rawCast = (field: { buffer(): Buffer | null }): Buffer | null => field.buffer()

function* packets(data: Buffer): Generator<Buffer> {
  for (let at = 0; at < data.length; at += 2 ** 18) yield data.subarray(at, at + 2 ** 18)
}

function mysqlDriver(connection: MysqlConnection, borrowed: boolean): Driver {
  const options = borrowed ? { ...PLAIN_ROWS, typeCast: rawCast } : PLAIN_ROWS
  const send = (sql: string, more?: object) =>
    new Promise<[unknown, { name: string }[] | undefined]>((resolve, reject) => {
      connection.query({ ...options, ...more, sql }, (error, result, fields) => {
        if (!error) return resolve([result, fields])
        // The statement holds whole rows, which do not belong in a log.
        reject(Object.assign(error, { sql: undefined }))
      })
    })
  const run = async (sql: string, more?: object) =>
    ((await send(sql, more))[0] as { affectedRows?: number }).affectedRows ?? 0
  // Whatever file the server asks for, it gets the page and nothing from the disk.
  const load = (sql: string, data: Buffer) => run(sql, { infileStreamFactory: () => Readable.from(packets(data)) })
  return {
    run: (sql) => run(sql),
    fields: async (sql) => (await send(sql))[1]?.map(({ name }) => name) ?? [],
    // A user's connection may have been opened without the flag that LOAD DATA LOCAL needs.
    ...(!borrowed && { load }),
    async query(sql) {
      const [result, fields = []] = await send(sql)
      if (!Array.isArray(result)) return [[(result as { serverStatus: number }).serverStatus]]
      if (result.length === 0 || Array.isArray(result[0])) return result
      // The `mysql` package has no array rows.
      return result.map((row: Record<string, unknown>) => fields.map((field) => row[field.name]))
    },
  }
}

export function mysqlFromUrl(url: URL, role: Role): Endpoint {
  const params = url.searchParams
  const socketPath = params.get('socket') ?? params.get('socketPath')
  const host = url.hostname.replace(/^\[|\]$/g, '')
  const wanted = mysqlTls(url, host, role)
  const connect = async (tls: MysqlTls | undefined) => {
    const { default: mysql } = await loadDriver('mysql2', () => import('mysql2'))
    const connection = mysql.createConnection({
      host,
      port: Number(url.port || 3306),
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
      database: decodeURIComponent(url.pathname.slice(1)),
      charset: 'utf8mb4',
      connectTimeout: connectTimeoutMs(params),
      enableKeepAlive: true,
      ...(socketPath && { socketPath: socketPath.replace(/^\(|\)$/g, '') }),
      ...(tls && { ssl: tls.options() }),
    })
    let alive = true
    const lost = () => {
      alive = false
    }
    connection.on('error', lost).on('end', lost)
    await new Promise<void>((resolve, reject) => connection.connect((error) => (error ? reject(error) : resolve())))
    const { stream } = connection as unknown as { stream: { ref(): void; unref(): void } }
    return {
      driver: mysqlDriver(connection as unknown as MysqlConnection, false),
      alive: () => alive,
      hold: (held: boolean) => (held ? stream.ref() : stream.unref()),
      end: async () => (alive ? new Promise<void>((resolve) => connection.end(() => resolve())) : connection.destroy()),
    }
  }
  return ownEndpoint('mysql', () =>
    connect(wanted).catch((error: { code?: string }) => {
      if (!wanted?.isOptional || error.code !== 'HANDSHAKE_NO_SSL_SUPPORT') throw error
      return connect(undefined)
    }),
  )
}

export function mysqlFromConnection(connection: MysqlConnection): Endpoint {
  return singleEndpoint('mysql', connection, mysqlDriver(connection, true))
}

export function mysqlFromPool(pool: MysqlPool): Endpoint {
  return {
    engine: 'mysql',
    single: false,
    acquire: () =>
      new Promise((resolve, reject) => {
        pool.getConnection((error, connection) => {
          if (error) return reject(error)
          resolve({
            driver: mysqlDriver(connection, true),
            borrowed: true,
            release: async (broken) => (broken ? connection.destroy() : connection.release()),
          })
        })
      }),
    close: async () => {},
  }
}
