// A trigger here names no column outside its function's text, so it stands in no migration's way.

import { capabilitiesOf } from '@prisma-traits/core'
import { type Check, findsHidden, type Parent, PREFIX, quoted, schemaOf, sqlTime, type Writer } from './writer.ts'

const CODES = { parent: '23503', status: '23514', delete: '23001' }
// AFTER, FOR EACH ROW, in pg_trigger's bits.
const TYPES = { insert: 5, delete: 9, update: 17 }
const quote = (name: string): string => quoted('"', name)
const text = (value: string): string =>
  value.includes('\\') ? `E${quoted("'", value).replaceAll('\\', '\\\\')}` : quoted("'", value)

/** Locks each row with a marker above an unmarked parent. */
function locksAbove(path: readonly Parent[]): string[] {
  const last = path.at(-1) as Parent
  if (!last.isDeleted) return last.above.flatMap((one) => locksAbove([...path, one]))
  const tables = path.map(({ table, alias }) => `${table} ${alias}`).join(', ')
  return [`PERFORM FROM ${tables} WHERE ${path.map(({ join }) => join).join(' AND ')} FOR KEY SHARE OF ${last.alias};`]
}

function statementsOf({ rule, when, parent, message }: Check): string[] {
  const raise = `RAISE EXCEPTION USING ERRCODE = '${CODES[rule]}', MESSAGE = ${text(message)};`
  if (!parent) return [`IF ${when} THEN`, `  ${raise}`, 'END IF;']
  // The lock waits for a delete that is under way, and only a later statement is sure to see it. In a snapshot none would, and
  // there the lock itself fails on a row that has been deleted since.
  const inSnapshot = [
    "IF current_setting('transaction_isolation') NOT LIKE 'read %' THEN",
    ...locksAbove([parent]).map((line) => `  ${line}`),
    'END IF;',
  ]
  const inner = [
    `PERFORM FROM ${parent.table} ${parent.alias} WHERE ${parent.join} FOR KEY SHARE;`,
    ...(parent.isDeleted ? [] : inSnapshot),
    `IF ${findsHidden(parent)} THEN`,
    `  ${raise}`,
    'END IF;',
  ]
  return [`IF ${when} THEN`, ...inner.map((line) => `  ${line}`), 'END IF;']
}

const definitionOf = (table: string, type: unknown, isDefiner: boolean, body: string): string =>
  `${table} ${type} ${isDefiner} ${body.replaceAll('\r\n', '\n').trim()}`

const byHand = {
  isOpen: "COALESCE(current_setting('prisma_traits.unchecked', true), '') = 'on'",
  close: "SET prisma_traits.unchecked = ''",
}

export const postgresql: Writer = {
  byHand,
  hearsCascades: true,
  quote,
  differ: ({ type }, one, other) =>
    type === 'String' ? `${one}::text IS DISTINCT FROM ${other}::text` : `${one} IS DISTINCT FROM ${other}`,
  isAmong: (_, column, stored) => `${column}::text IN (${stored.map((state) => text(String(state))).join(', ')})`,
  isSet: ({ type }, column) => (type === 'Boolean' ? column : `${column} <> 0`),
  compareTime: (column, operator, time) => `${column} ${operator} ${sqlTime(time)}`,

  trigger({ name, table, event, checks }) {
    const lines = [
      `IF ${capabilitiesOf('postgresql').pass.isOpen} OR ${byHand.isOpen} THEN`,
      '  RETURN NULL;',
      'END IF;',
      ...checks.flatMap(statementsOf),
      'RETURN NULL;',
    ]
    const body = `\nBEGIN\n${lines.map((line) => `  ${line}\n`).join('')}END\n`
    let tag = '$rules$'
    while (body.includes(tag)) tag = `${tag.slice(0, -1)}_$`
    const routine = `${schemaOf(table)}${quote(name)}()`
    // A foreign key needs no right to its parent either.
    const isDefiner = checks.some(({ parent }) => parent)
    const rights = isDefiner ? ' SECURITY DEFINER SET search_path FROM CURRENT' : ''
    return {
      name,
      definition: definitionOf(table, TYPES[event], isDefiner, body),
      create: [
        `CREATE FUNCTION ${routine} RETURNS trigger LANGUAGE plpgsql${rights} AS ${tag}${body}${tag}`,
        `REVOKE ALL ON FUNCTION ${routine} FROM PUBLIC`,
        `CREATE TRIGGER ${quote(name)} AFTER ${event.toUpperCase()} ON ${table} FOR EACH ROW EXECUTE FUNCTION ${routine}`,
      ],
      drop: `DROP FUNCTION IF EXISTS ${routine} CASCADE`,
    }
  },

  async installed(tables, read) {
    const schemas = new Set(tables.map(schemaOf))
    const rows = await read(`
      SELECT proname::text AS name, nspname::text AS namespace, relname::text AS "table", prosrc AS body, prosecdef AS definer,
        CASE WHEN tgenabled IN ('O', 'A') AND tgqual IS NULL AND tgattr::text = '' THEN tgtype::int END AS type
      FROM pg_proc p JOIN pg_namespace n ON n.oid = pronamespace
        LEFT JOIN pg_trigger t ON tgfoid = p.oid AND tgparentid = 0 LEFT JOIN pg_class c ON c.oid = tgrelid
      WHERE starts_with(proname::text, '${PREFIX}')`)
    return rows.flatMap(({ name, namespace, table, body, definer, type }) => {
      const schema = `${quote(String(namespace))}.`
      const definition = definitionOf(schema + quote(String(table)), type, definer === true, String(body))
      const drop = `DROP FUNCTION IF EXISTS ${schema}${quote(String(name))}() CASCADE`
      return schemas.has(schema) ? [{ name: String(name), definition, drop }] : []
    })
  },
}
