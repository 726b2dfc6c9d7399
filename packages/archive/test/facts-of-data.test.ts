import { existsSync } from 'node:fs'
import { expect, it } from 'vitest'
import {
  ALIKE,
  addTrigger,
  CROSSED,
  createPosts,
  describeRoutes,
  IN_PLACE,
  OLD,
  RAISE,
  range,
  type Setup,
  TIME,
  tablesOf,
} from './support.ts'
import { tapStatements } from './taps.ts'

const ROUTES = [...ALIKE, ...IN_PLACE, ...CROSSED]
const table = 'posts'

async function create(t: Setup, columns: string, ...rows: string[]): Promise<void> {
  await t.source.execute(`CREATE TABLE posts (deleted_at ${TIME[t.from]}, ${columns})`)
  for (const row of rows) await t.source.execute(`INSERT INTO posts VALUES (${OLD}, ${row})`)
}

/** Moves every row and brings it back, and expects `select` to see no change. */
async function expectRoundTrip(t: Setup, select: string, options: object = {}): Promise<void> {
  const rows = await t.source.query(select)
  expect(await t.archiver.move({ table, ...options })).toMatchObject({ count: rows.length, skipped: [] })
  expect(await t.archiver.restore({ table, where: {}, chunkSize: 2 })).toMatchObject({
    count: rows.length,
    skipped: [],
  })
  expect(await t.source.query(select)).toEqual(rows)
}

