import { chunks } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import type { Dialect } from '../dialects/dialect.ts'
import { batchSize } from '../dialects/dialect-of.ts'
import { fromRaw } from '../dialects/raw-rows.ts'
import type { SqlBuilder } from '../dialects/sql-builder.ts'
import { and, fieldsIn, identityOf, pick, rowId, selectFields, whereRows } from '../schema/filters.ts'
import type { Field, Model } from '../schema/types.ts'
import { sameValue } from '../schema/values.ts'
import { bulkStatement } from './bulk-statement.ts'
import { refuseInexactKeys } from './exact-keys.ts'
import { ALL_RIGHTS, type LockRights, lockRights, unlockedRows, unwritableRows } from './lock-rights.ts'
import { noteSnapshot, readsMayBeStale, snapshotColumn } from './snapshots.ts'
import { type LockedRows, type ReadMode, type Statements, sqlFor } from './write-store.ts'

export interface LockRequest {
  readonly mode: ReadMode
  /** Whether the rows are about to be updated, so that one which the role may not lock is not wanted either. */
  readonly isForUpdate: boolean
  readonly select?: readonly string[] | undefined
  readonly followsKeys?: boolean
}

interface Picked {
  readonly rows: Row[]
  /** Otherwise they hold little more than their keys. */
  readonly areWhole: boolean
}

/** Locks rows of one model and reads their current values. With one writer at a time, reading them is enough. */
export class RowLocks implements LockedRows {
  readonly #statements: Statements
  readonly #dialect: Dialect
  readonly #model: Model
  readonly #isForUpdate: boolean
  readonly #followsKeys: boolean
  /** Whether it only looks at a few columns, which take little more room than the keys. */
  readonly #isBrief: boolean
  readonly #mode: ReadMode
  readonly #clause: string | undefined
  readonly #key: readonly string[]
  readonly #all: readonly string[]
  readonly #size: number

  constructor(statements: Statements, model: Model, { mode, isForUpdate, select, followsKeys = false }: LockRequest) {
    const isStale = readsMayBeStale(statements.transaction)
    this.#statements = statements
    this.#dialect = statements.call.dialect
    this.#model = model
    this.#isForUpdate = isForUpdate
    this.#mode = mode
    this.#isBrief = select !== undefined && (mode === 'read' || mode === 'reference')
    this.#followsKeys = followsKeys && isStale
    this.#clause = mode === 'none' || (mode === 'read' && !isStale) ? undefined : this.#dialect.locks[mode]
    this.#key = identityOf(model).fields
    this.#all = [...(select ? new Set([...this.#key, ...select]) : model.fields.keys())]
    this.#size = batchSize(this.#dialect, model)
  }

