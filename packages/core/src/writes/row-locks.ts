import { TraitError } from '../base/errors.ts'
import { chunks } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import type { LockOptions } from '../contract/trait.ts'
import { canBind, LockingSql } from '../dialects/locking-sql.ts'
import { fromMysql, mysqlColumns } from '../dialects/mysql-rows.ts'
import type { PipelineCall } from '../pipeline/call.ts'
import { and, fieldsIn, identityOf, pick, rowId, selectFields, whereRows } from '../schema/filters.ts'
import type { Field, Model } from '../schema/types.ts'
import { sameValue } from '../schema/values.ts'
import type { Transaction } from '../transactions/transaction.ts'
import { bulkStatement } from './bulk-statement.ts'

type Mode = NonNullable<LockOptions['mode']>

const LOCKS: Readonly<Record<Mode, { postgres: string; mysql: string }>> = {
  // What a foreign key takes. FOR SHARE would deadlock two transactions that each add a child and then update its parent.
  reference: { postgres: 'FOR KEY SHARE', mysql: 'LOCK IN SHARE MODE' },
  share: { postgres: 'FOR SHARE', mysql: 'LOCK IN SHARE MODE' },
  update: { postgres: 'FOR NO KEY UPDATE', mysql: 'FOR UPDATE' },
  delete: { postgres: 'FOR UPDATE', mysql: 'FOR UPDATE' },
}

/** How many rows one statement names by key. SQLite binds at most 999 values, the data included. */
export function batchSize(provider: string, model: Model): number {
  const keyLength = identityOf(model).fields.length
  if (provider !== 'sqlite') return 1000
  return Math.max(1, Math.floor(Math.min(500, 900 - model.fields.size) / keyLength))
}

/** Locks rows of one model and reads their current values. SQLite needs no locks: it has one writer at a time. */
export class RowLocks {
  readonly #call: PipelineCall
  readonly #transaction: Transaction
  readonly #model: Model
  readonly #mode: Mode
  readonly #key: readonly string[]
  readonly #all: readonly string[]
  readonly #size: number

  constructor(call: PipelineCall, transaction: Transaction, model: Model, mode: Mode = 'update') {
    if (call.provider === 'sqlserver') {
      const message = `${model.name}: this write needs row locks, which traits cannot take on SQL Server.`
      throw new TraitError('UNSUPPORTED_DATABASE', message, { model: model.name })
    }
    this.#call = call
    this.#transaction = transaction
    this.#model = model
    this.#mode = mode
    this.#key = identityOf(model).fields
    this.#all = [...model.fields.keys()]
    this.#size = batchSize(call.provider, model)
  }

