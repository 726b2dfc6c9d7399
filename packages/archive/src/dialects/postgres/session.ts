// Every setting lasts for one transaction. Behind a pooler the next one may run on another connection, and this
// connection may go to the app.
import { invalidOption } from '../../errors.ts'
import type { Dialect, SessionRules } from '../types.ts'
import { doubleQuote } from '../values.ts'

const SETTINGS = {
  TimeZone: 'UTC',
  DateStyle: 'ISO, YMD',
  IntervalStyle: 'postgres',
  extra_float_digits: '3',
  bytea_output: 'hex',
  lc_monetary: 'C',
  xmloption: 'content',
  array_nulls: 'on',
  client_encoding: 'UTF8',
  standard_conforming_strings: 'on',
  // A plan refuses a table whose policies hide rows. With this, a policy that comes later fails the read.
  row_security: 'off',
  lock_timeout: '10s',
  jit: 'off',
}

// A copy must be on disk before its original is deleted.
const DURABLE = `CASE current_setting('synchronous_commit') WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END`

// Given at connection, a pooler would leave it on the app's connections.
const NAMED = `CASE current_setting('application_name') WHEN '' THEN set_config('application_name', 'prisma-archive', true) END`

export const ORIGIN = `current_database() || '@' || extract(epoch FROM pg_postmaster_start_time())`

/** A literal that reads alike under any setting. */
const escaped = (text: string): string => `E'${text.replace(/['\\]/g, '$&$&')}'`

export const postgresSession: SessionRules = {
  async prepare(session, namespace) {
    const [[inTransaction, schema = 'public', user = '', origin = '', path = '', encoding] = []] =
      await session.strings(
        `SELECT now() <> statement_timestamp(), current_schema(), current_user, ${ORIGIN},
        current_setting('search_path'), current_setting('server_encoding')`,
      )
    if (inTransaction === 't')
      throw invalidOption(`The ${session.role} connection is inside a transaction. End it first.`)
    const all = { ...SETTINGS, search_path: namespace ? `${doubleQuote(namespace)}, public` : path }
    const assignments = Object.entries(all).map(([name, value]) => `set_config('${name}', ${escaped(value)}, true)`)
    return {
      facts: {
        namespace: namespace ?? schema,
        user,
        origin,
        maxStatementBytes: 2 ** 28,
        undecodable: encoding !== 'UTF8' && encoding !== 'LATIN1',
        settings: `SELECT ${assignments}, ${DURABLE}, ${NAMED}`,
      },
      undo: [],
    }
  },

  // One statement reaches one database. The server's start, to the microsecond, tells it from one of the same name.
  sameServer: async (one, other) => one.facts.origin === other.facts.origin,

  failureKind(error) {
    const { code = '', severity } = error as { code?: string; severity?: string }
    if (!severity || /^(08|57P0[1-35]|53300|25P03)/.test(code)) return 'connection'
    if (/^(40001|40P01|55P03)/.test(code)) return 'contention'
    if (code === '42P01' || code === '3F000') return 'missing'
    if (code === '42501') return 'privilege'
    return /^(22|23|54|P0001)/.test(code) ? 'value' : 'other'
  },
}

const seconds = (rows: (string | undefined)[][]): (number | null)[] =>
  rows.map(([lag]) => (lag === undefined ? null : Number(lag)))

export const postgresLag: Dialect['lag'] = {
  async primary(session) {
    // A base backup is listed too. A replica that has caught up has no lag to show.
    const rows =
      await session.strings(`SELECT coalesce(extract(epoch FROM replay_lag), CASE state WHEN 'streaming' THEN 0 END),
      state FROM pg_stat_replication WHERE state IS DISTINCT FROM 'backup'`)
    if (rows.every(([, state]) => state !== undefined)) return seconds(rows)
    throw invalidOption(
      `The ${session.role} user may not see its replicas' lag. Grant it pg_read_all_stats, or give --replica.`,
    )
  },
  replica: async (session) =>
    seconds(
      await session.strings(`SELECT CASE WHEN NOT EXISTS (SELECT FROM pg_stat_wal_receiver) THEN NULL
        WHEN pg_last_wal_receive_lsn() <= pg_last_wal_replay_lsn() THEN 0
        ELSE extract(epoch FROM clock_timestamp() - pg_last_xact_replay_timestamp()) END WHERE pg_is_in_recovery()`),
    ),
}
