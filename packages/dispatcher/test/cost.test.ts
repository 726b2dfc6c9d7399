import { expect, test, vi } from 'vitest'
import { dispatcher } from '../src/index.ts'
import { suite } from './support/suite.ts'

suite('statements', (db) => {
  const observed = () => db.prisma.$extends(dispatcher({ models: { post: (on) => [on.changed('title', vi.fn())] } }))
  type Client = Pick<typeof db.prisma, 'user' | 'post'>

  test.each<[string, (client: Client) => unknown]>([
    ['a read', (client) => client.post.findMany({ include: { author: true } })],
    ['a write to a model with no handlers', (client) => client.user.update({ where: { id: 1 }, data: { name: 'b' } })],
    ['an update of fields that no handler hears', (client) => client.post.updateMany({ data: { views: 1 } })],
    ['an action that no handler hears', (client) => client.post.create({ data: { title: 'b' } })],
  ])('%s sends what plain Prisma sends', async (_, run) => {
    await db.prisma.user.create({ data: { email: 'a', posts: { create: { title: 'a' } } } })
    expect(await db.statements(() => run(observed() as unknown as Client))).toEqual(
      await db.statements(() => run(db.prisma)),
    )
  })

  test('a quiet write sends what plain Prisma sends', async () => {
    const args = { data: { title: 'b' } }
    expect(await db.statements(() => observed().post.quietly().updateMany(args))).toEqual(
      await db.statements(() => db.prisma.post.updateMany(args)),
    )
  })

  test('an observed update locks, reads and writes', async () => {
    await db.prisma.post.create({ data: { title: 'a' } })
    const sent = await db.statements(() => observed().post.update({ where: { id: 1 }, data: { title: 'b' } }))
    expect(sent.filter((sql) => /^(SELECT|UPDATE)/.test(sql))).toHaveLength(db.provider === 'mysql' ? 3 : 2)
  })

  test('an observed updateMany sends a few statements for each batch', async () => {
    await db.prisma.post.createMany({ data: Array.from({ length: 3000 }, () => ({ title: 'a' })) })
    const handler = vi.fn()
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [
            on.changed('title', handler),
            on.updated(({ data }) => (data.slug = 'b'), { phase: 'before' }),
          ],
        },
      }),
    )
    const sent = await db.statements(() => prisma.post.updateMany({ data: { title: 'b' } }))
    expect(handler).toHaveBeenCalledTimes(3000)
    expect(sent.length).toBeLessThanOrEqual(24)
  })
})
