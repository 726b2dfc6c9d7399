import { defineTrait, type Extension } from '@prisma-traits/core'
import { hooksFor } from './hooks.ts'
import { findState, ruleOf } from './machine.ts'
import type { MethodsByModel } from './method-types.ts'
import { modelMethods } from './methods.ts'
import type { AllMachines, StatusOptions } from './options.ts'
import { readMachines } from './read-machines.ts'

/** Makes columns into state machines that every write must obey. */
export function status<Client, const Models extends AllMachines<Client>>(
  options: StatusOptions<NoInfer<Client>, Models>,
): Extension<Client, MethodsByModel<Client, Models>> {
  return defineTrait({
    name: 'status',
    options,
    optionNames: ['models', 'now'],
    setup(schema) {
      const all = readMachines(schema, options.models)
      return {
        order: 30,
        needsTransactions: true,
        clock: options.now,
        forModel(model) {
          const machines = all.get(model.name)
          return machines && hooksFor(machines, options.now)
        },
        modelMethods: modelMethods(all, options.now),
        services: {
          statusRules: () => [...all.values()].flat().map(ruleOf),
          stateNamed(model, field, name) {
            const machine = all.get(model.name)?.find((one) => one.field.name === field)
            return machine && findState(machine, name)
          },
        },
      }
    },
  })
}
