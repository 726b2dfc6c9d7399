import { expect, test } from 'vitest'
import { dispatcher, type Matcher } from '../src/index.ts'
import { recorder, suite } from './support/suite.ts'

suite('matching', (db) => {
  function hearAll() {
    const heard = recorder()
    return { heard, prisma: db.prisma.$extends(dispatcher({ all: (on) => [on.match({}, heard.hear)] })) }
  }

  test('an update gives the row, the previous row, the changes and the context', async () => {
    const previous = await db.prisma.post.create({ data: { title: 'a' } })
    const { heard, prisma } = hearAll()
    await prisma.$withContext({ actor: 7 }, () =>
      prisma.post.update({ where: { id: 1 }, data: { title: 'a', views: { increment: 2 } }, select: { id: true } }),
    )
    expect(heard.events).toEqual([
      {
        model: 'post',
        action: 'updated',
        row: { ...previous, views: 2 },
        previous,
        changes: { views: { from: 0, to: 2 } },
        context: { actor: 7 },
      },
    ])
  })

  test('a delete gives what the row held last', async () => {
    const row = await db.prisma.post.create({ data: { title: 'a' } })
    const { heard, prisma } = hearAll()
    await prisma.post.delete({ where: { id: 1 } })
    expect(heard.events).toMatchObject([{ action: 'deleted', row, previous: row, changes: {} }])
  })

  test('each action reaches its own matchers only', async () => {
    const seen: string[] = []
    const names = ['created', 'updated', 'saved', 'deleted', 'softDeleted', 'restored'] as const
    const prisma = db.prisma.$extends(
      dispatcher({
        models: { post: (on) => names.map((name) => on[name](({ action }) => seen.push(`${name}:${action}`))) },
      }),
    )
    await prisma.post.create({ data: { title: 'a' } })
    await prisma.post.update({ where: { id: 1 }, data: { title: 'a' } })
    await prisma.post.delete({ where: { id: 1 } })
    await prisma.user.create({ data: { email: 'a' } })
    expect(seen).toEqual(['created:created', 'saved:created', 'updated:updated', 'saved:updated', 'deleted:deleted'])
  })

  test('nested writes give one event for each row', async () => {
    const { heard, prisma } = hearAll()
    await prisma.user.create({
      data: { email: 'a', posts: { create: [{ title: 'a', comments: { create: { text: 'x' } } }, { title: 'b' }] } },
    })
    await prisma.user.update({ where: { id: 1 }, data: { posts: { disconnect: { id: 2 } } } })
    expect(heard.lines()).toEqual([
      'user 1 created',
      'post 1 created',
      'comment 1 created',
      'post 2 created',
      'post 2 updated',
    ])
  })

  test('bulk writes give one event for each affected row', async () => {
    const { heard, prisma } = hearAll()
    await prisma.post.createMany({ data: [{ title: 'a' }, { title: 'b' }, { title: 'b' }] })
    await prisma.post.updateMany({ where: { title: 'b' }, data: { title: 'c' } })
    await prisma.post.updateMany({ where: { title: 'none' }, data: { title: 'c' } })
    await prisma.post.deleteMany({ where: { title: 'a' } })
    expect(heard.lines()).toEqual([
      'post 1 created',
      'post 2 created',
      'post 3 created',
      'post 2 updated',
      'post 3 updated',
      'post 1 deleted',
    ])
  })

  test('an upsert is the branch that it took', async () => {
    const { heard, prisma } = hearAll()
    const args = { where: { email: 'a' }, create: { email: 'a' }, update: { name: 'b' } }
    await prisma.user.upsert(args)
    await prisma.user.upsert(args)
    expect(heard.lines()).toEqual(['user 1 created', 'user 1 updated'])
  })

  test('rows taken by a cascade are deleted, although their parent has no handler', async () => {
    await db.prisma.user.create({
      data: { email: 'a', posts: { create: { title: 'a', comments: { create: { text: 'x' } } } } },
    })
    const heard = recorder()
    const prisma = db.prisma.$extends(dispatcher({ models: { comment: (on) => [on.deleted(heard.hear)] } }))
    await prisma.user.deleteMany()
    expect(heard.lines()).toEqual(['comment 1 deleted'])
  })

  test('a foreign key that the database sets to null is a change', async () => {
    await db.prisma.comment.create({
      data: { text: 'x', post: { create: { title: 'a' } }, editor: { create: { email: 'a' } } },
    })
    const heard = recorder()
    const prisma = db.prisma.$extends(dispatcher({ models: { comment: (on) => [on.changed('editorId', heard.hear)] } }))
    await prisma.user.delete({ where: { id: 1 } })
    expect(heard.events).toMatchObject([{ changes: { editorId: { from: 1, to: null } } }])
  })

  test('changed fires once, and only on a real change', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.changed(['title', 'slug'], heard.hear)] } }),
    )
    await prisma.post.create({ data: { title: 'a' } })
    await prisma.post.updateMany({ data: { title: 'a', views: 1 } })
    await prisma.post.updateMany({ data: { title: 'b', slug: 'b' } })
    expect(heard.events.map(({ changes }) => Object.keys(changes))).toEqual([['title', 'slug']])
  })

  test('changed compares dates, decimals, bytes and Json by value', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { sample: (on) => [on.changed(['at', 'amount', 'bytes', 'json'], heard.hear)] } }),
    )
    await prisma.sample.create({
      data: { at: new Date(5000), amount: 1.5, bytes: Uint8Array.of(1), json: { a: 1, b: 2 } },
    })
    await prisma.sample.updateMany({
      data: { at: new Date(5000), amount: '1.50', bytes: Uint8Array.of(1), json: { b: 2, a: 1 } },
    })
    expect(heard.events).toEqual([])
  })

  test('changed hears a column that Prisma stamps by itself', async () => {
    await db.prisma.sample.create({ data: { touched: new Date(0) } })
    const heard = recorder()
    const prisma = db.prisma.$extends(dispatcher({ models: { sample: (on) => [on.changed('touched', heard.hear)] } }))
    await prisma.sample.updateMany({ data: { count: 1 } })
    expect(heard.lines()).toEqual(['sample 1 updated'])
  })

  test('state fires on entering the value, on create and by default too', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.state('stage', 'DRAFT', heard.hear)] } }),
    )
    await prisma.post.createMany({ data: [{ title: 'a' }, { title: 'b', stage: 'REVIEW' }] })
    await prisma.post.updateMany({ data: { stage: 'DRAFT' } })
    await prisma.post.updateMany({ data: { stage: 'REVIEW' } })
    expect(heard.lines()).toEqual(['post 1 created', 'post 2 updated'])
  })

  test('state with from fires only out of those states', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.state('stage', 'PUBLISHED', heard.hear, { from: ['REVIEW'] })] } }),
    )
    await prisma.post.createMany({
      data: (['DRAFT', 'REVIEW', 'PUBLISHED'] as const).map((stage) => ({ title: 'a', stage })),
    })
    await prisma.post.updateMany({ data: { stage: 'PUBLISHED' } })
    expect(heard.lines()).toEqual(['post 2 updated'])
  })

  test('of concurrent writers, only one enters a state', async () => {
    await db.prisma.post.create({ data: { title: 'a' } })
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.state('stage', ['REVIEW', 'PUBLISHED'], heard.hear)] } }),
    )
    await Promise.all(
      Array.from({ length: 8 }, () => prisma.post.update({ where: { id: 1 }, data: { stage: 'REVIEW' } })),
    )
    expect(heard.events).toHaveLength(1)
  })

  test('when fires where its predicate holds', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.when(({ row }) => row.views > 1, heard.hear)] } }),
    )
    await prisma.post.createMany({ data: [{ title: 'a' }, { title: 'b', views: 1 }] })
    await prisma.post.updateMany({ data: { views: { increment: 1 } } })
    expect(heard.lines()).toEqual(['post 2 updated'])
  })

  test('a matcher of your own narrows by action, field and test', async () => {
    const grew: Matcher<{ views: number }, 'updated'> = {
      actions: ['updated'],
      fields: ['views'],
      test: ({ row, previous }) => row.views >= previous.views,
    }
    const heard = recorder()
    const prisma = db.prisma.$extends(dispatcher({ models: { post: (on) => [on.match(grew, heard.hear)] } }))
    await prisma.post.create({ data: { title: 'a', views: 5 } })
    for (const views of [5, 3, 4]) await prisma.post.updateMany({ data: { views } })
    expect(heard.events.map(({ row }) => row.views)).toEqual([4])
  })

  test('a field matcher for all models skips those without the field', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(dispatcher({ all: (on) => [on.state('inheritRate', true, heard.hear)] }))
    await prisma.project.create({ data: { tasks: { create: {} } } })
    await prisma.post.create({ data: { title: 'a' } })
    expect(heard.lines()).toEqual(['project 1 created', 'task 1 created'])
  })

  test('a handler that changes its event changes nothing for the caller or the next handler', async () => {
    const heard = recorder()
    const spoil = ({ row }: { row: { title: string } }) => Object.assign(row, { title: 'spoilt' })
    const prisma = db.prisma.$extends(
      dispatcher({
        models: { post: (on) => [on.created(spoil, { phase: 'after' }), on.created(spoil), on.created(heard.hear)] },
      }),
    )
    expect(await prisma.post.create({ data: { title: 'a' } })).toMatchObject({ title: 'a' })
    expect(heard.events).toMatchObject([{ row: { title: 'a' } }])
  })
})
