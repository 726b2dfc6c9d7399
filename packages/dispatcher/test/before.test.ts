import { expect, test, vi } from 'vitest'
import { dispatcher } from '../src/index.ts'
import { fail, recorder, suite } from './support/suite.ts'

const before = { phase: 'before' } as const

suite('the phase before', (db) => {
  test('changes the data of each row, in nested and bulk writes', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        models: { post: (on) => [on.saved(({ row, data }) => (data.slug = `${row.title}-${row.views}`), before)] },
      }),
    )
    const user = await prisma.user.create({
      data: { email: 'a', posts: { create: [{ title: 'a' }, { title: 'b', views: 5 }] } },
      include: { posts: true },
    })
    expect(user.posts.map(({ slug }) => slug)).toEqual(['a-0', 'b-5'])
    await prisma.post.updateMany({ data: { views: { increment: 1 } } })
    expect((await db.prisma.post.findMany({ orderBy: { id: 'asc' } })).map(({ slug }) => slug)).toEqual(['a-1', 'b-6'])
  })

  test('takes a column out of the write by deleting it from data', async () => {
    await db.prisma.post.create({ data: { title: 'a' } })
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.changed('title', ({ data }) => delete data.title, before)] } }),
    )
    expect(await prisma.post.update({ where: { id: 1 }, data: { title: 'b', views: 1 } })).toMatchObject({
      title: 'a',
      views: 1,
    })
    expect(await prisma.post.update({ where: { id: 1 }, data: { title: 'b' } })).toMatchObject({ title: 'a' })
  })

  test('a later handler and the commit phase see what an earlier one set', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [
            on.created(({ data }) => (data.stage = 'REVIEW'), before),
            on.state('stage', 'REVIEW', ({ data }) => (data.slug = 'seen'), before),
            on.state('stage', 'REVIEW', heard.hear),
          ],
        },
      }),
    )
    await prisma.post.create({ data: { title: 'a' } })
    expect(heard.events).toMatchObject([{ row: { slug: 'seen' } }])
  })

  test('a veto undoes the whole call, and the caller gets the error itself', async () => {
    const veto = new Error('no')
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.created(() => Promise.reject(veto), before)] } }),
    )
    await expect(prisma.user.create({ data: { email: 'a', posts: { create: { title: 'a' } } } })).rejects.toBe(veto)
    expect(await db.prisma.user.count()).toBe(0)
  })

  test('vetoes a delete, also one by cascade', async () => {
    await db.prisma.user.create({ data: { email: 'a', posts: { create: { title: 'kept' } } } })
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.deleted(({ row }) => fail(row.title), before)] } }),
    )
    await expect(prisma.post.deleteMany()).rejects.toThrow('kept')
    await expect(prisma.user.delete({ where: { id: 1 } })).rejects.toThrow('kept')
    expect(await db.prisma.post.count()).toBe(1)
  })

  test('its tx is in the transaction, and sees the row not yet written', async () => {
    const counts: number[] = []
    const prisma = db.prisma.$extends(
      dispatcher({
        models: { post: (on) => [on.created(async ({ tx }) => counts.push(await tx.post.count()), before)] },
      }),
    )
    await prisma.$transaction([
      prisma.post.create({ data: { title: 'a' } }),
      prisma.post.create({ data: { title: 'b' } }),
    ])
    expect(counts).toEqual([0, 1])
  })

  test.each([
    { count: { increment: 2 }, big: { multiply: 3n }, amount: { increment: '0.25' }, ratio: { divide: 4 } },
    { count: { divide: 2 }, big: { decrement: 1 }, amount: { multiply: 2 }, ratio: { decrement: 0.5 } },
    { count: { set: null }, big: 5, amount: '7.5', at: '2024-01-02T03:04:05.000Z', json: { set: [1] } },
  ])('row is what the database then holds, case %#', async (data) => {
    await db.prisma.sample.create({ data: { count: 7, big: 2n ** 55n + 1n, amount: '1.5', ratio: 1.5 } })
    const heard = recorder()
    const prisma = db.prisma.$extends(dispatcher({ models: { sample: (on) => [on.updated(heard.hear, before)] } }))
    const { touched: _, ...stored } = await prisma.sample.update({ where: { id: 1 }, data })
    expect(heard.events[0]?.row).toEqual({ ...stored, touched: expect.any(Date) })
  })

  test('a new row shows its defaults, and lacks what is still to be generated', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.state('stage', 'DRAFT', heard.hear, before)] } }),
    )
    const { id: _, ...rest } = await prisma.post.create({ data: { title: 'a' } })
    expect(heard.events[0]?.row).toEqual(rest)
  })

  test('sets a Json column to null', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({ models: { sample: (on) => [on.created(({ data }) => (data.json = null), before)] } }),
    )
    await prisma.sample.create({ data: { json: { a: 1 } } })
    expect(await db.prisma.sample.count({ where: { json: { equals: db.Prisma.DbNull } } })).toBe(1)
  })

  test("sets a required Json column to Json's null", async () => {
    const prisma = db.prisma.$extends(
      dispatcher({ models: { auditLog: (on) => [on.created(({ data }) => (data.changes = null), before)] } }),
    )
    await prisma.auditLog.create({ data: { format: 1, model: '', rowId: '', action: '', changes: { a: 1 } } })
    expect(await db.prisma.auditLog.count({ where: { changes: { equals: db.Prisma.JsonNull } } })).toBe(1)
  })

  test('a change that would not be written throws', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [on.created(({ row }) => Object.assign(row, { slug: 'a' }), before)],
          user: (on) => [on.created(({ data }) => Object.assign(data, { nmae: 'a' }), before)],
        },
      }),
    )
    await expect(prisma.post.create({ data: { title: 'a' } })).rejects.toThrow(TypeError)
    await expect(prisma.user.create({ data: { email: 'a' } })).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('Did you mean name?'),
    })
  })

  test("bad data still gets Prisma's own error", async () => {
    await db.prisma.sample.create({ data: { count: 1 } })
    const prisma = db.prisma.$extends(dispatcher({ models: { sample: (on) => [on.saved(vi.fn(), before)] } }))
    for (const data of [{ big: 'x' }, { count: { increment: 'x' } }, { count: { grow: 1 } }, { at: 'soon' }]) {
      await expect(prisma.sample.updateMany({ data } as never)).rejects.toMatchObject({
        name: 'PrismaClientValidationError',
      })
    }
  })
})
