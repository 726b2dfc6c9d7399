// One connection to the source or the target, with its dialect.
import { TraitError } from '@prisma-traits/core'
import { DIALECTS } from './dialects/index.ts'
import type { Column, Dialect, Row, ServerFacts, SqlSession, TableName } from './dialects/types.ts'
import type { Driver, Endpoint, IfMissing, Lease, Role } from './drivers/types.ts'
import { DatabaseFailure, failedWith, messageOf } from './errors.ts'

// A server reads a whole message before it runs any of it, so settings come too late for other characters.
const READS_ALIKE = /^[\n -[\]-~]*$/

const prepared = new WeakMap<Driver, ServerFacts>()

export function missingPrivilege(role: Role, privilege: string, why: string, cause?: unknown): DatabaseFailure {
  return new DatabaseFailure('privilege', `The ${role} user lacks ${privilege}: ${why}.`, cause, { role, privilege })
}

/** The privilege that a refused statement needed. PostgreSQL's message names only the table. */
function privilegeFor(sql: string, message: string, dialect: Dialect): string {
  if (!dialect.supports.privileges) return 'write access to the file'
  if (message.includes('row-level security')) return 'BYPASSRLS'
  const named = /^(\w+) command denied/.exec(message)?.[1] ?? /you need .* the (.+) privilege/.exec(message)?.[1]
  if (named) return named
  if (/must be owner/.test(message)) return 'ownership'
  if (/for schema/.test(message)) return sql.startsWith('CREATE') ? 'CREATE' : 'USAGE'
  if (sql.includes('FOR UPDATE OF')) return 'UPDATE (to lock rows)'
  if (sql.startsWith('COPY')) return sql.startsWith('COPY (') ? 'SELECT' : 'INSERT'
  return /\b(SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER)\b/.exec(sql.slice(0, 200))?.[1] ?? 'CONNECT'
}

function explain(error: unknown, sql: string, dialect: Dialect, role: Role): unknown {
  if (error instanceof TraitError) return error
  const kind = dialect.failureKind(error)
  const message = messageOf(error)
  if (kind === 'privilege') return missingPrivilege(role, privilegeFor(sql, message, dialect), message, error)
  const lead = kind === 'connection' ? `The connection to the ${role} failed` : `The ${role} database answered`
  return new DatabaseFailure(kind, `${lead}: ${message}`, error, { role })
}

/** A connection that is set up for exact copying, and whose errors say what they mean. */
export class Session implements SqlSession {
  readonly dialect: Dialect
  readonly role: Role
  facts!: ServerFacts
  broken = false
  readonly #lease: Lease
  #undo: string[] = []
  #inTransaction = false

  private constructor(lease: Lease, dialect: Dialect, role: Role) {
    this.#lease = lease
    this.dialect = dialect
    this.role = role
  }

  static async open(endpoint: Endpoint, role: Role, ifMissing: IfMissing): Promise<Session> {
    const dialect = DIALECTS[endpoint.engine]
    const lease = await endpoint.acquire(ifMissing).catch((error: unknown) => {
      throw explain(error, '', dialect, role)
    })
    const session = new Session(lease, dialect, role)
    try {
      const known = prepared.get(lease.driver)
      const { facts, undo } = known ? { facts: known, undo: [] } : await dialect.prepare(session, endpoint.namespace)
      session.facts = facts
      if (lease.borrowed) session.#undo = undo
      else prepared.set(lease.driver, facts)
      return session
    } catch (error) {
      await session.release()
      throw error
    }
  }

  get canCopy(): boolean {
    return this.#lease.driver.copy !== undefined
  }

  get canLoad(): boolean {
    return this.#lease.driver.load !== undefined && this.facts.allowsLoadData === true
  }

  /** The same for every spelling of a table's name that the server takes. */
  tableId({ namespace, name }: TableName): string {
    const id = `${namespace}\0${name}`
    return this.facts.foldsNames ? id.toLowerCase() : id
  }

  /** `call` gets the statement, behind the session's settings where it is `plain` SQL and can carry them. */
  async send<T>(sql: string, call: (driver: Driver, sql: string) => Promise<T>, plain = false): Promise<T> {
    const { driver } = this.#lease
    const settings = this.#inTransaction ? undefined : this.facts?.settings
    try {
      if (!settings) return await call(driver, sql)
      if (plain && READS_ALIKE.test(sql)) return await call(driver, `${settings}; ${sql}`)
      await driver.run(this.#begin)
      const result = await call(driver, sql).catch(async (error: unknown) => {
        await driver.run('ROLLBACK').catch(() => {})
        throw error
      })
      await driver.run('COMMIT')
      return result
    } catch (error) {
      const failure = explain(error, sql, this.dialect, this.role)
      if (failedWith(failure, 'connection')) this.broken = true
      throw failure
    }
  }

  get #begin(): string {
    return [this.dialect.begin, this.facts?.settings].filter(Boolean).join('; ')
  }

  query(sql: string): Promise<unknown[][]> {
    return this.send(sql, (driver, whole) => driver.query(whole), true)
  }

  run(sql: string): Promise<number> {
    return this.send(sql, (driver, whole) => driver.run(whole), true)
  }

  fields(sql: string): Promise<readonly string[]> {
    return this.send(sql, async (driver) => (await driver.fields?.(sql)) ?? [])
  }

  /** For catalogs and counts. NULL is undefined. */
  async strings(sql: string): Promise<(string | undefined)[][]> {
    return (await this.query(sql)).map((row) => row.map((value) => (value === null ? undefined : String(value))))
  }

  /** Reads exact values. Each of `extra` adds its text to the end of a row. */
  async read(picks: readonly SelectedColumn[], from: string, extra: readonly string[] = []): Promise<Row[]> {
    const { dialect } = this
    const list = [...picks.map(({ column, ref }) => dialect.select(column, ref)), ...extra]
    const rows = await this.query(`SELECT ${list.map((item, i) => `${item} AS _c${i}`)} FROM ${from}`)
    for (const row of rows) {
      for (let i = 0; i < row.length; i++) {
        const pick = picks[i]
        row[i] = pick ? dialect.parse(pick.column, row[i]) : row[i] === null ? null : String(row[i])
      }
    }
    return rows as Row[]
  }

  async transaction<T>(work: () => Promise<T>): Promise<T> {
    this.#inTransaction = true
    try {
      await this.run(this.#begin)
      const result = await work()
      await this.run('COMMIT')
      return result
    } catch (error) {
      // The first error is the one to report. SQLite refuses a ROLLBACK when it has already rolled back. A user's
      // connection that has only timed out is still there, and must not stay in our transaction.
      if (!this.broken || this.#lease.borrowed) await this.run('ROLLBACK').catch(() => {})
      throw error
    } finally {
      this.#inTransaction = false
    }
  }

  /** Runs `work` in the time zone that the connection came with. */
  async inOwnZone<T>(work: () => Promise<T>): Promise<T> {
    const [enter, leave] = this.facts.ownZone ?? []
    if (!enter || !leave) return work()
    await this.run(enter)
    try {
      return await work()
    } finally {
      if (!this.broken) await this.run(leave)
    }
  }

  async release(): Promise<void> {
    try {
      if (!this.broken) for (const sql of this.#undo) await this.run(sql)
    } catch {
      this.broken = true
    }
    await this.#lease.release(this.broken)
  }
}

export interface SelectedColumn {
  readonly column: Column
  readonly ref: string
}
