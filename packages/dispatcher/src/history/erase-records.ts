// Removes what the trail, the deletion log and the outbox hold of rows. Those go by key, and a key may have a new row.
import { chunks, eraseRows, identityOf, type Model, pick, type Row, rowId } from '@prisma-traits/core'
import { type Batch, type Cascade, heldNow } from './cascade.ts'
import { currentRows, eventsOf, FEW, type Records } from './records.ts'
import { auditOf, formerKey, rowIdOf } from './trail.ts'
import type { EraseResult } from './types.ts'

export type Counts = Pick<EraseResult, 'auditEntries' | 'deletionLogEntries' | 'outboxEvents'>

interface Key {
  readonly row: Row
  /** Whose records go: those of the row that has this key in the table now, of the rows before it, or of all. */
  readonly takes: 'present' | 'earlier' | 'all'
}

/** One entry or event under a key. */
interface Noted {
  readonly id: Row
  readonly action: string
  /** Whether a row came to have the key by it. */
  readonly isArrival: boolean
}

/** Picks among a key's records, which come oldest first. */
function erasable<T extends Noted>({ takes }: Key, all: readonly T[]): readonly T[] {
  if (takes === 'all') return all
  const ends = [
    all.findLastIndex(({ isArrival }) => isArrival),
    all.findLastIndex(({ action }) => action === 'deleted') + 1,
  ]
  return takes === 'earlier' ? all.slice(0, Math.max(...ends)) : all.slice(Math.max(...ends))
}

function append<T>(lists: Map<string, T[]>, id: string, item: T): void {
  const list = lists.get(id)
  if (list) list.push(item)
  else lists.set(id, [item])
}

/** Gives the keys with those that their rows had earlier, by `rowIdOf`. */
async function eraseEntries(
  records: Records,
  cascade: Cascade,
  model: Model,
  rows: Row[],
): Promise<[Map<string, Key>, number]> {
  const { store, trail, runtime } = records
  auditOf(runtime, trail, model)
  const isOnlyInTable = (row: Row): boolean =>
    cascade.has('table', model, row) && !cascade.has('gone', model, row) && !cascade.has('archive', model, row)
  const keys = new Map<string, Key>()
  let count = 0
  for (let next = rows; next.length > 0; ) {
    const fresh = [...new Map(next.map((row) => [rowIdOf(model, row), row]))].filter(([id]) => !keys.has(id))
    next = []
    for (const chunk of chunks(fresh, FEW)) {
      const others = chunk.map(([, row]) => row).filter((row) => !cascade.has('table', model, row))
      const reused = await heldNow(store, model, others, identityOf(model).fields)
      const stored = new Map<string, Row[]>()
      for await (const entry of currentRows(store, trail.model, {
        model: model.clientKey,
        rowId: { in: chunk.map(([id]) => id) },
      }))
        if (entry.model === model.clientKey) append(stored, entry.rowId as string, entry)

      const gone: Row[] = []
      for (const [id, row] of chunk) {
        const [key, noted] = [
          { row, takes: reused.has(row) ? 'earlier' : isOnlyInTable(row) ? 'present' : 'all' } as const,
          [] as (Noted & { former: Row | undefined })[],
        ]
        keys.set(id, key)
        for (const one of stored.get(id)?.sort(trail.compare) ?? []) {
          const entry = await trail.read(store.call, model, one)
          const former = formerKey(model, row, entry)
          noted.push({ id: one, action: entry.action, former, isArrival: entry.action === 'created' || !!former })
        }
        for (const { id: entry, former } of erasable(key, noted)) {
          gone.push(entry)
          if (former) next.push(former)
        }
      }
      count += await eraseRows(store, trail.model, gone)
    }
  }
  return [keys, count]
}

async function eraseEvents(records: Records, erased: ReadonlyMap<Model, ReadonlyMap<string, Key>>): Promise<number> {
  const { store, runtime } = records
  const linked = [...erased.keys()].flatMap((model) =>
    [...model.relations.values()].filter(({ joinTable }) => joinTable),
  )
  const models = new Map(
    [...erased.keys(), ...linked.map(({ target }) => target)].map((model) => [model.clientKey, model]),
  )
  const byKey = new Map<Key, Noted[]>()
  for await (const { id, event } of eventsOf(records, models.values())) {
    const model = models.get(event.model)
    if (!model || event.isErased) continue
    const isArrival = event.action === 'created' || identityOf(model).fields.some((name) => name in event.changes)
    const sides = [
      [model, event.row],
      [model.relations.get(event.relation ?? '')?.target, event.other],
    ] as const
    for (const [side, row] of sides) {
      const key = side && row && erased.get(side)?.get(rowIdOf(side, row))
      if (!key) continue
      if (!byKey.has(key)) byKey.set(key, [])
      byKey.get(key)?.push({ id: { id }, action: event.action, isArrival })
    }
  }
  const outbox = runtime?.outbox?.model
  if (!outbox) return 0
  const ids = [...byKey].flatMap(([key, noted]) => erasable(key, noted).map(({ id }) => id))
  return eraseRows(store, outbox, [...new Map(ids.map((id) => [rowId(outbox, id), id])).values()])
}

export async function eraseRecords(records: Records, cascade: Cascade, batches: readonly Batch[]): Promise<Counts> {
  const { store } = records
  const erased = new Map<Model, Map<string, Key>>()
  let [auditEntries, deletionLogEntries] = [0, 0]
  for (const model of new Set(batches.map((batch) => batch.model))) {
    const rows = batches
      .flatMap((batch) => (batch.model === model ? batch.rows : []))
      .map((row) => pick(row, identityOf(model).fields))
    const [keys, count] = await eraseEntries(records, cascade, model, rows)
    erased.set(model, keys)
    auditEntries += count
    const free = [...keys.values()].flatMap(({ row, takes }) => (takes === 'earlier' ? [] : [row]))
    deletionLogEntries += (await store.call.service('eraseLogged')?.(store, model, free)) ?? 0
  }
  return { auditEntries, deletionLogEntries, outboxEvents: await eraseEvents(records, erased) }
}
