import { checkKeys, type FieldOf, fieldOption, type Model, type Row, rowId } from '@prisma-traits/core'
import { checkFunction, invalid, listOf, siteOf } from '../checks.ts'
import type { RowEvent } from '../events.ts'
import type { On } from '../on-types.ts'
import { WRITES } from '../row-event.ts'
import { type Handler, handlerOf } from '../rule.ts'

export interface RemoveFilesOptions<Row> {
  /** The columns that name files: each a String, or a list of them. */
  readonly fields: readonly FieldOf<Row, string | readonly string[]>[]
  /** Removes one file from wherever it is stored. */
  readonly remove: (file: string, event: RowEvent<Row>) => unknown
}

function filesOf(row: Row | undefined, fields: readonly string[]): string[] {
  return fields
    .flatMap((name) => listOf(row?.[name]))
    .filter((file): file is string => typeof file === 'string' && file !== '')
}

/** The files that the transaction's rows ended up with: it may have moved one to another row, or put it back. */
function filesKept(model: Model, fields: readonly string[], events: readonly RowEvent[]): Set<string> {
  const rows = new Map<string, Row>()
  for (const { action, previous, row } of events) {
    if (previous) rows.delete(rowId(model, previous))
    if (action !== 'deleted') rows.set(rowId(model, row), row)
  }
  return new Set([...rows.values()].flatMap((row) => filesOf(row, fields)))
}

/** Removes a stored file after commit, once its field has changed or its row is deleted for good. */
export function removeFiles<R, Tx, Key extends string>(
  on: On<R, Tx, Key>,
  options: NoInfer<RemoveFilesOptions<R>>,
): Handler {
  const site = siteOf(on, 'removeFiles()')
  const model = site.model ?? invalid('removeFiles() works on one model. List it under models.')
  checkKeys(options, ['fields', 'remove'], 'removeFiles()')
  checkFunction(options.remove, 'The option remove of removeFiles()', site)
  const fields = listOf<string>(options.fields ?? [])
  if (fields.length === 0) invalid('removeFiles() needs the columns that name files, in fields.', site)
  for (const name of fields) {
    if (fieldOption(model, name, 'a file').type !== 'String')
      invalid(`${model.name}.${name} must be a String to name a file.`, site, name)
  }
  const settled = new WeakMap<object, Set<string>>()

  return handlerOf({
    stage: 'commit',
    name: `${model.clientKey}.removeFiles(${fields.join(', ')})`,
    model,
    actions: WRITES,
    fields,
    test: ({ action, row, changes }) =>
      action === 'created' || action === 'deleted'
        ? filesOf(row, fields).length > 0
        : fields.some((name) => name in changes),
    async run(given, held) {
      const [event, events] = [given as RowEvent, held()]
      // Soft delete may give a value a suffix to free it, and take that off again; the file stays the same.
      if (event.action === 'softDeleted' || event.action === 'restored') return
      const spared = settled.get(events) ?? filesKept(model, fields, events)
      settled.set(events, spared)
      const failures: unknown[] = []
      for (const file of filesOf(event.previous, fields)) {
        if (spared.has(file)) continue
        spared.add(file)
        try {
          await options.remove(file, event as RowEvent<R>)
        } catch (error) {
          failures.push(error)
        }
      }
      if (failures.length > 0)
        throw failures.length === 1 ? failures[0] : new AggregateError(failures, 'Files were not removed.')
    },
  })
}
