import { deepStrictEqual } from 'node:assert'
import { rowId } from '../../src/index.ts'
import { probe } from './probe.ts'

const ordersOf = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((first, index) => ordersOf(items.toSpliced(index, 1)).map((rest) => [first, ...rest]))

/** Every write is watched. The changes, replayed on the rows as they were, must give the rows as they are. */
export function everyWriteWatched({ schema }) {
  const byTransaction = new Map()
  const trait = probe((model) => ({
    watch: () => 'rows',
    written(changes, { call, transactionKey: key }) {
      call.onCommit(() =>
        byTransaction.set(key, [...(byTransaction.get(key) ?? []), ...changes.map((change) => ({ model, ...change }))]),
      )
    },
  }))
  function heard() {
    const all = [...byTransaction.values()]
    byTransaction.clear()
    return all
  }
  function replay(changes, before, after) {
    for (const model of schema.models.values()) {
      const byId = (rows) => new Map(rows.map((row) => [rowId(model, row), row]))
      const rows = byId(before[model.name])
      for (const { previous, row } of changes.filter((change) => change.model.name === model.name)) {
        if (previous) {
          deepStrictEqual(previous, rows.get(rowId(model, previous)))
          rows.delete(rowId(model, previous))
        }
        if (row) rows.set(rowId(model, row), row)
      }
      deepStrictEqual(rows, byId(after[model.name]))
    }
  }

  return {
    extend: (prisma) => prisma.$extends(trait),
    grammar: {
      isReadOnly: (_, field) => /deleted/i.test(field.name),
      isOpaque: (_, field) => /deleted/i.test(field.name),
      isUnrestricted: true,
    },
    reset: heard,
    check: ({ before, after }) => replay(heard().flat(), before, after),
    checkRace(before, after) {
      const faults = []
      for (const order of ordersOf(heard())) {
        try {
          return replay(order.flat(), before, after)
        } catch (error) {
          faults.push(error)
        }
      }
      throw faults[0]
    },
  }
}
