import { expect, test, vi } from 'vitest'
import { onEachDatabase } from './support/databases.ts'
import { probe, recorder } from './support/probe.ts'

const hidesTenant2 = probe((model) =>
  model.fields.has('tenant') ? { filter: () => ({ tenant: { not: 2 } }) } : undefined,
)
const deepFreeze = (value) =>
  typeof value === 'object' && value !== null ? Object.freeze(Object.values(value).map(deepFreeze) && value) : value

onEachDatabase('the walker', (db) => {
  const clients = () => [db.prisma.$extends(hidesTenant2), db.prisma.$extends(hidesTenant2).$extends(recorder().trait)]

  test('leaves Json alone, even where it looks like arguments', async () => {
    const meta = { author: { create: { email: 'x' } }, tags: { some: {} }, AND: [], set: 1, increment: 2 }
    for (const prisma of clients()) {
      const { id } = await prisma.post.create({ data: { title: 'a', meta } })
      expect((await prisma.post.update({ where: { id }, data: { meta: { ...meta, set: 3 } } })).meta).toEqual({
        ...meta,
        set: 3,
      })
    }
    expect(await db.prisma.user.count()).toBe(0)
  })

  test('passes DbNull, JsonNull, Decimal, Bytes and field references through', async () => {
    const { DbNull, JsonNull, Decimal } = db.Prisma
    for (const prisma of clients()) {
      await db.reset()
      await prisma.post.createMany({
        data: [
          { title: 'db', meta: DbNull, views: 1 },
          { title: 'json', meta: JsonNull },
        ],
      })
      const titles = async (where) => (await prisma.post.findMany({ where })).map(({ title }) => title)
      expect([await titles({ meta: { equals: DbNull } }), await titles({ meta: { equals: JsonNull } })]).toEqual([
        ['db'],
        ['json'],
      ])
      expect(
        await prisma.post.updateMany({
          where: { views: { equals: prisma.post.fields.tenant } },
          data: { meta: JsonNull },
        }),
      ).toEqual({ count: 1 })
      const sample = await prisma.sample.create({
        data: { id: 1n, money: new Decimal('2.5'), bytes: new Uint8Array([0, 255]) },
      })
      expect([sample.money.toFixed(), [...sample.bytes]]).toEqual(['2.5', [0, 255]])
    }
  })

  test('treats Prisma.skip as not given', async () => {
    const { skip } = await import('@prisma/client/runtime/client')
    await db.prisma.user.createMany({ data: [{ email: 'a' }, { email: 'b', tenant: 2 }] })
    for (const prisma of clients()) {
      expect(await prisma.user.count({ where: skip })).toBe(1)
      expect(await prisma.user.count({ where: { tenant: skip, posts: skip, AND: skip } })).toBe(1)
      expect(
        await prisma.user.update({
          where: { id: 1 },
          data: { email: skip, posts: skip },
          select: { email: true, posts: skip },
        }),
      ).toEqual({ email: 'a' })
    }
  })

  test('keeps an empty OR matching nothing', async () => {
    await db.prisma.user.create({ data: { email: 'a', posts: { create: { title: 'a' } } } })
    for (const prisma of clients()) {
      expect(await prisma.user.deleteMany({ where: { OR: [] } })).toEqual({ count: 0 })
      expect(await prisma.user.count({ where: { posts: { every: { OR: [] } } } })).toBe(0)
      expect(await prisma.user.count({ where: { posts: { every: {} } } })).toBe(1)
    }
  })

  test("never changes the caller's arguments", async () => {
    const args = deepFreeze({
      data: { email: 'a', posts: { create: [{ title: 'a' }] } },
      include: { posts: { where: { author: { is: {} } } }, _count: true },
    })
    for (const prisma of clients()) {
      await db.reset()
      expect(await prisma.user.create(args)).toMatchObject({ posts: [{ title: 'a' }], _count: { posts: 1 } })
    }
  })

  test.each([
    ['update', { where: { visits: 0 }, data: { visits: 1 } }],
    ['update', { where: { id: undefined }, data: { visits: 1 } }],
    ['update', { where: { id: { gt: 0 } }, data: { visits: 1 } }],
    ['update', { where: { id: 1 }, data: { visits: 1, posts: { remove: {} } } }],
    ['update', { where: { id: 1 }, data: { visits: 1, posts: { update: { where: {}, data: { title: 'x' } } } } }],
    ['update', { where: { id: 1 }, data: { visits: 'many' } }],
    ['delete', {}],
    ['deleteMany', { where: null }],
    ['deleteMany', { wehre: { id: 5 } }],
    ['deleteMany', { where: { email: 0 } }],
    ['updateMany', { data: { visits: 1, posts: { deleteMany: {} } } }],
    ['create', { data: { email: 'b', posts: { deleteMany: {} } } }],
    ['create', { data: { email: 'b', posts: { create: { title: 'x', authorId: 1 } } } }],
  ])('has Prisma refuse %s(%j), and changes nothing', async (operation, args) => {
    await db.prisma.user.create({ data: { email: 'a', posts: { create: { title: 'a' } } } })
    const stored = await db.prisma.user.findMany({ include: { posts: true } })
    for (const prisma of clients())
      await expect(prisma.user[operation](args)).rejects.toBeInstanceOf(db.Prisma.PrismaClientValidationError)
    expect(await db.prisma.user.findMany({ include: { posts: true } })).toEqual(stored)
  })

  test('filters a relation that is selected by any value that Prisma takes for true', async () => {
    const posts = { create: [{ title: 'a' }, { title: 'hidden', tenant: 2 }] }
    await db.prisma.user.create({ data: { email: 'a', posts } })
    const [prisma] = clients()
    for (const posts of [1, 0, '', [], new Date(0), () => {}]) {
      expect(await prisma.user.findMany({ include: { posts, _count: { select: { posts } } } })).toMatchObject([
        { posts: [{ title: 'a' }], _count: { posts: 1 } },
      ])
    }
  })

  test('reads a filter that is no plain object as Prisma does', async () => {
    class ByJson {
      toJSON() {
        return { id: 2 }
      }
    }
    class ByGetter {
      get id() {
        return 2
      }
    }
    const data = { title: 'new' }
    const calls = [
      ({ post }, where) => post.updateMany({ where, data }),
      ({ post }, where) => post.update({ where, data }),
      ({ user }, where) => user.update({ where: { id: 1 }, data: { posts: { updateMany: { where, data } } } }),
    ]
    const outcomeOf = async (prisma, call, where) => {
      await db.prisma.post.updateMany({ data: { title: 'old' } })
      const { name } = await call(prisma, where).catch((error) => error)
      return [name ?? null, await db.prisma.post.findMany({ select: { title: true }, orderBy: { id: 'asc' } })]
    }
    await db.prisma.user.create({ data: { email: 'a', posts: { create: [{ title: 'a' }, { title: 'b' }] } } })
    for (const where of [
      new ByJson(),
      new ByGetter(),
      Object.create({ id: 2 }),
      new Date(0),
      db.Prisma.DbNull,
      undefined,
    ]) {
      for (const call of calls) {
        const expected = await outcomeOf(db.prisma, call, where)
        for (const prisma of clients()) expect(await outcomeOf(prisma, call, where)).toEqual(expected)
      }
    }
  })

  test('names the limit that deep arguments pass', async () => {
    const nested = (key, levels) => (levels === 0 ? {} : { [key]: nested(key, levels - 1) })
    const [{ post }] = clients()
    await expect(post.findMany({ where: nested('NOT', 300) })).rejects.toThrow('more than 256 levels deep at Post')
    await expect(post.create({ data: { title: 'a', meta: nested('a', 1100) } })).rejects.toThrow(
      'more than 1024 levels deep at Post',
    )
  })

  test('refuses arguments that nest without end', async () => {
    const where = {}
    where.AND = [where]
    await expect(clients()[0].user.findMany({ where })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', model: 'User' })
  })

  test('warns once of an order by _count that it cannot filter', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    for (const prisma of clients()) await prisma.user.findMany({ orderBy: { edits: { _count: 'asc' } } })
    await db.prisma.$extends(hidesTenant2).post.findMany({ orderBy: { tags: { _count: 'asc' } } })
    expect(warn.mock.calls).toEqual([[expect.stringContaining('User by the _count of edits')]])
    warn.mockRestore()
  })
})
