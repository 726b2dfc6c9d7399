import { standardSql } from '../standard.ts'
import type { Column, Dialect, JoinedDelete, PackedKeySql, Row, Value } from '../types.ts'
import { backQuote, dateTimeText, floatText, trimFraction, utf8 } from '../values.ts'
import { mysqlCatalog } from './catalog.ts'
import { charsetOf, mysqlArchiveType, survivesUnicode } from './column-types.ts'
import { MYSQL_SETTINGS, mysqlLag, mysqlSession } from './session.ts'
import { mysqlTables } from './tables.ts'

const NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/
const ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  "'": "''",
  '\0': '\\0',
  '\r': '\\r',
  '\n': '\\n',
  '\x1a': '\\Z',
}
// biome-ignore lint/suspicious/noControlCharactersInRegex: the mysql client alters these in a script
const SPECIAL = /[\\'\0\r\n\x1a]/g

const text = (value: string): string => `'${value.replace(SPECIAL, (char) => ESCAPES[char] as string)}'`

function literal({ category }: Column, value: Value): string {
  if (value === null) return 'NULL'
  if (category === 'bytes') return `x${text(value)}`
  // A quoted number is compared as a double, which makes neighbouring large keys equal.
  if ((category === 'integer' || category === 'decimal') && NUMBER.test(value)) return value
  if (category === 'float' && NUMBER.test(value)) return value.includes('e') ? value : `${value}e0`
  return text(value)
}

/** Inside a list of rows, MariaDB does not convert text to the column's character set, and so finds no match. */
function inOwnCharset(column: Column, value: Value): string {
  const charset = charsetOf(column)
  if (!charset || charset === 'utf8mb4') return literal(column, value)
  return `CONVERT(${literal(column, value)} USING ${charset}) COLLATE ${column.collation}`
}

/**
 * A number's exact text. FLOAT prints six digits, BIT prints bytes and ZEROFILL pads. Without a stated length, MariaDB
 * cuts a small double to 23 characters wherever the text passes through a temporary table, as in GROUP_CONCAT.
 */
export function exactNumber({ category }: Column, ref: string): string {
  return `CAST(${ref} ${category === 'float' ? '* 1e0' : '+ 0'} AS CHAR(80))`
}

function select(column: Column, ref: string): string {
  switch (column.category) {
    case 'integer':
    case 'decimal':
    case 'float':
      return exactNumber(column, ref)
    case 'bytes':
      return /blob|binary/.test(column.type) ? ref : `CAST(${ref} AS BINARY)`
    case 'date':
    case 'datetime':
      return `CAST(${ref} AS CHAR)`
    default: {
      // As bytes, because a driver turns what it cannot decode into U+FFFD without a word. x'ff' is never UTF-8,
      // and marks a value that Unicode cannot hold or that is longer than max_allowed_packet.
      const unicode = `CONVERT(${ref} USING utf8mb4)`
      const bytes = `IFNULL(CAST(${unicode} AS BINARY), IF(${ref} IS NULL, NULL, x'ff'))`
      if (survivesUnicode(column)) return bytes
      const back = `CAST(CONVERT(${unicode} USING ${charsetOf(column)}) AS BINARY)`
      return `IF(${back} <=> CAST(${ref} AS BINARY), ${bytes}, x'ff')`
    }
  }
}

function instant({ category }: Column, ref: string, seconds: boolean): string {
  if (category === 'date' || category === 'datetime') return ref
  const scale = seconds ? `IF(ABS(${ref}) < 1e11, 1000000, 1000)` : '1000'
  const fromNumber = `TIMESTAMP '1970-01-01 00:00:00' + INTERVAL (${ref} * ${scale}) MICROSECOND`
  if (category !== 'text') return `(${fromNumber})`
  const zoned = `${ref} REGEXP ':.*[-+][0-9]{2}:[0-9]{2}$'`
  const local = `CAST(REGEXP_SUBSTR(REPLACE(${ref}, 'T', ' '), '^[0-9-]{10}( [0-9:.]+)?') AS DATETIME(6))`
  return `IF(${ref} REGEXP '^-?[0-9]+$', ${fromNumber}, IF(${zoned}, CONVERT_TZ(${local}, RIGHT(${ref}, 6), '+00:00'), ${local}))`
}

/** Sends the large values of a row ahead in pieces, since as SQL a value can be twice its size. */
function insertInPieces(head: string, columns: readonly Column[], row: Row, tail: string, budget: number): string[] {
  const piece = 2 * Math.floor(budget / 2)
  const statements: string[] = []
  const staged: string[] = []
  const values = columns.map((column, i) => {
    const value = row[i] ?? null
    if (value === null || value.length < 1024) return literal(column, value)
    const hex = column.category === 'bytes' ? value : Buffer.from(value).toString('hex')
    const name = `@prisma_archive_${i}`
    staged.push(`${name} = NULL`)
    for (let at = 0; at < hex.length; at += piece) {
      statements.push(`SET ${name} = CONCAT(${at > 0 ? name : "x''"}, x'${hex.slice(at, at + piece)}')`)
    }
    return column.category === 'bytes' ? name : `CONVERT(${name} USING utf8mb4)`
  })
  return [...statements, `${head}(${values}${tail})`, ...(staged.length > 0 ? [`SET ${staged}`] : [])]
}

const packedKeys: PackedKeySql = {
  pack: (ref) => `GROUP_CONCAT(${ref})`,
  among: (ref, list) => `${ref} IN (${list})`,
}

function deleteJoined({ table, from, where, copies, isCopy, key, lastKey }: JoinedDelete): string[] {
  // InnoDB locks each row of a range for a moment, and the one after it, which may be the next chunk's. So the last key goes
  // by itself. Where a live row in between is held, this gives up at once, and the keys are named instead.
  const lead = `SET STATEMENT innodb_lock_wait_timeout = 0 FOR DELETE ${table} FROM ${from} STRAIGHT_JOIN ${copies}`
  return ['<', '='].map((test) => `${lead} WHERE ${where} AND ${isCopy} AND ${key} ${test} ${lastKey}`)
}

export const mysql: Dialect = {
  ...standardSql,
  ...mysqlCatalog,
  ...mysqlSession,
  engine: 'mysql',
  supports: {
    concurrentWriters: true,
    namespaces: true,
    privileges: true,
    completeCatalog: false,
    typedColumns: true,
    everyTableRollsBack: false,
    booleanType: false,
    copiedCollations: true,
    likeFollowsCollation: true,
    bulkCopy: 'LOAD DATA',
    commitRecord: 'receipt',
  },
  conditions: {
    quoted: /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`/,
    commentStart: /--|\/\*|#/,
    questionMarkIsOperator: false,
    date: (value) => `'${dateTimeText(value)}'`,
    bytes: (hex) => `x'${hex}'`,
  },
  tables: mysqlTables,
  packedKeys,
  deleteJoined,
  scriptSettings: `SET SESSION ${Object.entries(MYSQL_SETTINGS)
    .map((setting) => setting.join(' = '))
    .join(', ')}`,
  begin: 'START TRANSACTION',
  clock: 'FLOOR(UNIX_TIMESTAMP(NOW(3)) * 1000)',
  lag: mysqlLag,
  quote: backQuote,
  table: ({ namespace, name }) => `${backQuote(namespace)}.${backQuote(name)}`,
  text,
  archiveType: mysqlArchiveType,
  select,
  parse({ category }, raw) {
    if (raw === null) return null
    if (category === 'bytes') return (raw as Buffer).toString('hex')
    const value = typeof raw === 'string' ? raw : utf8(raw as Buffer)
    if (category === 'float') return floatText(Number(value))
    return category === 'datetime' ? trimFraction(value) : value
  },
  literal,
  among(columns, refs, tuples) {
    const [first] = columns
    if (first && columns.length === 1)
      return `${refs[0]} IN (${tuples.map((tuple) => literal(first, tuple[0] ?? null))})`
    return `(${refs}) IN (${tuples.map((tuple) => `(${columns.map((column, i) => inOwnCharset(column, tuple[i] ?? null))})`)})`
  },
  identical(column, left, right) {
    if (column.category !== 'text' && column.category !== 'bytes' && column.type !== 'json')
      return `${left} <=> ${right}`
    const bytes = (ref: string) =>
      `CAST(${column.category === 'bytes' || charsetOf(column) === 'utf8mb4' ? ref : `CONVERT(${ref} USING utf8mb4)`} AS BINARY)`
    return `${bytes(left)} <=> ${bytes(right)}`
  },
  // RAND keeps MariaDB from reusing a subquery's result for the next value that its collation holds equal.
  sameSpelling: (left, right) =>
    `(${[left, right].map((ref) => `CAST(CONVERT(${ref} USING utf8mb4) AS BINARY)`).join(' = ')} AND RAND() < 2)`,
  isAscii: (ref) => `LENGTH(CONVERT(${ref} USING utf8mb4)) = CHAR_LENGTH(${ref})`,
  byteLength: (_, ref) => `IFNULL(LENGTH(${ref}), 0)`,
  instant,
  instantLiteral: (date) => `TIMESTAMP '${dateTimeText(date)}'`,
  lock: (_, skipLocked) => (skipLocked ? 'FOR UPDATE SKIP LOCKED' : 'FOR UPDATE'),
  useIndex: (index) => (index ? `FORCE INDEX (${backQuote(index)})` : ''),
  orderedJoin: 'STRAIGHT_JOIN',
  parentLock: 'LOCK IN SHARE MODE',
  keysAfter(refs, bounds) {
    // MariaDB scans for (a, b) > (x, y), and seeks for the expanded form.
    const expanded = refs.map((ref, i) => [
      ...refs.slice(0, i).map((r, j) => `${r} = ${bounds[j]}`),
      `${ref} > ${bounds[i]}`,
    ])
    return `(${expanded.map((and) => and.join(' AND ')).join(' OR ')})`
  },
  copiesUndecoded: survivesUnicode,
  asDecimal: (sql) => `CAST(${sql} AS DECIMAL(65,30))`,
  // Lax servers store a zero date where an app meant NULL.
  hasDate: (ref) => `${ref} > '0000-00-00'`,
  insertInto: (table, columns) => `INSERT INTO ${table} (${columns})`,
  insertInPieces,
}
