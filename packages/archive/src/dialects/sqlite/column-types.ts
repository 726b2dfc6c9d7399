import type { Engine } from '../../drivers/types.ts'
import type { Column, ColumnType, TypeCategory } from '../types.ts'
import { typeArguments } from '../values.ts'

// The first four follow SQLite's own rules of affinity, in its order.
const CATEGORIES: readonly [RegExp, TypeCategory][] = [
  [/INT/, 'integer'],
  [/CHAR|CLOB|TEXT/, 'text'],
  [/BLOB/, 'bytes'],
  [/REAL|FLOA|DOUB/, 'float'],
  [/^BOOL/, 'boolean'],
  [/^(DECIMAL|NUMERIC)/, 'decimal'],
  [/^(DATETIME|TIMESTAMP)/, 'datetime'],
  [/^DATE/, 'date'],
]

export function sqliteType(declared: string): ColumnType {
  const type = declared.toUpperCase()
  const category = CATEGORIES.find(([pattern]) => pattern.test(type))?.[1] ?? 'other'
  const [size = Infinity, scale = 0] = typeArguments(type)
  return { type, category, size: category === 'integer' ? 64 : size, scale }
}

function fromServer({ category, size, scale = 0, unsigned }: Column): string {
  switch (category) {
    case 'integer':
      return unsigned && size === 64 ? 'TEXT_DECIMAL(20,0)' : 'INTEGER'
    case 'decimal':
      // TEXT in the name keeps SQLite from rounding the digits to a double.
      return Number.isFinite(size) ? `TEXT_DECIMAL(${size},${scale})` : 'TEXT_DECIMAL'
    case 'float':
      return 'REAL'
    case 'boolean':
      return 'BOOLEAN'
    case 'text':
      return size < 65_535 ? `VARCHAR(${size})` : 'TEXT'
    case 'bytes':
      return 'BLOB'
    case 'date':
      return 'DATE'
    case 'datetime':
      return `DATETIME(${size})`
    case 'other':
      return 'TEXT'
  }
}

export function sqliteArchiveType(column: Column, from: Engine): ColumnType {
  if (from !== 'sqlite') return sqliteType(fromServer(column))
  // Outside a STRICT table, ANY would turn the text '1' into a number.
  return sqliteType(column.type === 'ANY' ? '' : column.type)
}
