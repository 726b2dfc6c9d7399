import { checkKeys, type Field, isObject, type Model, TraitError } from '@prisma-traits/core'
import { OPTION_TYPES, type Settings } from './options.ts'
import { canFilter, canSort } from './order.ts'
import type { Plan } from './plan.ts'

export function refuse(model: Model, message: string, field?: string): never {
  throw new TraitError('INVALID_OPTION', `resource(${model.clientKey}): ${message}`, {
    model: model.name,
    ...(field !== undefined && { field }),
  })
}

export function checkTypes(model: Model, settings: Settings): void {
  checkKeys(settings, Object.keys(OPTION_TYPES), `resource(${model.clientKey})`)
  if (settings.authorize === undefined) refuse(model, 'authorize is required. For a public resource, give () => true.')
  for (const name of ['readable', 'writable'] as const) {
    if (settings[name] === undefined) refuse(model, `${name} is required. List its columns.`)
  }
  for (const [name, value] of Object.entries(settings)) {
    const type = OPTION_TYPES[name as keyof Settings]
    if (value !== undefined && !hasType(value, type)) refuse(model, `${name} must be of the type ${type}.`)
  }
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'list') return Array.isArray(value) && value.every((item) => typeof item === 'string')
  if (type === 'positive integer') return Number.isSafeInteger(value) && (value as number) > 0
  return type === 'object' ? isObject(value) : typeof value === type
}

/** `kept` are the columns that only the server may write. */
export function checkFields(plan: Plan, kept: readonly (Field | undefined)[]): void {
  const { model, key, readable, writable, filterable, sortable, defaultSort, routes } = plan
  const check = (fields: Iterable<Field>, isFit: (field: Field) => boolean, problem: string): void => {
    for (const field of fields) if (!isFit(field)) refuse(model, `${model.name}.${field.name} ${problem}`, field.name)
  }
  const isReadable = ({ name }: Field): boolean => readable.has(name)
  const sorted = [...sortable.values(), ...defaultSort.map(({ field }) => field)]
  check(key, isReadable, 'is the key, which URLs and cursors show. Add it to readable.')
  check([...filterable.values(), ...sorted], isReadable, 'is given away by filtering or sorting. Add it to readable.')
  check(writable.values(), (field) => !kept.includes(field), 'is kept by the server. Take it out of writable.')
  check(filterable.values(), canFilter, 'is Json or a list. Take it out of filterable.')
  check(sorted, canSort, 'has a type that a cursor cannot compare exactly, so lists cannot be sorted by it.')
  if (routes.some(({ kind }) => kind === 'list')) {
    check(key, canSort, 'is a key that a cursor cannot compare. Leave the lists out of routes.')
  }
}

/** Whether a scope also narrows what a key may point at shows only when it runs, so this cannot refuse. */
export function warnOfOpenReferences({ model, settings, writable, routes, references }: Plan): void {
  if (!settings.scope || !routes.some(({ kind }) => kind === 'create' || kind === 'update')) return
  for (const relation of model.relations.values()) {
    const field = relation.foreignKey?.fields.find((name) => writable.has(name))
    if (field === undefined || references.some(([listed]) => listed === relation)) continue
    console.warn(
      `prisma-traits: resource(${model.clientKey}) has a scope, but ${field} is writable and may point at any ` +
        `${relation.target.name}, also another tenant's. Give references.${relation.name} a filter, or () => ({}) to allow that.`,
    )
  }
}
