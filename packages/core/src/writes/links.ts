// The table of an implicit many-to-many relation is no model, so what a write did to it is read before and after.

import { chunks } from '../base/objects.ts'
import type { Row } from '../base/records.ts'
import type { LinkChange } from '../contract/trait.ts'
import { batchSize } from '../dialects/dialect-of.ts'
import { fromRaw } from '../dialects/raw-rows.ts'
import { identityOf, pick, rowId, selectFields, whereRows } from '../schema/filters.ts'
import type { Field, JoinTable, Model, Relation } from '../schema/types.ts'
import { watchesLinks } from '../walker/write-hooks.ts'
import { sqlFor, type WriteStore } from './write-store.ts'

type Pair = Pick<LinkChange, 'row' | 'other'>

const idField = (model: Model): Field => model.fields.get(identityOf(model).fields[0] as string) as Field

/** Is the same from both sides of the relation. */
function pairId({ model, target, relationName, joinTable }: Relation, { row, other }: Pair): string {
  const ids = [rowId(model, row), rowId(target, other)]
  return relationName + (joinTable?.column === 'A' ? ids : ids.reverse()).join()
}

/** The keys of the pairs that `rows` are in now, with any row or with one of `among`. */
async function readPairs(store: WriteStore, relation: Relation, rows: readonly Row[], among?: Row[]): Promise<Pair[]> {
  const { model, target, name } = relation
  const [own, far] = [idField(model), idField(target)]
  if (!store.call.dialect.readsFromSnapshot) {
    const linked = { select: selectFields([far.name]), ...(among && { where: whereRows(target, among) }) }
    const args = { where: whereRows(model, rows), select: { [own.name]: true, [name]: linked } }
    const found = await store.query<Row[]>(model, 'findMany', args)
    return found.flatMap((row) => (row[name] as Row[]).map((other) => ({ row: pick(row, [own.name]), other })))
  }
  const { table, namespace, column } = relation.joinTable as JoinTable
  const fields = new Map([
    ['row', { ...own, column }],
    ['other', { ...far, column: column === 'A' ? 'B' : 'A' }],
  ])
  const joined = { ...model, table, namespace, fields }
  const sql = sqlFor(store.call, joined)
  const within = (side: string, field: Field, some: readonly Row[]): string =>
    sql.rows(
      [side],
      some.map((row) => ({ [side]: row[field.name] })),
    )
  const condition = within('row', own, rows) + (among ? ` AND ${within('other', far, among)}` : '')
  const text = `SELECT ${sql.columns([...fields.keys()])} FROM ${sql.table} WHERE ${condition} ${store.call.dialect.locks.read}`
  return (await store.ownSql(text, sql.values))
    .map((raw) => fromRaw(joined, [...fields.keys()], raw))
    .map(({ row, other }) => ({ row: { [own.name]: row }, other: { [far.name]: other } }))
}

async function wholeRows(store: WriteStore, model: Model, keys: readonly Row[]): Promise<Map<string, Row>> {
  const rows = new Map<string, Row>()
  const distinct = [...new Map(keys.map((key) => [rowId(model, key), key])).values()]
  for (const chunk of chunks(distinct, batchSize(store.call.dialect, model))) {
    for (const row of await store.locks(model, 'read').read(chunk, [...model.fields.keys()]))
      rows.set(rowId(model, row), row)
  }
  return rows
}

async function withRows<T extends Pair>(store: WriteStore, { model, target }: Relation, pairs: T[]): Promise<T[]> {
  const rows = await wholeRows(
    store,
    model,
    pairs.map(({ row }) => row),
  )
  const others = await wholeRows(
    store,
    target,
    pairs.map(({ other }) => other),
  )
  return pairs.flatMap((pair) => {
    const [row, other] = [rows.get(rowId(model, pair.row)), others.get(rowId(target, pair.other))]
    return row && other ? [{ ...pair, row, other }] : []
  })
}

/** What one nested write does on balance, since `set` drops links and makes them again. */
export class LinkChanges {
  readonly #store: WriteStore
  readonly #relation: Relation
  readonly #parent: Row
  readonly #changes = new Map<string, LinkChange>()

  constructor(store: WriteStore, relation: Relation, parent: Row) {
    this.#store = store
    this.#relation = relation
    this.#parent = parent
  }

  /** Runs a write that may link the parent with these rows, or unlink them. */
  async around(others: Row[], write: () => Promise<unknown>): Promise<void> {
    const [store, relation] = [this.#store, this.#relation]
    // Writers of one pair take turns on its row of side A, or both would report it.
    const [model, rows] =
      relation.joinTable?.column === 'A' ? [relation.model, [this.#parent]] : [relation.target, others]
    for await (const _ of store.locks(model).batches(whereRows(model, rows), undefined));
    const read = async (): Promise<Map<string, Pair>> =>
      new Map((await readPairs(store, relation, [this.#parent], others)).map((pair) => [pairId(relation, pair), pair]))
    const before = await read()
    await write()
    const after = await read()
    for (const [id, pair] of [...before, ...after]) {
      if (before.has(id) === after.has(id) || this.#changes.delete(id)) continue
      this.#changes.set(id, { ...pair, action: after.has(id) ? 'link' : 'unlink' })
    }
  }

  async record(): Promise<void> {
    const links = await withRows(this.#store, this.#relation, [...this.#changes.values()])
    await this.#store.recordLinks(this.#relation, links)
  }
}

/** Reads the watched links of rows that are about to be deleted, and gives a function that records those that went. */
export async function linksOfDeleted(
  store: WriteStore,
  deleted: readonly { readonly model: Model; readonly rows: readonly Row[] }[],
): Promise<() => Promise<void>> {
  const seen = new Set<string>()
  const recorders: (() => Promise<void>)[] = []
  for (const { model, rows } of deleted) {
    for (const relation of [...model.relations.values()].filter((one) => watchesLinks(store.call, one))) {
      const pairs = await readPairs(store, relation, rows)
      const fresh = pairs.filter((pair) => seen.size < seen.add(pairId(relation, pair)).size)
      const whole = await withRows(store, relation, fresh)
      if (whole.length === 0) continue
      recorders.push(async () => {
        // With emulated keys a link may outlast its row, and then links nothing.
        const standing = await withRows(store, relation, await readPairs(store, relation, rows))
        const left = new Set(standing.map((pair) => pairId(relation, pair)))
        const gone = whole.filter((pair) => !left.has(pairId(relation, pair)))
        await store.recordLinks(
          relation,
          gone.map((pair) => ({ ...pair, action: 'unlink', isCascade: true })),
        )
      })
    }
  }
  return async () => {
    for (const record of recorders) await record()
  }
}
