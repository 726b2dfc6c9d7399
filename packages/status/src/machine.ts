import type { Field, Model, Row, StatusRule } from '@prisma-traits/core'
import { type Choice, isState, type State, show } from './choices.ts'
import type { Guard } from './options.ts'

/** Stands for every state, as a key of `transitions`, `guards` and `stamps`. */
export const ANY = '*'

export interface Stamp {
  readonly field: Field
  readonly when: 'first' | 'last'
}

export interface Mirror {
  readonly state: State
  readonly remember: Field | undefined
  readonly restoreTo: State
}

/** The states of one column. */
export interface States {
  readonly model: Model
  readonly field: Field
  /** By stored value. */
  readonly states: ReadonlyMap<State, Choice>
}

/** One status column with its checked options. All states in it are stored values. */
export interface Machine extends States {
  /** Whether the column points at a table of states. */
  readonly isForeignKey: boolean
  readonly defaultState: State | undefined
  readonly initial: readonly State[] | undefined
  readonly transitions: ReadonlyMap<State, readonly State[]>
  readonly guards: ReadonlyMap<State, Guard<Row>>
  readonly stamps: ReadonlyMap<State, Stamp>
  readonly mirror: Mirror | undefined
}

/** The stored value that a name or a value stands for. An integer may come as text, as object keys do. */
export function findState({ states }: States, given: unknown): State | undefined {
  if (!isState(given)) return undefined
  if (states.has(given)) return given
  for (const { name, value } of states.values()) if (name === given || String(value) === String(given)) return value
  return undefined
}

export function nameOf({ states }: States, state: unknown): string {
  return states.get(state as State)?.name ?? show(state)
}

export function namesOf(machine: States, states: Iterable<State> = machine.states.keys()): string[] {
  return [...states].map((state) => nameOf(machine, state))
}

/** Where a live row can go. One with no state yet can go where a new row can start. */
export function statesAfter({ states, initial, transitions, mirror }: Machine, from: State | null): State[] {
  const targets =
    from === null ? (initial ?? states.keys()) : [...(transitions.get(from) ?? []), ...(transitions.get(ANY) ?? [])]
  return [...new Set(targets)].filter((to) => to !== from && to !== mirror?.state)
}

export function ruleOf(machine: Machine): StatusRule {
  const { model, field, transitions, mirror } = machine
  const fromAny = (transitions.get(ANY) ?? []).filter((to) => to !== mirror?.state)
  const moves = [null, ...transitions.keys()].flatMap((from) =>
    from === ANY ? [] : [[from, statesAfter(machine, from)] as const],
  )
  return { model, field, moves, fromAny, mirror }
}
