import {
  type Action,
  type Change,
  type Context,
  changesBetween,
  copyRow,
  type Model,
  type Row,
} from '@prisma-traits/core'
import type { AnyEvent, RowAction, RowEvent, WriteAction } from './events.ts'

export const ACTIONS: Readonly<Record<Action, WriteAction>> = {
  create: 'created',
  update: 'updated',
  softDelete: 'softDeleted',
  restore: 'restored',
  delete: 'deleted',
}

export const UPDATES: readonly RowAction[] = ['updated', 'softDeleted', 'restored']
export const WRITES: readonly RowAction[] = Object.values(ACTIONS)

export function rowEvent(
  model: Model,
  action: RowAction,
  previous: Row | undefined,
  row: Row | undefined,
  context: Context,
): RowEvent {
  const changes = previous && row ? changesBetween(model, previous, row) : {}
  return { model: model.clientKey, action, row: row ?? previous, previous, changes, context } as RowEvent
}

const storedRows = new WeakMap<RowEvent, NonNullable<Change['stored']>>()

export function eventOf(model: Model, { action, previous, row, stored }: Change, context: Context): RowEvent {
  const event = rowEvent(model, ACTIONS[action], previous, row, context)
  if (stored) storedRows.set(event, stored)
  return event
}

/** The event with its encrypted fields as the database holds them. They count as changed only where their plain text has. */
export function asStored(event: RowEvent): RowEvent {
  const stored = storedRows.get(event)
  if (!stored) return event
  const [previous, row] = [stored.previous, (stored.row ?? stored.previous) as Row]
  return { ...event, previous, row, changes: changesOf(Object.keys(event.changes), previous, row) } as RowEvent
}

export function changesOf(fields: readonly string[], previous: Row | undefined, row: Row): RowEvent['changes'] {
  return Object.fromEntries(fields.map((name) => [name, { from: previous?.[name], to: row[name] }]))
}

/** Rows are shared between traits and handlers, so the user's code only ever gets a copy. */
export function copyEvent<Event extends AnyEvent>(event: Event): Event {
  if (event.action === 'signal') return { ...event }
  const [previous, row] = [event.previous && copyRow(event.previous), copyRow(event.row)]
  return { ...event, row, previous, changes: changesOf(Object.keys(event.changes), previous, row) }
}
