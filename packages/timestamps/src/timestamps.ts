import { defineTrait, type Extension } from '@prisma-traits/core'
import { hooksFor } from './hooks.ts'
import { isSuspended, modelMethods, type TimestampMethods } from './methods.ts'
import { type GivenOptions, SHARED_OPTIONS, type TimestampsOptions } from './options.ts'
import { readSettings } from './settings.ts'

/** Stamps who wrote each row and when, in every create and update. */
export function timestamps<Client>(
  options: TimestampsOptions<NoInfer<Client>> = {},
): Extension<Client, { $allModels: TimestampMethods }> {
  return defineTrait({
    name: 'timestamps',
    options,
    optionNames: [...SHARED_OPTIONS, 'now', 'only', 'models'],
    setup(schema) {
      const settings = readSettings(schema, options as GivenOptions, options.models, options.only)
      return {
        order: 50,
        clock: options.now,
        needsTransactions: settings.touched.size > 0,
        forModel: (model) => hooksFor(settings, settings.of(model)),
        modelMethods: modelMethods(schema, settings),
        services: {
          stampedFields: (call, model) => (isSuspended(call) ? new Set() : settings.of(model).stamped),
          ignoredFields: (model) => settings.of(model).ignored,
          versionField: (model) => settings.of(model).version,
        },
      }
    },
  })
}
