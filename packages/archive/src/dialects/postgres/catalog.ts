import { withCalledBodies } from '../definitions.ts'
import type { Catalog, Column, Fault, ForeignKey, SqlSession, Table, TableName, Trigger } from '../types.ts'
import { deleteRule } from '../values.ts'
import { postgresType } from './column-types.ts'

function oidOf({ dialect }: SqlSession, { namespace, name }: TableName): string {
  return `(SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE n.nspname = ${dialect.text(namespace)} AND c.relname = ${dialect.text(name)})`
}

function names(table: string, numbers: string): string {
  return `(SELECT json_agg(a.attname ORDER BY k.place) FROM unnest(${numbers}) WITH ORDINALITY k(number, place)
    JOIN pg_attribute a ON a.attrelid = ${table} AND a.attnum = k.number)`
}

const RELATIVE = `json_build_object('namespace', rn.nspname, 'name', r.relname, 'isLeaf', r.relkind <> 'p')`
const WITH_NAMES = 'JOIN pg_class r ON r.oid = f.relid JOIN pg_namespace rn ON rn.oid = r.relnamespace'

/** A table's ancestors or partitions, as JSON. */
function family(walk: 'ancestors' | 'tree', oid: string): string {
  return `(SELECT coalesce(json_agg(${RELATIVE} ORDER BY f.ordinality), '[]')
    FROM pg_partition_${walk}(${oid}) WITH ORDINALITY f ${WITH_NAMES} WHERE r.oid <> ${oid})`
}

/** The table and its partitions, for IN. */
function withPartitions(session: SqlSession, table: Table): string {
  return `(${[table, ...(table.partitions ?? [])].map((one) => oidOf(session, one))})`
}

async function shape(session: SqlSession, table: TableName): Promise<string> {
  const oid = `${session.dialect.text(session.dialect.table(table))}::regclass`
  // Each foreign key puts triggers on its parent, and pg_trigger has the index that pg_constraint lacks.
  const rows = await session.strings(`SELECT attname, atttypid, atttypmod FROM pg_attribute
    WHERE attrelid = ${oid} AND attnum > 0
    UNION ALL SELECT tgname, 0, row_security_active(${oid})::int FROM pg_trigger WHERE tgrelid = ${oid} ORDER BY 1`)
  return JSON.stringify(rows)
}

const IS_TEXT = "prolang NOT IN (SELECT oid FROM pg_language WHERE lanname IN ('c', 'internal'))"

/** Only a volatile routine can write. Those in C are extensions' own, such as for hashes and ids. */
async function routines(session: SqlSession, names: readonly string[]): Promise<(string | undefined)[]> {
  const rows = await session.strings(`SELECT pg_get_functiondef(oid) FROM pg_proc
    WHERE lower(proname) IN (${names.map(session.dialect.text)}) AND provolatile = 'v' AND ${IS_TEXT}`)
  return rows.flat()
}

