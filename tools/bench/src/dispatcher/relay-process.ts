// One relay. For each message, which gives the handler's wait, it drains the outbox and answers with its count.
import { setTimeout } from 'node:timers/promises'
import { dispatcher } from '@prisma-traits/dispatcher'
import { createRelay, outbox } from '@prisma-traits/dispatcher/outbox'
import { loadAdapter } from '@prisma-traits/testing/database'
import { type Db, generated } from './support.ts'

const [provider, url] = process.argv.slice(2) as [Db['provider'], string]
const { PrismaClient } = await import(new URL(`${provider}/client/client.ts`, generated).href)
const plain: Db['prisma'] = new PrismaClient({ adapter: (await loadAdapter(provider))(url) })
let wait = 0
const relay = createRelay(
  plain.$extends(
    dispatcher({
      outbox: outbox(),
      all: (on) => [on.saved(() => wait && setTimeout(wait), { name: 'sync', durable: true })],
    }),
  ),
)

process.on('message', async (milliseconds: number) => {
  wait = milliseconds
  process.send?.((await relay.runOnce()).delivered)
})
process.on('disconnect', () => process.exit())
process.send?.('ready')
