import type { Call, Change, Model, ModelHooks, WriteShape } from '@prisma-traits/core'
import type { RowEvent } from './events.ts'
import { linkWatcher } from './links.ts'
import { runAfter } from './phases/after.ts'
import { runBefore } from './phases/before.ts'
import { holdForCommit } from './phases/commit.ts'
import { isQuiet, validates } from './quietly.ts'
import { ACTIONS, eventOf, forOutbox } from './row-event.ts'
import { matches, type Rule } from './rule.ts'
import type { Runtime } from './runtime.ts'

/** Whether a column can change although the write does not name it. */
function changesUnasked(model: Model, name: string): boolean {
  const field = model.fields.get(name)
  return field?.isUpdatedAt === true || (field?.default?.kind === 'function' && field.default.name === 'dbgenerated')
}

function mayMatch(rule: Rule, model: Model, { action, fields }: WriteShape): boolean {
  // A merged event needs the row's first and last image, whichever writes made them.
  if (rule.stage === 'commit' && rule.merge) return true
  if (!rule.actions.includes(ACTIONS[action])) return false
  if (!rule.fields || action === 'create' || action === 'delete') return true
  return rule.fields.some((name) => fields.has(name) || changesUnasked(model, name))
}

/** Every model has these hooks, since it may gain handlers later. With none, they answer at once. */
export function modelHooks(runtime: Runtime, model: Model): ModelHooks {
  const { registry, outbox } = runtime
  const eventsOf = (changes: readonly Change[], call: Call): RowEvent[] =>
    changes.map((change) => eventOf(model, change, call.context))

  return {
    watch(write, call) {
      const rules = registry.forModel(model)
      if (!rules) return undefined
      runtime.stateNamed ??= call.service('stateNamed')
      const heard = !isQuiet(call) ? rules.all : validates(call) ? [...rules.clean, ...rules.validate] : []
      return heard.some((rule) => mayMatch(rule, model, write)) ? 'rows' : undefined
    },

    judges({ name }, isMissing, call) {
      const rules = registry.forModel(model)
      if (!rules || !validates(call)) return false
      if (isMissing && rules.before.length + rules.derive.length > 0) return true
      return rules.validate.length > 0 || rules.clean.some(({ fields }) => fields?.includes(name))
    },

    reads: () => (registry.forModel(model) ? undefined : []),

    before(writes, store) {
      const rules = registry.forModel(model)
      if (!rules || !validates(store.call)) return undefined
      return runBefore(
        runtime,
        model,
        isQuiet(store.call) ? { ...rules, before: [], derive: [] } : rules,
        writes,
        store,
      )
    },

    written(changes, store) {
      const rules = registry.forModel(model)
      if (!rules || rules.commit.length + rules.durable.length + rules.follow.length === 0 || isQuiet(store.call))
        return
      const events = eventsOf(changes, store.call)
      const heardBy = (rule: Rule): RowEvent[] => events.filter((event) => matches(rule, event, model))
      for (const rule of rules.follow) rule.note?.(heardBy(rule), model, store)
      holdForCommit(runtime, model, rules.commit, events, store)
      if (rules.durable.length === 0) return
      const durable = events.flatMap((event) =>
        rules.durable
          .filter((rule) => matches(rule, event, model))
          .map(({ name }) => ({ handler: name, event: forOutbox(model, event, store.call), model })),
      )
      outbox?.add(durable, store)
    },

    links: (relation, call) => (isQuiet(call) ? undefined : linkWatcher(runtime, relation)),

    async after(changes, store) {
      await outbox?.flush(store)
      const rules = registry.forModel(model)
      if (!rules || rules.follow.length + rules.after.length === 0 || isQuiet(store.call)) return
      await runAfter(runtime, model, rules, eventsOf(changes, store.call), store)
    },
  }
}
