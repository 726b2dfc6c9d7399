import { type Model, rowId } from '@prisma-traits/core'
import type { RowAction, RowEvent } from '../events.ts'
import { cascading, rowEvent } from '../row-event.ts'

function netAction(events: readonly RowEvent[]): RowAction | undefined {
  const [first, last] = [events[0] as RowEvent, events.at(-1) as RowEvent]
  if (last.action === 'deleted') return first.action === 'created' ? undefined : 'deleted'
  const life = events.slice(events.findLastIndex(({ action }) => action === 'created') + 1)
  const flips = life.filter(({ action }) => action === 'softDeleted' || action === 'restored')
  const netFlip = flips.length % 2 === 1 ? flips.at(-1)?.action : undefined
  if (first.action === 'created') return netFlip === 'softDeleted' ? undefined : 'created'
  return netFlip ?? 'updated'
}

/** Each row's one event for the whole transaction, under its first. A row that came and went has none. */
export function mergeEvents(model: Model, events: readonly RowEvent[]): Map<RowEvent, RowEvent> {
  const histories: RowEvent[][] = []
  const byId = new Map<string, RowEvent[]>()
  for (const event of events) {
    // A write may change the key, so the history moves with it.
    const id = rowId(model, event.previous ?? event.row)
    const history = byId.get(id) ?? []
    if (history.length === 0) histories.push(history)
    history.push(event)
    byId.delete(id)
    byId.set(rowId(model, event.row), history)
  }

  const merged = new Map<RowEvent, RowEvent>()
  for (const history of histories) {
    const [first, last, action] = [history[0] as RowEvent, history.at(-1) as RowEvent, netAction(history)]
    if (!action) continue
    const row = action === 'deleted' ? undefined : last.row
    const isCascade = history.every((event) => event.isCascade)
    merged.set(first, { ...rowEvent(model, action, first.previous, row, last.context), ...cascading(isCascade) })
  }
  return merged
}
