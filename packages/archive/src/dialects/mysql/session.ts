import { randomUUID } from 'node:crypto'
import { type FailureKind, invalidOption, unsupported } from '../../errors.ts'
import type { Dialect, SessionRules } from '../types.ts'

export const MYSQL_SETTINGS: Readonly<Record<string, string>> = {
  // Strict, yet able to write back an id of 0 and any date that a lax mode once let in.
  sql_mode: "'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES,NO_ENGINE_SUBSTITUTION'",
  time_zone: "'+00:00'",
  // The catalog hides the foreign keys of tables that the user has no privilege on, and such a key would cascade
  // unseen. So the archiver checks keys itself, which also lets it move rows that refer to each other.
  foreign_key_checks: '0',
  character_set_client: 'utf8mb4',
  character_set_results: 'utf8mb4',
  collation_connection: 'utf8mb4_general_ci',
}

const TUNING = {
  autocommit: '1',
  sql_safe_updates: '0',
  sql_select_limit: '18446744073709551615',
  group_concat_max_len: '1073741824',
  innodb_lock_wait_timeout: '10',
}

const KINDS: readonly [FailureKind, readonly number[]][] = [
  ['connection', [1040, 1053, 1152, 1158, 1159, 1160, 1161, 1927, 4031]],
  ['contention', [1205, 1213, 1020, 1412]],
  ['privilege', [1044, 1142, 1143, 1227]],
  ['missing', [1146]],
  ['value', [1265, 1364, 1366, 1367, 1416, 1300, 1301, 1644, 3819, 4025]],
]

export const mysqlSession: SessionRules = {
  async prepare(session) {
    const [[status] = []] = await session.query('DO 0')
    if (Number(status) & 1) throw invalidOption(`The ${session.role} connection is inside a transaction. End it first.`)
    const [[version = '', namespace = '', user = '', origin = '', packet, infile, folds, offset] = []] =
      await session.strings(
        `SELECT VERSION(), DATABASE(), CURRENT_USER(), CONCAT(@@hostname, ':', @@port), @@max_allowed_packet, @@local_infile,
        @@lower_case_table_names, TIMESTAMPDIFF(SECOND, UTC_TIMESTAMP(), NOW())`,
      )
    const mariadb = version.includes('MariaDB')
    const settings = Object.entries({
      ...MYSQL_SETTINGS,
      ...TUNING,
      // REPEATABLE READ would lock the gaps between rows too.
      [mariadb ? 'tx_isolation' : 'transaction_isolation']: "'READ-COMMITTED'",
      // Otherwise a long list of keys becomes a join, or a scan of the table.
      [mariadb ? 'in_predicate_conversion_threshold' : 'range_optimizer_max_mem_size']: '0',
    })
    const [before = []] = await session.strings(`SELECT ${settings.map(([name]) => `@@SESSION.${name}`)}`)
    const undo = settings.map(([name], i) => {
      const value = before[i]
      return `${name} = ${value === undefined ? 'NULL' : /^\d+$/.test(value) ? value : `'${value}'`}`
    })
    await session.run(`SET SESSION ${settings.map(([name, value]) => `${name} = ${value}`)}`)
    const [[sent] = []] = await session.strings("SELECT HEX('é😀')")
    if (sent !== 'C3A9F09F9880') {
      await session.run(`SET SESSION ${undo}`)
      throw unsupported(`The ${session.role} connection alters text. Open it with charset: 'utf8mb4'.`)
    }
    const facts = { namespace, user, origin, maxStatementBytes: Number(packet) - 1024, allowsLoadData: infile === '1' }
    const zone = undo.find((setting) => setting.startsWith('time_zone'))
    const ownZone =
      offset === '0' ? undefined : ([`SET ${zone}`, `SET time_zone = ${MYSQL_SETTINGS.time_zone}`] as const)
    return {
      facts: { ...facts, deleteMustWait: !mariadb, foldsNames: folds !== '0', ownZone },
      undo: [`SET SESSION ${undo}`],
    }
  },

  async sameServer(one, other) {
    const name = `'prisma-archive:${randomUUID()}'`
    await one.query(`SELECT GET_LOCK(${name}, 0)`)
    try {
      return (await other.strings(`SELECT IS_FREE_LOCK(${name})`))[0]?.[0] === '0'
    } finally {
      await one.query(`SELECT RELEASE_LOCK(${name})`)
    }
  },

  failureKind(error) {
    const { errno = 0, sqlState } = error as { errno?: number; sqlState?: string }
    const known = KINDS.find(([, numbers]) => numbers.includes(errno))
    if (known) return known[0]
    if (!sqlState && errno <= 0) return 'connection'
    return /^2[23]/.test(sqlState ?? '') ? 'value' : 'other'
  },
}

/** A primary knows nothing of its replicas' lag. */
export const mysqlLag: Dialect['lag'] = {
  async replica(session) {
    const [[version = ''] = []] = await session.strings('SELECT VERSION()')
    const sql = version.includes('MariaDB') ? 'SHOW ALL REPLICAS STATUS' : 'SHOW REPLICA STATUS'
    const place = (await session.fields(sql)).findIndex((name) => name.startsWith('Seconds_Behind'))
    return (await session.strings(sql)).map((row) => (row[place] === undefined ? null : Number(row[place])))
  },
}
