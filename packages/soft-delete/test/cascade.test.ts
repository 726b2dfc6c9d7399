import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { ids, LONG, NOW, onEachDatabase, range } from './support/databases.ts'

const ann = { where: { id: 1 } }

onEachDatabase('cascade and restore', ({ db, client, blog, stored }) => {
  test('trash counts what it takes, and a dry run counts the same and changes nothing', async () => {
    await blog()
    const prisma = client()
    const before = await stored()
    const expected = { count: 8, byModel: { user: 1, profile: 1, post: 2, comment: 4 } }
    expect(await prisma.user.trash({ ...ann, dryRun: true })).toEqual(expected)
    expect(await stored()).toEqual(before)
    expect(await prisma.user.trash(ann)).toEqual(expected)
    expect([await prisma.like.count(), await db.prisma.like.count()]).toEqual([1, 2])
    expect(await prisma.user.restoreMany()).toEqual(expected)
    expect(await stored()).toEqual(before)
  })

  test('a Restrict relation refuses the delete and its dry run, until the child is deleted', async () => {
    await blog()
    await db.prisma.invoice.create({ data: { userId: 1 } })
    const prisma = client()
    const before = await stored()
    await expect(prisma.user.trash({ ...ann, dryRun: true })).rejects.toMatchObject({ code: 'P2003' })
    await expect(prisma.user.delete(ann)).rejects.toMatchObject({
      code: 'P2003',
      message: expect.stringContaining('Invoice.user'),
    })
    expect(await stored()).toEqual(before)
    await prisma.invoice.deleteMany()
    await prisma.user.delete(ann)
    await expect(prisma.invoice.restore({ where: { id: 1 } })).rejects.toMatchObject({ code: 'PARENT_DELETED' })
  })

  test('restore leaves children that were deleted before, under a frozen clock and from another client', async () => {
    await blog()
    await client({}, db.connect()).comment.delete({ where: { id: 3 } })
    await client({}, db.connect()).post.delete({ where: { id: 1 } })
    const before = await stored()
    await client().user.delete(ann)
    expect(await client().user.restore({ ...ann, select: { posts: { select: { id: true } } } })).toEqual({
      posts: [{ id: 2 }],
    })
    expect(await stored()).toEqual(before)
  })

  test('restore leaves children that another process deleted at the same instant', async () => {
    await blog()
    const script = fileURLToPath(new URL('support/other-process.ts', import.meta.url))
    const env = { ...process.env, DELETE_JOB: JSON.stringify({ provider: db.provider, url: db.url, now: NOW }) }
    await promisify(execFile)(process.execPath, ['--import', 'tsx', script], { env })
    const before = await stored()
    expect(await db.prisma.post.findUnique({ where: { id: 1 } })).toMatchObject({ deleted_at: NOW })
    await client().user.delete(ann)
    await client().user.restore(ann)
    expect(await stored()).toEqual(before)
  })

  test('restore leaves a child deleted earlier in the same second of a whole-second column', async () => {
    await blog()
    await client({ now: () => new Date('2030-01-01T00:00:00.100Z') }).comment.delete({ where: { id: 1 } })
    await client({ now: () => new Date('2030-01-01T00:00:00.700Z') }).post.delete({ where: { id: 1 } })
    await client().post.restore({ where: { id: 1 } })
    expect(ids(await client().comment.findMany())).toEqual([2, 3, 4])
  })

  test('restore leaves a child whose own delete raced the cascade at the same instant', async () => {
    await blog()
    const [one, other] = [client(), db.provider === 'sqlite' ? client() : client({}, db.connect())]
    for (const _ of range(15)) {
      const [child] = await Promise.allSettled([other.comment.deleteMany({ where: { id: 1 } }), one.user.delete(ann)])
      await one.user.restore(ann)
      expect(await one.comment.count({ where: { id: 1 } })).toBe(1 - child.value.count)
      await one.comment.restoreMany()
    }
  })

  test('a cascade waits for an uncommitted delete of a child, and then leaves that child out', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has one writer')
    await blog()
    const prisma = client()
    const waiting =
      db.provider === 'mysql'
        ? "SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND info LIKE 'UPDATE %Comment%'"
        : "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
    const { cascade } = await prisma.$transaction(async (tx) => {
      await tx.comment.deleteMany({ where: { id: 1 } })
      const started = prisma.post.delete({ where: { id: 1 } }).then()
      await expect.poll(() => db.query(waiting), { timeout: 30_000 }).toHaveLength(1)
      return { cascade: started }
    }, LONG)
    await cascade
    await prisma.post.restore({ where: { id: 1 } })
    expect(ids(await prisma.comment.findMany())).toEqual([2, 3, 4])
  })

  test('restoring under a deleted parent fails, names it, and changes nothing', async () => {
    await blog()
    const prisma = client()
    await prisma.post.delete({ where: { id: 1 } })
    await prisma.user.delete({ where: { id: 2 } })
    const before = await stored()
    // The post's own author is live, but one of its comments is Bob's.
    await expect(prisma.post.restore({ where: { id: 1 } })).rejects.toMatchObject({
      code: 'PARENT_DELETED',
      message: 'A Comment cannot be restored while its user, a User (id 2), is deleted. Restore that first.',
      meta: { parentModel: 'User', parentKey: { id: 2 } },
    })
    await expect(prisma.post.restoreMany({ where: { id: 3 } })).rejects.toMatchObject({
      code: 'PARENT_DELETED',
      field: 'author',
    })
    expect(await stored()).toEqual(before)
    await prisma.user.restore({ where: { id: 2 } })
    await prisma.post.restore({ where: { id: 1 } })
    expect(await prisma.comment.count()).toBe(4)
  })

  test('restore of a live or missing row is a P2025, and a where that is not unique is refused', async () => {
    await blog()
    const prisma = client()
    await prisma.post.deleteMany()
    await expect(prisma.user.restore(ann)).rejects.toMatchObject({ code: 'P2025' })
    await expect(prisma.post.restore({ where: { authorId: 1 } })).rejects.toBeInstanceOf(
      db.Prisma.PrismaClientValidationError,
    )
    expect(await prisma.post.count()).toBe(0)
  })

  test('bad arguments make a method reject, as those of Prisma do, and change nothing', async () => {
    await blog()
    const prisma = client()
    await prisma.post.delete({ where: { id: 1 } })
    const before = await stored()
    for (const name of ['hardDelete', 'hardDeleteMany', 'trash', 'restore', 'restoreMany', 'findOrRestore', 'lookup']) {
      await expect(prisma.post[name]({ wehre: { id: 1 } })).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
        message: `Post.${name} does not take wehre. Did you mean where?`,
      })
      for (const given of [1, [], null])
        await expect(prisma.post[name](given)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
    }
    const batch = [prisma.post.deleteMany(), prisma.post.trash({ dryRun: 'yes' })]
    await expect(prisma.$transaction(batch)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
    expect(await stored()).toEqual(before)
  })

  test('deleting a deleted row again leaves it as it was', async () => {
    await blog()
    await client().user.delete(ann)
    const before = await stored()
    const later = client({ now: () => new Date('2031-01-01') })
    expect(await later.comment.withDeleted().deleteMany()).toEqual({ count: 0 })
    expect(await later.post.deleteMany({ where: { deleted_at: { not: null } } })).toEqual({ count: 0 })
    await later.$withDeleted().user.delete(ann)
    expect(await stored()).toEqual(before)
  })

  test('hardDelete reaches live and deleted rows', async () => {
    await blog()
    const prisma = client()
    await prisma.post.deleteMany({ where: { authorId: 1 } })
    expect(await prisma.post.hardDelete({ where: { id: 1 }, select: { id: true } })).toEqual({ id: 1 })
    expect(await prisma.post.onlyDeleted().hardDeleteMany()).toEqual({ count: 1 })
    await prisma.post.hardDelete({ where: { id: 3 } })
    expect([await db.prisma.post.count(), await db.prisma.comment.count()]).toEqual([0, 0])
  })

  async function statementsFor(seed, model, where) {
    await db.reset()
    const count = await seed()
    const prisma = client()
    const statements = await db.statements(async () => {
      expect((await prisma[model].trash({ where })).count).toBe(count)
      expect((await prisma[model].restoreMany({ where })).count).toBe(count)
    })
    return statements.length
  }

  test('statements do not grow with the rows', async () => {
    const seed = (posts) => async () => {
      await db.prisma.user.create({ data: { email: 'ann' } })
      await db.prisma.post.createMany({ data: range(posts).map(() => ({ authorId: 1 })) })
      await db.prisma.comment.createMany({
        data: range(posts * 2).map((n) => ({ postId: Math.ceil(n / 2), userId: 1 })),
      })
      return 1 + 3 * posts
    }
    const few = await statementsFor(seed(2), 'user', ann.where)
    expect(await statementsFor(seed(2500), 'user', ann.where)).toBeLessThanOrEqual(few + 2)
  })

  test('a wide tree takes statements by its depth', async () => {
    const seed = (width) => async () => {
      const level = (depth) =>
        range(width).map((n) => ({ id: depth * 10_000 + n, parentId: depth === 1 ? 1 : (depth - 1) * 10_000 + n }))
      for (const data of [[{ id: 1 }], level(1), level(2), level(3)]) await db.prisma.folder.createMany({ data })
      return 1 + 3 * width
    }
    // The first also asks the database about the table.
    await statementsFor(seed(1), 'folder', { id: 1 })
    const narrow = await statementsFor(seed(300), 'folder', { id: 1 })
    expect(await statementsFor(seed(1500), 'folder', { id: 1 })).toBe(narrow)
  })

  test('a deep tree, and one that is a ring, are deleted and restored whole', async () => {
    await db.prisma.folder.createMany({ data: range(80).map((id) => ({ id, parentId: id === 1 ? null : id - 1 })) })
    await db.prisma.folder.update({ where: { id: 1 }, data: { parentId: 80 } })
    const prisma = client()
    expect((await prisma.folder.trash({ where: { id: 40 } })).count).toBe(80)
    await prisma.folder.restore({ where: { id: 7 } })
    expect(await prisma.folder.count()).toBe(80)
    await db.prisma.folder.updateMany({ data: { parentId: null } })
  })

  test('a delete of many roots takes their children, and no others', async () => {
    await db.prisma.user.createMany({ data: range(600).map((n) => ({ email: `u${n}` })) })
    await db.prisma.post.createMany({ data: range(600).map((authorId) => ({ authorId })) })
    const prisma = client()
    await prisma.user.delete(ann)
    // The filter stops matching as soon as the posts are deleted.
    const where = { id: { lte: 500 }, posts: { some: {} } }
    expect(await prisma.user.trash({ where })).toEqual({ count: 998, byModel: { user: 499, post: 499 } })
    expect(await prisma.user.deleteMany({ limit: 30 })).toEqual({ count: 30 })
    expect(await prisma.post.count()).toBe(70)
    expect((await prisma.user.restoreMany({ where: { id: { gt: 1 } } })).byModel).toEqual({ user: 529, post: 529 })
  })

  test("a relation set to 'keep' leaves its children alone", async () => {
    await blog()
    await db.prisma.invoice.create({ data: { userId: 1 } })
    const prisma = client({
      models: { user: { relations: { posts: 'keep' } }, invoice: { relations: { user: 'keep' } } },
    })
    expect((await prisma.user.trash(ann)).byModel).toEqual({ user: 1, profile: 1, comment: 1 })
    expect(await prisma.post.findUnique({ where: { id: 1 } }).author()).toMatchObject({ id: 1, deletedAt: NOW })
    await prisma.post.delete({ where: { id: 2 } })
    await prisma.post.restore({ where: { id: 2 } })
    expect((await client({ relations: 'keep' }).user.trash({ where: { id: 2 } })).byModel).toEqual({ user: 1 })
  })

  test('a loop of rows with no marker is hidden where a filter can do it, and refused where not', async () => {
    await db.prisma.folder.createMany({ data: [{ id: 1 }, { id: 2 }] })
    await db.prisma.thread.createMany({
      data: [
        { id: 1, folderId: 1 },
        { id: 2, folderId: 1, parentId: 1 },
        { id: 3, folderId: 2 },
        { id: 4, parentId: 3 },
      ],
    })
    const prisma = client()
    await prisma.folder.delete({ where: { id: 1 } })
    await expect(prisma.folder.delete({ where: { id: 2 } })).rejects.toMatchObject({
      code: 'MARKER_NEEDED',
      model: 'Thread',
    })
    expect(ids(await prisma.thread.findMany())).toEqual([3, 4])
  })

  test('a real delete that would destroy soft-deletable rows is refused', async () => {
    await blog()
    const prisma = client({ models: { post: false } })
    await expect(prisma.post.delete({ where: { id: 1 } })).rejects.toMatchObject({
      code: 'MARKER_NEEDED',
      message: expect.stringContaining('hardDelete'),
    })
    await expect(prisma.user.update({ ...ann, data: { posts: { deleteMany: {} } } })).rejects.toMatchObject({
      code: 'MARKER_NEEDED',
    })
    expect(await db.prisma.comment.count()).toBe(4)
    await prisma.post.hardDelete({ where: { id: 1 } })
    expect(await db.prisma.comment.count()).toBe(2)
  })

  test('deleteMany on a model that nothing points at is one update', async () => {
    await blog()
    const statements = await db.statements(() => client().comment.deleteMany({ where: { postId: 1 } }))
    expect(statements.filter((sql) => !sql.includes('COMMIT'))).toEqual([expect.stringMatching(/^UPDATE/)])
  })
})
