import { capabilitiesOf } from '@prisma-traits/core'
import { findsHidden, PREFIX, quoted, type Writer } from './writer.ts'

const UNIX_JULIAN_DAY = 2_440_587.5
const quote = (name: string): string => quoted('"', name)
const dropOf = (name: string): string => `DROP TRIGGER IF EXISTS ${quote(name)}`
const definitionOf = (sql: string): string => sql.replaceAll('\r\n', '\n')

const byHand = {
  isOpen: "EXISTS (SELECT 1 FROM sqlite_master WHERE name = 'prisma_traits_unchecked')",
  close: 'DROP VIEW IF EXISTS prisma_traits_unchecked',
}

export const sqlite: Writer = {
  byHand,
  hearsCascades: true,
  quote,
  differ: (_, one, other) => `${one} IS NOT ${other} COLLATE BINARY`,
  isAmong: (_, column, stored) =>
    `${column} COLLATE BINARY IN (${stored.map((state) => (typeof state === 'number' ? state : quoted("'", state))).join(', ')})`,
  isSet: (_, column) => `${column} <> 0`,
  // Prisma writes a time as text, and once wrote it as milliseconds.
  compareTime: (column, operator, time) =>
    `CASE typeof(${column}) WHEN 'text' THEN round((julianday(${column}) - ${UNIX_JULIAN_DAY}) * 86400000) ELSE ${column} END ${operator} ${time.getTime()}`,

  trigger({ name, table, event, checks }) {
    const lines = checks.map(({ when, parent, message }) => {
      const tests = [
        when,
        ...(parent ? [findsHidden(parent)] : []),
        `NOT ${capabilitiesOf('sqlite').pass.isOpen} AND NOT ${byHand.isOpen}`,
      ]
      return `  SELECT RAISE(ABORT, ${quoted("'", message)})\n  WHERE ${tests.join('\n    AND ')};\n`
    })
    const sql = `CREATE TRIGGER ${quote(name)} AFTER ${event.toUpperCase()} ON ${table} FOR EACH ROW BEGIN\n${lines.join('')}END`
    return { name, definition: definitionOf(sql), create: [sql], drop: dropOf(name) }
  },

  async installed(_, read) {
    const rows = await read(`SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND name GLOB '${PREFIX}*'`)
    return rows.map(({ name, sql }) => ({
      name: String(name),
      definition: definitionOf(String(sql)),
      drop: dropOf(String(name)),
    }))
  },
}
