import { expect, test } from 'vitest'
import { withoutFreedSuffix } from '../src/index.ts'
import { NOW, onEachDatabase } from './support/databases.ts'

const ann = { where: { email: 'ann' } }

onEachDatabase('unique values', ({ db, client, blog, stored }) => {
  async function withAnnDeleted(options) {
    await blog()
    const prisma = client(options)
    await prisma.user.delete(ann)
    return prisma
  }

  test.each([
    ['user', 'create', { data: { email: 'ann' } }],
    ['user', 'createMany', { data: [{ email: 'cy' }, { email: 'ann' }] }],
    ['user', 'update', { where: { id: 2 }, data: { email: 'ann' } }],
    ['user', 'upsert', { ...ann, create: { email: 'ann' }, update: {} }],
    ['post', 'create', { data: { author: { connectOrCreate: { ...ann, create: { email: 'ann' } } } } }],
  ])('%s.%s onto a deleted row is a P2002 that says so and names the ways out', async (model, operation, args) => {
    const prisma = await withAnnDeleted()
    const error = await prisma[model][operation](args).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(db.Prisma.PrismaClientKnownRequestError)
    expect(error).toMatchObject({ code: 'P2002', meta: { softDeleted: true } })
    expect(error.message).toMatch(
      /A deleted User still holds this email. Restore that row, hardDelete it, .*partial unique index/,
    )
  })

  test("says so inside the caller's transaction too", async () => {
    const prisma = await withAnnDeleted()
    await expect(prisma.$transaction((tx) => tx.user.create({ data: { email: 'ann' } }))).rejects.toMatchObject({
      code: 'P2002',
      message: expect.stringMatching(/A deleted (User still holds|row may still hold)/),
    })
  })

  test('a clash with a live row is left as Prisma gives it', async () => {
    const prisma = await withAnnDeleted()
    const error = await prisma.user.create({ data: { email: 'bob' } }).catch((thrown) => thrown)
    expect([error.code, error.meta.softDeleted, error.message.includes('A deleted')]).toEqual([
      'P2002',
      undefined,
      false,
    ])
  })

  test('upsert revives a deleted row on request, with its cascade, and nested too', async () => {
    const prisma = await withAnnDeleted({ upsert: 'restore' })
    const user = await prisma.user.upsert({
      ...ann,
      create: { email: 'ann' },
      update: { email: 'anne' },
      include: { posts: true },
    })
    expect(user).toMatchObject({ id: 1, email: 'anne', deletedAt: null, posts: [{}, {}] })
    await prisma.profile.deleteMany()
    await prisma.post.delete({ where: { id: 1 } })
    const data = {
      profile: { upsert: { create: {}, update: { bio: 'back' } } },
      posts: { upsert: { where: { id: 1 }, create: {}, update: { title: 'back' } } },
    }
    const include = { profile: true, posts: { orderBy: { id: 'asc' } } }
    expect(await prisma.user.update({ where: { id: 1 }, data, include })).toMatchObject({
      profile: { id: 1, bio: 'back' },
      posts: [{ id: 1, title: 'back' }, { id: 2 }],
    })
  })

  test('findOrRestore finds, restores, creates or gives null', async () => {
    const prisma = await withAnnDeleted()
    const find = (email, more) =>
      prisma.user.findOrRestore({ where: { email }, select: { id: true, deletedAt: true }, ...more })
    const live = (id) => ({ id, deletedAt: null })
    expect([
      await find('bob'),
      await find('ann'),
      await find('cy'),
      await find('cy', { create: { id: 7, email: 'cy' } }),
    ]).toEqual([live(2), live(1), null, live(7)])
    expect(await prisma.post.count()).toBe(3)
  })

  test('a freed value can be used again, and restore puts it back unless it is taken', async () => {
    const prisma = await withAnnDeleted({ models: { user: { free: ['email'] } } })
    expect((await db.prisma.user.findUnique({ where: { id: 1 } })).email).toMatch(/^ann~d1~[0-9a-f]{12}$/)
    expect(withoutFreedSuffix((await prisma.user.onlyDeleted().findFirst()).email)).toBe('ann')
    await prisma.user.create({ data: { email: 'ann' } })
    const before = await stored()
    await expect(prisma.user.restore({ where: { id: 1 } })).rejects.toMatchObject({
      code: 'P2002',
      message: expect.stringContaining('Nothing was restored'),
    })
    expect(await stored()).toEqual(before)
    await prisma.user.deleteMany(ann)
    expect((await prisma.user.restore({ where: { id: 1 } })).email).toBe('ann')
  })

  test('a value in the stored format 1 is put back, and one that only looks freed survives a round trip', async () => {
    const prisma = client({ models: { user: { free: ['email'] } } })
    await db.prisma.user.createMany({
      data: [
        { email: 'old~d1~0123456789ab', deletedAt: NOW },
        { email: 'a~d1~0123456789ab' },
        { email: 'never freed', deletedAt: NOW },
      ],
    })
    await prisma.user.deleteMany()
    await prisma.user.restoreMany()
    expect((await prisma.user.findMany({ orderBy: { id: 'asc' } })).map(({ email }) => email)).toEqual([
      'old',
      'a~d1~0123456789ab',
      'never freed',
    ])
  })

  test('a value too long to free is refused, not cut', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has no lengths')
    const prisma = client({ models: { user: { free: ['email'] } } })
    await prisma.user.create({ data: { email: 'x'.repeat(25) } })
    await expect(prisma.user.deleteMany()).rejects.toMatchObject({ code: 'VALUE_TOO_LONG', field: 'email' })
    expect(await prisma.user.count()).toBe(1)
  })

  test('a sentinel in a compound key lets one value be deleted many times, under a frozen clock too', async () => {
    const prisma = client()
    const live = { text_deletedAt: { text: 'a', deletedAt: new Date(0) } }
    for (const remove of [
      () => prisma.slug.delete({ where: live }),
      () => prisma.slug.deleteMany(),
      () => prisma.slug.trash(),
    ]) {
      await prisma.slug.create({ data: { text: 'a' } })
      await remove()
    }
    await prisma.slug.restore({ where: { id: 2 } })
    await expect(prisma.slug.create({ data: { text: 'a' } })).rejects.toMatchObject({ code: 'P2002' })
    await expect(prisma.slug.restore({ where: { id: 1 } })).rejects.toMatchObject({ code: 'P2002' })
    expect(await prisma.slug.findMany()).toEqual([{ id: 2, text: 'a', deletedAt: new Date(0) }])
  })

  test('a clock at the sentinel still deletes', async () => {
    const prisma = client({ now: () => new Date(0) })
    await prisma.slug.create({ data: { text: 'a' } })
    await prisma.slug.deleteMany()
    expect(await prisma.slug.count()).toBe(0)
  })

  test("a partial unique index, or MySQL's equivalent, frees values and guards restore", async () => {
    if (db.provider === 'mysql') {
      await db.execute(
        'ALTER TABLE Handle ADD live_name VARCHAR(191) AS (IF(deletedAt IS NULL, name, NULL)) VIRTUAL, ADD UNIQUE (live_name)',
      )
    }
    const prisma = client()
    await prisma.handle.create({ data: { name: 'a' } })
    await prisma.handle.deleteMany()
    await prisma.handle.create({ data: { name: 'a' } })
    const clash = await prisma.handle.create({ data: { name: 'a' } }).catch((error) => error)
    expect([clash.code, clash.meta.softDeleted]).toEqual(['P2002', undefined])
    await expect(prisma.handle.restore({ where: { id: 1 } })).rejects.toMatchObject({ code: 'P2002' })
    if (db.provider === 'mysql') return
    await client({ now: () => new Date('2031-01-01') }).handle.delete({ where: { name: 'a' } })
    expect((await prisma.handle.restore({ where: { name: 'a' } })).id).toBe(2)
  })
})
