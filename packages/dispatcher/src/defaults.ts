// What a column will hold after a write, worked out before the database has seen it.
import { Decimal } from '@prisma/client/runtime/client'
import { COMPUTED, type Field, isAbsent, writtenValue } from '@prisma-traits/core'

type Arithmetic = 'increment' | 'decrement' | 'multiply' | 'divide'

const METHODS = { increment: 'plus', decrement: 'minus', multiply: 'times', divide: 'div' } as const

/** Prisma takes several spellings of a value, and returns one. What cannot be read is left for Prisma to refuse. */
function asStored(field: Field, value: unknown): unknown {
  if (field.isList && Array.isArray(value)) return value.map((item) => asStored({ ...field, isList: false }, item))
  if (typeof value !== 'string' && typeof value !== 'number') return value
  try {
    if (field.type === 'BigInt') return BigInt(value)
    if (field.type === 'Decimal') return new Decimal(value)
  } catch {
    return value
  }
  const isTime = field.type === 'DateTime' && typeof value === 'string' && !Number.isNaN(Date.parse(value))
  return isTime ? new Date(value) : value
}

function calculate(field: Field, current: unknown, operator: Arithmetic, operand: unknown, provider: string): unknown {
  if (field.type === 'Float') {
    const [a, b] = [current as number, operand as number]
    return { increment: a + b, decrement: a - b, multiply: a * b, divide: a / b }[operator]
  }
  // The default of 20 digits is fewer than a column can hold.
  const Exact = Decimal.clone({ precision: 100 })
  const result = new Exact(String(current))[METHODS[operator]](String(operand))
  if (field.type === 'Decimal') return new Decimal(result.toFixed())
  // MySQL rounds the quotient of two integers as it stores it; the others cut it off.
  const whole = (provider === 'mysql' ? result.round() : result.trunc()).toFixed()
  return field.type === 'BigInt' ? BigInt(whole) : Number(whole)
}

/** Gives `undefined` for input that means nothing, which Prisma or the database will refuse. */
export function predictValue(field: Field, input: unknown, current: unknown, provider: string): unknown {
  const value = writtenValue(field, input)
  if (value !== COMPUTED) return asStored(field, value)
  const [operator, operand] = Object.entries(input as object).find(([, given]) => !isAbsent(given)) ?? []
  if (operator === 'push' && Array.isArray(current)) return asStored(field, current.concat(operand))
  if (operator === undefined || current === undefined || !Object.hasOwn(METHODS, operator)) return undefined
  try {
    return current === null ? null : calculate(field, current, operator as Arithmetic, operand, provider)
  } catch {
    return undefined
  }
}

function fromLiteral(field: Field, text: string): unknown {
  if (field.type === 'Int' || field.type === 'Float') return Number(text)
  if (field.type === 'Boolean') return text === 'true'
  if (field.type === 'Json') return JSON.parse(text)
  if (field.type === 'Bytes') return new Uint8Array(Buffer.from(text, 'base64'))
  return asStored(field, text)
}

/** What a new row holds where nothing is written, or `undefined` where that is still to be generated. */
export function predictDefault(field: Field): unknown {
  const given = field.default
  if (given?.kind === 'literal') return fromLiteral(field, given.value)
  if (given?.kind === 'list') return given.values.map((text) => fromLiteral(field, text))
  if (given || field.isUpdatedAt) return undefined
  if (field.isList) return []
  return field.isOptional ? null : undefined
}
