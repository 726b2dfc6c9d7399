import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { type AddressInfo, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const hasRedisServer: boolean = spawnSync('redis-server', ['--version']).status === 0

export interface OwnRedis {
  readonly port: number
  start(): Promise<void>
  kill(): Promise<void>
  remove(): Promise<void>
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** A Redis on loopback that writes each command to disk before it answers, and keeps its data across a kill. */
export async function ownRedis(): Promise<OwnRedis> {
  const [dir, port] = [await mkdtemp(join(tmpdir(), 'prisma-traits-redis-')), await freePort()]
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--dir',
    dir,
    '--appendonly',
    'yes',
    '--appendfsync',
    'always',
  ]
  let child: ChildProcess | undefined

  async function kill(): Promise<void> {
    if (child?.kill('SIGKILL')) await once(child, 'exit')
  }
  return {
    port,
    kill,
    start: () =>
      new Promise((resolve, reject) => {
        let log = ''
        child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] })
        child.stdout?.on('data', (text) => {
          log += text
          if (log.includes('Ready to accept connections')) resolve()
        })
        child.once('exit', () => reject(new Error(`redis-server ended:\n${log}`)))
      }),
    remove: () => kill().then(() => rm(dir, { recursive: true })),
  }
}
