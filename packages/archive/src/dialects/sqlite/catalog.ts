import { checkFaults } from '../definitions.ts'
import type { Catalog, Column, ForeignKey, Trigger } from '../types.ts'
import { deleteRule, groupBy, singleQuote } from '../values.ts'
import { sqliteType } from './column-types.ts'

export const sqliteCatalog: Catalog = {
  async describe(session, { name: asked }) {
    const [[name, kind, sql = ''] = []] = await session.strings(`SELECT name, type, sql FROM sqlite_master
      WHERE type IN ('table', 'view') AND name = ${singleQuote(asked)} COLLATE NOCASE`)
    if (name === undefined) return undefined
    const rows = await session.strings(
      `SELECT name, type, "notnull", dflt_value, pk, hidden FROM pragma_table_xinfo(${singleQuote(name)})`,
    )
    const columns = rows.map(
      ([column = '', type = '', required, fallback, , hidden]): Column => ({
        ...sqliteType(type),
        name: column,
        nullable: required === '0',
        default: fallback,
        generated: hidden !== '0',
      }),
    )
    const primary = rows.filter((row) => row[4] !== '0').sort((a, b) => Number(a[4]) - Number(b[4]))
    const parts = await session.strings(`SELECT l.name AS list, i.name, l."unique" AND NOT l.partial AS whole
      FROM pragma_index_list(${singleQuote(name)}) l, pragma_index_info(l.name) i WHERE l.origin <> 'pk' ORDER BY l.name, i.seqno`)
    const indexes = [{ index: '', primary: true, unique: true, columns: primary.map(([column = '']) => column) }]
      .concat(
        [...groupBy(parts, ([index = '']) => index)].map(([index, own]) => ({
          index,
          primary: false,
          unique: own[0]?.[2] === '1',
          columns: own.map(([, column = '']) => column),
        })),
      )
      .filter((index) => index.columns.length > 0)
    const uniques = indexes.filter((index) => index.unique && !index.columns.includes(''))
    const unsafe = kind === 'view' ? 'it is a view' : /^CREATE VIRTUAL/i.test(sql) ? 'it is a virtual table' : undefined
    return { namespace: 'main', name, columns, uniques, indexes: indexes.map((one) => one.columns), unsafe, shape: sql }
  },

  async foreignKeys(session) {
    const rows = await session.strings(`SELECT c.name AS child, k.id, p.name AS parent, k."from", k."to", k.on_delete
      FROM sqlite_master c, pragma_foreign_key_list(c.name) k, sqlite_master p
      WHERE c.type = 'table' AND p.type = 'table' AND p.name = k."table" COLLATE NOCASE ORDER BY c.name, k.id, k.seq`)
    return [...groupBy(rows, (row) => JSON.stringify(row.slice(0, 2))).values()].map((parts): ForeignKey => {
      const [child = '', , parent = '', , , action] = parts[0] ?? []
      return {
        child: { namespace: 'main', name: child },
        columns: parts.map((part) => part[3] as string),
        parent: { namespace: 'main', name: parent },
        references: parts.flatMap((part) => part[4] ?? []),
        onDelete: deleteRule(action),
      }
    })
  },

  tableNames: async (session) =>
    (await session.strings("SELECT name FROM sqlite_master WHERE type = 'table'")).flat() as string[],

  async triggers(session, table) {
    const rows = await session.strings(`SELECT name, sql FROM sqlite_master
      WHERE type = 'trigger' AND tbl_name = ${singleQuote(table.name)} COLLATE NOCASE ORDER BY 1`)
    return rows.flatMap(([name, body = '']) => {
      const event = /\s(INSERT|DELETE|UPDATE)\s+O[NF]\b/i.exec(body)?.[1]?.toLowerCase()
      return event === 'update' ? [] : [{ name, event: event ?? 'insert', body } as Trigger]
    })
  },

  faults: async (_, { name, shape }) => checkFaults(name, shape, 'standard'),

  shape: async (session, { name }) =>
    (
      await session.strings(`SELECT sql FROM sqlite_master WHERE name = ${singleQuote(name)} AND type = 'table'`)
    )[0]?.[0] ?? '',
}
