import { dirty } from '@prisma-traits/dirty'
import { dispatcher } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.ts'

const NOW = new Date('2030-01-01')

function traits(events) {
  const note = ({ model, action, row, changes }) =>
    events.push([model, action, row.id, Object.keys(changes).sort().join()])
  return [
    timestamps({ now: () => NOW }),
    softDelete(),
    status({
      models: {
        post: {
          field: 'stage',
          transitions: { DRAFT: ['REVIEW'], REVIEW: ['PUBLISHED'], PUBLISHED: [] },
          stamps: { PUBLISHED: 'publishedAt' },
        },
      },
    }),
    dirty(),
    dispatcher({
      models: { post: (on) => [on.saved(note), on.softDeleted(note), on.restored(note), on.deleted(note)] },
    }),
  ]
}

const chain = (prisma, extensions) => extensions.reduce((client, extension) => client.$extends(extension), prisma)
const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, index) => orders(items.toSpliced(index, 1)).map((rest) => [item, ...rest]))
const codeOf = (promise) =>
  promise.then(
    () => 'ok',
    ({ code }) => code,
  )

/** Confines every call that has a `where` to one tenant, as multi-tenant apps do. */
const tenantFilter = (tenant) => ({
  query: {
    $allModels: {
      $allOperations: ({ operation, args, query }) =>
        query(operation.startsWith('create') ? args : { ...args, where: { ...args.where, tenant } }),
    },
  },
  model: {
    $allModels: {
      async ids() {
        return (await this.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id)
      },
    },
  },
})

onEachDatabase('composition', (db) => {
  async function story(order) {
    await db.reset()
    const events = []
    const all = traits(events)
    const prisma = chain(
      db.prisma,
      order.map((index) => all[index]),
    )
    const results = [
      await prisma.user.create({
        data: { email: 'a', posts: { create: [{ title: 'a' }, { title: 'b', stage: 'REVIEW' }] } },
        include: { posts: { orderBy: { id: 'asc' } } },
      }),
    ]
    const post = prisma.post.track(results[0].posts[1])
    post.stage = 'PUBLISHED'
    await post.$save()
    results.push({ ...post }, await codeOf(prisma.post.updateMany({ data: { stage: 'REVIEW' } })))
    results.push(
      await prisma.$transaction([
        prisma.user.trash({ where: { id: 1 } }),
        prisma.post.count(),
        prisma.user.restore({ where: { id: 1 } }),
      ]),
    )
    return { results, events, stored: await db.prisma.post.findMany({ orderBy: { id: 'asc' } }) }
  }

  test('every order of the five traits gives the same results', { timeout: 240_000 }, async () => {
    const [first, ...others] = orders([0, 1, 2, 3, 4])
    const expected = await story(first)
    expect(expected.results.slice(1)).toMatchObject([
      { publishedAt: NOW, updatedAt: NOW },
      'ILLEGAL_TRANSITION',
      [{ count: 3 }, 0, { deletedAt: null }],
    ])
    expect(expected.events.map(([, action]) => action)).toEqual([
      'created',
      'created',
      'updated',
      'softDeleted',
      'softDeleted',
      'restored',
      'restored',
    ])
    expect(others).toHaveLength(119)
    // The order is settled before any statement is sent, so on a server a sample will do.
    const tried = db.provider === 'sqlite' ? others : others.filter((_, index) => index % 13 === 1)
    for (const order of tried) expect(await story(order), `order ${order}`).toEqual(expected)
  })

  test.each([0, 1, 2, 3, 4, 5])('a tenant filter after %i of the traits confines every call', async (position) => {
    const rows = (tenant) => [
      { title: 'live', tenant },
      { title: 'deleted', tenant, deletedAt: new Date('2020-01-01') },
    ]
    await db.prisma.post.createMany({ data: [...rows(1), ...rows(2)] })
    const theirs = () => db.prisma.post.findMany({ where: { tenant: 2 }, orderBy: { id: 'asc' } })
    const before = await theirs()
    const events = []
    const { post } = chain(db.prisma, traits(events).toSpliced(position, 0, tenantFilter(1)))
    const [live, deleted] = [{ where: { id: 3 } }, { where: { id: 4 } }]

    const tracked = post.track(before[0])
    tracked.title = 'mine'
    const refused = [
      post.update({ ...live, data: { title: 'mine' } }),
      post.delete(live),
      post.hardDelete(deleted),
      post.restore(deleted),
      post.transition({ ...live, to: 'REVIEW' }),
      post.touch(live),
      post
        .quietly()
        .withoutTimestamps()
        .withDeleted()
        .update({ ...deleted, data: { title: 'mine' } }),
      tracked.$save(),
    ]
    expect(await Promise.all(refused.map(codeOf))).toEqual(refused.map(() => 'P2025'))
    expect(await post.lookup(deleted)).toEqual({ state: 'missing', row: null })
    expect(await post.findOrRestore(deleted)).toBeNull()
    expect((await post.findUniqueOrThrow(deleted).catch((error) => error)).meta.softDeleted).toBeUndefined()
    expect([
      await post.ids(),
      await post.withDeleted().ids(),
      await post.onlyDeleted().inStatus('DRAFT').ids(),
    ]).toEqual([[1], [1, 2], [2]])

    expect((await post.restoreMany()).count).toBe(1)
    expect(await post.updateMany({ data: { stage: 'REVIEW' } })).toEqual({ count: 2 })
    expect((await post.trash({ dryRun: true })).count).toBe(2)
    expect(await post.deleteMany()).toEqual({ count: 2 })
    expect(await post.hardDeleteMany()).toEqual({ count: 2 })
    expect(await theirs()).toEqual(before)
    expect(new Set(events.map(([, , id]) => id))).toEqual(new Set([1, 2]))
  })
})
