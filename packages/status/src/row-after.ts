import { COMPUTED, type Data, type Field, isAbsent, type Model, type Row, writtenValue } from '@prisma-traits/core'

type Decimal = Record<'plus' | 'minus' | 'times' | 'div', (operand: unknown) => unknown>
type Operation = { readonly decimal: keyof Decimal; apply(stored: number, operand: number): number }

// Each works on two numbers or on two bigints.
const OPERATIONS: Readonly<Record<string, Operation>> = {
  increment: { decimal: 'plus', apply: (stored, operand) => stored + operand },
  decrement: { decimal: 'minus', apply: (stored, operand) => stored - operand },
  multiply: { decimal: 'times', apply: (stored, operand) => stored * operand },
  divide: { decimal: 'div', apply: (stored, operand) => stored / operand },
}

/** The row as a guard sees it: with `data` written, in the types that Prisma reads. */
export function rowAfter(model: Model, previous: Row, data: Data): Row {
  const row = { ...previous }
  for (const [name, field] of model.fields) {
    if (isAbsent(data[name])) continue
    const value = writtenValue(field, data[name])
    row[name] =
      value === COMPUTED ? compute(field, previous[name], data[name] as Data) : typed(field, value, previous[name])
  }
  return row
}

function typed(field: Field, value: unknown, stored: unknown): unknown {
  if (value === null || field.isList) return value
  if (field.type === 'DateTime') return new Date(value as string)
  if (field.type === 'BigInt' && Number.isInteger(value)) return BigInt(value as number)
  // The client's Decimal class is only at hand through a stored value.
  if (field.type === 'Decimal' && stored) return new (stored.constructor as new (value: unknown) => unknown)(value)
  return value
}

function compute(field: Field, stored: unknown, input: Data): unknown {
  if (field.isList) return isAbsent(input.push) ? stored : (stored as unknown[]).concat(input.push)
  const found = Object.entries(OPERATIONS).find(([name]) => !isAbsent(input[name]))
  if (!found || stored === null) return stored
  const [name, { decimal, apply }] = found
  if (field.type === 'Decimal') return (stored as Decimal)[decimal](input[name])
  const result = apply(stored as number, typed(field, input[name], stored) as number)
  return field.type === 'Int' ? Math.trunc(result) : result
}
