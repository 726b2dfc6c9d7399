import { expect, test } from 'vitest'
import { timestamps } from '../src/index.ts'
import { NOW, OLD, one, suite } from './support.ts'

const data = { text: 'new' }
const under = (comments) => (prisma) => prisma.post.update({ ...one, data: { comments } })

const CREATES = {
  create: (prisma) => prisma.comment.create({ data }),
  createMany: (prisma) => prisma.comment.createMany({ data: [data] }),
  upsert: (prisma) => prisma.comment.upsert({ where: { id: 9 }, create: data, update: {} }),
  'a nested create': under({ create: data }),
  'a nested createMany': under({ createMany: { data: [data] } }),
  'a nested connectOrCreate': under({ connectOrCreate: { where: { id: 9 }, create: data } }),
  'a nested upsert': under({ upsert: { where: { id: 9 }, create: data, update: {} } }),
}

const UPDATES = {
  update: (prisma) => prisma.comment.update({ ...one, data }),
  updateMany: (prisma) => prisma.comment.updateMany({ data }),
  upsert: (prisma) => prisma.comment.upsert({ ...one, create: {}, update: data }),
  'a nested update': under({ update: { ...one, data } }),
  'a nested updateMany': under({ updateMany: { where: {}, data } }),
  'a nested upsert': under({ upsert: { ...one, create: {}, update: data } }),
  'an interactive transaction': (prisma) => prisma.$transaction((tx) => UPDATES.update(tx)),
  'a batch transaction': (prisma) => prisma.$transaction([UPDATES.update(prisma)]),
  'a nested transaction': (prisma) => prisma.$transaction((tx) => tx.$transaction(UPDATES.update)),
}

const RELINKS = {
  'a disconnect': under({ disconnect: { id: 1 } }),
  'a set': under({ set: [] }),
  'a connect': (prisma) => prisma.post.create({ data: { comments: { connect: { id: 1 } } } }),
}

