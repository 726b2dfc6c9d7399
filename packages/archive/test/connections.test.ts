import { execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { cpSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { inspect } from 'node:util'
import { createClient } from '@libsql/client'
import mysql from 'mysql2/promise'
import pg from 'pg'
import { describe, expect, it, onTestFinished } from 'vitest'
import { createArchiver } from '../src/index.ts'
import { folderWith } from './command.ts'
import { openProxy } from './proxy.ts'
import { ALIKE, addTrigger, createPosts, type Database, describeRoutes, OLD, range, SERVERS, TIME } from './support.ts'
import { crashing } from './taps.ts'

const table = 'posts'

interface Own {
  query(sql: string): Promise<unknown>
  end(): Promise<void>
}

/** A connection or a pool of one, with options that would spoil values if the archiver took them as they come. */
async function own({ provider, url }: Pick<Database, 'provider' | 'url'>, kind: string): Promise<Own> {
  const options = {
    uri: url,
    connectionLimit: 1,
    timezone: '+05:00',
    nestTables: true,
    decimalNumbers: true,
    charset: 'utf8',
    typeCast: () => 1,
  }
  const pool = kind === 'pool'
  const opened: Own =
    provider === 'mysql'
      ? await (pool ? mysql.createPool(options) : mysql.createConnection(options))
      : pool
        ? new pg.Pool({ connectionString: url, max: 1 }).on('error', () => {})
        : await new pg.Client(url).on('error', () => {}).connect()
  onTestFinished(() => opened.end().catch(() => {}))
  return opened
}

describeRoutes("the user's own", SERVERS, (t) => {
  it.each(['connection', 'pool'])('%s serves, and goes back open with its settings', async (kind) => {
    await createPosts(t.source, 5)
    await t.source.execute("UPDATE posts SET title = 'é😀'")
    const [source, target] = [await own(t.source, kind), await own(t.target, kind)]
    await source.query(
      t.from === 'mysql'
        ? "SET time_zone = '+05:00', sql_mode = 'NO_BACKSLASH_ESCAPES'"
        : "SET TimeZone = 'Asia/Karachi'",
    )
    const archiver = t.open({ source, target })
    expect(await archiver.move({ table, chunkSize: 2 })).toMatchObject({ count: 5 })
    expect(await t.open().find({ table, limit: 1 })).toMatchObject([{ id: 1, title: 'é😀' }])
    expect(await archiver.restore({ table, where: { title: 'é😀' } })).toMatchObject({ count: 5 })
    await archiver.close()
    const settings =
      t.from === 'mysql' ? 'CONCAT(@@time_zone, @@sql_mode, @@foreign_key_checks + 0)' : "current_setting('TimeZone')"
    await source.query(`CREATE TABLE seen AS SELECT ${settings} AS id`)
    expect(await t.liveIds('seen')).toEqual([t.from === 'mysql' ? '+05:00NO_BACKSLASH_ESCAPES1' : 'Asia/Karachi'])
  })

  it('connection can be both sides, and takes calls in turn', async () => {
    await createPosts(t.source, 6)
    const archiver = createArchiver({ source: await own(t.source, 'connection') })
    await Promise.all([archiver.move({ table, chunkSize: 2 }), archiver.move({ table, chunkSize: 1 })])
    expect(await t.liveIds('posts_archive')).toEqual(range(1, 6))
  })

  it('connection is refused inside a transaction, which is left alone', async () => {
    await createPosts(t.source, 1)
    const source = await own(t.source, 'connection')
    await source.query('BEGIN')
    await source.query('DELETE FROM posts')
    await expect(t.open({ source }).move({ table })).rejects.toThrow('inside a transaction')
    await source.query('ROLLBACK')
    expect(await t.liveIds()).toEqual([1])
  })

  it.each(['connection', 'pool'])('%s may drop, and only a pool can go on', async (kind) => {
    await createPosts(t.source, 2)
    const proxy = await openProxy(t.source.url)
    onTestFinished(proxy.close)
    let cuts = 1
    proxy.watch = (message) => (/^.{5}DELETE/s.test(message) && cuts-- > 0 ? 'cut' : undefined)
    const source = await own({ provider: t.from, url: proxy.url }, kind)
    const outcome = await t
      .open({ source })
      .move({ table })
      .then(
        ({ count }) => count,
        ({ code }) => code,
      )
    expect(outcome).toBe(kind === 'pool' ? 2 : 'ARCHIVE_CONNECTION_FAILED')
    await t.archiver.move({ table })
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([[], [1, 2]])
  })
})

describeRoutes("the user's own", [['sqlite', 'sqlite']], (t) => {
  it("database with better-sqlite3's interface serves, and goes back with its settings", async () => {
    await createPosts(t.source, 2)
    const Native = createRequire(createRequire(import.meta.url).resolve('@libsql/client'))('libsql')
    const source = new Native(t.source.url.slice('file:'.length))
    onTestFinished(() => void source.close())
    expect(await t.open({ source }).move({ table })).toMatchObject({ count: 2 })
    expect(source.prepare('PRAGMA foreign_keys').raw().all()).toEqual([[1]])
  })

  it('libSQL clients serve, of a file or in memory', async () => {
    await createPosts(t.source, 2)
    const [source, target] = [createClient({ url: t.source.url }), createClient({ url: ':memory:' })]
    const archiver = t.open({ source, target })
    await archiver.move({ table })
    await archiver.close()
    expect((await target.execute('SELECT id FROM posts')).rows).toMatchObject([{ id: 1 }, { id: 2 }])
    expect((await source.execute('SELECT id FROM posts')).rows).toEqual([])
  })
})

describeRoutes("the user's own", [['postgresql', 'postgresql']], (t) => {
  it('pool may have a query_timeout, and a client that meets it is not left in a transaction', async () => {
    await createPosts(t.source, 3)
    const [source, target] = [t.source, t.target].map(
      ({ url }) => new pg.Pool({ connectionString: url, query_timeout: 5000 }),
    )
    const client = await new pg.Client({ connectionString: t.source.url, query_timeout: 1000 }).connect()
    onTestFinished(() => Promise.all([source, target, client].map((one) => one.end())))
    expect(await t.open({ source, target }).move({ table, limit: 2 })).toMatchObject({ count: 2 })
    await addTrigger(t.source, 'BEFORE DELETE', table, 'PERFORM pg_sleep(1.3)')
    await expect(t.open({ source: client }).move({ table })).rejects.toThrow('timeout')
    expect((await client.query('SELECT id, now() = statement_timestamp() AS is_out FROM posts')).rows).toEqual([
      { id: 3, is_out: true },
    ])
  })
})

describeRoutes('two copies of SQLite in one process', [['sqlite', 'sqlite']], (t) => {
  /** Loads a copy of libsql with a native module of its own, as another version has, and then runs `code`. */
  function besideCopy(code: string): string {
    const original = dirname(createRequire(createRequire(import.meta.url).resolve('@libsql/client')).resolve('libsql'))
    const folder = folderWith()
    cpSync(dirname(original), join(folder, 'node_modules'), { recursive: true, dereference: true })
    const script = `const { createArchiver } = require(${JSON.stringify(fileURLToPath(new URL('..', import.meta.url)))})
      const app = new (require('libsql'))(${JSON.stringify(t.source.url.slice(5))})
      const original = ${JSON.stringify(original)}
      const restore = () => createArchiver(${JSON.stringify({ source: t.source.url, target: t.target.url })})
        .restore({ table: 'posts', where: {} }).then(({ count }) => console.log(count), ({ code, message }) => console.log(code, message))
      ${code}`
    return execFileSync(process.execPath, ['-e', script], { cwd: folder, encoding: 'utf8' }).trim()
  }

  it("do not come about, so a restore waits for the app's transaction", async () => {
    await createPosts(t.source, 1)
    await t.archiver.move({ table })
    const writing =
      "app.exec(`BEGIN IMMEDIATE; INSERT INTO posts (id) VALUES (2)`); setTimeout(() => app.exec('COMMIT'), 700); restore()"
    expect([besideCopy(writing), await t.liveIds(), await t.archivedIds()]).toEqual(['1', [1, 2], []])
  })

  it('are refused where the app has loaded both', () => {
    expect(besideCopy('require(original); restore()')).toMatch(/^ARCHIVE_UNSUPPORTED .* two copies/)
  })
})

describeRoutes('URLs', ALIKE, (t) => {
  it('may be in quotes, and a table in any case', async () => {
    await createPosts(t.source, 1)
    const archiver = t.open({ source: ` "${t.source.url}"\n`, target: `'${t.target.url}'` })
    await expect(archiver.move({ table: 'pots' })).rejects.toThrow('Did you mean posts?')
    expect((await archiver.move({ table: '"Posts"' })).byTable).toEqual({ posts: 1 })
  })

  it("take Prisma's parameters", async () => {
    await createPosts(t.source, 1)
    const extra = '?connection_limit=1&pool_timeout=5&connect_timeout=5&socket_timeout=9&sslmode=prefer'
    expect(await t.open({ source: t.source.url + extra, target: t.target.url + extra }).move({ table })).toMatchObject({
      count: 1,
    })
  })

  it.runIf(t.from === 'postgresql')('name a schema, and a dependent table may lie in another', async () => {
    onTestFinished(() => t.source.execute('DROP SCHEMA IF EXISTS app, cold CASCADE'))
    await t.source.execute(`CREATE SCHEMA app; CREATE TABLE app.posts (id int PRIMARY KEY, deleted_at date) PARTITION BY HASH (id);
      CREATE TABLE app.part PARTITION OF app.posts FOR VALUES WITH (MODULUS 1, REMAINDER 0);
      CREATE TABLE notes (id int PRIMARY KEY, post_id int REFERENCES app.posts ON DELETE CASCADE);
      INSERT INTO app.posts VALUES (1, ${OLD}); INSERT INTO notes VALUES (1, 1)`)
    const archiver = t.open({
      source: `${t.source.url}?schema=app`,
      target: `${t.source.url}?schema=cold`,
      serverSide: true,
    })
    expect(await archiver.move({ table })).toMatchObject({ serverSide: true, byTable: { posts: 1, 'public.notes': 1 } })
    expect(await t.source.query('SELECT n.id FROM cold.posts, cold.public_notes n')).toEqual([{ id: 1 }])
  })

  it.runIf(t.from === 'mysql')('of two databases on one server keep the rows on it', async () => {
    await createPosts(t.source, 2)
    expect(await t.open({ serverSide: true }).move({ table })).toMatchObject({ serverSide: true })
    expect(await t.archivedIds()).toEqual([1, 2])
  })

  it.runIf(t.from !== 'sqlite')('that lead nowhere fail at once, and show no password', async () => {
    const proxy = await openProxy(t.source.url)
    await proxy.close()
    const source = Object.assign(new URL(proxy.url), { password: 'hunter2' }).href
    const error = await t
      .open({ source })
      .move({ table, retries: 1000 })
      .catch((thrown) => thrown)
    expect(error.code).toBe('ARCHIVE_CONNECTION_FAILED')
    expect(inspect(error, { depth: 9 })).not.toContain('hunter2')
  })
})

describeRoutes('privileges', SERVERS, (t) => {
  /** A user with no privilege, and a way to grant some. */
  async function newUser() {
    const name = `archiver_${randomBytes(6).toString('hex')}`
    const password = randomBytes(9).toString('hex')
    await t.source.execute(`CREATE USER ${name} ${t.from === 'mysql' ? 'IDENTIFIED BY' : 'PASSWORD'} '${password}'`)
    const [source, target] = [t.source, t.target].map(
      ({ url }) => Object.assign(new URL(url), { username: name, password }).href,
    )
    const both = async (sql: string) => {
      for (const database of t.from === 'postgresql' ? [t.source, t.target] : []) await database.execute(sql)
    }
    onTestFinished(async () => {
      await both(`DROP OWNED BY ${name}`)
      await t.source.execute(`DROP USER ${name}`)
    })
    await both(`GRANT USAGE ON SCHEMA public TO ${name}`)
    return {
      grant: (database: Database, what: string) => database.execute(`GRANT ${what} TO ${name}`),
      // A new one each time, since MySQL reads a database's grants as it connects.
      open: () => t.open({ source, target }),
    }
  }

  it('are named one by one as they are missed, and the documented ones are enough', async () => {
    await createPosts(t.source, 3)
    const user = await newUser()
    const missed = async (role: string, privilege: string, run = () => user.open().move({ table })) => {
      const error = await run().catch((thrown) => thrown)
      expect(error).toMatchObject({
        code: 'ARCHIVE_MISSING_PRIVILEGE',
        message: expect.stringContaining(`The ${role} user lacks ${privilege}`),
      })
    }
    await user.grant(t.source, 'SELECT ON posts')
    if (t.from === 'mysql') await user.grant(t.target, 'SELECT, INSERT, DELETE ON *')
    await missed('target', 'CREATE')
    await user.grant(t.target, t.from === 'mysql' ? 'CREATE ON *' : 'CREATE ON SCHEMA public')
    await missed('source', 'DELETE')
    await user.grant(t.source, 'DELETE ON posts')
    if (t.from === 'postgresql') {
      await missed('source', 'UPDATE')
      await user.grant(t.source, 'UPDATE (deleted_at) ON posts')
    }
    await crashing('before commit', () => user.open().move({ table }))
    expect(await user.open().move({ table })).toMatchObject({ count: 3 })
    expect(await t.archivedIds()).toEqual([1, 2, 3])

    const restore = () => user.open().restore({ table, where: { id: 1 } })
    await missed('source', 'INSERT', restore)
    await user.grant(t.source, 'INSERT ON posts')
    if (t.from === 'mysql') {
      await missed('target', 'UPDATE', restore)
      await user.grant(t.target, 'UPDATE ON *')
    }
    expect(await restore()).toMatchObject({ count: 1 })
  })

  it('fact 4: that hide a dependent table never let a cascade destroy its rows', async () => {
    await createPosts(t.source, 1)
    await t.source.execute(`CREATE TABLE hidden (id INTEGER PRIMARY KEY, post_id INTEGER, at ${TIME[t.from]},
      FOREIGN KEY (post_id) REFERENCES posts (id) ON DELETE CASCADE); INSERT INTO hidden VALUES (1, 1, NULL)`)
    const user = await newUser()
    await user.grant(t.source, 'SELECT, UPDATE, DELETE ON posts')
    await user.grant(t.target, t.from === 'mysql' ? 'ALL ON *' : 'CREATE ON SCHEMA public')
    const outcome = await user
      .open()
      .move({ table })
      .then(
        ({ warnings }) => warnings.join(),
        ({ code }) => code,
      )
    expect([outcome, await t.liveIds('hidden')]).toEqual([
      t.from === 'mysql' ? expect.stringContaining('cannot see') : 'ARCHIVE_MISSING_PRIVILEGE',
      [1],
    ])
  })
})

describe('createArchiver()', () => {
  const archiver = createArchiver({ source: 'file:absent.db' })
  const nested = (depth: number): object => (depth === 0 ? {} : { NOT: nested(depth - 1) })

  it.each([
    [{}, 'needs source'],
    [{ source: 'sqlserver://host' }, 'must start with'],
    [{ source: 'file::memory:' }, 'Pass its client'],
    [{ source: {} }, 'must be a database URL'],
    [{ source: 'file:a.db', tables: { posts: { colum: 'x' } } }, 'Did you mean column?'],
  ])('refuses %j', (options, message) => {
    expect(() => createArchiver(options as never)).toThrow(message)
  })

  it.each([
    [{ olderThan: '30' }, 'olderThan must be'],
    [{ olderThan: '2023-02-30' }, 'olderThan must be'],
    [{ olderThan: 30 }, 'olderThan must be'],
    [{ olderThan: new Date(Number.NaN) }, 'olderThan must be'],
    [{ olderThan: '99999y' }, 'olderThan must be'],
    [{ chunkSize: 0 }, 'from 1 to 50000'],
    [{ limit: -1 }, 'a whole number'],
    [{ pause: 'soon' }, 'pause must be'],
    [{ dryRun: 'false' }, 'must be a boolean'],
    [{ where: '' }, 'a filter or SQL'],
    [{}, 'no SQLite database at'],
  ])('refuses a move with %j', async (options, message) => {
    await expect(archiver.move({ table, ...options } as never)).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining(message),
    })
  })

  it('refuses a restore with no filter, a purge with no age, a filter too deep, and any call once closed', async () => {
    await expect(archiver.restore({ table } as never)).rejects.toThrow('needs where')
    await expect(archiver.purge({ table } as never)).rejects.toThrow('needs olderThan')
    const source = createClient({ url: ':memory:' })
    await source.execute('CREATE TABLE posts (id INTEGER PRIMARY KEY)')
    const inMemory = createArchiver({ source })
    await expect(inMemory.find({ table, where: nested(200) as never })).rejects.toThrow('more than 100 levels')
    await inMemory.close()
    await expect(inMemory.find({ table })).rejects.toThrow('is closed')
  })
})
