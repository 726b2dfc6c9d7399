import { expect, test, vi } from 'vitest'
import { dispatcher, signal } from '../src/index.ts'
import { fail, recorder, suite } from './support/suite.ts'

suite('$listen', (db) => {
  test('adds handlers to a model that has been used, until they are removed', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(dispatcher())
    await prisma.post.create({ data: { title: 'a' } })
    const remove = prisma.$listen({ models: { post: (on) => [on.created(heard.hear)] } })
    await prisma.post.create({ data: { title: 'b' } })
    remove()
    expect(await db.statements(() => prisma.post.createMany({ data: [{ title: 'c' }] }))).toHaveLength(
      (await db.statements(() => db.prisma.post.createMany({ data: [{ title: 'd' }] }))).length,
    )
    expect(heard.lines()).toEqual(['post 2 created'])
  })

  test('a handler that removes itself hears no more of a bulk write', async () => {
    const prisma = db.prisma.$extends(dispatcher())
    const once = vi.fn(() => remove())
    const remove = prisma.$listen({ all: (on) => [on.created(once)] })
    await prisma.post.createMany({ data: [{ title: 'a' }, { title: 'b' }] })
    expect(once).toHaveBeenCalledOnce()
  })

  test('does not reach another chain made from the same options', async () => {
    const heard = recorder()
    const trait = dispatcher()
    db.prisma.$extends(trait).$listen({ all: (on) => [on.created(heard.hear)] })
    await db.prisma.$extends(trait).post.create({ data: { title: 'a' } })
    expect(heard.events).toEqual([])
  })
})

suite('quietly()', (db) => {
  test('silences every phase for that call, nested writes and cascades included', async () => {
    const handler = vi.fn()
    const prisma = db.prisma.$extends(
      dispatcher({
        all: (on) => (['before', 'after', 'commit'] as const).map((phase) => on.match({}, handler, { phase })),
      }),
    )
    await prisma.user.quietly().create({ data: { email: 'a', posts: { create: { title: 'a' } } } })
    await prisma.$transaction([prisma.post.quietly().updateMany({ data: { title: 'b' } })])
    await prisma.$transaction((tx) => tx.user.quietly().delete({ where: { id: 1 } }))
    expect(handler).not.toHaveBeenCalled()
    await prisma.user.create({ data: { email: 'b' } })
    expect(handler).toHaveBeenCalledTimes(3)
  })

  test('silences handlers where a validator has the write observed all the same', async () => {
    const [handler, validator] = [vi.fn(), vi.fn()]
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [
            on.validate(validator),
            ...(['before', 'after', 'commit'] as const).map((phase) => on.created(handler, { phase })),
          ],
        },
      }),
    )
    await prisma.post.quietly().create({ data: { title: 'a' } })
    expect([handler.mock.calls.length, validator.mock.calls.length]).toEqual([0, 1])
  })
})

suite('$emit', (db) => {
  function listening() {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({
        signals: { paid: signal<{ id: number }>(), joined: signal<string>() },
        all: (on) => [
          on.signal('paid', heard.hear),
          on.signal('joined', ({ payload, tx }) => tx.user.create({ data: { email: payload } }), { phase: 'after' }),
          on.created(heard.hear),
        ],
      }),
    )
    return { heard, prisma }
  }

  test('is lazy, and gives its handlers the payload and the context', async () => {
    const { heard, prisma } = listening()
    void prisma.$emit('paid', { id: 0 })
    await prisma.$withContext({ actor: 1 }, () => prisma.$emit('paid', { id: 1 }))
    expect(heard.events).toEqual([{ action: 'signal', name: 'paid', payload: { id: 1 }, context: { actor: 1 } }])
  })

  test('takes its place among the writes of a transaction', async () => {
    const { heard, prisma } = listening()
    await prisma.$transaction([
      prisma.post.create({ data: { title: 'a' } }),
      prisma.$emit('paid', { id: 1 }),
      prisma.$emit('joined', 'a'),
    ])
    expect(heard.events).toMatchObject([{ model: 'post' }, { name: 'paid' }, { model: 'user' }])
  })

  test('is undone with its transaction', async () => {
    const { heard, prisma } = listening()
    const undone = prisma.$transaction(async (tx) => {
      await tx.$emit('paid', { id: 1 })
      await tx.$emit('joined', 'a')
      fail()
    })
    await expect(undone).rejects.toThrow('refused')
    expect([heard.events, await db.prisma.user.count()]).toEqual([[], 0])
  })

  test('refuses a signal that is not declared', async () => {
    await expect(listening().prisma.$emit('payd' as 'paid', { id: 1 })).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('Did you mean paid?'),
    })
  })
})
