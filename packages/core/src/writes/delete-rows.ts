import type { Row, Where } from '../base/records.ts'
import type { WriteOptions } from '../contract/call.ts'
import { and, identityOf, rowId, selectFields, uniqueWhereOf, whereRows, withoutRelations } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { atomically } from '../transactions/savepoints.ts'
import { watchesDelete } from '../walker/write-hooks.ts'
import { bulkStatement } from './bulk-statement.ts'
import { linksOfDeleted } from './links.ts'
import { lockRights, unlockedRows } from './lock-rights.ts'
import { changesSince, lockDeleteEffects, recordFollowers } from './referential-actions.ts'
import { columnsFor, columnsIn } from './row-columns.ts'
import { orElse, type Statements, type WriteStore } from './write-store.ts'

/** Deletes the rows that match for good, and counts them. */
export async function deleteWhere(
  store: WriteStore,
  model: Model,
  where: Where,
  { limit, isRoot = false, isCascade = false, still }: WriteOptions,
): Promise<number> {
  if (!watchesDelete(store.call, model)) return bulkStatement(store, model, where, limit)

  let count = 0
  const columns = columnsFor(store.call, model, { action: 'delete', fields: new Set() })
  for await (const batch of store.lock(model, where, { limit, mode: 'delete', select: columns && [...columns] })) {
    const rows = await withoutProtected(store, model, batch)
    if (rows.length === 0) continue
    const effects = await lockDeleteEffects(store, model, rows)
    const writesOf = (found: readonly Row[], index: number) =>
      found.map((previous) => ({
        action: 'delete' as const,
        previous,
        isRoot: isRoot && index === 0,
        ...((isCascade || index > 0) && { isCascade: true }),
      }))
    for (const [index, found] of effects.deleted.entries())
      await store.before(
        found.model,
        writesOf(found.rows, index).map((write) => ({ ...write, data: {} })),
      )
    const recordUnlinked = await linksOfDeleted(store, effects.deleted)
    const deleted = await deleteBatch(store, model, rows, withoutRelations(model, where), still)
    count += deleted
    // A trigger can keep a row, and a foreign key that the schema names may not be there to cascade.
    for (const [index, found] of effects.deleted.entries()) {
      const gone = index === 0 && deleted === rows.length ? found.rows : await goneOf(store, found.model, found.rows)
      await store.record(
        found.model,
        writesOf(gone, index).map((change) => ({ ...change, row: undefined })),
      )
    }
    await recordUnlinked()
    for (const found of effects.unlinked) await recordFollowers(store, found.model, await changesSince(store, found))
    await store.flushIfFull()
  }
  return count
}

/** A row that could not be locked may have changed since it was read, so its own delete checks it and returns it. */
async function deleteBatch(
  store: WriteStore,
  model: Model,
  rows: readonly Row[],
  asked: Where,
  still: Where | undefined,
): Promise<number> {
  const locked = rows.filter((row) => !unlockedRows.has(row))
  let count = locked.length > 0 ? await bulkStatement(store, model, and(whereRows(model, locked), still), undefined) : 0
  for (const row of rows.filter((one) => unlockedRows.has(one))) {
    const args = { where: and(uniqueWhereOf(model, row), asked), select: selectFields(columnsIn(model, [row])) }
    const last = await store.query<Row | undefined>(model, 'delete', args, orElse(store.call, undefined))
    Object.assign(row, last)
    if (last) count++
  }
  return count
}

async function goneOf(store: WriteStore, model: Model, rows: readonly Row[]): Promise<Row[]> {
  const left = new Set((await store.locks(model).read(rows, identityOf(model).fields)).map((row) => rowId(model, row)))
  return rows.filter((row) => !left.has(rowId(model, row)))
}

/** Leaves out the rows that a policy keeps from being deleted, so that no handler hears of them. Only a try can tell. */
async function withoutProtected(store: WriteStore, model: Model, rows: Row[]): Promise<Row[]> {
  const doubtful = rows.filter((row) => unlockedRows.has(row))
  if (doubtful.length === 0 || !(await lockRights(store, model)).policed) return rows
  let deletable = doubtful
  // An error is one that the delete itself will meet, unless a handler clears the way.
  await undone(store, async () => {
    await deleteQuietly(store, model, whereRows(model, doubtful))
    deletable = await goneOf(store, model, doubtful)
  })
  return rows.filter((row) => !unlockedRows.has(row) || deletable.includes(row))
}

export async function tryDeletes(
  statements: Statements,
  all: readonly { model: Model; where: Where }[],
): Promise<{ areGone: boolean } | { error: unknown }> {
  let areGone = true
  const outcome = await undone(statements, async () => {
    // A deferred foreign key would have its say only at the commit.
    if (statements.call.dialect.hasForeignKey) await statements.ownSql('SET CONSTRAINTS ALL IMMEDIATE', [])
    for (const { model, where } of all) await deleteQuietly(statements, model, where)
    for (const { model, where } of all) areGone &&= (await statements.query(model, 'count', { where })) === 0
  })
  // Older adapters give a deadlock no code of Prisma's.
  if (outcome && statements.call.dialect.isConflict(outcome.error)) return { error: { code: 'P2034' } }
  return outcome ?? { areGone }
}

function deleteQuietly(statements: Statements, model: Model, where: Where): Promise<unknown> {
  return statements.query(model, 'deleteMany', { where }, (error) => Promise.reject(error))
}

/** Runs `work` in a savepoint that is then rolled back, and gives its error if it has one. */
async function undone({ transaction }: Statements, work: () => Promise<void>): Promise<{ error: unknown } | undefined> {
  const undo = new Error('undo')
  return atomically(transaction, () => work().then(() => Promise.reject(undo))).catch((error) =>
    error === undo ? undefined : { error },
  )
}
