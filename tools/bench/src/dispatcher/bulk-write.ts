import { TraitError } from '@prisma-traits/core'
import { dispatcher } from '@prisma-traits/dispatcher'
import { expectCount, heapInUse, timed } from '../measure.ts'
import { type Db, seedPosts } from './support.ts'

const ROWS = 100_000

export async function bulkWrite(db: Db): Promise<Record<string, string>> {
  await seedPosts(db.prisma, ROWS)
  let [heard, held] = [0, 0]
  function hear(): void {
    // At the first event after the commit, all are still held.
    if (heard++ === 0) held = heapInUse()
  }
  const observe = (maxHeldEvents?: number) =>
    db.prisma.$extends(
      dispatcher({ ...(maxHeldEvents && { maxHeldEvents }), models: { post: (on) => [on.changed('title', hear)] } }),
    )

  let time = 0
  const sent = await db.statements(async () => {
    time = await timed(() => observe().post.updateMany({ data: { title: 'observed' } }))
  })
  const idle = heapInUse()
  const refusal = await observe(10_000)
    .post.updateMany({ data: { title: 'refused' } })
    .catch((error: unknown) => error)
  expectCount('events', heard, ROWS)
  expectCount(
    'rows as they were before the refusal',
    await db.prisma.post.count({ where: { title: 'observed' } }),
    ROWS,
  )
  return {
    'updateMany of 100,000: statements': String(sent.length),
    'updateMany of 100,000: seconds': (time / 1000).toFixed(1),
    'updateMany of 100,000: heap at commit': `${Math.round(held - idle)} MB`,
    'the same, past maxHeldEvents': refusal instanceof TraitError ? refusal.code : String(refusal),
  }
}
