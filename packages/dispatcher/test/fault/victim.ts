// A writer or a relay that dies by SIGKILL at the worst moment, with no chance to tidy up.
import { loadAdapter } from '@prisma-traits/testing/database'
import { Queue } from 'bullmq'
import type { PrismaClient } from '../../generated/postgresql/client/client.ts'
import { toBullMQ } from '../../src/bullmq.ts'
import { createRelay } from '../../src/outbox.ts'
import { durable } from '../support/durable.ts'
import type { Db } from '../support/suite.ts'

export type Moment = 'before commit' | 'after commit' | 'before hand-over' | 'after hand-over'

const [moment, provider, url, port] = process.argv.slice(2) as [Moment, Db['provider'], string, string]
const generated = await import(`../../generated/${provider}/client/client.ts`)
const plain: PrismaClient = new generated.PrismaClient({ adapter: (await loadAdapter(provider))(url) })
const { prisma } = durable({ prisma: plain })
const ROLLBACK = new Error('rollback')

function dieIf(now: Moment, isDue: boolean): void {
  if (isDue && now === moment) process.kill(process.pid, 'SIGKILL')
}

async function write(): Promise<void> {
  const LAST = 19
  prisma.$listen({ all: (on) => [on.created(({ row }) => dieIf('after commit', row.views === LAST))] })
  for (let n = 0; n <= LAST; n++) {
    const work = prisma.$transaction(
      async (tx) => {
        await tx.post.create({ data: { title: `${moment} ${n}`, views: n } })
        dieIf('before commit', n === LAST)
        if (n % 3 === 0) throw ROLLBACK
      },
      { maxWait: 30_000, timeout: 30_000 },
    )
    await work.catch((error) => error === ROLLBACK || Promise.reject(error))
  }
}

function relay(): void {
  const handOver = toBullMQ(new Queue('events', { connection: { host: '127.0.0.1', port: Number(port) } }))
  let count = 0
  createRelay(prisma, {
    batchSize: 4,
    concurrency: 1,
    lease: 1000,
    pollInterval: 20,
    async transport(message) {
      dieIf('before hand-over', ++count === 6)
      await handOver(message)
      dieIf('after hand-over', count === 6)
    },
  }).start()
}

// Never outlives a test that has given up on it.
setTimeout(() => process.exit(1), 120_000).unref()
if (moment.endsWith('commit')) await write()
else relay()