describeRoutes('the target', ROUTES, (t) => {
  const prepare = async () => {
    await createPosts(t.source, 3)
    await t.archiver.move({ table, limit: 0 })
  }

  it('fact 5: may alter a value quietly, and then that row alone stays live', async () => {
    await prepare()
    const body = {
      sqlite: `UPDATE ${t.archived(table)} SET title = 'cut' WHERE id = 2`,
      mysql: "IF NEW.id = 2 THEN SET NEW.title = 'POST 2'; END IF",
      postgresql: "IF NEW.id = 2 THEN NEW.title = 'post 2 '; END IF",
    }
    await addTrigger(t.target, `${t.to === 'sqlite' ? 'AFTER' : 'BEFORE'} INSERT`, t.archived(table), body[t.to])
    const message = 'The archive cannot hold the value of posts.title exactly.'
    expect((await t.archiver.move({ table })).skipped).toEqual([{ table, key: { id: 2 }, reason: 'unfit', message }])
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([[2], [1, 3]])
  })

  it('fact 5: may refuse a row through an index of its own, and then that row stays live', async () => {
    await prepare()
    await t.source.execute("UPDATE posts SET title = 'same' WHERE id > 1")
    await t.target.execute(
      `CREATE UNIQUE INDEX by_title ON ${t.archived(table)} (title${t.to === 'mysql' ? '(50)' : ''})`,
    )
    expect((await t.archiver.move({ table })).skipped).toMatchObject([{ key: { id: 3 }, reason: 'unfit' }])
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([[3], [1, 2]])
  })

  it('facts 5 and 6: holds two rows with one key and one unique value, and gives back either', async () => {
    await create(t, 'id INTEGER PRIMARY KEY, email VARCHAR(9) UNIQUE, note TEXT', "1, 'a', 'first'")
    await t.archiver.move({ table })
    await t.source.execute(`INSERT INTO posts VALUES (${OLD}, 1, 'a', 'second')`)
    await t.archiver.move({ table })
    expect(await t.archiver.restore({ table, where: { id: 1 } })).toMatchObject({ count: 1 })
    expect(await t.source.query('SELECT note FROM posts')).toEqual([{ note: 'second' }])
    expect((await t.archiver.restore({ table, where: { id: 1 } })).skipped).toMatchObject([{ reason: 'conflict' }])
    expect(await t.archiver.find({ table })).toMatchObject([{ note: 'first' }])
  })

  it('fact 7: follows an added column, and gives old rows its default on their way back', async () => {
    await createPosts(t.source, 2)
    await t.archiver.move({ table, limit: 1 })
    await t.source.execute('ALTER TABLE posts ADD COLUMN score INTEGER NOT NULL DEFAULT 5; UPDATE posts SET score = 9')
    expect(await t.archiver.find({ table, where: { score: null } })).toMatchObject([{ id: 1, score: null }])
    await t.archiver.move({ table })
    await t.archiver.restore({ table, where: {} })
    expect(await t.source.query('SELECT score FROM posts ORDER BY id')).toEqual([{ score: 5 }, { score: 9 }])
  })

  it.runIf(t.from !== 'sqlite')(
    'fact 7: follows widened columns, microseconds among them, and stops at a narrowed one',
    async () => {
      await create(t, `id INTEGER PRIMARY KEY, title VARCHAR(3), price DECIMAL(4,1), at ${TIME[t.from]}`)
      await t.archiver.move({ table })
      const retype = (types: Record<string, string>) =>
        t.source.execute(
          `ALTER TABLE posts ${Object.entries(types).map(([name, type]) => (t.from === 'mysql' ? `MODIFY ${name} ${type}` : `ALTER ${name} TYPE ${type}`))}`,
        )
      await retype({ id: 'BIGINT', title: 'TEXT', price: 'DECIMAL(9,3)', at: TIME[t.from].replace('3', '6') })
      await t.source.execute(
        `INSERT INTO posts VALUES (${OLD}, 5000000000, 'longer', 12345.678, '2024-01-01 00:00:00.123456')`,
      )
      await t.archiver.move({ table })
      expect(await t.archiver.find({ table })).toMatchObject([
        { id: 5000000000, title: 'longer', price: '12345.678', at: '2024-01-01 00:00:00.123456' },
      ])
      await retype({ price: 'DECIMAL(9,1)' })
      if (t.to !== 'sqlite')
        await expect(t.archiver.move({ table })).rejects.toMatchObject({ code: 'ARCHIVE_SCHEMA_DRIFT', field: 'price' })
    },
  )

  it('fact 7: stops the run at a dropped or retyped column, until the archive is mended', async () => {
    await prepare()
    const drift = { code: 'ARCHIVE_SCHEMA_DRIFT', field: 'title' }
    await t.source.execute('ALTER TABLE posts DROP COLUMN title')
    await expect(t.archiver.move({ table })).rejects.toMatchObject(drift)
    await t.source.execute('ALTER TABLE posts ADD COLUMN title INTEGER')
    await expect(t.archiver.move({ table })).rejects.toMatchObject(drift)
    expect(await t.liveIds()).toEqual([1, 2, 3])
    await t.target.execute(`ALTER TABLE ${t.archived(table)} RENAME COLUMN title TO _dropped_title`)
    expect(await t.archiver.move({ table })).toMatchObject({ count: 3 })
  })

  it('is left alone if its table is not an archive, or is in a later format', async () => {
    await prepare()
    await t.target.execute('UPDATE _prisma_archive_tables SET format = 3')
    await expect(t.archiver.move({ table })).rejects.toMatchObject({ code: 'ARCHIVE_UNKNOWN_FORMAT' })
    await t.target.execute(
      `DROP TABLE _prisma_archive_tables; DROP TABLE ${t.archived(table)}; CREATE TABLE ${t.archived(table)} (id INTEGER)`,
    )
    await expect(t.archiver.move({ table })).rejects.toMatchObject({ code: 'ARCHIVE_FOREIGN_TABLE' })
    expect(await t.liveIds()).toEqual([1, 2, 3])
  })
})

