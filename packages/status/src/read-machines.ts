import {
  checkKeys,
  fieldOption,
  isObject,
  type Model,
  modelOption,
  type Row,
  type Schema,
  TraitError,
} from '@prisma-traits/core'
import type { State } from './choices.ts'
import { ANY, type Machine, type Mirror, nameOf, type Stamp, type States } from './machine.ts'
import type { Guard, MachineOptions } from './options.ts'
import { invalid, readStates, stateOption } from './read-states.ts'

const OPTION_NAMES = ['field', 'choices', 'initial', 'transitions', 'guards', 'stamps', 'deleted']

/** Checks the option `models`, and gives each model's machines by the model's name. */
export function readMachines(schema: Schema, models: unknown): Map<string, readonly Machine[]> {
  if (!isObject(models)) {
    throw new TraitError('INVALID_OPTION', "status() needs the option models: { post: { field: 'stage', ... } }.")
  }
  const all = new Map<string, readonly Machine[]>()
  for (const [key, given] of Object.entries(models)) {
    const model = modelOption(schema, key)
    const machines = [given ?? []].flat().map((one) => readMachine(model, one as MachineOptions<Row>))
    const twice = machines.find(({ field }, index) => machines.findIndex((other) => other.field === field) !== index)
    if (twice) throw invalid(twice, 'has two machines. Merge them into one.')
    if (machines.length > 0) all.set(model.name, machines)
  }
  return all
}

function readMachine(model: Model, given: MachineOptions<Row>): Machine {
  checkKeys(given, OPTION_NAMES, `models.${model.clientKey} of status()`)
  const column = readStates(model, fieldOption(model, given.field, 'a status', ['Enum', 'String', 'Int']), given)
  const list = (states: unknown, place: string): State[] => {
    if (!Array.isArray(states)) throw invalid(column, `needs a list of states in ${place}.`)
    return states.map((state) => stateOption(column, state, place))
  }
  const initial = given.initial === undefined ? undefined : list([given.initial].flat(), 'initial')
  const defaultState = readDefault(column)
  const mirror =
    given.deleted === undefined ? undefined : readMirror(column, given.deleted, defaultState ?? initial?.[0])
  const transitions = byState(column, given.transitions, 'transitions', list)
  if (given.transitions === undefined) transitions.set(ANY, [...column.states.keys()])
  return {
    ...column,
    isForeignKey: [...model.relations.values()].some(({ foreignKey }) =>
      foreignKey?.fields.includes(column.field.name),
    ),
    defaultState,
    initial,
    mirror,
    transitions,
    guards: byState(column, given.guards, 'guards', (guard, place, state) => {
      if (typeof guard !== 'function') throw invalid(column, `needs a function in ${place}.`)
      if (state === mirror?.state) throw invalid(column, `cannot have ${place}: a delete sets that state unasked.`)
      return guard as Guard<Row>
    }),
    stamps: byState(column, given.stamps, 'stamps', (stamp, place, state) => readStamp(column, stamp, place, state)),
  }
}

function byState<T>(
  column: States,
  given: unknown,
  option: string,
  read: (value: unknown, place: string, state: State) => T,
): Map<State, T> {
  if (given !== undefined && !isObject(given)) throw invalid(column, `needs an object, by state, as ${option}.`)
  const found = new Map<State, T>()
  for (const [key, value] of Object.entries(given ?? {})) {
    const state = key === ANY ? ANY : stateOption(column, key, option)
    if (found.has(state)) throw invalid(column, `has ${nameOf(column, state)} twice in ${option}. Keep one.`)
    if (value !== undefined) found.set(state, read(value, `${option}.${key}`, state))
  }
  return found
}

function readDefault(column: States): State | undefined {
  const { default: given, type } = column.field
  if (given === undefined) return undefined
  if (given.kind !== 'literal') throw invalid(column, 'has a computed default. Give it a plain one, or none.')
  return type === 'Int' ? Number(given.value) : given.value
}

function readStamp(column: States, given: unknown, place: string, state: State): Stamp {
  if (isObject(given)) checkKeys(given, ['field', 'when'], place)
  const { field: name, when = state === ANY ? 'last' : 'first' } = isObject(given) ? given : { field: given }
  const field = fieldOption(column.model, name, place, ['DateTime'])
  if (when !== 'first' && when !== 'last') throw invalid(column, `needs 'first' or 'last' as ${place}.when.`)
  if (when === 'first' && (!field.isOptional || field.default || field.isUpdatedAt)) {
    throw invalid(column, `needs ${field.name} to be null until the state is first entered. Make it a plain DateTime?.`)
  }
  return { field, when }
}

function readMirror(
  column: States,
  given: NonNullable<MachineOptions<Row>['deleted']>,
  fallback: State | undefined,
): Mirror {
  const { model, field } = column
  checkKeys(given, ['state', 'remember', 'restoreTo'], `deleted of ${model.name}.${field.name}`)
  const state = stateOption(column, given.state, 'deleted.state')
  const target = given.restoreTo ?? fallback
  const restoreTo = target === undefined ? state : stateOption(column, target, 'deleted.restoreTo')
  if (restoreTo === state) throw invalid(column, 'needs deleted.restoreTo: the live state that a restore goes to.')
  const remember =
    given.remember === undefined ? undefined : fieldOption(model, given.remember, 'deleted.remember', [field.type])
  if (remember && (remember === field || !remember.isOptional || remember.enum !== field.enum)) {
    throw invalid(column, 'needs another column, nullable and of the same type, as deleted.remember.')
  }
  return { state, remember, restoreTo }
}
