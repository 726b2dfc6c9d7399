// Servers that a test starts for itself, on loopback ports, for settings that the shared ones lack.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createConnection } from 'mysql2/promise'
import pg from 'pg'
import type { Row } from './drivers/driver.ts'
import { type Provider, providers } from './providers.ts'

const PATH = `${process.env.PATH}:/usr/sbin`
// PostgreSQL and PgBouncer refuse to run as root.
const AS_USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {}
// A MariaDB that starts empties its folder for temporary files of every server's tables, which crashes a server that
// is using one. So each has a folder to itself.
const inFolder = (folder: string) =>
  ({ env: { PATH, TMPDIR: folder }, cwd: folder, stdio: 'ignore', ...AS_USER }) as const

export interface Connection {
  readonly provider: Provider
  readonly url: string
  query(sql: string): Promise<Row[]>
  execute(sql: string): Promise<void>
  end(): Promise<void>
}

export interface Server extends Connection {
  stop(): Promise<void>
}

/** Whether a suite that needs this program can run. Where all databases are required, it must. */
export function canStart(provider: Provider, program: string | undefined): boolean {
  if (!providers.includes(provider)) return false
  const isThere = program !== undefined && !spawnSync(program, ['--version'], { env: { PATH } }).error
  if (!isThere && process.env.REQUIRE_ALL_DATABASES) throw new Error(`${program ?? 'POSTGRES_18_BIN'} is missing.`)
  return isThere
}

export const POSTGRES_18 = process.env.POSTGRES_18_BIN && join(process.env.POSTGRES_18_BIN, 'postgres')

/** A connection in the shape of the testing package's Database. */
export async function connect(url: string): Promise<Connection> {
  const usable = (provider: Provider, query: Connection['query'], end: Connection['end']): Connection => ({
    provider,
    url,
    query,
    end,
    execute: async (sql) => void (await query(sql)),
  })
  if (url.startsWith('mysql')) {
    const client = await createConnection({ uri: url, multipleStatements: true })
    client.on('error', () => {})
    return usable(
      'mysql',
      async (sql) => (await client.query(sql))[0] as Row[],
      () => client.end(),
    )
  }
  const client = new pg.Client(url).on('error', () => {})
  await client.connect()
  return usable(
    'postgresql',
    async (sql) => (await client.query(sql)).rows,
    () => client.end(),
  )
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await new Promise((resolve) => server.close(resolve))
  return port
}

function newFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'traits-server-'))
  chmodSync(folder, 0o777)
  return folder
}

async function serve(
  folder: string,
  url: string,
  program: string,
  args: string[],
  signal: NodeJS.Signals = 'SIGKILL',
): Promise<Server> {
  const child = spawn(program, args, inFolder(folder))
  const ended = once(child, 'exit')
  for (let tries = 0; ; tries++) {
    const database = await connect(url).catch((error) =>
      tries < 300 && child.exitCode === null ? undefined : Promise.reject(error),
    )
    if (database) {
      const stop = async () => {
        await database.end()
        child.kill(signal)
        await ended
        rmSync(folder, { recursive: true, force: true })
      }
      return { ...database, stop }
    }
    await sleep(100)
  }
}

/** In transaction mode, in front of the server of `url`, with two connections for each database and user. */
export async function startPgBouncer(
  url: string,
  users: readonly string[] = [],
): Promise<Server & { through(url: string): string }> {
  const [folder, port, upstream] = [newFolder(), await freePort(), new URL(url)]
  const logins = [[upstream.username, decodeURIComponent(upstream.password)], ...users.map((user) => [user, user])]
  writeFileSync(join(folder, 'users'), logins.map(([user, password]) => `"${user}" "${password}"\n`).join(''))
  const settings = [
    '[databases]',
    `* = host=${upstream.hostname} port=${upstream.port || 5432}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = trust',
    `auth_file = ${join(folder, 'users')}`,
    'pool_mode = transaction',
    'default_pool_size = 2',
    // Each transaction gets another connection than the last.
    'server_round_robin = 1',
  ]
  writeFileSync(join(folder, 'pgbouncer.ini'), settings.join('\n'))
  const through = (direct: string) => Object.assign(new URL(direct), { host: `127.0.0.1:${port}` }).href
  return { ...(await serve(folder, through(url), 'pgbouncer', [join(folder, 'pgbouncer.ini')])), through }
}

export async function startMariaDb(...flags: string[]): Promise<Server & { port: number }> {
  const [folder, port] = [newFolder(), await freePort()]
  const own = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    '--innodb-log-file-size=8M',
    '--innodb-buffer-pool-size=16M',
  ]
  const names = flags.filter((flag) => flag.startsWith('--lower'))
  execFileSync('mariadb-install-db', [...own, ...names, '--auth-root-authentication-method=normal'], inFolder(folder))
  const place = [
    `--port=${port}`,
    '--bind-address=127.0.0.1',
    `--socket=${join(folder, 'socket')}`,
    `--server-id=${port}`,
  ]
  return {
    ...(await serve(folder, `mysql://root@127.0.0.1:${port}/test`, 'mariadbd', [...own, ...place, ...flags])),
    port,
  }
}

/** PostgreSQL 18, and a way to start a standby of it. */
export async function startPostgres18(): Promise<Server & { startStandby(): Promise<Server> }> {
  if (!POSTGRES_18) throw new Error('POSTGRES_18_BIN is not set.')
  const [folder, second, port] = [newFolder(), newFolder(), await freePort()]
  execFileSync(
    join(POSTGRES_18, '..', 'initdb'),
    ['-D', join(folder, 'data'), '-U', 'root', '-A', 'trust', '-E', 'UTF8', '--no-sync'],
    inFolder(folder),
  )
  execFileSync('cp', ['-R', join(folder, 'data'), second], inFolder(folder))
  const start = (own: string, at: number, ...more: string[]) => {
    const settings = [`port=${at}`, 'listen_addresses=127.0.0.1', 'unix_socket_directories=', 'fsync=off', ...more]
    const args = ['-D', join(own, 'data'), ...settings.flatMap((setting) => ['-c', setting])]
    return serve(own, `postgresql://root@127.0.0.1:${at}/postgres`, POSTGRES_18, args, 'SIGQUIT')
  }
  const primary = await start(folder, port, 'wal_keep_size=64MB')
  return {
    ...primary,
    async startStandby() {
      writeFileSync(join(second, 'data', 'standby.signal'), '')
      return start(
        second,
        await freePort(),
        `primary_conninfo=host=127.0.0.1 port=${port} user=root`,
        'wal_receiver_status_interval=1',
      )
    },
    async stop() {
      await primary.stop()
      rmSync(second, { recursive: true, force: true })
    },
  }
}
