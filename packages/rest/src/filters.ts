// One filter of a query string, such as rank[gt]=1, as a condition for Prisma.
import { capabilitiesOf, type Field } from '@prisma-traits/core'
import { invalidQuery } from './problem.ts'
import { flagOf, fromText, Invalid } from './values.ts'

const isText = ({ type, nativeType }: Field): boolean => type === 'String' && nativeType?.name !== 'Uuid'

export function operatorsOf(field: Field): string[] {
  const { type, isOptional, nativeType } = field
  return [
    'eq',
    'ne',
    ...(type === 'Boolean' ? [] : ['in']),
    ...(['Boolean', 'Enum', 'Bytes'].includes(type) ? [] : ['gt', 'gte', 'lt', 'lte']),
    ...(isText(field) && /^(|.*(Char|Text|Citext))$/.test(nativeType?.name ?? '') ? ['contains'] : []),
    ...(isOptional ? ['null'] : []),
  ]
}

/** A comma separates values, except in text, which may hold one and so has to ask for it with `[in]`. */
export function splitValues(field: Field, operator: string, texts: readonly string[]): readonly string[] {
  const isList = operator === 'in' || ((operator === 'eq' || operator === 'ne') && !isText(field))
  return isList ? texts.flatMap((text) => text.split(',')) : texts
}

export function only(name: string, values: readonly string[]): string {
  if (values.length > 1) throw invalidQuery(name, `${name} can be given only once.`)
  return values[0] as string
}

export function flag(name: string, word: string): boolean {
  const value = flagOf(word)
  if (value === undefined) throw invalidQuery(name, `${name} must be true/false, t/f, yes/no, y/n, on/off or 1/0.`)
  return value
}

/** Prisma passes `%` and `_` on as wildcards, with which a search would match, and a bulk delete take, every row. */
function pattern(name: string, text: string, provider: string): string {
  if (text === '') throw invalidQuery(name, `${name} must not be empty.`)
  if (capabilitiesOf(provider).escapesWildcards) return text.replace(/[\\%_]/g, '\\$&')
  if (/[%_]/.test(text)) throw invalidQuery(name, `${name} cannot search for % or _ in this database.`)
  return text
}

export function condition(
  name: string,
  field: Field,
  operator: string,
  texts: readonly string[],
  provider: string,
): unknown {
  const operators = operatorsOf(field)
  if (!operators.includes(operator))
    throw invalidQuery(name, `${field.name} takes the operators ${operators.join(', ')}.`)
  if (operator === 'null') return flag(name, only(name, texts)) ? null : { not: null }
  const read = (text: string): unknown => {
    const value = fromText(field, text)
    if (value instanceof Invalid) throw invalidQuery(name, `${name} must be ${value.expected}.`)
    return value
  }
  if (operator === 'contains') return { contains: pattern(name, read(only(name, texts)) as string, provider) }
  if (!['eq', 'ne', 'in'].includes(operator)) return { [operator]: read(only(name, texts)) }
  // Prisma has no `in` for a Boolean.
  if (texts.length === 1 || field.type === 'Boolean')
    return { [operator === 'ne' ? 'not' : 'equals']: read(only(name, texts)) }
  return { [operator === 'ne' ? 'notIn' : 'in']: texts.map(read) }
}
