// Two connections, of which the second acts at a chosen point of the first. Whatever either is told, raw SQL must then show
// no live row under a deleted parent, and a restore must take exactly what its delete took.
import { archive } from '@prisma-traits/archive'
import { defineTrait } from '@prisma-traits/core'
import { expect, onTestFinished, test } from 'vitest'
import { Dice } from '../../../tools/testing/src/fuzz/dice.ts'
import { LONG, NOW, range } from './support/databases.ts'
import { endedOrBlocked, pausable } from './support/interleave.ts'
import { byId, one, onSchema } from './support/work.ts'

const ROUNDS = Number(process.env.INTERLEAVINGS ?? 40)
const SEED = Number(process.env.TWIN_SEED ?? 1)
const LEVELS = ['ReadUncommitted', 'ReadCommitted', 'RepeatableRead', 'Serializable']
// Rows are named by key up to 200 at a time, and watched in batches of up to 500 on SQLite and 1,000 elsewhere.
const SIZES = [2, 200, 201, 500, 501, 1000, 1001]
const LOST = /^(P2003|P2014|P2025|P2034|P1008|PARENT_DELETED|CASCADE_ARCHIVED|ARCHIVE_\w+)$/

const NEW = 90_000
// Org 1 has `size` projects, of which the last is `last`. Org 2 has project NEW - 1, with task NEW - 1.
const ON_LIVE = {
  'delete the org': ({ org }) => org.delete(one),
  'delete all its projects': ({ project }) => project.deleteMany({ where: { orgId: 1 } }),
  'delete a project': ({ project }, last) => project.delete(byId(last)),
  'delete a task': ({ task }, last) => task.delete(byId(last)),
  'delete an author': ({ user }) => user.delete(one),
  'add a task': ({ task }, last, id) => task.create({ data: { id, projectId: last } }),
  'add a project': ({ project }, _, id) => project.create({ data: { id, orgId: 1, tasks: { create: { id } } } }),
  'add an invoice': ({ invoice }, last, id) => invoice.create({ data: { id, projectId: last } }),
  'add a card': ({ card }, _, id) => card.create({ data: { id, boardId: 1 } }),
  'move a task in': ({ task }, last) => task.update({ ...byId(NEW - 1), data: { projectId: last } }),
  'move a task out': ({ task }, last) => task.update({ ...byId(last), data: { projectId: NEW - 1 } }),
  'move a project in': ({ project }) => project.updateMany({ ...byId(NEW - 1), data: { orgId: 1 } }),
  'restore a task that went alone': ({ task }) => task.restore(byId(NEW - 2)),
}
const ON_DELETED = {
  'restore the org': ({ org }) => org.restore(one),
  'restore what can come': ({ org }) => org.restoreMany({ ...one, skipBlocked: true }),
  'delete an author': ON_LIVE['delete an author'],
  'add a task': ON_LIVE['add a task'],
  'archive a task': ({ task }, last) => task.archive({ ...byId(last), retries: 0 }),
  'archive the org': ({ org }) => org.archive({ ...one, retries: 0 }),
  'purge the org': ({ org }) => org.purge({ olderThan: new Date('2100-01-01') }),
}

const LINKS = [
  ['Project', 'orgId', 'Org'],
  ['Task', 'projectId', 'Project'],
  ['Task', 'authorId', 'User'],
  ['Invoice', 'projectId', 'Project'],
]
const ORPHANS = [
  ...LINKS.map(
    ([child, key, parent]) =>
      `SELECT '${child}' AS name, c.id FROM "${child}" c JOIN "${parent}" p ON p.id = c."${key}"`,
  ),
  `SELECT 'Card' AS name, c.id FROM "Card" c JOIN "Board" b ON b.id = c."boardId" JOIN "Project" p ON p.id = b."projectId"`,
]
  .map((select) => `${select} WHERE c."deletedAt" IS NULL AND p."deletedAt" IS NOT NULL`)
  .join(' UNION ALL ')

