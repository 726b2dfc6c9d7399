import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { closeConnection, getConnection, type MigrateConfig, migrate } from '../src/index.ts'
import { command } from './command.ts'
import { openSqlite3 } from './sqlite3.ts'
import {
  addTrigger,
  createPosts,
  type Database,
  describeRoutes,
  idsIn,
  OLD,
  RAISE,
  type Route,
  range,
  tablesOf,
} from './support.ts'

const nameOf = ({ url }: Database) => url.split('/').at(-1) as string

const CASES: [client: 'mysql' | 'mysql2', routes: Route[]][] = [
  [
    'mysql',
    [
      ['mysql', 'same'],
      ['mysql', 'sqlite'],
    ],
  ],
  [
    'mysql2',
    [
      ['mysql', 'mysql'],
      ['sqlite', 'mysql'],
      ['sqlite', 'same'],
    ],
  ],
]

for (const [client, routes] of CASES) {
  describeRoutes(`migrate() with ${client} and sqlite3`, routes, (t) => {
    function connect(database: Database): object {
      const connection =
        database.provider === 'sqlite' ? openSqlite3(database.url) : getConnection(client, database.url)
      onTestFinished(() => closeConnection(client, connection))
      return connection
    }
    const run = (config: Partial<MigrateConfig> = {}, source = connect(t.source)) =>
      migrate(source, { tableName: 'posts', ...config }, t.source === t.target ? undefined : connect(t.target))
    const places = async () => [await t.liveIds(), await idsIn(t.target, '_posts')]

    function files(): [string, string] {
      const folder = mkdtempSync(join(tmpdir(), 'migrate-'))
      onTestFinished(() => rmSync(folder, { recursive: true }))
      return [join(folder, 'deletes.sql'), join(folder, 'inserts.sql')]
    }

    it('moves 1,000 rows in chunks of 100 to _posts by default', async () => {
      await createPosts(t.source, 1003, [1])
      const events: string[] = []
      await run({ onInsertedChunk: () => events.push('inserted'), onDeletedChunk: () => events.push('deleted') })
      expect(events).toEqual(range(1, 10).flatMap(() => ['inserted', 'deleted']))
      expect(await places()).toEqual([[1, 1002, 1003], range(2, 1001)])
    })

    it('takes the names, the condition and the limit from its config', async () => {
      await createPosts(t.source, 5, [1])
      await t.source.execute("ALTER TABLE posts RENAME COLUMN deleted_at TO gone; UPDATE posts SET title = 'é😀'")
      await run({
        schema: nameOf(t.source),
        slaveSchema: nameOf(t.target),
        slaveTableName: 'old_posts',
        softDeleteColumn: 'gone',
        migrateCondition: 'id = ? OR id > ?',
        migrateConditionParams: [1, 2],
        limit: 2,
        chunkSize: 1,
      })
      expect(await t.target.query('SELECT id, title FROM old_posts ORDER BY id')).toEqual(
        [3, 4].map((id) => ({ id, title: 'é😀' })),
      )
    })

    it('with safeExecution changes nothing, and writes files that replay, sparing rows changed since', async () => {
      await createPosts(t.source, 5, [1])
      await t.source.execute(`UPDATE posts SET title = 'it''s; \\\\ 😀\r\n-- ' WHERE id = 2`)
      const title = await t.source.query('SELECT title FROM posts WHERE id = 2')
      const filePaths = files()
      await run({ filePaths, safeExecution: true, chunkSize: 3 })
      expect([await tablesOf(t.target), await t.liveIds()]).toEqual([
        t.source === t.target ? ['posts'] : [],
        range(1, 5),
      ])

      await t.source.execute(
        "UPDATE posts SET title = 'edited' WHERE id = 4; UPDATE posts SET deleted_at = NULL WHERE id = 5",
      )
      for (const [database, path] of [
        [t.target, filePaths[1]],
        [t.source, filePaths[0]],
      ] as const) {
        const reset = database.provider === 'mysql' ? "SET sql_mode = CONCAT(@@sql_mode, ',ANSI_QUOTES')" : ''
        await database.execute(readFileSync(path, 'utf8') + reset)
      }
      expect(await places()).toEqual([[1, 4, 5], range(2, 5)])
      expect(await t.target.query('SELECT title FROM _posts WHERE id = 2')).toEqual(title)
      expect(
        await t.open({ tables: { posts: { archiveTable: '_posts' } } }).restore({ table: 'posts', where: { id: 2 } }),
      ).toMatchObject({ count: 1 })
    })

    it('writes the files of a real run too, and moves nothing if it cannot', async () => {
      await createPosts(t.source, 2)
      const filePaths = files()
      await expect(run({ filePaths: [join(filePaths[0], 'absent'), filePaths[1]] })).rejects.toThrow('ENOENT')
      expect(await t.liveIds()).toEqual([1, 2])
      await run({ filePaths })
      expect(filePaths.map((path) => readFileSync(path, 'utf8').includes("'post 2'"))).toEqual([true, true])
      expect(await places()).toEqual([[], [1, 2]])
    })

    it('fact 16: keeps a chunk live when a callback fails, whatever the error callback does', async () => {
      await createPosts(t.source, 2)
      const onInsertedChunk = () => Promise.reject(new Error('no'))
      const errors: unknown[] = []
      await expect(run({ onInsertedChunk })).rejects.toThrow('no')
      await run({ onInsertedChunk, onInsertedChunkError: (error) => errors.push(error) })
      expect([errors, await places()]).toEqual([[new Error('no')], [[1, 2], []]])
    })

    it('tells a failed delete from a failed insert', async () => {
      await createPosts(t.source, 1)
      const heard: string[] = []
      const callbacks = {
        onInsertedChunkError: () => heard.push('insert'),
        onDeletedChunkError: () => heard.push('delete'),
      }
      await addTrigger(t.source, 'BEFORE DELETE', 'posts', RAISE[t.from])
      await run(callbacks)
      await t.source.execute('DROP TRIGGER meddle')
      await addTrigger(t.target, 'BEFORE INSERT', '_posts', RAISE[t.to])
      await run(callbacks)
      expect([heard, await places()]).toEqual([
        ['delete', 'insert'],
        [[1], []],
      ])
    })

    it("leaves a table in soft-delete-migrator's format untouched, and says what to do", async () => {
      await createPosts(t.source, 1)
      await t.target.execute(
        `CREATE TABLE _posts (id INTEGER, deleted_at DATETIME, data LONGBLOB); INSERT INTO _posts VALUES (9, ${OLD}, 'e30=')`,
      )
      const before = await t.target.query('SELECT * FROM _posts')
      await expect(run({ onInsertedChunkError() {} })).rejects.toMatchObject({
        code: 'ARCHIVE_LEGACY_TABLE',
        message: expect.stringContaining('Rename it'),
      })
      expect([await t.target.query('SELECT * FROM _posts'), await t.liveIds()]).toEqual([before, [1]])
    })

    it.runIf(t.from === 'mysql').each([
      ['NOW()', 'deleted_at < NOW() - INTERVAL 1 HOUR', []],
      ['a Date', 'deleted_at < ?', [new Date(Date.now() - 3_600_000)]],
    ])("reads %s in a condition in the connection's own zone", async (_, migrateCondition, migrateConditionParams) => {
      await createPosts(t.source, 1)
      const source = getConnection(client, `${t.source.url}?timezone=-08:00`)
      onTestFinished(() => closeConnection(source))
      const query = (sql: string) =>
        new Promise((resolve) => source.query(sql, (error, rows) => resolve(error ?? rows)))
      await query("SET time_zone = '-08:00'")
      await query("INSERT INTO posts VALUES (2, 'now', NOW()), (3, 'earlier', NOW() - INTERVAL 2 HOUR)")
      await run({ migrateCondition, migrateConditionParams, columns: ['*'] }, source)
      expect([await places(), await query('SELECT @@time_zone AS zone')]).toMatchObject([
        [[2], [1, 3]],
        [{ zone: '-08:00' }],
      ])
    })

    it.runIf(t.from === 'sqlite')('compares a Date with milliseconds as with text', async () => {
      await createPosts(t.source, 1)
      await t.source.execute(
        `INSERT INTO posts VALUES (2, '', ${Date.now()}), (3, '', 1600000000000), (4, '', '${new Date().toISOString()}')`,
      )
      await run({ migrateCondition: 'deleted_at < ?', migrateConditionParams: [new Date(Date.now() - 3_600_000)] })
      expect(await places()).toEqual([
        [2, 4],
        [1, 3],
      ])
    })

    it("goes on in soft-delete-migrator's table once that is converted, whose rows can then come back", async () => {
      await createPosts(t.source, 1)
      await t.source.execute(
        'ALTER TABLE posts ADD seen DATETIME; ALTER TABLE posts ADD bytes BLOB; ALTER TABLE posts ADD price DECIMAL(6,2)',
      )
      // Its driver read a MySQL time in the zone of the process, which here is five hours west, and it wrote that in UTC.
      const [seen, deleted] =
        t.from === 'mysql'
          ? ['2019-01-01T15:00:00.000Z', '2020-01-01 05:00:00']
          : ['2019-01-01 10:00:00', '2020-01-01 00:00:00']
      const whole = { title: 'café', seen, bytes: Buffer.from([0, 255]), price: 1.5 }
      const packed = [
        [5, btoa(JSON.stringify(whole))],
        [6, JSON.stringify({ title: '😀' })],
        [7, ''],
        [8, btoa('{"lost":1}')],
        [5, btoa('{"title":"first"}')],
      ]
      const rows = packed.map(([id, data], i) => `(${id}, '${i === 4 ? '2010-01-01 00:00:00' : deleted}', '${data}')`)
      await t.target.execute(
        `CREATE TABLE _posts (id INTEGER, deleted_at DATETIME, data LONGBLOB); INSERT INTO _posts VALUES ${rows}`,
      )
      const convert = async (...flags: string[]) => {
        const env = { DATABASE_URL: t.source.url, ARCHIVE_URL: t.target.url, TZ: 'America/New_York' }
        return JSON.parse((await command(['convert', '--table', 'posts', '--json', ...flags], env)).out)
      }
      const outcome = {
        results: [
          { count: 3, skipped: [{ key: { id: 7 } }, { key: { id: 8 }, message: expect.stringContaining('lost') }] },
        ],
      }
      expect([await convert('--dry-run'), await convert()]).toMatchObject([outcome, outcome])
      // As after a run that was killed before its last step.
      await t.target.execute('ALTER TABLE _posts_legacy RENAME TO _posts_converting')
      expect([await convert(), await convert()]).toMatchObject([
        outcome,
        { error: { message: expect.stringContaining('has been converted') } },
      ])
      await run()
      expect([await places(), await idsIn(t.target, '_posts_legacy')]).toEqual([
        [[], [1, 5, 5, 6]],
        [5, 5, 6, 7, 8],
      ])

      const archiver = t.open({ tables: { posts: { archiveTable: '_posts' } } })
      expect(await archiver.find({ table: 'posts', where: { id: { gt: 1 } } })).toMatchObject([
        {
          id: 5,
          title: 'café',
          seen: '2019-01-01 10:00:00',
          deleted_at: '2020-01-01 00:00:00',
          bytes: Buffer.from([0, 255]),
        },
        { id: 5, title: 'first' },
        { id: 6, title: '😀' },
      ])
      expect(await archiver.restore({ table: 'posts', where: {} })).toMatchObject({ count: 3, skippedCount: 1 })
    })

    it('closes the connection only when asked', async () => {
      await createPosts(t.source, 1)
      const connection = connect(t.source)
      await run({}, connection)
      await run({ closeConnectionOnFinish: true }, connection)
      await expect(run({}, connection)).rejects.toThrow(/closed|quit/i)
    })
  })
}

describe('migrate()', () => {
  it('finds its driver from the CommonJS build too', () => {
    const { getConnection: fromBuild } = createRequire(import.meta.url)('../dist/index.cjs')
    expect(() => fromBuild('mysql2', 'not a URL')).toThrow('Invalid URL')
  })

  it('refuses a bad config, and an unknown client', async () => {
    const fail = (config: object) => migrate({}, config as MigrateConfig).catch((error: Error) => error.message)
    expect(await fail({})).toContain('needs tableName')
    expect(await fail({ tableName: 't', chunksize: 1 })).toContain('Did you mean chunkSize?')
    expect(await fail({ tableName: 't', safeExecution: 'yes' })).toContain('of the type boolean')
    expect(await fail({ tableName: 't', columns: ['id'] })).toContain('A row moves whole')
    expect(() => getConnection('oracle' as never, {})).toThrow('takes mysql, mysql2 or sqlite3')
    expect(() => getConnection('sqlite3', {})).toThrow('needs the filename')
  })
})