describeRoutes('values', ROUTES, (t) => {
  it('fact 8: keys beyond 2^53 name their own rows, and JSON, its null and NULL stay as they were', async () => {
    const json = `'{"a":  1.10}'`
    await create(
      t,
      'id BIGINT PRIMARY KEY, data JSON',
      '9007199254740992, NULL',
      `9007199254740993, ${json}`,
      "9007199254740994, 'null'",
    )
    await t.source.execute('UPDATE posts SET deleted_at = NULL WHERE id = 9007199254740992')
    await t.archiver.move({ table, chunkSize: 1 })
    expect(await t.liveIds()).toEqual([9007199254740992n])
    expect((await t.archiver.find({ table })).map(({ id, data }) => [id, data])).toEqual([
      [9007199254740993n, '{"a":  1.10}'],
      [9007199254740994n, 'null'],
    ])
    await expect(t.archiver.restore({ table, where: { id: 2 ** 53 + 2 } })).rejects.toThrow('cannot be compared')
  })

  it.runIf(t.from === 'mysql')('fact 9: a FLOAT keeps all its digits', async () => {
    await create(t, 'id INTEGER PRIMARY KEY, size FLOAT', '1, 16777215')
    await t.archiver.move({ table })
    expect(
      await t.target.query(`SELECT CAST(size AS DECIMAL(12)) - 16777215 AS off FROM ${t.archived(table)}`),
    ).toMatchObject([{ off: expect.toSatisfy((off) => Number(off) === 0) }])
  })

  it('fact 10: keys that differ by case, accent, padding or a four-byte character stay apart', async () => {
    const keys = ["'a'", "'A'", "'á'", "'a '", "'😀'", "'😁'"]
    await create(t, `id VARCHAR(9) ${t.from === 'mysql' ? 'COLLATE utf8mb4_nopad_bin' : ''} PRIMARY KEY`, ...keys)
    await t.archiver.move({ table, where: { id: 'A' } })
    expect(await t.archivedIds()).toEqual(['A'])
    await t.archiver.restore({ table, where: { id: 'A' } })
    await expectRoundTrip(t, 'SELECT id FROM posts ORDER BY id', { chunkSize: 4 })
  })

  it.runIf(t.from === 'mysql')(
    'fact 10: binary and latin1 keys work, and bytes that Unicode lacks are refused',
    async () => {
      const columns =
        'a VARBINARY(4), b VARCHAR(4) CHARACTER SET latin1, c VARCHAR(4) CHARACTER SET cp1250, PRIMARY KEY (a, b)'
      await create(t, columns, "x'ff00', 'é', 'ř'", "x'ff', 'z', NULL", "x'fe', 'é', NULL")
      await expectRoundTrip(t, 'SELECT HEX(a), HEX(b), HEX(c) FROM posts ORDER BY a', { chunkSize: 1 })
      await t.source.execute("UPDATE posts SET c = _cp1250 x'81' WHERE b = 'z'")
      expect(await t.archiver.move({ table })).toMatchObject({
        count: 2,
        skipped: [{ reason: 'unfit', message: expect.stringContaining('posts.c') }],
      })
    },
  )

  it('fact 11: generated, invisible and identity columns and an id of 0 come back', async () => {
    const doubled = 'twice INTEGER GENERATED ALWAYS AS (n * 2) STORED'
    const setup = {
      sqlite: ['id INTEGER PRIMARY KEY AUTOINCREMENT, hidden INTEGER', ''],
      mysql: ['id BIGINT UNSIGNED AUTO_INCREMENT PRIMARY KEY, hidden INTEGER INVISIBLE', ''],
      postgresql: ['id INTEGER GENERATED ALWAYS AS IDENTITY PRIMARY KEY, hidden INTEGER', 'OVERRIDING SYSTEM VALUE'],
    }[t.from]
    await create(t, `${setup[0]}, n INTEGER, ${doubled}`)
    await t.source.execute(
      `INSERT INTO posts (deleted_at, id, hidden, n) ${setup[1]} VALUES (${OLD}, ${t.from === 'postgresql' ? 0 : 1}, 7, 21)`,
    )
    if (t.from !== 'postgresql') await t.source.execute('UPDATE posts SET id = 0')
    if (t.from === 'mysql')
      await t.source.execute(`INSERT INTO posts (deleted_at, id) VALUES (${OLD}, 18446744073709551614)`)
    await expectRoundTrip(t, 'SELECT id, hidden, twice FROM posts ORDER BY id', { chunkSize: 1 })
    expect(await t.source.query('SELECT hidden, twice FROM posts WHERE id = 0')).toEqual([{ hidden: 7, twice: 42 }])
  })

  it('facts 8 and 11: a value that the target cannot hold leaves its row live, and elsewhere comes back', async () => {
    const [type, odd, select] = {
      mysql: ['a DATETIME, b TEXT', ["'0000-00-00 00:00:00', ''", "NULL, 'a\\0b'"], 'CAST(a AS CHAR), HEX(b)'],
      postgresql: ['a FLOAT8, b DATE', ["'-0', NULL", "'NaN', 'infinity'"], 'a::text, b::text'],
      sqlite: ['a INTEGER, b TEXT', ["'text', ''", "NULL, CAST(x'ff00' AS TEXT)"], 'a, hex(b)'],
    }[t.from] as [string, string[], string]
    await create(t, `id INTEGER PRIMARY KEY, ${type}`, `1, ${odd[0]}`, `2, ${odd[1]}`, '3, NULL, NULL')
    if (t.from === t.to) return expectRoundTrip(t, `SELECT ${select} FROM posts ORDER BY id`)
    const unfit = t.from === 'postgresql' ? [1] : [1, 2]
    const { skipped } = await t.archiver.move({ table })
    expect([skipped.map(({ key, reason }) => `${key.id} ${reason}`).sort(), await t.liveIds()]).toEqual([
      unfit.map((id) => `${id} unfit`),
      unfit,
    ])
  })

  it('fact 13: composite and enum keys are paged without a gap', async () => {
    const kind = { mysql: "ENUM('z', 'm', 'a')", postgresql: 'kind', sqlite: 'TEXT' }[t.from]
    if (t.from === 'postgresql') await t.source.execute("CREATE TYPE kind AS ENUM ('z', 'm', 'a')")
    await create(
      t,
      `kind ${kind}, id INTEGER, PRIMARY KEY (kind, id)`,
      ...['z', 'm', 'a'].flatMap((name) => range(1, 3).map((id) => `'${name}', ${id}`)),
    )
    const scans: string[] = []
    tapStatements((sql, role) => role === 'source' && /LIMIT 2$/.test(sql) && scans.push(sql))
    await expectRoundTrip(t, 'SELECT kind, id FROM posts ORDER BY kind, id', { chunkSize: 2 })
    if (t.from === 'mysql')
      expect(await t.source.query(`EXPLAIN ${scans[3]?.replaceAll('`', '"')}`)).not.toMatchObject([
        { Extra: expect.stringContaining('filesort') },
      ])
    if (t.from === 'mysql') expect(scans[1]).toMatch(/`kind` > 1 OR .*`kind` = 1 AND .*`id` > 2/)
  })
})

