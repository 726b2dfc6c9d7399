import type { Field, Row } from '@prisma-traits/core'
import { isRequired } from '../body.ts'
import type { Plan } from '../plan.ts'
import { DECIMAL, INTEGER, maxLengthOf, rangeOf } from '../values.ts'

/** One value of a column, never null and never a list. */
export function scalarSchema(field: Field): Row {
  switch (field.type) {
    case 'Int': {
      const [minimum, maximum] = rangeOf(field).map(Number)
      return { type: 'integer', minimum, maximum }
    }
    case 'BigInt':
      return { type: 'string', pattern: INTEGER.source }
    case 'Decimal':
      return { type: 'string', pattern: DECIMAL.source }
    case 'Float':
      return { type: 'number' }
    case 'Boolean':
      return { type: 'boolean' }
    case 'DateTime':
      return { type: 'string', format: 'date-time' }
    case 'Bytes':
      return { type: 'string', contentEncoding: 'base64' }
    case 'Enum':
      return { type: 'string', enum: [...(field.enum?.values.keys() ?? [])] }
    case 'Json':
      return {}
    default: {
      const maxLength = maxLengthOf(field)
      return {
        type: 'string',
        ...(maxLength && { maxLength }),
        ...(field.nativeType?.name === 'Uuid' && { format: 'uuid' }),
      }
    }
  }
}

function fieldSchema(field: Field): Row {
  const one = scalarSchema(field)
  if (field.isList) return { type: 'array', items: one }
  if (!field.isOptional || !one.type) return one
  return { ...one, type: [one.type, 'null'], ...(Array.isArray(one.enum) && { enum: [...one.enum, null] }) }
}

function objectSchema(fields: readonly Field[], required: readonly Field[]): Row {
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map((field) => [field.name, fieldSchema(field)])),
    required: required.map(({ name }) => name),
    additionalProperties: false,
  }
}

export function schemasOf({ readable, writable, key }: Plan, name: string): Record<string, Row> {
  const [shown, written] = [[...readable.values()], [...writable.values()]]
  const changed = written.filter((field) => !key.includes(field))
  const text = { type: 'string' }
  return {
    [name]: objectSchema(shown, shown),
    [`${name}Create`]: objectSchema(written, written.filter(isRequired)),
    [`${name}Update`]: objectSchema(changed, changed.filter(isRequired)),
    [`${name}Patch`]: objectSchema(changed, []),
    Problem: {
      type: 'object',
      properties: {
        type: text,
        title: text,
        status: { type: 'integer' },
        detail: text,
        code: text,
        errors: {
          type: 'array',
          items: { type: 'object', properties: { pointer: text, detail: text }, required: ['pointer', 'detail'] },
        },
        deletedAt: { type: 'string', format: 'date-time' },
        reason: text,
      },
      required: ['type', 'title', 'status', 'detail', 'code'],
    },
  }
}
