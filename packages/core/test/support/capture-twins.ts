import { deepStrictEqual } from 'node:assert'
import { twinSchema } from '../../../../tools/testing/src/fuzz/index.ts'
import { rowId } from '../../src/index.ts'
import { recorder } from './probe.ts'

/** Twins whose every write is watched. The changes, replayed on the rows as they were, must give the rows as they are. */
export function captureTwins(plain, ours) {
  const { trait, changes } = recorder()
  const byId = (model, rows) => new Map(rows.map((row) => [rowId(model, row), row]))
  return {
    plain,
    ours,
    client: ours.prisma.$extends(trait),
    grammar: {
      isReadOnly: (_, field) => /deleted/i.test(field.name),
      isOpaque: (_, field) => /deleted/i.test(field.name),
      isUnrestricted: true,
    },
    check({ before, after }) {
      const heard = changes.splice(0)
      for (const model of twinSchema.models.values()) {
        const rows = byId(model, before[model.name])
        for (const { previous, row } of heard.filter((change) => change.model === model.name)) {
          if (previous) {
            deepStrictEqual(previous, rows.get(rowId(model, previous)))
            rows.delete(rowId(model, previous))
          }
          if (row) rows.set(rowId(model, row), row)
        }
        deepStrictEqual(rows, byId(model, after[model.name]))
      }
    },
  }
}
