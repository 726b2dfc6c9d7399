import { capabilitiesOf, type Field, type Row, type Where } from '@prisma-traits/core'

interface Term {
  readonly field: Field
  readonly isDescending: boolean
}

export type Order = readonly Term[]

export function canFilter({ type, isList }: Field): boolean {
  return !isList && type !== 'Json'
}

/** Prisma has no `gt` for bytes, and a single-precision float does not equal the number that is read from it. */
export function canSort(field: Field): boolean {
  return canFilter(field) && field.type !== 'Bytes' && !['Real', 'Float', 'Xml'].includes(field.nativeType?.name ?? '')
}

export function termOf(text: string): { name: string; isDescending: boolean } {
  return { name: text.replace(/^-/, ''), isDescending: text.startsWith('-') }
}

/** Ends an order with the key, so that no two rows tie. */
export function withKey(order: Order, key: readonly Field[]): Order {
  const isDescending = order.at(-1)?.isDescending ?? false
  const missing = key.filter((field) => !order.some((term) => term.field === field))
  return [...order, ...missing.map((field) => ({ field, isDescending }))]
}

export function orderBy(order: Order): Row[] {
  return order.map(({ field, isDescending }) => {
    const sort = isDescending ? 'desc' : 'asc'
    // Left alone, PostgreSQL puts nulls last and the others first.
    return { [field.name]: field.isOptional ? { sort, nulls: 'last' } : sort }
  })
}

/** The rows after the one with these values. Unlike Prisma's `cursor`, it holds when that row has changed or gone. */
export function after(order: Order, values: readonly unknown[], provider: string): Where {
  const ties: Where[] = []
  const ways: Where[] = []
  for (const [index, term] of order.entries()) {
    const { name, isOptional } = term.field
    const value = values[index]
    const next = nextInstant(term.field, value, provider)
    if (value !== null) {
      const later = { [name]: next && !term.isDescending ? { gte: next } : beyond(term, value, provider) }
      for (const way of isOptional ? [later, { [name]: null }] : [later]) {
        if (way[name] !== undefined) ways.push({ AND: [...ties, way] })
      }
    }
    ties.push({ [name]: next ? { gte: value, lt: next } : value })
  }
  return ways.length > 0 ? { OR: ways } : { [(order[0] as Term).field.name]: { in: [] } }
}

/** A column with microseconds reads back cut to the millisecond, so that whole millisecond counts as a tie. */
function nextInstant({ nativeType }: Field, value: unknown, provider: string): Date | undefined {
  if (!(value instanceof Date) || !/^(Timestamp|Timestamptz|DateTime)$/.test(nativeType?.name ?? '')) return undefined
  const digits = Number(nativeType?.args[0] ?? capabilitiesOf(provider).defaultTimeDigits)
  return digits > 3 ? new Date(value.getTime() + 1) : undefined
}

function beyond({ field, isDescending }: Term, value: unknown, provider: string): unknown {
  if (field.type === 'Boolean') return value === isDescending ? !value : undefined
  if (!field.enum) return { [isDescending ? 'lt' : 'gt']: value }
  const members = [...field.enum.values]
  if (capabilitiesOf(provider).sortsEnumsAsText)
    members.sort(([, a], [, b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
  const names = members.map(([name]) => name)
  if (isDescending) names.reverse()
  return { in: names.slice(names.indexOf(value as string) + 1) }
}
