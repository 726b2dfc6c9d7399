import { execFile, spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { Database } from '@prisma-traits/testing/database'
import { CUTOFF, createSql, type Shape, tablesOf } from './table.ts'

export interface Field {
  readonly source: Database
  readonly target: Database
  readonly shape: Shape
}

export interface Timing {
  /** With the start of the process, where there is one. */
  readonly ms: number
  readonly peakMb?: number
  /** The longest that a transaction on the source was open. */
  readonly lockMs?: number
}

export interface Contender {
  readonly name: string
  /** Gives the database and the table that a table's rows went to. */
  archive(field: Field, table: string): [Database, string]
  run(field: Field): Promise<Timing>
}

const run = promisify(execFile)
const nameOf = ({ url }: Database): string => new URL(url).pathname.slice(1)
const apart: Contender['archive'] = ({ target }, table) => [target, table]
// One PostgreSQL statement cannot reach a second database.
const near: Contender['archive'] = (field, table) =>
  field.source.provider === 'mysql' ? apart(field, table) : [field.source, `${table}_archive`]

/** The least that the server must do. It verifies nothing, and holds its locks from start to end. */
export const plainSql: Contender = {
  name: 'plain SQL',
  archive: near,
  async run(field) {
    const { source, shape } = field
    const statements: string[] = []
    for (const [table, due] of tablesOf(shape)) {
      const [database, name] = near(field, table)
      await database.execute(createSql(database, shape, table, name))
      const into = source.provider === 'mysql' ? `${nameOf(database)}.${name}` : name
      statements.push(`INSERT INTO ${into} SELECT * FROM ${table} WHERE ${due}`, `DELETE FROM ${table} WHERE ${due}`)
    }
    const started = performance.now()
    const durable = source.provider === 'mysql' ? [] : ['SET LOCAL synchronous_commit = on']
    await source.execute(['BEGIN', ...durable, ...statements, 'COMMIT'].join('; '))
    const ms = performance.now() - started
    return { ms, lockMs: ms }
  },
}

export const hasPtArchiver: boolean = spawnSync('pt-archiver', ['--version']).status === 0

/** It knows nothing of dependents, so it runs once for each table. */
export const ptArchiver: Contender = {
  name: 'pt-archiver',
  archive: apart,
  async run({ source, target, shape }) {
    const { hostname, port, username, password } = new URL(source.url)
    const flags = '--bulk-insert --bulk-delete --commit-each --limit 5000 --charset utf8 --no-version-check'.split(' ')
    const env = { ...process.env, MYSQL_PWD: decodeURIComponent(password) }
    let ms = 0
    for (const [table, due] of tablesOf(shape)) {
      await target.execute(createSql(target, shape, table))
      const dsn = (database: Database) =>
        `h=${hostname},P=${port || 3306},u=${username},D=${nameOf(database)},t=${table},A=utf8mb4,L=1`
      const started = performance.now()
      // By default it leaves the last row of a table that has AUTO_INCREMENT, which these have not.
      await run('pt-archiver', ['--source', dsn(source), '--dest', dsn(target), '--where', due, ...flags], { env })
      ms += performance.now() - started
    }
    return { ms }
  },
}

const COMMAND = fileURLToPath(new URL('../../../../packages/archive/bin/prisma-archive.mjs', import.meta.url))
const PROBE = new URL('probe.mjs', import.meta.url).href

/** The command, with default flags. */
export function archiver(serverSide: boolean): Contender {
  const archive = serverSide ? near : apart
  return {
    name: `archiver, ${serverSide ? 'one server' : 'over the wire'}`,
    archive,
    async run(field) {
      const env = { ...process.env, DATABASE_URL: field.source.url, ARCHIVE_URL: archive(field, 'events')[0].url }
      const flags = ['--table', 'events', '--older-than', CUTOFF, '--json', ...(serverSide ? [] : ['--no-server-side'])]
      const started = performance.now()
      const { stdout, stderr } = await run(process.execPath, ['--import', PROBE, COMMAND, 'move', ...flags], { env })
      const ms = performance.now() - started
      if (JSON.parse(stdout).results[0].serverSide !== serverSide)
        throw new Error('The rows did not take the way that was to be measured.')
      return { ms, ...JSON.parse(stderr) }
    },
  }
}
