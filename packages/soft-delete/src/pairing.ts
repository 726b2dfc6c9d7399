import { chunks, type Row } from '@prisma-traits/core'
import { FEW } from './cascade-walk.ts'

interface Pairing<Item> {
  /** Finds the rows that belong to any of these items. */
  read(items: readonly Item[]): Promise<Row[]>
  /** The same text for an item and for its rows. */
  idOfItem(item: Item): string
  idOfRow(row: Row): string
}

const fold = (id: string): string =>
  id
    .normalize('NFD')
    .replace(/[\p{M} ]/gu, '')
    .toLowerCase()

/**
 * Reads the rows of many items in batches, and tells which belongs to which. A collation may match keys that are spelt
 * otherwise, and only the database knows. So a batch in which that may have happened is halved.
 */
export async function pairUp<Item>(all: readonly Item[], pairing: Pairing<Item>): Promise<[Item, Row][]> {
  const pairs: [Item, Row][] = []
  const batches = [...chunks(all, FEW)]
  for (let items = batches.shift(); items; items = batches.shift()) {
    const rows = await pairing.read(items)
    const byId = groupBy(rows, pairing.idOfRow)
    const asked = new Set(items.map(pairing.idOfItem))
    const folded = new Set([...byId.keys()].map(fold))
    const isDoubtful =
      [...byId.keys()].some((id) => !asked.has(id)) || [...asked].some((id) => !byId.has(id) && folded.has(fold(id)))
    if (isDoubtful && asked.size > 1) batches.unshift(...chunks(items, Math.ceil(items.length / 2)))
    else
      for (const item of items)
        for (const row of asked.size > 1 ? (byId.get(pairing.idOfItem(item)) ?? []) : rows) pairs.push([item, row])
  }
  return pairs
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    groups.get(key)?.push(item) ?? groups.set(key, [item])
  }
  return groups
}
