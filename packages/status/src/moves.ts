import type { Change } from '@prisma-traits/core'
import { type Call, COMPUTED, type Data, isAbsent, type Row, TraitError, writtenValue } from '@prisma-traits/core'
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

export function isTransition({ field }: Machine, { intent }: Call): boolean {
  return intent?.name === 'transition' && intent.field === field.name
}

/** Fails a `transition()` whose state a trigger has put back, or replaced with another. */
export function checkStored(machine: Machine, changes: readonly Change[], call: Call): void {
  const { model, field } = machine
  const isAstray = ({ isRoot, row }: Change): boolean => isRoot && row?.[field.name] !== call.intent?.to
  if (!isTransition(machine, call) || !changes.some(isAstray)) return
  call.fail('P2025', `No ${model.name} was moved: a trigger has kept ${field.name} from its new state.`, {
    operation: 'an update',
    passedOver: true,
  })
}

/** `transition()` either moves its row or throws. */
export function checkTransition(machine: Machine, previous: Row, written: State | null | undefined, call: Call): void {
  if (!isTransition(machine, call)) return
  const move = { from: previous[machine.field.name] as State | null, to: call.intent?.to as State, previous }
  if (written === move.from) throw illegal(machine, move, 'It is in that state already.')
  // A row with nested writes may be written again once it has moved.
  if (written === undefined && move.from !== move.to) {
    throw illegal(machine, move, 'Another trait dropped the new state, as a higher save priority does.')
  }
}