export const postgresCatalog: Catalog = {
  async describe(session, table) {
    const [[oid, kind, policies, hides, inherited, ancestors = '', partitions = ''] = []] = await session.strings(
      `SELECT t.oid, relkind, relrowsecurity, row_security_active(t.oid),
        EXISTS (SELECT FROM pg_inherits WHERE inhparent = t.oid), ${family('ancestors', 't.oid')}, ${family('tree', 't.oid')}
      FROM pg_class t WHERE t.oid = ${oidOf(session, table)}`,
    )
    if (!oid) return undefined
    const before = await shape(session, table)
    // Another database may lack this one's enums, domains and extensions. A domain counts as its base type, and the
    // others as text.
    const rows = await session.strings(`SELECT a.attname,
        CASE WHEN b.typnamespace = 'pg_catalog'::regnamespace AND b.typname !~ '^_?reg'
          THEN format_type(b.oid, CASE WHEN t.typtype = 'd' THEN t.typtypmod ELSE a.atttypmod END) ELSE 'text' END,
        format_type(b.oid, -1), a.attnotnull, coalesce(pg_get_expr(d.adbin, d.adrelid), pg_get_expr(t.typdefaultbin, 0)),
        a.attgenerated <> '', b.typname,
        (SELECT NOT collisdeterministic FROM pg_collation WHERE oid = a.attcollation),
        EXISTS (SELECT FROM pg_partition_tree(${oid}) f JOIN pg_attribute o ON o.attrelid = f.relid AND o.attname = a.attname
          JOIN pg_attrdef e ON e.adrelid = o.attrelid AND e.adnum = o.attnum
          WHERE pg_get_expr(e.adbin, e.adrelid) IS DISTINCT FROM pg_get_expr(d.adbin, d.adrelid))
      FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
      JOIN pg_type b ON b.oid = CASE WHEN t.typtype = 'd' THEN t.typbasetype ELSE t.oid END
      LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
      WHERE a.attrelid = ${oid} AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`)
    const columns = rows.map(
      ([name = '', type = '', cast = '', required, fallback, generated, base, loose, varies]): Column => ({
        ...postgresType(type),
        name,
        cast,
        collation: base === 'citext' ? 'citext_ci' : loose === 't' ? 'nondeterministic' : undefined,
        nullable: required === 'f',
        default: fallback,
        hasOtherDefaults: varies === 't',
        generated: generated === 't',
      }),
    )
    const all = await session.strings(`SELECT i.indexrelid, i.indisprimary,
        ${names('i.indrelid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')},
        i.indrelid = ${oid} AND i.indisunique AND i.indpred IS NULL AND i.indexprs IS NULL
      FROM pg_index i WHERE i.indrelid = ANY (ARRAY(SELECT ${oid}::oid UNION SELECT relid FROM pg_partition_tree(${oid})))
        AND i.indisvalid AND i.indkey[0] <> 0 ORDER BY i.indisprimary DESC, i.indexrelid`)
    const indexes = all.map(([index = '', primary, list = '', unique]) => ({
      index,
      primary: primary === 't',
      columns: JSON.parse(list) as string[],
      unique: unique === 't',
    }))
    const inherits = inherited === 't' ? 'other tables inherit from it, and their own columns would be lost' : undefined
    const unsafe = kind === 'p' ? undefined : kind === 'r' ? inherits : 'it is not a table'
    return {
      namespace: table.namespace,
      name: table.name,
      columns,
      uniques: indexes.filter(({ unique }) => unique),
      indexes: indexes.map((index) => index.columns),
      unsafe,
      rowSecurity: policies === 't',
      hidesRows: hides === 't',
      ancestors: JSON.parse(ancestors),
      partitions: JSON.parse(partitions),
      shape: before,
    }
  },

  async foreignKeys(session) {
    // PostgreSQL repeats a key for each partition on either side. Only the one that was declared is read. The last two
    // columns came with PostgreSQL 15 and 18.
    const rows = await session.strings(`SELECT json_build_object(
        'child', json_build_object('namespace', cn.nspname, 'name', c.relname), 'columns', ${names('k0.conrelid', 'k0.conkey')},
        'parent', json_build_object('namespace', pn.nspname, 'name', p.relname), 'references', ${names('k0.confrelid', 'k0.confkey')},
        'childAncestors', ${family('ancestors', 'c.oid')}, 'parentAncestors', ${family('ancestors', 'p.oid')},
        'onDelete', k0.confdeltype, 'validated', k0.convalidated, 'period', later->'conperiod' = 'true',
        'nulls', ${names('k0.conrelid', "translate(later->>'confdelsetcols', '[]', '{}')::int2[]")})
      FROM pg_constraint k0 JOIN pg_class c ON c.oid = k0.conrelid JOIN pg_namespace cn ON cn.oid = c.relnamespace
      JOIN pg_class p ON p.oid = k0.confrelid JOIN pg_namespace pn ON pn.oid = p.relnamespace, to_jsonb(k0) later
      WHERE k0.contype = 'f' AND k0.conparentid = 0 ORDER BY k0.oid`)
    return rows.map(([json = '']): ForeignKey => {
      const key = JSON.parse(json)
      return { ...key, onDelete: deleteRule(key.onDelete), period: key.period === true, nulls: key.nulls ?? undefined }
    })
  },

  async tableNames(session, namespace) {
    const rows = await session.strings(
      `SELECT tablename FROM pg_tables WHERE schemaname = ${session.dialect.text(namespace)}`,
    )
    return rows.flat() as string[]
  },

  async triggers(session, table) {
    const tables = withPartitions(session, table)
    const rows = await session.strings(`SELECT tgname, event, CASE WHEN ${IS_TEXT} THEN prosrc END
      FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid
        JOIN (VALUES ('insert', 4), ('delete', 8)) e(event, bit) ON tgtype & bit > 0
      WHERE tgrelid IN ${tables} AND NOT tgisinternal AND tgenabled IN ('O', 'A')
      UNION SELECT rulename, CASE ev_type WHEN '3' THEN 'insert' ELSE 'delete' END, pg_get_ruledef(oid) FROM pg_rewrite
      WHERE ev_class IN ${tables} AND ev_type IN ('3', '4') AND ev_enabled IN ('O', 'A') ORDER BY 1`)
    const triggers: Trigger[] = []
    for (const [name, event, own] of rows)
      triggers.push({
        name,
        event,
        body: await withCalledBodies(own, (called) => routines(session, called)),
      } as Trigger)
    return triggers
  },

  // A constraint that was added as NOT VALID holds for new rows only.
  async faults(session, table) {
    const { dialect } = session
    const tables = withPartitions(session, table)
    const rows = await session.strings(`SELECT conname, n.nspname, c.relname,
        CASE contype WHEN 'c' THEN pg_get_expr(conbin, conrelid) ELSE
          (SELECT quote_ident(attname) FROM pg_attribute WHERE attrelid = conrelid AND attnum = conkey[1]) || ' IS DISTINCT FROM NULL' END
      FROM pg_constraint k JOIN pg_class c ON c.oid = conrelid JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE conrelid IN ${tables} AND NOT convalidated AND contype IN ('c', 'n') AND NOT to_jsonb(k) @> '{"conenforced": false}'
        AND (conislocal OR conrelid = ${oidOf(session, table)})`)
    const own = rows.map(([constraint, namespace = '', name = '', test]) => {
      const isWhole = namespace === table.namespace && name === table.name
      const where = isWhole ? '' : ` AND ${dialect.inPartitions?.(dialect.quote(table.name), [{ namespace, name }])}`
      return [constraint, `NOT (${test})${where}`]
    })
    const ofDomains = await session.strings(`SELECT conname, attname, pg_get_expr(conbin, 0) FROM pg_attribute
      JOIN pg_constraint ON contypid = atttypid WHERE attrelid = ${oidOf(session, table)} AND NOT convalidated AND contype = 'c'`)
    const domains = ofDomains.map(([constraint, column = '', test = '']) => [
      constraint,
      `NOT (${test.replace(/'[^']*'|"[^"]*"|\bVALUE\b/g, (word) => (word === 'VALUE' ? dialect.quote(column) : word))})`,
    ])
    return [...own, ...domains].map(
      ([constraint, sql = '']): Fault => ({
        sql,
        message: `A row of ${table.name} breaks the constraint ${constraint}, so it could not come back. Mend the row.`,
      }),
    )
  },

  shape,
}
