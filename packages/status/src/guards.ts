import { copyRow, type Row, type Store } from '@prisma-traits/core'
import type { State } from './choices.ts'
import { ANY, type Machine } from './machine.ts'
import { type Move, refusedByGuard } from './refusals.ts'

export async function askGuards(machine: Machine, move: Move, row: () => Row, store: Store): Promise<void> {
  const answer = await answerOfGuards(machine, move, row, store)
  if (answer !== true) throw refusedByGuard(machine, move, answer)
}

/** Asks the guard of any state, then that of the state entered. `row` is only built where there is one. */
export async function answerOfGuards(machine: Machine, move: Move, row: () => Row, store: Store): Promise<unknown> {
  const { from, previous } = move
  const to = move.to as State
  for (const guard of [machine.guards.get(ANY), machine.guards.get(to)]) {
    if (!guard) continue
    const input = {
      row: copyRow(row()),
      previous: previous && copyRow(previous),
      from,
      to,
      context: store.call.context,
    }
    const answer = await store.userCode((tx) => guard({ ...input, tx }))
    if (answer !== true) return answer
  }
  return true
}
