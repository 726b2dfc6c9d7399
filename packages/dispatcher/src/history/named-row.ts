// Which row a `where` means, once other extensions have narrowed it, also where that row is no longer there.
import {
  type Call,
  type Field,
  flattenUnique,
  identityOf,
  isAbsent,
  isObject,
  type Model,
  pick,
  predictValue,
  type Row,
  sameValue,
  TraitError,
  toList,
  type Where,
} from '@prisma-traits/core'

const isUuid = ({ nativeType }: Field): boolean => nativeType?.name === 'Uuid'
const lower = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value)

function asStored(call: Call, field: Field, value: unknown): unknown {
  return predictValue(field, isUuid(field) ? lower(value) : value, undefined, call)
}

/** The key that the caller's `where` gives, in the types that Prisma reads. */
export function keyIn(call: Call, model: Model, given: Where): Row | undefined {
  const key = Object.entries(pick(flattenUnique(model, given), identityOf(model).fields))
  if (key.some(([, value]) => isAbsent(value) || value === null || isObject(value))) return undefined
  return Object.fromEntries(key.map(([name, value]) => [name, asStored(call, model.fields.get(name) as Field, value)]))
}

/** Whether a row matches, or undefined where only the database could tell, or the row lacks a column for it. */
export function meets(model: Model, row: Row, where: Where, foldsCase = false): boolean | undefined {
  const answers = Object.entries(flattenUnique(model, where)).flatMap(([name, test]): (boolean | undefined)[] => {
    if (isAbsent(test)) return []
    if (name === 'AND') return toList(test).map((part) => meets(model, row, part as Where, foldsCase))
    const field = model.fields.get(name)
    if (!field || row[name] === undefined) return [undefined]
    const fold = foldsCase || isUuid(field) ? lower : (value: unknown) => value
    return Object.entries(isObject(test) ? test : { equals: test }).map(([operator, value]) => {
      const values = operator === 'equals' ? [value] : operator === 'in' ? toList(value) : undefined
      return values?.some((one) => sameValue(field, fold(one), fold(row[name])))
    })
  })
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true
}

export function untestable(model: Model): TraitError {
  return new TraitError(
    'UNSUPPORTED_QUERY',
    `This ${model.name} is gone, and the trail cannot show that it met the filter or the policy that narrows this call. ` +
      'Name it by its key alone, on a client that may see all rows.',
    { model: model.name },
  )
}

export function ambiguous(model: Model): TraitError {
  const key = identityOf(model).fields.join(' and ')
  const message = `Several ${model.name} rows, deleted ones among them, match this where. Name one by its ${key}.`
  return new TraitError('AMBIGUOUS_ROW', message, { model: model.name })
}
