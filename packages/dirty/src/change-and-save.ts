import {
  type Call,
  checkKeys,
  type Data,
  type Field,
  isAbsent,
  type Model,
  type Row,
  sameValue,
  whereRows,
  writtenValue,
} from '@prisma-traits/core'
import type { Priorities } from './options.ts'
import { dropOutranked, report } from './priorities.ts'
import type { ChangeAndSaveResult } from './types.ts'

export function isChangeAndSave(call: Call): boolean {
  return call.intent?.name === 'changeAndSave'
}

function differing(model: Model, row: Row, data: Data): [string, unknown][] {
  return Object.entries(data).filter(([name, input]) => {
    const field = model.fields.get(name) as Field
    return !isAbsent(input) && !sameValue(field, row[name], writtenValue(field, input))
  })
}

/** Takes over the `updateMany` that stands for `changeAndSave`, once other extensions have had their say. */
export async function changeAndSave(
  model: Model,
  priorities: Priorities | undefined,
  call: Call,
): Promise<ChangeAndSaveResult> {
  const label = `${model.clientKey}.changeAndSave()`
  checkKeys(call.args, ['where', 'data'], label, 'INVALID_ARGUMENT')
  checkKeys(call.args.data, [...model.fields.keys()], `The data of ${label}`, 'INVALID_ARGUMENT')
  const given = await call.decrypt(model, call.args.data as Data)

  return call.transaction(async (store) => {
    let [count, matched] = [0, 0]
    for await (const rows of store.lock(model, call.where())) {
      matched += rows.length
      // Rows that differ in the same columns share a statement.
      const groups = new Map<string, { data: Data; rows: Row[] }>()
      for (const stored of rows) {
        const row = await call.decrypt(model, stored)
        const allowed = priorities ? dropOutranked(priorities, row, given, call) : { data: given, drops: [] }
        report(allowed.drops, call)
        const changes = differing(model, row, allowed.data)
        if (changes.length === 0) continue
        const names = changes.map(([name]) => name).join()
        const group = groups.get(names) ?? { data: Object.fromEntries(changes), rows: [] }
        groups.set(names, group)
        group.rows.push(row)
      }
      for (const group of groups.values()) {
        count += await store.update(model, whereRows(model, group.rows), group.data, { isRoot: true })
      }
    }
    return { count, matched }
  })
}
