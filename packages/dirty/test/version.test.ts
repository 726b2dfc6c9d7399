import { timestamps } from '@prisma-traits/timestamps'
import { expect, test } from 'vitest'
import { DUE, suite, where } from './support.ts'

const STALE = { code: 'STALE_ROW', model: 'Post', field: 'version' }
const data = { views: 1 }

suite('versions', ({ extend, load, stored }) => {
  const locking = () => extend({ version: 'version' })
  const stamping = (post) => locking().$extends(timestamps({ models: { post } }))

  test.each([
    ['another save', async (prisma) => (await load(prisma)).$change(data).$save()],
    ['an update', ({ post }) => post.update({ where, data })],
    ['a bulk update', ({ post }) => post.updateMany({ data })],
    ['an upsert', ({ post }) => post.upsert({ where, create: {}, update: data })],
    ['a nested update', ({ author }) => author.update({ where, data: { posts: { update: { where, data } } } })],
  ])('a save after %s is stale until the row is refreshed', async (_, write) => {
    const post = (await load(locking())).$change({ title: 'b' })
    await write(locking())
    await expect(post.$save()).rejects.toMatchObject({ ...STALE, meta: { expected: 0, actual: 1 } })
    expect([(await stored()).title, post.$isDirty()]).toEqual(['a', true])
    await post.$refresh()
    expect(await post.$change({ title: 'b' }).$save()).toMatchObject({ title: 'b', views: 1, version: 2 })
  })

  test('of 20 concurrent saves exactly one wins', async () => {
    const posts = locking().post.track(Array(20).fill(await stored()))
    const results = await Promise.allSettled(posts.map((post, index) => post.$change({ views: index + 1 }).$save()))
    expect(results.filter(({ reason }) => reason?.code === STALE.code)).toHaveLength(19)
    expect(await stored()).toMatchObject({ version: 1, views: results.findIndex(({ value }) => value) + 1 })
  })

  test('a version that is assigned, as from a form, is the one expected', async () => {
    await locking().post.update({ where, data })
    await expect((await load(locking())).$change({ title: 'b', version: 0 }).$save()).rejects.toMatchObject(STALE)
  })

  test('a row without its version cannot be saved', async () => {
    const post = await load(locking(), { select: { id: true } })
    await expect(post.$change(data).$save()).rejects.toMatchObject({ code: 'MISSING_FIELD', field: 'version' })
  })

  test('the counter moves once when timestamps names it too', async () => {
    const prisma = stamping({ version: 'version' })
    const post = await (await load(prisma)).$change(data).$save()
    expect(post.version).toBe(1)
    expect((await prisma.post.update({ where, data })).version).toBe(2)
    await expect(post.$change({ title: 'b' }).$save()).rejects.toMatchObject(STALE)
  })

  test('what timestamps ignores does not make a row stale', async () => {
    const prisma = stamping({ version: 'version', ignore: ['views'] })
    const post = await load(prisma)
    await prisma.post.update({ where, data })
    expect(await post.$change({ title: 'b' }).$save()).toMatchObject({ views: 1, version: 1 })
  })

  test('a counter that only dirty names does not make an ignored write significant', async () => {
    expect(await stamping({ ignore: ['views'] }).post.update({ where, data })).toMatchObject({
      version: 1,
      updatedAt: DUE,
    })
  })

  test('withoutTimestamps does not turn the lock off', async () => {
    const { post } = stamping({ version: 'version' })
    expect(await post.withoutTimestamps().update({ where, data })).toMatchObject({ version: 1, updatedAt: DUE })
  })
})
