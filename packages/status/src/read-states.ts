import { type Field, isObject, type Model, type Row, suggest, TraitError } from '@prisma-traits/core'
import { type Choice, isState, type State, show } from './choices.ts'
import { ANY, findState, namesOf, type States } from './machine.ts'
import type { MachineOptions } from './options.ts'

export function invalid({ model, field }: Omit<States, 'states'>, problem: string): TraitError {
  const details = { model: model.name, field: field.name }
  return new TraitError('INVALID_OPTION', `${model.name}.${field.name} ${problem}`, details)
}

/** The stored value of a state that the option `place` names. */
export function stateOption(column: States, given: unknown, place: string): State {
  const state = findState(column, given)
  if (state !== undefined) return state
  throw invalid(column, `has no state ${show(given)}, which ${place} names.${suggest(show(given), namesOf(column))}`)
}

/** The states of a column: an enum's values, or else those of the choices, or else those that the transitions name. */
export function readStates(model: Model, field: Field, given: MachineOptions<Row>): States {
  const refuse = (problem: string): TraitError => invalid({ model, field }, problem)
  const listed = given.choices?.options
  if (given.choices !== undefined && !Array.isArray(listed)) throw refuse('takes the result of choices() as choices.')

  const plain = (value: State): [State, Choice] => [value, { name: String(value), value, label: String(value) }]
  const values = field.enum ? [...field.enum.values.keys()] : listed ? [] : namedIn(field, given)
  const states = new Map(values.map(plain))
  for (const choice of listed ?? []) states.set(choice.value, choice)
  if (states.size === 0) throw refuse('has no states. Give it choices or transitions.')

  for (const { name, value } of states.values()) {
    const fits =
      field.enum?.values.has(value as string) ??
      (field.type === 'Int' ? Number.isInteger(value) : typeof value === 'string')
    if (!fits) throw refuse(`is ${field.enum?.name ?? field.type}, and cannot store the state ${show(value)}.`)
    if (name === ANY || value === ANY) throw refuse(`cannot have a state ${ANY}, which stands for all states.`)
    const rival = [...states.keys()].find((other) => other !== value && String(other) === name)
    if (rival !== undefined) throw refuse(`has ${name} as the name of one state and the value of another. Rename it.`)
  }
  return { model, field, states }
}

function namedIn(field: Field, { transitions, deleted }: MachineOptions<Row>): State[] {
  if (!isObject(transitions)) return []
  const named = [
    ...Object.keys(transitions).filter((key) => key !== ANY),
    ...Object.values(transitions).flat(),
    deleted?.state,
  ]
  return named
    .filter(isState)
    .map((state) => (field.type !== 'Int' ? String(state) : /^-?\d+$/.test(String(state)) ? Number(state) : state))
}
