// Values, keys and triggers that look harmless to a first glance.
import { expect, it } from 'vitest'
import { ALIKE, addTrigger, describeRoutes, IN_PLACE, OLD, TIME } from './support.ts'

const table = 'posts'

describeRoutes('lookalikes', [...ALIKE, ...IN_PLACE], (t) => {
  const [onPostgres, onMysql] = ['postgresql', 'mysql'].map((provider) => it.runIf(t.from === provider))
  const create = (columns, rows) =>
    t.source.execute(`CREATE TABLE posts (id INTEGER PRIMARY KEY, ${columns}); INSERT INTO posts VALUES ${rows}`)

  onPostgres("a domain's default is the column's", async () => {
    await t.source.execute("CREATE DOMAIN gone AS date DEFAULT '2000-01-01'")
    await create('deleted_at gone', `(1, DEFAULT), (2, ${OLD})`)
    await t.archiver.move({ table })
    expect(await t.liveIds()).toEqual([1])
  })

  onPostgres("a partition's own default leaves the marker unclear", async () => {
    await t.source.execute(`CREATE TABLE posts (id int PRIMARY KEY, deleted_at date) PARTITION BY RANGE (id);
      CREATE TABLE early PARTITION OF posts (deleted_at DEFAULT '2000-01-01') DEFAULT; INSERT INTO early (id) VALUES (1)`)
    await expect(t.archiver.move({ table })).rejects.toMatchObject({ code: 'ARCHIVE_UNCLEAR_MARKER' })
  })

  onMysql('a letter that a collation takes for y is none', async () => {
    await create("deleted CHAR(1) CHARACTER SET utf8mb4 DEFAULT 'N'", "(1, 'ý'), (2, 'Y')")
    await expect(t.archiver.move({ table })).rejects.toMatchObject({ code: 'ARCHIVE_UNCLEAR_MARKER' })
  })

  onMysql('a zero date is no age', async () => {
    await create('deleted BOOLEAN DEFAULT 0, updated_at DATETIME', `(1, 1, '0000-00-00'), (2, 1, ${OLD})`)
    await t.archiver.move({ table, olderThan: '90d' })
    expect(await t.liveIds()).toEqual([1])
  })

  it('a date written as digits is no Unix time', async () => {
    await create('at BIGINT', '(1, 209912200700), (2, 1600000000000)')
    await t.archiver.move({ table, by: 'at', olderThan: '90d' })
    expect(await t.liveIds()).toEqual([1])
  })

  it.each(
    {
      mysql: ['DELETE n FROM notes n WHERE n.id = OLD.id', 'DELETE /* theirs */ FROM notes'],
      postgresql: [
        'MERGE INTO notes USING (SELECT 1) s ON true WHEN MATCHED THEN DELETE',
        'TRUNCATE notes',
        "EXECUTE format('DELETE FROM %I', 'notes')",
      ],
      sqlite: ['DELETE /* theirs */ FROM notes'],
    }[t.from],
  )('a trigger that runs %s keeps its row in place', async (body) => {
    await create(`deleted_at ${TIME[t.from]}`, `(1, ${OLD})`)
    await t.source.execute('CREATE TABLE notes (id INTEGER PRIMARY KEY); INSERT INTO notes VALUES (1)')
    await addTrigger(t.source, 'AFTER DELETE', 'posts', body)
    expect(await t.archiver.move({ table })).toMatchObject({ count: 0, skipped: [{ reason: 'unfit' }] })
  })

  onMysql('a child of two rows with one value keeps both in place', async () => {
    await create('code INTEGER, KEY (code), deleted_at DATETIME', `(1, 7, ${OLD}), (2, 7, NULL), (3, 8, ${OLD})`)
    await t.source.execute(`CREATE TABLE notes (id INTEGER PRIMARY KEY, code INTEGER,
      FOREIGN KEY (code) REFERENCES posts (code) ON DELETE CASCADE); INSERT INTO notes VALUES (1, 7), (2, 8)`)
    expect(await t.archiver.move({ table })).toMatchObject({
      byTable: { posts: 1, notes: 1 },
      skipped: [{ key: { id: 1 } }],
    })
  })

  it("a new row with an archived parent's key does not get its children", async () => {
    await create(`deleted_at ${TIME[t.from]}`, `(1, ${OLD})`)
    await t.source.execute(`CREATE TABLE notes (id INTEGER PRIMARY KEY, post INTEGER,
      FOREIGN KEY (post) REFERENCES posts (id) ON DELETE CASCADE); INSERT INTO notes VALUES (1, 1)`)
    await t.archiver.move({ table })
    await t.source.execute('INSERT INTO posts VALUES (1, NULL)')
    expect(await t.archiver.restore({ table: 'notes', where: {} })).toMatchObject({
      count: 0,
      skipped: [{ reason: 'missing-parent', message: expect.stringContaining('another row has that key') }],
    })
  })
})
