// Finds the rows of an erasure: in their tables, in the archive, and those that are gone and have left records.
import {
  capabilitiesOf,
  chunks,
  type ForeignKey,
  identityOf,
  type LockOptions,
  type Model,
  pick,
  pointingAt,
  type Relation,
  type Row,
  rowId,
  type Store,
  TraitError,
  type Where,
  whereIn,
  whereRows,
} from '@prisma-traits/core'
import { ambiguous, keyIn, meets, untestable } from './named-row.ts'
import { goneRows, type Records } from './records.ts'

export const FEW = 200
const MAX_ROWS = 200_000

export interface Batch {
  readonly model: Model
  readonly place: 'table' | 'archive' | 'gone'
  readonly rows: readonly Row[]
  /** What they were found by, in a table or in the archive. */
  readonly where: Where
  /** Missing for the row that the call names. */
  readonly via?: Link
}

type Link = Relation & { readonly foreignKey: ForeignKey }

/** The relations that point at a model, as far as the client can follow them. The database sees to the rest. */
function linksTo(parent: Model): Link[] {
  return (pointingAt(parent) as Link[]).filter(
    ({ model, foreignKey: { fields, references } }) =>
      !model.isIgnored &&
      !model.isView &&
      model.identity &&
      fields.every((name) => model.fields.has(name)) &&
      references.every((name) => parent.fields.has(name)),
  )
}

function keyColumns(model: Model): string[] {
  return [
    ...new Set([...identityOf(model).fields, ...linksTo(model).flatMap(({ foreignKey }) => foreignKey.references)]),
  ]
}

async function lockAll(store: Store, model: Model, where: Where, options: LockOptions): Promise<Row[]> {
  const all: Row[] = []
  for await (const rows of store.lock(model, where, options)) for (const row of rows) all.push(row)
  return all
}

/** Those of the rows whose values in `fields` a row of the table has now. */
export async function heldNow(
  store: Store,
  model: Model,
  rows: readonly Row[],
  fields: readonly string[],
): Promise<Set<Row>> {
  const held = new Set<string>()
  for (const chunk of chunks(rows, FEW)) {
    for (const row of await lockAll(store, model, whereIn(fields, chunk), { mode: 'read', select: fields }))
      held.add(rowId(model, row, fields))
  }
  return new Set(rows.filter((row) => held.has(rowId(model, row, fields))))
}

export class Cascade {
  /** Each after all that were found through it. */
  readonly batches: Batch[] = []
  readonly #records: Records
  readonly #seen = new Set<string>()
  /** For each relation, the rows that are gone, by the key that they held. */
  readonly #gone = new Map<Link, Map<string, Row[]>>()
  readonly #restricting: { link: Link; rows: readonly Row[] }[] = []

  private constructor(records: Records) {
    this.#records = records
  }

  /** Locks the rows that are in their tables. `given` is the caller's own filter. */
  static async of(records: Records, given: Where): Promise<Cascade> {
    const cascade = new Cascade(records)
    for (const batch of await cascade.#roots(given)) await cascade.#visit(batch)
    cascade.#refuseRestricted()
    return cascade
  }

  has(place: Batch['place'], model: Model, row: Row): boolean {
    return this.#seen.has(`${place} ${model.name}${rowId(model, row)}`)
  }

  async #archived(model: Model, where: Where): Promise<Row[]> {
    const { call } = this.#records.store
    return (await call.service('listArchived')?.(call, model, where, [...model.fields.keys()], true)) ?? []
  }

  async #roots(given: Where): Promise<Batch[]> {
    const { store } = this.#records
    const [{ call }, model] = [store, store.call.model as Model]
    const where = call.where()
    const rows = await lockAll(store, model, where, { mode: 'delete', select: keyColumns(model) })
    if (rows.length > 1) throw ambiguous(model)
    if (rows.length === 1) {
      const copies = whereRows(model, rows)
      // Another row may have had its key, and the caller no right to that one.
      const archived = await this.#archived(model, copies)
      const areOwn = archived.every((row) => meets(model, row, where) !== false)
      return [
        { model, place: 'archive', where: copies, rows: areOwn ? archived : [] },
        { model, place: 'table', where, rows },
      ]
    }
    const key = keyIn(call, model, given)
    if (key && (await store.lockOne(model, key, { mode: 'read', select: [] }))) return []
    const archived = await this.#archived(model, where)
    if (new Set(archived.map((row) => rowId(model, row))).size > 1) throw ambiguous(model)
    if (archived.length > 0) return [{ model, place: 'archive', where, rows: archived }]

