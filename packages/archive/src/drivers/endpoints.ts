// An endpoint hands out connections to one database: from a pool of our own, or the user's single one.
import { TraitError } from '@prisma-traits/core'
import { Semaphore } from '../semaphore.ts'
import type { Driver, Endpoint, Engine, IfMissing } from './types.ts'

const MAX_CONNECTIONS = 10
const IDLE_MS = 10_000

interface OwnConnection {
  readonly driver: Driver
  alive(): boolean
  /** Whether the socket keeps the process running. */
  hold(held: boolean): void
  end(): Promise<void>
}

/** Connections opened from a URL. An idle one never keeps the process alive, which the drivers' pools would. */
export function ownEndpoint(
  engine: Engine,
  open: (ifMissing: IfMissing) => Promise<OwnConnection>,
  namespace?: string,
): Endpoint {
  const semaphore = new Semaphore(MAX_CONNECTIONS)
  const idle = new Map<OwnConnection, NodeJS.Timeout>()
  let closed = false

  const wake = (connection: OwnConnection): OwnConnection => {
    clearTimeout(idle.get(connection))
    idle.delete(connection)
    connection.hold(true)
    return connection
  }
  const take = async (ifMissing: IfMissing): Promise<OwnConnection> => {
    for (const connection of idle.keys()) {
      if (wake(connection).alive()) return connection
      await connection.end()
    }
    return open(ifMissing)
  }

  return {
    engine,
    namespace,
    single: false,
    async acquire(ifMissing) {
      await semaphore.acquire()
      const connection = await take(ifMissing).catch((error: unknown) => {
        semaphore.release()
        throw error
      })
      return {
        driver: connection.driver,
        borrowed: false,
        async release(broken) {
          if (broken || closed) await connection.end()
          else {
            connection.hold(false)
            idle.set(connection, setTimeout(() => wake(connection).end(), IDLE_MS).unref())
          }
          semaphore.release()
        },
      }
    },
    async close() {
      closed = true
      await Promise.all([...idle.keys()].map((connection) => wake(connection).end()))
    },
  }
}

const semaphores = new WeakMap<object, Semaphore>()

/** The user's one connection. Calls take turns on it, across archivers too. */
export function singleEndpoint(engine: Engine, connection: object, driver: Driver): Endpoint {
  const semaphore = semaphores.get(connection) ?? new Semaphore(1)
  semaphores.set(connection, semaphore)
  return {
    engine,
    single: true,
    async acquire() {
      await semaphore.acquire()
      return { driver, borrowed: true, release: async () => semaphore.release() }
    },
    close: async () => {},
  }
}

export async function loadDriver<T>(name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load()
  } catch (cause) {
    if (!String((cause as { code?: unknown }).code).includes('MODULE_NOT_FOUND')) throw cause
    throw new TraitError('ARCHIVE_MISSING_DRIVER', `This database needs its driver. Run: npm install ${name}`, {
      cause,
    })
  }
}
