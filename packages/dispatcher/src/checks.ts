import { type Field, fieldOption, suggest, TraitError } from '@prisma-traits/core'
import { SITE, type Site } from './rule.ts'

export function invalid(message: string, site?: Site, field?: string): never {
  throw new TraitError('INVALID_OPTION', message, {
    ...(site?.model && { model: site.model.name }),
    ...(field && { field }),
  })
}

export function checkFunction(value: unknown, label: string, site?: Site): void {
  if (typeof value !== 'function') invalid(`${label} must be a function.`, site)
}

/** `value`, or `fallback` where it is not given. The default `most` is the longest wait that `setTimeout` takes. */
export function wholeNumber(value: unknown, fallback: number, label: string, least = 1, most = 2 ** 31 - 1): number {
  if (value === undefined) return fallback
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return value as number
  return invalid(`${label} must be a whole number from ${least} to ${most}.`)
}

export function listOf<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T]
}

/** The column of that name in the site's model, or under `all` in each model that has it. */
export function fieldsNamed(site: Site, name: unknown, purpose: string): Field[] {
  if (site.model) return [fieldOption(site.model, name, purpose)]
  const models = [...site.schema.models.values()]
  const found = models.flatMap((model) => model.fields.get(name as string) ?? [])
  if (found.length > 0) return found
  const hint = suggest(name, new Set(models.flatMap((model) => [...model.fields.keys()])))
  return invalid(`No model has a column ${String(name)} for ${purpose}.${hint}`, site, String(name))
}

export function siteOf(on: unknown, caller: string): Site {
  return (on as { [SITE]?: Site } | undefined)?.[SITE] ?? invalid(`${caller} takes on as its first argument.`)
}
