// Raw SQL gives these as Prisma does. Others, such as money, and all lists, Prisma reads through a cast of its own.
import { errorCode } from '../prisma/errors.ts'
import { type Dialect, hasCode } from './dialect.ts'

const PLAIN_TYPES =
  /^(Text|VarChar|Char|Uuid|Citext|Boolean|Integer|SmallInt|BigInt|Real|DoublePrecision|Decimal|Timestamp|Timestamptz|Date|Json|JsonB|ByteA)$/

const SETTING = /set_config\s*\(\s*(?:'([^']+)'|\$(\d+))|\bset\s+local\s+(role\b|[\w"]+\.[\w."]+|\w+(?=\s*=|\s+to\b))/gi

export const postgresql: Dialect = {
  name: 'PostgreSQL',
  hasRowLocks: true,
  childLocksParent: false,
  setDefaultRestricts: false,
  hasColumnTypes: true,
  foldsCase: false,
  keysCompareAsParent: false,
  sortsEnumsAsText: false,
  escapesWildcards: true,
  pass: {
    open: () => "SET LOCAL prisma_traits.passing = 'on'",
    close: "SET LOCAL prisma_traits.passing = ''",
    isOpen: "COALESCE(current_setting('prisma_traits.passing', true), '') = 'on'",
  },
  defaultTimeDigits: 6,
  defaultStringLength: Infinity,

  returnsRows: true,
  canReadWrittenTable: true,
  roundsQuotients: false,
  ignoresMissingLinks: false,
  maxBoundValues: 32_766,
  isUnfitForUpsert: (error) => hasCode(error, '42P10'),

  locks: {
    // What a foreign key takes. FOR SHARE would deadlock two transactions that each add a child and then update its parent.
    reference: 'FOR KEY SHARE',
    share: 'FOR SHARE',
    update: 'FOR NO KEY UPDATE',
    delete: 'FOR UPDATE',
  },
  // It has no quarrel with an update that keeps the key, and so does not follow one.
  staleLock: 'reference',
  readsFromSnapshot: false,
  locksSeeSnapshot: "current_setting('transaction_isolation') NOT LIKE 'read %'",
  sortsRowsWithJson: true,
  lockRights(sql) {
    const table = `${sql.text(sql.table)}::text`
    return `SELECT has_any_column_privilege(${table}, 'UPDATE') AS lockable, row_security_active(${table}) AS policed`
  },
  // A deferred key takes its lock only at the commit.
  hasForeignKey: (child, columns) => `EXISTS (
    SELECT 1 FROM pg_constraint k
    WHERE k.conrelid = to_regclass(${child.text(child.table)}::text) AND k.contype = 'f' AND NOT k.condeferrable AND ${columns.length} = (
      SELECT count(*) FROM pg_attribute a
      WHERE a.attrelid = k.conrelid AND a.attnum = ANY (k.conkey)
        AND a.attname::text IN (${columns.map((column) => child.text(column)).join(', ')})))`,

  columnsSql: (sql) => `
    SELECT attname::text AS name, format_type(atttypid, atttypmod) AS type, attgenerated <> '' AS is_generated,
      NOT attnotnull AS is_nullable, pg_get_expr(adbin, adrelid) AS fallback, extract(timezone FROM now())::int AS utc_offset,
      EXISTS (SELECT FROM pg_constraint WHERE conrelid = attrelid AND attnum = ANY (conkey) AND confdeltype = 'c') AS cascades,
      EXISTS (SELECT FROM pg_trigger WHERE tgrelid = attrelid AND NOT tgisinternal AND tgtype & 16 > 0
        AND tgname !~ '^prisma_traits_v') AS has_trigger
    FROM pg_attribute LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
    WHERE attrelid = to_regclass(${sql.text(sql.table)}::text) AND attnum > 0 AND NOT attisdropped`,
  zonedTimes: /with time zone/,

  quoteMark: '"',
  qualifiesTables: true,
  placeholder: (position) => `$${position}`,
  rawColumn({ type, isList, nativeType }, column) {
    if (isList || (nativeType && !PLAIN_TYPES.test(nativeType.name))) return undefined
    return type === 'Json' || type === 'Enum' ? `${column}::text` : column
  },

  localSettings: {
    read: 'SELECT current_setting($1::text, true) AS value',
    write: 'SELECT set_config($1::text, $2::text, true)',
    namesIn: (sql, values) =>
      [...sql.matchAll(SETTING)].map(
        ([, name, position, word]) => name ?? word?.replaceAll('"', '') ?? String(values[Number(position) - 1]),
      ),
  },
  hasRawSavepoints: true,
  isConflict: (error) => errorCode(error) === 'P2034' || hasCode(error, '40P01', '40001'),
  failureAborts: true,
  // The COMMIT of an aborted transaction is answered with a rollback and no error, so another statement has to ask.
  survives: (_, run) =>
    run('SELECT 1').then(
      () => true,
      (error) => (errorCode(error) === 'P2028' ? Promise.reject(error) : false),
    ),
}
