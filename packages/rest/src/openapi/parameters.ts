import type { Field, Row } from '@prisma-traits/core'
import { operatorsOf } from '../filters.ts'
import type { Plan } from '../plan.ts'
import { type Control, controlsOf, MAX_OFFSET, MAX_REASON_LENGTH, parameterOf, takesFilters } from '../query.ts'
import { ID, type Route } from '../routes.ts'
import { scalarSchema } from './schemas.ts'

const TEXT = { type: 'string' }
const FLAG = { type: 'boolean' }

function control({ sortable, pageSize, maxPageSize }: Plan, name: Control): Row | undefined {
  switch (name) {
    case 'sort': {
      const items = { type: 'string', enum: [...sortable.keys()].flatMap((field) => [field, `-${field}`]) }
      return sortable.size > 0 ? { explode: false, schema: { type: 'array', items } } : undefined
    }
    case 'limit':
      return { schema: { type: 'integer', minimum: 1, maximum: maxPageSize, default: pageSize } }
    case 'cursor':
      return { description: 'The nextCursor of the page before.', schema: TEXT }
    case 'offset':
      return { description: 'The rows to skip.', schema: { type: 'integer', minimum: 0, maximum: MAX_OFFSET } }
    case 'permanent':
      return { description: 'Deletes for good.', schema: FLAG }
    case 'reason':
      return { schema: { ...TEXT, maxLength: MAX_REASON_LENGTH } }
    case 'all':
      return { description: 'Needed where no filter is given.', schema: FLAG }
  }
}

function filters(plan: Plan, field: Field): Row[] {
  return operatorsOf(field).map((operator) => {
    const one = operator === 'null' ? FLAG : scalarSchema(field)
    const repeats = (operator === 'eq' || operator === 'ne') && field.type !== 'Boolean'
    const [parameter, list] = [
      { name: parameterOf(plan, field, operator), in: 'query' },
      { type: 'array', items: one },
    ]
    return operator === 'in'
      ? { ...parameter, explode: false, schema: list }
      : { ...parameter, schema: repeats ? list : one }
  })
}

/** A path may name each parameter once, and `/teams/:teamId/members` has taken the name of a part of its key. */
function keyParameter({ prefix }: Plan, { name }: Field): string {
  return prefix.includes(`:${name}`) ? `key-${name}` : name
}

/** The `:id` of a path as a template. Each part of a compound key is a parameter of its own. */
export function keyTemplate(plan: Plan): string {
  return plan.key.map((field) => `{${keyParameter(plan, field)}}`).join(',')
}

export function parametersOf(plan: Plan, { kind, segments }: Route): Row[] {
  const inPath = (name: string, schema: Row): Row => ({ name, in: 'path', required: true, schema })
  const hasKey = segments.includes(ID)
  const ifMatch = { name: 'If-Match', in: 'header', required: plan.settings.requireIfMatch ?? false, schema: TEXT }
  return [
    ...plan.prefix.filter((part) => part.startsWith(':')).map((part) => inPath(part.slice(1), TEXT)),
    ...(hasKey ? plan.key.map((field) => inPath(keyParameter(plan, field), scalarSchema(field))) : []),
    ...(hasKey && kind !== 'read' && plan.version ? [ifMatch] : []),
    ...controlsOf(plan, kind).flatMap((name) => {
      const parameter = control(plan, name)
      return parameter ? [{ name, in: 'query', ...parameter }] : []
    }),
    ...(takesFilters(kind) ? [...plan.filterable.values()].flatMap((field) => filters(plan, field)) : []),
  ]
}
