// A new child and the delete of its parent must not miss each other. A delete locks a row before it looks for children,
// and a child is written before its parent is read, so it is enough that the child's transaction holds a lock on the parent
// by then. Where a real foreign key has taken that lock, a plain read does, and needs no right but to read.

import type { Row } from '../base/records.ts'
import type { ParentRows } from '../contract/call.ts'
import { fromRaw } from '../dialects/raw-rows.ts'
import type { SqlBuilder } from '../dialects/sql-builder.ts'
import { engineOf } from '../prisma/engine.ts'
import { selectFields } from '../schema/filters.ts'
import type { Field, ForeignKey, Model, Relation } from '../schema/types.ts'
import { locksParentsLate } from '../walker/walked-call.ts'
import { RowLocks } from './row-locks.ts'
import { missesNewRows, noteSnapshot, snapshotColumn } from './snapshots.ts'
import { type ReadMode, type Statements, sqlFor } from './write-store.ts'

type Read = (parents: ParentRows) => Promise<Row[]>

/** For each engine, whether the database really has a relation's foreign key. */
const enforced = new WeakMap<object, Map<Relation, boolean>>()

export async function checkParents(statements: Statements, check: (read: Read) => Promise<void>): Promise<void> {
  const { call, transaction } = statements
  const locking: Read = (parents) => readAll(statements, parents, 'reference')
  if (call.dialect.hasForeignKey) return check((parents) => readBehindForeignKey(statements, parents))
  if (!locksParentsLate(call) || transaction.isBrief) return check(locking)

  const models = new Set<Model>()
  try {
    await check((parents) => {
      models.add(parents.model)
      return readAll(statements, parents, 'none')
    })
  } catch {
    // That may have been an old snapshot.
    return check(locking)
  }
  if (models.size > 0) transaction.checks.push({ models, run: () => check(locking) })
}

async function readAll(statements: Statements, { model, where, select }: ParentRows, mode: ReadMode): Promise<Row[]> {
  const rows: Row[] = []
  if (mode === 'none' || !statements.call.dialect.locks[mode])
    return statements.query(model, 'findMany', { where, select: selectFields(select) })
  for await (const batch of new RowLocks(statements, model, {
    mode,
    isForUpdate: false,
    select,
    followsKeys: true,
  }).batches(where, undefined))
    rows.push(...batch)
  return rows
}

async function readBehindForeignKey(statements: Statements, parents: ParentRows): Promise<Row[]> {
  const { call } = statements
  const { model, where, select, through } = parents
  const known = enforced.get(engineOf(call.client)) ?? new Map<Relation, boolean>()
  enforced.set(engineOf(call.client), known)
  const isEmulated = call.schema.relationMode === 'prisma'
  // No foreign key has locked a parent's parent, or noticed that it was deleted after the transaction's snapshot.
  const isUnseen = through.length === 0 && (await missesNewRows(statements))
  if (isUnseen || through.some((relation) => isEmulated || known.get(relation) === false))
    return readAll(statements, parents, 'reference')

  // The schema may promise a key that the database lacks. The first read asks, in the same statement where it can.
  const unknown = through.filter((relation) => !known.has(relation))
  const testsIn = (sql: SqlBuilder): string[] =>
    unknown.map(({ model: child, foreignKey }, index) => {
      const columns = (foreignKey as ForeignKey).fields.map((name) => (child.fields.get(name) as Field).column)
      return `${call.dialect.hasForeignKey?.(sql.on(child), columns)} AS k${index}`
    })
  let sql = sqlFor(call, model)
  const [columns, condition] = [sql.columns(select), sql.exactly(where)]
  const isRaw = columns !== undefined && condition !== undefined
  if (!isRaw && unknown.length === 0) return readAll(statements, parents, 'none')
  if (!isRaw) sql = sqlFor(call, model)
  const text = isRaw
    ? `SELECT ${[columns, ...testsIn(sql)].join(', ')}${snapshotColumn(statements.transaction)} FROM ${sql.table} WHERE ${condition}`
    : `SELECT ${testsIn(sql).join(', ')}`
  const raw = await statements.ownSql(text, sql.values)
  noteSnapshot(statements.transaction, raw)
  const [first] = raw
  if (first) for (const [index, relation] of unknown.entries()) known.set(relation, first[`k${index}`] === true)
  if (!isRaw || unknown.some((relation) => known.get(relation) === false))
    return readBehindForeignKey(statements, parents)
  return raw.map((row) => fromRaw(model, select, row))
}
