import type { Database } from '@prisma-traits/testing/database'

export const CHUNK = 5000
export const CUTOFF = '2024-01-01'
export const DUE = `deleted_at < '${CUTOFF}'`

export function createSql({ provider }: Database, name: string): string {
  const [time, json] = provider === 'mysql' ? ['DATETIME(3)', 'JSON'] : ['TIMESTAMP(3)', 'JSONB']
  return `CREATE TABLE ${name} (id BIGINT PRIMARY KEY, account_id INTEGER NOT NULL, title VARCHAR(100) NOT NULL,
    body TEXT, amount DECIMAL(12,2), details ${json}, created_at ${time} NOT NULL, deleted_at ${time})`
}

/** Makes the table `events` afresh, with twice `rows` rows of which every other one is deleted. */
export async function seed(database: Database, rows: number): Promise<void> {
  const mysql = database.provider === 'mysql'
  const hash = `md5(concat(seq))`
  const details = `${mysql ? 'JSON_OBJECT' : 'jsonb_build_object'}('source', 'web', 'attempt', seq % 5)`
  const at = (day: string) =>
    `TIMESTAMP '${day} 00:00:00' + ${mysql ? 'INTERVAL seq SECOND' : "seq * INTERVAL '1 second'"}`
  await database.execute(`DROP TABLE IF EXISTS events; ${createSql(database, 'events')}`)
  await database.execute(`INSERT INTO events SELECT seq, seq % 1000, concat('Event ', ${hash}), repeat(${hash}, 3),
    seq / 100.0, ${details}, ${at('2022-01-01')}, CASE WHEN seq % 2 = 0 THEN ${at('2023-01-01')} END
    FROM ${mysql ? `seq_1_to_${2 * rows}` : `generate_series(1, ${2 * rows}) seq`}`)
  // So that no contender pays for writing out the seed.
  if (mysql) await database.execute('ANALYZE TABLE events; FLUSH TABLES events FOR EXPORT; UNLOCK TABLES')
  else await database.execute('VACUUM ANALYZE events')
}

/** A count and a checksum of some rows. */
export async function fingerprint(database: Database, from: string): Promise<string> {
  const sums = 'sum(id) AS ids, sum(amount) AS amounts, sum(length(concat(title, body, details))) AS lengths'
  return JSON.stringify(await database.query(`SELECT count(*) AS n, ${sums} FROM ${from}`))
}
