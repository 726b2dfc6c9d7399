import { beforeEach, expect, it } from 'vitest'
import { ALIKE, addTrigger, CROSSED, describeRoutes, IN_PLACE, OLD, RECENT, range, TIME } from './support.ts'

const TABLES = ['users', 'projects', 'tasks', 'tags', 'links']

describeRoutes('dependent rows', [...ALIKE, ...IN_PLACE, ...CROSSED], (t) => {
  const everything = () => Promise.all(TABLES.map((table) => t.source.query(`SELECT * FROM ${table} ORDER BY 1, 2`)))
  const marker = `deleted_at ${TIME[t.from]}`

  beforeEach(() =>
    t.source.execute(`
      CREATE TABLE users (id INTEGER PRIMARY KEY, ${marker});
      CREATE TABLE projects (id INTEGER PRIMARY KEY, parent_id INTEGER, ${marker},
        FOREIGN KEY (parent_id) REFERENCES projects (id) ON DELETE CASCADE);
      CREATE TABLE tasks (id INTEGER PRIMARY KEY, project_id INTEGER NOT NULL, user_id INTEGER, ${marker},
        FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
        FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE SET NULL);
      CREATE TABLE tags (id INTEGER PRIMARY KEY, ${marker});
      CREATE TABLE links (task_id INTEGER NOT NULL, tag_id INTEGER NOT NULL, UNIQUE (task_id, tag_id),
        FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE CASCADE,
        FOREIGN KEY (tag_id) REFERENCES tags (id) ON DELETE CASCADE);
      INSERT INTO users VALUES (1, NULL);
      INSERT INTO tags VALUES (1, NULL), (2, NULL);
      INSERT INTO projects VALUES (3, NULL, ${OLD}), (2, 3, ${OLD}), (1, 2, ${OLD}), (4, NULL, NULL);
      INSERT INTO tasks VALUES (1, 1, 1, ${OLD}), (2, 3, NULL, ${RECENT}), (3, 4, NULL, NULL);
      INSERT INTO links VALUES (1, 1), (1, 2), (2, 1), (3, 1)`),
  )

  it('fact 4: move with their parent, links included, and come back with it', async () => {
    const before = await everything()
    const tally = { projects: 3, tasks: 2, links: 3 }
    expect((await t.archiver.move({ table: 'projects', chunkSize: 1, dryRun: true })).byTable).toEqual(tally)
    expect((await t.archiver.move({ table: 'projects', olderThan: '30d', where: { id: 3 } })).byTable).toEqual(tally)
    expect(await t.source.query('SELECT * FROM links')).toEqual([{ task_id: 3, tag_id: 1 }])
    expect(
      (await t.archiver.restore({ table: 'projects', where: {}, chunkSize: 1, dryRun: true })).count,
    ).toBeGreaterThan(0)
    expect(await t.liveIds('projects')).toEqual([4])
    expect((await t.archiver.restore({ table: 'projects', where: { id: 3 } })).byTable).toEqual(tally)
    expect(await everything()).toEqual(before)
    expect(await t.archivedIds('tasks')).toEqual([])
  })

  it('hold back every ancestor of a live row, which is reported, while other rows go', async () => {
    await t.source.execute(
      `UPDATE tasks SET deleted_at = NULL WHERE id = 1; INSERT INTO projects VALUES (5, NULL, ${OLD})`,
    )
    const message = 'Live rows refer to projects through tasks.project_id.'
    const { skipped, byTable } = await t.archiver.move({ table: 'projects', limit: 1 })
    expect(skipped).toEqual([1, 2, 3].map((id) => ({ table: 'projects', key: { id }, reason: 'needed', message })))
    expect([byTable, await t.liveIds('tasks')]).toEqual([{ projects: 1 }, [1, 2, 3]])
  })

  it('fact 4: never lose a SET NULL link, whether they are live, newly deleted or old', async () => {
    await t.source.execute(`INSERT INTO users VALUES (2, ${OLD}), (3, ${OLD}); UPDATE users SET deleted_at = ${OLD};
      UPDATE tasks SET user_id = id`)
    const { skipped } = await t.archiver.move({ table: 'users', olderThan: '30d' })
    expect(skipped.map(({ key, message }) => `${key.id}: ${message}`).sort()).toEqual([
      '2: Rows that are too recent refer to users through tasks.user_id.',
      '3: Live rows refer to users through tasks.user_id.',
    ])
    expect(await t.source.query('SELECT user_id FROM tasks ORDER BY id')).toEqual([{ user_id: 2 }, { user_id: 3 }])
    expect(await t.archiver.find({ table: 'tasks' })).toMatchObject([{ id: 1, user_id: 1 }])
  })

  it('wait in the archive for their other parent, and then come back with it', async () => {
    await t.source.execute(`UPDATE tags SET deleted_at = ${OLD} WHERE id = 2; UPDATE users SET deleted_at = ${OLD}`)
    const before = await everything()
    await t.archiver.move({ table: 'projects', where: { id: 3 } })
    await t.archiver.move({ table: 'tags' })
    await t.archiver.move({ table: 'users' })
    const { skipped } = await t.archiver.restore({ table: 'projects', where: { id: 3 } })
    expect(skipped).toMatchObject([{ table: 'tasks', key: { id: 1 }, reason: 'missing-parent' }])
    expect((await t.archiver.restore({ table: 'users', where: { id: 1 } })).byTable).toEqual({
      users: 1,
      tasks: 1,
      links: 1,
    })
    expect((await t.archiver.restore({ table: 'tags', where: { id: 2 } })).byTable).toEqual({ tags: 1, links: 1 })
    expect(await everything()).toEqual(before)
  })

  it('stay archived if they were archived on their own, and go with a purge if they were not', async () => {
    await t.archiver.move({ table: 'tasks', where: { id: 1 } })
    await t.archiver.move({ table: 'projects' })
    await t.archiver.restore({ table: 'projects', where: { id: 3 } })
    expect(await t.archivedIds('tasks')).toEqual([1])
    await t.archiver.move({ table: 'projects' })
    const purged = await t.archiver.purge({ table: 'projects', olderThan: '30d', column: 'deleted_at' })
    expect([purged.byTable, await t.archivedIds('tasks')]).toEqual([{ projects: 3, tasks: 1, links: 1 }, [1]])
  })

  it('move and come back when they refer to each other', async () => {
    await t.source.execute(`UPDATE projects SET parent_id = 1 WHERE id = 3;
      ALTER TABLE projects ADD COLUMN lead_id INTEGER REFERENCES tasks (id); UPDATE projects SET lead_id = 1 WHERE id = 3`)
    const before = await everything()
    expect(await t.archiver.move({ table: 'projects', chunkSize: 1, chunkBytes: 1 })).toMatchObject({
      count: 3,
      skipped: [],
    })
    expect(await t.archiver.restore({ table: 'projects', where: { id: 1 } })).toMatchObject({ count: 3, skipped: [] })
    expect(await everything()).toEqual(before)
  })

  it('keep their parent archived if one of them cannot come back, and let other parents come', async () => {
    await t.source.execute(`INSERT INTO projects VALUES (5, NULL, ${OLD})`)
    await t.archiver.move({ table: 'projects' })
    await t.source.execute('INSERT INTO tasks VALUES (2, 4, NULL, NULL)')
    const { skipped } = await t.archiver.restore({ table: 'projects', where: { id: { in: [3, 5] } } })
    expect(skipped).toMatchObject([{ key: { id: 3 }, reason: 'conflict' }])
    expect([await t.liveIds('projects'), await t.archivedIds('tasks')]).toEqual([
      [4, 5],
      [1, 2],
    ])
  })
})

