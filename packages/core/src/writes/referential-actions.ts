// The database changes these rows by itself, so they are locked and read before it does.

import { chunks } from '../base/objects.ts'
import type { Row } from '../base/records.ts'
import type { Change } from '../contract/trait.ts'
import { batchSize } from '../dialects/dialect-of.ts'
import { identityOf, rowId, whereLinked } from '../schema/filters.ts'
import { pointingAt } from '../schema/pointing-at.ts'
import type { ForeignKey, Model, Relation } from '../schema/types.ts'
import { changesBetween } from '../schema/values.ts'
import { watchedFollowers, watchesDeleteThrough } from '../walker/write-hooks.ts'
import { columnsIn } from './row-columns.ts'
import type { WriteStore } from './write-store.ts'

interface RowsOfModel {
  readonly model: Model
  readonly rows: readonly Row[]
}

interface DeleteEffects {
  /** Parents before their children, starting with the rows that were asked for. */
  readonly deleted: readonly RowsOfModel[]
  /** Rows whose foreign key is set to null or to its default. */
  readonly unlinked: readonly RowsOfModel[]
}

export async function lockDeleteEffects(store: WriteStore, model: Model, rows: readonly Row[]): Promise<DeleteEffects> {
  const seen = new Set<string>()
  const unseen = (of: Model, found: readonly Row[]): Row[] =>
    found.filter((row) => seen.size < seen.add(`${of.name}${rowId(of, row)}`).size)
  const deleted: RowsOfModel[] = [{ model, rows: unseen(model, rows) }]
  const linked: RowsOfModel[] = []

  // The list grows as it is read.
  for (const parents of deleted) {
    for (const relation of pointingAt(parents.model)) {
      if (!watchesDeleteThrough(store.call, relation)) continue
      const cascades = relation.foreignKey?.onDelete === 'Cascade'
      const where = whereLinked(relation.opposite, parents.rows)
      for await (const children of store
        .locks(relation.model, cascades ? 'delete' : 'update', relation.foreignKey?.fields)
        .batches(where, undefined)) {
        const found = { model: relation.model, rows: cascades ? unseen(relation.model, children) : children }
        if (found.rows.length > 0) (cascades ? deleted : linked).push(found)
      }
    }
  }
  const unlinked = linked.map((found) => ({ model: found.model, rows: unseen(found.model, found.rows) }))
  return { deleted, unlinked: unlinked.filter((found) => found.rows.length > 0) }
}

/** Pairs rows with what they are now, given each one's present key, and leaves out those that are the same. */
export async function changesSince(
  store: WriteStore,
  { model, rows }: RowsOfModel,
  keyOf = (row: Row): Row => row,
): Promise<Change[]> {
  const changes: Change[] = []
  for (const chunk of chunks(rows, batchSize(store.call.dialect, model))) {
    const read = await store.locks(model).read(chunk.map(keyOf), columnsIn(model, chunk))
    const current = new Map(read.map((row) => [rowId(model, row), row]))
    for (const previous of chunk) {
      const row = current.get(rowId(model, keyOf(previous)))
      if (row && Object.keys(changesBetween(model, previous, row)).length > 0) {
        changes.push({ action: 'update', previous, row, isRoot: false, isCascade: true })
      }
    }
  }
  return changes
}

/** A key that the database has set to its default may now point at a row that a trait refuses. */
async function verifyFollowers(store: WriteStore, model: Model, changes: readonly Change[]): Promise<void> {
  const written = changes.map(({ action, previous, row }) => {
    const fields = new Set(Object.keys(changesBetween(model, previous as Row, row as Row)))
    return { action, fields, values: row as Row, previous }
  })
  if (written.length > 0) await store.verify(model, written)
}

export async function recordFollowers(store: WriteStore, model: Model, changes: readonly Change[]): Promise<void> {
  await verifyFollowers(store, model, changes)
  await store.record(model, changes)
}

/** Takes the row after its update, reads the rows that followed it, and gives a function that records them. */
type Finish = (row: Row) => Promise<() => Promise<void>>

export async function followKeyChange(
  store: WriteStore,
  model: Model,
  previous: Row,
  fields: ReadonlySet<string>,
  seen = new Set([model.name + rowId(model, previous)]),
): Promise<Finish> {
  const followers: { relation: Relation; rows: Row[]; finishes: Map<Row, Finish> }[] = []
  const relations = watchedFollowers(store.call, model, fields)
  // The lock of an update lets others add rows that point at this one, and those would follow it unseen.
  if (relations.length > 0) await store.fence(model, [previous])
  for (const relation of relations) {
    const held = new Set(relation.foreignKey?.fields)
    for await (const batch of store
      .locks(relation.model, 'update', held)
      .batches(whereLinked(relation.opposite, [previous]), undefined)) {
      const rows = batch.filter((row) => seen.size < seen.add(relation.model.name + rowId(relation.model, row)).size)
      const finishes = new Map<Row, Finish>()
      for (const row of rows) finishes.set(row, await followKeyChange(store, relation.model, row, held, seen))
      followers.push({ relation, rows, finishes })
    }
  }

  return async (parent) => {
    const recorders: (() => Promise<void>)[] = []
    for (const { relation, rows, finishes } of followers) {
      const { fields: held, references } = relation.foreignKey as ForeignKey
      const keyOf = (row: Row): Row => {
        const parts = identityOf(relation.model).fields.map((name) => {
          const reference = references[held.indexOf(name)]
          return [name, reference === undefined ? row[name] : parent[reference]]
        })
        return Object.fromEntries(parts)
      }
      const changes = await changesSince(store, { model: relation.model, rows }, keyOf)
      if (relation.foreignKey?.onUpdate === 'SetDefault') await verifyFollowers(store, relation.model, changes)
      recorders.push(() => store.record(relation.model, changes))
      for (const change of changes)
        recorders.push(await (finishes.get(change.previous as Row) as Finish)(change.row as Row))
    }
    return async () => {
      for (const record of recorders) await record()
    }
  }
}
