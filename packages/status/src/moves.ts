import { COMPUTED, type Data, isAbsent, TraitError, writtenValue } from '@prisma-traits/core'
import type { State } from './choices.ts'
import { findState, type Machine, statesAfter } from './machine.ts'
import { illegal, type Move, unknownState } from './refusals.ts'

/** The state that `data` writes, or nothing where it leaves the column alone. */
export function writtenState({ model, field }: Machine, data: Data): State | null | undefined {
  if (isAbsent(data[field.name])) return undefined
  const value = writtenValue(field, data[field.name])
  if (value !== COMPUTED) return value as State | null
  throw new TraitError(
    'UNSUPPORTED_QUERY',
    `${model.name}.${field.name} is a status. Write the state itself, not an operation on it.`,
    {
      model: model.name,
      field: field.name,
    },
  )
}

/** Throws unless the transitions, or for a new row the initial states, allow the move. */
export function checkMove(machine: Machine, move: Move): void {
  const { from, to } = move
  if (to !== null && !machine.states.has(to)) {
    const meant = findState(machine, to)
    if (meant === undefined) throw unknownState([machine], to)
    throw illegal(machine, move, `In data, write its stored value: ${JSON.stringify(meant)}.`)
  }
  if (to === machine.mirror?.state) throw illegal(machine, move, 'That state stands for a deleted row: call delete.')
  if (to === null || !statesAfter(machine, from).includes(to)) throw illegal(machine, move)
}
