import { expect, test } from 'vitest'
import { CREATES, EARLIER, ILLEGAL, NOW, suite, UPDATES, where } from './support.ts'

suite('transitions', ({ db, staged, posts }) => {
  const stages = async () => (await posts()).map(({ stage }) => stage)

  test.each(UPDATES)('%s makes a legal move with its stamp, and refuses an illegal one', async (_, write) => {
    const prisma = staged({ stamps: { REVIEW: 'reviewedAt' } })
    await expect(write(prisma, { stage: 'PUBLISHED' })).rejects.toMatchObject(ILLEGAL)
    expect(await stages()).toEqual(['DRAFT'])
    await write(prisma, { stage: 'REVIEW' })
    expect(await posts()).toMatchObject([{ stage: 'REVIEW', reviewedAt: NOW }])
  })

  test.each(CREATES)('%s starts a row in an initial state only, with its stamp', async (_, write) => {
    const prisma = staged({ initial: ['DRAFT', 'REVIEW'], stamps: { REVIEW: 'reviewedAt' } })
    await expect(write(prisma, { stage: 'PUBLISHED' })).rejects.toThrow(
      'Post.stage cannot start as PUBLISHED. It can start as: DRAFT, REVIEW.',
    )
    await write(prisma, { stage: 'REVIEW' })
    expect(await posts()).toMatchObject([{ stage: 'DRAFT' }, { stage: 'REVIEW', reviewedAt: NOW }])
  })

  test("the column's default is checked and stamped like a given state", async () => {
    await expect(staged({ initial: 'REVIEW' }).post.create({ data: {} })).rejects.toMatchObject(ILLEGAL)
    expect((await staged({ stamps: { DRAFT: 'movedAt' } }).post.create({ data: {} })).movedAt).toEqual(NOW)
  })

  test('an upsert is judged by the branch that runs', async () => {
    const bad = { stage: 'PUBLISHED' }
    const { post } = staged({ initial: 'DRAFT' })
    await post.upsert({ where, create: bad, update: { stage: 'REVIEW' } })
    await post.upsert({ where: { id: 9 }, create: {}, update: bad })
    expect(await stages()).toEqual(['REVIEW', 'DRAFT'])
  })

  test('the error names the row and where it can go', async () => {
    await expect(staged().post.transition({ where, to: 'PUBLISHED' })).rejects.toMatchObject({
      message: 'Post.stage cannot go from DRAFT to PUBLISHED (id 1). From DRAFT it can go to: REVIEW, WITHDRAWN.',
      model: 'Post',
      field: 'stage',
      meta: { from: 'DRAFT', to: 'PUBLISHED', key: where, allowed: ['REVIEW', 'WITHDRAWN'] },
    })
  })

  test('a state under * is reached from every state', async () => {
    await db.prisma.post.createMany({ data: [{ stage: 'REVIEW' }, { stage: 'PUBLISHED' }] })
    await staged().post.updateMany({ data: { stage: 'WITHDRAWN' } })
    expect(await stages()).toEqual(Array(3).fill('WITHDRAWN'))
  })

  test('with no transitions every move is allowed', async () => {
    expect((await staged({ transitions: undefined }).post.transition({ where, to: 'PUBLISHED' })).stage).toBe(
      'PUBLISHED',
    )
  })

  test('a bulk write whose last row is illegal changes nothing, even if the transaction goes on', async () => {
    await db.prisma.post.createMany({ data: [...Array(1100).fill({}), { stage: 'PUBLISHED' }] })
    const write = (client) =>
      expect(client.post.updateMany({ data: { stage: 'REVIEW' } })).rejects.toMatchObject(ILLEGAL)
    await write(staged())
    await staged().$transaction(write)
    expect(await db.prisma.post.count({ where: { stage: 'REVIEW' } })).toBe(0)
  })

  test.skipIf(db.provider === 'mysql')('the bulk writes that return rows are checked too', async () => {
    const { post } = staged({ initial: 'DRAFT' })
    await expect(post.createManyAndReturn({ data: [{}, { stage: 'REVIEW' }] })).rejects.toMatchObject(ILLEGAL)
    await expect(post.updateManyAndReturn({ data: { stage: 'PUBLISHED' } })).rejects.toMatchObject(ILLEGAL)
  })

  test('writing the current state is no transition, but transition() to it is refused', async () => {
    const { post } = staged({ stamps: { DRAFT: 'movedAt' }, guards: { DRAFT: () => false } })
    expect(await post.update({ where, data: { stage: 'DRAFT', title: 'b' } })).toMatchObject({
      title: 'b',
      movedAt: null,
    })
    await expect(post.transition({ where, to: 'DRAFT' })).rejects.toMatchObject(ILLEGAL)
  })

  test.each([
    ['on their own', (_, move) => move],
    [
      'in transactions that have read the row',
      (prisma, move) => () =>
        prisma.$transaction(async (tx) => (await tx.post.findUnique({ where })) && move(tx), {
          maxWait: 50_000,
          timeout: 50_000,
        }),
    ],
  ])('of 20 concurrent transitions %s exactly one wins', async (_, wrap) => {
    const prisma = staged()
    const move = wrap(prisma, (client = prisma) => client.post.transition({ where, to: 'REVIEW' }))
    const results = await Promise.allSettled(Array.from({ length: 20 }, () => move()))
    expect(results.map(({ reason }) => reason?.code ?? 'won').sort()).toEqual([...Array(19).fill(ILLEGAL.code), 'won'])
  })

  test('transition() is lazy, writes other data and honours include', async () => {
    const moving = staged().post.transition({ where, to: 'REVIEW', data: { title: 'b' }, include: { author: true } })
    expect(await stages()).toEqual(['DRAFT'])
    expect(await moving).toMatchObject({ stage: 'REVIEW', title: 'b', author: where })
  })

  test.each([
    [{ where: { id: 9 }, to: 'REVIEW' }, 'P2025'],
    [{ where, to: 'REVEIW' }, 'UNKNOWN_STATE'],
    [{ where }, 'UNKNOWN_STATE'],
    [{ where, to: { set: 'REVIEW' } }, 'UNKNOWN_STATE'],
    [{ where, to: 'REVIEW', field: 'title' }, 'INVALID_ARGUMENT'],
    [{ where, to: 'REVIEW', data: { stage: 'DRAFT' } }, 'INVALID_ARGUMENT'],
    [{ where, too: 'REVIEW' }, 'INVALID_ARGUMENT'],
  ])('transition(%j) fails with %s', async (args, code) => {
    await expect(staged().post.transition(args)).rejects.toMatchObject({ code })
  })

  test('transition() needs a unique where and a model with a status', async () => {
    await expect(staged().post.transition({ where: {}, to: 'REVIEW' })).rejects.toThrow('needs at least one of')
    await expect(staged().author.transition({ where, to: 'REVIEW' })).rejects.toMatchObject({ code: 'NOT_CONFIGURED' })
  })

  test('a tenant filter before or after the trait confines a transition', async () => {
    const confined = (tenant) => ({
      query: { post: { $allOperations: ({ args, query }) => query({ ...args, where: { ...args.where, tenant } }) } },
    })
    for (const prisma of [staged().$extends(confined('b')), staged({}, db.prisma.$extends(confined('b')))]) {
      await expect(prisma.post.transition({ where, to: 'REVIEW' })).rejects.toMatchObject({ code: 'P2025' })
    }
    expect((await staged().$extends(confined('a')).post.transition({ where, to: 'REVIEW' })).stage).toBe('REVIEW')
  })

  test('a create, a scoped read and a write to other columns cost no statement', async () => {
    const work = async ({ post }) => {
      await post.createMany({ data: [{ stage: 'REVIEW' }] })
      await post.updateMany({ data: { title: 'b' } })
      await (post.inStatus?.('DRAFT') ?? post).findMany()
    }
    const plain = await db.statements(() => work(db.prisma))
    const prisma = staged({ stamps: { REVIEW: 'reviewedAt' }, guards: { PUBLISHED: () => true } })
    expect(await db.statements(() => work(prisma))).toHaveLength(plain.length)
  })

  test.each([
    ['first', 'reviewedAt', EARLIER],
    ['last', { field: 'reviewedAt', when: 'last' }, NOW],
  ])('a stamp can keep the %s entry, also where the row is written back whole', async (_, stamp, expected) => {
    const row = await db.prisma.post.update({ where, data: { reviewedAt: EARLIER } })
    const { post } = staged({ stamps: { REVIEW: stamp } })
    expect((await post.update({ where, data: { ...row, stage: 'REVIEW' } })).reviewedAt).toEqual(expected)
  })

  test('a bulk write stamps only the rows that have no stamp yet', async () => {
    await db.prisma.post.create({ data: { reviewedAt: EARLIER } })
    await staged({ stamps: { REVIEW: 'reviewedAt', '*': 'movedAt' } }).post.updateMany({ data: { stage: 'REVIEW' } })
    expect(await posts()).toMatchObject([
      { reviewedAt: NOW, movedAt: NOW },
      { reviewedAt: EARLIER, movedAt: NOW },
    ])
  })

  test('an explicit time wins over a stamp', async () => {
    const { post } = staged({ stamps: { REVIEW: 'reviewedAt' } })
    expect((await post.transition({ where, to: 'REVIEW', data: { reviewedAt: EARLIER } })).reviewedAt).toEqual(EARLIER)
    expect((await post.create({ data: { stage: 'REVIEW', reviewedAt: EARLIER } })).reviewedAt).toEqual(EARLIER)
  })
})
