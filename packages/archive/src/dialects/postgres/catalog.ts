import type { Catalog, Column, SqlSession, TableName } from '../types.ts'
import { postgresType } from './column-types.ts'

function oidOf({ dialect }: SqlSession, { namespace, name }: TableName): string {
  return `(SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE n.nspname = ${dialect.text(namespace)} AND c.relname = ${dialect.text(name)})`
}

function names(table: string, numbers: string): string {
  return `(SELECT json_agg(a.attname ORDER BY k.place) FROM unnest(${numbers}) WITH ORDINALITY k(number, place)
    JOIN pg_attribute a ON a.attrelid = ${table} AND a.attnum = k.number)`
}

async function shape(session: SqlSession, table: TableName): Promise<string> {
  const oid = `${session.dialect.text(session.dialect.table(table))}::regclass`
  // Each foreign key puts triggers on its parent, and pg_trigger has the index that pg_constraint lacks.
  const rows = await session.strings(`SELECT attname, atttypid, atttypmod FROM pg_attribute
    WHERE attrelid = ${oid} AND attnum > 0
    UNION ALL SELECT tgname, 0, 0 FROM pg_trigger WHERE tgrelid = ${oid} AND tgisinternal ORDER BY 1`)
  return JSON.stringify(rows)
}

export const postgresCatalog: Catalog = {
  async describe(session, table) {
    const [[oid, kind, policies, inherited] = []] = await session.strings(`SELECT oid, relkind, relrowsecurity,
      EXISTS (SELECT FROM pg_inherits WHERE inhparent = pg_class.oid) FROM pg_class WHERE oid = ${oidOf(session, table)}`)
    if (!oid) return undefined
    const before = await shape(session, table)
    // Another database may lack this one's enums, domains and extensions. A domain counts as its base type, and the
    // others as text.
    const rows = await session.strings(`SELECT a.attname,
        CASE WHEN b.typnamespace = 'pg_catalog'::regnamespace AND b.typname !~ '^_?reg'
          THEN format_type(b.oid, CASE WHEN t.typtype = 'd' THEN t.typtypmod ELSE a.atttypmod END) ELSE 'text' END,
        format_type(b.oid, -1), a.attnotnull, pg_get_expr(d.adbin, d.adrelid), a.attgenerated <> '', b.typname
      FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
      JOIN pg_type b ON b.oid = CASE WHEN t.typtype = 'd' THEN t.typbasetype ELSE t.oid END
      LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
      WHERE a.attrelid = ${oid} AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`)
    const columns = rows.map(
      ([name = '', type = '', cast = '', required, fallback, generated, base]): Column => ({
        ...postgresType(type),
        name,
        cast,
        collation: base === 'citext' ? 'citext_ci' : undefined,
        nullable: required === 'f',
        default: fallback,
        generated: generated === 't',
      }),
    )
    const indexes = await session.strings(`SELECT i.indexrelid, i.indisprimary,
        ${names('i.indrelid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')}
      FROM pg_index i WHERE i.indrelid = ${oid} AND i.indisunique AND i.indisvalid
        AND i.indpred IS NULL AND i.indexprs IS NULL ORDER BY i.indisprimary DESC, i.indexrelid`)
    const uniques = indexes.map(([index = '', primary, list = '']) => ({
      index,
      primary: primary === 't',
      columns: JSON.parse(list) as string[],
    }))
    const inherits = inherited === 't' ? 'other tables inherit from it, and their own columns would be lost' : undefined
    const unsafe = kind === 'p' ? undefined : kind === 'r' ? inherits : 'it is not a table'
    return { ...table, columns, uniques, unsafe, rowSecurity: policies === 't', shape: before }
  },

  async foreignKeys(session) {
    // A key to a partitioned table is repeated for each partition, and holds for rows deleted from there too.
    const rows = await session.strings(`SELECT cn.nspname, c.relname, ${names('k0.conrelid', 'k0.conkey')},
        pn.nspname, p.relname, ${names('k0.confrelid', 'k0.confkey')}, k0.confdeltype
      FROM pg_constraint k0 JOIN pg_class c ON c.oid = k0.conrelid JOIN pg_namespace cn ON cn.oid = c.relnamespace
      JOIN pg_class p ON p.oid = k0.confrelid JOIN pg_namespace pn ON pn.oid = p.relnamespace
      LEFT JOIN pg_constraint up ON up.oid = k0.conparentid
      WHERE k0.contype = 'f' AND (up.oid IS NULL OR up.conrelid = k0.conrelid) ORDER BY k0.oid`)
    return rows.map(
      ([namespace = '', name = '', columns = '', parentNamespace = '', parent = '', references = '', action]) => ({
        child: { namespace, name },
        columns: JSON.parse(columns) as string[],
        parent: { namespace: parentNamespace, name: parent },
        references: JSON.parse(references) as string[],
        cascades: action === 'c',
      }),
    )
  },

  shape,
}
