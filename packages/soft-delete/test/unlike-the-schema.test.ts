// Databases that do more, or something else, than the schema says.
import { dispatcher } from '@prisma-traits/dispatcher'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, onTestFinished, test } from 'vitest'
import { ids, range } from './support/databases.ts'
import { byId, everything, one, onSchema, seed } from './support/work.ts'

const OLD = new Date('2020-01-01')
const olderThan = '30d'

onSchema('legacy', 'a database that is unlike its schema', ({ db, client, fresh }) => {
  const time = { sqlite: 'DATETIME', mysql: 'DATETIME(3)', postgresql: 'TIMESTAMP(3)' }[db.provider]
  async function remake({ collation = '', onDelete = 'SET NULL' }) {
    await db.execute(`DROP TABLE "File"; DROP TABLE "Folder";
      CREATE TABLE "Folder" (code VARCHAR(191) ${collation} PRIMARY KEY, "deletedAt" ${time});
      CREATE TABLE "File" (id INTEGER PRIMARY KEY, "deletedAt" ${time}, "folderCode" VARCHAR(191), "targetCode" VARCHAR(191),
        FOREIGN KEY ("folderCode") REFERENCES "Folder" (code) ON DELETE CASCADE,
        FOREIGN KEY ("targetCode") REFERENCES "Folder" (code) ON DELETE ${onDelete})`)
  }

  test.each([
    ['CASCADE', { count: 0, skipped: 1 }],
    ['SET NULL', { count: 1, skipped: 0 }],
  ])('keeps a live row from a purge, where an optional relation is really ON DELETE %s', async (onDelete, result) => {
    await remake({ onDelete })
    await db.prisma.folder.create({ data: { code: 'a', deletedAt: OLD, shortcuts: { create: { id: 1 } } } })
    expect(await client().folder.purge({ olderThan })).toMatchObject(result)
    expect(await db.prisma.file.count()).toBe(1)
  })

  test.runIf(db.provider === 'sqlite')(
    "keeps a live row from a purge, where only the parent's collation makes it a child",
    async () => {
      await remake({ collation: 'COLLATE NOCASE' })
      await db.execute(`INSERT INTO "Folder" VALUES ('abc', NULL); INSERT INTO "File" VALUES (1, NULL, 'ABC', NULL)`)
      await db.prisma.folder.updateMany({ data: { deletedAt: OLD } })
      expect(await client().folder.purge({ olderThan })).toMatchObject({ count: 0, skipped: 1 })
    },
  )

  test.runIf(db.provider === 'sqlite').each([1, 250])(
    "deletes and restores the children of %i rows that only the parent's collation makes so",
    async (count) => {
      await remake({ collation: 'COLLATE NOCASE' })
      await db.prisma.folder.createMany({ data: range(count).map((n) => ({ code: `a${n}` })) })
      await db.prisma.file.createMany({
        data: range(2 * count).map((id) => ({ id, folderCode: id > count ? `a${id - count}` : `A${id}` })),
      })
      const { folder, file } = client({}, fresh())
      const all = { byModel: { folder: count, file: 2 * count } }
      expect([await folder.trash({ dryRun: true }), await folder.trash(), await file.count()]).toMatchObject([
        all,
        all,
        0,
      ])
      expect(await folder.restoreMany()).toMatchObject(all)
    },
  )

  test.runIf(db.provider === 'postgresql')('purges no row early whose zoned time reads too early', async () => {
    await db.execute(`INSERT INTO "Sentinel" VALUES (1, now() - interval '1 hour'), (2, now() - interval '1 day')`)
    const url = new URL(db.url)
    url.searchParams.set('options', '-c TimeZone=America/Los_Angeles')
    expect(await client({}, fresh(url.href)).sentinel.purge({ olderThan: '2h' })).toMatchObject({ count: 1 })
    expect(ids(await db.prisma.sentinel.findMany())).toEqual([1])
  })

  test("refuses to empty the trash where the column's sentinel is not the schema's", async () => {
    await db.execute(`DROP TABLE "Sentinel";
      CREATE TABLE "Sentinel" (id INTEGER PRIMARY KEY, "deletedAt" ${time} NOT NULL DEFAULT '1900-01-01 00:00:00');
      INSERT INTO "Sentinel" (id) VALUES (1)`)
    const { sentinel } = client({}, fresh())
    for (const empty of [() => sentinel.purge({ olderThan }), () => sentinel.onlyDeleted().hardDeleteMany()])
      await expect(empty()).rejects.toMatchObject({ code: 'UNCLEAR_MARKER' })
    expect(await db.prisma.sentinel.count()).toBe(1)
  })

  test('refuses to empty the trash where a flag is true by default', async () => {
    await db.prisma.hidden.create({ data: { id: 1 } })
    await expect(client().hidden.onlyDeleted().hardDeleteMany()).rejects.toMatchObject({ code: 'UNCLEAR_MARKER' })
  })

  test('keeps from a purge what was deleted today, as a date, as seconds or as a Julian day', async () => {
    const today =
      db.provider === 'sqlite' ? "unixepoch()), (2, julianday('now')" : `'${new Date().toISOString().slice(0, 10)}'`
    await db.execute(`INSERT INTO "Daily" VALUES (1, ${today})`)
    await db.prisma.daily.create({ data: { id: 3, deletedAt: OLD } })
    expect(await client().daily.purge({ olderThan: '1s' })).toMatchObject({ count: 1 })
    expect(await db.prisma.daily.count(byId(3))).toBe(0)
  })
})

