import { expect, test } from 'vitest'
import { onEachDatabase, signal } from './support/databases.ts'
import { probe, recorder } from './support/probe.ts'

const LONG = { timeout: 50_000, maxWait: 50_000 }
const range = (length) => Array.from({ length }, (_, index) => index)

onEachDatabase('change capture', (db) => {
  function watched(client = db.prisma) {
    const { trait, changes } = recorder()
    const heard = (field) =>
      changes.splice(0).map(({ model, action, previous, row }) => [model, action, previous?.[field], row?.[field]])
    return { prisma: client.$extends(trait), changes, heard }
  }

  test('gives whole rows, whatever the caller selects or omits', async () => {
    const { prisma, changes } = watched(db.connect({ omit: { user: { visits: true } } }))
    expect(await prisma.user.create({ data: { email: 'a' }, select: { id: true } })).toEqual({ id: 1 })
    expect(await prisma.user.update({ where: { id: 1 }, data: { visits: 2 } })).not.toHaveProperty('visits')
    expect(await prisma.user.delete({ where: { id: 1 }, omit: { email: true } })).toEqual({
      id: 1,
      tenant: 1,
      deletedAt: null,
    })
    const row = (visits) => ({ id: 1, email: 'a', tenant: 1, visits, deletedAt: null })
    expect(changes.map(({ action, previous, row }) => [action, previous, row])).toEqual([
      ['create', undefined, row(0)],
      ['update', row(0), row(2)],
      ['delete', row(2), undefined],
    ])
  })

  test('connects a row that two filters name, where one only adds an empty condition', async () => {
    const { prisma } = watched()
    await db.prisma.post.create({ data: { title: 'a' } })
    const posts = { connect: [{ id: 1 }, { id: 1, editor: {}, title: {} }] }
    const user = await prisma.user.create({ data: { email: 'a', posts }, include: { posts: true } })
    expect(user.posts.map(({ id }) => id)).toEqual([1])
  })

  test.for([
    [{}, false],
    [{ tags: { create: { name: 'a' } } }, false],
    [{ author: { disconnect: true } }, false],
    [{ title: 'b' }, true],
    [{ editor: { connect: { id: 1 } } }, true],
  ])('an update of %j finds its row as Prisma does, where a negated filter meets null', async ([data, setsColumn]) => {
    await db.prisma.post.create({ data: { title: 'a', author: { create: { email: 'a' } } } })
    const where = { id: 1, author: { isNot: { deletedAt: { lt: new Date() } } } }
    const outcome = (prisma) =>
      prisma.post.update({ where, data }).then(
        () => 'found',
        ({ code }) => code,
      )
    const expected = setsColumn && db.provider !== 'mysql' ? 'found' : 'P2025'
    expect([await outcome(watched().prisma), await outcome(db.prisma)]).toEqual([expected, expected])
  })

  test('gives each row of a bulk write, with generated keys too', async () => {
    const { prisma, heard } = watched()
    expect(await prisma.tag.createMany({ data: [{ name: 'b' }, { name: 'a' }] })).toEqual({ count: 2 })
    expect(heard('name')).toEqual([
      ['Tag', 'create', undefined, 'b'],
      ['Tag', 'create', undefined, 'a'],
    ])
    await prisma.user.createMany({ data: range(3).map((visits) => ({ email: `u${visits}`, visits })) })
    heard()
    expect(await prisma.user.updateMany({ where: { visits: { gt: 0 } }, data: { visits: { multiply: 10 } } })).toEqual({
      count: 2,
    })
    expect(await prisma.user.deleteMany({ limit: 1 })).toEqual({ count: 1 })
    expect(heard('visits')).toEqual([
      ['User', 'update', 1, 10],
      ['User', 'update', 2, 20],
      ['User', 'delete', 0, undefined],
    ])
  })

  test('leaves out the rows that skipDuplicates skips', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('Prisma has no skipDuplicates on SQLite')
    await db.prisma.tag.create({ data: { name: 'a' } })
    const { prisma, heard } = watched()
    expect(
      await prisma.tag.createMany({ data: [{ name: 'a' }, { name: 'b' }, { name: 'b' }], skipDuplicates: true }),
    ).toEqual({ count: 1 })
    expect(heard('name')).toEqual([['Tag', 'create', undefined, 'b']])
  })

  test('gives the rows of the AndReturn forms, which keep their order and shape', async ({ skip }) => {
    if (db.provider === 'mysql') skip('Prisma has neither on MySQL')
    const { prisma, heard } = watched()
    const data = [
      { id: 2, email: 'b' },
      { id: 1, email: 'a' },
    ]
    expect(await prisma.user.createManyAndReturn({ data, select: { email: true } })).toEqual([
      { email: 'b' },
      { email: 'a' },
    ])
    expect(
      await prisma.user.updateManyAndReturn({ where: { id: 2 }, data: { visits: 5 }, select: { visits: true } }),
    ).toEqual([{ visits: 5 }])
    expect(heard('visits')).toEqual([
      ['User', 'create', undefined, 0],
      ['User', 'create', undefined, 0],
      ['User', 'update', 0, 5],
    ])
  })

  test("tells an upsert's create from its update, also when twenty race", async () => {
    const { prisma, heard } = watched()
    await Promise.all(
      range(20).map(() =>
        prisma.user.upsert({
          where: { email: 'a' },
          create: { email: 'a', visits: 1 },
          update: { visits: { increment: 1 } },
        }),
      ),
    )
    expect(heard('visits').sort((a, b) => a[3] - b[3])).toEqual(
      range(20).map((n) => ['User', n ? 'update' : 'create', n || undefined, n + 1]),
    )
  })

  test('reports a row once when a nested write sets its columns and its keys', async () => {
    await db.prisma.post.create({ data: { title: 'a' } })
    const { prisma, changes } = watched()
    await prisma.post.update({
      where: { id: 1 },
      data: { title: 'b', tags: { create: { name: 't' } }, author: { create: { email: 'a' } } },
    })
    expect(changes.map(({ model, action, isRoot }) => [model, action, isRoot])).toEqual([
      ['User', 'create', false],
      ['Post', 'update', true],
      ['Tag', 'create', false],
    ])
    expect(changes[1].row).toMatchObject({ title: 'b', authorId: 1 })
  })

  test('gives the rows that the database cascades to, unlinks or rekeys', async () => {
    await db.prisma.user.create({
      data: { email: 'a', posts: { create: { title: 'own' } }, edits: { create: { title: 'other' } } },
    })
    const { trait, changes } = recorder()
    const prisma = db.prisma.$extends(trait)
    await prisma.user.updateMany({ data: { id: { increment: 6 } } })
    await prisma.user.delete({ where: { id: 7 } })
    const link = (row) => row && (row.title ? (row.authorId ?? row.editorId) : row.id)
    expect(
      changes.map(({ model, action, previous, row }) => [previous.title ?? model, action, link(previous), link(row)]),
    ).toEqual([
      ['User', 'update', 1, 7],
      ['own', 'update', 1, 7],
      ['other', 'update', 1, 7],
      ['User', 'delete', 7, undefined],
      ['own', 'delete', 7, undefined],
      ['other', 'update', 7, null],
    ])
  })

  test('gives every type of column exactly as Prisma reads it', async () => {
    const times = { day: new Date('2024-02-29'), clock: new Date('1970-01-01T23:59:58.123Z') }
    const extra = {
      sqlite: {},
      mysql: {
        ...times,
        year: 2024,
        bit: true,
        single: 0.1,
        huge: 2n ** 63n - 1n,
        wide: 2 ** 31 - 1,
        tiny: -128,
        essay: '{"not":"json"}',
        stamp: new Date('2024-03-31T01:30:00Z'),
      },
      postgresql: { ...times, list: [1, 2] },
    }[db.provider]
    const full = {
      text: "'; DROP 😀 \\",
      flag: false,
      whole: -5,
      real: 0.1,
      money: '12345.0625',
      moment: new Date('2024-03-31T01:30:00.123Z'),
      bytes: new Uint8Array([0, 255]),
      stage: 'REVIEW',
      ...extra,
    }
    const jsons = [{ b: [1, null], a: 'x' }, '{"a":1}', 0, db.Prisma.JsonNull, db.Prisma.DbNull]
    await db.prisma.sample.createMany({
      data: [...jsons.map((json, index) => ({ id: 2n ** 60n + BigInt(index), json, ...full })), { id: 1n }],
    })
    const read = () => db.prisma.sample.findMany({ orderBy: { id: 'asc' } })
    const before = await read()
    const { prisma, changes } = watched()
    await prisma.sample.updateMany({ data: { whole: 1 } })
    expect(changes.map(({ previous }) => previous)).toStrictEqual(before)
    expect(changes.map(({ row }) => row)).toStrictEqual(await read())
  })

  test('locks rows by keys of any type', async () => {
    const key = { stage: 'REVIEW', at: new Date('2024-01-02T03:04:05.678Z'), code: new Uint8Array([0, 1]) }
    const id = '0b8f2c1e-5a44-4c6b-9d0e-7f3a1b2c4d5e'
    const { prisma, heard } = watched()
    await prisma.reading.createMany({ data: [key, { ...key, code: new Uint8Array([0]) }] })
    await prisma.account.create({ data: { id } })
    heard()
    await Promise.all(
      range(5).flatMap(() => [
        prisma.reading.update({ where: { stage_at_code: key }, data: { value: { increment: 1 } } }),
        prisma.account.update({ where: { id }, data: { value: { increment: 1 } } }),
      ]),
    )
    expect(heard('value').sort()).toEqual(
      ['Account', 'Reading'].flatMap((model) => range(5).map((n) => [model, 'update', n, n + 1])),
    )
  })

  const increment = { data: { visits: { increment: 1 } } }
  const writers = {
    update: (prisma) => prisma.user.update({ where: { id: 1 }, ...increment }),
    'updateMany with a complex filter': (prisma) =>
      prisma.user.updateMany({ where: { OR: [{ email: { startsWith: 'a' } }, { visits: -1 }] }, ...increment }),
    'a nested update': (prisma) =>
      prisma.post.update({ where: { id: 1 }, data: { author: { update: increment.data } } }),
  }
  const places = {
    alone: (prisma, write) => write(prisma),
    'in a transaction that has read the row': (prisma, write) =>
      prisma.$transaction((tx) => tx.user.findMany().then(() => write(tx)), LONG),
  }
  for (const [how, write] of Object.entries(writers)) {
    for (const [where, place] of Object.entries(places)) {
      test(`with twenty writers on one row, each before-image is the last after-image: ${how}, ${where}`, async () => {
        await db.prisma.user.create({ data: { email: 'a', posts: { create: { title: 'a' } } } })
        const { prisma, changes } = watched()
        await Promise.all(range(20).map(() => place(prisma, write)))
        changes.sort((a, b) => a.row.visits - b.row.visits)
        expect(changes.map(({ row }) => row.visits)).toEqual(range(20).map((n) => n + 1))
        expect(changes.slice(1).map(({ previous }) => previous)).toEqual(changes.slice(0, -1).map(({ row }) => row))
      })
    }
  }

  test('concurrent writes in one transaction see each other', async () => {
    await db.prisma.user.create({ data: { email: 'a' } })
    const { prisma, heard } = watched()
    await prisma.$transaction((tx) => Promise.all(range(5).map(() => writers.update(tx))))
    expect(heard('visits')).toEqual(range(5).map((n) => ['User', 'update', n, n + 1]))
  })

  test.for([{ visits: 0 }, { NOT: { visits: { gt: 0 } } }])(
    'a row that stopped matching %j after the snapshot is left alone',
    async (where, { skip }) => {
      if (db.provider === 'sqlite') skip('SQLite has one writer')
      await db.prisma.user.createMany({ data: [{ email: 'a' }, { email: 'b' }] })
      const { prisma, changes } = watched()
      const count = await prisma.$transaction(async (tx) => {
        await tx.user.findMany()
        await db.prisma.user.update({ where: { id: 1 }, data: { visits: 9 } })
        await db.prisma.user.update({ where: { id: 2 }, data: { tenant: 4 } })
        // The same value again: MySQL writes no new version, so its snapshot stays stale afterwards too.
        return tx.user.updateMany({ where, data: { tenant: 4 } })
      })
      expect([count, changes.map(({ previous, row }) => [row.id, previous.tenant, row.tenant])]).toEqual([
        { count: 1 },
        [[2, 4, 4]],
      ])
    },
  )

  test('a row stays locked from its before-image to the commit', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has one writer')
    await db.prisma.user.create({ data: { email: 'a' } })
    const [locked, tried] = [signal(), signal()]
    const prisma = db.prisma.$extends(
      probe({ watch: () => 'rows', before: () => Promise.all([locked.send(), tried.sent]) }),
    )
    const writing = writers.update(prisma).then()
    await locked.sent
    const free = await db.query('SELECT id FROM "User" FOR UPDATE SKIP LOCKED')
    tried.send()
    await writing
    expect(free).toEqual([])
  })

  test('a bulk write goes in bounded batches, and picks its rows before it changes any', async () => {
    const sizes = []
    const prisma = db.prisma.$extends(probe({ watch: () => 'rows', written: (batch) => sizes.push(batch.length) }))
    const size = 2500
    const statements = await db.statements(async () => {
      await prisma.user.create({
        data: { email: 'a', posts: { createMany: { data: range(size).map((n) => ({ id: n + 1, title: 'a' })) } } },
      })
      const where = { author: { posts: { some: { id: 1, views: 0 } } } }
      expect(await prisma.post.updateMany({ where, data: { views: { increment: 1 } } })).toEqual({ count: size })
      expect(await prisma.post.deleteMany({ where: { views: 1 } })).toEqual({ count: size })
    })
    expect(Math.max(...sizes)).toBeLessThanOrEqual(1000)
    expect(sizes.reduce((sum, one) => sum + one)).toBe(3 * size + 1)
    expect(statements.length).toBeLessThan(100)
  })
})
