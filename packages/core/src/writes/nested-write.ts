import { isObject } from '../base/objects.ts'
import type { NestedOperation } from '../base/operations.ts'
import type { Data, Row, Where } from '../base/records.ts'
import { and, flattenUnique } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { walkWhere } from '../walker/where.ts'
import { fieldsOf, writesRow } from '../walker/write-hooks.ts'
import type { ReadMode, WriteStore } from './write-store.ts'

export interface NestedWrite {
  readonly relation: Relation
  readonly operation: NestedOperation
  readonly value: unknown
}

/** The row that nested writes hang from. Its own columns are gathered, so that it is written once where possible. */
export interface Parent {
  readonly isNew: boolean
  /** The row with the foreign keys set so far. One that is still to be created has only those. */
  current(): Row
  link(keys: Row): void
  /** Writes what has been gathered. */
  save(): Promise<void>
}

export async function beforeUpsert(store: WriteStore, model: Model, where: unknown, link?: Where): Promise<void> {
  for (const hook of store.call.plan(model).beforeUpsert) {
    await hook(and(flattenUnique(model, walkWhere(store.call, model, isObject(where) ? where : {})), link), store)
  }
}

/** How a nested write writes a row with nested writes of its own. */
export interface RowWriter {
  createRow(store: WriteStore, model: Model, data: Data): Promise<Row>
  updateRow(store: WriteStore, model: Model, locked: Row, data: Data): Promise<Row>
}

/** The lock for a row that `data` is to update. Prisma only reads one that it merely reaches through. */
export function modeToUpdate({ call }: WriteStore, model: Model, data: unknown, isRoot = false): ReadMode {
  return call.dialect.lockRights && !writesRow(call, fieldsOf(model, data as Data), isRoot) ? 'read' : 'update'
}
