// What a column will hold after a write, worked out before the database has seen it.

import { isAbsent } from '../base/objects.ts'
import type { DecimalClass } from '../base/records.ts'
import { findDialect } from '../dialects/dialect-of.ts'
import type { Field } from '../schema/types.ts'
import { COMPUTED, writtenValue } from '../schema/values.ts'

/** A `Call` is one. */
interface Setting {
  readonly provider: string
  readonly Decimal: DecimalClass
}

const METHODS = { increment: 'plus', decrement: 'minus', multiply: 'times', divide: 'div' } as const
type Arithmetic = keyof typeof METHODS

/** Prisma takes several spellings of a value, and returns one. What cannot be read is left for Prisma to refuse. */
function asStored(field: Field, value: unknown, setting: Setting): unknown {
  if (field.isList && Array.isArray(value))
    return value.map((item) => asStored({ ...field, isList: false }, item, setting))
  if (typeof value !== 'string' && typeof value !== 'number') return value
  try {
    if (field.type === 'BigInt') return BigInt(value)
    if (field.type === 'Decimal') return new setting.Decimal(value)
  } catch {
    return value
  }
  const isTime = field.type === 'DateTime' && typeof value === 'string' && !Number.isNaN(Date.parse(value))
  return isTime ? new Date(value) : value
}

function calculate(field: Field, current: unknown, operator: Arithmetic, operand: unknown, setting: Setting): unknown {
  if (field.type === 'Float') {
    const [a, b] = [current as number, operand as number]
    return { increment: a + b, decrement: a - b, multiply: a * b, divide: a / b }[operator]
  }
  // The default of 20 digits is fewer than a column can hold.
  const Exact = setting.Decimal.clone({ precision: 100 })
  const result = new Exact(String(current))[METHODS[operator]](String(operand))
  if (field.type === 'Decimal') return new setting.Decimal(result.toFixed())
  const whole = (findDialect(setting.provider)?.roundsQuotients ? result.round() : result.trunc()).toFixed()
  return field.type === 'BigInt' ? BigInt(whole) : Number(whole)
}

/**
 * The value that Prisma will read once `input` is written over `current`. It is `undefined` for input that means
 * nothing, which Prisma or the database will refuse.
 */
export function predictValue(field: Field, input: unknown, current: unknown, setting: Setting): unknown {
  const value = writtenValue(field, input)
  if (value !== COMPUTED) return asStored(field, value, setting)
  const [operator, operand] = Object.entries(input as object).find(([, given]) => !isAbsent(given)) ?? []
  if (operator === 'push' && Array.isArray(current)) return asStored(field, current.concat(operand), setting)
  if (operator === undefined || current === undefined || !Object.hasOwn(METHODS, operator)) return undefined
  try {
    return current === null ? null : calculate(field, current, operator as Arithmetic, operand, setting)
  } catch {
    return undefined
  }
}
