import { setTimeout } from 'node:timers/promises'
import { afterEach, expect, test, vi } from 'vitest'
import { dispatcher } from '../src/index.ts'
import { fail, recorder, suite } from './support/suite.ts'

afterEach(() => void vi.restoreAllMocks())

suite('the phase commit', (db) => {
  function hearAll(options: { merge?: boolean; maxHeldEvents?: number } = {}) {
    const { merge = false, ...rest } = options
    const heard = recorder()
    return {
      heard,
      prisma: db.prisma.$extends(dispatcher({ ...rest, all: (on) => [on.match({}, heard.hear, { merge })] })),
    }
  }
  const post = (title = 'a') => ({ data: { title } })
  const retitle = (id: number, title: string) => ({ where: { id }, data: { title } })

  test('runs after the outermost commit, once for each write and in write order', async () => {
    const { heard, prisma } = hearAll()
    await prisma.$transaction(async (tx) => {
      await tx.post.create(post())
      await tx.$transaction((inner) => inner.user.create({ data: { email: 'a' } }))
      await tx.post.update(retitle(1, 'b'))
      await tx.post.update(retitle(1, 'c'))
      expect(heard.events).toEqual([])
    })
    expect(heard.lines()).toEqual(['post 1 created', 'user 1 created', 'post 1 updated', 'post 1 updated'])
  })

  test('another connection sees the row by then, and the call waits for the handler', async () => {
    const other = db.connect()
    const seen: number[] = []
    const look = async () => seen.push(await setTimeout(20).then(() => other.post.count()))
    const prisma = db.prisma.$extends(dispatcher({ models: { post: (on) => [on.created(look)] } }))
    await prisma.post.create(post())
    expect(seen).toEqual([1])
    await prisma.$transaction([prisma.post.create(post())])
    expect(seen).toEqual([1, 2])
  })

  test('never runs for a rollback or a failed batch', async () => {
    const { heard, prisma } = hearAll()
    await expect(prisma.$transaction((tx) => tx.post.create(post()).then(() => fail()))).rejects.toThrow('refused')
    await expect(
      prisma.$transaction([prisma.post.create(post()), prisma.post.update(retitle(99, 'b'))]),
    ).rejects.toMatchObject({ code: 'P2025' })
    expect(heard.events).toEqual([])
  })

  test('never runs for a rolled-back savepoint', async () => {
    const { heard, prisma } = hearAll()
    await prisma.$transaction(async (tx) => {
      await tx.post.create(post())
      await tx.$transaction((inner) => inner.post.update(retitle(1, 'b')).then(() => fail())).catch(() => {})
      await tx.post.delete({ where: { id: 1 } })
    })
    expect(heard.lines()).toEqual(['post 1 created', 'post 1 deleted'])
  })

  test('a failing handler or matcher goes to onError, and stops neither the call nor the others', async () => {
    const heard = recorder()
    const onError = vi.fn()
    const prisma = db.prisma.$extends(
      dispatcher({
        onError,
        models: {
          post: (on) => [
            on.created(() => fail('handler'), { name: 'mail' }),
            on.when(() => fail('matcher'), heard.hear),
            on.when((async () => false) as never, heard.hear),
            on.created(heard.hear),
          ],
        },
      }),
    )
    await expect(prisma.post.create(post())).resolves.toMatchObject({ id: 1 })
    expect(heard.lines()).toEqual(['post 1 created'])
    expect(onError.mock.calls).toMatchObject([
      [{ message: 'handler' }, { handler: 'mail', event: { row: { id: 1 } } }],
      [{ message: 'matcher' }, { handler: 'post.when' }],
      [{ code: 'INVALID_OPTION' }, { handler: 'post.when' }],
    ])
  })

  test('a failure is logged by default, without the row', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const prisma = db.prisma.$extends(dispatcher({ models: { user: (on) => [on.created(() => fail())] } }))
    await prisma.user.create({ data: { email: 'a', password: 'hunter2' } })
    expect(log.mock.calls).toEqual([[expect.any(String), 'user.created', new Error('refused')]])
  })

  test('a failing onError is logged, and stops nothing', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({
        onError: () => fail(),
        models: { post: (on) => [on.created(() => fail()), on.created(heard.hear)] },
      }),
    )
    await prisma.post.create(post())
    expect([log.mock.calls.length, heard.events.length]).toEqual([1, 1])
  })

  test("a handler's own writes carry the context of the write that triggered it", async () => {
    const { heard, prisma } = hearAll()
    prisma.$listen({ models: { post: (on) => [on.created(() => prisma.user.create({ data: { email: 'a' } }))] } })
    await prisma.$transaction((tx) => tx.$withContext({ actor: 'ada' }, () => tx.post.create(post())))
    expect(heard.events).toMatchObject([{ model: 'post' }, { model: 'user', context: { actor: 'ada' } }])
  })

  test('merge gives each row its net event', async () => {
    await db.prisma.post.createMany({ data: [{ title: 'a' }, { title: 'a' }] })
    const { heard, prisma } = hearAll({ merge: true })
    await prisma.$transaction(async (tx) => {
      await tx.post.createMany({ data: [{ title: 'a' }, { title: 'a' }] })
      await tx.post.updateMany({ data: { title: 'b' } })
      await tx.post.updateMany({ data: { title: 'c' } })
      await tx
        .$transaction((inner) => inner.post.updateMany({ data: { title: 'undone' } }).then(() => fail()))
        .catch(() => {})
      await tx.post.deleteMany({ where: { id: { in: [2, 4] } } })
    })
    expect(heard.lines()).toEqual(['post 3 created', 'post 1 updated', 'post 2 deleted'])
    expect(heard.events).toMatchObject([
      { row: { title: 'c' } },
      { changes: { title: { from: 'a', to: 'c' } } },
      { row: { title: 'a' } },
    ])
  })

  test('a merged handler matches on the net change, and gets the last row', async () => {
    await db.prisma.post.createMany({ data: [{ title: 'a' }, { title: 'a' }] })
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.changed('title', heard.hear, { merge: true })] } }),
    )
    await prisma.$transaction([
      prisma.post.updateMany({ data: { title: 'b' } }),
      prisma.post.update(retitle(1, 'a')),
      prisma.post.updateMany({ data: { views: 9 } }),
    ])
    expect(heard.events).toMatchObject([{ row: { id: 2, views: 9 } }])
  })

  test('merge follows a row whose key changes', async () => {
    await db.prisma.membership.create({ data: { team: 'a', member: 1, role: 'x' } })
    const { heard, prisma } = hearAll({ merge: true })
    await prisma.$transaction([
      prisma.membership.updateMany({ data: { team: 'b' } }),
      prisma.membership.updateMany({ data: { role: 'y' } }),
    ])
    expect(heard.events).toMatchObject([{ previous: { team: 'a', role: 'x' }, row: { team: 'b', role: 'y' } }])
  })

  test('a transaction that would hold too many events is refused, and writes nothing', async () => {
    const { heard, prisma } = hearAll({ maxHeldEvents: 3 })
    const two = { data: [{ title: 'a' }, { title: 'b' }] }
    await expect(prisma.$transaction([prisma.post.createMany(two), prisma.post.createMany(two)])).rejects.toMatchObject(
      {
        code: 'TOO_MANY_EVENTS',
        model: 'Post',
        message: expect.stringContaining('more than 3 events'),
      },
    )
    expect([await db.prisma.post.count(), heard.events]).toEqual([0, []])
  })

  test('events of a rolled-back savepoint, and those that match nothing, do not count as held', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ maxHeldEvents: 1, models: { post: (on) => [on.state('title', 'a', heard.hear)] } }),
    )
    await prisma.$transaction(async (tx) => {
      await tx.$transaction((inner) => inner.post.create(post()).then(() => fail())).catch(() => {})
      await tx.post.createMany({ data: [{ title: 'a' }, { title: 'b' }] })
    })
    expect(heard.events).toHaveLength(1)
  })
})