onSchema('legacy', "onClash: 'restore'", ({ db, client, fresh }) => {
  const options = { models: { invite: { onClash: 'restore' } } }
  const data = { email: 'ann' }

  test('gives new random defaults in the shapes of the old, and moves the version on', async () => {
    const prisma = client(options).$extends(timestamps({ models: { invite: { version: 'version' } } }))
    const old = await prisma.invite.create({ data })
    await prisma.invite.delete(one)
    const row = await prisma.invite.create({ data })
    expect([row.id, row.version]).toEqual([old.id, 2])
    for (const name of 'abcdef') expect([row[name].length, row[name] === old[name]]).toEqual([old[name].length, false])
    expect([row.a[14], row.b[14]]).toEqual(['4', '7'])
  })

  test.each(['before', 'after'])('leaves the row of another tenant, whose hook comes %s it', async (place) => {
    const tenancy = (tenant) => ({
      query: {
        invite: {
          create: ({ args, query }) => query({ ...args, data: { ...args.data, tenant } }),
          findMany: ({ args, query }) => query({ ...args, where: { AND: [args.where, { tenant }] } }),
        },
      },
    })
    const of = (tenant) =>
      place === 'before'
        ? client(options, db.prisma.$extends(tenancy(tenant)))
        : client(options).$extends(tenancy(tenant))
    await db.prisma.invite.create({ data: { ...data, deletedAt: OLD } })
    await expect(of(2).invite.create({ data })).rejects.toMatchObject({
      code: 'P2002',
      message: expect.stringContaining('onClash did not bring it back'),
    })
    expect(await of(1).invite.create({ data })).toMatchObject({ id: 1, tenant: 1, deletedAt: null })
  })

  test.runIf(db.provider !== 'sqlite')('needs no right on other columns where nothing clashes', async () => {
    const url = await db.createRole({ Invite: 'INSERT, SELECT (id, email, "deletedAt"), UPDATE ("deletedAt")' })
    expect(await client(options, fresh(url)).invite.create({ data, select: { id: true } })).toEqual({ id: 1 })
  })
})

onSchema('work', 'beside triggers that write again', ({ db, client, fresh }) => {
  async function afterUpdate(table, statement) {
    const head = `CREATE TRIGGER late AFTER UPDATE ON "${table}" FOR EACH ROW`
    await db.execute(
      db.provider === 'postgresql'
        ? `CREATE FUNCTION late() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${statement}; RETURN NULL; END $$;
           ${head} EXECUTE FUNCTION late()`
        : `${head} BEGIN ${statement}; END`,
    )
    onTestFinished(() => db.execute(db.provider === 'postgresql' ? 'DROP FUNCTION late CASCADE' : 'DROP TRIGGER late'))
  }

  // MySQL's triggers cannot write to their own table.
  test.skipIf(db.provider === 'mysql').each(['Org', 'Project', 'Task'])(
    'a delete fails whole if %s is made live again',
    async (table) => {
      await seed(db.prisma)
      await afterUpdate(table, `UPDATE "${table}" SET "deletedAt" = NULL WHERE id = NEW.id AND "deletedAt" IS NOT NULL`)
      const before = await everything(db)
      await expect(client({}, fresh()).org.delete(one)).rejects.toThrow(/trigger/)
      expect(await everything(db)).toEqual(before)
    },
  )

  test('a cascade goes on below the rows that a trigger has marked, and so does its restore', async () => {
    await seed(db.prisma)
    await afterUpdate('Org', 'UPDATE "Project" SET "deletedAt" = NEW."deletedAt" WHERE "orgId" = NEW.id')
    const prisma = client({}, fresh())
    await prisma.org.delete(one)
    expect(await prisma.task.count()).toBe(0)
    await prisma.org.restore(one)
    expect(await prisma.task.count()).toBe(3)
  })

  test('a purge leaves a row that a handler restores on the way', async () => {
    await db.prisma.org.createMany({ data: [1, 2].map((id) => ({ id, deletedAt: OLD })) })
    const restoring = ({ row, tx }) => row.id === 1 && tx.org.restore(byId(2))
    const prisma = client().$extends(
      dispatcher({ models: { org: (on) => [on.deleted(restoring, { phase: 'before' })] } }),
    )
    expect(await prisma.org.purge({ olderThan })).toMatchObject({ count: 1 })
    expect(ids(await prisma.org.findMany())).toEqual([2])
  })
})
