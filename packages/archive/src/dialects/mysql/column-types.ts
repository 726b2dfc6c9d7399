import type { Engine } from '../../drivers/types.ts'
import type { Column, ColumnType } from '../types.ts'
import { typeArguments } from '../values.ts'

const INTEGER_BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 }
const LOB_BYTES: Record<string, number> = { tiny: 255, '': 65_535, medium: 2 ** 24 - 1, long: Infinity }
const SPATIAL = /^(geometry|geomcollection|geometrycollection|(multi)?(point|linestring|polygon)|vector)$/
export const EXACT_COLLATION = 'utf8mb4_bin'

export function mysqlType(declared: string, collation?: string): ColumnType {
  const type = declared.replace(/ ?\/\*.*\*\/$| zerofill$/g, '')
  const base = /^\w+/.exec(type)?.[0] ?? ''
  const [size, scale = 0] = typeArguments(type)
  const bits = INTEGER_BITS[base]
  if (bits) {
    const unsigned = type.includes('unsigned')
    const name = type === 'tinyint(1)' ? type : `${base}${unsigned ? ' unsigned' : ''}`
    return { type: name, category: 'integer', size: bits, unsigned }
  }
  const lob = /^(tiny|medium|long|)(text|blob)$/.exec(base)
  if (lob) {
    const bytes = LOB_BYTES[lob[1] as string] as number
    return { type, category: lob[2] === 'text' ? 'text' : 'bytes', size: bytes, collation }
  }
  if (SPATIAL.test(base)) return { type, category: 'bytes', size: Infinity }
  switch (base) {
    case 'bit':
      return { type, category: 'integer', size: size ?? 1, unsigned: true }
    case 'year':
      return { type: base, category: 'integer', size: 16 }
    case 'decimal':
      return { type, category: 'decimal', size: size ?? 10, scale }
    case 'float':
    case 'double':
      return { type, category: 'float', size: base === 'float' ? 32 : 64 }
    case 'char':
    case 'varchar':
      return { type, category: 'text', size: size ?? 1, collation }
    case 'enum':
      return { type, category: 'text', size: 255, collation }
    case 'set':
      return { type, category: 'text', size: 65_535, collation }
    case 'binary':
    case 'varbinary':
      return { type, category: 'bytes', size: size ?? 1 }
    case 'date':
      return { type, category: 'date', size: 0 }
    case 'datetime':
    case 'timestamp':
      return { type, category: 'datetime', size: size ?? 0 }
    default:
      return { type, category: 'other', size: base === 'time' ? (size ?? 0) : Infinity }
  }
}

function datetime(digits: number): string {
  return digits > 0 ? `datetime(${digits})` : 'datetime'
}

function fromMysql({ type, category, size }: Column): string {
  // An archived row must outlive the removal of its value from the list.
  if (type.startsWith('enum')) return 'varchar(255)'
  if (type.startsWith('set')) return 'text'
  return category === 'datetime' ? datetime(size) : type
}

function fromElsewhere({ category, size, scale = 0 }: Column, from: Engine): string {
  const sqlite = from === 'sqlite'
  switch (category) {
    case 'integer':
      return size <= 16 ? 'smallint' : size <= 32 ? 'int' : 'bigint'
    case 'decimal':
      if (sqlite) return 'decimal(65,30)'
      return size <= 65 && scale >= 0 && scale <= Math.min(size, 30) ? `decimal(${size},${scale})` : 'longtext'
    case 'float':
      return 'double'
    case 'boolean':
      return 'tinyint(1)'
    case 'text':
      return size <= 255 && !sqlite ? `varchar(${size})` : 'longtext'
    case 'bytes':
      return 'longblob'
    case 'date':
      return sqlite ? 'varchar(255)' : 'date'
    case 'datetime':
      return sqlite ? 'varchar(255)' : datetime(size)
    case 'other':
      return 'longtext'
  }
}

export function mysqlArchiveType(column: Column, from: Engine): ColumnType {
  if (from === 'mysql') return mysqlType(fromMysql(column), column.collation)
  const type = mysqlType(fromElsewhere(column, from))
  return type.category === 'text' ? { ...type, collation: EXACT_COLLATION } : type
}

export function charsetOf(column: ColumnType): string | undefined {
  return column.collation?.split('_')[0]
}

/** Whether every byte sequence of the column's character set comes back from Unicode unchanged. */
export function survivesUnicode(column: ColumnType): boolean {
  return /^(utf8|latin1$)/.test(charsetOf(column) ?? 'utf8')
}
