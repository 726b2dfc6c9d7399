// Handlers, cascades and counts follow what the database stored.
import { expect, onTestFinished, test } from 'vitest'
import { failureOf, LONG, listening, onEachDatabase, range, seed, withTraits } from './support.ts'

const one = { where: { id: 1 } }

onEachDatabase('what the database reports', (db) => {
  /** A trigger that keeps row 1 of a table as it is. MySQL's cannot skip a row, and puts the marker back. */
  async function protect(table, event) {
    const head = `CREATE TRIGGER protect BEFORE ${event} ON "${table}" FOR EACH ROW`
    await db.execute(
      {
        postgresql: `CREATE OR REPLACE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'; ${head} WHEN (OLD.id = 1) EXECUTE FUNCTION skip()`,
        sqlite: `${head} WHEN OLD.id = 1 BEGIN SELECT RAISE(IGNORE); END`,
        mysql: `${head} SET NEW."deletedAt" = IF(OLD.id = 1, OLD."deletedAt", NEW."deletedAt"), NEW."updatedAt" = IF(OLD.id = 1, OLD."updatedAt", NEW."updatedAt")`,
      }[db.provider],
    )
    onTestFinished(() => db.execute(`DROP TRIGGER protect${db.provider === 'postgresql' ? ` ON "${table}"` : ''}`))
  }
  const deletions = (heard) => heard.filter((line) => !line.endsWith('updated'))

  test('a parent that a trigger keeps takes no child with it', async () => {
    await seed(db.prisma)
    await db.prisma.org.create({ data: { projects: { create: {} } } })
    await protect('Org', 'UPDATE')
    const { prisma, heard } = listening(db.prisma)
    for (const { org } of [prisma, withTraits(db.prisma)])
      await expect(org.delete(one)).rejects.toMatchObject({ code: 'P2025' })
    expect(await prisma.org.trash({})).toEqual({ count: 2, byModel: { org: 1, project: 1 } })
    expect([deletions(heard), await prisma.task.count()]).toEqual([['org 2 softDeleted', 'project 2 softDeleted'], 3])
  })

  test('a row that a trigger keeps is not reported as deleted', async () => {
    await seed(db.prisma)
    await protect('Task', 'UPDATE')
    await expect(withTraits(db.prisma).task.delete(one)).rejects.toMatchObject({
      code: 'P2025',
      meta: { passedOver: true },
    })
  })

  test('a parent that a trigger keeps deleted brings no child back', async () => {
    await seed(db.prisma)
    const prisma = withTraits(db.prisma)
    await prisma.org.delete(one)
    await protect('Org', 'UPDATE')
    await expect(prisma.org.restore(one)).rejects.toMatchObject({ code: 'P2025' })
    expect(await prisma.org.restoreMany()).toEqual({ count: 0, byModel: {} })
    expect(await prisma.project.count()).toBe(0)
  })

  test('a child that a trigger keeps stops the cascade, of a delete and of a restore', async () => {
    await seed(db.prisma)
    const prisma = withTraits(db.prisma)
    await db.prisma.org.create({ data: { projects: { create: {} } } })
    await prisma.org.delete(one)
    await protect('Task', 'UPDATE')
    await expect(prisma.org.restore(one)).rejects.toMatchObject({ code: 'CASCADE_INCOMPLETE', model: 'Task' })
    await db.execute('DELETE FROM "Task"; INSERT INTO "Task" (id, "projectId") VALUES (1, 2)')
    await expect(prisma.org.delete({ where: { id: 2 } })).rejects.toMatchObject({ code: 'CASCADE_INCOMPLETE' })
    expect([await prisma.org.count(), await prisma.task.count()]).toEqual([1, 1])
  })

  test.for(['Org', 'Project', 'Task'])(
    'a trigger that gives a deleted %s a time of its own leaves no half cascade',
    async (table, { skip }) => {
      if (db.provider === 'sqlite') skip("SQLite's triggers cannot change a write")
      await seed(db.prisma)
      const set = `NEW."deletedAt" = CASE WHEN NEW."deletedAt" IS NOT NULL THEN TIMESTAMP '2020-01-01 00:00:00' END`
      const head = `CREATE TRIGGER own_time BEFORE UPDATE ON "${table}" FOR EACH ROW`
      await db.execute(
        db.provider === 'mysql'
          ? `${head} SET ${set}`
          : `CREATE OR REPLACE FUNCTION own_time() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN ${set}; RETURN NEW; END$$; ${head} EXECUTE FUNCTION own_time()`,
      )
      onTestFinished(() => db.execute(`DROP TRIGGER own_time${db.provider === 'mysql' ? '' : ` ON "${table}"`}`))
      for (const { org, task } of [withTraits(db.prisma), listening(db.prisma).prisma]) {
        const { code } = await failureOf(org.delete(one))
        expect([code, await task.count()]).toEqual(table === 'Org' ? [undefined, 0] : ['CASCADE_INCOMPLETE', 3])
        await org.restoreMany()
        expect(await task.count()).toBe(3)
      }
    },
  )

  test('a transition whose state a trigger puts back fails', async () => {
    await seed(db.prisma)
    const head = 'CREATE TRIGGER same_stage BEFORE UPDATE ON "Project" FOR EACH ROW'
    await db.execute(
      {
        postgresql: `CREATE FUNCTION same_stage() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.stage = OLD.stage; RETURN NEW; END'; ${head} EXECUTE FUNCTION same_stage()`,
        mysql: `${head} SET NEW.stage = OLD.stage`,
        sqlite: `${head} BEGIN SELECT RAISE(IGNORE); END`,
      }[db.provider],
    )
    onTestFinished(() => db.execute(`DROP TRIGGER same_stage${db.provider === 'postgresql' ? ' ON "Project"' : ''}`))
    const { prisma, heard } = listening(db.prisma)
    for (const { project } of [withTraits(db.prisma), prisma]) {
      const move = (args) => project.transition({ ...one, to: 'DONE', ...args })
      for (const call of [move(), move({ select: { id: true } }), move({ omit: { stage: true } }), move().org()])
        await expect(call).rejects.toMatchObject({ code: 'P2025', meta: { passedOver: true } })
    }
    expect(heard).toEqual([])
  })

  test('a transition that is checked in this way still gives just what it selects', async () => {
    await seed(db.prisma)
    const { project } = withTraits(db.prisma)
    expect(await project.transition({ ...one, to: 'DONE', select: { id: true } })).toEqual({ id: 1 })
    expect(await project.transition({ ...one, to: 'OPEN', omit: { stage: true } })).not.toHaveProperty('stage')
    expect(await project.transition({ ...one, to: 'DONE' }).org()).toMatchObject({ file: 'logo' })
  })

  test('a real delete that a trigger skips is not reported, nor is its cascade', async ({ skip }) => {
    if (db.provider === 'mysql') skip("MySQL's triggers cannot skip a row")
    await seed(db.prisma)
    await db.prisma.org.create({ data: {} })
    await protect('Org', 'DELETE')
    const { prisma, heard } = listening(db.prisma)
    expect([await prisma.org.hardDeleteMany(), heard]).toEqual([{ count: 1 }, ['org 2 deleted']])
  })

  test('rows whose keys hold more than Prisma reads are refused, and none is written', async () => {
    const times = ['00.000000', '00.000500', '01.123456'].map(
      (seconds) =>
        `2024-01-01${db.provider === 'sqlite' ? 'T' : ' '}00:00:${seconds}${db.provider === 'sqlite' ? '+00:00' : ''}`,
    )
    await db.execute(`INSERT INTO "Event" (id, at) VALUES ${times.map((time, index) => `(${index}, '${time}')`)}`)
    const { event } = listening(db.prisma).prisma
    for (const where of [{}, { OR: [{ value: 0 }, {}] }]) {
      await expect(event.updateMany({ where, data: { value: 1 } })).rejects.toMatchObject({
        code: 'INEXACT_KEY',
        model: 'Event',
      })
      await expect(event.deleteMany({ where })).rejects.toMatchObject({ code: 'INEXACT_KEY' })
    }
    expect(await db.prisma.event.count({ where: { value: 0 } })).toBe(3)
  })

  test('a cascade passes through such rows, there and back', async () => {
    const at = db.provider === 'sqlite' ? "'2024-01-01T00:00:00.000500+00:00'" : "'2024-01-01 00:00:00.000500'"
    await db.execute(`INSERT INTO "Stream" (id) VALUES (1); INSERT INTO "Session" (at, "streamId") VALUES (${at}, 1);
      INSERT INTO "Click" (id, at) VALUES (1, ${at})`)
    const { stream } = withTraits(db.prisma)
    expect([await stream.trash(one), await stream.restoreMany()]).toMatchObject([{ count: 3 }, { count: 3 }])
  })

  test('rows whose keys are times that Prisma reads whole are written', async () => {
    await db.prisma.event.createMany({ data: range(3).map((id) => ({ id, at: new Date(id) })) })
    expect(await listening(db.prisma).prisma.event.updateMany({ data: { value: 1 } })).toEqual({ count: 3 })
  })

  test.skipIf(db.provider === 'sqlite')(
    'a row that is added while its parent changes its key is heard to follow it',
    async () => {
      await seed(db.prisma)
      const { prisma, heard } = listening(db.prisma)
      const waits =
        db.provider === 'mysql'
          ? "SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID() AND info LIKE '%Project%' AND time_ms > 50"
          : "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
      const { change } = await db.prisma.$transaction(async (tx) => {
        await tx.task.create({ data: { projectId: 1 } })
        const started = prisma.project.update({ ...one, data: { id: 2 } }).then()
        await expect.poll(() => db.query(waits), { timeout: 30_000 }).toHaveLength(1)
        return { change: started }
      }, LONG)
      await change
      expect(heard).toEqual(['project 2 updated', ...range(4).map((id) => `task ${id} updated`)])
    },
  )

  const onMysql = test.skipIf(db.provider !== 'mysql')

  onMysql('a row that was just edited is updated, where the connection counts changed rows only', async () => {
    await seed(db.prisma)
    const { prisma, heard } = listening(db.connect({ url: `${db.url}?foundRows=false` }))
    const { count } = await prisma.$transaction(async (tx) => {
      await tx.task.findMany()
      await db.prisma.task.update({ ...one, data: { name: 'edited' } })
      return tx.task.updateMany({ where: { OR: [{ name: '' }, { name: { startsWith: 'e' } }] }, data: { minutes: 1 } })
    }, LONG)
    expect([count, heard.length]).toEqual([3, 3])
  })

  onMysql('and where the filter follows a relation, the write is refused rather than cut short', async () => {
    await seed(db.prisma)
    const { prisma } = listening(db.connect({ url: `${db.url}?foundRows=false` }))
    const run = prisma.$transaction(async (tx) => {
      await tx.task.findMany()
      await db.prisma.task.update({ ...one, data: { name: 'edited' } })
      return tx.task.updateMany({
        where: { OR: [{ name: 'edited' }, { project: { name: '' } }] },
        data: { minutes: 1 },
      })
    }, LONG)
    await expect(run).rejects.toMatchObject({ code: 'P2034' })
  })

  onMysql('rows whose keys a trigger sets are each heard of', async () => {
    await seed(db.prisma)
    await db.execute('CREATE TRIGGER own_key BEFORE INSERT ON "Task" FOR EACH ROW SET NEW.id = 100 + 2 * NEW.minutes')
    onTestFinished(() => db.execute('DROP TRIGGER own_key'))
    const { prisma, heard } = listening(db.prisma)
    await prisma.task.createMany({ data: range(5).map((minutes) => ({ minutes, projectId: 1 })) })
    expect(heard).toEqual(range(5).map((minutes) => `task ${100 + 2 * minutes} created`))
  })

  /** A transaction that writes, catches an error from `fail`, and writes again. No handler may hear of a lost row. */
  async function catching(base, fail) {
    const heard = []
    const prisma = withTraits(base, { models: { label: (on) => [on.created(({ row }) => heard.push(row.name))] } })
    let hasFailed = false
    const run = prisma.$transaction(async (tx) => {
      await tx.label.create({ data: { name: 'before' } })
      await fail(tx).catch(() => (hasFailed = true))
      await tx.label.create({ data: { name: 'after' } }).catch(() => {})
    }, LONG)
    const failure = await failureOf(run)
    expect(hasFailed).toBe(true)
    expect([failure.value, heard, await db.prisma.label.count(), 'name' in failure]).toEqual([undefined, [], 0, true])
    return failure
  }

  onMysql('a transaction that has lost to snapshot isolation does not go on', async ({ skip }) => {
    if ((await db.query("SHOW VARIABLES LIKE 'innodb_snapshot_isolation'")).length === 0) skip('this server has none')
    await seed(db.prisma)
    await catching(db.connect({ url: `${db.url}?initSql=SET@@innodb_snapshot_isolation=ON` }), async (tx) => {
      await tx.task.findMany()
      await db.prisma.task.update({ ...one, data: { name: 'edited' } })
      await tx.task.updateMany({ ...one, data: { minutes: 1 } })
    })
  })

  test.skipIf(db.provider !== 'postgresql')(
    'an aborted transaction is noticed with the provider cockroachdb',
    async () => {
      const base = db.connect()
      base._originalClient._activeProvider = 'cockroachdb'
      expect(await catching(base, (tx) => tx.$queryRawUnsafe('SELECT 1 / 0'))).toMatchObject({
        code: 'TRANSACTION_ABORTED',
      })
    },
  )

  test.skipIf(db.provider !== 'sqlite')('a transaction that a trigger has rolled back does not go on', async () => {
    await db.execute(`CREATE TRIGGER undo BEFORE INSERT ON "Flag" BEGIN SELECT RAISE(ROLLBACK, 'no'); END`)
    onTestFinished(() => db.execute('DROP TRIGGER undo'))
    await catching(db.prisma, (tx) => tx.flag.create({ data: { id: 1 } }))
    const swallow = ({ tx }) =>
      tx.flag.create({ data: { id: 1 } }).catch(() => tx.label.create({ data: { name: 'after' } }))
    const prisma = withTraits(db.prisma, { models: { org: (on) => [on.created(swallow, { phase: 'after' })] } })
    await expect(prisma.org.create({ data: {} })).rejects.toThrow()
    expect([await db.prisma.org.count(), await db.prisma.label.count()]).toEqual([0, 0])
  })
})
