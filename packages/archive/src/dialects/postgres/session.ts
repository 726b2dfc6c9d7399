import { randomInt } from 'node:crypto'
import { invalidOption } from '../../errors.ts'
import type { SessionRules } from '../types.ts'
import { doubleQuote, singleQuote } from '../values.ts'

const SETTINGS = {
  TimeZone: 'UTC',
  DateStyle: 'ISO, YMD',
  IntervalStyle: 'postgres',
  extra_float_digits: '3',
  bytea_output: 'hex',
  lc_monetary: 'C',
  client_encoding: 'UTF8',
  standard_conforming_strings: 'on',
  // A cascade would destroy dependent rows that a policy hides from us. With this, such a read fails.
  row_security: 'off',
  lock_timeout: '10s',
  jit: 'off',
}

function assign(settings: [string, string][]): string {
  return `SELECT ${settings.map(([name, value]) => `set_config('${name}', ${singleQuote(value)}, false)`)}`
}

export const postgresSession: SessionRules = {
  async prepare(session, namespace) {
    const names = [...Object.keys(SETTINGS), 'synchronous_commit']
    const [[inTransaction, schema = 'public', user = '', origin = '', ...before] = []] = await session.strings(
      `SELECT now() <> statement_timestamp(), current_schema(), current_user,
        current_database() || '@' || extract(epoch FROM pg_postmaster_start_time()),
        ${names.map((name) => `current_setting('${name}')`)}`,
    )
    if (inTransaction === 't')
      throw invalidOption(`The ${session.role} connection is inside a transaction. End it first.`)
    const settings = Object.entries(SETTINGS)
    // A copy must be on disk before its original is deleted.
    if (before.at(-1) === 'off') settings.push(['synchronous_commit', 'on'])
    if (namespace) settings.push(['search_path', `${doubleQuote(namespace)}, public`])
    await session.query(assign(settings))
    return {
      facts: { namespace: namespace ?? schema, user, origin, maxStatementBytes: 2 ** 28 },
      undo: [assign(names.map((name, i) => [name, before[i] as string]))],
    }
  },

  // Advisory locks belong to one database, as does everything that one statement can reach.
  sameServer: (one, other) =>
    one.transaction(async () => {
      const lock = `SELECT pg_try_advisory_xact_lock(${randomInt(2 ** 47)})`
      await one.query(lock)
      return (await other.strings(lock))[0]?.[0] === 'f'
    }),

  failureKind(error) {
    const { code = '', severity } = error as { code?: string; severity?: string }
    if (!severity || /^(08|57P0[1-35]|53300|25P03)/.test(code)) return 'connection'
    if (/^(40001|40P01|55P03)/.test(code)) return 'contention'
    if (code === '42P01' || code === '3F000') return 'missing'
    if (code === '42501') return 'privilege'
    return /^(22|23|54|P0001)/.test(code) ? 'value' : 'other'
  },
}
