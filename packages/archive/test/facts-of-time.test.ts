import { expect, it, onTestFinished } from 'vitest'
import {
  ALIKE,
  addTrigger,
  CROSSED,
  createPosts,
  describeRoutes,
  IN_PLACE,
  impatient,
  OLD,
  range,
  SERVERS,
  tablesOf,
} from './support.ts'
import { before, COPYING, crashing, DELETING, tapStatements } from './taps.ts'

describeRoutes('other writers', [...ALIKE, ...IN_PLACE], (t) => {
  /** Has another writer run SQL between the first scan and its chunk's transaction. */
  function afterScan(write) {
    let scanned = false
    const untap = tapStatements(async (sql) => {
      scanned ||= /ORDER BY .* LIMIT/s.test(sql)
      if (!scanned || !/^(BEGIN|START)/.test(sql)) return
      untap()
      await t.source.execute(write)
    })
  }

  it('fact 1: cannot restore a row between its copy and its delete', async () => {
    await createPosts(t.source, 2)
    const write = await impatient(t.source)
    const restored: boolean[] = []
    before(DELETING, async () => restored.push(await write('UPDATE posts SET deleted_at = NULL WHERE id = 1')))
    await t.archiver.move({ table: 'posts' })
    expect([restored, await t.archivedIds()]).toEqual([[false], [1, 2]])
  })

  it('facts 1 and 2: keep a row that they restore or delete after the scan', async () => {
    await createPosts(t.source, 4, [2])
    afterScan(
      `UPDATE posts SET deleted_at = NULL WHERE id = 3; UPDATE posts SET deleted_at = '2999-01-01' WHERE id = 2`,
    )
    await t.archiver.move({ table: 'posts', olderThan: '1d' })
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([
      [2, 3],
      [1, 4],
    ])
  })

  it('push no row out of its chunk by deleting another after the scan', async () => {
    await createPosts(t.source, 3, [2])
    afterScan(`UPDATE posts SET deleted_at = ${OLD} WHERE id = 2`)
    await t.archiver.move({ table: 'posts' })
    expect(await t.archivedIds()).toEqual(expect.arrayContaining([1, 3]))
  })

  it.runIf(t.from !== 'sqlite')(
    'facts 2 and 14: write freely among the rows of a chunk, and lose nothing',
    async () => {
      await createPosts(t.source, 6, [2, 4])
      await t.source.execute('DELETE FROM posts WHERE id = 5')
      const write = await impatient(t.source)
      const done: boolean[] = []
      before(DELETING, async () => {
        done.push(await write(`UPDATE posts SET deleted_at = ${OLD} WHERE id = 2`))
        done.push(await write(`INSERT INTO posts VALUES (5, 'new', ${OLD}), (7, 'new', NULL)`))
        done.push(await write('BEGIN'), await write("UPDATE posts SET title = 'held' WHERE id = 4"))
      })
      await t.archiver.move({ table: 'posts', retries: 0 })
      expect([done, await t.liveIds(), await t.archivedIds()]).toEqual([
        [true, true, true, true],
        [2, 4, 5, 7],
        [1, 3, 6],
      ])
    },
  )

  it.runIf(t.from !== 'sqlite')('fact 14: are not waited for, and a row that they hold is reported', async () => {
    await createPosts(t.source, 3)
    const write = await impatient(t.source)
    await write('BEGIN')
    await write('UPDATE posts SET deleted_at = NULL WHERE id = 2')
    expect(await t.archiver.move({ table: 'posts', retries: 0 })).toMatchObject({
      count: 2,
      skipped: [{ key: { id: 2 }, reason: 'locked' }],
    })
  })

  it.runIf(t.from !== 'mysql')('fact 2: a DELETE that takes fewer rows than were copied undoes the chunk', async () => {
    await createPosts(t.source, 2)
    await addTrigger(
      t.source,
      'BEFORE DELETE',
      'posts',
      t.from === 'sqlite' ? 'SELECT RAISE(IGNORE) WHERE OLD.id = 1' : 'IF OLD.id = 1 THEN RETURN NULL; END IF',
    )
    await expect(t.archiver.move({ table: 'posts' })).rejects.toMatchObject({ code: 'ARCHIVE_COUNT_MISMATCH' })
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([[1, 2], []])
  })

  it('fact 7: stop a run by adding a column, before a value in it is lost', async () => {
    await createPosts(t.source, 4)
    const alter = () => t.source.execute("ALTER TABLE posts ADD COLUMN extra TEXT; UPDATE posts SET extra = 'new'")
    await expect(
      t.archiver.move({ table: 'posts', chunkSize: 2, concurrency: 1, onProgress: alter }),
    ).rejects.toMatchObject({ code: 'ARCHIVE_SCHEMA_DRIFT' })
    await t.archiver.move({ table: 'posts' })
    expect((await t.archiver.find({ table: 'posts' })).map(({ extra }) => extra)).toEqual([null, null, 'new', 'new'])
  })

  it('share the table when they are archivers too, and each row moves once', async () => {
    await createPosts(t.source, 200, [7])
    const results = await Promise.all(range(1, 3).map(() => t.open().move({ table: 'posts', chunkSize: 10 })))
    expect(results.reduce((sum, { count }) => sum + count, 0)).toBe(199)
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([[7], range(1, 200).filter((id) => id !== 7)])
    const back = await Promise.all(
      range(1, 2).map(() => t.open().restore({ table: 'posts', where: {}, chunkSize: 50 })),
    )
    expect(back.reduce((sum, { count }) => sum + count, 0)).toBe(199)
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([range(1, 200), []])
  })
})

