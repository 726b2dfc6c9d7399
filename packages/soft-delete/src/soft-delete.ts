import { and, defineTrait, type Extension, type Model, type ModelHooks, type Schema } from '@prisma-traits/core'
import type { Columns } from './columns.ts'
import { cursorCheck, isPlainPage, readPage } from './cursors.ts'
import { softDeleter } from './delete.ts'
import { logging, logModel } from './deletion-log.ts'
import { explain, noteWritten } from './explain-errors.ts'
import { foreignKeyCheck } from './foreign-keys.ts'
import { freedFields, freeing } from './freed-values.ts'
import { guardedDeleter } from './guarded-delete.ts'
import { Layout } from './layout.ts'
import { clientMethods, modelMethods } from './methods.ts'
import { OPTION_NAMES, type Settings, type SoftDeleteOptions } from './options.ts'
import { restoreLatest } from './restore.ts'
import { isMethod, runMethod } from './run-method.ts'
import type { SoftDeleteClientMethods, SoftDeleteMethods } from './types.ts'
import { visibility } from './visibility.ts'

/** Makes deletes soft on every model that has a marker, and hides deleted rows from every query. */
export function softDelete<Client>(
  options: SoftDeleteOptions<NoInfer<Client>> = {},
): Extension<Client, { $allModels: SoftDeleteMethods }, SoftDeleteClientMethods> {
  return defineTrait({
    name: 'softDelete',
    options,
    optionNames: OPTION_NAMES,
    setup(schema, provider) {
      const settings = options as Settings
      const layout = layoutOf(schema, provider, settings).withClock(settings.now)
      const log = settings.log === undefined ? undefined : logModel(schema, settings.log)
      return {
        order: 40,
        needsTransactions: true,
        clock: settings.now,
        modelMethods,
        clientMethods,
        services: { deletionColumns: (model) => layout.columns(model) },
        forModel: (model) => hooksFor(layout, model, log),
      }
    },
  })
}

const MAX_CACHED_LAYOUTS = 16
const layouts = new WeakMap<Schema, Map<string, Layout>>()

/** Checking a large schema takes too long to repeat for a chain that is built for each request. */
function layoutOf(schema: Schema, provider: string, settings: Settings): Layout {
  const known = layouts.get(schema) ?? new Map<string, Layout>()
  layouts.set(schema, known)
  const { models, relations, upsert, checkForeignKeys } = settings
  const key = JSON.stringify({ provider, models, relations, upsert, checkForeignKeys })
  let layout = known.get(key)
  if (!layout) {
    layout = new Layout(schema, provider, settings)
    for (const model of schema.models.values()) freedFields(layout, model)
    if (known.size >= MAX_CACHED_LAYOUTS) known.clear()
    known.set(key, layout)
  }
  return layout
}

function hooksFor(layout: Layout, model: Model, log: Model | undefined): ModelHooks {
  const columns = layout.columns(model)
  const filter = layout.canHide(model) ? visibility(layout, model) : undefined
  const whole: ModelHooks = {
    wraps: (call) =>
      call.intent ? isMethod(call) : !!call.args.cursor && !!columns && !!filter && isPlainPage(columns, filter, call),
    around: (call, next) => (call.intent ? runMethod(layout, call, next) : readPage(columns as Columns, call, next)),
    judges: () => false,
    explain: (error, call) => explain(layout, call, error),
  }
  const destroysMarked = !columns && [...layout.below(model)].some((child) => layout.columns(child))
  const deleter: ModelHooks['deleter'] = (call) => {
    if (call.intent?.name === 'hardDelete') return undefined
    if (columns) return softDeleter(layout, columns, call)
    return destroysMarked ? guardedDeleter(layout, model) : undefined
  }
  if (!filter && layout.parents(model).length === 0) return { ...whole, deleter }

  const parts: ModelHooks[] = [
    foreignKeyCheck(layout, model),
    freeing(layout, model),
    columns && log ? logging(layout, log, model) : {},
  ]
  const revives = columns && (layout.settingsOf(model).upsert ?? layout.settings.upsert) === 'restore'
  return {
    ...Object.assign({}, ...parts),
    ...whole,
    deleter,
    marker: columns?.marker,
    ...(filter && { filter, cursor: cursorCheck(layout, model, filter) }),
    reads: (write, call) => parts.flatMap((part) => [...(part.reads?.(write, call) ?? [])]),
    async before(writes, store) {
      for (const part of parts) await part.before?.(writes, store)
      if (filter) for (const { data } of writes) noteWritten(store.call, model, data)
    },
    watch(write, call) {
      if (filter && write.data) noteWritten(call, model, write.data)
      let need: 'rows' | 'transaction' | undefined
      for (const part of parts) if (need !== 'rows') need = part.watch?.(write, call) ?? need
      return need
    },
    ...(revives && {
      async beforeUpsert(where, store) {
        if (!(await store.lockOne(model, and(where, columns.live), { select: [] })))
          await restoreLatest(layout, store, columns, where, false)
      },
    }),
  }
}
