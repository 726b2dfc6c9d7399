import type { Row } from './records.ts'

/** Whether Prisma treats a value as not given: `undefined` or `Prisma.skip`. */
export function isAbsent(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value === undefined
  return typeof (value as { ifUndefined?: unknown }).ifUndefined === 'function'
}

/** Whether a value can be a set of arguments. A Date, bytes, a Decimal and Prisma's nulls cannot. */
export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || isAbsent(value)) return false
  // By shape, since each copy of Prisma, and each realm, has classes of its own.
  const { toFixed, _getName, getTime } = value as Readonly<Record<string, unknown>>
  return typeof (getTime ?? toFixed ?? _getName) !== 'function' && !ArrayBuffer.isView(value)
}

export function givenKeys(object: Readonly<Record<string, unknown>>): string[] {
  return Object.keys(object).filter((key) => !isAbsent(object[key]))
}

/** Prisma takes one item wherever it takes a list of them. */
export function toList(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value
  return isAbsent(value) ? [] : [value]
}

/** Maps one item or a list of them, and returns its input where nothing changed. */
export function mapItems(value: unknown, map: (item: unknown) => unknown): unknown {
  if (!Array.isArray(value)) return map(value)
  const mapped = value.map((item) => map(item))
  return mapped.some((item, index) => item !== value[index]) ? mapped : value
}

/** Copies `object` with one new value, and returns it as it is where the value is the same. */
export function withValue<T extends Readonly<Record<string, unknown>>>(object: T, key: string, value: unknown): T {
  return object[key] === value ? object : { ...object, [key]: value }
}

export function* chunks<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size)
}

/** Takes members out of a row that nobody else holds. */
export function without(row: Row, names: readonly string[]): Row {
  for (const name of names) delete row[name]
  return row
}
