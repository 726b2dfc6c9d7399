import type { LinkChange, LinkWatcher, Relation } from '@prisma-traits/core'
import { runAfterRule } from './phases/after.ts'
import { holdForCommit } from './phases/commit.ts'
import { asStored, linkEvent } from './row-event.ts'
import type { Rule } from './rule.ts'
import type { Runtime } from './runtime.ts'

/** Runs the handlers of `on.linked` and `on.unlinked`, where a relation has any. */
export function linkWatcher(runtime: Runtime, relation: Relation): LinkWatcher | undefined {
  const { model } = relation
  const rules = runtime.registry.forModel(model)
  if (!rules?.all.some((rule) => rule.relation === relation)) return undefined
  const hears = (action: LinkChange['action']) => (rule: Rule) =>
    rule.relation === relation && rule.actions.includes(`${action}ed`) && !rule.isRemoved

  return {
    written(links, store) {
      for (const action of ['unlink', 'link'] as const) {
        const events = links.flatMap((link) =>
          link.action === action ? linkEvent(relation, link, store.call.context) : [],
        )
        // With no model, so that they stay out of the merged events of their rows.
        holdForCommit(runtime, undefined, rules.commit.filter(hears(action)), events, store)
        const durable = rules.durable.filter(hears(action))
        runtime.outbox?.add(
          events.flatMap((event) => durable.map(({ name }) => ({ handler: name, event: asStored(event), model }))),
          store,
        )
      }
    },
    async after(links, store) {
      await runtime.outbox?.flush(store)
      for (const link of links) {
        for (const rule of rules.after.filter(hears(link.action)))
          await runAfterRule(runtime, rule, linkEvent(relation, link, store.call.context), store)
      }
    },
  }
}
