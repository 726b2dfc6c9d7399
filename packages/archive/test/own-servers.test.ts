import { canStart, POSTGRES_18, type Server, startMariaDb, startPostgres18 } from '@prisma-traits/testing/servers'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { createArchiver } from '../src/index.ts'
import { command } from './command.ts'
import { createPosts, dropAll, emptyDatabase, OLD } from './support.ts'

function open(options) {
  const archiver = createArchiver(options)
  onTestFinished(() => archiver.close())
  return archiver
}

const idsOf = async (server, table) => (await server.query(`SELECT id FROM ${table} ORDER BY id`)).map(({ id }) => id)

/** Moves a row while its replica is held up, and expects the move to wait for it. */
async function expectToWait(server, flags, release) {
  const running = command(['move', '--table', 'posts', '--source', server.url, '--max-lag', '500ms', ...flags])
  await running.says('Waiting: a replica')
  expect(await idsOf(server, 'posts')).toEqual([1])
  await release()
  expect([(await running).code, await idsOf(server, 'posts')]).toEqual([0, []])
}

describe.runIf(canStart('mysql', 'mariadbd'))('a MariaDB that folds names and requires primary keys', () => {
  let server: Server
  beforeAll(async () => {
    server = await startMariaDb(
      '--lower-case-table-names=1',
      '--innodb-force-primary-key',
      '--log-bin=log',
      '--binlog-format=ROW',
    )
  })
  afterAll(async () => {
    await server.stop()
    await dropAll()
  })

  it.each([
    ['the database', 'A', ', FOREIGN KEY (post) REFERENCES PostA (id)', undefined],
    [
      'the schema',
      'B',
      '',
      'model PostB {\n id Int @id\n kids KidB[]\n}\nmodel KidB {\n id Int @id\n post Int\n p PostB @relation(fields: [post], references: [id])\n}',
    ],
  ])('finds the keys of %s, and the archive, under any spelling', async (_, suffix, key, schema) => {
    const target = await emptyDatabase('sqlite', 'target')
    await server.execute(`CREATE TABLE Post${suffix} (id INT PRIMARY KEY, deleted_at DATETIME); CREATE TABLE Kid${suffix} (id INT PRIMARY KEY, post INT${key});
      INSERT INTO Post${suffix} VALUES (1, ${OLD}), (2, ${OLD}); INSERT INTO Kid${suffix} VALUES (1, 2)`)
    const archiver = open({ source: server.url, target: target.url, schema })
    for (const table of [`Post${suffix}`, `TEST.POST${suffix}`])
      expect((await archiver.move({ table })).skipped).toMatchObject([{ key: { id: 2 }, reason: 'needed' }])
    expect(await archiver.restore({ table: `post${suffix.toLowerCase()}`, where: {} })).toMatchObject({
      count: 1,
      warnings: [],
    })
  })

  it('takes rows with long text keys, its own and those of another engine', async () => {
    const other = await emptyDatabase('sqlite', 'source')
    for (const source of [server, other]) {
      await source.execute(`CREATE TABLE pages (id VARCHAR(500) PRIMARY KEY, deleted_at DATETIME);
        INSERT INTO pages VALUES ('${'a'.repeat(300)}1', ${OLD}), ('${'a'.repeat(300)}2', ${OLD})`)
      const archiver = open({
        source: source.url,
        target: server.url,
        tables: { pages: { archiveTable: `of_${source.provider}` } },
      })
      expect(await archiver.move({ table: 'pages' })).toMatchObject({ count: 2 })
      expect(await archiver.restore({ table: 'pages', where: { id: { endsWith: '2' } } })).toMatchObject({ count: 1 })
      await source.execute('DROP TABLE pages')
      expect(await archiver.purge({ table: 'pages', olderThan: '2999-01-01' })).toMatchObject({ count: 1 })
    }
  })

  it('has --max-lag wait for its replica', async () => {
    const replica = await startMariaDb('--lower-case-table-names=1')
    onTestFinished(replica.stop)
    await createPosts(server, 1)
    const refusal = async (...flags) =>
      (await command(['move', '--table', 'posts', '--source', server.url, '--max-lag', '1', ...flags])).err
    expect([await refusal(), await refusal('--replica', replica.url)]).toEqual([
      expect.stringContaining('needs --replica'),
      expect.stringContaining('is no replica'),
    ])
    await replica.execute(
      `CHANGE MASTER TO MASTER_HOST = '127.0.0.1', MASTER_PORT = ${server.port}, MASTER_USER = 'root'`,
    )
    await expectToWait(server, ['--replica', replica.url], () => replica.execute('START REPLICA'))
  })

  it('gets no statement in plain text where the URL requires TLS', async () => {
    const status = (parameter) =>
      open({ source: `${server.url}?${parameter}` })
        .move({ table: 'absent', retries: 0 })
        .catch(({ code }) => code)
    for (const parameter of ['ssl-mode=REQUIRED', 'sslmode=require', 'sslMode=VERIFY_CA'])
      expect(await status(parameter)).toBe('ARCHIVE_CONNECTION_FAILED')
    for (const parameter of ['ssl-mode=PREFERRED', 'sslmode=disable'])
      expect(await status(parameter)).toBe('ARCHIVE_NO_TABLE')
  })
})

