import { failedWith } from '../../errors.ts'
import { standardTables } from '../standard.ts'
import type { Column, SqlSession, TableSql } from '../types.ts'
import { backQuote } from '../values.ts'
import { charsetOf, EXACT_COLLATION, mysqlType } from './column-types.ts'

const OPTIONS = ' ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin'

const isTooLongToIndex = (column: Column): boolean => /text|blob|char|binary/.test(column.type) && column.size > 191

async function collate(session: SqlSession, column: Column): Promise<string> {
  if (!column.collation) return ''
  // MySQL and MariaDB each have collations that the other lacks.
  const known = await session
    .query(`SELECT CONVERT('' USING ${charsetOf(column)}) COLLATE ${column.collation}`)
    .catch((error) => {
      if (!failedWith(error, 'other')) throw error
    })
  return ` COLLATE ${known ? column.collation : EXACT_COLLATION}`
}

export const mysqlTables: TableSql = {
  maxNameBytes: 64,
  options: OPTIONS,
  types: { timestamp: mysqlType('datetime(3)'), bigint: mysqlType('bigint'), boolean: mysqlType('tinyint(1)') },
  keyText: 'varchar(191)',
  longText: 'longtext',
  literals: standardTables.literals,
  create(table, parts, indexes) {
    const keys = indexes.map(({ name, terms }) => `KEY ${name} (${terms})`)
    return [`CREATE TABLE IF NOT EXISTS ${table} (${[...parts, ...keys].join(', ')})${OPTIONS}`]
  },
  collate,
  widen: async (session, column) => `MODIFY ${backQuote(column.name)} ${column.type}${await collate(session, column)}`,
  // MySQL pads text that it compares, so another engine's 'a' and 'a ' would collide.
  fitsPrimaryKey: (column, from) => !isTooLongToIndex(column) && (from === 'mysql' || column.category !== 'text'),
  rowNumber: 'bigint unsigned AUTO_INCREMENT PRIMARY KEY',
  indexTerm: (column) => `${backQuote(column.name)}${isTooLongToIndex(column) ? '(191)' : ''}`,
  insertIfNew: (table, values) => `INSERT IGNORE INTO ${table} VALUES (${values})`,
}
