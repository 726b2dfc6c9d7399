import { expect, test } from 'vitest'
import { LONG, NOW, onEachDatabase, range } from './support/databases.ts'

onEachDatabase('a foreign key to a deleted row', ({ db, client, blog }) => {
  test.each([
    ['create', { data: { authorId: 1 } }],
    ['createMany', { data: [{ authorId: 2 }, { authorId: 1 }] }],
    ['update', { where: { id: 3 }, data: { authorId: { set: 1 } } }],
    ['updateMany', { data: { authorId: { decrement: 1 } } }],
    ['upsert', { where: { id: 9 }, create: { authorId: 1 }, update: {} }],
    ['update', { where: { id: 3 }, data: { likes: { create: { userId: 1 } } } }],
  ])('is refused in %s(%j)', async (operation, args) => {
    await blog()
    const prisma = client()
    await prisma.user.delete({ where: { id: 1 } })
    await expect(prisma.post[operation](args)).rejects.toMatchObject({ code: 'P2003', meta: { softDeleted: true } })
    expect(await prisma.post.findMany({ include: { likes: true } })).toMatchObject([
      { id: 3, authorId: 2, likes: [{ userId: 2 }] },
    ])
  })

  test('is found among keys that differ only in their milliseconds', async () => {
    const [deleted, live] = [new Date(1001), new Date(1002)]
    await db.prisma.shift.createMany({ data: [{ start: deleted, deletedAt: NOW }, { start: live }] })
    const data = [deleted, live].map((start, id) => ({ id, start }))
    await expect(client().duty.createMany({ data })).rejects.toMatchObject({
      code: 'P2003',
      meta: { softDeleted: true },
    })
    expect(await db.prisma.duty.count()).toBe(0)
  })

  test('is allowed from a deleted row, and through $withDeleted()', async () => {
    await blog()
    const prisma = client()
    await prisma.user.delete({ where: { id: 1 } })
    await prisma.post.create({ data: { authorId: 1, deleted_at: NOW } })
    await prisma.$withDeleted().post.create({ data: { author: { connect: { id: 1 } } } })
    expect(await db.prisma.post.count({ where: { authorId: 1 } })).toBe(4)
  })

  test('is not looked for, at no cost, with checkForeignKeys off', async () => {
    await blog()
    const prisma = client({ checkForeignKeys: false })
    await prisma.user.delete({ where: { id: 1 } })
    const create = (from) => db.statements(() => from.post.create({ data: { authorId: 1 } }))
    expect(await create(prisma)).toEqual(await create(db.prisma))
  })

  test('never survives a race with the delete', async () => {
    const prisma = client()
    for (const id of range(8)) {
      await db.prisma.user.create({ data: { id, email: `u${id}`, posts: { create: { id: id * 100 } } } })
      const writes = [
        () => prisma.post.create({ data: { authorId: id } }),
        () => prisma.comment.create({ data: { post: { connect: { id: id * 100 } } } }),
        () =>
          prisma.$transaction(
            (tx) => tx.post.count().then(() => tx.comment.createMany({ data: { postId: id * 100 } })),
            LONG,
          ),
        () => prisma.user.update({ where: { id }, data: { posts: { create: {} } } }),
      ]
      const deleting = writes.toSpliced(id % 5, 0, () => prisma.user.delete({ where: { id } }))
      const outcomes = await Promise.allSettled(deleting.map((write) => write()))
      for (const { reason } of outcomes) expect([undefined, 'P2003', 'P2025', 'P2034']).toContain(reason?.code)
      expect([await prisma.user.count(), await prisma.post.count(), await prisma.comment.count()]).toEqual([0, 0, 0])
    }
  })

  const isWaiting = async () => {
    const sql =
      db.provider === 'mysql'
        ? "SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND info LIKE '%Post%' AND id <> CONNECTION_ID()"
        : "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
    await expect.poll(() => db.query(sql), { timeout: 30_000 }).not.toHaveLength(0)
  }

  test.for([1, 300])(
    'a cascade over %i posts waits for an uncommitted grandchild, and takes it',
    async (count, { skip }) => {
      if (db.provider === 'sqlite') skip('SQLite has one writer')
      await db.prisma.user.create({
        data: { email: 'ann', posts: { createMany: { data: range(count).map(() => ({})) } } },
      })
      const prisma = client()
      const { deleting } = await prisma.$transaction(async (tx) => {
        await tx.comment.create({ data: { postId: 1 } })
        const started = prisma.user.delete({ where: { id: 1 } }).then()
        await isWaiting()
        return { deleting: started }
      }, LONG)
      await deleting
      expect([await prisma.comment.count(), await db.prisma.comment.count()]).toEqual([0, 1])
    },
  )

  test.for([1, 300])(
    'a grandchild waits for an uncommitted cascade over %i posts, and is refused',
    async (count, { skip }) => {
      if (db.provider === 'sqlite') skip('SQLite has one writer')
      await db.prisma.user.create({
        data: { email: 'ann', posts: { createMany: { data: range(count).map(() => ({})) } } },
      })
      const prisma = client()
      const { creating } = await prisma.$transaction(async (tx) => {
        await tx.user.delete({ where: { id: 1 } })
        const started = prisma.comment.create({ data: { postId: 1 } }).catch((error) => error)
        if (db.provider === 'postgresql') await isWaiting()
        return { creating: started }
      }, LONG)
      expect(await creating).toMatchObject({ code: 'P2003' })
    },
  )

  test('the check does not deadlock two transactions that each add a child and then update its parent', async ({
    skip,
  }) => {
    if (db.provider !== 'postgresql') skip("MySQL's own foreign keys deadlock here, and SQLite has one writer")
    await blog()
    const prisma = client()
    let created = 0
    const addChild = async (tx) => {
      await tx.comment.create({ data: { postId: 1 } })
      created++
      await expect.poll(() => created, { timeout: 30_000 }).toBe(2)
      await tx.post.update({ where: { id: 1 }, data: { title: 'commented' } })
    }
    await Promise.all([prisma.$transaction(addChild, LONG), prisma.$transaction(addChild, LONG)])
    expect(await prisma.comment.count({ where: { postId: 1 } })).toBe(4)
  })

  test('is refused although the snapshot still shows the row as live', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has one writer')
    await blog()
    const prisma = client()
    const run = prisma.$transaction(async (tx) => {
      await tx.user.findMany()
      await prisma.user.delete({ where: { id: 1 } })
      await tx.post.create({ data: { authorId: 1 } })
    }, LONG)
    await expect(run).rejects.toMatchObject({ code: 'P2003' })
  })

  test('is not left by a delete whose snapshot is older than the child', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has one writer')
    await blog()
    const prisma = client()
    await prisma.$transaction(async (tx) => {
      await tx.post.findMany()
      await prisma.post.create({ data: { authorId: 1, comments: { create: {} } } })
      await tx.user.delete({ where: { id: 1 } })
    }, LONG)
    expect([await prisma.post.count(), await prisma.comment.count()]).toEqual([1, 0])
  })
})