onSchema('work', 'forced interleavings', ({ db, client, fresh }) => {
  const levels = db.provider === 'sqlite' ? [undefined, 'Serializable'] : [undefined, ...LEVELS]
  const deletedIn = async (table) =>
    (await db.query(`SELECT id FROM "${table}" WHERE "deletedAt" IS NOT NULL ORDER BY id`)).map(({ id }) => Number(id))
  const watcher = { order: 0, forModel: () => ({ watch: () => 'rows' }) }

  async function fill(size) {
    await db.reset()
    for (const table of ['Org', 'Project', 'Task', 'Board', 'Card'])
      await db.execute(`DELETE FROM "${table}_archive"`).catch(() => {})
    const values = (make) => range(size).map(make).join()
    await db.execute(`INSERT INTO "User" (id, email) VALUES (1, 'ann'); INSERT INTO "Org" (id) VALUES (1), (2);
      INSERT INTO "Project" (id, "orgId") VALUES ${values((id) => `(${id}, 1)`)}, (${NEW - 1}, 2);
      INSERT INTO "Task" (id, "projectId", "authorId") VALUES ${values((id) => `(${id}, ${id}, ${id === 1 ? 1 : 'NULL'})`)},
        (${NEW - 1}, ${NEW - 1}, NULL), (${NEW - 2}, ${size}, NULL);
      INSERT INTO "Board" (id, "projectId") VALUES (1, ${size}); INSERT INTO "Card" (id, "boardId") VALUES (1, 1)`)
    await client({ now: () => NOW }).task.delete(byId(NEW - 2))
  }

  async function setUp() {
    // With the default journal, libSQL keeps the lock of a caller's transaction whose commit has met a reader.
    if (db.provider === 'sqlite') await db.query('PRAGMA journal_mode = WAL')
    const [first, second] = [await pausable(db, 'work'), fresh()]
    const chain = (base, { isWatched, archives }) => {
      // The clock stands still, so that every delete meets the times of the others.
      let prisma = client({ now: () => NOW }, base)
      if (isWatched)
        prisma = prisma.$extends(defineTrait({ name: 'watcher', options: {}, optionNames: [], setup: () => watcher }))
      return archives ? prisma.$extends(archive({ source: db.url })) : prisma
    }

    /** Plays one round, and gives how many statements the first connection sent. */
    return async function play(round) {
      const { names, size, level, otherLevel, position, isDeleted } = round
      const calls = isDeleted ? ON_DELETED : ON_LIVE
      const options = { isWatched: round.isWatched, archives: names.some((name) => name.startsWith('archive')) }
      await fill(size)
      if (isDeleted) await client({ now: () => NOW }).org.delete(one)
      const run = (base, index, isolationLevel) => {
        const call = (tx) => calls[names[index]](tx, size, NEW + index)
        const prisma = chain(base, options)
        // The read gives the transaction its snapshot.
        const inTransaction = (tx) => tx.user.count().then(() => call(tx))
        const isAlone = !isolationLevel || names[index].startsWith('archive')
        return (isAlone ? call(prisma) : prisma.$transaction(inTransaction, { ...LONG, isolationLevel })).then(
          (value) => ({ value }),
          (error) => ({ error }),
        )
      }
      const started = []
      first.before(position, () => {
        started.push(run(second, 1, otherLevel))
        return endedOrBlocked(db, started[0])
      })
      const outcome = await run(first.prisma, 0, level)
      const sent = first.sent()
      first.before(Infinity)
      const outcomes = [outcome, await (started[0] ?? run(second, 1, otherLevel))]

      const label = JSON.stringify({ ...round, codes: outcomes.map(({ error }) => error?.code) })
      for (const { error } of outcomes)
        if (error && !LOST.test(error.code) && !/SQLITE_BUSY|locked/.test(error.message))
          throw new Error(`${label} ${error.message}`)
      expect(await db.query(ORPHANS), label).toEqual([])
      const did = (name) =>
        names.some((one, index) => one === name && 'value' in outcomes[index] && outcomes[index].value.count !== 0)
      await checkRestore(label, { size, did, isDeleted, prisma: chain(second, options) })
      return sent
    }
  }

  /** Restores the org where it is deleted, after which only the rows of other deletes may be. */
  async function checkRestore(label, { size, did, isDeleted, prisma }) {
    const [org] = await db.query('SELECT "deletedAt" FROM "Org" WHERE id = 1')
    if (!org) return expect(await db.query(`SELECT id FROM "Task" WHERE id < ${NEW - 1}`), label).toEqual([])
    if (did('archive a task') && org.deletedAt)
      return expect(prisma.org.restore(one), label).rejects.toMatchObject({ code: 'CASCADE_ARCHIVED' })
    const isBlocked = did('delete an author')
    if (org.deletedAt) await prisma.org.restore({ ...one, skipBlocked: isBlocked })
    // A restore that was not told to leave rows has left none in the archive.
    if (isDeleted && !did('restore what can come'))
      expect(await db.query(`SELECT id FROM "Task" WHERE id = ${size}`), label).toHaveLength(1)

    const projects = await deletedIn('Project')
    if (did('delete all its projects')) expect(projects.length, label).toBeGreaterThanOrEqual(size - 1)
    else expect(projects, label).toEqual(did('delete a project') ? [size] : [])
    const under = await db.query(
      `SELECT t.id FROM "Task" t JOIN "Project" p ON p.id = t."projectId" WHERE p."deletedAt" IS NOT NULL`,
    )
    const alone = [
      isBlocked && 1,
      did('delete a task') && size,
      !did('restore a task that went alone') && NEW - 2,
    ].filter(Boolean)
    const expected = [...new Set([...under.map(({ id }) => Number(id)), ...alone])].sort((a, b) => a - b)
    expect(await deletedIn('Task'), label).toEqual(expected)
  }

  test('generated', { timeout: 0 }, async () => {
    const [play, dice] = [await setUp(), new Dice(SEED)]
    for (const index of range(ROUNDS)) {
      const isDeleted = dice.chance(30)
      const all = Object.keys(isDeleted ? ON_DELETED : ON_LIVE)
      const names = [all[dice.below(2)], dice.pick(all)]
      if (dice.chance(50)) names.reverse()
      const size = index % 2 ? 2 : SIZES[(index / 2) % SIZES.length]
      const isShort = !/^(delete (the|all)|restore (the|what)|purge)/.test(names[0])
      const position = dice.below(isShort ? 8 : 22)
      await play({
        names,
        size,
        level: dice.pick(levels),
        otherLevel: dice.pick(levels),
        position,
        isDeleted,
        isWatched: dice.chance(25),
      })
    }
  })

  test.skipIf(db.provider === 'sqlite').each([
    [['delete the org', 'add an invoice'], 200],
    [['delete the org', 'add an invoice'], 201],
    [['delete the org', 'add a task'], 2],
    [['delete all its projects', 'add a task'], 201],
    [['add a task', 'delete the org'], 2],
    [['add a task', 'delete the org'], 201],
    [['add a card', 'delete the org'], 2],
  ])(
    '%j with %i projects, at every point of a transaction that has a snapshot',
    { timeout: 0 },
    async (names, size) => {
      const play = await setUp()
      for (let [position, sent] = [1, Infinity]; position < sent; position += size > 2 && position > 3 ? 3 : 1)
        sent = await play({ names, size, level: 'RepeatableRead', position })
    },
  )

  test.skipIf(db.provider === 'sqlite')('the loser of a race is told what plain Prisma would tell it', async () => {
    const racing = async (prisma, first, second) => {
      await fill(2)
      const run = async (tx) => {
        await tx.user.count()
        await ON_LIVE[second](prisma, 2, NEW)
        await ON_LIVE[first](tx, 2, NEW + 1)
      }
      return prisma.$transaction(run, { ...LONG, isolationLevel: 'RepeatableRead' }).catch(({ code }) => code)
    }
    for (const pair of [
      ['delete the org', 'add a task'],
      ['delete the org', 'add an invoice'],
      ['add a task', 'delete the org'],
    ])
      expect(await racing(client(), ...pair), pair.join()).toBe(await racing(db.prisma, ...pair))
  })

  const onPostgres = test.skipIf(db.provider !== 'postgresql')
  const inSnapshot = (prisma) =>
    prisma.$transaction((tx) => tx.org.delete(one), { ...LONG, isolationLevel: 'Serializable' })

  onPostgres('deleted rows that restrict do not stand in the way of a delete that has a snapshot', async () => {
    await fill(201)
    await db.prisma.invoice.createMany({
      data: [
        { id: 1, projectId: 1, deletedAt: NOW },
        { id: 2, projectId: 201 },
      ],
    })
    await inSnapshot(client({ relations: 'cascade' }))
    expect([await deletedIn('Invoice'), await db.prisma.task.count()]).toEqual([[1, 2], 203])
  })

  onPostgres('a delete that has a snapshot is refused where a trigger would skip the real one', async () => {
    await fill(2)
    await db.execute(`CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
      CREATE TRIGGER skip BEFORE DELETE ON "Org" FOR EACH ROW EXECUTE FUNCTION skip()`)
    onTestFinished(() => db.execute('DROP FUNCTION skip CASCADE'))
    await expect(inSnapshot(client())).rejects.toMatchObject({ code: 'UNSUPPORTED_QUERY' })
    await inSnapshot(client({ checkForeignKeys: false }))
  })

  onPostgres(
    "a snapshot is noticed where it is the server's default, and a delete that cannot look past it is refused",
    async () => {
      await fill(2)
      const grants = Object.fromEntries([...db.schema.models.keys()].map((table) => [table, 'SELECT, UPDATE']))
      const url = await db.createRole(grants)
      const base = fresh(`${url}?options=-c default_transaction_isolation=serializable`)
      await expect(client({}, base).org.delete(one)).rejects.toMatchObject({
        code: 'UNSUPPORTED_QUERY',
        message: expect.stringContaining('ReadCommitted'),
      })
      expect(await deletedIn('Org')).toEqual([])
      await client({}, base).$transaction((tx) => tx.org.delete(one), { isolationLevel: 'ReadCommitted' })
    },
  )
})
