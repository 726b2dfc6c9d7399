import { chunks, givenKeys } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import { batchSize } from '../dialects/dialect-of.ts'
import { and, flattenUnique, rowId, uniqueKeyIn, whereIn, whereLinked, whereRows } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { filterAt, nestedWhere } from '../walker/where.ts'
import { asWriteFilter } from '../walker/write-filter.ts'
import { modeToUpdate } from './nested-write.ts'
import type { ReadMode, WriteCall, WriteStore } from './write-store.ts'

type Add = () => Promise<void>

/** The visible rows at the far end of one relation. */
export class RelatedRows {
  readonly #store: WriteStore
  readonly #relation: Relation

  constructor(store: WriteStore, relation: Relation) {
    this.#store = store
    this.#relation = relation
  }

  #candidates(where: unknown): Where {
    return nestedWhere(this.#store.call, this.#relation, where, 'candidate')
  }

  /** Those linked to `parent` that match the caller's `where`, for an update with this `data` or for another write. */
  linked(parent: Row, where?: unknown, data?: unknown): Where {
    const relation = this.#relation
    return and(nestedWhere(this.#store.call, relation, where, 'linked', data), whereLinked(relation, [parent]))
  }

  lockLinked(parent: Row, where?: unknown, mode: ReadMode = 'update'): Promise<Row | undefined> {
    return this.#store.findOne(this.#relation.target, this.linked(parent, where), mode)
  }

  /** The row of a one-to-one relation that has to make room for another. */
  async lockToReplace(parent: Row): Promise<Row | undefined> {
    return (await this.#store.seesNone(this.#relation.target, this.linked(parent)))
      ? undefined
      : this.lockLinked(parent)
  }

  lockToUpdate(parent: Row, where: unknown, data: unknown, orAdd?: Add): Promise<Row | undefined> {
    const mode = modeToUpdate(this.#store, this.#relation.target, data)
    return this.#lockOrAdd(this.linked(parent, where, data), mode, orAdd)
  }

  /** Where there is no row, this calls `add`, and gives none. */
  async #lockOrAdd(where: Where, mode: ReadMode, add: Add | undefined): Promise<Row | undefined> {
    const [store, { target, opposite }] = [this.#store, this.#relation]
    // A row that the parent's own key points at is there, whatever the snapshot says.
    const isUnseen = add && opposite.foreignKey && (await store.seesNone(target, where))
    const tried = isUnseen ? await store.attempt(add) : undefined
    if (tried && 'value' in tried) return undefined
    const row = await store.findOne(target, where, mode)
    if (!row && tried) throw tried.error
    if (!row) await add?.()
    return row
  }

  /** A row that is only pointed at is read as Prisma reads it. The foreign key, and the check of parents, do the rest. */
  get linkMode(): ReadMode {
    return this.#relation.opposite.foreignKey ? 'update' : 'none'
  }

  /** A row to link. */
  lockCandidate(where: unknown, orAdd?: Add): Promise<Row | undefined> {
    return this.#lockOrAdd(this.#candidates(where), this.linkMode, orAdd)
  }

  /** The rows that a list of unique filters names: candidates for linking, or with `parent` those linked to it. */
  async lockEach(items: readonly Where[], mode: ReadMode, parent?: Row, isByWrite = false): Promise<Row[]> {
    const { target } = this.#relation
    const rows = new Map<string, Row>()
    for (const { where, limit } of inBulk(this.#store.call, target, items)) {
      const read = parent ? this.linked(parent, where) : this.#candidates(where)
      const visible = isByWrite ? asWriteFilter(target, read) : read
      for await (const batch of this.#store.locks(target, mode).batches(visible, limit))
        for (const row of batch) rows.set(rowId(target, row), row)
    }
    return [...rows.values()]
  }

  missing(operation: string, code = 'P2025'): never {
    const { model, name, target, relationName } = this.#relation
    const message = `No ${target.name} was found for the nested ${operation} on ${model.name}.${name}.`
    return this.#store.call.fail(code, message, {
      model: target.name,
      relation: relationName,
      operation: `a nested ${operation}`,
    })
  }

  required(): never {
    const { model, target, relationName } = this.#relation
    const message = `The change would break the required relation ${relationName} between ${model.name} and ${target.name}.`
    return this.#store.call.fail('P2014', message, {
      relation: relationName,
      model_a_name: model.name,
      model_b_name: target.name,
    })
  }
}

/** Filters that name nothing but the same whole key become one for each batch. */
function inBulk(call: WriteCall, model: Model, items: readonly Where[]): { where: Where; limit: number | undefined }[] {
  const flat = items.map((item) => flattenUnique(model, item))
  const key = flat.length > 1 ? uniqueKeyIn(model, flat[0] as Where) : undefined
  const isKeyOnly = (where: Where): boolean =>
    uniqueKeyIn(model, where) === key && givenKeys(where).length === key?.fields.length
  if (
    !key ||
    key.isPartial ||
    key.fields.includes(call.markerOf(model)?.field.name as string) ||
    !flat.every(isKeyOnly)
  )
    return items.map((where) => ({ where, limit: 1 }))
  const size = Math.ceil(batchSize(call.dialect, model) / key.fields.length)
  return [...chunks(flat, size)].map((chunk) => ({ where: whereIn(key.fields, chunk), limit: undefined }))
}

/** Whether a nested write has, by cascade, deleted the very row that it hangs from, or changed its key. */
export async function isTaken(store: WriteStore, model: Model, row: Row): Promise<boolean> {
  if (!store.mayHaveLostRow) return false
  const filter = filterAt(store.call, model, store.call.args.where, 'parent', undefined)
  return !(await store.findOne(model, and(whereRows(model, [row]), filter), 'read'))
}
