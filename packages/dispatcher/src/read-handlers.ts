import { isObject, modelOption, type Schema } from '@prisma-traits/core'
import { invalid } from './checks.ts'
import { createOn } from './on.ts'
import { type Rule, rulesOf, type Site } from './rule.ts'

function readList(site: Site, list: unknown, label: string): Rule[] {
  if (list === undefined) return []
  const refuse = (): never =>
    invalid(`${label} must be a function that returns a list: (on) => [on.created(handler)].`, site)
  const handlers: unknown = typeof list === 'function' ? list(createOn(site)) : undefined
  if (!Array.isArray(handlers)) return refuse()
  return handlers.flatMap((handler) => rulesOf(handler) ?? refuse())
}

/** The rules under `models` and then those under `all`. */
export function readHandlers(
  schema: Schema,
  signals: readonly string[],
  { models = {}, all }: { readonly models?: unknown; readonly all?: unknown },
): Rule[] {
  if (!isObject(models)) invalid('models must be an object such as { post: (on) => [on.created(handler)] }.')
  if ('$allModels' in models)
    invalid('Handlers for all models go beside models, under all: (on) => [on.created(handler)].')
  return [
    ...Object.entries(models).flatMap(([key, list]) =>
      readList({ schema, signals, model: modelOption(schema, key) }, list, `models.${key}`),
    ),
    ...readList({ schema, signals, model: undefined }, all, 'all'),
  ]
}
