import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, test } from 'vitest'
import { dirty, Unknown } from '../src/index.ts'
import { DUE, rolledBack, suite, where } from './support.ts'

suite('saving', ({ db, extend, load, stored }) => {
  test("$save writes only the changed columns, and takes up others' changes", async () => {
    const post = await load()
    await db.prisma.post.update({ where, data: { views: 9 } })
    expect(await post.$change({ title: 'b', price: 3 }).$save()).toBe(post)
    expect(await stored()).toMatchObject({ title: 'b', views: 9 })
    expect(post).toStrictEqual(await stored())
    expect(post.$savedChanges).toEqual({
      title: { from: 'a', to: 'b' },
      price: { from: new db.Prisma.Decimal(2.5), to: post.price },
    })
    expect(post.$isDirty()).toBe(false)
  })

  test('a clean row sends nothing, and has no saved changes', async () => {
    const post = await (await load()).$change({ title: 'b' }).$save()
    expect(await db.statements(() => post.$save())).toEqual([])
    expect(post.$savedChanges).toEqual({})
  })

  test('$save takes as many statements as an update', async () => {
    const plain = await db.statements(() => db.prisma.post.update({ where, data: { views: 1 } }))
    const post = (await load()).$change({ views: 2 })
    expect(await db.statements(() => post.$save())).toHaveLength(plain.length)
  })

  test('a new row is created once, and gains its key and defaults', async () => {
    const post = await extend().post.track({ title: 'b' }, { isNew: true }).$save()
    expect([post.$isNew, post.$savedChanges]).toEqual([false, { title: { from: Unknown, to: 'b' } }])
    await post.$change({ views: 1 }).$save()
    expect(post).toEqual(await stored(2))
    expect(await db.prisma.post.count()).toBe(2)
  })

  test('a partial row is saved by any unique key, and stays partial', async () => {
    const post = await load(extend(), { select: { slug: true } })
    expect(await post.$change({ slug: 'moved', views: 1 }).$save()).toStrictEqual({ slug: 'moved', views: 1 })
    expect((await stored()).slug).toBe('moved')
  })

  test('a row with no key is refused, not created', async () => {
    const post = await load(extend(), { select: { title: true } })
    await expect(post.$change({ title: 'b' }).$save()).rejects.toMatchObject({ code: 'MISSING_FIELD' })
    await expect(extend().post.track(where, { isNew: true }).$refresh()).rejects.toThrow('Save it first')
  })

  test('a compound key can be edited', async () => {
    const seat = await extend().seat.track({ hall: 'a', number: 1, layout: {} }, { isNew: true }).$save()
    await seat.$change({ number: 2, layout: null }).$save()
    expect(await db.prisma.seat.findMany()).toEqual([{ hall: 'a', number: 2, holder: null, layout: null }])
  })

  test('null in a nullable Json column is stored as NULL', async () => {
    await (await load()).$change({ meta: null }).$save()
    expect(await db.prisma.post.count({ where: { meta: { equals: db.Prisma.DbNull } } })).toBe(1)
  })

  test('a globally omitted column stays out of the row', async () => {
    const prisma = db.connect({ omit: { post: { body: true } } }).$extends(dirty())
    expect(await (await load(prisma)).$change({ title: 'b' }).$save()).not.toHaveProperty('body')
  })

  test('a failed save leaves the row dirty', async () => {
    const post = (await load()).$change({ title: 'b' })
    await db.prisma.post.delete({ where })
    await expect(post.$save()).rejects.toMatchObject({ code: 'P2025' })
    expect(post.$changes).toEqual({ title: { from: 'a', to: 'b' } })
  })

  test('an edit made while the save is under way stays to be saved', async () => {
    const update = ({ args, query }) => {
      post.title = 'c'
      return query(args)
    }
    const post = await load(extend().$extends({ query: { post: { update } } }))
    await post.$change({ title: 'b' }).$save()
    expect(post.$changes).toEqual({ title: { from: 'b', to: 'c' } })
  })

  test('two saves of one row at once do not create it twice', async () => {
    const post = extend().post.track({}, { isNew: true })
    const results = await Promise.allSettled([post.$save(), post.$save()])
    expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, 'ROW_BUSY'])
    expect(await db.prisma.post.count()).toBe(2)
  })

  test.each([
    ['an interactive', (prisma, post) => prisma.$transaction((tx) => post.$save(tx))],
    ['a batch', (prisma, post) => prisma.$transaction([post.$save()])],
    ['a nested', (prisma, post) => prisma.$transaction((tx) => tx.$transaction((inner) => post.$save(inner)))],
  ])('$save joins %s transaction', async (_, run) => {
    const post = (await load()).$change({ title: 'b' })
    await run(extend(), post)
    expect([(await stored()).title, post.$isDirty()]).toEqual(['b', false])
  })

  test.each([
    ['an interactive', (prisma, post) => rolledBack(prisma, (tx) => post.$save(tx))],
    ['a nested', (prisma, post) => prisma.$transaction((tx) => rolledBack(tx, (inner) => post.$save(inner)))],
    ['the outer', (prisma, post) => rolledBack(prisma, (tx) => tx.$transaction((inner) => post.$save(inner)))],
    [
      'a batch',
      (prisma, post) =>
        expect(prisma.$transaction([post.$save(), prisma.post.delete({ where: { id: 9 } })])).rejects.toMatchObject({
          code: 'P2025',
        }),
    ],
  ])('after a rollback of %s transaction the row is dirty again, and can be saved', async (_, run) => {
    const prisma = extend({ version: 'version' })
    const post = (await load(prisma)).$change({ title: 'b' })
    await run(prisma, post)
    expect((await stored()).title).toBe('a')
    expect([post.$changes, post.$savedChanges]).toEqual([{ title: { from: 'a', to: 'b' } }, {}])
    expect(await post.$save()).toMatchObject({ title: 'b', version: 1 })
  })

  test('a rollback of several saves keeps every edit, and makes a new row new again', async () => {
    const post = extend().post.track({ title: 'b' }, { isNew: true })
    await rolledBack(extend(), async (tx) => {
      await post.$save(tx)
      await post.$change({ views: 2 }).$save(tx)
      post.body = 'c'
    })
    expect([post.$isNew, { ...post }]).toStrictEqual([true, { title: 'b', views: 2, body: 'c' }])
  })

  test('a row that was tracked on a tx is saved in it, and later on the client that it is given', async () => {
    const prisma = extend()
    let post = null
    await rolledBack(prisma, async (tx) => {
      post = await (await load(tx)).$change({ title: 'b' }).$save()
    })
    await expect(post.$save()).rejects.toMatchObject({ code: 'P2028' })
    await expect(post.$save(db.prisma)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
    await post.$save(prisma)
    expect((await stored()).title).toBe('b')
  })

  test('$save runs the other traits', async () => {
    const now = new Date('2040-01-01')
    const machine = { field: 'stage', transitions: { draft: ['live'], live: ['gone'] }, stamps: { live: 'dueAt' } }
    const prisma = extend()
      .$extends(status({ models: { post: machine } }))
      .$extends(timestamps({ now: () => now }))
    const post = await (await load(prisma)).$change({ dueAt: null }).$save()
    await expect(post.$change({ stage: 'gone' }).$save()).rejects.toMatchObject({ code: 'ILLEGAL_TRANSITION' })
    expect(await post.$change({ stage: 'live' }).$save()).toMatchObject({ dueAt: now, updatedAt: now })
  })

  test('the scopes that a row was tracked with hold for its saves, in a transaction too', async () => {
    const prisma = extend().$extends(softDelete()).$extends(timestamps())
    const row = await db.prisma.post.update({ where, data: { deletedAt: DUE, updatedAt: DUE } })
    await expect(prisma.post.track(row).$change({ title: 'b' }).$save()).rejects.toMatchObject({ code: 'P2025' })
    const post = prisma.post.withDeleted().withoutTimestamps().track(row)
    await post.$change({ title: 'b' }).$save()
    await prisma.$transaction((tx) => post.$change({ views: 1 }).$save(tx))
    expect(await stored()).toMatchObject({ title: 'b', views: 1, updatedAt: DUE })
  })

  test('a tenant filter before or after the trait confines every method', async () => {
    const $allOperations = ({ args, query }) => query({ ...args, where: { AND: [{ tenant: 'b' }], ...args.where } })
    const tenant = { query: { post: { $allOperations } } }
    for (const { post } of [
      extend({ version: 'version' }).$extends(tenant),
      db.prisma.$extends(tenant).$extends(dirty()),
    ]) {
      const row = post.track(await stored()).$change({ title: 'b' })
      await expect(row.$save()).rejects.toMatchObject({ code: 'P2025' })
      await expect(row.$refresh()).rejects.toMatchObject({ code: 'P2025' })
      expect(await post.changeAndSave({ data: { title: 'b' } })).toEqual({ count: 0, matched: 0 })
    }
  })

  test('changeAndSave writes to each row what differs, and skips the rest', async () => {
    await db.prisma.post.createMany({ data: [{ title: 'b' }, { views: 1 }, { title: 'b', views: 1 }, { tenant: 'b' }] })
    const args = { where: { tenant: 'a' }, data: { title: 'b', views: { set: 1 } } }
    const { post } = extend({ version: 'version' })
    const sent = await db.statements(async () =>
      expect(await post.changeAndSave(args)).toEqual({ count: 3, matched: 4 }),
    )
    const updates = sent
      .filter((sql) => sql.startsWith('UPDATE'))
      .map((sql) =>
        sql
          .split('WHERE')[0]
          .match(/title|views/g)
          .sort()
          .join(),
      )
    expect(updates.sort()).toEqual(['title', 'title,views', 'views'])
    expect((await post.findMany({ orderBy: { id: 'asc' } })).map(({ version }) => version)).toEqual([1, 1, 1, 0, 0])
    expect(await post.changeAndSave(args)).toEqual({ count: 0, matched: 4 })
  })

  test('changeAndSave changes each row of many batches once', async () => {
    await db.prisma.post.createMany({ data: Array(1100).fill({}) })
    const prisma = extend()
    const changing = prisma.post.changeAndSave({ data: { views: { increment: 1 } } })
    expect(await prisma.$transaction([changing])).toEqual([{ count: 1101, matched: 1101 }])
    expect(await db.prisma.post.count({ where: { views: 1 } })).toBe(1101)
  })

  test('changeAndSave runs the other traits, and changes nothing if one refuses', async () => {
    await db.prisma.post.createMany({ data: [{ stage: 'gone', title: 'b' }, { deletedAt: DUE }] })
    const machine = { field: 'stage', transitions: { draft: ['live'], gone: [] } }
    const { post } = extend()
      .$extends(status({ models: { post: machine } }))
      .$extends(softDelete())
    await expect(post.changeAndSave({ data: { stage: 'live', title: 'b' } })).rejects.toMatchObject({
      code: 'ILLEGAL_TRANSITION',
    })
    expect((await stored()).stage).toBe('draft')
    expect(await post.inStatus('draft').changeAndSave({ data: { stage: 'live' } })).toEqual({ count: 1, matched: 1 })
  })

  test.each([[{ data: { titel: 'b' } }], [{ wehre: where, data: {} }], [{ where }], [undefined]])(
    'changeAndSave(%j) is refused',
    async (args) => {
      await expect(extend().post.changeAndSave(args)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
    },
  )
})
