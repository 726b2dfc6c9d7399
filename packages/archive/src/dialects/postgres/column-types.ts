import type { Engine } from '../../drivers/types.ts'
import type { Column, ColumnType } from '../types.ts'
import { typeArguments } from '../values.ts'

/** Reads a type as `format_type` writes it. */
export function postgresType(type: string): ColumnType {
  const [size, scale = 0] = typeArguments(type)
  switch (type.replace(/\(.*\)/, '')) {
    case 'smallint':
      return { type, family: 'integer', size: 16 }
    case 'integer':
      return { type, family: 'integer', size: 32 }
    case 'bigint':
      return { type, family: 'integer', size: 64 }
    case 'numeric':
      return { type, family: 'decimal', size: size ?? Infinity, scale }
    case 'real':
      return { type, family: 'float', size: 32 }
    case 'double precision':
      return { type, family: 'float', size: 64 }
    case 'boolean':
      return { type, family: 'boolean', size: 1 }
    case 'text':
    case 'character':
    case 'character varying':
      return { type, family: 'text', size: size ?? Infinity }
    case 'bytea':
      return { type, family: 'bytes', size: Infinity }
    case 'date':
      return { type, family: 'date', size: 0 }
    case 'timestamp without time zone':
    case 'timestamp with time zone':
      return { type, family: 'datetime', size: size ?? 6 }
    case 'uuid':
      return { type, family: 'other', size: 36 }
    case 'time without time zone':
    case 'time with time zone':
    case 'interval':
      return { type, family: 'other', size: size ?? 6 }
    default:
      return { type, family: 'other', size: size ?? Infinity }
  }
}

function fromElsewhere({ family, size, scale, unsigned }: Column, from: Engine): string {
  const sqlite = from === 'sqlite'
  switch (family) {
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
