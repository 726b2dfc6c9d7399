import { Decimal } from '@prisma/client/runtime/client'
import { COMPUTED, type Data, type Field, isAbsent, type Model, type Row, writtenValue } from '@prisma-traits/core'

const METHODS = { increment: 'plus', decrement: 'minus', multiply: 'times', divide: 'div' } as const
const OPERATORS = Object.keys(METHODS) as (keyof typeof METHODS)[]

/** The row as a guard sees it: with `data` written, in the types that Prisma reads. */
export function rowAfter(model: Model, previous: Row, data: Data, provider: string): Row {
  const row = { ...previous }
  for (const [name, field] of model.fields) {
    if (isAbsent(data[name])) continue
    const value = writtenValue(field, data[name])
    try {
      row[name] =
        value === COMPUTED ? compute(field, previous[name], data[name] as Data, provider) : typed(field, value)
    } catch {
      // Input that is no number is for Prisma or the database to refuse, with its own error.
    }
  }
  return row
}

function typed(field: Field, value: unknown): unknown {
  if (value === null) return value
  if (field.isList && Array.isArray(value)) return value.map((item) => typed(field, item))
  if (field.type === 'DateTime') return new Date(value as string)
  if (field.type === 'BigInt') return BigInt(value as string)
  return field.type === 'Decimal' ? new Decimal(String(value)) : value
}

function compute(field: Field, stored: unknown, input: Data, provider: string): unknown {
  if (field.isList) return isAbsent(input.push) ? stored : typed(field, (stored as unknown[]).concat(input.push))
  const operator = OPERATORS.find((name) => !isAbsent(input[name]))
  if (!operator || stored === null) return stored
  if (field.type === 'Float') {
    const [a, b] = [stored as number, input[operator] as number]
    return { increment: a + b, decrement: a - b, multiply: a * b, divide: a / b }[operator]
  }
  // The default of 20 digits is fewer than a column can hold.
  const Exact = Decimal.clone({ precision: 100 })
  const result = new Exact(String(stored))[METHODS[operator]](String(input[operator]))
  if (field.type === 'Decimal') return typed(field, result)
  // MySQL rounds the quotient of two integers as it stores it; the others cut it off.
  const whole = (provider === 'mysql' ? result.round() : result.trunc()).toFixed()
  return field.type === 'BigInt' ? BigInt(whole) : Number(whole)
}
