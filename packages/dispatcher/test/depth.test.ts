import { expect, test, vi } from 'vitest'
import { dispatcher } from '../src/index.ts'
import { suite } from './support/suite.ts'

const bump = { data: { views: { increment: 1 } } }

suite('the depth limit', (db) => {
  test.each(['before', 'after'] as const)(
    'stops a loop in the phase %s, names the chain, and rolls back',
    async (phase) => {
      await db.prisma.post.create({ data: { title: 'a', comments: { create: { text: 'a' } } } })
      const prisma = db.prisma.$extends(
        dispatcher({
          maxDepth: 3,
          models: {
            post: (on) => [on.changed('views', ({ tx }) => tx.comment.updateMany({ data: { text: 'b' } }), { phase })],
            comment: (on) => [on.updated(({ tx }) => tx.post.updateMany(bump), { phase, name: 'count' })],
          },
        }),
      )
      await expect(prisma.post.updateMany(bump)).rejects.toMatchObject({
        code: 'HANDLER_DEPTH_EXCEEDED',
        message: expect.stringContaining('3 deep: post.changed(views) > count > post.changed(views) > count.'),
      })
      expect(await db.prisma.post.findFirst()).toMatchObject({ views: 0 })
    },
  )

  test('stops a branching loop of commit handlers at 32, without trying its other branches', async () => {
    await db.prisma.post.create({ data: { title: 'a' } })
    const onError = vi.fn()
    const prisma = db.prisma.$extends(dispatcher({ onError }))
    const twice = vi.fn(() => prisma.post.updateMany(bump).then(() => prisma.post.updateMany(bump)))
    prisma.$listen({ models: { post: (on) => [on.updated(twice)] } })
    await prisma.post.updateMany(bump)
    expect(twice).toHaveBeenCalledTimes(32)
    expect(onError.mock.calls[0]?.[0]).toMatchObject({ code: 'HANDLER_DEPTH_EXCEEDED', meta: { maxDepth: 32 } })
  })

  test('counts depth, not the number of events', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        maxDepth: 1,
        models: {
          post: (on) => [
            on.created(({ row, tx }) => tx.comment.create({ data: { text: 'a', postId: row.id } }), { phase: 'after' }),
          ],
        },
      }),
    )
    await prisma.post.createMany({ data: [{ title: 'a' }, { title: 'b' }, { title: 'c' }] })
    expect(await db.prisma.comment.count()).toBe(3)
  })
})
