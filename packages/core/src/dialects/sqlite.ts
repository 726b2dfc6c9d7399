import { driverFailure, errorCode } from '../prisma/errors.ts'
import { type Dialect, hasCode } from './dialect.ts'

export const sqlite: Dialect = {
  name: 'SQLite',
  hasRowLocks: false,
  childLocksParent: false,
  setDefaultRestricts: false,
  hasColumnTypes: false,
  foldsCase: false,
  keysCompareAsParent: true,
  sortsEnumsAsText: true,
  escapesWildcards: false,
  // A trigger can read no variable, and Prisma Migrate would drop a table of ours. This view is never committed.
  pass: {
    open: () => 'CREATE VIEW IF NOT EXISTS prisma_traits_passing AS SELECT 1',
    close: 'DROP VIEW IF EXISTS prisma_traits_passing',
    isOpen: "EXISTS (SELECT 1 FROM sqlite_master WHERE name = 'prisma_traits_passing')",
  },
  defaultTimeDigits: 6,
  defaultStringLength: Infinity,

  returnsRows: true,
  canReadWrittenTable: true,
  roundsQuotients: false,
  ignoresMissingLinks: false,
  maxBoundValues: 999,
  isUnfitForUpsert: (error) => /ON CONFLICT clause does not match/.test(driverFailure(error)?.originalMessage ?? ''),

  locks: {},
  readsFromSnapshot: false,
  sortsRowsWithJson: true,

  columnsSql: (sql, { table }) => `
    SELECT name, type, NOT "notnull" AS is_nullable, hidden > 1 AS is_generated, dflt_value AS fallback,
      name COLLATE NOCASE IN (SELECT "from" FROM pragma_foreign_key_list(${sql.text(table)}) WHERE on_delete = 'CASCADE') AS cascades,
      EXISTS (SELECT 1 FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ${sql.text(table)} COLLATE NOCASE
        AND sql LIKE '%UPDATE%' AND name NOT LIKE 'prisma_traits_v%') AS has_trigger,
      name IN (SELECT part.name FROM pragma_index_list(${sql.text(table)}) AS list, pragma_index_xinfo(list.name) AS part
        WHERE list."unique" AND part."key" AND upper(part.coll) <> 'BINARY') AS is_collated
    FROM pragma_table_xinfo(${sql.text(table)})`,

  quoteMark: '"',
  qualifiesTables: false,
  placeholder: () => '?',
  rawColumn: () => undefined,

  hasRawSavepoints: true,
  // libSQL gives the number of SQLITE_BUSY, and better-sqlite3 its name.
  isConflict: (error) =>
    errorCode(error) === 'P2034' || hasCode(error, '5', '517', 'SQLITE_BUSY', 'SQLITE_BUSY_SNAPSHOT'),
  failureAborts: false,
  // A trigger or a constraint can ask for a whole rollback. Only then does another BEGIN succeed.
  survives: async (error, run) =>
    !driverFailure(error) ||
    run('BEGIN').then(
      () => false,
      () => true,
    ),
}
