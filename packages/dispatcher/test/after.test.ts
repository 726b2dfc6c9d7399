import { expect, test } from 'vitest'
import { dispatcher } from '../src/index.ts'
import { fail, recorder, suite } from './support/suite.ts'

const after = { phase: 'after' } as const

suite('the phase after', (db) => {
  test("its tx sees the call's nested rows, and its writes run handlers too", async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          user: (on) => [
            on.created(
              ({ row, tx }) => tx.post.updateMany({ where: { authorId: row.id }, data: { slug: row.email } }),
              after,
            ),
          ],
          post: (on) => [on.changed('slug', heard.hear)],
        },
      }),
    )
    await prisma.user.create({ data: { email: 'a', posts: { create: { title: 'a' } } } })
    expect(heard.events).toMatchObject([{ row: { slug: 'a' } }])
  })

  test('a throw rolls back the write and all that handlers wrote', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [
            on.created(({ tx }) => tx.user.create({ data: { email: 'a' } }), after),
            on.created(() => fail(), after),
          ],
        },
        all: (on) => [on.created(heard.hear)],
      }),
    )
    await expect(prisma.post.create({ data: { title: 'a' } })).rejects.toThrow('refused')
    expect([await db.prisma.post.count(), await db.prisma.user.count(), heard.events]).toEqual([0, 0, []])
  })

  test("a throw that the caller catches undoes that call only, in the caller's transaction", async () => {
    const prisma = db.prisma.$extends(dispatcher({ models: { post: (on) => [on.created(() => fail(), after)] } }))
    await prisma.$transaction(async (tx) => {
      await tx.user.create({ data: { email: 'a' } })
      await expect(tx.post.create({ data: { title: 'a' } })).rejects.toThrow('refused')
    })
    expect([await db.prisma.post.count(), await db.prisma.user.count()]).toEqual([0, 1])
  })
})
