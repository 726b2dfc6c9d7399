import { isObject, modelOption } from '@prisma-traits/core'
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
  chain: Omit<Site, 'model'>,
  { models = {}, all }: { readonly models?: unknown; readonly all?: unknown },
): Rule[] {
  if (!isObject(models)) invalid('models must be an object such as { post: (on) => [on.created(handler)] }.')
  if ('$allModels' in models)
    invalid('Handlers for all models go beside models, under all: (on) => [on.created(handler)].')
  return [
    ...Object.entries(models).flatMap(([key, list]) =>
      readList({ ...chain, model: modelOption(chain.schema, key) }, list, `models.${key}`),
    ),
    ...readList({ ...chain, model: undefined }, all, 'all'),
  ]
}
