import { invalidOption } from '../../errors.ts'
import { isoDateLiteral, standardSql } from '../standard.ts'
import type { Column, Dialect, TableName, Value } from '../types.ts'
import { denseRange, doubleQuote, floatText, INTEGER, singleQuote } from '../values.ts'
import { postgresCatalog } from './catalog.ts'
import { postgresArchiveType } from './column-types.ts'
import { ORIGIN, postgresLag, postgresSession } from './session.ts'
import { postgresTables } from './tables.ts'

function text(value: string): string {
  if (value.includes('\0')) throw invalidOption('PostgreSQL text cannot hold a NUL character.')
  return singleQuote(value)
}

const table = ({ namespace, name }: TableName): string => `${doubleQuote(namespace)}.${doubleQuote(name)}`

function literal({ category }: Column, value: Value): string {
  if (value === null) return 'NULL'
  if (category === 'integer' && INTEGER.test(value)) return value
  return text(category === 'bytes' ? `\\x${value}` : value)
}

function amongIntegers(ref: string, list: string, range: { from: string; to: string } | undefined): string {
  // One array constant parses several times faster than a list of constants.
  const exact = `${ref} = ANY ('{${list}}'::bigint[])`
  // Walking a short range and testing each row is twice as fast as a descent of the index for each key. coalesce keeps
  // the planner from choosing the descents. Only rows that pass the test are locked.
  return range ? `(${ref} BETWEEN ${range.from} AND ${range.to} AND coalesce(${exact}, false))` : exact
}

function instant({ category }: Column, ref: string, seconds: boolean): string {
  if (category === 'date' || category === 'datetime') return ref
  const divisor = seconds ? `CASE WHEN abs(${ref}::numeric) < 1e11 THEN 1 ELSE 1000 END` : '1000'
  const fromNumber = `to_timestamp(${ref}::numeric / ${divisor})`
  if (category !== 'text') return fromNumber
  return `CASE WHEN ${ref} ~ '^-?\\d+$' THEN ${fromNumber} WHEN ${ref} ~ '^\\d{4}-\\d\\d-' THEN ${ref}::timestamptz END`
}

export const postgres: Dialect = {
  ...standardSql,
  ...postgresCatalog,
  ...postgresSession,
  engine: 'postgresql',
  supports: {
    concurrentWriters: true,
    namespaces: true,
    privileges: true,
    completeCatalog: true,
    typedColumns: true,
    everyTableRollsBack: true,
    booleanType: true,
    copiedCollations: false,
    likeFollowsCollation: true,
    bulkCopy: 'binary COPY',
    commitRecord: 'transaction id',
  },
  conditions: {
    quoted: /\b[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"/,
    commentStart: /--|\/\*/,
    // It tests for a key in JSON.
    questionMarkIsOperator: true,
    date: isoDateLiteral,
    bytes: (hex) => `'\\x${hex}'::bytea`,
  },
  tables: postgresTables,
  packedKeys: {
    pack: (ref) => `array_to_string(array_agg(${ref}), ',')`,
    among: amongIntegers,
  },
  // No statistics know of the new copies, so the planner is told which way to take: a merge, or with OFFSET a lookup for each.
  deleteJoined: ({ table: live, where, copies, isCopy, copyRange }) => [
    copyRange
      ? `SET LOCAL enable_nestloop = off; DELETE FROM ${live} USING ${copies} WHERE ${where} AND ${copyRange} AND ${isCopy}`
      : `SET LOCAL enable_seqscan = off; DELETE FROM ${live} WHERE ${where} AND EXISTS (SELECT FROM ${copies} WHERE ${isCopy} OFFSET 0)`,
  ],
  begin: 'BEGIN ISOLATION LEVEL READ COMMITTED',
  clock: 'floor(extract(epoch FROM clock_timestamp()) * 1000)::bigint',
  origin: ORIGIN,
  checkDeferred: 'SET CONSTRAINTS ALL IMMEDIATE',
  inPartitions(alias, partitions) {
    const trees = partitions.map((one) => `SELECT relid::oid FROM pg_partition_tree(${text(table(one))})`)
    return `${alias}.tableoid = ANY (ARRAY(${trees.join(' UNION ')}))`
  },
  lag: postgresLag,
  quote: doubleQuote,
  table,
  text,
  archiveType: postgresArchiveType,
  select: (_, ref) => ref,
  parse({ category }, raw) {
    const value = raw as Value
    if (value === null) return null
    if (category === 'bytes') return value.slice(2)
    if (category === 'boolean') return value === 't' ? '1' : '0'
    if (category === 'float') return floatText(Number(value))
    return category === 'datetime' ? value.replace('+00', '') : value
  },
  literal,
  among(columns, refs, tuples) {
    const [first] = columns
    if (first && columns.length === 1) {
      const list = tuples.map((tuple) => literal(first, tuple[0] ?? null))
      const ref = refs[0] as string
      return first.category === 'integer' && list.every((item) => item[0] !== "'")
        ? amongIntegers(ref, list.join(), denseRange(list.map(Number)))
        : `${ref} IN (${list})`
    }
    const typed = (column: Column, value: Value) =>
      column.category === 'integer'
        ? literal(column, value)
        : `${literal(column, value)}::${column.cast ?? column.type}`
    return `(${refs}) IN (VALUES ${tuples.map((tuple) => `(${columns.map((column, i) => typed(column, tuple[i] ?? null))})`)})`
  },
  identical({ category }, left, right) {
    // Some types have no equality, and for others it is loose: 1.0 equals 1.00, and -0 equals 0.
    const byText = category === 'other' || category === 'text' || category === 'decimal' || category === 'float'
    return byText
      ? `${left}::text COLLATE "C" IS NOT DISTINCT FROM ${right}::text`
      : `${left} IS NOT DISTINCT FROM ${right}`
  },
  // Unlike a cast, concat keeps the padding of char(n).
  sameSpelling: (left, right) => `concat(${left}) COLLATE "C" = concat(${right})`,
  isAscii: (ref) => `concat(${ref}) COLLATE "C" !~ '[^ -~]'`,
  byteLength({ category }, ref) {
    if (category === 'bytes') return `coalesce(octet_length(${ref}), 0)::bigint`
    // The stored size is free to read, but says little once a value is large enough to be compressed.
    const stored = `pg_column_size(${ref})`
    return `coalesce(CASE WHEN ${stored} < 128 THEN ${stored} ELSE octet_length(${ref}::text) END, 0)::bigint`
  },
  instant,
  instantLiteral: (date) => `'${date.toISOString()}'::timestamptz`,
  lock: (alias, skipLocked) => `FOR UPDATE OF ${alias}${skipLocked ? ' SKIP LOCKED' : ''}`,
  useIndex: () => '',
  typedNull: (type) => `NULL::${type}`,
  asText: (ref) => `${ref}::text`,
  position: (haystack, needle) => `strpos(${haystack}, ${needle})`,
  insertInto: (table, columns) => `INSERT INTO ${table} (${columns}) OVERRIDING SYSTEM VALUE`,
  writeTogether(statements) {
    const parts = statements.map((sql, i) => `w${i} AS (${sql} RETURNING 1)`)
    const counts = statements.map((_, i) => `(SELECT count(*) FROM w${i})`)
    return `WITH ${parts} SELECT ${counts.join(' + ')}`
  },
}
