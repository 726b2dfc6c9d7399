// Stops a client before one of its statements, so that another connection can act at exactly that point.
import { setTimeout } from 'node:timers/promises'
import { onTestFinished } from 'vitest'
import { loadAdapter } from '../../../../tools/testing/src/adapters.ts'
import { clientsOf } from './work.ts'

/** A plain client, and `before(n, work)`, which has `work` run before the nth statement that it sends from now on. */
export async function pausable({ provider, url }, schema) {
  const { PrismaClient } = await import(`${clientsOf(schema).href}/${provider}/client/client.ts`)
  const factory = (await loadAdapter(provider))(url, { poolSize: 2 })
  let [left, work, sent] = [Infinity, undefined, 0]
  const gate = (target) => {
    for (const name of ['queryRaw', 'executeRaw']) {
      const send = target[name].bind(target)
      target[name] = async (query) => {
        sent++
        if (left-- === 0) await work()
        return send(query)
      }
    }
    return target
  }
  const connect = factory.connect.bind(factory)
  factory.connect = async () => {
    const adapter = gate(await connect())
    const start = adapter.startTransaction.bind(adapter)
    adapter.startTransaction = async (level) => gate(await start(level))
    return adapter
  }
  const prisma = new PrismaClient({ adapter: factory, errorFormat: 'minimal' })
  onTestFinished(() => prisma.$disconnect())
  return {
    prisma,
    before(position, next) {
      ;[left, work, sent] = [position, next, 0]
    },
    sent: () => sent,
  }
}

const WAITS = {
  postgresql: "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
  // InnoDB's own list of waits is refreshed too seldom to be polled.
  mysql:
    'SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND info IS NOT NULL AND id <> CONNECTION_ID() AND time_ms > 40',
}

/** Resolves once `running` has ended, or waits for a lock. On SQLite it then keeps trying, which is given a moment. */
export async function endedOrBlocked(db, running) {
  let hasEnded = false
  const ended = running.then(() => (hasEnded = true))
  if (db.provider === 'sqlite') return Promise.race([ended, setTimeout(60)])
  while (!hasEnded && (await db.query(WAITS[db.provider])).length === 0) await Promise.race([ended, setTimeout(5)])
}
