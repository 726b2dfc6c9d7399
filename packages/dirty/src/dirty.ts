import { type Args, type Delegate, defineTrait, type Extension, type Model, withIntent } from '@prisma-traits/core'
import { hooksFor } from './hooks.ts'
import { type DirtyOptions, readSettings } from './options.ts'
import { track } from './track.ts'
import type { DirtyMethods } from './types.ts'

const NO_FIELDS: ReadonlySet<string> = new Set()

/** Gives rows that know their changes, and save only those. */
export function dirty<Client>(
  options: DirtyOptions<NoInfer<Client>> = {},
): Extension<Client, { $allModels: DirtyMethods }> {
  return defineTrait({
    name: 'dirty',
    options,
    optionNames: ['models'],
    setup(schema) {
      const settings = readSettings(schema, options.models)
      return {
        order: 20,
        needsTransactions: settings.size > 0,
        forModel: (model) => hooksFor(model, settings.get(model)),
        services: { bookkeepingFields: (model) => settings.get(model)?.bookkeeping ?? NO_FIELDS },
        modelMethods: {
          track(this: Delegate, rows: unknown, trackOptions: unknown): unknown {
            const model = schema.models.get(this.$name) as Model
            return track({ model, delegate: this, version: settings.get(model)?.version }, rows, trackOptions)
          },
          changeAndSave(this: Delegate, args: Args): Promise<unknown> {
            return this.updateMany(withIntent(args, { name: 'changeAndSave' }))
          },
        },
      }
    },
  })
}
