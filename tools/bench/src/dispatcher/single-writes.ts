import { dispatcher } from '@prisma-traits/dispatcher'
import { quote } from '@prisma-traits/testing/database'
import { expectCount, race } from '../measure.ts'
import { type Db, seedPosts } from './support.ts'

const ROUNDS = 1500
const ROWS = 100

function compare([base = 0, ours = 0]: readonly number[]): string {
  return `${(ours / base).toFixed(2)} (${ours.toFixed(3)} ms against ${base.toFixed(3)})`
}

export async function singleWrites({ prisma: plain, provider }: Db): Promise<Record<string, string>> {
  await seedPosts(plain, ROWS)
  let heard = 0
  const prisma = plain.$extends(dispatcher({ models: { post: (on) => [on.changed('title', () => heard++)] } }))
  const lock = `SELECT 1 FROM ${quote(provider, 'Post')} WHERE id = ${provider === 'mysql' ? '?' : '$1'} FOR UPDATE`
  let serial = 0
  const retitle = (round: number) => ({ where: { id: (round % ROWS) + 1 }, data: { title: `title ${serial++}` } })

  async function byHand(round: number): Promise<void> {
    const args = retitle(round)
    const hasChanged = await plain.$transaction(async (tx) => {
      if (provider !== 'sqlite') await tx.$queryRawUnsafe(lock, args.where.id)
      const previous = await tx.post.findUniqueOrThrow({ where: args.where })
      return (await tx.post.update(args)).title !== previous.title
    })
    if (hasChanged) heard++
  }

  const observed = await race(ROUNDS, [byHand, (round) => prisma.post.update(retitle(round))])
  expectCount('events', heard, 2 * ROUNDS)
  return {
    'observed update, against lock, read, write': compare(observed),
  }
}
