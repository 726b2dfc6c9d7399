import type { Call, Change, Clock, Data, PendingWrite, Row, Store, WriteShape } from '@prisma-traits/core'
import type { State } from './choices.ts'
import { askGuards } from './guards.ts'
import { ANY, type Machine } from './machine.ts'
import {
  checkSoftDeletes,
  checkStaysDeleted,
  deletedData,
  isDeleted,
  rememberedState,
  restoredState,
} from './mirror.ts'
import { checkMove, checkTransition, writtenState } from './moves.ts'
import type { Move } from './refusals.ts'
import { withStamps } from './stamps.ts'

export function needsRows(machine: Machine, { action, fields, data }: WriteShape, call: Call): boolean {
  const { field, guards, mirror, defaultState } = machine
  if (action === 'delete') {
    if (mirror) checkSoftDeletes(machine, call)
    return false
  }
  if (action !== 'create') {
    if (fields.has(field.name)) return true
    return mirror !== undefined && (action !== 'update' || fields.has(mirror.remember?.name ?? ''))
  }
  // A state that is set through a relation is known only once core has resolved that.
  if (machine.isForeignKey) return true
  if (guards.size === 0) return false
  const state = fields.has(field.name) ? data && writtenState(machine, data) : (defaultState ?? null)
  return state !== null && (state === undefined || state === mirror?.state || guards.has(ANY) || guards.has(state))
}

/** Checks and stamps a new row, which takes no statement. */
export function prepareCreate(machine: Machine, data: Data, call: Call, clock: Clock | undefined): Data {
  const { mirror } = machine
  const written = writtenState(machine, data)
  const given = written === undefined ? (machine.defaultState ?? null) : written
  const enter = (state: State | null, of: Data): Data =>
    state === null ? of : withStamps(machine, of, { state, previous: undefined, now: () => call.now(clock) })
  const startsDeleted = mirror !== undefined && isDeleted(machine, data, call)
  // A row that is created deleted is judged by the state that a restore would give it.
  const to = startsDeleted && given === mirror.state ? rememberedState(mirror, data) : given
  if (to !== null) checkMove(machine, { from: null, to, previous: undefined })
  if (!startsDeleted) return enter(to, data)
  return enter(mirror.state, { ...enter(to, data), ...deletedData(machine, mirror, to) })
}

/** Asks the guards about new rows once they are inserted, since only then they have their keys and defaults. */
export async function guardCreated(machine: Machine, changes: readonly Change[], store: Store): Promise<void> {
  const { field, mirror } = machine
  for (const { action, row, isRevival } of changes) {
    if ((action !== 'create' && !isRevival) || !row) continue
    const state = row[field.name] as State | null
    const to = mirror && state === mirror.state ? rememberedState(mirror, row) : state
    if (to !== null) await askGuards(machine, { from: null, to, previous: undefined }, () => row, store)
  }
}

/** Checks the write of a locked row, puts its stamps and mirrored state into it, and gives the move that guards judge. */
export function checkUpdate(
  machine: Machine,
  write: PendingWrite,
  call: Call,
  clock: Clock | undefined,
): Move | undefined {
  const { field, mirror } = machine
  const previous = write.previous as Row
  const current = previous[field.name] as State | null
  const written = writtenState(machine, write.data)
  const to = written === current ? undefined : written
  const enter = (state: State | null, isReturn = false): void => {
    if (state === null || state === current) return
    write.data = withStamps(machine, write.data, { state, previous, now: () => call.now(clock), isReturn })
  }

  if (write.isRoot) checkTransition(machine, previous, written, call)
  let from = current
  if (mirror && write.action === 'restore') {
    from = restoredState(machine, mirror, previous)
    const forgotten = mirror.remember && { [mirror.remember.name]: null }
    write.data = { ...write.data, ...forgotten, [field.name]: to === undefined ? from : to }
    if (to === undefined || to === from) return void enter(from, true)
  } else if (mirror && (write.action === 'softDelete' || isDeleted(machine, previous, call))) {
    checkStaysDeleted(machine, mirror, write, to)
    if (write.action !== 'softDelete' && to === undefined) return undefined
    write.data = { ...write.data, ...deletedData(machine, mirror, current) }
    return void enter(mirror.state)
  }
  if (to === undefined) return undefined

  const move = { from, to, previous }
  checkMove(machine, move)
  enter(to)
  return move
}
