import {
  type Action,
  type Call,
  type Change,
  type Context,
  changesBetween,
  copyRow,
  identityOf,
  type LinkChange,
  type Model,
  pick,
  type Relation,
  type Row,
} from '@prisma-traits/core'
import type { AnyEvent, RowAction, RowEvent, WithLink, WriteAction } from './events.ts'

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

export const cascading = (isCascade: boolean | undefined): Pick<RowEvent, 'isCascade'> =>
  isCascade ? { isCascade } : {}

const storedRows = new WeakMap<RowEvent, NonNullable<Change['stored']> & { readonly other?: Row }>()

export function eventOf(
  model: Model,
  { action, previous, row, stored, isCascade }: Change,
  context: Context,
): RowEvent {
  const event = Object.assign(rowEvent(model, ACTIONS[action], previous, row, context), cascading(isCascade))
  if (stored) storedRows.set(event, stored)
  return event
}

export function linkEvent({ model, name }: Relation, link: LinkChange, context: Context): RowEvent {
  const { row, other, stored } = link
  const own = { action: `${link.action}ed`, relation: name, other, ...cascading(link.isCascade) }
  const event = Object.assign(rowEvent(model, 'updated', row, row, context), own)
  if (stored) storedRows.set(event, { ...stored, previous: stored.row })
  return event
}

/** The event with its encrypted fields as the database holds them. They count as changed only where their plain text has. */
export function asStored(event: RowEvent): RowEvent {
  const stored = storedRows.get(event)
  if (!stored) return event
  const [previous, row] = [stored.previous, (stored.row ?? stored.previous) as Row]
  return { ...event, ...stored, row, changes: changesOf(Object.keys(event.changes), previous, row) } as RowEvent
}

export const isErasure = ({ action }: RowEvent, { intent }: Call): boolean =>
  action === 'deleted' && intent?.name === 'erase'

/** What the outbox may keep of an event. */
export function forOutbox(model: Model, event: RowEvent, call: Call): RowEvent {
  if (!isErasure(event, call)) return asStored(event)
  const row = pick(event.row, identityOf(model).fields)
  return { ...event, row, previous: row, isErased: true } as RowEvent
}

export function changesOf(fields: readonly string[], previous: Row | undefined, row: Row): RowEvent['changes'] {
  return Object.fromEntries(fields.map((name) => [name, { from: previous?.[name], to: row[name] }]))
}

/** Rows are shared between traits and handlers, so the user's code only ever gets a copy. */
export function copyEvent<Event extends AnyEvent>(event: Event): Event {
  if (event.action === 'signal') return { ...event }
  const [previous, row] = [event.previous && copyRow(event.previous), copyRow(event.row)]
  const { other } = event as WithLink
  const changes = changesOf(Object.keys(event.changes), previous, row)
  return { ...event, row, previous, changes, ...(other && { other: copyRow(other) }) }
}
