import { softDelete } from '@prisma-traits/soft-delete'
import { expect, test } from 'vitest'
import { NOW, OLD, old, one, suite } from './support.ts'

const models = {
  comment: { touch: ['post'], ignore: ['views'] },
  post: { touch: ['blog'], version: 'version' },
  blog: { version: 'version' },
  folder: { touch: ['parent'], version: 'revision' },
}
const data = { text: 'b' }

suite('parents', ({ db, extend, stored }) => {
  const touching = (options) => extend({ models, ...options })
  const versions = async () => [(await stored('post')).version, (await stored('blog')).version]

  test.each([
    ['a create', ({ comment }) => comment.create({ data: { postId: 1 } })],
    ['a bulk create', ({ comment }) => comment.createMany({ data: [{ postId: 1 }, { postId: 1 }, {}] })],
    ['an update', ({ comment }) => comment.update({ ...one, data })],
    ['a bulk update', ({ comment }) => comment.updateMany({ data })],
    ['an upsert', ({ comment }) => comment.upsert({ ...one, create: {}, update: data })],
    ['a touch', ({ comment }) => comment.touch(one)],
    ['a delete', ({ comment }) => comment.deleteMany()],
    ['a soft delete', (prisma) => prisma.$extends(softDelete()).comment.delete(one)],
    ['a nested create', ({ post }) => post.update({ ...one, data: { comments: { create: {} } } })],
    ['a write of both', ({ post }) => post.update({ ...one, data: { title: 'b', comments: { create: {} } } })],
    ['a batch transaction', (prisma) => prisma.$transaction([prisma.comment.update({ ...one, data })])],
  ])('%s touches the parent and its parent once', async (_, write) => {
    await write(touching())
    expect(await versions()).toEqual([1, 1])
    expect((await stored('blog')).updated_at).toEqual(NOW)
  })

  test.each([
    ['a write to ignored columns', ({ comment }) => comment.update({ ...one, data: { views: 1 } })],
    ['a write of equal values', ({ comment }) => comment.update({ ...one, data: { text: '' } })],
    ['withoutTimestamps', ({ comment }) => comment.withoutTimestamps().update({ ...one, data })],
  ])('%s touches nothing', async (_, write) => {
    await write(touching({ ignoreEqual: true }))
    expect(await versions()).toEqual([0, 0])
  })

  test('a row that moves touches its old parent and its new one', async () => {
    await db.prisma.post.create({ data: old })
    await touching().comment.update({ ...one, data: { post: { connect: { id: 2 } } } })
    expect([await stored('post'), await stored('post', 2)]).toMatchObject([{ version: 1 }, { version: 1 }])
  })

  test('a touch records the actor, and the result shows it', async () => {
    const prisma = touching()
    const write = () => prisma.comment.create({ data: { postId: 1 }, include: { post: true } })
    expect((await prisma.$withContext({ actor: 2 }, write)).post).toMatchObject({ version: 1, updatedById: 2 })
  })

  test('a parent that is created with its children starts untouched', async () => {
    expect((await touching().post.create({ data: { comments: { create: [{}, {}] } } })).version).toBe(0)
  })

  test('a touch is rolled back with its write', async () => {
    const failing = async (tx) => {
      await tx.comment.update({ ...one, data })
      throw new Error('undo')
    }
    await touching().$transaction((tx) => expect(tx.$transaction(failing)).rejects.toThrow('undo'))
    expect(await versions()).toEqual([0, 0])
  })

  test('children that are deleted and restored with their parent do not touch it', async () => {
    const { post } = touching({ onSoftDelete: false }).$extends(softDelete())
    await post.delete(one)
    await post.restore(one)
    expect((await stored('post')).updatedAt).toEqual(OLD)
    expect(await versions()).toEqual([0, 2])
  })

  test('a restored parent that touches nothing itself keeps its time', async () => {
    const { post } = extend({ onSoftDelete: false, models: { comment: models.comment } }).$extends(softDelete())
    await post.delete(one)
    await post.restore(one)
    expect((await stored('post')).updatedAt).toEqual(OLD)
  })

  test('a cycle of parents ends, with each row moved once', async () => {
    await db.prisma.folder.create({ data: { children: { create: { children: { create: {} } } } } })
    await db.prisma.folder.update({ ...one, data: { parentId: 3 } })
    await touching().folder.update({ ...one, data: { name: 'b' } })
    expect((await db.prisma.folder.findMany()).map(({ revision }) => revision)).toEqual([1n, 1n, 1n])
  })

  test('a write of many batches touches the parent once', async () => {
    await touching().comment.createMany({ data: Array.from({ length: 1200 }, (_, at) => ({ id: at + 2, postId: 1 })) })
    expect(await versions()).toEqual([1, 1])
  })

  test('concurrent children of one parent do not deadlock', async () => {
    const { comment } = touching({ transaction: { retries: 0 } })
    await Promise.all(Array.from({ length: 10 }, () => comment.create({ data: { postId: 1 } })))
    expect(await versions()).toEqual([10, 10])
  })
})
