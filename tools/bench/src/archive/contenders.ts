import { execFile, spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { Database } from '@prisma-traits/testing/database'
import { CHUNK, CUTOFF, createSql, DUE } from './table.ts'

export interface Field {
  readonly source: Database
  readonly target: Database
  readonly rows: number
}

export interface Timing {
  readonly ms: number
  /** With the start of the process, where there is one. */
  readonly processMs?: number
  readonly peakMb?: number
}

export interface Contender {
  readonly name: string
  /** Gives the database and the table that the rows went to. */
  archive(field: Field): [Database, string]
  run(field: Field): Promise<Timing>
}

const run = promisify(execFile)
const nameOf = ({ url }: Database): string => new URL(url).pathname.slice(1)
const apart = ({ target }: Field): [Database, string] => [target, 'events']
// One PostgreSQL statement cannot reach a second database.
const near = (field: Field): [Database, string] =>
  field.source.provider === 'mysql' ? apart(field) : [field.source, 'events_archive']

/** The least that the server must do: it is told each chunk's range, and verifies nothing. */
export const ceiling: Contender = {
  name: 'server-side ceiling',
  archive: near,
  async run(field) {
    const { source, rows } = field
    const [database, table] = near(field)
    await database.execute(createSql(database, table))
    const started = performance.now()
    for (let after = 0; after < 2 * rows; after += 2 * CHUNK) {
      const chunk = `FROM events WHERE id > ${after} AND id <= ${after + 2 * CHUNK} AND ${DUE}`
      await source.execute(
        source.provider === 'mysql'
          ? `BEGIN; INSERT INTO ${nameOf(database)}.${table} SELECT * ${chunk}; DELETE ${chunk}; COMMIT`
          : `BEGIN; SET LOCAL synchronous_commit = on; WITH moved AS (DELETE ${chunk} RETURNING *) INSERT INTO ${table} SELECT * FROM moved; COMMIT`,
      )
    }
    return { ms: performance.now() - started }
  },
}

export const hasPtArchiver: boolean = spawnSync('pt-archiver', ['--version']).status === 0

export const ptArchiver: Contender = {
  name: 'pt-archiver',
  archive: apart,
  async run({ source, target }) {
    await target.execute(createSql(target, 'events'))
    const { hostname, port, username, password } = new URL(source.url)
    const dsn = (database: Database) =>
      `h=${hostname},P=${port || 3306},u=${username},D=${nameOf(database)},t=events,A=utf8mb4,L=1`
    const flags = `--bulk-insert --bulk-delete --commit-each --limit ${CHUNK} --charset utf8 --no-version-check`.split(
      ' ',
    )
    const env = { ...process.env, MYSQL_PWD: decodeURIComponent(password) }
    const started = performance.now()
    // By default it leaves the last row of a table that has AUTO_INCREMENT, which this one has not.
    await run('pt-archiver', ['--source', dsn(source), '--dest', dsn(target), '--where', DUE, ...flags], { env })
    const ms = performance.now() - started
    return { ms, processMs: ms }
  },
}

export function archiver(serverSide: boolean): Contender {
  const archive = serverSide ? near : apart
  return {
    name: `archiver, ${serverSide ? 'server-side' : 'over the wire'}`,
    archive,
    async run(field) {
      const job = {
        connect: { source: field.source.url, target: archive(field)[0].url, serverSide },
        move: { table: 'events', olderThan: CUTOFF, chunkSize: CHUNK },
      }
      const env = { ...process.env, ARCHIVE_BENCH_JOB: JSON.stringify(job) }
      const started = performance.now()
      const { stdout } = await run(process.execPath, [fileURLToPath(new URL('worker.mjs', import.meta.url))], { env })
      const result = JSON.parse(stdout)
      if (result.serverSide !== serverSide) throw new Error('The rows did not take the way that was to be measured.')
      return { ms: result.durationMs, processMs: performance.now() - started, peakMb: result.peakMb }
    },
  }
}