describeRoutes('a deadlock', SERVERS, (t) => {
  it('is retried', async () => {
    await createPosts(t.source, 2)
    const mysql = "SIGNAL SQLSTATE '40001' SET MYSQL_ERRNO = 1213"
    const [first, raise] =
      t.from === 'mysql' ? ['NEXTVAL(tries) < 3', mysql] : ["nextval('tries') < 3", "RAISE SQLSTATE '40P01'"]
    await t.source.execute('CREATE SEQUENCE tries')
    onTestFinished(() => t.source.execute('DROP SEQUENCE tries'))
    await addTrigger(t.source, 'BEFORE DELETE', 'posts', `IF ${first} THEN ${raise}; END IF`)
    await expect(t.archiver.move({ table: 'posts', retries: 0 })).rejects.toMatchObject({ code: 'ARCHIVE_CONTENTION' })
    expect(await t.archiver.move({ table: 'posts' })).toMatchObject({ count: 2 })
    expect(await t.archivedIds()).toEqual([1, 2])
  })
})

describeRoutes('a crash', [...ALIKE, ...CROSSED], (t) => {
  const titles = async () => (await t.archiver.find({ table: 'posts' })).map(({ id, title }) => `${id} ${title}`)
  const move = () => t.archiver.move({ table: 'posts' })

  it('fact 3: comes after the target has committed and been read back, if the source has deleted', async () => {
    await createPosts(t.source, 1)
    const steps: string[] = []
    tapStatements((sql, role) => {
      if (COPYING.test(sql)) steps.push('copy')
      else if (DELETING.test(sql)) steps.push('delete')
      else if (steps.length > 0 && sql === 'COMMIT') steps.push(`commit ${role}`)
      else if (role === 'target' && sql.includes('_archive_batch') && steps.length > 0) steps.push('read back')
    })
    await move()
    expect(steps.slice(0, 5)).toEqual(['copy', 'commit target', 'read back', 'delete', 'commit source'])
  })

  it('fact 3: between the commits leaves copies that are identical, stale or orphaned, and a rerun mends all', async () => {
    await createPosts(t.source, 3)
    await crashing('before commit', move)
    expect([await t.archivedIds(), await titles(), (await t.archiver.status()).pendingChunks]).toEqual([
      [1, 2, 3],
      [],
      1,
    ])
    await t.source.execute(
      "UPDATE posts SET title = 'edited' WHERE id = 2; UPDATE posts SET deleted_at = NULL WHERE id = 3",
    )
    await move()
    expect([await t.liveIds(), await t.archivedIds(), await titles()]).toEqual([[3], [1, 2], ['1 post 1', '2 edited']])
  })

  it('fact 6: does not confuse an edited row with a new one that has its key', async () => {
    await createPosts(t.source, 1)
    await crashing('before commit', move)
    await t.source.execute("UPDATE posts SET title = 'edited'")
    await crashing('after commit', move)
    await t.source.execute(`INSERT INTO posts VALUES (1, 'another', ${OLD})`)
    expect(await move()).toMatchObject({ count: 1, warnings: [] })
    expect(await titles()).toEqual(['1 another', '1 edited'])
  })

  it.each(['before commit', 'after commit'] as const)(
    'in a restore, %s, leaves each row in one place',
    async (when) => {
      await createPosts(t.source, 2)
      await move()
      const restore = () => t.archiver.restore({ table: 'posts', where: { id: 1 } })
      await crashing(when, restore)
      expect((await titles()).length + (await t.liveIds()).length).toBe(2)
      await t.source.execute("UPDATE posts SET title = 'edited'")
      expect(await restore()).toMatchObject({ skipped: [] })
      expect([await t.liveIds(), await t.archivedIds()]).toEqual([[1], [2]])
    },
  )

  it.runIf(t.from !== 'mysql')('leaves no table of its own in the source', async () => {
    await createPosts(t.source, 2)
    await crashing('after commit', move)
    await move()
    expect(await tablesOf(t.source)).toEqual(['posts'])
  })

  it('whose commit record is lost discards only copies that it can prove to be copies', async () => {
    await createPosts(t.source, 2)
    const loseCommitRecord = () =>
      t.target.execute(`UPDATE _prisma_archive_pending SET entry = replace(entry, '"origin":"', '"origin":"elsewhere')`)
    await crashing('before commit', move)
    await loseCommitRecord()
    await t.source.execute("UPDATE posts SET title = 'edited' WHERE id = 2")
    await move()
    expect(await titles()).toEqual(['1 post 1', '2 edited'])

    await t.source.execute(`INSERT INTO posts VALUES (3, 'first', ${OLD})`)
    await crashing('after commit', move)
    await loseCommitRecord()
    await t.source.execute(`INSERT INTO posts VALUES (3, 'second', ${OLD})`)
    expect((await move()).warnings).toEqual([expect.stringContaining('were kept')])
    expect((await titles()).slice(2)).toEqual(['3 second', '3 first'])
  })
})