    const gone: Row[] = []
    for await (const row of goneRows(this.#records, model)) {
      const answer = meets(model, row, given) === true && meets(model, row, where)
      if (answer === undefined) throw untestable(model)
      if (answer) gone.push(pick(row, keyColumns(model)))
    }
    // With no record of its delete, the row may only be hidden, by a filter or by a policy.
    if (gone.length === 0 && key && meets(model, key, where) && !(await store.hasPolicies(model))) gone.push(key)
    return [{ model, place: 'gone', where, rows: gone }]
  }

  async #visit(found: Batch): Promise<void> {
    const { model, place } = found
    const { store } = this.#records
    const rows = found.rows.filter(
      (row) => this.#seen.size < this.#seen.add(`${place} ${model.name}${rowId(model, row)}`).size,
    )
    if (rows.length === 0) return
    if (this.#seen.size > MAX_ROWS) {
      const message = `This erase would take more than ${MAX_ROWS} rows. Erase some of the rows under it first, such as of ${model.name}.`
      throw new TraitError('LIMIT_EXCEEDED', message, { model: model.name })
    }
    for (const link of linksTo(model)) {
      const { references } = link.foreignKey
      const known = rows.filter((row) => references.every((name) => (row[name] ?? null) !== null))
      if (this.#takes(link)) await this.#followGone(link, known)
      // What points at such values now belongs to the row that has taken them.
      const taken = place === 'table' ? undefined : await heldNow(store, model, known, references)
      for (const parents of chunks(
        known.filter((row) => !taken?.has(row)),
        FEW,
      ))
        await this.#follow(link, parents, place)
    }
    this.batches.push({ ...found, rows })
  }

  #takes(link: Link): boolean {
    return link.foreignKey.onDelete === 'Cascade' || this.#records.store.call.service('takesAlong')?.(link) === true
  }

  async #follow(via: Link, parents: readonly Row[], place: Batch['place']): Promise<void> {
    const { store } = this.#records
    const { model, foreignKey } = via
    const { fields, references, onDelete } = foreignKey
    const where = whereIn(fields, parents, references)
    if (!this.#takes(via)) {
      const isReset =
        onDelete === 'SetNull' ||
        (onDelete === 'SetDefault' && !capabilitiesOf(store.call.provider).setDefaultRestricts)
      if (!isReset && place !== 'gone') this.#restricting.push({ link: via, rows: await this.#archived(model, where) })
      return
    }
    if (place === 'table') {
      const rows = await lockAll(store, model, where, { mode: 'delete', select: keyColumns(model) })
      await this.#visit({ model, place, where, via, rows })
    }
    await this.#visit({ model, place: 'archive', where, via, rows: await this.#archived(model, where) })
  }

  async #followGone(via: Link, parents: readonly Row[]): Promise<void> {
    const {
      model,
      foreignKey: { references },
    } = via
    const gone = await this.#goneBy(via)
    const rows = parents.flatMap((parent) => gone.get(rowId(via.target, parent, references)) ?? [])
    await this.#visit({ model, place: 'gone', where: {}, via, rows })
  }

  async #goneBy(link: Link): Promise<Map<string, Row[]>> {
    const known = this.#gone.get(link)
    if (known) return known
    const [{ model, foreignKey }, byParent] = [link, new Map<string, Row[]>()]
    const columns = keyColumns(model)
    for await (const row of goneRows(this.#records, model)) {
      const id = rowId(model, row, foreignKey.fields)
      const rows = byParent.get(id) ?? []
      byParent.set(id, rows)
      if (identityOf(model).fields.every((name) => (row[name] ?? null) !== null)) rows.push(pick(row, columns))
    }
    this.#gone.set(link, byParent)
    return byParent
  }

  /** An archived row restricts as it did in its table, or it could never come back. */
  #refuseRestricted(): void {
    for (const { link, rows } of this.#restricting) {
      const { model, name, target } = link
      if (rows.every((row) => this.has('archive', model, row))) continue
      const message = `Nothing was erased: an archived ${model.name} restricts the delete of its ${target.name}. Erase it first.`
      this.#records.store.call.fail('P2003', message, { modelName: target.name, relation: `${model.name}.${name}` })
    }
  }
}
