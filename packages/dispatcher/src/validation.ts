import { isObject, type Row } from '@prisma-traits/core'
import { fieldsNamed, invalid } from './checks.ts'
import type { RowEvent } from './events.ts'
import { hasAnyOf } from './matchers.ts'
import { UPDATES } from './row-event.ts'
import type { Rule, Site } from './rule.ts'
import { isStandardSchema, runSchema } from './standard-schema.ts'

function checkValidator(value: unknown, label: string, site: Site): void {
  if (typeof value !== 'function' && !isStandardSchema(value)) {
    invalid(`${label} must be a function or a Standard Schema validator, such as one of Zod or Valibot.`, site)
  }
}

export function cleanRule(site: Site, cleaners: unknown, name: string): Rule {
  if (!isObject(cleaners)) invalid(`${name} takes an object with a cleaner for each field.`, site)
  const fields = Object.keys(cleaners).filter((field) => cleaners[field] !== undefined)
  for (const field of fields) {
    fieldsNamed(site, field, name)
    checkValidator(cleaners[field], `The cleaner of ${field} in ${name}`, site)
  }
  return {
    stage: 'clean',
    name,
    model: site.model,
    actions: ['created', ...UPDATES],
    fields,
    appliesTo: hasAnyOf(fields),
    async clean(field, given) {
      const cleaner = cleaners[field]
      // An ArkType schema is a function too.
      if (isStandardSchema(cleaner)) return runSchema(cleaner, given, [field])
      const value: unknown = await (cleaner as (value: unknown) => unknown)(given)
      if (value === undefined)
        invalid(`The cleaner of ${field} in ${name} returned nothing. Return the value to write.`, site, field)
      return { value }
    },
  }
}

export function validateRule(site: Site, validator: unknown, name: string): Rule {
  checkValidator(validator, `The argument of ${name}`, site)
  return {
    stage: 'validate',
    name,
    model: site.model,
    actions: ['created', 'updated'],
    async validate(row, event) {
      if (isStandardSchema(validator)) {
        const result = await runSchema(validator, row, [])
        return 'issues' in result ? result.issues : []
      }
      const messages: unknown = await (validator as (row: Row, event: RowEvent) => unknown)(row, event)
      if (messages === undefined) return []
      if (!isObject(messages))
        invalid(`${name} must return nothing, or an object with a message for each field that fails.`, site)
      const failed = Object.entries(messages).filter(([, message]) => message)
      return failed.map(([field, message]) => ({ field, path: [field], message: String(message) }))
    },
  }
}
