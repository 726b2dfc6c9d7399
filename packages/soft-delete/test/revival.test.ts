import { dispatcher } from '@prisma-traits/dispatcher'
import { status } from '@prisma-traits/status'
import { expect, test } from 'vitest'
import { ids, range } from './support/databases.ts'
import { byId, everything, listening, one, onSchema, seed } from './support/work.ts'

const revives = { onClash: 'restore' }
const link = { projectId: 1, userId: 1 }
const key = { projectId_userId: link }

onSchema('work', "onClash: 'restore'", ({ db, client }) => {
  const reviving = (base) => client({ models: { member: revives, user: revives, task: revives } }, base)
  const nested = (members) => (prisma) => prisma.project.update({ ...one, data: { members } })
  const data = { ...link, note: 'new' }
  const child = { userId: 1, note: 'new' }

  test.each([
    ['create', ({ member }) => member.create({ data })],
    [
      'create by connect',
      ({ member }) =>
        member.create({ data: { note: 'new', project: { connect: { id: 1 } }, user: { connect: { id: 1 } } } }),
    ],
    ['createMany', ({ member }) => member.createMany({ data: [data] })],
    ['upsert', ({ member }) => member.upsert({ where: key, create: data, update: { note: 'wrong' } })],
    ['nested create', nested({ create: child })],
    ['nested createMany', nested({ createMany: { data: [child] } })],
    ['nested connectOrCreate', nested({ connectOrCreate: { where: key, create: child } })],
    ['nested upsert', nested({ upsert: { where: key, create: child, update: { note: 'wrong' } } })],
    ['deleteMany and create in one call', nested({ deleteMany: {}, create: child })],
    [
      'create in a batch',
      (prisma) => prisma.$transaction([prisma.member.deleteMany(), prisma.member.create({ data })]),
    ],
  ])('a %s revives the row with what a create would have stored', async (_, create) => {
    await seed(db.prisma)
    await db.prisma.member.create({ data: { ...link, role: 'admin', note: 'old' } })
    const { prisma, heard } = listening(reviving())
    for (const chain of [reviving(), prisma]) {
      await client().member.deleteMany()
      await create(chain)
      expect(await db.prisma.member.findMany()).toEqual([{ ...link, role: 'guest', note: 'new', deletedAt: null }])
    }
    expect(heard).toEqual(['member 1 restored'])
  })

  test('a bulk create counts and returns revived rows in their places, in few statements', async () => {
    await seed(db.prisma)
    await db.prisma.user.createMany({ data: range(498).map((n) => ({ email: `u${n}` })) })
    const { member } = reviving()
    const links = range(500).map((userId) => ({ projectId: 1, userId }))
    await member.createMany({ data: links.filter(({ userId }) => userId % 2 === 0) })
    await member.deleteMany()
    const sent = await db.statements(async () =>
      expect(await member.createMany({ data: links })).toEqual({ count: 500 }),
    )
    expect([sent.length < 40, await member.count()]).toEqual([true, 500])
    if (db.provider === 'mysql') return
    await member.deleteMany({ where: { userId: { in: [2, 4] } } })
    await member.hardDeleteMany({ where: { userId: { in: [1, 3] } } })
    const rows = await member.createManyAndReturn({ data: links.slice(0, 4), select: { userId: true } })
    expect(rows.map(({ userId }) => userId)).toEqual([1, 2, 3, 4])
  })

  test.skipIf(db.provider === 'sqlite')('skipDuplicates then links all, and skips only for live rows', async () => {
    await seed(db.prisma)
    const { member } = reviving()
    await member.create({ data: link })
    await member.deleteMany()
    const links = { data: [link, link, { projectId: 1, userId: 2 }], skipDuplicates: true }
    expect([await member.createMany(links), await member.createMany(links), await member.count()]).toEqual([
      { count: 2 },
      { count: 0 },
      2,
    ])
  })

  test('the row keeps its id and brings its cascade, and nested creates hang on it', async () => {
    await seed(db.prisma)
    await db.prisma.user.update({ ...byId(2), data: { settings: { dark: true } } })
    const { user, task } = reviving()
    await user.delete(byId(2))
    const email = db.provider === 'mysql' ? 'BOB' : 'bob'
    await user.createMany({ data: [{ email: 'cy' }, { email }] })
    expect(await user.findUnique(byId(2))).toEqual({ id: 2, email, settings: null, deletedAt: null })
    await user.delete(byId(2))
    const made = await user.create({
      data: { email, wrote: { create: { id: 4, projectId: 1 } } },
      include: { wrote: true },
    })
    expect([made.id, ids(made.wrote), await task.count()]).toEqual([2, [2, 4], 4])
  })

  test('a nested create takes the place of a child that comes back, with a marker or without', async () => {
    await seed(db.prisma)
    const { user, member } = client({ models: { user: revives } })
    const create = (note, accounts = { create: { external: 'x' } }) =>
      user.create({
        data: { email: 'cy', members: { create: { projectId: 1, note } }, accounts },
        include: { members: true, accounts: true },
      })
    const old = await create('old')
    await member.updateMany({ data: { role: 'admin' } })
    await user.delete(byId(old.id))
    const before = await everything(db)
    const twice = { create: { external: 'x' }, createMany: { data: { external: 'x' } } }
    await expect(create('new', twice)).rejects.toMatchObject({ code: 'P2002' })
    expect(await everything(db)).toEqual(before)
    expect(await create('new')).toEqual({ ...old, members: [{ ...old.members[0], note: 'new' }] })
  })

  test("a nested create takes no row of another parent's", async () => {
    await seed(db.prisma)
    await db.prisma.account.create({ data: { external: 'x', userId: 2 } })
    const { user } = reviving()
    await user.delete(one)
    const create = user.create({ data: { email: 'ann', accounts: { create: { external: 'x' } } } })
    await expect(create).rejects.toMatchObject({ code: 'P2002' })
  })

  test('what a create could not do still fails, and changes nothing', async () => {
    await seed(db.prisma)
    const { user, task, member } = reviving()
    await member.create({ data: link })
    await user.delete(one)
    await task.delete(one)
    const before = await everything(db)
    for (const [create, code] of [
      [member.create({ data: link }), 'P2003'],
      [task.create({ data: { id: 1, projectId: 1, assigneeId: 1 } }), 'P2003'],
      [user.create({ data: { id: 1, email: 'bob' } }), 'P2002'],
      [user.create({ data: { id: 9, email: 'ann' } }), 'P2002'],
      [user.createMany({ data: [{ email: 'ann' }, { email: 'ann' }] }), 'P2002'],
      [client().user.create({ data: { email: 'ann' } }), 'P2002'],
    ])
      await expect(create).rejects.toMatchObject({ code })
    expect(await everything(db)).toEqual(before)
  })

  test('it may move the row away from a parent that has been deleted since', async () => {
    await seed(db.prisma)
    const { user, task } = reviving()
    await user.delete(byId(2))
    expect(await task.create({ data: { id: 2, projectId: 1 } })).toMatchObject({ authorId: null, deletedAt: null })
  })

  test('cleaners, initial states and guards treat it as the create that it is', async () => {
    await seed(db.prisma)
    await db.prisma.task.update({ ...one, data: { stage: 'DONE' } })
    const machine = {
      field: 'stage',
      initial: ['OPEN'],
      transitions: { OPEN: ['DONE'] },
      guards: { OPEN: ({ row }) => row.name !== 'bad' },
    }
    const { user, task } = reviving()
      .$extends(status({ models: { task: machine } }))
      .$extends(dispatcher({ models: { user: (on) => [on.clean({ email: (email) => email.toLowerCase() })] } }))
    await user.delete(one)
    await task.delete(one)
    expect(await user.create({ data: { email: 'ANN' } })).toMatchObject({ id: 1, email: 'ann' })
    const create = (more) => task.create({ data: { id: 1, projectId: 1, ...more } })
    await expect(create({ stage: 'DONE' })).rejects.toMatchObject({ code: 'ILLEGAL_TRANSITION' })
    await expect(create({ name: 'bad' })).rejects.toMatchObject({ code: 'GUARD_REFUSED' })
    expect(await create()).toMatchObject({ stage: 'OPEN' })
  })

  test('of creates that race for one deleted row, one revives it and the others clash', async () => {
    await seed(db.prisma)
    const { member } = reviving()
    await member.create({ data: link })
    await member.deleteMany()
    const outcomes = await Promise.all(
      range(5).map(() =>
        member.create({ data: link }).then(
          () => 'made',
          ({ code }) => code,
        ),
      ),
    )
    expect(outcomes.sort()).toEqual(['P2002', 'P2002', 'P2002', 'P2002', 'made'])
  })
})
