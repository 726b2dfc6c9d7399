import { failedWith } from '../../errors.ts'
import type { Catalog, Column, ForeignKey, SqlSession, TableName } from '../types.ts'
import { groupBy } from '../values.ts'
import { mysqlType } from './column-types.ts'

function about({ dialect }: SqlSession, { namespace, name }: TableName): string {
  return `table_schema = ${dialect.text(namespace)} AND table_name = ${dialect.text(name)}`
}

function showColumns(session: SqlSession, table: TableName): Promise<(string | undefined)[][]> {
  return session.strings(`SHOW FULL COLUMNS FROM ${session.dialect.table(table)}`)
}

const shapeOf = (columns: unknown[][]): string => JSON.stringify(columns.map((column) => column.slice(0, 3)))

async function cascadingKeys(session: SqlSession, namespaces: Iterable<string>): Promise<Set<string>> {
  const names = new Set<string>()
  for (const namespace of namespaces) {
    const rows =
      await session.strings(`SELECT table_name, constraint_name FROM information_schema.referential_constraints
      WHERE constraint_schema = ${session.dialect.text(namespace)} AND delete_rule = 'CASCADE'`)
    for (const row of rows) names.add(JSON.stringify([namespace, ...row]))
  }
  return names
}

export const mysqlCatalog: Catalog = {
  async describe(session, table) {
    // SHOW refuses a table that the user may not see, where information_schema would call it missing.
    const rows = await showColumns(session, table).catch((error) => {
      if (failedWith(error, 'missing')) return undefined
      throw error
    })
    if (!rows) return undefined
    const columns = rows.map(
      ([name = '', type = '', collation, nullable, , fallback, extra = '']): Column => ({
        ...mysqlType(type, collation),
        name,
        nullable: nullable === 'YES',
        default: fallback === undefined || /^current_timestamp/i.test(fallback) ? fallback : `'${fallback}'`,
        generated: /(VIRTUAL|STORED|PERSISTENT) GENERATED/i.test(extra),
      }),
    )
    const parts = await session.strings(`SELECT index_name, column_name FROM information_schema.statistics
      WHERE ${about(session, table)} AND non_unique = 0 ORDER BY index_name <> 'PRIMARY', index_name, seq_in_index`)
    const uniques = [...groupBy(parts, ([index = '']) => index)]
      .map(([index, own]) => ({ index, columns: own.map(([, name = '']) => name), primary: index === 'PRIMARY' }))
      .filter((unique) => !unique.columns.includes(''))
    const [[engine, transactional] = []] = await session.strings(`SELECT t.engine, e.transactions
      FROM information_schema.tables t JOIN information_schema.engines e ON e.engine = t.engine
      WHERE ${about(session, table)}`)
    const unsafe =
      transactional === 'YES' ? undefined : engine ? `its engine, ${engine}, has no transactions` : 'it is a view'
    return { ...table, columns, uniques, unsafe, shape: shapeOf(rows) }
  },

  async foreignKeys(session) {
    const rows = await session.strings(`SELECT table_schema, table_name, constraint_name, column_name,
        referenced_table_schema, referenced_table_name, referenced_column_name
      FROM information_schema.key_column_usage
      WHERE table_schema NOT IN ('mysql', 'sys', 'performance_schema', 'information_schema')
        AND referenced_table_name IS NOT NULL ORDER BY ordinal_position`)
    const cascading = await cascadingKeys(session, new Set(rows.map(([namespace = '']) => namespace)))
    return [...groupBy(rows, (row) => JSON.stringify(row.slice(0, 3)))].map(([id, parts]): ForeignKey => {
      const [namespace = '', name = '', , , parentNamespace = '', parent = ''] = parts[0] ?? []
      return {
        child: { namespace, name },
        columns: parts.map((part) => part[3] as string),
        parent: { namespace: parentNamespace, name: parent },
        references: parts.map((part) => part[6] as string),
        cascades: cascading.has(id),
      }
    })
  },

  shape: async (session, table) => shapeOf(await showColumns(session, table)),
}
