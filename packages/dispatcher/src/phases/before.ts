import {
  copyRow,
  type Field,
  type Model,
  type PendingWrite,
  type Row,
  type Store,
  sameValue,
} from '@prisma-traits/core'
import { currentChain, runInChain } from '../chain.ts'
import { Draft } from '../draft.ts'
import type { RuleSet } from '../registry.ts'
import { copyEvent } from '../row-event.ts'
import { matches, type Rule } from '../rule.ts'
import type { Runtime } from '../runtime.ts'
import { type FieldIssue, validationError } from '../standard-schema.ts'

/** Cleans, runs the `before` handlers, cleans what they set, and validates. */
export async function runBefore(
  runtime: Runtime,
  model: Model,
  rules: Pick<RuleSet, 'clean' | 'before' | 'derive' | 'validate'>,
  writes: readonly PendingWrite[],
  store: Store,
): Promise<void> {
  if (rules.clean.length + rules.before.length + rules.derive.length + rules.validate.length === 0) return
  const rows = writes.map((write) => ({
    draft: new Draft(model, write, store.call),
    issues: [] as FieldIssue[],
    cleaned: {} as Readonly<Row>,
  }))

  for (const row of rows) {
    const { draft } = row
    row.issues = await clean(model, rules.clean, draft, {}, store)
    row.cleaned = draft.values
    try {
      for (const rule of rules.before) if (matches(rule, draft.event, model)) await handle(runtime, rule, draft, store)
    } catch (error) {
      // The handler may have tripped over the very value that was refused.
      if (row.issues.length === 0) throw error
    }
  }
  for (const rule of rules.derive) {
    const drafts = rows.map(({ draft }) => draft).filter((draft) => matches(rule, draft.event, model))
    if (drafts.length > 0) await rule.derive(drafts, store)
  }
  for (const { draft, issues, cleaned } of rows) {
    if (draft.values !== cleaned) issues.push(...(await clean(model, rules.clean, draft, cleaned, store)))
    const failed = new Set(issues.map(({ field }) => field))
    const all = issues.concat((await validate(rules.validate, draft, store)).filter(({ field }) => !failed.has(field)))
    if (all.length > 0) throw validationError(model, all)
  }
}

function handle(runtime: Runtime, rule: Rule<'before'>, draft: Draft, store: Store): Promise<void> {
  const event = copyEvent(draft.event)
  // Frozen, so that a change to `row` or a new `data`, which would not be written, throws.
  Object.freeze(event.row)
  return draft.edit((data) =>
    store.userCode((tx) =>
      runInChain(currentChain(), rule.name, runtime.maxDepth, () => rule.run(Object.freeze({ ...event, data, tx }))),
    ),
  )
}

async function clean(
  model: Model,
  rules: readonly Rule<'clean'>[],
  draft: Draft,
  done: Readonly<Row>,
  store: Store,
): Promise<FieldIssue[]> {
  let issues: FieldIssue[] = []
  for (const rule of rules) {
    for (const name of rule.fields ?? []) {
      const [field, value] = [model.fields.get(name) as Field, draft.values[name]]
      if (value === undefined || sameValue(field, done[name], value)) continue
      if (issues.some((issue) => issue.field === name)) continue
      const result = await store.userCode(() => rule.clean(name, copyRow({ value }).value))
      if ('issues' in result) issues = issues.concat(result.issues)
      else draft.set(name, result.value)
    }
  }
  return issues
}

async function validate(rules: readonly Rule<'validate'>[], draft: Draft, store: Store): Promise<FieldIssue[]> {
  let issues: FieldIssue[] = []
  if (!draft.isEdit) return issues
  for (const rule of rules) {
    const copy = copyEvent(draft.event)
    issues = issues.concat(await store.userCode((tx) => rule.validate(copy.row, Object.assign(copy, { tx }))))
  }
  return issues
}
