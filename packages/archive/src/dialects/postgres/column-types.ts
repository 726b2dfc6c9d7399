import type { Engine } from '../../drivers/types.ts'
import type { Column, ColumnType } from '../types.ts'
import { typeArguments } from '../values.ts'

/** Reads a type as `format_type` writes it. */
export function postgresType(type: string): ColumnType {
  const [size, scale = 0] = typeArguments(type)
  switch (type.replace(/\(.*\)/, '')) {
    case 'smallint':
      return { type, category: 'integer', size: 16 }
    case 'integer':
      return { type, category: 'integer', size: 32 }
    case 'bigint':
      return { type, category: 'integer', size: 64 }
    case 'numeric':
      return { type, category: 'decimal', size: size ?? Infinity, scale }
    case 'real':
      return { type, category: 'float', size: 32 }
    case 'double precision':
      return { type, category: 'float', size: 64 }
    case 'boolean':
      return { type, category: 'boolean', size: 1 }
    case 'text':
    case 'character':
    case 'character varying':
      return { type, category: 'text', size: size ?? Infinity }
    case 'bytea':
      return { type, category: 'bytes', size: Infinity }
    case 'date':
      return { type, category: 'date', size: 0 }
    case 'timestamp without time zone':
    case 'timestamp with time zone':
      return { type, category: 'datetime', size: size ?? 6 }
    case 'uuid':
      return { type, category: 'other', size: 36 }
    case 'time without time zone':
    case 'time with time zone':
    case 'interval':
      return { type, category: 'other', size: size ?? 6 }
    default:
      return { type, category: 'other', size: size ?? Infinity }
  }
}

function fromElsewhere({ category, size, scale, unsigned }: Column, from: Engine): string {
  const sqlite = from === 'sqlite'
  switch (category) {
    case 'integer': {
      const bits = size + (unsigned ? 1 : 0)
      return bits <= 16 ? 'smallint' : bits <= 32 ? 'integer' : bits <= 64 ? 'bigint' : 'numeric(20,0)'
    }
    case 'decimal':
      return sqlite ? 'numeric' : `numeric(${size},${scale})`
    case 'float':
      return 'double precision'
    case 'boolean':
      return 'boolean'
    case 'text':
      return size > 0 && size < 65_535 && !sqlite ? `character varying(${size})` : 'text'
    case 'bytes':
      return 'bytea'
    case 'date':
      return sqlite ? 'text' : 'date'
    case 'datetime':
      return sqlite ? 'text' : `timestamp(${size}) without time zone`
    case 'other':
      return 'text'
  }
}

export function postgresArchiveType(column: Column, from: Engine): ColumnType {
  return postgresType(from === 'postgresql' ? column.type : fromElsewhere(column, from))
}
