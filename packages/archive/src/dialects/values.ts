// Small helpers that write values and names as text, and group them.
import { isUtf8 } from 'node:buffer'
import { type ForeignKey, UNFIT } from './types.ts'

export const INTEGER = /^-?\d+$/

export function floatText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value)
}

export function utf8(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : UNFIT
}

/** `2024-01-02 03:04:05.120000` becomes `2024-01-02 03:04:05.12`, as PostgreSQL writes it. */
export function trimFraction(text: string): string {
  return text.includes('.') ? text.replace(/\.?0+$/, '') : text
}

export function dateTimeText(date: Date): string {
  return trimFraction(date.toISOString().slice(0, -1).replace('T', ' '))
}

export function doubleQuote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

export function backQuote(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``
}

export function singleQuote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`
}

export function deleteRule(rule: string | undefined): ForeignKey['onDelete'] {
  if (/^(c|cascade)$/i.test(rule ?? '')) return 'cascade'
  return /^(n|set ?null)$/i.test(rule ?? '') ? 'set null' : 'other'
}

/** The numbers in a type's brackets. */
export function typeArguments(type: string): number[] {
  return /\(([-\d, ]+)\)/.exec(type)?.[1]?.split(',').map(Number) ?? []
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

/** Whether `count` integers fill enough of their range to be worth reading through. */
export function isDense(from: number, to: number, count: number): boolean {
  return Number.isSafeInteger(from) && Number.isSafeInteger(to) && to - from < 8 * count
}

export function denseRange(numbers: readonly number[]): { from: string; to: string } | undefined {
  let [from, to] = [Infinity, -Infinity]
  for (const number of numbers) {
    from = Math.min(from, number)
    to = Math.max(to, number)
  }
  return isDense(from, to, numbers.length) ? { from: String(from), to: String(to) } : undefined
}
