import { setTimeout } from 'node:timers/promises'
import { hasBetterSqlite3 } from '@prisma-traits/testing'
import { expect, test } from 'vitest'
import { hasSavepoints, onEachDatabase, signal } from './support/databases.ts'
import { probe, recorder } from './support/probe.ts'

const boom = new Error('boom')
const fail = () => Promise.reject(boom)
const LONG = { timeout: 30_000, maxWait: 30_000 }

/** Runs `handler` as user code after each write of a User. */
const afterUser = (handler, options) =>
  probe(
    (model) =>
      model.name === 'User'
        ? { watch: () => 'rows', after: ([{ row }], store) => store.userCode((tx) => handler(tx, row)) }
        : undefined,
    options,
  )
const addsTag = (options) => afterUser((tx, { email }) => tx.tag.create({ data: { name: email } }), options)
const refusesBad = afterUser((_, { email }) => (email === 'bad' ? fail() : undefined), { name: 'refuser', order: 1 })

onEachDatabase('transactions', (db) => {
  const create = (prisma, email) => prisma.user.create({ data: { email } })
  const stored = async () => ({
    users: (await db.prisma.user.findMany({ orderBy: { email: 'asc' } })).map(({ email }) => email),
    tags: (await db.prisma.tag.findMany({ orderBy: { name: 'asc' } })).map(({ name }) => name),
  })
  const both = (...names) => ({ users: names, tags: names })
  const needSavepoints = async (skip) =>
    (await hasSavepoints(db.prisma)) || skip('this Prisma has no nested transactions')

  test("what a trait adds is rolled back with the caller's interactive transaction", async () => {
    const prisma = db.prisma.$extends(addsTag())
    await expect(prisma.$transaction((tx) => create(tx, 'a').then(fail))).rejects.toBe(boom)
    await prisma.$transaction((tx) => create(tx, 'b'))
    expect(await stored()).toEqual(both('b'))
  })

  test('a batch runs in order, raw SQL and promises of the plain client included, and fails whole', async () => {
    const prisma = db.prisma.$extends(addsTag())
    const raw = (client) =>
      client.$executeRawUnsafe(`UPDATE ${db.provider === 'mysql' ? 'User' : '"User"'} SET visits = visits + 1`)
    const results = await prisma.$transaction([
      create(prisma, 'a'),
      raw(prisma),
      prisma.user.findFirst(),
      db.prisma.tag.count(),
    ])
    expect(results).toMatchObject([{ visits: 0 }, 1, { visits: 1 }, 1])
    await expect(
      prisma.$transaction([create(prisma, 'b'), raw(db.prisma), create(db.prisma, 'c'), create(prisma, 'a')]),
    ).rejects.toMatchObject({ code: 'P2002' })
    expect([await stored(), (await prisma.user.findFirst()).visits]).toEqual([both('a'), 1])
  })

  test('a batch can be run again with the same promises', async () => {
    const prisma = db.prisma.$extends(addsTag())
    const batch = [create(prisma, 'a'), prisma.user.update({ where: { email: 'b' }, data: {} })]
    await expect(prisma.$transaction(batch)).rejects.toMatchObject({ code: 'P2025' })
    await create(prisma, 'b')
    await prisma.$transaction(batch)
    expect(await stored()).toEqual(both('a', 'b'))
  })

  test('a batch of other promises is refused as Prisma refuses it', async () => {
    const prisma = db.prisma.$extends(addsTag())
    await expect(async () => prisma.$transaction([create(prisma, 'a'), Promise.resolve()])).rejects.toThrow(
      /need to be Prisma Client promises/,
    )
    expect(await stored()).toEqual(both())
  })

  test('a write of several statements is atomic on its own', async () => {
    await expect(create(db.prisma.$extends(addsTag()).$extends(refusesBad), 'bad')).rejects.toBe(boom)
    expect(await stored()).toEqual(both())
  })

  test("a failed write leaves nothing behind in the caller's transaction, even beside concurrent ones", async ({
    skip,
  }) => {
    await needSavepoints(skip)
    const prisma = db.prisma.$extends(addsTag()).$extends(refusesBad)
    const outcomes = await prisma.$transaction((tx) =>
      Promise.allSettled([
        create(tx, 'a'),
        create(tx, 'bad'),
        tx.tag.create({ data: { name: 'plain' } }),
        create(tx, 'b'),
      ]),
    )
    expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled', 'fulfilled'])
    expect(await stored()).toEqual({ users: ['a', 'b'], tags: ['a', 'b', 'plain'] })
  })

  test('without savepoints, a write that failed half way takes the transaction with it', async ({ skip }) => {
    if (db.provider !== 'mysql' || (await hasSavepoints(db.prisma))) skip('there are savepoints')
    const prisma = db.prisma.$extends(addsTag()).$extends(refusesBad)
    await expect(prisma.$transaction((tx) => create(tx, 'bad').catch(() => {}))).rejects.toBe(boom)
    expect(await stored()).toEqual(both())
  })

  test('a write that nobody awaited is not cut in half by the commit', async () => {
    const prisma = db.prisma.$extends(addsTag())
    await prisma.$transaction(async (tx) => void create(tx, 'a').then())
    expect(await stored()).toEqual(both('a'))
  })

  test("user code may use the caller's own tx", async () => {
    let callers = null
    const prisma = db.prisma.$extends(afterUser(() => callers.tag.create({ data: { name: 'a' } })))
    await prisma.$transaction((tx) => {
      callers = tx
      return create(tx, 'a')
    })
    expect(await stored()).toEqual(both('a'))
  })

  test('user code that uses the outer client is refused at once where it would wait for itself', async () => {
    const prisma = db.prisma.$extends(afterUser(() => prisma.tag.count()))
    const outcome = await create(prisma, 'a').catch((error) => error)
    expect(outcome).toMatchObject(db.provider === 'sqlite' ? { code: 'OUTSIDE_TRANSACTION' } : { email: 'a' })
  })

  test('commit callbacks wait for the outermost commit, and skip a rolled-back savepoint', async ({ skip }) => {
    await needSavepoints(skip)
    const { trait, changes } = recorder()
    await db.prisma.$extends(trait).$transaction(async (tx) => {
      await create(tx, 'first')
      await tx.$transaction(async (inner) => {
        await create(inner, 'kept')
        await inner.$transaction((deep) => create(deep, 'undone').then(fail)).catch(() => {})
      })
      await tx
        .$transaction((inner) => inner.$transaction((deep) => create(deep, 'released')).then(fail))
        .catch(() => {})
      await tx.$transaction([create(tx, 'batched'), create(tx, 'first')]).catch(() => {})
      await create(tx, 'last')
      expect(changes).toEqual([])
    })
    expect(changes.map(({ row }) => row.email)).toEqual(['first', 'kept', 'last'])
    expect((await stored()).users).toEqual(['first', 'kept', 'last'])
  })

  test('rollback callbacks run for a savepoint at once, and for the rest at the end', async ({ skip }) => {
    await needSavepoints(skip)
    const undone = []
    const prisma = db.prisma.$extends(
      probe({ around: (call, next) => next().finally(() => call.onRollback(() => undone.push(call.args.data.email))) }),
    )
    await create(prisma, 'alone')
    const run = prisma.$transaction(async (tx) => {
      await create(tx, 'outer')
      await tx.$transaction((inner) => create(inner, 'inner').then(fail)).catch(() => {})
      expect(undone).toEqual(['inner'])
      throw boom
    })
    await expect(run).rejects.toBe(boom)
    expect(undone).toEqual(['inner', 'outer'])
  })

  test('a caught failure never lets commit callbacks run for rows that are not there', async () => {
    const { trait, changes } = recorder()
    const run = db.prisma.$extends(trait).$transaction(async (tx) => {
      await create(tx, 'a')
      await tx.$executeRawUnsafe('SELECT nothing FROM nowhere').catch(() => {})
    })
    if (db.provider === 'postgresql') await expect(run).rejects.toMatchObject({ code: 'TRANSACTION_ABORTED' })
    else await run
    expect(changes.map(({ row }) => row.email)).toEqual((await stored()).users)
  })

  test('everything works with a pool of one connection', async () => {
    const prisma = db.connect({ poolSize: 1 }).$extends(addsTag())
    await Promise.all([
      create(prisma, 'a'),
      prisma.$transaction([create(prisma, 'b')], LONG),
      prisma.$transaction((tx) => create(tx, 'c'), LONG),
    ])
    expect(await stored()).toEqual(both('a', 'b', 'c'))
  })

  test("the caller's isolation level holds, for batches and as the client's default", async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has only one')
    const sql =
      db.provider === 'mysql'
        ? 'SELECT trx_isolation_level AS level FROM information_schema.innodb_trx WHERE trx_mysql_thread_id = CONNECTION_ID()'
        : "SELECT current_setting('transaction_isolation') AS level"
    const levels = []
    // InnoDB refreshes this table only after 100 ms without a reader.
    const notes = afterUser(async (tx) => {
      let rows = []
      while (rows.length === 0) rows = await setTimeout(150).then(() => tx.$queryRawUnsafe(sql))
      levels.push(rows[0].level.toLowerCase())
    })
    const options = { ...LONG, isolationLevel: 'Serializable' }
    const prisma = db.prisma.$extends(notes)
    await prisma.$transaction((tx) => create(tx, 'a'), options)
    await prisma.$transaction([create(prisma, 'b')], options)
    await create(db.connect({ transactionOptions: options }).$extends(notes), 'c')
    await create(db.connect().$extends(notes), 'd')
    expect(levels).toEqual(['serializable', 'serializable', 'serializable', 'read committed'])
  })

  test("the caller's time-out holds, and ours is our own", async () => {
    const slow = (options) => afterUser((tx) => setTimeout(300).then(() => tx.tag.count()), options)
    const impatient = db.connect({ transactionOptions: { timeout: 50 } }).$extends(slow())
    await expect(impatient.$transaction((tx) => create(tx, 'a'))).rejects.toMatchObject({ code: 'P2028' })
    await expect(impatient.$transaction([create(impatient, 'b')])).rejects.toMatchObject({ code: 'P2028' })
    await expect(create(db.prisma.$extends(slow({ transaction: { timeout: 50 } })), 'c')).rejects.toMatchObject({
      code: 'P2028',
    })
    await create(impatient, 'd')
    expect((await stored()).users).toEqual(['d'])
  })

  /** Two updates that each lock their own row and then the other's. */
  async function deadlock(
    wrap,
    run = (prisma, id) => prisma.user.update({ where: { id }, data: { visits: { increment: 1 } } }),
  ) {
    await db.prisma.user.createMany({ data: [{ email: 'a' }, { email: 'b' }] })
    const arrived = [signal(), signal()]
    const { trait, changes } = recorder()
    const before = async ([{ previous }], store) => {
      arrived[previous.id - 1].send()
      await wrap(store, () => Promise.all(arrived.map(({ sent }) => sent)))
      await store.lockOne(store.call.model, { id: 3 - previous.id })
    }
    const prisma = db.prisma
      .$extends(trait)
      .$extends(probe((model) => (model.name === 'User' ? { before } : undefined)))
    const outcomes = await Promise.allSettled([1, 2].map((id) => run(prisma, id)))
    return { codes: outcomes.map(({ reason }) => reason?.code ?? 'ok').sort(), changes }
  }

  test('a deadlock in our own transaction is retried', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has one writer')
    const { codes, changes } = await deadlock((_, wait) => wait())
    expect([codes, changes.map(({ row }) => row.visits)]).toEqual([
      ['ok', 'ok'],
      [1, 1],
    ])
  })

  test('a deadlock is not retried once user code has run', async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has one writer')
    const { codes, changes } = await deadlock((store, wait) => store.userCode(wait))
    expect([codes, changes.length]).toEqual([['P2034', 'ok'], 1])
  })

  test("a deadlock that the caller catches never reports the transaction's lost writes", async ({ skip }) => {
    if (db.provider === 'sqlite') skip('SQLite has one writer')
    const run = (prisma, id) =>
      prisma.$transaction(async (tx) => {
        await tx.tag.create({ data: { name: `before ${id}` } })
        await tx.user.update({ where: { id }, data: { visits: 1 } }).catch(() => {})
        await tx.tag.create({ data: { name: `after ${id}` } })
      }, LONG)
    const { changes } = await deadlock((_, wait) => wait(), run)
    const { tags } = await stored()
    expect(changes.flatMap(({ row }) => row.name ?? []).sort()).toEqual(tags)
    expect(tags.filter((name) => name.startsWith('before'))).toHaveLength(tags.length / 2)
  })

  test('a transaction opened by a client without traits is refused, and says why', async () => {
    const prisma = db.prisma.$extends(addsTag())
    await expect(db.prisma.$transaction([create(db.prisma, 'a'), create(prisma, 'b')])).rejects.toMatchObject({
      code: 'FOREIGN_TRANSACTION',
    })
    expect(await stored()).toEqual(both())
    await db.prisma.$transaction([prisma.tag.create({ data: { name: 'unwatched' } })])
    expect((await stored()).tags).toEqual(['unwatched'])
  })

  test('an extension after the traits can wrap each query in a batch of its own', async () => {
    const traits = db.prisma.$extends(addsTag())
    const wrap = async ({ args, query }) => (await traits.$transaction([traits.$queryRaw`SELECT 1`, query(args)]))[1]
    await create(traits.$extends({ query: { user: { $allOperations: wrap } } }), 'a')
    expect(await stored()).toEqual(both('a'))
  })

  test('a tx that has ended is refused as Prisma refuses it', async () => {
    const ended = await db.prisma.$extends(addsTag()).$transaction(async (tx) => ({ tx }))
    await expect(create(ended.tx, 'a')).rejects.toMatchObject({ code: 'P2028' })
  })

  test.for(['libsql', 'better-sqlite3'])(
    "on %s, our rollback does not take another caller's write with it",
    async (adapter, { skip }) => {
      if (db.provider !== 'sqlite') skip('only SQLite shares a connection')
      if (adapter === 'better-sqlite3' && !hasBetterSqlite3 && !process.env.REQUIRE_ALL_DATABASES)
        skip('better-sqlite3 is not built')
      const plain = db.connect({ adapter })
      const opened = signal()
      const prisma = plain.$extends(afterUser(() => setTimeout(100, opened.send()).then(fail)))
      const early = plain.tag.create({ data: { name: 'early' } }).then()
      const doomed = create(prisma, 'a').catch((error) => error)
      await opened.sent
      await Promise.all([
        early,
        plain.tag.create({ data: { name: 'plain' } }),
        prisma.tag.create({ data: { name: 'traits' } }),
      ])
      expect([await doomed, await stored()]).toEqual([boom, { users: [], tags: ['early', 'plain', 'traits'] }])
    },
  )
})
