import {
  type Call,
  type Clock,
  type Data,
  type PendingWrite,
  type Row,
  type Store,
  whereRows,
} from '@prisma-traits/core'
import type { State } from './choices.ts'
import { checkUpdate } from './enforce.ts'
import { answerOfGuards } from './guards.ts'
import { type Machine, statesAfter } from './machine.ts'
import { isDeleted } from './mirror.ts'
import { type Move, reasonIn } from './refusals.ts'
import { rowAfter } from './row-after.ts'

export interface AllowedTransition<To = State> {
  readonly to: To
  readonly ok: boolean
  /** The text that a guard has refused with. */
  readonly reason: string | undefined
}

/** Ends the transaction with a rollback, so that nothing stays of what a guard writes. */
class Answered {
  readonly answers: AllowedTransition[]

  constructor(answers: AllowedTransition[]) {
    this.answers = answers
  }
}

/** What the guards say of each move that the transitions allow the row with this key. */
export function allowedMoves(
  machine: Machine,
  call: Call,
  key: Row,
  data: Data,
  clock: Clock | undefined,
): Promise<AllowedTransition[]> {
  return call
    .transaction(async (store) => Promise.reject(new Answered(await ask(machine, store, key, data, clock))))
    .catch((outcome: unknown) => (outcome instanceof Answered ? outcome.answers : Promise.reject(outcome)))
}

async function ask(
  machine: Machine,
  store: Store,
  key: Row,
  data: Data,
  clock: Clock | undefined,
): Promise<AllowedTransition[]> {
  const { model, field, mirror } = machine
  const { call } = store
  const stored = await store.lockOne(model, whereRows(model, [key]), { mode: 'read' })
  if (!stored) return call.fail('P2025', `No ${model.name} was found.`, { operation: 'a query' })
  const previous = await call.decrypt(model, stored)
  const from = previous[field.name] as State | null
  if (mirror && (from === mirror.state || isDeleted(machine, previous, call))) return []
  const answers: AllowedTransition[] = []
  for (const to of statesAfter(machine, from)) {
    const write: PendingWrite = { action: 'update', data: { ...data, [field.name]: to }, previous, isRoot: true }
    const move = checkUpdate(machine, write, call, clock) as Move
    const answer = await answerOfGuards(machine, move, () => rowAfter(model, previous, write.data, call), store)
    answers.push({ to, ok: answer === true, reason: reasonIn(answer) })
  }
  return answers
}