describe.runIf(canStart('postgresql', POSTGRES_18))('PostgreSQL 18', () => {
  let server: Server
  beforeAll(async () => {
    server = await startPostgres18()
  })
  afterAll(() => server.stop())

  it('keeps a row with NULL under NOT NULL NOT VALID, and brings back those under constraints that are not enforced', async () => {
    await server.execute(`CREATE TABLE lax (id int PRIMARY KEY, n int DEFAULT 5, deleted_at date, twice int GENERATED ALWAYS AS (n * 2) VIRTUAL);
      INSERT INTO lax VALUES (1, NULL, ${OLD}), (2, 2, ${OLD});
      ALTER TABLE lax ADD CONSTRAINT filled NOT NULL n NOT VALID, ADD CHECK (n > 9) NOT ENFORCED`)
    const archiver = open({ source: server.url })
    expect((await archiver.move({ table: 'lax' })).skipped).toMatchObject([
      { key: { id: 1 }, reason: 'unfit', message: expect.stringContaining('filled') },
    ])
    await archiver.restore({ table: 'lax', where: {} })
    expect(await server.query('SELECT n, twice FROM lax ORDER BY id')).toEqual([
      { n: null, twice: null },
      { n: 2, twice: 4 },
    ])
  })

  it('holds back a row that a PERIOD key needs, and brings back one that has such a key', async () => {
    await server.execute(`CREATE TABLE rooms (id int4range, valid daterange, deleted_at date, PRIMARY KEY (id, valid WITHOUT OVERLAPS));
      CREATE TABLE stays (id int PRIMARY KEY, room int4range, valid daterange, deleted_at date, FOREIGN KEY (room, PERIOD valid) REFERENCES rooms);
      INSERT INTO rooms VALUES ('[1,2)', '[2020-01-01,2021-01-01)', ${OLD}), ('[1,2)', '[2021-01-01,2022-01-01)', ${OLD});
      INSERT INTO stays VALUES (1, '[1,2)', '[2020-03-01,2020-04-01)', ${OLD})`)
    const archiver = open({ source: server.url })
    expect(await archiver.move({ table: 'rooms' })).toMatchObject({ count: 1, skipped: [{ reason: 'needed' }] })
    expect(await archiver.move({ table: 'stays' })).toMatchObject({ count: 1 })
    for (const table of ['stays', 'rooms'])
      expect(await archiver.restore({ table, where: {} })).toMatchObject({ count: 1, skipped: [] })
  })

  it('has --max-lag wait for its standby, as the primary or the standby tells of it', async () => {
    await createPosts(server, 1)
    expect((await command(['move', '--table', 'posts', '--source', server.url, '--max-lag', '1'])).err).toContain(
      'found no replica',
    )
    const standby = await server.startStandby()
    onTestFinished(standby.stop)
    for (const flags of [[], ['--replica', standby.url]]) {
      await server.execute(`DELETE FROM posts; INSERT INTO posts VALUES (1, '', ${OLD})`)
      await expect
        .poll(() => server.query('SELECT FROM pg_stat_replication WHERE replay_lsn = pg_current_wal_lsn()'), {
          timeout: 30_000,
        })
        .toHaveLength(1)
      await standby.execute('SELECT pg_wal_replay_pause()')
      const behind = async () => {
        await server.execute("UPDATE posts SET title = title || 'x'")
        return server.query("SELECT FROM pg_stat_replication WHERE replay_lag > '600 ms'")
      }
      await expect.poll(behind, { timeout: 30_000, interval: 400 }).toHaveLength(1)
      await expectToWait(server, flags, () => standby.execute('SELECT pg_wal_replay_resume()'))
    }
  })
})
