import { dispatcher } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { describeDatabases, providers } from '@prisma-traits/testing'
import { afterAll, beforeEach, describe, expect, it } from 'vitest'
import type { Prisma, PrismaClient } from '../generated/sqlite/client/client.ts'
import { archive } from '../src/index.ts'
import { type Database, dropAll, emptyDatabase, idsIn } from './support.ts'

const LONG_AGO = new Date('2020-01-01T00:00:00Z')

afterAll(dropAll)

describeDatabases<PrismaClient, typeof Prisma>('archive()', new URL('../generated', import.meta.url), (db) => {
  let target: Database
  const traits = (client = db.prisma) =>
    client
      .$extends(softDelete({ models: { tag: { field: 'removedOn' } } }))
      .$extends(archive({ source: db.url, target: target.url }))

  const tenantFilter = (where: object) => ({
    query: {
      $allModels: {
        $allOperations: ({ args, query }: { args: { where?: object }; query(args: object): unknown }) =>
          query({ ...args, where: { ...args.where, ...where } }),
      },
    },
  })

  beforeEach(async () => {
    // The next engine, so that every value crosses from one to another.
    target = await emptyDatabase(
      providers[(providers.indexOf(db.provider) + 1) % providers.length] ?? 'sqlite',
      'target',
    )
    const { prisma } = db
    await prisma.tag.createMany({ data: [{ id: 'red' }, { id: 'blue' }] })
    for (const [id, tenant] of [
      [1, 'a'],
      [2, 'b'],
    ] as const) {
      await prisma.client.create({ data: { id, tenant, name: `Client ${id}`, secret: 'hidden' } })
      await prisma.project.create({
        data: { id: id * 10, name: 'top', clientId: id, tags: { connect: [{ id: 'red' }, { id: 'blue' }] } },
      })
      await prisma.project.create({ data: { id: id * 10 + 1, name: 'sub', clientId: id, parentId: id * 10 } })
    }
  })

  it('goes by what soft delete says of a column with the name of a marker', async () => {
    const prisma = db.prisma
      .$extends(softDelete({ models: { note: false } }))
      .$extends(archive({ source: db.url, target: target.url }))
    await prisma.note.create({ data: { id: 1, isDeleted: true } })
    await expect(prisma.note.archive()).rejects.toMatchObject({ code: 'ARCHIVE_NO_MARKER' })
    expect(await prisma.note.archive({ by: 'touched', olderThan: '1d' })).toMatchObject({ count: 0 })
    expect(await prisma.note.archive({ by: 'touched', olderThan: '2999-01-01' })).toMatchObject({ count: 1 })
    // To soft delete any date is one, however early.
    await db.prisma.tag.update({ where: { id: 'red' }, data: { removedOn: new Date(0) } })
    expect(await traits().tag.archive()).toMatchObject({ count: 1 })
  })

  it('names a relation by its field', async () => {
    await db.prisma.project.update({ where: { id: 10 }, data: { deletedAt: LONG_AGO } })
    const { project } = traits()
    expect(await project.archive({ relations: { 'Project.parent': 'unlink' } })).toMatchObject({
      byModel: { project: 1 },
      links: { 'Project.parentId': 1 },
    })
    await project.unarchive({ where: { id: 10 } })
    expect(await project.findUnique({ where: { id: 11 } })).toMatchObject({ parentId: 10 })
  })

  it('archives a client with its projects and their links, and brings them back still deleted', async () => {
    const prisma = traits()
    await prisma.client.delete({ where: { id: 1 } })
    const whole = () =>
      db.prisma.client.findMany({
        orderBy: { id: 'asc' },
        include: { projects: { include: { tags: true }, orderBy: { id: 'asc' } } },
      })
    const before = await whole()

    expect(await prisma.client.archive({ olderThan: '1d' })).toMatchObject({ count: 0 })
    expect(await prisma.client.archive({ olderThan: new Date(Date.now() + 1000) })).toMatchObject({
      count: 1,
      byModel: { client: 1, project: 2 },
      byTable: { clients: 1, Project: 2, _ProjectToTag: 2 },
    })
    expect(await whole()).toEqual(before.slice(1))
    expect(await prisma.project.findArchived({ where: { clientId: 1 } })).toEqual(
      before[0]?.projects.map(({ tags: _, ...row }) => row),
    )

    expect(await prisma.client.unarchive({ where: { id: 1 } })).toMatchObject({ byModel: { client: 1, project: 2 } })
    expect(await whole()).toEqual(before)
    expect(await prisma.client.findArchived()).toEqual([])
    await prisma.client.restore({ where: { id: 1 } })
    expect(await prisma.project.count()).toBe(4)
  })

  it("makes soft delete's lookup answer archived", async () => {
    const prisma = traits()
    expect(await prisma.client.lookup({ where: { id: 9 } })).toEqual({ state: 'missing', row: null })
    await prisma.client.delete({ where: { id: 1 } })
    await prisma.client.archive()
    expect(await prisma.client.lookup({ where: { id: 1 }, select: { name: true } })).toEqual({
      state: 'archived',
      row: { name: 'Client 1' },
    })
    expect(await prisma.client.lookup({ where: { id: 9 } })).toEqual({ state: 'missing', row: null })
  })

  it('tells the dispatcher of both moves, dependents included', async () => {
    const heard: unknown[] = []
    const prisma = traits().$extends(
      dispatcher({
        models: {
          client: (on) => [
            on.archived(({ row }) => heard.push(['out', row])),
            on.unarchived(({ row }) => heard.push(['in', row])),
          ],
          project: (on) => [on.archived(({ row }) => heard.push(row.id))],
        },
      }),
    )
    await prisma.client.delete({ where: { id: 1 } })
    const row = await db.prisma.client.findUnique({ where: { id: 1 } })
    await prisma.client.archive({ dryRun: true })
    await prisma.client.archive()
    await prisma.client.unarchive({ where: { id: 1 } })
    expect(heard).toEqual([['out', row], 10, 11, ['in', row]])
  })

  it("gives archived rows the model's own types, and filters by them", async () => {
    const prisma = traits()
    const lists = { words: ['a,b', 'say "hi"\\', '', 'NULL'], levels: ['LOW'], moments: [LONG_AGO] }
    const full = {
      id: 9007199254740993n,
      count: -7,
      ratio: 0.5,
      price: new db.Prisma.Decimal('12.25'),
      flag: false,
      text: 'naïve 😀 100%',
      level: 'LOW' as const,
      data: { a: [1, null] },
      bytes: new Uint8Array([0, 255]),
      at: new Date('2024-03-10T02:30:00.123Z'),
      day: new Date('2024-03-10'),
      clock: new Date('1970-01-01T02:30:00.123Z'),
      ...(db.provider === 'postgresql' && lists),
    }
    await db.prisma.sample.create({ data: { id: 1n, deletedAt: LONG_AGO } })
    await db.prisma.sample.create({ data: { ...full, deletedAt: LONG_AGO } })
    const before = await db.prisma.sample.findMany({ orderBy: { id: 'asc' } })
    const filters: Prisma.SampleWhereInput[] = [
      { id: full.id },
      { id: { in: [full.id - 1n, 1n] } },
      { level: 'LOW', flag: false, bytes: full.bytes },
      { price: { gt: new db.Prisma.Decimal(9) } },
      { at: full.at },
      { at: { lt: '2024-03-10T02:30:00.123Z' } },
      { text: { contains: '😀', startsWith: 'na', endsWith: '100%' } },
      { text: null, count: undefined },
      { count: { not: 3 } },
      { OR: [] },
      { NOT: [{ ratio: { gte: 0.5 } }, {}] },
      { OR: [{ count: { notIn: [-7] } }, { count: null }], AND: {} },
    ]
    const select = { id: true } as const
    const expected = await Promise.all(
      filters.map((where) => db.prisma.sample.findMany({ where, select, orderBy: { id: 'asc' } })),
    )

    await prisma.sample.archive()
    expect(await prisma.sample.findArchived()).toEqual(before)
    for (const [i, where] of filters.entries())
      expect([where, await prisma.sample.findArchived({ where, select })]).toEqual([where, expected[i]])
    expect(await prisma.sample.findArchived({ orderBy: { id: 'desc' }, skip: 1, take: 1, select })).toEqual([
      { id: 1n },
    ])
  })

  it("honours omit, and the client's own omit", async () => {
    const prisma = traits(db.connect({ omit: { client: { secret: true } } }))
    await prisma.client.delete({ where: { id: 1 } })
    await prisma.client.archive()
    expect(await prisma.client.findArchived({ omit: { deletedAt: true } })).toEqual([
      { id: 1, tenant: 'a', name: 'Client 1' },
    ])
    expect(await prisma.client.findArchived({ omit: { secret: false } })).toMatchObject([{ secret: 'hidden' }])
  })

  it('goes by a sentinel, by a flag and its @updatedAt, and by the marker that soft delete was given', async () => {
    const prisma = traits()
    await db.prisma.seat.createMany({
      data: [
        { hall: 'A', number: 1 },
        { hall: 'A', number: 2, deletedAt: LONG_AGO },
      ],
    })
    await db.prisma.note.createMany({
      data: [
        { id: 1, touched: LONG_AGO },
        { id: 2, isDeleted: true, touched: LONG_AGO },
        { id: 3, isDeleted: true },
      ],
    })
    await db.prisma.tag.update({ where: { id: 'red' }, data: { removedOn: LONG_AGO } })
    expect((await prisma.seat.archive({ olderThan: '30d' })).byModel).toEqual({ seat: 1 })
    expect((await prisma.note.archive({ olderThan: '30d' })).byModel).toEqual({ note: 1 })
    expect((await prisma.tag.archive({ olderThan: '30d' })).byTable).toEqual({ Tag: 1, _ProjectToTag: 2 })
    expect(await idsIn(target, 'Note')).toEqual([2])
    expect(await prisma.seat.unarchive({ where: { hall_number: { hall: 'A', number: 2 } } })).toMatchObject({
      count: 1,
    })
  })

  it('works without soft delete, with options for a model', async () => {
    const models = { tag: { field: 'removedOn', archiveTable: 'old_tags' } } as const
    const prisma = db.prisma.$extends(archive({ source: db.url, target: target.url, models }))
    await prisma.tag.update({ where: { id: 'red' }, data: { removedOn: LONG_AGO } })
    await prisma.tag.archive()
    expect(await idsIn(target, 'old_tags')).toEqual(['red'])
  })

  describe.each(['before', 'after'])('with a tenant filter %s it', (place) => {
    const confined = (where: object) =>
      (place === 'before'
        ? traits(db.prisma.$extends(tenantFilter(where) as never) as never)
        : traits().$extends(tenantFilter(where) as never)) as ReturnType<typeof traits>

    it('confines archive, findArchived, lookup and unarchive', async () => {
      const prisma = confined({ tenant: 'b' })
      await traits().client.deleteMany()
      await prisma.client.archive()
      expect(await idsIn(target, 'clients')).toEqual([2])
      await traits().client.archive()
      expect(await prisma.client.findArchived({ select: { id: true } })).toEqual([{ id: 2 }])
      expect(await prisma.client.lookup({ where: { id: 1 } })).toEqual({ state: 'missing', row: null })
      await prisma.client.unarchive({ where: { id: { in: [1, 2] } } })
      expect(await idsIn(target, 'clients')).toEqual([1])
    })

    it('confines archive through a relation, and refuses to read the archive that way', async () => {
      const prisma = confined({ client: { tenant: 'b' } })
      await traits().project.deleteMany()
      await prisma.project.archive()
      expect(await idsIn(target, 'Project')).toEqual([20, 21])
      const refusal = { code: 'UNSUPPORTED_QUERY', message: expect.stringContaining('the relation client') }
      await expect(prisma.project.findArchived()).rejects.toMatchObject(refusal)
      await expect(prisma.project.unarchive({ where: { id: 20 } })).rejects.toMatchObject(refusal)
    })
  })

  it('throws where another extension answers the read that carries the filters', async () => {
    const prisma = traits().$extends({ query: { client: { findMany: async () => [] } } })
    await expect(prisma.client.archive()).rejects.toThrow('another extension answered')
    await expect(prisma.client.findArchived()).rejects.toThrow('another extension answered')
    const cached = traits().$extends({ query: { client: { findUnique: async () => null } } })
    await expect(cached.client.lookup({ where: { id: 1 } })).rejects.toThrow('another extension answered')
  })

  it.runIf(db.provider === 'postgresql')('throws on a table with row-level security', async () => {
    await traits().client.deleteMany()
    await traits().client.archive({ limit: 1 })
    await db.execute('ALTER TABLE clients ENABLE ROW LEVEL SECURITY')
    try {
      await expect(traits().client.archive()).rejects.toThrow('row-level security')
      await expect(traits().client.findArchived()).rejects.toThrow('row-level security')
    } finally {
      await db.execute('ALTER TABLE clients DISABLE ROW LEVEL SECURITY')
    }
  })

  it('reads inside a transaction, and refuses to move inside one', async () => {
    const prisma = traits()
    await prisma.client.delete({ where: { id: 1 } })
    await expect(prisma.$transaction((tx) => tx.client.archive())).rejects.toThrow('cannot be part of a transaction')
    await expect(prisma.$transaction([prisma.client.archive()])).rejects.toThrow('cannot be part of a transaction')
    await prisma.client.archive()
    expect(await prisma.$transaction((tx) => tx.client.findArchived())).toHaveLength(1)
    expect(await prisma.$transaction([prisma.client.findArchived({ select: { id: true } })])).toEqual([[{ id: 1 }]])
  })

  it('does nothing until it is awaited', async () => {
    const prisma = traits()
    await prisma.client.deleteMany()
    void prisma.client.archive()
    expect(await prisma.client.archive({ dryRun: true })).toMatchObject({ count: 2 })
    expect(await db.prisma.client.count()).toBe(2)
  })

  it('throws when the row asked for cannot come back', async () => {
    const prisma = traits()
    await prisma.client.delete({ where: { id: 1 } })
    await prisma.client.archive()
    await expect(prisma.project.unarchive({ where: { id: 10 } })).rejects.toMatchObject({
      code: 'ARCHIVE_RESTORE_REFUSED',
      message: expect.stringContaining('a row of clients that is not live'),
    })
  })

  it('refuses bad options at $extends, and bad arguments at the call', async () => {
    const extend = (options: object) => () => db.prisma.$extends(archive({ source: db.url, ...options }))
    expect(extend({ source: undefined })).toThrow('archive() needs source')
    expect(extend({ models: { clint: {} } })).toThrow('Did you mean client?')
    expect(extend({ models: { client: { field: 'name' } } })).toThrow('cannot mark deleted rows')
    await expect(traits().client.unarchive({} as never)).rejects.toThrow('needs where')
    await expect(traits().client.archive({ olderThen: '1d' } as never)).rejects.toThrow('Did you mean olderThan?')
    await expect(traits().sample.findArchived({ where: { data: { equals: 1 } } })).rejects.toThrow(
      'cannot filter by data',
    )
  })
})
