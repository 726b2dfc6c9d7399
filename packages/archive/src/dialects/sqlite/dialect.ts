import { isoDateLiteral, standardSql } from '../standard.ts'
import { type Column, type Dialect, UNFIT, type Value } from '../types.ts'
import { doubleQuote, floatText, INTEGER, singleQuote, utf8 } from '../values.ts'
import { sqliteCatalog } from './catalog.ts'
import { sqliteArchiveType } from './column-types.ts'
import { sqliteSession } from './session.ts'
import { sqliteTables } from './tables.ts'

// A value starts with its type: i integer, r real, t text, b blob in hex, x text that is not UTF-8, in hex.

function text(value: string): string {
  // A NUL ends the statement, and the sqlite3 shell drops a carriage return from a script.
  const plain = !value.includes('\0') && !value.includes('\r')
  return plain ? singleQuote(value) : `CAST(x'${Buffer.from(value).toString('hex')}' AS TEXT)`
}

/** SQLite reads some decimal numbers one bit off. An integer scaled by powers of two is always exact. */
function real(value: number): string {
  if (Number.isNaN(value)) return 'NULL'
  if (!Number.isFinite(value)) return value > 0 ? '9e999' : '-9e999'
  if (Number.isSafeInteger(value)) return `${floatText(value)}.0`
  let mantissa = value
  let exponent = 0
  for (; !Number.isInteger(mantissa); exponent--) mantissa *= 2
  for (; !Number.isSafeInteger(mantissa); exponent++) mantissa /= 2
  let sql = `CAST(${mantissa} AS REAL)`
  for (let left = Math.abs(exponent); left > 0; left -= 62) {
    sql += ` ${exponent < 0 ? '/' : '*'} ${1n << BigInt(Math.min(left, 62))}`
  }
  return `(${sql})`
}

function literal(_: Column, value: Value): string {
  if (value === null) return 'NULL'
  const body = value.slice(1)
  switch (value[0]) {
    case 'i':
      return INTEGER.test(body) ? body : text(body)
    case 'r':
      return real(Number(body))
    case 'b':
      return `x${singleQuote(body)}`
    case 'x':
      return `CAST(x${singleQuote(body)} AS TEXT)`
    default:
      return text(body)
  }
}

const sameSpelling = (left: string, right: string): string =>
  `(${left} IS ${right} COLLATE BINARY AND typeof(${left}) = typeof(${right}))`

export const sqlite: Dialect = {
  ...standardSql,
  ...sqliteCatalog,
  ...sqliteSession,
  engine: 'sqlite',
  supports: {
    concurrentWriters: false,
    namespaces: false,
    privileges: false,
    completeCatalog: true,
    typedColumns: false,
    everyTableRollsBack: true,
    booleanType: false,
    copiedCollations: false,
    likeFollowsCollation: false,
    bulkCopy: undefined,
    commitRecord: 'receipt in a short-lived table',
  },
  conditions: {
    quoted: /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]/,
    commentStart: /--|\/\*/,
    questionMarkIsOperator: false,
    date: isoDateLiteral,
    bytes: (hex) => `x'${hex}'`,
  },
  tables: sqliteTables,
  scriptSettings: 'PRAGMA foreign_keys = OFF',
  // SQLite's one write lock stands in for row locks.
  begin: 'BEGIN IMMEDIATE',
  clock: "CAST(CAST(round((julianday('now') - 2440587.5) * 86400000) AS INTEGER) AS TEXT)",
  quote: doubleQuote,
  table: ({ name }) => doubleQuote(name),
  text,
  archiveType: sqliteArchiveType,
  // Drivers round large integers and cut text at a NUL, while SQLite prints reals inexactly.
  select: (_, ref) =>
    `CASE typeof(${ref}) WHEN 'integer' THEN 'i' || ${ref} WHEN 'text' THEN 't' || hex(${ref}) ` +
    `WHEN 'blob' THEN 'b' || lower(hex(${ref})) ELSE ${ref} END`,
  parse(_, raw) {
    if (typeof raw === 'number') return `r${floatText(raw)}`
    const value = raw as Value
    if (value?.[0] !== 't') return value
    const decoded = utf8(Buffer.from(value.slice(1), 'hex'))
    return decoded === UNFIT ? `x${value.slice(1)}` : `t${decoded}`
  },
  literal,
  among(columns, refs, tuples) {
    const lists = tuples.map((tuple) => columns.map((column, i) => literal(column, tuple[i] ?? null)).join())
    if (columns.length === 1) return `${refs[0]} IN (${lists})`
    // Without the SELECT around VALUES, SQLite scans the table.
    return `(${refs}) IN (SELECT * FROM (VALUES (${lists.join('),(')})))`
  },
  identical: (_, left, right) => sameSpelling(left, right),
  sameSpelling,
  isAscii: (ref) => `${ref} NOT GLOB '*[^ -~]*'`,
  byteLength: (_, ref) => `ifnull(length(${ref}), 0)`,
  // Older Prisma clients wrote milliseconds, which sort below every text.
  instant: (_, ref, seconds) =>
    `CASE WHEN typeof(${ref}) = 'text' AND ${ref} GLOB '?*-*' THEN round((julianday(${ref}) - 2440587.5) * 86400000) ` +
    `WHEN typeof(${ref}) = 'text' AND ${ref} NOT GLOB '[0-9]*' THEN NULL ` +
    `${seconds ? `WHEN abs(${ref}) < 1e11 THEN ${ref} * 1000 ` : ''}ELSE ${ref} + 0 END`,
  instantLiteral: (date) => String(date.getTime()),
  lock: () => '',
  useIndex: () => '',
  integerValue: (digits) => `i${digits}`,
  integerDigits: (value) => value?.slice(1),
  integerValueSql: (sql) => `'i' || ${sql}`,
  exactBigint: (ref) => `CAST(${ref} AS TEXT)`,
  lastCharacters: (sql, count) => `substr(${sql}, -${count}, ${count})`,
  isInteger: (ref) => `typeof(${ref}) = 'integer'`,
  // OR ABORT overrides a table's own ON CONFLICT REPLACE.
  insertInto: (table, columns) => `INSERT OR ABORT INTO ${table} (${columns})`,
}