describeRoutes('relations', [...ALIKE, ...CROSSED], (t) => {
  const parents = `CREATE TABLE parents (id INTEGER PRIMARY KEY, code VARCHAR(9) UNIQUE, deleted_at ${TIME[t.from]});
    INSERT INTO parents VALUES (1, 'abc', ${OLD}), (2, 'def', ${OLD});`

  it('fact 4: come from the Prisma schema where the database has no keys', async () => {
    const schema = `
      datasource db {
        provider = "${t.from}"
        relationMode = "prisma"
      }
      model Parent {
        id Int @id
        gone DateTime? @map("deleted_at")
        kids Kid[]
        tags Tag[]
        @@map("parents")
      }
      model Kid {
        id Int @id
        parentId Int @map("parent_id")
        parent Parent @relation(fields: [parentId], references: [id])
      }
      model Tag {
        id Int @id
        parents Parent[]
      }`
    await t.source.execute(`${parents} CREATE TABLE "Kid" (id INTEGER PRIMARY KEY, parent_id INTEGER); CREATE TABLE "Tag" (id INTEGER PRIMARY KEY);
      CREATE TABLE "_ParentToTag" ("A" INTEGER, "B" INTEGER, PRIMARY KEY ("A", "B"));
      INSERT INTO "Kid" VALUES (1, 2); INSERT INTO "Tag" VALUES (7); INSERT INTO "_ParentToTag" VALUES (1, 7), (2, 7)`)
    const result = await t.open({ schema }).move({ table: 'Parent', column: 'gone' })
    expect(result).toMatchObject({
      byTable: { parents: 1, _ParentToTag: 1 },
      skipped: [{ key: { id: 2 }, reason: 'needed' }],
    })
  })

  it('hold a parent back through RESTRICT, or through rows that have no key', async () => {
    await t.source.execute(`${parents}
      CREATE TABLE kept (id INTEGER PRIMARY KEY, parent_id INTEGER, FOREIGN KEY (parent_id) REFERENCES parents (id));
      CREATE TABLE loose (parent_id INTEGER, FOREIGN KEY (parent_id) REFERENCES parents (id) ON DELETE CASCADE);
      INSERT INTO kept VALUES (1, 1); INSERT INTO loose VALUES (2)`)
    expect((await t.archiver.move({ table: 'parents' })).skipped.map(({ message }) => message).sort()).toEqual([
      'Live rows refer to parents through kept.parent_id.',
      'Rows with no key of their own refer to parents through loose.parent_id.',
    ])
    expect(await t.liveIds('parents')).toEqual([1, 2])
  })

  it('may refer to a unique column, in any case that its collation allows', async () => {
    await t.source.execute(`${parents}
      CREATE TABLE kids (id INTEGER PRIMARY KEY, code VARCHAR(9), FOREIGN KEY (code) REFERENCES parents (code) ON DELETE CASCADE);
      INSERT INTO kids VALUES ${range(1, 30).map((id) => `(${31 - id}, '${t.from === 'mysql' ? 'ABC' : 'abc'}')`)}`)
    expect((await t.archiver.move({ table: 'parents', chunkBytes: 500 })).byTable).toEqual({ parents: 2, kids: 30 })
    expect((await t.archiver.restore({ table: 'parents', where: { id: 1 } })).byTable).toEqual({ parents: 1, kids: 30 })
  })

  it("take the root's marker by its name, and come back without being told of it", async () => {
    await t.source.execute(`${parents} ALTER TABLE parents RENAME COLUMN deleted_at TO gone;
      CREATE TABLE kids (id INTEGER PRIMARY KEY, parent_id INTEGER, gone ${TIME[t.from]}, FOREIGN KEY (parent_id) REFERENCES parents (id));
      INSERT INTO kids VALUES (1, 1, ${OLD}), (2, 2, NULL)`)
    expect((await t.archiver.move({ table: 'parents', column: 'gone' })).byTable).toEqual({ parents: 1, kids: 1 })
    expect((await t.archiver.restore({ table: 'parents', where: {} })).byTable).toEqual({ parents: 1, kids: 1 })
  })

  it('are deleted children first', async () => {
    await t.source.execute(`${parents} CREATE TABLE seen (id INTEGER);
      CREATE TABLE kids (id INTEGER PRIMARY KEY, parent_id INTEGER, FOREIGN KEY (parent_id) REFERENCES parents (id) ON DELETE CASCADE);
      INSERT INTO kids VALUES (1, 1), (2, 2)`)
    await addTrigger(t.source, 'BEFORE DELETE', 'parents', 'INSERT INTO seen SELECT count(*) FROM kids')
    await t.archiver.move({ table: 'parents' })
    expect(await t.liveIds('seen')).toEqual([0, 0])
  })
})

describeRoutes('a row with many dependents', [['sqlite', 'same']], (t) => {
  it('splits its chunk, and is skipped only beyond the stated limit', async () => {
    await t.source.execute(`CREATE TABLE parents (id INTEGER PRIMARY KEY, deleted_at DATETIME);
      CREATE TABLE kids (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES parents ON DELETE CASCADE);
      INSERT INTO parents VALUES (1, ${OLD}), (2, ${OLD});
      WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 500002) INSERT INTO kids SELECT i, 1 + (i = 1) FROM n`)
    expect(await t.archiver.move({ table: 'parents' })).toMatchObject({
      byTable: { parents: 1, kids: 1 },
      skipped: [{ key: { id: 1 }, reason: 'too-large' }],
    })
  })
})