describeRoutes('sizes', [...ALIKE, ['mysql', 'same'], ['postgresql', 'mysql']], (t) => {
  it("fact 12: rows beyond a chunk's budget, and beyond max_allowed_packet as SQL, move and come back", async () => {
    const [type, big, digest] = {
      mysql: ['LONGBLOB', (bytes: number) => `REPEAT(x'00ff27', ${bytes / 3})`, 'MD5(body)'],
      postgresql: ['BYTEA', (bytes: number) => `decode(repeat('00ff27', ${bytes / 3}), 'hex')`, 'md5(body)'],
      sqlite: ['BLOB', (bytes: number) => `randomblob(${bytes})`, 'length(body) || hex(substr(body, -99))'],
    }[t.from] as [string, (bytes: number) => string, string]
    await create(
      t,
      `id INTEGER PRIMARY KEY, body ${type}`,
      `1, ${big(3)}`,
      `2, ${big(9e6)}`,
      `3, ${big(3e6)}`,
      `4, ${big(3e6)}`,
    )
    await expectRoundTrip(t, `SELECT ${digest} AS digest FROM posts ORDER BY id`, { chunkBytes: 2 ** 26 })
  })

  it('fact 12: a chunk may hold more values than a statement takes parameters', async () => {
    await createPosts(t.source, 24_000)
    expect(await t.archiver.move({ table, chunkSize: 24_000, chunkBytes: 2 ** 26 })).toMatchObject({ count: 24_000 })
  })
})

