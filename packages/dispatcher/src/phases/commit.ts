import { type Model, type RunApart, type Store, TraitError, withContext } from '@prisma-traits/core'
import { type Chain, currentChain, runInChain } from '../chain.ts'
import type { AnyEvent, RowEvent } from '../events.ts'
import { copyEvent } from '../row-event.ts'
import { matches, type Rule } from '../rule.ts'
import type { Runtime } from '../runtime.ts'
import { mergeEvents } from './merge.ts'

type CommitRule = Rule<'commit'>

interface Batch {
  /** Missing for a signal. */
  readonly model: Model | undefined
  readonly entries: readonly { readonly event: AnyEvent; readonly rules: readonly CommitRule[] }[]
  readonly chain: Chain | undefined
}

/** The events that one transaction keeps for its commit. */
class Held {
  readonly batches = new Set<Batch>()
  count = 0
  readonly #events = new Map<Model | undefined, readonly RowEvent[]>()
  readonly #merged = new Map<Model, Map<RowEvent, RowEvent>>()

  /** Only for after the commit, when no more can come or be rolled back. */
  eventsOf(model: Model | undefined): readonly RowEvent[] {
    if (!this.#events.has(model)) {
      const entries = [...this.batches].flatMap((batch) => (batch.model === model ? batch.entries : []))
      this.#events.set(
        model,
        entries.map(({ event }) => event as RowEvent),
      )
    }
    return this.#events.get(model) as readonly RowEvent[]
  }

  mergedAt(model: Model, event: RowEvent): RowEvent | undefined {
    if (!this.#merged.has(model)) this.#merged.set(model, mergeEvents(model, this.eventsOf(model)))
    return this.#merged.get(model)?.get(event)
  }
}

const transactions = new WeakMap<object, Held>()

/** The rules that will hear an event. A matcher that throws is a failure of its handler, so it waits for the commit. */
function due(rules: readonly CommitRule[], event: AnyEvent, model: Model | undefined): readonly CommitRule[] {
  if (!model) return rules
  const found = rules.flatMap((rule) => {
    try {
      return rule.merge || matches(rule, event as RowEvent, model) ? [rule] : []
    } catch (error) {
      return [{ ...rule, run: () => Promise.reject(error) }]
    }
  })
  // One array for all the rows of a bulk write.
  return found.every((rule, index) => rule === rules[index]) && found.length === rules.length ? rules : found
}

function batchOf(model: Model | undefined, rules: readonly CommitRule[], events: readonly AnyEvent[]): Batch {
  const entries = events.map((event) => ({ event, rules: due(rules, event, model) }))
  return { model, entries: entries.filter((entry) => entry.rules.length > 0), chain: currentChain() }
}

export function holdForCommit(
  runtime: Runtime,
  model: Model | undefined,
  rules: readonly CommitRule[],
  events: readonly AnyEvent[],
  store: Store,
): void {
  const batch = batchOf(model, rules, events)
  const size = batch.entries.length
  if (size === 0) return
  const held = transactions.get(store.transactionKey) ?? new Held()
  transactions.set(store.transactionKey, held)
  if (held.count + size > runtime.maxHeldEvents) {
    throw new TraitError(
      'TOO_MANY_EVENTS',
      `This transaction would hold more than ${runtime.maxHeldEvents} events${model ? ` (the last of ${model.name})` : ''} ` +
        'for its commit handlers. Write in smaller transactions, make the handlers durable, use quietly(), or raise maxHeldEvents.',
      { ...(model && { model: model.name }), meta: { maxHeldEvents: runtime.maxHeldEvents } },
    )
  }
  held.count += size
  held.batches.add(batch)
  store.call.onRollback(() => {
    held.count -= size
    held.batches.delete(batch)
  })
  store.call.onCommit((apart) => {
    // In a test the transaction goes on, and its later events are not merged with these.
    if (transactions.get(store.transactionKey) === held) transactions.delete(store.transactionKey)
    return deliver(runtime, batch, held, apart)
  })
}

/** Runs the handlers for what is committed already. */
export function runCommitted(
  runtime: Runtime,
  model: Model,
  rules: readonly CommitRule[],
  events: readonly RowEvent[],
): Promise<void> {
  return deliver(runtime, batchOf(model, rules, events), new Held(), (work) => work())
}

async function deliver(runtime: Runtime, { model, entries, chain }: Batch, held: Held, apart: RunApart): Promise<void> {
  const all = (): readonly RowEvent[] => held.eventsOf(model)
  for (const entry of entries) {
    for (const rule of entry.rules) {
      const merges = model !== undefined && rule.merge
      const event = merges ? held.mergedAt(model, entry.event as RowEvent) : entry.event
      if (!event || rule.isRemoved) continue
      try {
        if (merges && !matches(rule, event as RowEvent, model)) continue
        // The commit may lie outside the `$withContext` of the write.
        await apart(() =>
          runInChain(chain, rule.name, runtime.maxDepth, () =>
            withContext(event.context, () => rule.run(copyEvent(event), all)),
          ),
        )
      } catch (error) {
        await report(runtime, error, rule.name, event)
      }
    }
  }
}

async function report(runtime: Runtime, error: unknown, handler: string, event: AnyEvent): Promise<void> {
  try {
    await runtime.onError(error, { handler, event: copyEvent(event) })
  } catch (failure) {
    console.error('prisma-traits: onError failed while it reported the handler %s.', handler, failure, error)
  }
}
