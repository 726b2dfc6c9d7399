import type { Row } from '@prisma-traits/core'
import type { Order } from './order.ts'
import { invalidQuery } from './problem.ts'
import { fromJson, Invalid, toJson } from './values.ts'

const FORMAT = 1

function nameOf(order: Order): string {
  return order.map(({ field, isDescending }) => `${isDescending ? '-' : ''}${field.name}`).join()
}

export function writeCursor(order: Order, row: Row): string {
  const values = order.map(({ field }) => toJson(row[field.name]))
  return Buffer.from(JSON.stringify([FORMAT, nameOf(order), ...values])).toString('base64url')
}

/** A cursor needs no signature: it only narrows a list, by columns that the caller may sort by. */
export function readCursor(order: Order, cursor: string): unknown[] {
  const [format, name, ...given] = parse(cursor)
  const values = order.map(({ field }, index) => fromJson(field, given[index]))
  if (format === FORMAT && name === nameOf(order) && !values.some((value) => value instanceof Invalid)) return values
  throw invalidQuery('cursor', 'cursor must be the nextCursor of a list with the same sort.')
}

function parse(cursor: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString())
    return Array.isArray(parsed) ? parsed : []
  } catch {
    return []
  }
}
