import type { Model, Store } from '@prisma-traits/core'
import { currentChain, runInChain } from '../chain.ts'
import type { AnyEvent, RowEvent } from '../events.ts'
import type { RuleSet } from '../registry.ts'
import { copyEvent } from '../row-event.ts'
import { matches, type Rule } from '../rule.ts'
import type { Runtime } from '../runtime.ts'

export function runAfterRule(runtime: Runtime, rule: Rule<'after'>, event: AnyEvent, store: Store): Promise<void> {
  return store.userCode((tx) =>
    runInChain(currentChain(), rule.name, runtime.maxDepth, () => rule.run(Object.assign(copyEvent(event), { tx }))),
  )
}

export async function runAfter(
  runtime: Runtime,
  model: Model,
  rules: RuleSet,
  events: readonly RowEvent[],
  store: Store,
): Promise<void> {
  for (const rule of rules.follow) {
    const matched = events.filter((event) => matches(rule, event, model))
    if (matched.length > 0) await rule.follow(matched, model, store)
  }
  for (const event of events) {
    for (const rule of rules.after) if (matches(rule, event, model)) await runAfterRule(runtime, rule, event, store)
  }
}
