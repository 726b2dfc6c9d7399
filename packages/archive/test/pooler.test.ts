import { createDatabase, type Database } from '@prisma-traits/testing/database'
import { canStart, type Server, startPgBouncer } from '@prisma-traits/testing/servers'
import pg from 'pg'
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest'
import { createArchiver } from '../src/index.ts'
import { createPosts, idsIn, range } from './support.ts'
import { crashing } from './taps.ts'

const table = 'posts'

describe.runIf(canStart('postgresql', 'pgbouncer'))('behind PgBouncer in transaction mode', () => {
  let source: Database, target: Database, bouncer: Server, role: string
  beforeAll(async () => {
    ;[source, target] = [await createDatabase('postgresql'), await createDatabase('postgresql')]
    role = await source.createRole({})
    bouncer = await startPgBouncer(source.url, [new URL(role).username])
  })
  afterAll(async () => {
    await bouncer.stop()
    await target.drop()
    await source.drop()
  })
  beforeEach(async () => {
    for (const database of [source, target])
      await database.execute('DROP SCHEMA IF EXISTS public, cold CASCADE; CREATE SCHEMA public')
    await createPosts(source, 200)
    await source.execute(`ALTER TABLE posts ADD at timestamptz DEFAULT '2024-03-01 12:00+00', ADD size float8 DEFAULT 0.1::float8 + 0.2,
        ADD bytes bytea DEFAULT '\\x005c';
      CREATE TABLE kids (id int PRIMARY KEY, post_id int REFERENCES posts ON DELETE CASCADE); CREATE INDEX ON kids (post_id);
      INSERT INTO kids SELECT id, id FROM posts`)
  })
  const open = (options) => {
    const archiver = createArchiver(options)
    onTestFinished(() => archiver.close())
    return archiver
  }

  /** Runs `work` while an app sends `sql` through the pooler, over and over, and gives what the app saw too. */
  async function besideApp(url, sql, work) {
    const pool = new pg.Pool({ connectionString: bouncer.through(url), max: 2 })
    const seen = new Set()
    let isDone = false
    const app = range(1, 2).map(async () => {
      do seen.add(JSON.stringify([await pool.query(sql)].flat().at(-1).rows))
      while (!isDone)
    })
    const result = await work().catch((error) => error)
    isDone = true
    await Promise.all(app)
    seen.add(JSON.stringify([await pool.query(sql)].flat().at(-1).rows))
    await pool.end()
    return [result, seen]
  }

  it('refuses a child table whose policy hides rows, as on a direct connection', async () => {
    await source.execute(`GRANT ALL ON SCHEMA public TO ${new URL(role).username}; GRANT ALL ON posts, kids TO ${new URL(role).username};
      ALTER TABLE kids ENABLE ROW LEVEL SECURITY; CREATE POLICY half ON kids USING (id % 2 = 0)`)
    for (const url of [role, bouncer.through(role)]) {
      const [error] = await besideApp(role, 'RESET ALL; SELECT 1', () =>
        open({ source: url }).move({ table, chunkSize: 10 }),
      )
      expect(error).toMatchObject({ code: 'ARCHIVE_MISSING_PRIVILEGE', meta: { privilege: 'BYPASSRLS' } })
    }
    expect(await idsIn(source, 'kids')).toEqual(range(1, 200))
  })

  it.each([
    ['its own database', () => undefined],
    ['another schema', () => `${bouncer.through(source.url)}?schema=cold&pgbouncer=true`],
    ['another database', () => bouncer.through(target.url)],
  ])("leaves nothing on the app's connections, with the archive in %s", async (_, url) => {
    const archiver = open({ source: `${bouncer.through(source.url)}?schema=public`, target: url() })
    const state = `SELECT string_agg(name || '=' || setting, ',' ORDER BY name) FILTER (WHERE source <> 'default'), (SELECT count(*) FROM pg_prepared_statements) AS prepared,
      (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()) AS locks FROM pg_settings`
    const [counts, seen] = await besideApp(source.url, state, async () => [
      (await archiver.move({ table, chunkSize: 20 })).count,
      (await archiver.find({ table, where: { title: { not: 'é\\' } } })).length,
      (await archiver.restore({ table, where: { id: { lte: 150 } } })).count,
      (await archiver.purge({ table, olderThan: '2999-01-01' })).count,
      (await archiver.status()).tables.length,
    ])
    expect([counts, [...seen].slice(1)]).toEqual([[200, 200, 150, 50, 2], []])
  })

  it("keeps every value, whatever the app has left on the server's connections, and after a crash", async () => {
    const rows = () => source.query('SELECT p::text, k::text FROM posts p JOIN kids k ON post_id = p.id ORDER BY p.id')
    const before = await rows()
    const litter = `SET extra_float_digits = -5; SET bytea_output = escape; SET search_path = pg_temp; SET DateStyle = 'SQL, DMY';
      SET TimeZone = 'Asia/Kathmandu'; SET standard_conforming_strings = off`
    const archiver = open({
      source: `${bouncer.through(source.url)}?schema=public`,
      target: bouncer.through(target.url),
    })
    const [result] = await besideApp(source.url, `${litter}; SELECT 1`, async () => {
      await crashing('before commit', () => archiver.move({ table, concurrency: 1 }))
      await archiver.move({ table, olderThan: '30d', chunkSize: 30 })
      const [row] = await archiver.find({ table, limit: 1 })
      return [row.at, row.size, row.bytes, (await archiver.restore({ table, where: {}, chunkSize: 30 })).byTable]
    })
    expect(result).toEqual(['2024-03-01 12:00:00', 0.1 + 0.2, Buffer.from([0, 92]), { posts: 200, kids: 200 }])
    expect([await rows(), await idsIn(target, 'posts')]).toEqual([before, []])
  })
})
