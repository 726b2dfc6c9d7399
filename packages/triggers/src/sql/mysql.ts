import { capabilitiesOf, type Field } from '@prisma-traits/core'
import { type Check, isHidden, PREFIX, quoted, schemaOf, sqlTime, type Writer } from './writer.ts'

// Those of a foreign key, and that of a refusal by the user's own code.
const ERRORS = {
  parent: "'23000' SET MYSQL_ERRNO = 1452,",
  delete: "'23000' SET MYSQL_ERRNO = 1451,",
  status: "'45000' SET",
}
// Any other read would give the transaction's snapshot.
const LOCK = ' LOCK IN SHARE MODE'
const quote = (name: string): string => quoted('`', name)

/** What a backslash means depends on the session, so any but the plainest text is written as bytes. */
const text = (value: string): string =>
  /^[\w -]*$/.test(value) ? `'${value}'` : `X'${Buffer.from(value).toString('hex')}'`
const exact = ({ type }: Field, column: string): string =>
  type === 'String' || type === 'Enum' ? `CAST(CONVERT(${column} USING utf8mb4) AS BINARY)` : column

function statementsOf({ rule, when, parent, message }: Check): string[] {
  const signal = `SIGNAL SQLSTATE ${ERRORS[rule]} MESSAGE_TEXT = ${quoted("'", message)};`
  if (!parent) return [`IF ${when} THEN`, `  ${signal}`, 'END IF;']
  // A row that a filter leaves out would not stay locked.
  const count = `SELECT COUNT(CASE WHEN ${isHidden(parent, LOCK)} THEN 1 END) INTO prisma_traits_found`
  return [
    `IF ${when} THEN`,
    `  ${count} FROM ${parent.table} ${parent.alias} WHERE ${parent.join}${LOCK};`,
    '  IF prisma_traits_found > 0 THEN',
    `    ${signal}`,
    '  END IF;',
    'END IF;',
  ]
}

/** The catalog gives a body back with other quotes, and with a question mark for what its character set lacks. */
const definitionOf = (table: unknown, event: string, body: unknown): string =>
  `${table} ${event} ${body}`.replace(/[^!-~]|['"`?\\]/g, '').toLowerCase()

const byHand = {
  isOpen: 'COALESCE(@prisma_traits_unchecked, 0) > UNIX_TIMESTAMP(NOW(3))',
  close: 'SET @prisma_traits_unchecked = NULL',
}

export const mysql: Writer = {
  byHand,
  hearsCascades: false,
  whyStale: ' To a user without the right TRIGGER, all of them look stale.',
  quote,
  differ: (field, one, other) => `NOT (${exact(field, one)} <=> ${exact(field, other)})`,
  isAmong: (field, column, stored) =>
    `${exact(field, column)} IN (${stored.map((state) => (typeof state === 'number' ? state : text(state))).join(', ')})`,
  isSet: (_, column) => `${column} <> 0`,
  compareTime: (column, operator, time) => `${column} ${operator} ${sqlTime(time)}`,

  trigger({ name, model, table, event, checks }) {
    const lines = checks.flatMap(statementsOf).map((line) => `    ${line}\n`)
    const body = `BEGIN\n  DECLARE prisma_traits_found INT;\n  IF NOT (${capabilitiesOf('mysql').pass.isOpen} OR ${byHand.isOpen}) THEN\n${lines.join('')}  END IF;\nEND`
    const qualified = schemaOf(table) + quote(name)
    return {
      name,
      definition: definitionOf(model.table, `AFTER ${event}`, body),
      create: [`CREATE TRIGGER ${qualified} AFTER ${event.toUpperCase()} ON ${table} FOR EACH ROW ${body}`],
      drop: `DROP TRIGGER IF EXISTS ${qualified}`,
    }
  },

  async installed(tables, read) {
    const found = []
    for (const schema of new Set(tables.map(schemaOf))) {
      const rows = await read(`
        SELECT TRIGGER_NAME AS name, EVENT_OBJECT_TABLE AS owner, CONCAT(ACTION_TIMING, ' ', EVENT_MANIPULATION) AS event, ACTION_STATEMENT AS body
        FROM information_schema.TRIGGERS WHERE TRIGGER_NAME LIKE '${PREFIX}%'
          AND EVENT_OBJECT_SCHEMA = ${schema ? `CONVERT(${text(schema.slice(1, -2).replaceAll('``', '`'))} USING utf8mb4)` : 'DATABASE()'}`)
      for (const row of rows) {
        const [name = '', owner, event = '', body] = [row.name, row.owner, row.event, row.body].map((value) =>
          value instanceof Uint8Array ? Buffer.from(value).toString() : String(value),
        )
        found.push({
          name,
          definition: definitionOf(owner, event, body),
          drop: `DROP TRIGGER IF EXISTS ${schema}${quote(name)}`,
        })
      }
    }
    return found
  },
}
