import {
  type Assumption,
  and,
  type Call,
  type Clock,
  type Data,
  type Where,
  type WriteShape,
  whereLive,
  writtenValue,
} from '@prisma-traits/core'
import type { State } from './choices.ts'
import { needsRows } from './enforce.ts'
import { ANY, type Machine, statesAfter } from './machine.ts'
import { isTransition } from './moves.ts'
import { withStamps } from './stamps.ts'

/**
 * Puts what the machines would check of a row into the update's own filter, so that a move with no guard is one
 * statement. All that is unusual, a refusal included, fails that filter and is then judged on the locked row.
 */
export function assumeMoves(
  machines: readonly Machine[],
  write: WriteShape & { readonly data: Data },
  call: Call,
  clock: Clock | undefined,
): Assumption | undefined {
  let assumed: Assumption | undefined
  for (const machine of machines.filter((one) => needsRows(one, write, call))) {
    const to = writtenValue(machine.field, write.data[machine.field.name]) as State
    const where = conditionOf(machine, to, write, call)
    if (!where) return undefined
    const data = withStamps(machine, assumed?.data ?? write.data, {
      state: to,
      previous: undefined,
      now: () => call.now(clock),
    })
    const stores = isTransition(machine, call) ? { [machine.field.name]: to } : assumed?.stores
    assumed = { where: and(assumed?.where, where), data, stores }
  }
  return assumed
}

function conditionOf(machine: Machine, to: State, { fields }: WriteShape, call: Call): Where | undefined {
  const { model, field, states, guards, stamps, mirror } = machine
  const marker = call.markerOf(model)
  const entered = [stamps.get(to), stamps.get(ANY)].flatMap((stamp) => stamp ?? [])
  // What these mean depends on what the row holds.
  const delicate = [marker?.field, marker?.companion?.field, mirror?.remember, ...entered.map((stamp) => stamp.field)]
  if (!states.has(to) || guards.has(ANY) || guards.has(to) || delicate.some((one) => one && fields.has(one.name)))
    return undefined

  const from = [...states.keys()].filter((state) => state !== mirror?.state && statesAfter(machine, state).includes(to))
  if (from.length === 0) return undefined
  let where: Where = { [field.name]: from.length === 1 ? from[0] : { in: from } }
  for (const stamp of entered) {
    if (stamp.when !== 'first') continue
    if (!stamp.field.isOptional) return undefined
    where = and(where, { [stamp.field.name]: null })
  }
  return mirror && marker ? and(where, whereLive(marker)) : where
}
