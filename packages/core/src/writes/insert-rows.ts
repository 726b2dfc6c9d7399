import { isAbsent } from '../base/objects.ts'
import type { Data, Row } from '../base/records.ts'
import { canBind } from '../dialects/sql-builder.ts'
import { errorCode } from '../prisma/errors.ts'
import { identityOf, rowId, selectFields } from '../schema/filters.ts'
import type { Field, Model } from '../schema/types.ts'
import { atomically, canUndo } from '../transactions/savepoints.ts'
import { inexactKey } from './exact-keys.ts'
import { idMaker } from './generated-ids.ts'
import { columnsFor } from './row-columns.ts'
import type { WriteStore } from './write-store.ts'

interface Duplicates {
  readonly skipDuplicates?: unknown
}

// For fewer, finding the rows again costs more statements than inserting them one by one.
const MIN_COUNTED_ROWS = 4
const NOT_FOUND = Symbol('not found')

/** Inserts a batch, and gives the rows that the database has stored. */
export async function insertRows(
  store: WriteStore,
  model: Model,
  data: Data[],
  duplicates: Duplicates,
): Promise<Row[]> {
  const select = selectFields(columnsOf(store, model, data))
  if (store.call.dialect.returnsRows) return store.query(model, 'createManyAndReturn', { data, select, ...duplicates })
  if (data.length === 1 || duplicates.skipDuplicates) return oneByOne(store, model, data, duplicates)

  // An insert returns nothing here, so rows go in bulk only where their keys can be known.
  const key = identityOf(model).fields.map((name) => model.fields.get(name) as Field)
  const counter =
    key.length === 1 && key[0]?.default?.kind === 'function' && key[0].default.name === 'autoincrement'
      ? key[0]
      : undefined
  const kindOf = (row: Data): 'keyed' | 'counted' | 'other' => {
    if (key.every((field) => field.type !== 'DateTime' && row[field.name] !== 0 && canBind(field, row[field.name])))
      return 'keyed'
    return counter && isAbsent(row[counter.name]) ? 'counted' : 'other'
  }
  const rows: Row[] = []
  // Prisma would split a longer insert, and then tell only the keys of its last part.
  const longest = Math.floor(store.call.dialect.maxBoundValues / model.fields.size)
  for (const run of runsOf(withIds(key, data), kindOf, longest)) {
    const kind = kindOf(run[0] as Data)
    const found =
      kind === 'keyed'
        ? await byOwnKeys(store, model, run)
        : kind === 'counted'
          ? await byCounter(store, model, counter as Field, run)
          : undefined
    rows.push(...(found ?? (await oneByOne(store, model, run, duplicates))))
  }
  return rows
}

function columnsOf({ call }: WriteStore, model: Model, data: readonly Data[]): string[] {
  const fields = new Set([...model.fields.keys()].filter((name) => data.some((row) => !isAbsent(row[name]))))
  return [...(columnsFor(call, model, { action: 'create', fields }) ?? model.fields.keys())]
}

function withIds(key: readonly Field[], data: Data[]): Data[] {
  return key.reduce((rows, field) => {
    const make = idMaker(field)
    return make
      ? rows.map((row, position) => (isAbsent(row[field.name]) ? { ...row, [field.name]: make(position) } : row))
      : rows
  }, data)
}

/** Neighbours of one kind. */
function runsOf(rows: readonly Data[], kindOf: (row: Data) => string, longest: number): Data[][] {
  const runs: Data[][] = []
  for (const row of rows) {
    const last = runs.at(-1)
    if (last && last.length < longest && kindOf(last[0] as Data) === kindOf(row)) last.push(row)
    else runs.push([row])
  }
  return runs
}

async function byOwnKeys(store: WriteStore, model: Model, data: Data[]): Promise<Row[]> {
  await store.query(model, 'createMany', { data })
  const position = new Map(data.map((row, index) => [rowId(model, row), index]))
  const rows = await store.locks(model).read(data, columnsOf(store, model, data))
  if (rows.length < data.length) throw inexactKey(model)
  return rows.sort((a, b) => (position.get(rowId(model, a)) ?? 0) - (position.get(rowId(model, b)) ?? 0))
}

/** One insert of a known number of rows gets keys that follow each other, unless a trigger gives it others. */
async function byCounter(store: WriteStore, model: Model, counter: Field, data: Data[]): Promise<Row[] | undefined> {
  const { generatedKeys } = store.call.dialect
  if (!generatedKeys || data.length < MIN_COUNTED_ROWS || !canUndo(store.transaction)) return undefined
  return atomically(store.transaction, async () => {
    await store.ownSql(generatedKeys.forget, [])
    await store.query(model, 'createMany', { data })
    const [{ first, step } = {}] = await store.ownSql(generatedKeys.read, [])
    const keys = data.map((_, index) => ({
      [counter.name]: BigInt(String(first)) + BigInt(index) * BigInt(String(step)),
    }))
    const rows = Number(first) === 0 ? [] : await store.locks(model).read(keys, columnsOf(store, model, data))
    if (rows.length < data.length) throw NOT_FOUND
    return rows
  }).catch((error) => (error === NOT_FOUND ? undefined : Promise.reject(error)))
}

async function oneByOne(store: WriteStore, model: Model, data: Data[], { skipDuplicates }: Duplicates): Promise<Row[]> {
  const rows: Row[] = []
  const select = selectFields(columnsOf(store, model, data))
  for (const row of data) {
    try {
      rows.push(await store.query<Row>(model, 'create', { data: row, select }))
    } catch (error) {
      if (!skipDuplicates || errorCode(error) !== 'P2002') throw error
    }
  }
  return rows
}
