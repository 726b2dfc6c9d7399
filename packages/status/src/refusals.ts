import { type Row, suggest, TraitError } from '@prisma-traits/core'
import { type State, show } from './choices.ts'
import { type Machine, nameOf, namesOf, statesAfter } from './machine.ts'

export interface Move {
  /** Null for a new row, and for one that has no state yet. */
  readonly from: State | null
  readonly to: State | null
  /** The stored row, which a create does not have. */
  readonly previous: Row | undefined
}

function refusal(code: string, machine: Machine, move: Move, advice: string, meta: Row): TraitError {
  const { model, field } = machine
  const { from, to, previous } = move
  const key = previous && Object.fromEntries((model.identity?.fields ?? []).map((name) => [name, previous[name]]))
  const which = Object.entries(key ?? {}).map(([name, value]) => `${name} ${String(value)}`)
  const what = previous
    ? `go from ${nameOf(machine, from)} to ${nameOf(machine, to)} (${which.join(', ')})`
    : `start as ${nameOf(machine, to)}`
  return new TraitError(code, `${model.name}.${field.name} cannot ${what}. ${advice}`, {
    model: model.name,
    field: field.name,
    meta: { from, to, key, ...meta },
  })
}

export function illegal(machine: Machine, move: Move, advice?: string): TraitError {
  const allowed = statesAfter(machine, move.from)
  const [from, names] = [nameOf(machine, move.from), namesOf(machine, allowed).join(', ')]
  const fromHere = names ? `From ${from} it can go to: ${names}.` : `${from} is final.`
  const usual = move.previous ? fromHere : `It can start as: ${names}.`
  return refusal('ILLEGAL_TRANSITION', machine, move, advice ?? usual, { allowed })
}

export function reasonIn(answer: unknown): string | undefined {
  return typeof answer === 'string' && answer !== '' ? answer : undefined
}

export function refusedByGuard(machine: Machine, move: Move, answer: unknown): TraitError {
  const reason = reasonIn(answer)
  return refusal('GUARD_REFUSED', machine, move, reason ?? 'Its guard did not return true.', { reason })
}

export function unknownState(machines: readonly Machine[], given: unknown): TraitError {
  const { model, field } = machines[0] as Machine
  const isOne = machines.length === 1
  const hint = suggest(
    show(given),
    machines.flatMap((machine) => namesOf(machine)),
  )
  return new TraitError(
    'UNKNOWN_STATE',
    `${model.name}${isOne ? `.${field.name}` : ''} has no state ${show(given)}.${hint}`,
    {
      model: model.name,
      ...(isOne && { field: field.name }),
    },
  )
}
