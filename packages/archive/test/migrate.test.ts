import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { closeConnection, getConnection, type MigrateConfig, migrate } from '../src/index.ts'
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
  it('refuses a bad config, and an unknown client', async () => {
    const fail = (config: object) => migrate({}, config as MigrateConfig).catch((error: Error) => error.message)
    expect(await fail({})).toContain('needs tableName')
    expect(await fail({ tableName: 't', chunksize: 1 })).toContain('Did you mean chunkSize?')
    expect(await fail({ tableName: 't', safeExecution: 'yes' })).toContain('of the type boolean')
    expect(() => getConnection('oracle' as never, {})).toThrow('takes mysql, mysql2 or sqlite3')
    expect(() => getConnection('sqlite3', {})).toThrow('needs the filename')
  })
})
