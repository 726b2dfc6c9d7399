import { type Action, type Context, changesBetween, copyRow, type Model, type Row } from '@prisma-traits/core'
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

export function changesOf(fields: readonly string[], previous: Row | undefined, row: Row): RowEvent['changes'] {
  return Object.fromEntries(fields.map((name) => [name, { from: previous?.[name], to: row[name] }]))
}

/** Rows are shared between traits and handlers, so the user's code only ever gets a copy. */
export function copyEvent<Event extends AnyEvent>(event: Event): Event {
  if (event.action === 'signal') return { ...event }
  const [previous, row] = [event.previous && copyRow(event.previous), copyRow(event.row)]
  return { ...event, row, previous, changes: changesOf(Object.keys(event.changes), previous, row) }
}
