import { defineTrait, type Extension, type Schema } from '@prisma-traits/core'
import { advising } from './adopting/advice.ts'
import { observing } from './adopting/observe.ts'
import type { Columns } from './columns.ts'
import { eraseLogged, readLog } from './deletion-log.ts'
import { deletionRules, NO_RULES } from './deletion-rules.ts'
import { freedFields } from './freed-values.ts'
import { hooksFor } from './hooks.ts'
import { Layout, type Link } from './layout.ts'
import { clientMethods, modelMethods } from './methods.ts'
import { OPTION_NAMES, type Settings, type SoftDeleteOptions } from './options.ts'
import { restoreLatest } from './restore.ts'
import type { SoftDeleteClientMethods, SoftDeleteMethods } from './types.ts'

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
      const shared = layoutOf(schema, provider, settings)
      const layout = shared.withClock(settings.now)
      const log = settings.log === undefined ? undefined : readLog(schema, settings.log)
      return {
        order: 40,
        needsTransactions: true,
        clock: settings.now,
        modelMethods: modelMethods(layout),
        clientMethods: clientMethods(layout),
        ...(observing(layout, settings) ?? advising(layout)),
        services: {
          deletionColumns: (model) => layout.columns(model),
          takesAlong: (link) => layout.effect(link as Link) === 'cascade',
          restoreRow: (store, model, where) =>
            restoreLatest(layout, store, layout.columns(model) as Columns, where, { isRoot: true }),
          ...(log && { eraseLogged: (store, model, keys) => eraseLogged(store, log.model, model, keys) }),
          deletionRules: () => (settings.observe ? NO_RULES : deletionRules(shared)),
        },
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
  const { models, only, relations, onRestrict, maxJoins, markerWrites, upsert, checkForeignKeys } = settings
  const key = JSON.stringify({
    provider,
    models,
    only,
    relations,
    onRestrict,
    maxJoins,
    markerWrites,
    upsert,
    checkForeignKeys,
    observes: !!settings.observe,
  })
  let layout = known.get(key)
  if (!layout) {
    layout = new Layout(schema, provider, settings)
    for (const model of schema.models.values()) freedFields(layout, model)
    if (known.size >= MAX_CACHED_LAYOUTS) known.clear()
    known.set(key, layout)
  }
  return layout
}
