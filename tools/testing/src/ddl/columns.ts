import type { Field, ScalarType } from '@prisma-traits/core'
import type { Provider } from '../providers.ts'
import { literal, qualified, quote } from './names.ts'

const TYPES: Record<ScalarType, Record<Provider, string>> = {
  String: { sqlite: 'TEXT', mysql: 'VARCHAR(191)', postgresql: 'TEXT' },
  Boolean: { sqlite: 'BOOLEAN', mysql: 'BOOLEAN', postgresql: 'BOOLEAN' },
  Int: { sqlite: 'INTEGER', mysql: 'INTEGER', postgresql: 'INTEGER' },
  BigInt: { sqlite: 'BIGINT', mysql: 'BIGINT', postgresql: 'BIGINT' },
  Float: { sqlite: 'REAL', mysql: 'DOUBLE', postgresql: 'DOUBLE PRECISION' },
  Decimal: { sqlite: 'DECIMAL', mysql: 'DECIMAL(65,30)', postgresql: 'DECIMAL(65,30)' },
  DateTime: { sqlite: 'DATETIME', mysql: 'DATETIME(3)', postgresql: 'TIMESTAMP(3)' },
  Json: { sqlite: 'JSONB', mysql: 'JSON', postgresql: 'JSONB' },
  Bytes: { sqlite: 'BLOB', mysql: 'LONGBLOB', postgresql: 'BYTEA' },
}
const SERIALS: Record<string, string> = { SMALLINT: 'SMALLSERIAL', INTEGER: 'SERIAL', BIGINT: 'BIGSERIAL' }

/** A column's definition. SQLite alone declares a primary key of one column in place. */
export function columnSql(field: Field, provider: Provider, isInlineKey: boolean): string {
  const isSerial = field.default?.kind === 'function' && field.default.name === 'autoincrement'
  const type = typeSql(field, provider)
  const fallback = defaultSql(field, provider, type)
  return [
    quote(provider, field.column),
    isSerial && provider === 'postgresql' ? SERIALS[type] : type + (field.isList ? '[]' : ''),
    !field.isOptional && !field.isList && 'NOT NULL',
    isInlineKey && 'PRIMARY KEY',
    isInlineKey && field.type === 'Int' && 'AUTOINCREMENT',
    isSerial && provider === 'mysql' && 'AUTO_INCREMENT',
    fallback && `DEFAULT ${fallback}`,
  ]
    .filter(Boolean)
    .join(' ')
}

function typeSql(field: Field, provider: Provider): string {
  if (field.enum) {
    if (provider === 'sqlite') return 'TEXT'
    if (provider === 'postgresql') return qualified(provider, field.enum.namespace, field.enum.dbName)
    return `ENUM(${[...field.enum.values.values()].map((value) => literal(provider, value)).join(', ')})`
  }
  if (field.nativeType) {
    const { name, args } = field.nativeType
    const base = name.replace('Unsigned', '').replace('DoublePrecision', 'DOUBLE PRECISION').toUpperCase()
    return base + (args.length > 0 ? `(${args.join(',')})` : '') + (name.startsWith('Unsigned') ? ' UNSIGNED' : '')
  }
  if (field.type !== 'Enum' && field.type !== 'Unsupported') return TYPES[field.type][provider]
  if (field.unsupportedType) return field.unsupportedType
  throw new Error(`The type of the field ${field.name} is not in the schema.`)
}

function defaultSql(field: Field, provider: Provider, type: string): string | undefined {
  const value = field.default
  if (!value) return undefined
  if (value.kind === 'list') {
    return `ARRAY[${value.values.map((item) => valueSql(field, item, provider)).join(', ')}]::${type}[]`
  }
  if (value.kind === 'literal') {
    // MySQL takes no literal default on these columns. The client fills them in.
    if (provider === 'mysql' && /JSON|BLOB|TEXT|BINARY/.test(field.enum ? '' : type)) return undefined
    return valueSql(field, value.value, provider)
  }
  if (value.name === 'dbgenerated') {
    const [sql] = value.args
    return sql && provider === 'sqlite' && !sql.startsWith('(') ? `(${sql})` : sql
  }
  // The client makes uuid(), cuid() and their like.
  if (value.name !== 'now') return undefined
  if (provider !== 'mysql') return 'CURRENT_TIMESTAMP'
  return /^(DATETIME|TIMESTAMP)/.test(type) ? `CURRENT_TIMESTAMP${/\(\d\)/.exec(type)?.[0] ?? ''}` : '(NOW())'
}

/** A literal of the schema, as SQL. */
export function valueSql(field: Field, text: string, provider: Provider): string {
  switch (field.type) {
    case 'Boolean':
    case 'Int':
    case 'BigInt':
    case 'Float':
    case 'Decimal':
      return text
    case 'Enum':
      return literal(provider, field.enum?.values.get(text) ?? text)
    case 'Bytes': {
      const hex = Buffer.from(text, 'base64').toString('hex')
      return provider === 'postgresql' ? `'\\x${hex}'` : `x'${hex}'`
    }
    case 'DateTime': {
      const utc = new Date(text).toISOString().replace('T', ' ').replace('.000', '').slice(0, -1)
      return literal(provider, provider === 'mysql' ? utc : `${utc} +00:00`)
    }
    default:
      return literal(provider, text)
  }
}