suite('times', ({ db, extend, stored }) => {
  const versioned = () => extend({ models: { comment: { version: 'version' }, post: { version: 'version' } } })

  test.each(Object.keys(CREATES))('%s sets both times from the clock', async (way) => {
    await CREATES[way](versioned())
    expect(await stored('comment', 2)).toMatchObject({ createdAt: NOW, updatedAt: NOW, version: 0 })
  })

  test.each(Object.entries({ ...UPDATES, ...RELINKS }))('%s moves the time and the version', async (_, write) => {
    await write(versioned())
    expect(await stored('comment')).toMatchObject({ createdAt: OLD, updatedAt: NOW, version: 1 })
  })

  // Linking a row is a change of its own, and Prisma sends a batch of one item with no COMMIT.
  const alike = [...Object.entries(CREATES), ...Object.entries(UPDATES)].filter(([way]) => !/connect|batch/.test(way))
  test.each(alike)('%s takes as many statements as in Prisma', async (_, write) => {
    const plain = await db.statements(() => write(db.prisma))
    expect(await db.statements(() => write(versioned()))).toHaveLength(plain.length)
  })

  test.skipIf(db.provider === 'mysql')('the bulk writes that return rows return their stamps', async () => {
    expect(await extend().post.createManyAndReturn({ data: [{}] })).toMatchObject([{ createdAt: NOW }])
    expect(await extend().post.updateManyAndReturn({ ...one, data: { title: 'b' } })).toMatchObject([
      { updatedAt: NOW },
    ])
  })

  test('all rows of a call share one instant, and the next call has its own', async () => {
    let tick = NOW.getTime()
    const prisma = extend({ now: () => new Date(tick++) })
    const posts = {
      create: [{ comments: { createMany: { data: [{}, {}] } } }],
      update: { ...one, data: { title: 'b' } },
    }
    const blog = await prisma.blog.update({ ...one, data: { name: 'b', posts } })
    const rows = [await stored('post'), await stored('post', 2), await stored('comment', 2), await stored('comment', 3)]
    expect([blog.updated_at, ...rows.map((row) => row.updatedAt)]).toEqual(Array(5).fill(NOW))
    expect((await prisma.post.create({ data: {} })).createdAt.getTime()).toBe(NOW.getTime() + 1)
  })

  test('with no clock given, created equals updated at the present time', async () => {
    const start = Date.now()
    const blog = await db.prisma.$extends(timestamps()).blog.create({ data: {} })
    expect(blog.created_at.getTime()).toBeGreaterThanOrEqual(start)
    expect(blog.updated_at).toEqual(blog.created_at)
  })

  test('a row that a write only reaches through is left alone', async () => {
    await UPDATES['a nested update'](versioned())
    expect(await stored('post')).toMatchObject({ updatedAt: OLD, version: 0 })
  })

  test('an explicit time wins on create, and the updated time follows the created one', async () => {
    const { post } = extend()
    expect(await post.create({ data: { createdAt: OLD } })).toMatchObject({ createdAt: OLD, updatedAt: OLD })
    expect(await post.create({ data: { updatedAt: OLD } })).toMatchObject({ createdAt: NOW, updatedAt: OLD })
  })

  test('an explicit updated time or version wins on update', async () => {
    const given = { updatedAt: new Date(5000), version: 7 }
    expect(await versioned().post.update({ ...one, data: given })).toMatchObject(given)
  })

  test.each([
    ['update', (prisma, data) => prisma.comment.update({ ...one, data })],
    ['updateMany', (prisma, data) => prisma.comment.updateMany({ data })],
    ['upsert', (prisma, update) => prisma.comment.upsert({ ...one, create: {}, update })],
    ['a nested update', (prisma, data) => under({ update: { ...one, data } })(prisma)],
  ])('%s may repeat the created time but not change it', async (_, write) => {
    await expect(write(extend(), { text: 'b', createdAt: NOW })).rejects.toMatchObject({
      code: 'IMMUTABLE_FIELD',
      model: 'Comment',
      field: 'createdAt',
    })
    expect(await stored('comment')).toMatchObject({ text: '', createdAt: OLD })
    await write(extend(), { text: 'b', createdAt: OLD.toISOString() })
    expect(await stored('comment')).toMatchObject({ text: 'b', createdAt: OLD })
  })

  test('an upsert that creates is not refused for its update', async () => {
    const post = await extend().post.upsert({ where: { id: 9 }, create: {}, update: { createdAt: OLD } })
    expect(post.createdAt).toEqual(NOW)
  })

  test('withoutTimestamps moves nothing at any depth, and may change the created time', async () => {
    const comments = { updateMany: { where: {}, data } }
    await versioned()
      .post.withoutTimestamps()
      .update({ ...one, data: { createdAt: NOW, comments } })
    expect(await stored('post')).toMatchObject({ createdAt: NOW, updatedAt: OLD, version: 0 })
    expect(await stored('comment')).toMatchObject({ text: 'new', updatedAt: OLD, version: 0 })
  })

  test('withoutTimestamps leaves a new row to its defaults', async () => {
    expect(await extend().blog.withoutTimestamps().create({ data: {} })).toMatchObject({ created_at: null })
  })

  test('withoutTimestamps stays in its transaction, and does not outlast its call', async () => {
    const prisma = extend()
    const undone = prisma.$transaction(async (tx) => {
      await tx.comment.withoutTimestamps().update({ ...one, data })
      throw new Error('undo')
    })
    await expect(undone).rejects.toThrow('undo')
    expect((await stored('comment')).text).toBe('')
    expect((await prisma.comment.update({ ...one, data })).updatedAt).toEqual(NOW)
  })

  test('columns can be named for one model or for all', async () => {
    for (const options of [{ models: { folder: { createdAt: 'born' } } }, { createdAt: 'born' }]) {
      expect(await extend(options).folder.create({ data: {} })).toMatchObject({ born: NOW, modified: NOW })
      expect((await extend(options).post.create({ data: {} })).createdAt).toEqual(NOW)
    }
  })

  test('a column or a whole model can be turned off', async () => {
    const create = (options) => extend(options).blog.create({ data: {} })
    expect(await create({ createdAt: false })).toMatchObject({ created_at: null, updated_at: NOW })
    expect(await create({ models: { blog: false } })).toMatchObject({ created_at: null, updated_at: null })
  })

  test("the caller's arguments are left as they were", async () => {
    const args = { data: Object.freeze({ comments: Object.freeze({ create: Object.freeze({}) }) }) }
    expect((await extend().post.create(args)).createdAt).toEqual(NOW)
    expect(args).toEqual({ data: { comments: { create: {} } } })
  })

  test.each([
    [{ modles: {} }, 'Did you mean models?'],
    [{ models: [] }, 'takes an object'],
    [{ models: { psot: {} } }, 'Did you mean post?'],
    [{ models: { post: { ignor: [] } } }, 'Did you mean ignore?'],
    [{ models: { post: { ignore: ['veiws'] } } }, 'Did you mean views?'],
    [{ ignore: ['veiws'] }, 'Did you mean views?'],
    [{ ignore: 'views' }, 'must be a list'],
    [{ ignoreEqual: 'yes' }, 'true or false'],
    [{ now: NOW }, 'must be a function'],
    [{ models: { post: { updatedAt: 'title' } } }, 'needs DateTime'],
    [{ models: { post: { updatedAt: 'createdAt' } } }, 'two roles'],
    [{ models: { post: { updatedBy: 'comments' } } }, 'no foreign key'],
    [{ models: { post: { version: 'blogId' } } }, 'Make it required'],
    [{ models: { post: { touch: ['comments'] } } }, 'has no parent comments'],
    [{ models: { post: { touch: ['createdBy'] } } }, 'User has no updatedAt'],
  ])('%j is refused at $extends', (options, text) => {
    expect(() => extend(options)).toThrow(
      expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringContaining(text) }),
    )
  })
})
