import { isObject } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import type { LockOptions } from '../contract/trait.ts'
import { and, flattenUnique, pick, whereLinked, whereRows } from '../schema/filters.ts'
import type { ForeignKey, Model, Relation } from '../schema/types.ts'
import { fingerprint } from '../schema/values.ts'
import { filterAt, visibleWhere } from '../walker/where.ts'
import type { TransactionStore } from './store.ts'

/** The visible rows at the far end of one relation. */
export class RelatedRows {
  readonly #store: TransactionStore
  readonly #relation: Relation

  constructor(store: TransactionStore, relation: Relation) {
    this.#store = store
    this.#relation = relation
  }

  #visible(where: unknown, kind: 'linked' | 'candidate'): Where {
    const { target } = this.#relation
    const visible = visibleWhere(this.#store.call, target, isObject(where) ? where : {}, kind, this.#relation)
    return flattenUnique(target, visible as Where)
  }

  /** Those linked to `parent` that match the caller's `where`. */
  linked(parent: Row, where?: unknown): Where {
    return and(this.#visible(where, 'linked'), whereLinked(this.#relation, [parent]))
  }

  lockLinked(parent: Row, where?: unknown, mode: LockOptions['mode'] = 'update'): Promise<Row | undefined> {
    return this.#store.lockOne(this.#relation.target, this.linked(parent, where), { mode })
  }

  /** A row to link. One that is only pointed at is not written, so others may point at it meanwhile. */
  lockCandidate(where: unknown): Promise<Row | undefined> {
    const mode = this.#relation.opposite.isList ? 'reference' : 'update'
    return this.#store.lockOne(this.#relation.target, this.#visible(where, 'candidate'), { mode })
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

/** The values that make a foreign key point at `row`, or at nothing. */
export function keysTo(holder: Relation, row: Row | undefined): Row {
  const { fields, references } = holder.foreignKey as ForeignKey
  if (row) return Object.fromEntries(fields.map((name, index) => [name, row[references[index] as string]]))
  // A required part of a compound key, such as a tenant, stays.
  return Object.fromEntries(
    fields.filter((name) => holder.model.fields.get(name)?.isOptional).map((name) => [name, null]),
  )
}

export function pointsAt(holder: Relation, child: Row, parent: Row): boolean {
  return fingerprint(pick(child, holder.foreignKey?.fields ?? [])) === fingerprint(keysTo(holder, parent))
}

/** Whether a nested write has, by cascade, deleted the very row that it hangs from, or changed its key. */
export async function isTaken(store: TransactionStore, model: Model, row: Row): Promise<boolean> {
  if (!store.mayHaveLostRow) return false
  const filter = filterAt(store.call, model, store.call.args.where, 'parent', undefined)
  return !(await store.lockOne(model, and(whereRows(model, [row]), filter)))
}