  /** All rows are picked and locked before the first batch is yielded, so writing one cannot change the others' fate. */
  async *batches(where: Where, limit: number | undefined): AsyncGenerator<Row[]> {
    const picked = await this.#pick(where, limit)
    for (const chunk of chunks(picked.rows, this.#size)) {
      const rows = picked.areWhole ? chunk : await this.read(chunk)
      if (rows.length > 0) yield rows
    }
  }

  /** The current values of rows that this transaction has locked or written. */
  read(keys: readonly Row[]): Promise<Row[]> {
    if (this.#call.provider === 'mysql') return this.#mysqlByKey(keys, this.#all)
    return this.#find(whereRows(this.#model, keys), this.#all)
  }

  /** Locks rows that this transaction has updated, without reading them. On MySQL the update's lock is the strongest. */
  async strengthen(target: Where | readonly Row[]): Promise<void> {
    if (this.#call.provider === 'mysql' || this.#call.provider === 'sqlite') return
    const sql = this.#sql()
    const condition = Array.isArray(target) ? sql.rows(this.#key, target) : sql.exactly(target as Where)
    if (condition === undefined) return void (await this.#pick(target as Where, undefined))
    const text = `SELECT count(*) FROM (SELECT 1 FROM ${sql.table} WHERE ${condition} ${LOCKS[this.#mode].postgres}) AS locked`
    await this.#call.sql(this.#transaction, text, sql.values)
  }

  async #pick(where: Where, limit: number | undefined): Promise<{ rows: Row[]; areWhole: boolean }> {
    // Most writes fit in one batch, which is then read whole at once.
    const direct = await this.#direct(where, this.#all, Math.min(limit ?? Infinity, this.#size + 1))
    if (direct && direct.length <= this.#size) return { rows: direct, areWhole: true }
    if (direct) return { rows: (await this.#direct(where, this.#key, limit)) as Row[], areWhole: false }

    const compared = this.#call.provider === 'mysql' ? [...fieldsIn(this.#model, where, new Set(this.#key))] : this.#key
    const candidates = await this.#find(where, compared, limit)
    const areWhole = candidates.length <= this.#size
    const rows: Row[] = []
    for (const chunk of chunks(candidates, this.#size)) {
      rows.push(...(await this.#lockAndRecheck(where, chunk, compared, areWhole ? this.#all : compared)))
    }
    return { rows, areWhole }
  }

  /** Locks and reads without first looking for candidates, where the database and the filter allow that. */
  async #direct(where: Where, fields: readonly string[], limit: number | undefined): Promise<Row[] | undefined> {
    if (this.#call.provider === 'sqlite') return this.#find(where, fields, limit)
    const sql = this.#sql()
    if (this.#call.provider === 'mysql') {
      const condition = sql.exactly(where)
      return condition === undefined ? undefined : this.#mysql(sql, condition, fields, limit)
    }
    const isGiven = (name: string): boolean => canBind(this.#model.fields.get(name) as Field, where[name])
    const unique = this.#model.uniqueKeys.find((key) => !key.isPartial && key.fields.every(isGiven))
    if (!unique) return undefined
    const locked = await this.#postgres(sql, sql.rows(unique.fields, [where]))
    // The second statement also has Prisma check the filter, so it runs even where nothing was locked.
    const rows = await this.#find(where, fields, limit)
    return locked.length > 0 || rows.length === 0 ? rows : this.#direct(where, fields, limit)
  }

  async #lockAndRecheck(
    where: Where,
    candidates: Row[],
    compared: readonly string[],
    fields: readonly string[],
  ): Promise<Row[]> {
    const model = this.#model
    if (this.#call.provider !== 'mysql') {
      const sql = this.#sql()
      await this.#postgres(sql, sql.rows(this.#key, candidates))
      return this.#find(and(where, whereRows(model, candidates)), fields)
    }
    const seen = new Map(candidates.map((row) => [rowId(model, row), row]))
    const rows: Row[] = []
    for (const row of await this.#mysqlByKey(candidates, fields)) {
      const before = seen.get(rowId(model, row))
      const isSame =
        before && compared.every((name) => sameValue(model.fields.get(name) as Field, before[name], row[name]))
      if (isSame || (await this.#stillMatches(where, row))) rows.push(row)
    }
    return rows
  }

  // Only a write tests a Prisma filter against the current row. This one changes nothing, and counts the match.
  async #stillMatches(where: Where, key: Row): Promise<boolean> {
    const stamps = [...this.#model.fields.values()].filter((field) => field.isUpdatedAt).map((field) => field.name)
    const [row] = await this.#mysqlByKey([key], [...new Set([...this.#key, ...stamps])])
    return (await bulkStatement(this.#call, this.#model, and(where, pick(key, this.#key)), undefined, row)) > 0
  }

  #find(where: Where, fields: readonly string[], take?: number): Promise<Row[]> {
    // Taking locks in key order keeps two bulk writes from deadlocking.
    const orderBy = this.#key.map((name) => ({ [name]: 'asc' }))
    const args = { where, select: selectFields(fields), orderBy, ...(take !== undefined && { take }) }
    return this.#call.query(this.#model, 'findMany', args)
  }

  #sql(): LockingSql {
    return new LockingSql(this.#model, this.#call.provider, this.#call.pipeline.facts.namespace)
  }

  #from(sql: LockingSql, condition: string): string {
    return `FROM ${sql.table} WHERE ${condition} ORDER BY ${this.#key.map((name) => sql.column(name)).join(', ')}`
  }

  #postgres(sql: LockingSql, condition: string): Promise<Row[]> {
    const text = `SELECT 1 AS locked ${this.#from(sql, condition)} ${LOCKS[this.#mode].postgres}`
    return this.#call.sql(this.#transaction, text, sql.values)
  }

  #mysqlByKey(keys: readonly Row[], fields: readonly string[]): Promise<Row[]> {
    const sql = this.#sql()
    return this.#mysql(sql, sql.rows(this.#key, keys), fields, undefined)
  }

  async #mysql(
    sql: LockingSql,
    condition: string,
    fields: readonly string[],
    limit: number | undefined,
  ): Promise<Row[]> {
    const select = `SELECT ${mysqlColumns(this.#model, sql, fields)} ${this.#from(sql, condition)}`
    const text = `${select}${limit === undefined ? '' : ` LIMIT ${Number(limit)}`} ${LOCKS[this.#mode].mysql}`
    const rows = await this.#call.sql(this.#transaction, text, sql.values)
    return rows.map((raw) => fromMysql(this.#model, fields, raw))
  }
}
