// No row is destroyed or shown by a guess about a column.
import { createArchiver } from '@prisma-traits/archive'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ids, NOW, range } from './support/databases.ts'
import { byId, listening, one, onSchema } from './support/work.ts'

const now = () => NOW
const SECONDS = NOW.getTime() / 1000

onSchema('legacy', 'markers of older schemas', ({ db, client, fresh }) => {
  const idsIn = async (model, args) => ids(await model.findMany(args))
  function archiver(options) {
    const opened = createArchiver({ source: db.url, ...options })
    onTestFinished(() => opened.close())
    return opened
  }

  test('a Unix time is written in milliseconds into a BigInt, and in seconds into an Int', async () => {
    await db.prisma.gorm.create({
      data: { id: 1, children: { create: [{ id: 1 }, { id: 2, deleted_at: 0 }, { id: 3 }] } },
    })
    const { gorm, gormChild } = client({ now })
    await gormChild.delete(byId(3))
    expect(await gorm.delete(one)).toEqual({ id: 1, deleted_at: 0n })
    expect(await db.prisma.gorm.findFirst({ include: { children: { orderBy: { id: 'asc' } } } })).toMatchObject({
      deleted_at: BigInt(NOW.getTime() + 1000),
      children: [{ deleted_at: SECONDS + 1 }, { deleted_at: SECONDS + 1 }, { deleted_at: SECONDS }],
    })
    expect([await gorm.count(), await gormChild.count(), await gormChild.onlyDeleted().count()]).toEqual([0, 0, 3])
    await expect(gormChild.create({ data: { id: 4, gormId: 1 } })).rejects.toMatchObject({ code: 'P2003' })
    expect(await gorm.restore(one)).toEqual({ id: 1, deleted_at: 0n })
    expect(await idsIn(gormChild)).toEqual([1, 2])
  })

  test('a time that Prisma fills on every write is no marker', async () => {
    const { touched } = client()
    await touched.create({ data: { id: 1 } })
    await expect(touched.delete(one)).rejects.toMatchObject({ code: 'MARKER_NEEDED' })
    expect(await touched.count()).toBe(1)
  })

  test("a second column with a marker's name is warned of once, unless the marker is named", async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    await client({ models: { twice: { field: 'deletedAt' } } }).twice.count()
    expect(warn).not.toHaveBeenCalled()
    for (const { twice } of [client(), client()]) await twice.count()
    expect(warn.mock.calls).toEqual([[expect.stringContaining('Twice.deleted_on is named like a marker')]])
  })

  test('the two sides of a relation cannot have rules that disagree', () => {
    const models = { parent: { relations: { children: 'cascade' } }, child: { relations: { parent: 'keep' } } }
    expect(() => client({ models })).toThrow(/Keep one/)
  })

  test('the unit can be set, and is told by its size in what other tools wrote', async () => {
    const units = [1n, 1000n, 1_000_000n, 1_000_000_000n]
    for (const [index, unit] of units.entries()) {
      const children = { create: { id: index, deleted_at: SECONDS } }
      await db.prisma.gorm.create({ data: { id: index, deleted_at: BigInt(SECONDS) * unit, children } })
    }
    const { gorm } = client({ now, models: { gorm: { unit: 'seconds' } } })
    expect(await gorm.purge({ olderThan: '1d' })).toMatchObject({ count: 0 })
    expect(await gorm.restoreMany()).toEqual({ count: 8, byModel: { gorm: 4, gormChild: 4 } })
    await gorm.delete(one)
    expect(await db.prisma.gorm.findUnique(one)).toMatchObject({ deleted_at: BigInt(SECONDS) })
  })

  test('an integer flag is live at 0 or null, and deleted at any other value', async () => {
    await db.prisma.tiny.createMany({ data: [{ id: 1 }, { id: 2 }, { id: 3, is_deleted: 2 }] })
    await db.prisma.tinyChild.createMany({ data: [null, 0, 1].map((deleted, id) => ({ id, deleted, tinyId: 2 })) })
    const { tiny, tinyChild } = client()
    expect(await tiny.delete(one)).toEqual({ id: 1, is_deleted: 0 })
    expect([await idsIn(tiny), await idsIn(tiny.onlyDeleted()), await idsIn(tinyChild)]).toEqual([[2], [1, 3], [0, 1]])
    expect(await tiny.restoreMany()).toMatchObject({ count: 2 })
  })

  test('a cascade that flags alone could not undo is refused, and works once it takes nothing', async () => {
    await db.prisma.tiny.create({ data: { id: 1, children: { create: { id: 1 } } } })
    const { tiny, tinyChild } = client()
    for (const remove of [tiny.delete(one), tiny.trash({ dryRun: true })])
      await expect(remove).rejects.toMatchObject({ code: 'MARKER_NEEDED', field: 'is_deleted' })
    expect([await tiny.count(), await tinyChild.deleteMany()]).toEqual([1, { count: 1 }])
    await tiny.delete(one)
    await tiny.restore(one)
    expect(await tinyChild.count()).toBe(0)
  })

  test.each(['letter', 'import', 'mapped', 'ignored', 'minus'])(
    'a column of %s that cannot serve refuses deletes until the model is configured',
    async (key) => {
      await db.prisma[key].create({ data: { id: 1 } })
      for (const remove of [client()[key].delete(one), client()[key].deleteMany()])
        await expect(remove).rejects.toMatchObject({
          code: 'MARKER_NEEDED',
          message: expect.stringContaining(`${key}: false`),
        })
      expect(await client()[key].count()).toBe(1)
      expect(await client({ models: { [key]: false } })[key].deleteMany()).toEqual({ count: 1 })
    },
  )

  test('nor is such a row destroyed by a nested delete, or with its parent', async () => {
    await db.prisma.holder.create({ data: { id: 1, letters: { create: { id: 1 } } } })
    const { holder } = client()
    for (const remove of [holder.delete(one), holder.update({ ...one, data: { letters: { deleteMany: {} } } })])
      await expect(remove).rejects.toMatchObject({ code: 'MARKER_NEEDED', field: 'is_deleted' })
    expect(await db.prisma.letter.count()).toBe(1)
  })

  test('a doubtful column serves once it is named', async () => {
    await db.prisma.import.createMany({ data: [{ id: 1 }, { id: 2 }] })
    await client({ models: { import: { field: 'deleted' } } }).import.delete(one)
    await client({ now, models: { import: { field: 'deleted', unit: 'seconds' } } }).import.delete(byId(2))
    expect(await db.prisma.import.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
      { deleted: 1 },
      { deleted: SECONDS },
    ])
  })

  const fourWays = () =>
    db.prisma.both.createMany({
      data: [{ id: 1 }, { id: 2, deleted: true }, { id: 3, deletedAt: NOW }, { id: 4, deleted: true, deletedAt: NOW }],
    })

  test('with a flag and a time, a row is deleted when either says so', async () => {
    await fourWays()
    const { both, bothChild } = client()
    for (const where of [undefined, { deletedAt: null }, { deleted: false }, { AND: [{ deleted: { not: true } }] }])
      expect(await idsIn(both, { where })).toEqual([1])
    expect([await idsIn(both.onlyDeleted()), await idsIn(both, { where: { deleted: true } })]).toEqual([
      [2, 3, 4],
      [2, 4],
    ])
    expect([await both.findUnique(byId(2)), await both.findMany({ cursor: { id: 2 }, select: { id: true } })]).toEqual([
      null,
      [],
    ])
    await expect(bothChild.create({ data: { id: 1, bothId: 2 } })).rejects.toMatchObject({ code: 'P2003' })
    expect(await idsIn(client({ models: { both: { flag: false } } }).both)).toEqual([1, 2])
    expect(await idsIn(client({ models: { both: { field: 'deleted' } } }).both)).toEqual([1])
    expect([await both.restoreMany(), await both.count()]).toMatchObject([{ count: 3 }, 4])
  })

  test('writing either by hand is heard of as a delete or a restore, and clearing the time clears the flag', async () => {
    await fourWays()
    const { prisma, heard } = listening(client())
    await prisma.both.update({ ...one, data: { deleted: true } })
    await prisma.both.withDeleted().update({ ...byId(2), data: { deleted: false } })
    await prisma.both.withDeleted().update({ ...byId(3), data: { deleted: true } })
    await client().both.updateMany({ where: { id: 4, deletedAt: { not: null } }, data: { deletedAt: null } })
    expect([heard, await idsIn(prisma.both)]).toEqual([
      ['both 1 softDeleted', 'both 2 restored', 'both 3 updated'],
      [2, 4],
    ])
  })

  test('rows that flags alone have marked are not guessed to be one cascade', async () => {
    await db.prisma.both.create({ data: { id: 1, deleted: true, children: { create: { id: 1, isDeleted: true } } } })
    const { both, bothChild } = client()
    await expect(both.restore(one)).rejects.toMatchObject({ code: 'CASCADE_UNCLEAR', meta: { key: { id: 1 } } })
    expect(await both.restoreMany({ skipBlocked: true })).toEqual({ count: 1, byModel: { both: 1 }, skipped: 1 })
    await both.delete(one)
    await both.restore(one)
    expect(await bothChild.count()).toBe(0)
  })

  test('a flag that is generated from the time is left to the database', async () => {
    const stored = db.provider === 'postgresql' ? 'STORED' : 'VIRTUAL'
    await db.execute(`ALTER TABLE "Derived" DROP COLUMN "isDeleted";
      ALTER TABLE "Derived" ADD COLUMN "isDeleted" boolean GENERATED ALWAYS AS ("deletedAt" IS NOT NULL) ${stored}`)
    await db.prisma.derived.createMany({ data: [{ id: 1 }, { id: 2 }, { id: 3 }] })
    const { derived } = client({ models: { derived: { onClash: 'restore' } } }, fresh())
    for (const id of [1, 2]) expect(await derived.delete(byId(id))).toMatchObject({ deletedAt: null, isDeleted: false })
    expect([await derived.deleteMany(), await db.prisma.derived.count({ where: { isDeleted: true } })]).toEqual([
      { count: 1 },
      3,
    ])
    await client({}, fresh()).derived.restore(one)
    await client({}, fresh())
      .derived.withDeleted()
      .update({ ...byId(2), data: { deletedAt: null } })
    await derived.create({ data: { id: 3, name: 'again' } })
    expect(await derived.count({ where: { isDeleted: false } })).toBe(3)
  })

  test.each([
    ['sentinel', 'Sentinel'],
    ['optionalSentinel', 'OptionalSentinel'],
    ['pulled', 'Pulled'],
  ])("a %s that the column's default has filled is live, in any zone", async (key, table) => {
    await db.execute(`INSERT INTO "${table}" (id) VALUES (1)`)
    const zones = db.provider === 'postgresql' ? ['Europe/Berlin', 'America/Los_Angeles'] : ['UTC']
    for (const zone of zones) {
      const url = db.provider === 'postgresql' ? `${db.url}?options=-c timezone=${zone}` : db.url
      const model = client({}, fresh(url))[key]
      await model.createMany({ data: [{ id: 2 }, { id: 3 }] })
      await model.delete(byId(3))
      expect([await idsIn(model), await idsIn(client()[key])]).toEqual([
        [1, 2],
        [1, 2],
      ])
      expect((await archiver().status({ table })).tables[0]).toMatchObject({ live: 2, deleted: 1 })
      expect(await model.purge({ olderThan: new Date('2100-01-01'), dryRun: true })).toMatchObject({ count: 1 })
      expect(await model.onlyDeleted().hardDeleteMany()).toEqual({ count: 1 })
      await model.hardDelete(byId(2))
    }
  })

  test.skipIf(db.provider !== 'sqlite')(
    'a sentinel that is stored as a number is not emptied with the trash',
    async () => {
      await db.execute('INSERT INTO "Sentinel" VALUES (1, 0)')
      await expect(client().sentinel.onlyDeleted().hardDeleteMany()).rejects.toMatchObject({ code: 'UNCLEAR_MARKER' })
      expect(await client().sentinel.purge({ olderThan: '1d' })).toMatchObject({ count: 0 })
      expect(await db.prisma.sentinel.count()).toBe(1)
    },
  )

  test.skipIf(db.provider === 'sqlite')(
    'rows that a default unknown to the schema makes look deleted are not purged',
    async () => {
      await db.execute(`ALTER TABLE "Login" ALTER COLUMN "deletedAt" SET DEFAULT '1970-01-01 00:00:00';
      INSERT INTO "Login" (id, email) VALUES (1, 'a')`)
      onTestFinished(() => db.execute('ALTER TABLE "Login" ALTER COLUMN "deletedAt" SET DEFAULT NULL'))
      await expect(client({}, fresh()).login.purge({ olderThan: '1d' })).rejects.toMatchObject({
        code: 'UNCLEAR_MARKER',
      })
    },
  )

  test('the archiver takes the same rows for deleted, with the schema and without', async () => {
    await fourWays()
    await db.prisma.gorm.createMany({ data: [{ id: 1 }, { id: 2, deleted_at: SECONDS }] })
    await db.prisma.tiny.createMany({ data: [{ id: 1 }, { id: 2, is_deleted: 1 }] })
    for (const schema of [undefined, db.prisma._engineConfig.inlineSchema]) {
      const opened = archiver({ schema })
      for (const [table, key] of [
        ['Both', 'both'],
        ['Gorm', 'gorm'],
        ['Tiny', 'tiny'],
      ]) {
        const expected = { live: await client()[key].count(), deleted: await client()[key].onlyDeleted().count() }
        expect((await opened.status({ table })).tables[0]).toMatchObject(expected)
      }
      expect((await opened.status({ table: 'Both', olderThan: '2031-01-01' })).tables[0].due).toBe(2)
    }
  })

  test('a write of one row by a key that deleted rows share takes one row, or none', async () => {
    await db.execute(`DROP INDEX "Login_email_key"${db.provider === 'mysql' ? ' ON "Login"' : ''}`)
    await db.prisma.login.createMany({
      data: [1, 2, 3].map((id) => ({ id, email: 'a', deletedAt: id < 3 ? NOW : null })),
    })
    const [prisma, where] = [client(), { email: 'a' }]
    const data = { note: 'x' }
    for (const write of [
      prisma.login.hardDelete({ where }),
      prisma.login.onlyDeleted().hardDelete({ where }),
      prisma.login.withDeleted().update({ where, data }),
      prisma.login.update({ where: { ...where, deletedAt: { not: null } }, data }),
      prisma.$withDeleted().login.upsert({ where, create: { id: 4, ...where }, update: data }),
    ])
      await expect(write).rejects.toMatchObject({ code: 'AMBIGUOUS_ROW' })
    expect(await db.prisma.login.count({ where: { note: '' } })).toBe(3)
    await prisma.login.hardDelete(one)
    expect(await prisma.login.onlyDeleted().hardDelete({ where })).toMatchObject({ id: 2 })
    expect(await prisma.login.hardDelete({ where })).toMatchObject({ id: 3 })
  })

  test.each(['code', 'unixCode'])(
    'deletes of a %s keep to the clock, unless their values really clash',
    async (key) => {
      const model = client({ now })[key]
      await model.createMany({ data: range(120).map((n) => ({ text: `c${n}` })) })
      for (const id of range(120)) await model.delete(byId(id))
      await model.create({ data: { text: 'c7' } })
      await model.deleteMany()
      const times = (await db.prisma[key].findMany({ orderBy: { id: 'asc' } })).map(
        (row) => row.deleted_at ?? row.deletedAt / 1000,
      )
      expect(times).toEqual([
        ...range(120).map(() => SECONDS),
        SECONDS + (key === 'code' && db.provider === 'sqlite' ? 0.001 : 1),
      ])
    },
  )

  test('so do deletes of more rows than are named by key', async () => {
    await db.prisma.gorm.createMany({ data: range(900).map((id) => ({ id })) })
    await db.prisma.gormChild.createMany({ data: range(900).map((id) => ({ id, gormId: id })) })
    const { gorm } = client({ now })
    for (const lte of [300, 600, 900]) await gorm.deleteMany({ where: { id: { lte } } })
    expect(await db.prisma.gormChild.count({ where: { deleted_at: SECONDS } })).toBe(900)
    expect(await gorm.restoreMany({ where: { id: { lte: 300 } } })).toMatchObject({ count: 600 })
  })

  test.skipIf(db.provider === 'mysql')(
    'a key that the database sets to its default must not name a deleted row',
    async () => {
      await db.prisma.shelf.createMany({ data: [{ code: 'misc', deletedAt: NOW }, { code: 'a' }, { code: 'empty' }] })
      await db.prisma.book.create({ data: { id: 1, shelfCode: 'a' } })
      const [{ shelf }, where] = [client(), { code: 'a' }]
      for (const write of [
        shelf.update({ where, data: { code: 'b' } }),
        shelf.updateMany({ where, data: { code: 'b' } }),
        shelf.hardDelete({ where }),
        shelf.delete({ where }),
      ])
        await expect(write).rejects.toMatchObject({ code: 'P2003', meta: { softDeleted: true } })
      await shelf.update({ where: { code: 'empty' }, data: { code: 'bare' } })
      await shelf.restore({ where: { code: 'misc' } })
      await shelf.update({ where, data: { code: 'b' } })
      expect(await db.prisma.book.findMany()).toMatchObject([{ shelfCode: 'misc' }])
    },
  )

  test.each([
    [{ gormChild: { unit: 'milliseconds' } }, /no soft-delete marker/],
    [{ gormChild: { field: 'deleted_at', unit: 'milliseconds' } }, /a BigInt for milliseconds/],
    [{ both: { unit: 'seconds' } }, /is no Unix time/],
    [{ both: { flag: 'deletedAt' } }, /must be a flag/],
    [{ tiny: { flag: false } }, /is a flag already/],
    [{ gorm: { unit: 'minutes' } }, /must be "seconds" or "milliseconds"/],
    [{ holder: { relations: { letters: 'delete' } } }, /would really delete Letter rows/],
    [{ both: { relations: { children: 'delete' } } }, /Use 'cascade'/],
  ])('the options %j are refused at set-up', (models, message) => {
    expect(() => client({ models })).toThrow(
      expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringMatching(message) }),
    )
  })
})
