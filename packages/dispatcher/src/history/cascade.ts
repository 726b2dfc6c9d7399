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
import { ambiguous } from './named-row.ts'
import { FEW, formerKeys, goneRoots, goneRows, type Records } from './records.ts'

const MAX_ROWS = 200_000

export interface Batch {
  readonly model: Model
  readonly place: 'table' | 'archive' | 'gone'
  readonly rows: readonly Row[]
  /** What they were found by, in a table or in the archive. */
  readonly where: Where
  /** Missing for the row that the call names. */
  readonly via?: Link | undefined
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
  /** Archived rows that refuse the erasure, unless they turn out to be part of it. */
  readonly #needed: { model: Model; rows: readonly Row[]; refusal(): never }[] = []

  private constructor(records: Records) {
    this.#records = records
  }

  /** Locks the rows that are in their tables. `given` is the caller's own filter. */
  static async of(records: Records, given: Where): Promise<Cascade> {
    const cascade = new Cascade(records)
    for (const batch of await cascade.#roots(given)) await cascade.#visit(batch)
    for (const { model, rows, refusal } of cascade.#needed)
      if (!rows.every((row) => cascade.has('archive', model, row))) refusal()
    return cascade
  }

  has(place: Batch['place'], model: Model, row: Row): boolean {
    return this.#seen.has(`${place} ${model.name}${rowId(model, row)}`)
  }

  async #archived(model: Model, where: Where): Promise<Row[]> {
    const { call } = this.#records.store
    return (await call.service('listArchived')?.(call, model, where, [...model.fields.keys()], true)) ?? []
  }

  /** The named row wherever it is, and earlier rows with its key that match too. */
  async #roots(given: Where): Promise<Batch[]> {
    const { store } = this.#records
    const [{ call }, model] = [store, store.call.model as Model]
    const where = call.where()
    const rows = await lockAll(store, model, where, { mode: 'delete', select: keyColumns(model) })
    const archived = await this.#archived(model, where).then(
      (found): Batch => ({ model, place: 'archive', where, rows: found }),
      async (error): Promise<Batch> => {
        // The archive cannot test this filter, but the row in the table has met it.
        if (rows.length === 0 || error.code !== 'UNSUPPORTED_QUERY') throw error
        const key = whereRows(model, rows)
        return { model, place: 'archive', where: key, rows: await this.#archived(model, key) }
      },
    )
    const there = [...rows, ...archived.rows]
    const gone = await goneRoots(this.#records, given, there)
    if (new Set([...there, ...gone].map((row) => rowId(model, row))).size > 1) throw ambiguous(model)
    const earlier = gone.map((row) => pick(row, keyColumns(model)))
    return [{ model, place: 'gone', where, rows: earlier }, archived, { model, place: 'table', where, rows }]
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
    const links = linksTo(model)
    if (links.some((link) => this.#takes(link))) await this.#followFormerKeys(found, rows)
    for (const link of links) {
      const { references } = link.foreignKey
      const known = rows.filter((row) => references.every((name) => (row[name] ?? null) !== null))
      if (this.#takes(link)) await this.#followGone(link, known)
      // What points at such values now belongs to the row that has taken them.
      const taken = place === 'table' ? undefined : await heldNow(store, model, known, references)
      const own = known.filter((row) => !taken?.has(row))
      for (const parents of chunks(own, FEW)) await this.#follow(link, parents, place)
      if (place === 'archive' && taken?.size && this.#takes(link)) {
        const children = await this.#archived(link.model, whereIn(link.foreignKey.fields, [...taken], references))
        this.#needed.push({ model: link.model, rows: children, refusal: sharedKey(model) })
      }
    }
    this.batches.push({ ...found, rows })
  }

  /** Rows that left while their parent had another key still name that. */
  async #followFormerKeys({ model, place, via }: Batch, rows: readonly Row[]): Promise<void> {
    const { store } = this.#records
    const taken = place === 'table' ? undefined : await heldNow(store, model, rows, identityOf(model).fields)
    const own = rows.filter((row) => !taken?.has(row))
    await this.#visit({ model, place: 'gone', where: {}, via, rows: await formerKeys(this.#records, model, own) })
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
      if (isReset || place === 'gone') return
      // An archived row restricts as it did in its table, or it could never come back.
      const message = `Nothing was erased: an archived ${model.name} restricts the delete of its ${via.target.name}. Erase it first.`
      const refusal = (): never => store.call.fail('P2003', message, { modelName: via.target.name })
      this.#needed.push({ model, rows: await this.#archived(model, where), refusal })
      return
    }
    if (place === 'table') {
      const rows = await lockAll(store, model, where, { mode: 'delete', select: keyColumns(model) })
      await this.#visit({ model, place, where, via, rows })
    }
    const rows = await this.#archived(model, where)
    if (rows.length > 0) {
      const namesakes = await this.#archived(via.target, whereIn(references, parents))
      this.#needed.push({ model: via.target, rows: namesakes, refusal: sharedKey(via.target) })
    }
    await this.#visit({ model, place: 'archive', where, via, rows })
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
}

function sharedKey({ name }: Model): () => never {
  return () => {
    const message =
      `Nothing was erased: an archived ${name} and another have one key, so archived rows under it may be of either. ` +
      "Erase both, on a client that sees both, or remove the archived one with the archiver's purge."
    throw new TraitError('AMBIGUOUS_ROW', message, { model: name })
  }
}
