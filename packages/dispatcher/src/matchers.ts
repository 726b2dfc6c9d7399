import { checkKeys, type Field, type Model, sameValue, suggest, TraitError } from '@prisma-traits/core'
import { checkFunction, fieldsNamed, invalid, listOf } from './checks.ts'
import type { LinkAction, RowAction, RowEvent } from './events.ts'
import type { Matcher } from './on-types.ts'
import { copyEvent, UPDATES, WRITES } from './row-event.ts'
import type { Site, Trigger } from './rule.ts'

const ALL_ACTIONS: readonly RowAction[] = [...WRITES, 'archived', 'unarchived']

export function hasAnyOf(fields: readonly string[]): (model: Model) => boolean {
  return (model) => fields.some((name) => model.fields.has(name))
}

export function matcherTrigger(site: Site, matcher: Matcher<RowEvent['row'], RowAction>, label: string): Trigger {
  checkKeys(matcher, ['actions', 'fields', 'test'], `The matcher of ${label}`)
  const { test } = matcher
  const actions = listOf(matcher.actions ?? WRITES)
  const fields = matcher.fields === undefined ? undefined : listOf(matcher.fields)
  if (actions.length === 0 || fields?.length === 0)
    invalid(`${label} has an empty list, so it would never match.`, site)
  for (const action of actions) {
    if (!ALL_ACTIONS.includes(action)) invalid(`${label} has no action ${action}.${suggest(action, ALL_ACTIONS)}`, site)
  }
  for (const name of fields ?? []) fieldsNamed(site, name, label)
  if (test !== undefined) checkFunction(test, `The test of ${label}`, site)

  return {
    actions,
    fields,
    ...(fields && { appliesTo: hasAnyOf(fields) }),
    test(event, model) {
      if (fields && UPDATES.includes(event.action) && !fields.some((name) => Object.hasOwn(event.changes, name)))
        return false
      if (!test) return true
      const answer: unknown = test(copyEvent(event))
      if (typeof (answer as Partial<PromiseLike<unknown>> | undefined)?.then !== 'function') return Boolean(answer)
      if (answer instanceof Promise) answer.catch(() => {})
      const message = `The test of ${label} returned a promise. It must answer at once; do the waiting in the handler.`
      throw new TraitError('INVALID_OPTION', message, { model: model.name })
    },
  }
}

export function linkTrigger(site: Site, action: LinkAction, name: unknown, label: string): Trigger {
  const model = site.model ?? invalid(`${label} works on one model. List it under models.`)
  const relation = model.relations.get(name as string)
  if (relation?.joinTable) return { actions: [action], relation }
  const names = [...model.relations.values()].filter(({ joinTable }) => joinTable).map((one) => one.name)
  const hint = relation ? ' Its links are foreign keys, so listen to the model that holds them.' : suggest(name, names)
  return invalid(`${label} needs an implicit many-to-many relation of ${model.name}.${hint}`, site, String(name))
}

const KINDS: Partial<Record<Field['type'], string>> = {
  String: 'string',
  Boolean: 'boolean',
  Int: 'number',
  Float: 'number',
}

function canHold(field: Field, value: unknown): boolean {
  if (value === undefined || field.isList) return false
  if (value === null) return field.isOptional || field.type === 'Json'
  return field.enum ? field.enum.values.has(value as string) : typeof value === (KINDS[field.type] ?? typeof value)
}

export function stateTrigger(site: Site, name: string, to: unknown, from: unknown, label: string): Trigger {
  const fields = fieldsNamed(site, name, label)
  const [targets, sources] = [listOf(to), from === undefined ? undefined : listOf(from)]
  if (targets.length === 0 || sources?.length === 0)
    invalid(`${label} has an empty list, so it would never match.`, site, name)
  const models = site.model ? [site.model] : [...site.schema.models.values()].filter(hasAnyOf([name]))
  for (const value of [...targets, ...(sources ?? [])]) {
    if (models.some((model) => canHold(model.fields.get(name) as Field, site.stateOf(model, name, value)))) continue
    const hint = suggest(
      value,
      fields.flatMap((field) => [...(field.enum?.values.keys() ?? [])]),
    )
    const order = typeof value === 'string' ? ' For the name of a choice, put status() before dispatcher().' : ''
    invalid(`${label} names the state ${String(value)}, which ${name} cannot hold.${hint}${order}`, site, name)
  }

  return {
    actions: sources ? UPDATES : ['created', ...UPDATES],
    fields: [name],
    appliesTo: hasAnyOf([name]),
    test({ row, previous, changes }, model) {
      const field = model.fields.get(name) as Field
      const isOneOf = (values: readonly unknown[], held: unknown): boolean =>
        values.some((value) => sameValue(field, site.stateOf(model, name, value), held))
      if (previous && !Object.hasOwn(changes, name)) return false
      return isOneOf(targets, row[name]) && (!sources || isOneOf(sources, previous?.[name]))
    },
  }
}
