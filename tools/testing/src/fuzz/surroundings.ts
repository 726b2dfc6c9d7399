// What users have around their client. Both twins get the same.
import type { Fixture } from '../open-fixture.ts'
import type { Provider } from '../providers.ts'

export interface Surroundings {
  readonly name: string
  /** Default: all. */
  readonly providers?: readonly Provider[]
  /** The settings that the client is generated with. */
  readonly variant?: 'strict' | 'emulated'
  /** Prepares a database, and gives the URL to call it by where that is another. */
  prepare?(db: Fixture, deletesAreUpdates: boolean): Promise<string | undefined>
  /** Runs before the tables are emptied, and after. */
  readonly aroundReset?: Partial<Record<Provider, readonly [string, string]>>
  /** How calls are made, where not one by one as they are generated. */
  readonly calls?: 'isolated' | 'malformed' | 'nested' | 'racing'
}

const ALL = 'SELECT, INSERT, UPDATE, DELETE'
const NO_UPDATE = 'SELECT, INSERT, DELETE'
const GRANTS = {
  ...Object.fromEntries(
    ['Org', 'user accounts', 'Profile', 'Desk', 'Project', 'Task', 'Card', 'Note'].map((table) => [table, ALL]),
  ),
  ...Object.fromEntries(['Membership', 'Board', 'Receipt', '_TagToTask', '_topics'].map((table) => [table, NO_UPDATE])),
  Tag: 'SELECT',
  Invoice: 'SELECT, INSERT',
}

function policies(table: string, rules: Readonly<Record<'SELECT' | 'UPDATE' | 'DELETE', string>>): string {
  const each = Object.entries(rules).map(
    ([command, rule]) => `CREATE POLICY "${command}" ON "${table}" FOR ${command} USING (${rule});`,
  )
  return `ALTER TABLE "${table}" ENABLE ROW LEVEL SECURITY; ${each.join(' ')}
    CREATE POLICY "INSERT" ON "${table}" FOR INSERT WITH CHECK (${rules.SELECT});`
}

async function leastRights(db: Fixture, deletesAreUpdates: boolean): Promise<string> {
  const [notThird, notCedar] = ['rank IS DISTINCT FROM 3', "name <> 'cedar'"]
  if (db.provider === 'postgresql') {
    await db.execute(`
      ${policies('Org', { SELECT: 'true', UPDATE: notThird, DELETE: notThird })}
      ${policies('Note', { SELECT: notCedar, UPDATE: notCedar, DELETE: notCedar })}
      ${policies('Task', { SELECT: 'true', UPDATE: deletesAreUpdates ? notThird : 'true', DELETE: notThird })}
      ${policies('Profile', { SELECT: 'true', UPDATE: notCedar, DELETE: deletesAreUpdates ? notCedar : 'true' })}`)
  }
  return db.createRole(GRANTS)
}

// Each skips the writes of some rows, or changes what is stored. SQLite's cannot change a row, and MySQL's cannot skip one.
const SKIPS: readonly (readonly [table: string, event: string, when: string])[] = [
  ['Tag', 'UPDATE', "OLD.name = 'cedar'"],
  ['Tag', 'DELETE', "OLD.name = 'cedar'"],
  ['Invoice', 'UPDATE', 'OLD.rank = 1 AND OLD."projectId" = NEW."projectId"'],
  ['Invoice', 'DELETE', 'OLD.rank = 1'],
  ['Receipt', 'INSERT', 'NEW.rank = 3'],
]
const CHANGES = ['Task', 'user accounts', 'Membership'].flatMap((table) =>
  ['INSERT', 'UPDATE'].map((event) => [table, event]),
)
// The table lets a reset switch them off.
const ARMED = 'EXISTS (SELECT 1 FROM armed)'

async function triggers({ provider, execute }: Fixture): Promise<undefined> {
  const head = (table: unknown, event: unknown, kind: string): string =>
    `CREATE TRIGGER "${kind} ${event} ${table}" BEFORE ${event} ON "${table}" FOR EACH ROW`
  const statements = {
    postgresql: [
      `CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN CASE WHEN ${ARMED} THEN NULL ELSE OLD END; END'`,
      "CREATE FUNCTION demote() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.rank = 0; RETURN NEW; END'",
      ...SKIPS.map(([table, event, when]) => `${head(table, event, 'skip')} WHEN (${when}) EXECUTE FUNCTION skip()`),
      ...CHANGES.map(
        ([table, event]) => `${head(table, event, 'change')} WHEN (NEW.rank = 3) EXECUTE FUNCTION demote()`,
      ),
    ],
    mysql: CHANGES.map(
      ([table, event]) => `${head(table, event, 'change')} SET NEW.rank = IF(NEW.rank = 3, 0, NEW.rank)`,
    ),
    sqlite: SKIPS.map(
      ([table, event, when]) =>
        `${head(table, event, 'skip')} WHEN ${when} AND ${ARMED} BEGIN SELECT RAISE(IGNORE); END`,
    ),
  }
  await execute(['CREATE TABLE armed (id integer)', ...statements[provider]].join(';\n'))
}

/** Prisma does not emulate the keys of an implicit many-to-many table, and would leave the links of deleted rows. */
async function keysForLinks({ execute }: Fixture): Promise<undefined> {
  for (const [table, other] of [
    ['_TagToTask', 'Task'],
    ['_topics', 'Tag'],
  ]) {
    const key = (column: string, target: unknown): string =>
      `FOREIGN KEY ("${column}") REFERENCES "${target}" (id) ON DELETE CASCADE`
    await execute(
      `DROP TABLE "${table}"; CREATE TABLE "${table}" ("A" integer, "B" integer, PRIMARY KEY ("A", "B"), ${key('A', 'Tag')}, ${key('B', other)})`,
    )
  }
}

const DISARM = ['DELETE FROM armed', 'INSERT INTO armed VALUES (1)'] as const
const SERVERS: readonly Provider[] = ['mysql', 'postgresql']

export const SURROUNDINGS: readonly Surroundings[] = [
  { name: 'alone' },
  { name: 'as a role with few rights, under policies', providers: SERVERS, prepare: leastRights },
  { name: 'beside triggers', prepare: triggers, aroundReset: { postgresql: DISARM, sqlite: DISARM } },
  { name: 'at each isolation level', calls: 'isolated' },
  { name: 'with strictUndefinedChecks and malformed calls', variant: 'strict', calls: 'malformed' },
  { name: 'with emulated foreign keys', variant: 'emulated', prepare: keysForLinks },
  { name: 'in nested transactions, batches and concurrent calls', calls: 'nested' },
  { name: 'racing on several connections', providers: SERVERS, calls: 'racing' },
]
