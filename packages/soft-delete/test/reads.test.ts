import { expect, test } from 'vitest'
import { ids, onEachDatabase, range } from './support/databases.ts'

onEachDatabase('reads', ({ db, client, blog }) => {
  async function withFirstPostDeleted() {
    await blog()
    const prisma = client()
    await prisma.comment.delete({ where: { id: 3 } })
    await prisma.post.delete({ where: { id: 1 } })
    return prisma
  }

  test('cost no statement more than plain Prisma', async () => {
    await blog()
    const count = async (prisma) => {
      const statements = await db.statements(async () => {
        await prisma.user.findMany({ include: { profile: true, posts: { include: { likes: true } }, _count: true } })
        await prisma.post.findUniqueOrThrow({ where: { id: 1 } }).comments()
        await prisma.post.findMany({ cursor: { id: 1 }, skip: 1, take: 2 })
        await prisma.comment.groupBy({ by: ['postId'], where: { post: { author: { email: 'ann' } } }, _count: true })
      })
      return statements.length
    }
    expect(await count(client())).toBe(await count(db.prisma))
  })

  test('concurrent findUnique calls are still one statement', async () => {
    const prisma = await withFirstPostDeleted()
    let posts = []
    const statements = await db.statements(async () => {
      posts = await Promise.all(range(3).map((id) => prisma.post.findUnique({ where: { id } })))
    })
    expect([posts.map((post) => post?.id), statements.length]).toEqual([[undefined, 2, 3], 1])
  })

  test('a cursor on a deleted row finds nothing, and no helper column shows', async () => {
    const prisma = await withFirstPostDeleted()
    const page = (id, client = prisma) =>
      client.post.findMany({ cursor: { id }, skip: 1, take: 1, select: { id: true } })
    expect([await page(1), await page(2)]).toEqual([[], [{ id: 3 }]])
    expect(await prisma.post.count({ cursor: { id: 1 } })).toBe(0)
    const omitting = client({}, db.connect({ omit: { post: { deleted_at: true } } }))
    expect(await omitting.post.findMany({ cursor: { id: 1 }, skip: 1 })).toEqual([])
    expect(await omitting.post.findMany({ cursor: { id: 2 }, skip: 1 })).toEqual([{ id: 3, title: '', authorId: 2 }])
  })

  test('findUniqueOrThrow says when the row that it missed is deleted', async () => {
    const prisma = await withFirstPostDeleted()
    const miss = (model, where) => prisma[model].findUniqueOrThrow({ where }).catch((error) => error)
    expect(await miss('post', { id: 1 })).toBeInstanceOf(db.Prisma.PrismaClientKnownRequestError)
    expect(await miss('post', { id: 1 })).toMatchObject({ code: 'P2025', meta: { softDeleted: true } })
    expect((await miss('like', { userId_postId: { userId: 2, postId: 1 } })).meta.softDeleted).toBe(true)
    expect((await miss('post', { id: 99 })).meta.softDeleted).toBeUndefined()
  })

  test('a deleted row shows its deleted children, and a live row does not', async () => {
    const prisma = await withFirstPostDeleted()
    const shape = (posts) =>
      posts.map(({ id, comments, likes, _count }) => [id, ids(comments), likes.length, _count.comments])
    const args = { include: { comments: true, likes: true, _count: true }, orderBy: { id: 'asc' } }
    expect(shape(await prisma.post.withDeleted().findMany(args))).toEqual([
      [1, [1, 2], 1, 2],
      [2, [], 0, 0],
      [3, [4], 1, 1],
    ])
    expect(shape(await prisma.post.onlyDeleted().findMany(args))).toEqual([[1, [1, 2], 1, 2]])
    expect(
      ids(
        await prisma.post
          .onlyDeleted()
          .findUnique({ where: { id: 1 } })
          .comments(),
      ),
    ).toEqual([1, 2])
    expect(await prisma.like.onlyDeleted().findMany()).toEqual([{ userId: 2, postId: 1 }])
  })

  test('$withDeleted() shows deleted rows at every depth, in transactions too', async () => {
    const prisma = await withFirstPostDeleted()
    const read = async (from) =>
      (
        await from.user.findFirst({ where: { id: 1 }, include: { posts: { include: { comments: true } } } })
      ).posts.flatMap((post) => post.comments)
    expect(ids(await read(prisma.$withDeleted()))).toEqual([1, 2, 3])
    expect(ids(await prisma.$withDeleted().$transaction(read))).toEqual([1, 2, 3])
    expect(ids(await prisma.$transaction((tx) => read(tx.$withDeleted())))).toEqual([1, 2, 3])
    expect(ids(await read(prisma.$withDeleted().$extends({})))).toEqual([1, 2, 3])
    expect(await read(prisma)).toEqual([])
  })

  test('a where that gives the marker a value takes over that level, and one that gives none does not', async () => {
    const prisma = await withFirstPostDeleted()
    const found = async (where) => ids(await prisma.post.findMany({ where }))
    expect(await found({ deleted_at: { not: null } })).toEqual([1])
    expect(await found({ OR: [{ deleted_at: { gt: new Date(0) } }, { id: 3 }] })).toEqual([1, 3])
    expect(await found({ comments: { some: { deletedOn: { not: null } } } })).toEqual([2])
    for (const deleted_at of [undefined, {}, Object.create(null), { gte: undefined }])
      expect(await found({ deleted_at })).toEqual([2, 3])
  })

  test('lookup tells live, deleted and missing rows apart', async () => {
    const prisma = await withFirstPostDeleted()
    const lookups = [2, 1, 99].map((id) => prisma.post.lookup({ where: { id }, select: { id: true } }))
    expect(await prisma.$transaction(lookups)).toEqual([
      { state: 'live', row: { id: 2 } },
      { state: 'deleted', row: { id: 1 } },
      { state: 'missing', row: null },
    ])
    expect((await prisma.$withDeleted().post.lookup({ where: { id: 1 } })).state).toBe('deleted')
    expect((await prisma.post.onlyDeleted().lookup({ where: { id: 2 } })).state).toBe('live')
  })
})
