// format-1/ holds what the first release stored for these rows, on each route. Its files must never change.
// Posts 1 and 2 were archived with their comments. The run that took post 3 was killed between its two commits.
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { ALIKE, type Database, describeRoutes, NINE_PAIRS, OLD, TIME } from './support.ts'

function createLive(database: Database, suffix: string, ids: readonly number[]): Promise<void> {
  const { provider } = database
  const [blob, bytes] = provider === 'postgresql' ? ['BYTEA', "'\\x00ff'"] : ['BLOB', "x'00ff'"]
  const posts = [
    `(1, 'it''s é', 12.5, ${bytes}, ${OLD})`,
    // Older Prisma clients wrote milliseconds to SQLite.
    `(2, '7', NULL, NULL, ${provider === 'sqlite' ? 1577836800000 : OLD})`,
    `(3, 'pending', 0.25, NULL, ${OLD})`,
  ]
  return database.execute(`
    CREATE TABLE posts${suffix} (id INTEGER PRIMARY KEY, title VARCHAR(30), price DECIMAL(10,2), data ${blob}, deleted_at ${TIME[provider]});
    CREATE TABLE comments${suffix} (id INTEGER PRIMARY KEY, post_id INTEGER, FOREIGN KEY (post_id) REFERENCES posts${suffix} (id) ON DELETE CASCADE);
    INSERT INTO posts${suffix} VALUES ${ids.map((id) => posts[id - 1])};
    INSERT INTO comments${suffix} SELECT id + 10, id FROM posts${suffix}`)
}

describeRoutes('an archive in format 1', NINE_PAIRS, (t) => {
  it('is read, has its pending chunk settled, and is restored whole', async () => {
    await createLive(t.source, '', [3])
    await createLive(t.source, '_before', [1, 2, 3])
    const stored = readFileSync(new URL(`format-1/${t.from}-to-${t.to}.sql`, import.meta.url), 'utf8')
    await t.target.execute(stored.replaceAll('SOURCE_DATABASE', new URL(t.source.url).pathname.slice(1)))

    expect(await t.archiver.find({ table: 'posts' })).toMatchObject([
      { id: 1, title: "it's é", data: Buffer.from([0, 255]) },
      { id: 2, title: '7', price: null },
    ])
    expect(await t.archiver.restore({ table: 'posts', where: {} })).toMatchObject({
      byTable: { posts: 2, comments: 2 },
      skipped: [],
      warnings: [],
    })
    const rows = (table: string) => t.source.query(`SELECT * FROM ${table} ORDER BY id`)
    for (const table of ['posts', 'comments']) {
      expect(await rows(table)).toEqual(await rows(`${table}_before`))
      expect(await t.archivedIds(table)).toEqual([])
    }
  })
})

// format-2/ holds the archive of a page with a long key, a note that went with it, and the link of a task that stayed.
// The Prisma schema alone knew of their relations. These files must never change either.
describeRoutes('an archive in format 2', ALIKE, (t) => {
  it('is restored whole, links included, by the relations that it has kept', async () => {
    await t.source.execute(`CREATE TABLE pages (id VARCHAR(300) PRIMARY KEY, deleted_at ${TIME[t.from]});
      CREATE TABLE notes (id INTEGER PRIMARY KEY, page VARCHAR(300)); CREATE TABLE tasks (id INTEGER PRIMARY KEY, page VARCHAR(300));
      INSERT INTO tasks VALUES (7, NULL)`)
    const stored = readFileSync(new URL(`format-2/${t.from}.sql`, import.meta.url), 'utf8')
    await t.target.execute(stored.replaceAll('SOURCE_DATABASE', new URL(t.source.url).pathname.slice(1)))
    expect(await t.archiver.restore({ table: 'pages', where: {} })).toMatchObject({
      byTable: { pages: 1, notes: 1 },
      links: { 'tasks.page': 1 },
      warnings: [],
    })
    expect(await t.source.query('SELECT * FROM tasks')).toEqual([{ id: 7, page: 'home' }])
  })
})
