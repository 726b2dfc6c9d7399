import {
  type Args,
  type Clock,
  checkKeys,
  type Data,
  type Delegate,
  defer,
  identityOf,
  isAbsent,
  isObject,
  lazily,
  type Row,
  selectFields,
  suggest,
  TraitError,
  withIntent,
  withScope,
} from '@prisma-traits/core'
import { allowedMoves } from './allowed.ts'
import { type State, show } from './choices.ts'
import { diagram } from './diagram.ts'
import { findState, type Machine, statesAfter } from './machine.ts'
import { unknownState } from './refusals.ts'
import { excludingScope, statusScope } from './scopes.ts'

const TRANSITION_KEYS = ['where', 'to', 'field', 'data', 'select', 'include', 'omit', 'relationLoadStrategy']

function invalidArgument({ model }: Machine, message: string, field?: string): TraitError {
  return new TraitError('INVALID_ARGUMENT', message, { model: model.name, ...(field && { field }) })
}

/** The machine of `field`, or with no field the model's first. */
function machineOf(machines: readonly Machine[], field: unknown): Machine {
  const first = machines[0] as Machine
  const found = field === undefined ? first : machines.find((machine) => machine.field.name === field)
  if (found) return found
  const hint = suggest(
    show(field),
    machines.map((machine) => machine.field.name),
  )
  throw invalidArgument(first, `${first.model.name} has no status field ${show(field)}.${hint}`)
}

/** The one machine that has a state, and the state's stored value. */
function locate(machines: readonly Machine[], given: unknown, field?: unknown): [Machine, State] {
  const candidates = field === undefined ? machines : [machineOf(machines, field)]
  const [machine, rival] = candidates.filter((candidate) => findState(candidate, given) !== undefined)
  if (!machine) throw unknownState(candidates, given)
  if (!rival) return [machine, findState(machine, given) as State]
  const [one, other] = [machine.field.name, rival.field.name]
  throw invalidArgument(
    machine,
    `${show(given)} is a state of both ${machine.model.name}.${one} and ${other}. ` +
      `Name the field: transition({ field: '${one}', ... }) or inStatus({ ${one}: ... }).`,
  )
}

function asUpdate(machines: readonly Machine[], given: Args): Args {
  checkKeys(given, TRANSITION_KEYS, 'transition()', 'INVALID_ARGUMENT')
  const { to, field, data = {}, ...rest } = given
  const [machine, state] = locate(machines, to, field)
  const { name } = machine.field
  if (!isObject(data) || !isAbsent(data[name])) {
    throw invalidArgument(machine, `The data of transition() must be an object without ${name}, which to sets.`, name)
  }
  return withIntent({ ...rest, data: { ...data, [name]: state } }, { name: 'transition', field: name, to: state })
}

function wantedStates(machines: readonly Machine[], given: readonly unknown[]): Map<Machine, State[]> {
  const wanted = new Map<Machine, State[]>()
  const add = (machine: Machine, states: State[]): void =>
    void wanted.set(machine, [...(wanted.get(machine) ?? []), ...states])
  for (const item of given) {
    if (isObject(item)) {
      for (const [field, states] of Object.entries(item)) {
        add(
          machineOf(machines, field),
          [states].flat().map((state) => locate(machines, state, field)[1]),
        )
      }
    } else {
      const [machine, state] = locate(machines, item)
      add(machine, [state])
    }
  }
  // An empty list of states matches no row, as `in: []` does.
  if (wanted.size === 0) add(machineOf(machines, undefined), [])
  return wanted
}

export function modelMethods(all: ReadonlyMap<string, readonly Machine[]>, clock: Clock | undefined): object {
  function machinesOf({ $name: model }: Delegate): readonly Machine[] {
    const machines = all.get(model)
    if (machines) return machines
    throw new TraitError('NOT_CONFIGURED', `${model} has no status field. Add it to the models of status().`, { model })
  }

  return {
    transition(this: Delegate, args: Args): Promise<unknown> {
      return lazily(this, () => this.update(asUpdate(machinesOf(this), args)))
    },
    inStatus(this: Delegate, ...states: unknown[]): Delegate {
      return withScope(this, statusScope(wantedStates(machinesOf(this), states)))
    },
    notInStatus(this: Delegate, ...states: unknown[]): Delegate {
      return withScope(this, excludingScope(wantedStates(machinesOf(this), states)))
    },
    allowedTransitions(this: Delegate, args: Args): Promise<unknown> {
      return defer(this, async (call, bound) => {
        checkKeys(args, ['where', 'field', 'data'], 'allowedTransitions()', 'INVALID_ARGUMENT')
        const machine = machineOf(machinesOf(this), args.field)
        const { model, field } = machine
        const { where, data = {} } = args
        const columns = [...model.fields.keys()].filter((name) => name !== field.name)
        checkKeys(data, columns, 'The data of allowedTransitions()', 'INVALID_ARGUMENT')
        // As an ordinary read, so that every extension may hide the row.
        const key = await bound.findUniqueOrThrow<Row>({ where, select: selectFields(identityOf(model).fields) })
        return allowedMoves(machine, call, key, data as Data, clock)
      })
    },
    nextStates(this: Delegate, row: Row | undefined, field?: string): State[] {
      const machine = machineOf(machinesOf(this), field)
      const { name } = machine.field
      const from = row?.[name] as State | null | undefined
      if (from === undefined) throw invalidArgument(machine, `nextStates() needs a row with ${name}. Select it.`, name)
      return from === machine.mirror?.state ? [] : statesAfter(machine, from)
    },
    stateDiagram(this: Delegate, field?: string): string {
      return diagram(machineOf(machinesOf(this), field))
    },
  }
}
