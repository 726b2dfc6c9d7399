import { softDelete } from '@prisma-traits/soft-delete'
import { describe, expect, test } from 'vitest'
import { NOW, OLD, one, suite } from './support.ts'

const MOVED = { updatedAt: NOW, version: 1 }
const HELD = { updatedAt: OLD, version: 0 }
const counted = { version: 'version', ignore: ['views'] }
const models = { post: counted, comment: counted }

suite('significant changes', ({ db, extend, stored }) => {
  describe.each([
    ['a plain column', 'post', 'title'],
    ['an @updatedAt column', 'comment', 'text'],
  ])('with %s', (_, model, text) => {
    const update = (data, options) => extend({ models, ...options })[model].update({ ...one, data })
    const deleting = (options) => extend({ models, ...options }).$extends(softDelete())[model]

    test('a write to ignored columns alone moves nothing', async () => {
      expect(await update({ views: { increment: 1 } })).toMatchObject({ ...HELD, views: 1 })
      expect(await update({ views: 5, [text]: 'b' })).toMatchObject(MOVED)
    })

    test('a bulk write to ignored columns leaves each row its own time', async () => {
      await db.prisma[model].create({ data: { updatedAt: new Date(5000) } })
      expect(await extend({ ignore: ['views'] })[model].updateMany({ data: { views: 3 } })).toEqual({ count: 2 })
      expect([await stored(model), await stored(model, 2)]).toMatchObject([
        { views: 3, updatedAt: OLD },
        { views: 3, updatedAt: new Date(5000) },
      ])
    })

    test('a write of equal values moves the time unless ignoreEqual is set', async () => {
      expect(await update({ [text]: { set: '' }, views: 4 }, { ignoreEqual: true })).toMatchObject(HELD)
      expect(await update({ [text]: '' })).toMatchObject(MOVED)
    })

    test('with ignoreEqual, a bulk write moves only the rows that differ', async () => {
      await db.prisma[model].create({ data: { [text]: 'other', updatedAt: OLD } })
      await extend({ models, ignoreEqual: true })[model].updateMany({ data: { [text]: '' } })
      expect([await stored(model), await stored(model, 2)]).toMatchObject([HELD, MOVED])
    })

    test('touch moves the time and the version whatever is ignored', async () => {
      expect(await extend({ models, ignoreEqual: true })[model].touch(one)).toMatchObject(MOVED)
    })

    test('a soft delete moves the time and a restore does not', async () => {
      await deleting().delete(one)
      expect(await stored(model)).toMatchObject(MOVED)
      await deleting({ now: () => new Date(5000) }).restore(one)
      expect(await stored(model)).toMatchObject({ ...MOVED, deletedAt: null })
    })

    test('onSoftDelete and onRestore turn that round', async () => {
      const rows = deleting({ onSoftDelete: false, onRestore: true })
      await rows.deleteMany()
      expect(await stored(model)).toMatchObject({ ...HELD, deletedAt: NOW })
      await rows.restoreMany()
      expect(await stored(model)).toMatchObject(MOVED)
    })

    test('writing the marker by hand counts the same, and other columns beside it count too', async () => {
      const write = (data) =>
        deleting({ onSoftDelete: false })
          .withDeleted()
          .update({ ...one, data })
      expect(await write({ deletedAt: NOW })).toMatchObject(HELD)
      expect(await write({ deletedAt: null })).toMatchObject(HELD)
      await write({ deletedAt: NOW })
      expect(await write({ deletedAt: null, [text]: 'b' })).toMatchObject(MOVED)
      expect(await deleting().update({ ...one, data: { deletedAt: NOW } })).toMatchObject({ version: 2 })
    })
  })

  test('a nested write to ignored columns moves nothing', async () => {
    await extend({ models }).post.update({ ...one, data: { comments: { update: { ...one, data: { views: 1 } } } } })
    expect(await stored('comment')).toMatchObject({ ...HELD, views: 1 })
  })

  test('a write to ignored columns keeps the last actor', async () => {
    const prisma = extend({ models })
    const post = await prisma.$withContext({ actor: 2 }, () => prisma.post.update({ ...one, data: { views: 1 } }))
    expect(post.updatedById).toBeNull()
  })

  test('equal values are compared by the type of the column', async () => {
    await db.prisma.post.update({ ...one, data: { price: '2.5', meta: { a: 1, b: 2 } } })
    const data = { price: '2.50', meta: { b: 2, a: 1 } }
    expect(await extend({ models, ignoreEqual: true }).post.update({ ...one, data })).toMatchObject(HELD)
  })

  test('cascaded rows follow the same rules, and withoutTimestamps reaches them', async () => {
    const { post } = extend({ models }).$extends(softDelete())
    await post.withoutTimestamps().delete(one)
    expect(await stored('comment')).toMatchObject({ ...HELD, deletedAt: NOW })
    await post.restore(one)
    expect(await stored('comment')).toMatchObject({ ...HELD, deletedAt: null })
    await post.delete(one)
    expect(await stored('comment')).toMatchObject(MOVED)
  })

  test.each([
    ['an ignored write', ({ post }) => post.updateMany({ data: { views: 1 } })],
    ['withoutTimestamps', ({ post }) => post.withoutTimestamps().updateMany({ data: { title: 'b' } })],
  ])('%s costs no statement on a plain column', async (_, write) => {
    const plain = await db.statements(() => db.prisma.post.updateMany({ data: { views: 2 } }))
    expect(await db.statements(() => write(extend({ models })))).toHaveLength(plain.length)
  })

  test('concurrent writes each move the version by one', async () => {
    const { post } = extend({ models })
    await Promise.all(Array.from({ length: 20 }, (_, index) => post.update({ ...one, data: { title: `${index}` } })))
    expect((await stored('post')).version).toBe(20)
  })

  test('touch is lazy, honours select and works in each kind of transaction', async () => {
    const prisma = extend({ models })
    const args = { ...one, select: { version: true } }
    const lazy = prisma.post.touch(args)
    expect(await prisma.$transaction((tx) => tx.$transaction((inner) => inner.post.touch(args)))).toEqual({
      version: 1,
    })
    expect(await prisma.$transaction([lazy, prisma.post.withoutTimestamps().touch(args)])).toEqual([
      { version: 2 },
      { version: 3 },
    ])
  })

  test("touch cannot reach another tenant's row", async () => {
    const update = ({ args, query }) => query({ ...args, where: { ...args.where, tenant: 'b' } })
    const tenant = { query: { post: { update } } }
    for (const prisma of [extend().$extends(tenant), extend({}, db.prisma.$extends(tenant))]) {
      await expect(prisma.post.touch(one)).rejects.toMatchObject({ code: 'P2025' })
    }
    expect(await stored('post')).toMatchObject(HELD)
  })

  test('touch refuses data, and a model with nothing to touch', async () => {
    await expect(extend().post.touch({ ...one, data: {} })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
    await expect(extend().user.touch(one)).rejects.toMatchObject({ code: 'NOT_CONFIGURED', model: 'User' })
  })
})
