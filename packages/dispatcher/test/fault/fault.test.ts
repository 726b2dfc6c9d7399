import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { Queue, Worker } from 'bullmq'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { processJobs, toBullMQ } from '../../src/bullmq.ts'
import { durable, PATIENCE } from '../support/durable.ts'
import { isAvailable } from '../support/redis.ts'
import { type Db, suite } from '../support/suite.ts'
import { hasRedisServer, ownRedis } from './own-redis.ts'
import type { Moment } from './victim.ts'

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url))

async function runUntilKilled(db: Db, moment: Moment, port: number): Promise<void> {
  const child = spawn(
    process.execPath,
    ['--import', 'tsx', here('victim.ts'), moment, db.provider, db.url, String(port)],
    {
      cwd: here('.'),
      stdio: 'inherit',
    },
  )
  onTestFinished(() => void child.kill('SIGKILL'))
  expect(await once(child, 'exit')).toEqual([null, 'SIGKILL'])
}

describe.runIf(isAvailable(hasRedisServer, 'redis-server'))('faults', () => {
  suite('killed writers, relays and Redis', (db) => {
    test('lose no committed event, and bring none of a rollback', { timeout: 180_000 }, async () => {
      const redis = await ownRedis()
      onTestFinished(() => redis.remove())
      await redis.start()
      const moments: Moment[] = ['before commit', 'after commit', 'before hand-over', 'after hand-over']
      // On SQLite, a second process that writes meets SQLITE_BUSY.
      if (db.provider === 'sqlite') for (const moment of moments) await runUntilKilled(db, moment, redis.port)
      else await Promise.all(moments.map((moment) => runUntilKilled(db, moment, redis.port)))
      expect(await db.prisma.outboxEvent.count({ where: { state: 'pending', lease: { not: null } } })).toBeGreaterThan(
        0,
      )

      const { prisma, create, relay, delivered, errors } = durable(db)
      const connection = { host: '127.0.0.1', port: redis.port, retryStrategy: () => 50 }
      const queue = new Queue('events', { connection }).on('error', () => {})
      onTestFinished(() => queue.close())
      expect(await queue.count()).toBeGreaterThan(0)
      await redis.kill()
      await create('while Redis is down')
      const survivor = relay({
        transport: toBullMQ(queue),
        now: () => new Date(),
        timeout: 300,
        backoff: 20,
        maxBackoff: 100,
        maxAttempts: 1000,
        pollInterval: 20,
      })
      survivor.start()
      onTestFinished(() => survivor.stop())
      await vi.waitFor(() => expect(errors).not.toEqual([]), PATIENCE)
      await redis.start()
      await vi.waitFor(async () => expect(await survivor.counts()).toMatchObject({ pending: 0, dead: 0 }), PATIENCE)

      const worker = new Worker('events', processJobs(prisma), { connection })
      onTestFinished(() => worker.close())
      await vi.waitFor(
        async () => expect(await queue.getJobCountByTypes('waiting', 'active', 'failed')).toBe(0),
        PATIENCE,
      )
      const committed = (await db.prisma.post.findMany()).map(({ title }) => title)
      expect(committed).toHaveLength(12 + 13 + 1)
      expect(delivered.map(({ row }) => row.title).sort()).toEqual(committed.sort())
    })
  })
})
