// A deadlock, a row changed since the snapshot (innodb_snapshot_isolation), and a full lock table. InnoDB answers each
// by rolling the whole transaction back, and would commit every later statement on its own.

import { errorCode } from '../prisma/errors.ts'
import { type Dialect, hasCode, type RunSql, type SqlText } from './dialect.ts'

const DEADLOCK = '1213'
const CHANGED_SINCE_SNAPSHOT = '1020'
const TOO_MANY_LOCKS = '1206'
const LOCK_TIMEOUT = '1205'

const isConflict = (error: unknown): boolean =>
  errorCode(error) === 'P2034' || hasCode(error, DEADLOCK, CHANGED_SINCE_SNAPSHOT)

async function isTrue(run: RunSql, expression: string): Promise<boolean> {
  return Number((await run(`SELECT ${expression} AS answer`))[0]?.answer) === 1
}

const schemaSql = (sql: SqlText, namespace: string | undefined): string =>
  namespace ? sql.text(namespace) : 'DATABASE()'

/** MySQL and MariaDB. */
export const mysql: Dialect = {
  name: 'MySQL',
  hasRowLocks: true,
  childLocksParent: true,
  setDefaultRestricts: true,
  hasColumnTypes: true,
  foldsCase: true,
  keysCompareAsParent: false,
  sortsEnumsAsText: false,
  escapesWildcards: true,
  // A variable belongs to the connection, and would stay on it after a time-out. So it holds the moment at which it ends.
  pass: {
    open: (seconds) => `SET @prisma_traits_passing = UNIX_TIMESTAMP(NOW(3)) + ${seconds.toFixed(3)}`,
    close: 'SET @prisma_traits_passing = NULL',
    isOpen: 'COALESCE(@prisma_traits_passing, 0) > UNIX_TIMESTAMP(NOW(3))',
  },
  defaultTimeDigits: 0,
  defaultStringLength: 191,

  returnsRows: false,
  // The SQL that Prisma sends to get round this fails on MariaDB.
  canReadWrittenTable: false,
  roundsQuotients: true,
  ignoresMissingLinks: true,
  maxBoundValues: 65_535,
  generatedKeys: {
    forget: 'SELECT LAST_INSERT_ID(0) AS first',
    read: 'SELECT LAST_INSERT_ID() AS first, @@auto_increment_increment AS step',
  },
  isUnfitForUpsert: () => false,

  locks: {
    read: 'LOCK IN SHARE MODE',
    reference: 'LOCK IN SHARE MODE',
    share: 'LOCK IN SHARE MODE',
    update: 'FOR UPDATE',
    delete: 'FOR UPDATE',
  },
  readsFromSnapshot: true,
  sortsRowsWithJson: false,

  columnsSql: (sql, { namespace, table }) => `
    SELECT COLUMN_NAME AS name, COLUMN_TYPE AS type, EXTRA REGEXP '(VIRTUAL|STORED) GENERATED' AS is_generated,
      IS_NULLABLE = 'YES' AS is_nullable, COLUMN_DEFAULT AS fallback, TIMESTAMPDIFF(SECOND, UTC_TIMESTAMP(), NOW()) AS utc_offset,
      COLUMN_NAME IN (SELECT k.COLUMN_NAME FROM information_schema.KEY_COLUMN_USAGE k
        WHERE k.TABLE_SCHEMA = ${schemaSql(sql, namespace)} AND k.TABLE_NAME = ${sql.text(table)} AND k.CONSTRAINT_NAME IN (
          SELECT r.CONSTRAINT_NAME FROM information_schema.REFERENTIAL_CONSTRAINTS r WHERE r.DELETE_RULE = 'CASCADE'
            AND r.CONSTRAINT_SCHEMA = ${schemaSql(sql, namespace)} AND r.TABLE_NAME = ${sql.text(table)})) AS cascades,
      EXISTS (SELECT 1 FROM information_schema.TRIGGERS WHERE EVENT_MANIPULATION = 'UPDATE' AND TRIGGER_NAME NOT LIKE 'prisma_traits_v%'
        AND EVENT_OBJECT_SCHEMA = ${schemaSql(sql, namespace)} AND EVENT_OBJECT_TABLE = ${sql.text(table)}) AS has_trigger
    FROM information_schema.COLUMNS
    WHERE TABLE_SCHEMA = ${schemaSql(sql, namespace)} AND TABLE_NAME = ${sql.text(table)}`,
  zonedTimes: /^timestamp/,

  quoteMark: '`',
  qualifiesTables: false,
  // Compared with text, a decimal would go through a float.
  placeholder: (_, field) => (field?.type === 'Decimal' ? 'CAST(? AS DECIMAL(65, 30))' : '?'),
  // MySQL's drivers parse JSON and MariaDB's may not, which cannot be told apart for a JSON string.
  rawColumn: ({ type }, column) => (type === 'Json' ? `CAST(${column} AS CHAR)` : column),
  like: (column, parts) => `${column} LIKE CONCAT(${parts.join(', ')})`,

  ownIsolation: {
    // The default would hide rows committed while we waited for a lock, and lock the gaps between rows.
    level: 'ReadCommitted',
    // A binary log of statements cannot replay writes made at that level.
    isRefusal: (error) => hasCode(error, '1665'),
    wouldRefuse: (run) => isTrue(run, "@@log_bin AND @@sql_log_bin AND @@binlog_format = 'STATEMENT'"),
  },
  // MySQL 8 cannot prepare them, and the adapter prepares all raw SQL.
  hasRawSavepoints: false,
  isConflict,
  failureAborts: false,
  async survives(error, run) {
    if (hasCode(error, LOCK_TIMEOUT)) return !(await isTrue(run, '@@innodb_rollback_on_timeout'))
    return !isConflict(error) && !hasCode(error, TOO_MANY_LOCKS)
  },
}