describeRoutes('mistakes', ALIKE, (t) => {
  it('fact 15: two spellings of one database are one database, and a table is never its own archive', async () => {
    await createPosts(t.source, 2)
    const respelled =
      t.from === 'sqlite'
        ? t.source.url.replace('/test.db', '/./test.db')
        : `${t.source.url.replace(/^mysql:/, 'mariadb:').replace(/^postgresql:/, 'postgres:')}?connect_timeout=9`
    const same = t.open({ target: respelled, tables: { posts: { archiveTable: table } } })
    await expect(same.move({ table })).rejects.toMatchObject({ code: 'ARCHIVE_SAME_TABLE' })
    await t.open({ target: respelled }).move({ table })
    expect(await t.source.query('SELECT id FROM posts_archive ORDER BY id')).toEqual([{ id: 1 }, { id: 2 }])
  })

  it('fact 16: a filter only narrows the test for deleted rows', async () => {
    await createPosts(t.source, 3, [1])
    for (const where of ['1 = 1) OR (1 = 1', '1 = 1; DELETE FROM posts', '1 = 1) -- ', "title = ''') OR (1 = 1"]) {
      await expect(t.archiver.move({ table, where })).rejects.toMatchObject({ code: 'INVALID_OPTION' })
    }
    await t.archiver.move({ table, where: 'id = 2 OR deleted_at IS NULL' })
    expect(await t.liveIds()).toEqual([1, 3])
  })

  it('fact 16: a failed callback or a failed delete ends the run, with each row in one place', async () => {
    await createPosts(t.source, 3)
    const onProgress = () => Promise.reject(new Error('no'))
    await expect(t.archiver.move({ table, chunkSize: 1, concurrency: 1, onProgress })).rejects.toThrow('no')
    await addTrigger(t.source, 'BEFORE DELETE', table, RAISE[t.from])
    await expect(t.archiver.move({ table })).rejects.toThrow('refused')
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([[2, 3], [1]])
  })

  it('fact 16: a dry run sends no write and takes no lock', async () => {
    await createPosts(t.source, 3, [1])
    const sent: string[] = []
    const dryRuns = async () => {
      const untap = tapStatements((sql) => sent.push(sql))
      const options = { table, dryRun: true }
      const future = new Date(Date.now() + 60_000)
      const results = [
        await t.archiver.move(options),
        await t.archiver.restore({ ...options, where: {} }),
        await t.archiver.purge({ ...options, olderThan: future }),
      ]
      untap()
      return results.map(({ count }) => count)
    }
    expect([await dryRuns(), await tablesOf(t.target)]).toEqual([[2, 0, 0], []])
    await t.archiver.move({ table, limit: 1 })
    expect(await dryRuns()).toEqual([1, 1, 1])
    expect(
      sent.filter((sql) => /^(INSERT|UPDATE|DELETE|CREATE|ALTER|DROP|LOAD|COPY)|FOR UPDATE|IMMEDIATE/.test(sql)),
    ).toEqual([])
  })

  it.runIf(t.from === 'sqlite')(
    'fact 16: a dry run does not create the SQLite file, and a real run then does',
    async () => {
      await createPosts(t.source, 1)
      const archiver = t.open({ target: `${t.target.url}.new` })
      await archiver.move({ table, dryRun: true })
      expect(existsSync(`${t.target.url.slice(5)}.new`)).toBe(false)
      await archiver.move({ table })
      expect(await t.open({ target: `${t.target.url}.new` }).find({ table })).toHaveLength(1)
    },
  )

  it.runIf(t.from !== 'sqlite')('a table that cannot be moved safely is refused', async () => {
    await createPosts(t.source, 1)
    await t.source.execute(
      t.from === 'mysql' ? 'ALTER TABLE posts ENGINE = MyISAM' : 'CREATE TABLE heirs (more TEXT) INHERITS (posts)',
    )
    await expect(t.archiver.move({ table })).rejects.toMatchObject({ code: 'ARCHIVE_UNSUPPORTED' })
  })
})
