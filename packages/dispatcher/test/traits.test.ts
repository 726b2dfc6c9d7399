import { type Delegate, defer, defineTrait, type Model } from '@prisma-traits/core'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { dispatcher } from '../src/index.ts'
import { fail, recorder, suite } from './support/suite.ts'

const where = { id: 1 }
const machine = {
  models: { post: { field: 'stage', transitions: { DRAFT: ['REVIEW'], REVIEW: ['PUBLISHED'], PUBLISHED: [] } } },
} as const

suite('with other traits', (db) => {
  const seed = () => db.prisma.post.create({ data: { title: 'a', comments: { create: { text: 'a' } } } })
  function hearAll(merge = false) {
    const heard = recorder()
    return {
      heard,
      prisma: db.prisma
        .$extends(dispatcher({ all: (on) => [on.match({}, heard.hear, { merge })] }))
        .$extends(softDelete()),
    }
  }

  test('a soft delete, a restore and a hard delete each have their action, for cascaded rows too', async () => {
    await seed()
    const { heard, prisma } = hearAll()
    const linesOf = async (write: PromiseLike<unknown>) => {
      heard.events.length = 0
      await write
      return heard.lines().sort()
    }
    expect(await linesOf(prisma.post.delete({ where }))).toEqual(['comment 1 softDeleted', 'post 1 softDeleted'])
    expect(await linesOf(prisma.post.restore({ where }))).toEqual(['comment 1 restored', 'post 1 restored'])
    expect(await linesOf(prisma.post.hardDelete({ where }))).toEqual(['comment 1 deleted', 'post 1 deleted'])
  })

  test('a soft delete is not an update, also where the marker is written by hand', async () => {
    await seed()
    const [updated, softDeleted] = [vi.fn(), vi.fn()]
    const prisma = db.prisma
      .$extends(softDelete())
      .$extends(dispatcher({ all: (on) => [on.saved(updated), on.softDeleted(softDeleted)] }))
    await prisma.comment.deleteMany()
    await prisma.post.update({ where, data: { deletedAt: new Date() } })
    expect([updated.mock.calls.length, softDeleted.mock.calls.length]).toEqual([0, 2])
  })

  test('a before handler vetoes a soft delete and a restore', async () => {
    await db.prisma.post.createMany({ data: [{ title: 'live' }, { title: 'gone', deletedAt: new Date(0) }] })
    const [veto, phase] = [() => fail(), 'before' as const]
    const { post } = db.prisma
      .$extends(softDelete())
      .$extends(
        dispatcher({ models: { post: (on) => [on.softDeleted(veto, { phase }), on.restored(veto, { phase })] } }),
      )
    await expect(post.delete({ where: { id: 1 } })).rejects.toThrow('refused')
    await expect(post.restore({ where: { id: 2 } })).rejects.toThrow('refused')
    expect(await post.findMany()).toMatchObject([{ title: 'live' }])
  })

  test('a dry run fires nothing', async () => {
    await seed()
    const { heard, prisma } = hearAll()
    await prisma.post.trash({ where, dryRun: true })
    expect(heard.events).toEqual([])
  })

  test.each([
    ['softDeleted', 0],
    ['restored', 1],
  ] as const)('before vetoes a cascaded row being %s', async (action, deleted) => {
    await seed()
    const prisma = db.prisma
      .$extends(softDelete())
      .$extends(dispatcher({ models: { comment: (on) => [on[action](() => fail(), { phase: 'before' })] } }))
    await expect(prisma.post.delete({ where }).then(() => prisma.post.restore({ where }))).rejects.toThrow('refused')
    expect(await db.prisma.post.count({ where: { deletedAt: { not: null } } })).toBe(deleted)
  })

  test('merge cancels a soft delete against its restore, and against the create', async () => {
    await db.prisma.post.createMany({ data: [{ title: 'a' }, { title: 'b' }] })
    const { heard, prisma } = hearAll(true)
    await prisma.$transaction([
      prisma.post.create({ data: { title: 'c' } }),
      prisma.post.updateMany({ data: { views: 1 } }),
      prisma.post.deleteMany(),
      prisma.post.restore({ where }),
    ])
    expect(heard.lines()).toEqual(['post 1 updated', 'post 2 softDeleted'])
  })

  test('a row that is not valid can be deleted and restored, but not edited along with the marker', async () => {
    await seed()
    const prisma = db.prisma.$extends(softDelete()).$extends(
      dispatcher({
        models: { post: (on) => [on.validate(z.object({ title: z.string().min(2) })), on.match({}, vi.fn())] },
      }),
    )
    await prisma.post.delete({ where })
    await prisma.post.restore({ where })
    await expect(prisma.post.update({ where, data: { title: 'b', deletedAt: new Date() } })).rejects.toMatchObject({
      code: 'VALIDATION_FAILED',
    })
  })

  test("a before handler's changes still pass the state machine", async () => {
    await seed()
    const prisma = db.prisma.$extends(status(machine)).$extends(
      dispatcher({
        models: {
          post: (on) => [on.changed('title', ({ data }) => (data.stage = 'PUBLISHED'), { phase: 'before' })],
        },
      }),
    )
    await expect(prisma.post.update({ where, data: { title: 'b' } })).rejects.toMatchObject({
      code: 'ILLEGAL_TRANSITION',
    })
  })

  test('a transition enters a state, and changed hears a stamp', async () => {
    await seed()
    const heard = recorder()
    const prisma = db.prisma
      .$extends(
        dispatcher({
          models: { post: (on) => [on.state('stage', 'REVIEW', heard.hear), on.changed('updatedAt', heard.hear)] },
        }),
      )
      .$extends(status(machine))
      .$extends(timestamps())
    await prisma.post.transition({ where, to: 'REVIEW' })
    expect(heard.events).toHaveLength(2)
    await db.prisma.post.updateMany({ data: { updatedAt: null } })
    await prisma.post.updateMany({ data: { views: 1 } })
    expect(heard.events).toHaveLength(3)
  })

  test('tx has the traits that were added after the dispatcher', async () => {
    await seed()
    const prisma = db.prisma
      .$extends(
        dispatcher({
          models: { user: (on) => [on.created(({ tx }) => tx.post.delete({ where }), { phase: 'after' })] },
        }),
      )
      .$extends(softDelete())
    await prisma.user.create({ data: { email: 'a' } })
    expect(await db.prisma.post.findFirst()).toMatchObject({ deletedAt: expect.any(Date) })
  })

  test('quietly() chains with other scopes, and silences a cascade', async () => {
    await seed()
    const { heard, prisma } = hearAll()
    await prisma.post.quietly().delete({ where })
    await prisma.post
      .withDeleted()
      .quietly()
      .update({ where, data: { views: 1 } })
    await prisma.post.quietly().restore({ where })
    expect(heard.events).toEqual([])
  })

  test('announced rows reach archived and unarchived, and are read only where a handler listens', async () => {
    const rows = vi.fn(async () => [{ id: 1 }])
    function move(this: Delegate, action: 'archived' | 'unarchived') {
      return defer(this, async (call) => call.service('announce')?.(call, call.model as Model, action, rows))
    }
    const heard = recorder()
    const prisma = db.prisma
      .$extends(
        dispatcher({
          models: { post: (on) => [on.archived(heard.hear), on.unarchived(heard.hear)] },
          all: (on) => [on.when(() => true, heard.hear)],
        }),
      )
      .$extends(
        defineTrait({
          name: 'mover',
          options: {},
          optionNames: [],
          setup: () => ({ order: 60, modelMethods: { move } }),
        }),
      )
    await prisma.post.move('archived')
    await prisma.post.move('unarchived')
    await prisma.post.quietly().move('archived')
    await prisma.user.move('archived')
    expect(heard.lines()).toEqual(['post 1 archived', 'post 1 unarchived'])
    expect(rows).toHaveBeenCalledTimes(2)
  })
})
