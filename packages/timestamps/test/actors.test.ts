import { expect, test } from 'vitest'
import { one, suite } from './support.ts'

suite('actors', ({ db, extend, stored }) => {
  const as = (actor, write, options) => {
    const prisma = extend(options)
    return prisma.$withContext({ actor }, () => write(prisma))
  }

  test('plain columns take the actor on create, and only updatedBy does on update', async () => {
    const { id } = await as('ann', ({ blog }) => blog.create({ data: {} }))
    expect(await stored('blog', id)).toMatchObject({ created_by: 'ann', updated_by: 'ann' })
    await as('bob', ({ blog }) => blog.updateMany({ data: { name: 'b' } }))
    expect(await stored('blog', id)).toMatchObject({ created_by: 'ann', updated_by: 'bob' })
  })

  test.each([
    ['columns', { blogId: 1 }],
    ['relations', { blog: { connect: { id: 1 } } }],
  ])('foreign keys take the actor where the input uses %s', async (_, data) => {
    const created = await as(1, ({ post }) => post.create({ data }))
    expect(created).toMatchObject({ blogId: 1, createdById: 1, updatedById: 1 })
    const updated = await as({ id: 2 }, ({ post }) =>
      post.update({ where: { id: 2 }, data, include: { updatedBy: true } }),
    )
    expect(updated).toMatchObject({ createdById: 1, updatedBy: { name: 'bob' } })
  })

  test('nested and bulk creates take the actor in the type of each column', async () => {
    await as(2, ({ blog }) => blog.create({ data: { posts: { createMany: { data: [{}] } } } }))
    expect((await stored('blog', 2)).created_by).toBe('2')
    expect((await stored('post', 2)).createdById).toBe(2)
    const folder = await as(2, ({ folder }) => folder.create({ data: {} }), {
      models: { folder: { createdBy: 'owner' } },
    })
    expect(folder.owner).toBe(2n)
  })

  test.each([
    ['a column', ({ post }) => post.create({ data: { createdById: 1 } })],
    ['a relation', ({ post }) => post.create({ data: { createdBy: { connect: { id: 1 } } } })],
    ['nesting', ({ user }) => user.update({ ...one, data: { createdPosts: { create: {} } } })],
  ])('a creator given by %s wins', async (_, write) => {
    await as(2, write)
    expect(await stored('post', 2)).toMatchObject({ createdById: 1, updatedById: 2 })
  })

  test('an update nested under the updatedBy relation takes the actor too', async () => {
    await db.prisma.post.update({ ...one, data: { updatedById: 1 } })
    const updatedPosts = { updateMany: { where: {}, data: { title: 'b' } } }
    await as(2, ({ user }) => user.update({ ...one, data: { updatedPosts } }))
    expect(await stored('post')).toMatchObject({ title: 'b', updatedById: 2 })
  })

  test.each([
    ['a column', ({ post }) => post.update({ ...one, data: { createdById: 2 } })],
    ['a relation', ({ post }) => post.update({ ...one, data: { createdBy: { disconnect: true } } })],
    ['the other side', ({ user }) => user.update({ where: { id: 2 }, data: { createdPosts: { connect: { id: 1 } } } })],
  ])('the creator cannot be changed through %s', async (_, write) => {
    await expect(write(extend())).rejects.toMatchObject({ code: 'IMMUTABLE_FIELD', field: 'createdById' })
    expect((await stored('post')).createdById).toBe(1)
  })

  test('deleting a creator clears the key, in as many statements as Prisma takes', async () => {
    const plain = await db.statements(() => db.prisma.user.delete({ where: { id: 2 } }))
    expect(await db.statements(() => extend().user.delete(one))).toHaveLength(plain.length)
    expect((await stored('post')).createdById).toBeNull()
  })

  test('a change with no actor is not put down to the last one', async () => {
    await as(2, ({ post }) => post.update({ ...one, data: { title: 'b' } }))
    expect((await extend().post.update({ ...one, data: { title: 'c' } })).updatedById).toBeNull()
  })

  test('an actor that the column cannot hold is refused', async () => {
    await expect(as('ann', ({ post }) => post.create({ data: {} }))).rejects.toMatchObject({ code: 'INVALID_ACTOR' })
  })

  test("concurrent requests never see each other's actor", async () => {
    const prisma = extend()
    const names = Array.from({ length: 20 }, (_, index) => `user ${index}`)
    const request = async (name) => {
      const { id } = await prisma.blog.create({ data: {} })
      await prisma.blog.update({ where: { id }, data: { name } })
    }
    await Promise.all(names.map((name) => prisma.$withContext({ actor: name }, () => request(name))))
    const blogs = await db.prisma.blog.findMany({ where: { id: { gt: 1 } } })
    expect(blogs.map((blog) => [blog.name, blog.created_by, blog.updated_by]).sort()).toEqual(
      names.map((name) => [name, name, name]).sort(),
    )
  })

  test('the items of one batch transaction can have different actors', async () => {
    const prisma = extend()
    const items = ['ann', 'bob'].map((actor) => prisma.$withContext({ actor }, () => prisma.blog.create({ data: {} })))
    expect(await prisma.$transaction(items)).toMatchObject([{ created_by: 'ann' }, { created_by: 'bob' }])
  })
})
