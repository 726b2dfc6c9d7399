import type { Database } from '@prisma-traits/testing/database'

export const CUTOFF = '2024-01-01'
const DUE = `deleted_at < '${CUTOFF}'`
const NOTES_EACH = 3

/** The kind of key, and for `parents` also rows that depend on each. */
export const SHAPES = ['integer', 'text', 'uuid', 'parents'] as const
export type Shape = (typeof SHAPES)[number]

/** Children first, each with the condition for its rows that are to move. */
export function tablesOf(shape: Shape): (readonly [table: string, due: string])[] {
  const notes = ['notes', `event_id IN (SELECT id FROM events WHERE ${DUE})`] as const
  return [...(shape === 'parents' ? [notes] : []), ['events', DUE]]
}

/** A table as Prisma would make it, without its indexes and foreign keys. */
export function createSql({ provider }: Database, shape: Shape, table: string, name = table): string {
  const mysql = provider === 'mysql'
  const [time, json] = mysql ? ['DATETIME(3)', 'JSON'] : ['TIMESTAMP(3)', 'JSONB']
  const text = mysql ? 'VARCHAR(191)' : 'TEXT'
  const key = { integer: 'BIGINT', parents: 'BIGINT', text, uuid: mysql ? text : 'UUID' }[shape]
  return table === 'notes'
    ? `CREATE TABLE ${name} (id BIGINT PRIMARY KEY, event_id BIGINT NOT NULL, title VARCHAR(100) NOT NULL, created_at ${time} NOT NULL)`
    : `CREATE TABLE ${name} (id ${key} PRIMARY KEY, account_id INTEGER NOT NULL, title VARCHAR(100) NOT NULL,
      body TEXT, amount DECIMAL(12,2), details ${json}, created_at ${time} NOT NULL, deleted_at ${time})`
}

/** Makes the tables afresh, with twice `rows` rows in all, of which half are to move. */
export async function seed(database: Database, shape: Shape, rows: number): Promise<void> {
  const mysql = database.provider === 'mysql'
  const series = (count: number) => (mysql ? `seq_1_to_${count}` : `generate_series(1, ${count}) seq`)
  const hash = 'md5(concat(seq))'
  const dashed = [
    [1, 8],
    [9, 4],
    [13, 4],
    [17, 4],
    [21, 12],
  ].map((part) => `substr(${hash}, ${part})`)
  const uuid = mysql ? `concat_ws('-', ${dashed})` : `${hash}::uuid`
  const key = { integer: 'seq', parents: 'seq', text: `substr(${hash}, 1, 25)`, uuid }[shape]
  const details = `${mysql ? 'JSON_OBJECT' : 'jsonb_build_object'}('source', 'web', 'attempt', seq % 5)`
  const at = (day: string) =>
    `TIMESTAMP '${day} 00:00:00' + ${mysql ? 'INTERVAL seq SECOND' : "seq * INTERVAL '1 second'"}`
  const events = shape === 'parents' ? (2 * rows) / (1 + NOTES_EACH) : 2 * rows
  await database.execute(`DROP TABLE IF EXISTS notes, events; ${createSql(database, shape, 'events')};
    INSERT INTO events SELECT ${key}, seq % 1000, concat('Event ', ${hash}), repeat(${hash}, 3), seq / 100.0, ${details},
      ${at('2022-01-01')}, CASE WHEN seq % 2 = 0 THEN ${at('2023-01-01')} END FROM ${series(events)} ${mysql ? 'ORDER BY 1' : ''};
    CREATE INDEX events_deleted_at ON events (deleted_at)`)
  if (shape === 'parents') {
    await database.execute(`${createSql(database, shape, 'notes')};
      INSERT INTO notes SELECT seq, ceil(seq / ${NOTES_EACH}.0), concat('Note ', ${hash}), ${at('2022-01-01')} FROM ${series(events * NOTES_EACH)};
      CREATE INDEX notes_event_id ON notes (event_id);
      ALTER TABLE notes ADD FOREIGN KEY (event_id) REFERENCES events (id) ON DELETE CASCADE`)
  }
  // So that no contender pays for writing out the seed.
  const all = tablesOf(shape).map(([table]) => table)
  await database.execute(
    mysql ? `ANALYZE TABLE ${all}; FLUSH TABLES ${all} FOR EXPORT; UNLOCK TABLES` : `VACUUM ANALYZE ${all}`,
  )
}

/** A count and a checksum of some rows. */
export async function fingerprint(database: Database, table: string, from: string): Promise<string> {
  const text = table === 'notes' ? 'concat(id, event_id, title)' : 'concat(id, title, body, amount, details)'
  const sum = database.provider === 'mysql' ? `sum(crc32(${text}))` : `sum(hashtext(${text}))`
  return JSON.stringify(await database.query(`SELECT count(*) AS n, concat(${sum}) AS sum FROM ${from}`))
}