  async *batches(where: Where, limit: number | undefined): AsyncGenerator<Row[]> {
    const { lockable, policed } = await this.#rights()
    const locksAll = lockable && !policed
    const locked = this.#clause && lockable ? await this.#lock(where, limit) : undefined
    const picked =
      locked && locksAll && this.#mode !== this.#dialect.staleLock ? locked : await this.#pickUnlocked(where, limit)
    const held = locksAll ? undefined : new Set(locked?.rows.map((row) => rowId(this.#model, row)))
    for (const chunk of chunks(picked.rows, this.#size)) {
      const read = picked.areWhole ? chunk : await this.read(chunk)
      const rows = held ? await this.#flagUnlocked(where, read, held, lockable) : read
      if (rows.length > 0) yield rows
    }
  }

  /** Flags the rows that the locking pass has left out, once it is sure that they were not merely committed since. */
  async #flagUnlocked(where: Where, rows: Row[], held: Set<string>, isLockable: boolean): Promise<Row[]> {
    const idOf = (row: Row): string => rowId(this.#model, row)
    const left = rows.filter((row) => !held.has(idOf(row)))
    const late = isLockable && left.length > 0 ? await this.#lockAmong(left) : []
    for (const row of late) held.add(idOf(row))
    const current = late.length > 0 ? await this.#find(and(where, whereRows(this.#model, rows)), this.#all) : rows
    for (const row of current.filter((one) => !held.has(idOf(one)))) {
      unlockedRows.add(row)
      if (isLockable) unwritableRows.add(row)
    }
    return current
  }

  read(keys: readonly Row[], fields = this.#all): Promise<Row[]> {
    if (this.#dialect.readsFromSnapshot && this.#clause) return this.#lockByKey(keys, fields)
    return this.#find(whereRows(this.#model, keys), fields)
  }

  /** Gives rows this lock without reading them, where it is stronger than that of an update. */
  async strengthen(target: Where | readonly Row[]): Promise<number | undefined> {
    if (this.#clause === this.#dialect.locks.update || !(await this.#rights()).lockable) return undefined
    const sql = this.#sql().following()
    const condition = Array.isArray(target) ? sql.rows(this.#key, target) : sql.exactly(target as Where)
    if (condition === undefined) return (await this.#lock(target as Where, undefined)).rows.length
    const text = `SELECT count(*) AS n FROM (SELECT 1 FROM ${sql.table} WHERE ${condition} ${this.#clause}) AS locked`
    return Number((await this.#statements.ownSql(text, sql.values))[0]?.n)
  }

  async #rights(): Promise<LockRights> {
    return this.#clause && !this.#isForUpdate ? lockRights(this.#statements, this.#model) : ALL_RIGHTS
  }

  /** Most writes fit in one batch, which is then read whole at once. */
  async #pick(
    where: Where,
    limit: number | undefined,
    read: (fields: readonly string[], limit?: number) => Promise<Row[]>,
    mayBeWhole = true,
  ): Promise<Picked> {
    if (mayBeWhole && this.#isBrief) return { rows: await read(this.#all, limit), areWhole: true }
    const first = mayBeWhole ? await read(this.#all, Math.min(limit ?? Infinity, this.#size + 1)) : undefined
    const areWhole = first !== undefined && first.length <= this.#size
    const rows = areWhole ? first : await read(this.#key, limit)
    const needsKeys = !areWhole || this.#mode === 'update' || this.#mode === 'delete'
    if (needsKeys) await refuseInexactKeys(this.#statements, this.#model, where, rows, this.#key)
    return { rows, areWhole }
  }

  #pickUnlocked(where: Where, limit: number | undefined): Promise<Picked> {
    return this.#pick(where, limit, (fields, take) => this.#find(where, fields, take))
  }

  async #lock(where: Where, limit: number | undefined): Promise<Picked> {
    const sql = this.#followsKeys ? this.#sql().following(this.#dialect.locks.read) : this.#sql()
    const condition = sql.exactly(where)
    if (condition !== undefined && sql.columns(this.#key) !== undefined) {
      const read = (fields: readonly string[], take?: number): Promise<Row[]> =>
        this.#locking(sql, condition, fields, take)
      return this.#pick(where, limit, read, sql.columns(this.#all) !== undefined)
    }
    // Only Prisma can test this filter, and it cannot lock. Candidates may drop out under the lock, and leave room for more.
    const first = await this.#lockCandidates(where, limit, limit)
    return first.mayHaveMore ? this.#lockCandidates(where, undefined, limit) : first
  }

  async #lockCandidates(
    where: Where,
    take: number | undefined,
    limit = Infinity,
  ): Promise<Picked & { mayHaveMore: boolean }> {
    const compared = this.#dialect.readsFromSnapshot ? [...fieldsIn(this.#model, where, new Set(this.#key))] : this.#key
    const candidates = await this.#find(where, compared, take)
    await refuseInexactKeys(this.#statements, this.#model, where, candidates, this.#key)
    const areWhole = candidates.length <= this.#size
    const rows: Row[] = []
    for (const chunk of chunks(candidates, this.#size)) {
      if (rows.length >= limit) break
      const fields = areWhole ? [...new Set([...this.#all, ...compared])] : compared
      rows.push(...(await this.#lockAndRecheck(where, chunk, compared, fields)))
    }
    return { rows: rows.slice(0, limit), areWhole, mayHaveMore: candidates.length === take && rows.length < take }
  }

  async #lockAndRecheck(
    where: Where,
    candidates: Row[],
    compared: readonly string[],
    fields: readonly string[],
  ): Promise<Row[]> {
    const model = this.#model
    if (!this.#dialect.readsFromSnapshot) {
      const locked = await this.#lockAmong(candidates)
      return locked.length === 0 ? [] : this.#find(and(where, whereRows(model, locked)), fields)
    }
    const seen = new Map(candidates.map((row) => [rowId(model, row), row]))
    const rows: Row[] = []
    for (const row of await this.#lockByKey(candidates, fields)) {
      const isSame = this.#agree(seen.get(rowId(model, row)), row, compared)
      if (isSame || (await this.#stillMatches(where, row, compared))) rows.push(row)
    }
    return rows
  }

  /** Those of the rows that could be locked. */
  async #lockAmong(rows: Row[]): Promise<Row[]> {
    const sql = this.#sql()
    if (sql.columns(this.#key) !== undefined) return this.#lockByKey(rows, this.#key)
    // Raw SQL cannot give such a key back, so the statement says by position which row it has locked.
    const cases = rows.map((row, index) => `WHEN ${sql.rows(this.#key, [row])} THEN ${index}`)
    const text = `SELECT CASE ${cases.join(' ')} END AS position FROM ${sql.table} WHERE ${sql.rows(this.#key, rows)} ${this.#clause}`
    return (await this.#statements.ownSql(text, sql.values)).map(({ position }) => rows[Number(position)] as Row)
  }

  #agree(one: Row | undefined, other: Row, fields: readonly string[]): boolean {
    return (
      one !== undefined &&
      fields.every((name) => sameValue(this.#model.fields.get(name) as Field, one[name], other[name]))
    )
  }

  /** Tests a filter against a locked row that has changed since it was picked. */
  async #stillMatches(where: Where, row: Row, compared: readonly string[]): Promise<boolean> {
    const [model, { call }] = [this.#model, this.#statements]
    const key = pick(row, this.#key)
    if (this.#agree((await this.#find(key, compared))[0], row, compared))
      return (await this.#find(and(where, key), this.#key)).length > 0
    // Reads give a snapshot here. Only a write tests the current row; this one changes nothing, and counts the match.
    const stamps = [...model.fields.values()].filter((field) => field.isUpdatedAt).map((field) => field.name)
    const [same] = await this.#lockByKey([key], [...new Set([...this.#key, ...stamps])])
    if ((await bulkStatement(this.#statements, model, and(where, key), undefined, same)) > 0) return true
    if ((await bulkStatement(this.#statements, model, key, undefined, same)) > 0) return false
    // The connection counts changed rows only (foundRows: false), which leaves no way to ask.
    return call.fail(
      'P2034',
      `Another transaction has changed a ${model.name} that this write had picked. Run it again.`,
    )
  }

  #find(where: Where, fields: readonly string[], take?: number): Promise<Row[]> {
    // Taking locks in key order keeps two bulk writes from deadlocking.
    const orderBy = this.#canSort(fields) ? this.#key.map((name) => ({ [name]: 'asc' })) : []
    return this.#statements.query(this.#model, 'findMany', {
      where,
      select: selectFields(fields),
      orderBy,
      ...(take !== undefined && { take }),
    })
  }

  #canSort(fields: readonly string[]): boolean {
    return this.#dialect.sortsRowsWithJson || !fields.some((name) => this.#model.fields.get(name)?.type === 'Json')
  }

  #sql(): SqlBuilder {
    return sqlFor(this.#statements.call, this.#model)
  }

  #lockByKey(keys: readonly Row[], fields: readonly string[]): Promise<Row[]> {
    const sql = this.#sql()
    return this.#locking(sql, sql.rows(this.#key, keys), fields, undefined)
  }

  async #locking(
    sql: SqlBuilder,
    condition: string,
    fields: readonly string[],
    limit: number | undefined,
  ): Promise<Row[]> {
    const order = this.#canSort(fields) ? ` ORDER BY ${this.#key.map((name) => sql.column(name)).join(', ')}` : ''
    const { transaction } = this.#statements
    const select = `SELECT ${sql.columns(fields)}${snapshotColumn(transaction)} FROM ${sql.table} WHERE ${condition}${order}`
    const text = `${select}${limit === undefined ? '' : ` LIMIT ${Number(limit)}`} ${this.#clause}`
    const rows = await this.#statements.ownSql(text, sql.values)
    noteSnapshot(transaction, rows)
    return rows.map((raw) => fromRaw(this.#model, fields, raw))
  }
}
