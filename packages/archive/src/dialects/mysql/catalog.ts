import { failedWith } from '../../errors.ts'
import { checkFaults, withCalledBodies } from '../definitions.ts'
import type { Catalog, Column, Fault, ForeignKey, SqlSession, TableName, Trigger } from '../types.ts'
import { deleteRule, groupBy } from '../values.ts'
import { mysqlType } from './column-types.ts'

function about({ dialect }: SqlSession, { namespace, name }: TableName): string {
  return `table_schema = ${dialect.text(namespace)} AND table_name = ${dialect.text(name)}`
}

function showColumns(session: SqlSession, table: TableName): Promise<(string | undefined)[][]> {
  return session.strings(`SHOW FULL COLUMNS FROM ${session.dialect.table(table)}`)
}

const shapeOf = (columns: unknown[][]): string => JSON.stringify(columns.map((column) => column.slice(0, 3)))

async function deleteRules(
  session: SqlSession,
  namespaces: Iterable<string>,
): Promise<Map<string, string | undefined>> {
  const rules = new Map<string, string | undefined>()
  for (const namespace of namespaces) {
    const rows = await session.strings(`SELECT table_name, constraint_name, delete_rule
      FROM information_schema.referential_constraints WHERE constraint_schema = ${session.dialect.text(namespace)}`)
    for (const [table, name, rule] of rows) rules.set(JSON.stringify([namespace, table, name]), rule)
  }
  return rules
}

/** A routine that the user has no privilege on is not listed. Only a procedure is then known to be one, by its CALL. */
async function routines(
  session: SqlSession,
  names: readonly string[],
  caller: string,
): Promise<(string | undefined)[]> {
  const rows = await session.strings(`SELECT LOWER(routine_name), routine_definition FROM information_schema.routines
    WHERE routine_schema <> 'sys' AND LOWER(routine_name) IN (${names.map(session.dialect.text)})`)
  const isCalled = (name: string) => new RegExp(`\\bCALL\\s+\\S*?\\b${name}\\b`, 'i').test(caller)
  const isHidden = names.some((name) => isCalled(name) && !rows.some(([listed]) => listed === name))
  return isHidden ? [undefined] : rows.map(([, body]) => body)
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
        default: fallback === undefined || /^(current_timestamp|'.*'$)/is.test(fallback) ? fallback : `'${fallback}'`,
        generated: /(VIRTUAL|STORED|PERSISTENT) GENERATED/i.test(extra),
        touched: /on update/i.test(extra),
      }),
    )
    const parts = await session.strings(`SHOW INDEX FROM ${session.dialect.table(table)}`)
    const indexes = [...groupBy(parts, ([, , index = '']) => index)].map(([index, own]) => ({
      index,
      columns: own.map((part) => part[4] ?? ''),
      primary: index === 'PRIMARY',
      unique: own[0]?.[1] === '0',
    }))
    const uniques = indexes
      .filter(({ unique, columns }) => unique && !columns.includes(''))
      .sort((a, b) => Number(b.primary) - Number(a.primary) || (a.index.toUpperCase() < b.index.toUpperCase() ? -1 : 1))
    const [[engine, transactional] = []] = await session.strings(`SELECT t.engine, e.transactions
      FROM information_schema.tables t JOIN information_schema.engines e ON e.engine = t.engine
      WHERE ${about(session, table)}`)
    const unsafe =
      transactional === 'YES' ? undefined : engine ? `its engine, ${engine}, has no transactions` : 'it is a view'
    const { namespace, name } = table
    return {
      namespace,
      name,
      columns,
      uniques,
      indexes: indexes.map((one) => one.columns),
      unsafe,
      shape: shapeOf(rows),
    }
  },

  async foreignKeys(session) {
    const rows = await session.strings(`SELECT table_schema, table_name, constraint_name, column_name,
        referenced_table_schema, referenced_table_name, referenced_column_name
      FROM information_schema.key_column_usage
      WHERE table_schema NOT IN ('mysql', 'sys', 'performance_schema', 'information_schema')
        AND referenced_table_name IS NOT NULL ORDER BY ordinal_position`)
    const rules = await deleteRules(session, new Set(rows.map(([namespace = '']) => namespace)))
    return [...groupBy(rows, (row) => JSON.stringify(row.slice(0, 3)))].map(([id, parts]): ForeignKey => {
      const [namespace = '', name = '', , , parentNamespace = '', parent = ''] = parts[0] ?? []
      return {
        child: { namespace, name },
        columns: parts.map((part) => part[3] as string),
        parent: { namespace: parentNamespace, name: parent },
        references: parts.map((part) => part[6] as string),
        onDelete: deleteRule(rules.get(id)),
      }
    })
  },

  async tableNames(session, namespace) {
    const sql = `SELECT table_name FROM information_schema.tables WHERE table_schema = ${session.dialect.text(namespace)}`
    return (await session.strings(sql)).flat() as string[]
  },

  async triggers(session, { namespace, name }) {
    const { text } = session.dialect
    const rows = await session.strings(`SELECT trigger_name, LOWER(event_manipulation), action_statement
      FROM information_schema.triggers WHERE event_object_schema = ${text(namespace)} AND event_object_table = ${text(name)}
        AND event_manipulation <> 'UPDATE' ORDER BY 1`)
    const triggers: Trigger[] = []
    for (const [trigger, event, own] of rows) {
      const body = await withCalledBodies(own, (names, caller) => routines(session, names, caller))
      triggers.push({ name: trigger, event, body } as Trigger)
    }
    return triggers
  },

  async faults(session, table) {
    const { dialect, facts } = session
    const [[, definition = ''] = []] = await session.strings(`SHOW CREATE TABLE ${dialect.table(table)}`)
    const ofColumns = table.columns.flatMap(({ name, type, size, category }): Fault[] => {
      const [ref, lead] = [`${dialect.quote(table.name)}.${dialect.quote(name)}`, `A value of ${table.name}.${name}`]
      // A lax server stores this for a value that is not in the list, and a strict one refuses it.
      if (type.startsWith('enum')) {
        return [
          { sql: `${ref} + 0 = 0`, message: `${lead} is not in its list, so it could not come back. Mend the row.` },
        ]
      }
      if (size < facts.maxStatementBytes || (category !== 'text' && category !== 'bytes' && type !== 'json')) return []
      const message = `${lead} is larger than max_allowed_packet, so it could not come back. Raise that setting.`
      return [{ sql: `LENGTH(${ref}) > ${facts.maxStatementBytes}`, message }]
    })
    return [...ofColumns, ...checkFaults(table.name, definition, 'backslashes')]
  },

  shape: async (session, table) => shapeOf(await showColumns(session, table)),
}
