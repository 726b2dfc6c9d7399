import { expect, test, vi } from 'vitest'
import { CREATES, ILLEGAL, suite, UPDATES, where } from './support.ts'

const REFUSED = { code: 'GUARD_REFUSED' }

suite('guards', ({ db, staged, posts }) => {
  const guarded = (guard) => staged({ guards: { REVIEW: guard } })

  test.each([...UPDATES, ...CREATES])('%s asks the guard, which sees the context', async (_, write) => {
    const prisma = guarded(async ({ context }) => context.actor === 'editor')
    await expect(write(prisma, { stage: 'REVIEW' })).rejects.toMatchObject(REFUSED)
    expect(await posts()).toMatchObject([{ stage: 'DRAFT' }])
    await prisma.$withContext({ actor: 'editor' }, () => write(prisma, { stage: 'REVIEW' }))
    expect((await posts()).at(-1).stage).toBe('REVIEW')
  })

  test('a guard sees the stored row and the row as it will be', async () => {
    const guard = vi.fn(() => true)
    const data = { title: 'b', words: { increment: 3 }, fee: '2.50', movedAt: '2024-01-01T00:00:00Z' }
    const row = await guarded(guard).post.transition({ where, to: 'REVIEW', data })
    expect(guard).toHaveBeenCalledOnce()
    const [[input]] = guard.mock.calls
    expect(input.row).toEqual(row)
    expect([input.from, input.to, input.previous.title]).toEqual(['DRAFT', 'REVIEW', ''])
  })

  test('a guard gets a Decimal for a column that was null', async () => {
    const { post } = guarded(({ row }) => row.bonus.lessThan(10))
    await expect(post.transition({ where, to: 'REVIEW', data: { bonus: '10.5' } })).rejects.toMatchObject(REFUSED)
    expect(await post.transition({ where, to: 'REVIEW', data: { bonus: 2.5 } })).toMatchObject({ stage: 'REVIEW' })
  })

  test('a guard sees the quotient of two integers as the database stores it', async () => {
    await db.prisma.post.update({ where, data: { words: 7 } })
    const guard = vi.fn(() => true)
    const row = await guarded(guard).post.transition({ where, to: 'REVIEW', data: { words: { divide: 2 } } })
    const words = db.provider === 'mysql' ? 4 : 3
    expect([guard.mock.calls[0][0].row.words, row.words]).toEqual([words, words])
  })

  test("a value that is no number still gets Prisma's own error", async () => {
    await expect(
      guarded(() => true).post.transition({ where, to: 'REVIEW', data: { fee: 'x' } }),
    ).rejects.toMatchObject({
      name: 'PrismaClientValidationError',
    })
  })

  test('on create a guard sees the defaults, also of the state', async () => {
    const seen = []
    const { post } = staged({
      guards: { DRAFT: ({ row, from, previous }) => seen.push([row.id, row.tenant, from, previous]) > 0 },
    })
    await post.create({ data: {} })
    expect(seen).toEqual([[2, 'a', null, undefined]])
  })

  test('a text becomes the reason', async () => {
    await expect(guarded(() => 'It has no title.').post.transition({ where, to: 'REVIEW' })).rejects.toMatchObject({
      message: 'Post.stage cannot go from DRAFT to REVIEW (id 1). It has no title.',
      meta: { reason: 'It has no title.' },
    })
  })

  test('a guard that forgets to answer refuses', async () => {
    await expect(guarded(() => {}).post.transition({ where, to: 'REVIEW' })).rejects.toMatchObject(REFUSED)
  })

  test("a guard's own error comes through, and its writes are undone", async () => {
    const { post } = guarded(async ({ tx }) => {
      await tx.author.create({ data: {} })
      throw new RangeError('no')
    })
    await expect(post.transition({ where, to: 'REVIEW' })).rejects.toThrow(RangeError)
    expect(await db.prisma.author.count()).toBe(1)
  })

  test("a guard's tx sees what the caller's transaction has written", async () => {
    await guarded(async ({ tx }) => (await tx.author.count()) === 2).$transaction(async (tx) => {
      await tx.author.create({ data: {} })
      await tx.post.transition({ where, to: 'REVIEW' })
    })
    expect(await posts()).toMatchObject([{ stage: 'REVIEW' }])
  })

  test('the guard under * is asked about every move that the transitions allow', async () => {
    const guard = vi.fn(() => false)
    const { post } = staged({ guards: { '*': guard } })
    await expect(post.transition({ where, to: 'PUBLISHED' })).rejects.toMatchObject(ILLEGAL)
    expect(guard).not.toHaveBeenCalled()
    await expect(post.transition({ where, to: 'WITHDRAWN' })).rejects.toMatchObject(REFUSED)
  })

  test('one refused row stops a bulk write', async () => {
    await db.prisma.post.create({ data: {} })
    await expect(
      guarded(({ row }) => row.id === 1).post.updateMany({ data: { stage: 'REVIEW' } }),
    ).rejects.toMatchObject({ meta: { key: { id: 2 } } })
    expect(await posts()).toMatchObject([{ stage: 'DRAFT' }, { stage: 'DRAFT' }])
  })

  test('allowedTransitions says what transition would, and writes nothing', async () => {
    const note = ({ tx, to }) => tx.author.updateMany({ data: { name: to } }).then(() => true)
    const guards = {
      '*': note,
      REVIEW: ({ row }) => row.title !== '' || 'It has no title.',
      WITHDRAWN: ({ context }) => !!context.actor,
    }
    const prisma = staged({ guards, stamps: { REVIEW: 'reviewedAt' } })
    const before = [await posts(), await db.prisma.author.findMany()]
    expect(await prisma.post.allowedTransitions({ where })).toEqual([
      { to: 'REVIEW', ok: false, reason: 'It has no title.' },
      { to: 'WITHDRAWN', ok: false, reason: undefined },
    ])
    const ask = (tx) => tx.post.allowedTransitions({ where, data: { title: 'a' } })
    expect(await prisma.$withContext({ actor: 1 }, () => prisma.$transaction(ask))).toMatchObject([
      { ok: true },
      { ok: true },
    ])
    expect([await posts(), await db.prisma.author.findMany()]).toEqual(before)
  })

  test('allowedTransitions sees only the rows that a read does, and lets the error of a guard through', async () => {
    const { post } = guarded(() => Promise.reject(new Error('down')))
    await expect(post.allowedTransitions({ where })).rejects.toThrow('down')
    await expect(post.notInStatus('DRAFT').allowedTransitions({ where })).rejects.toMatchObject({ code: 'P2025' })
    await expect(post.allowedTransitions({ where, data: { stage: 'DRAFT' } })).rejects.toThrow('does not take stage')
  })
})
