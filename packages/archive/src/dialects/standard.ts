// SQL that at least two of the dialects write alike.
import type { Dialect, TableSql } from './types.ts'
import { doubleQuote } from './values.ts'

export const standardSql = {
  orderedJoin: 'JOIN',
  parentLock: '',
  lag: {},
  keysAfter: (refs, bounds) => `(${refs}) > (${bounds})`,
  integerValue: (digits) => digits,
  integerDigits: (value) => value,
  integerValueSql: (sql) => sql,
  exactBigint: (ref) => ref,
  copiesUndecoded: () => true,
  typedNull: () => 'NULL',
  asDecimal: (sql) => `CAST(${sql} AS NUMERIC)`,
  asText: (ref) => ref,
  position: (haystack, needle) => `instr(${haystack}, ${needle})`,
  lastCharacters: (sql, count) => `right(${sql}, ${count})`,
  hasDate: (ref) => `${ref} IS NOT NULL`,
} satisfies Partial<Dialect>

export const standardTables = {
  options: '',
  keyText: 'text',
  longText: 'text',
  literals: (timestamp, bigint, boolean) => [`'${timestamp}'`, bigint, boolean ? '1' : '0'],
  create: (table, parts, indexes) => [
    `CREATE TABLE IF NOT EXISTS ${table} (${parts.join(', ')})`,
    ...indexes.map(({ name, terms }) => `CREATE INDEX IF NOT EXISTS ${name} ON ${table} (${terms})`),
  ],
  fitsPrimaryKey: () => true,
  indexTerm: ({ name }, foldCase) => (foldCase ? `lower(${doubleQuote(name)})` : doubleQuote(name)),
  insertIfNew: (table, values) => `INSERT INTO ${table} VALUES (${values}) ON CONFLICT DO NOTHING`,
} satisfies Partial<TableSql>

export const isoDateLiteral = (date: Date): string => `'${date.toISOString().replace('Z', '+00:00')}'`
