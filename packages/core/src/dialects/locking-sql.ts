// Prisma cannot lock rows, so this much SQL is ours. Values are always bound, and names come from the schema.

import { givenKeys, isAbsent, isObject, toList } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import type { Field, Model } from '../schema/types.ts'

const COMPARISONS: Readonly<Record<string, string>> = { equals: '=', not: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' }
const MAX_BOUND_VALUES = 5000
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i

/** Builds one statement, and collects the values that it binds. */
export class LockingSql {
  readonly values: unknown[] = []
  readonly #model: Model
  readonly #isMysql: boolean
  readonly #namespace: string | undefined

  constructor(model: Model, provider: string, namespace: string) {
    this.#model = model
    this.#isMysql = provider === 'mysql'
    this.#namespace = model.namespace ?? (this.#isMysql || provider === 'sqlite' ? undefined : namespace)
  }

  quote(name: string): string {
    const mark = this.#isMysql ? '`' : '"'
    return mark + name.replaceAll(mark, mark + mark) + mark
  }

  get table(): string {
    return (this.#namespace ? `${this.quote(this.#namespace)}.` : '') + this.quote(this.#model.table)
  }

  /** Qualified, since ORDER BY would take a bare name for the alias of another column. */
  column(name: string): string {
    return `${this.quote(this.#model.table)}.${this.quote(this.#field(name).column)}`
  }

  #field(name: string): Field {
    return this.#model.fields.get(name) as Field
  }

  #bind(field: Field, value: unknown): string {
    let bound = field.enum?.values.get(value as string) ?? value
    if (value instanceof Date && field.nativeType?.name === 'Date') bound = value.toISOString().slice(0, 10)
    if (
      value instanceof Date &&
      field.nativeType?.name.startsWith('Time') &&
      !field.nativeType.name.startsWith('Timestamp')
    ) {
      bound = value.toISOString().slice(11, -1)
    }
    this.values.push(bound)
    // Compared with text, a decimal would go through a float.
    if (this.#isMysql) return field.type === 'Decimal' ? 'CAST(? AS DECIMAL(65, 30))' : '?'
    return `$${this.values.length}`
  }

  /** Matches rows by values that the database gave us, or that `canBind` has passed. */
  rows(fields: readonly string[], rows: readonly Row[]): string {
    const [only] = fields
    if (fields.length === 1 && only !== undefined) {
      return `${this.column(only)} IN (${rows.map((row) => this.#bind(this.#field(only), row[only])).join(', ')})`
    }
    const one = (row: Row): string =>
      fields.map((name) => `${this.column(name)} = ${this.#bind(this.#field(name), row[name])}`).join(' AND ')
    return rows.map((row) => `(${one(row)})`).join(' OR ')
  }

  /** The filter as SQL, where it is nothing but comparisons joined by AND. Otherwise the builder is spent. */
  exactly(where: Where): string | undefined {
    const parts = ['1 = 1']
    for (const key of givenKeys(where)) {
      const field = this.#model.fields.get(key)
      const value = where[key]
      const found =
        key === 'AND'
          ? toList(value).map((item) => (isObject(item) ? this.exactly(item) : undefined))
          : field && isObject(value) && Object.getPrototypeOf(value) === Object.prototype
            ? givenKeys(value).map((operator) => this.#compare(field, operator, value[operator]))
            : [field && this.#compare(field, 'equals', value)]
      if (found.includes(undefined)) return undefined
      parts.push(...(found as string[]))
    }
    return parts.join(' AND ')
  }

  #compare(field: Field, operator: string, value: unknown): string | undefined {
    const column = this.column(field.name)
    if (operator === 'in' && Array.isArray(value) && field.type !== 'Boolean') {
      if (this.values.length + value.length > MAX_BOUND_VALUES || !value.every((item) => canBind(field, item)))
        return undefined
      return value.length === 0 ? '1 = 0' : `${column} IN (${value.map((item) => this.#bind(field, item)).join(', ')})`
    }
    const isEquality = operator === 'equals' || operator === 'not'
    if (value === null && isEquality && field.isOptional && field.type !== 'Json') {
      return `${column} IS ${operator === 'not' ? 'NOT ' : ''}NULL`
    }
    if (!Object.hasOwn(COMPARISONS, operator) || !canBind(field, value)) return undefined
    if (!isEquality && (field.type === 'Enum' || field.type === 'Boolean')) return undefined
    return `${column} ${COMPARISONS[operator]} ${this.#bind(field, value)}`
  }
}

/** Whether a caller's value surely means in our SQL what it means to Prisma. The rest is Prisma's to check. */
export function canBind(field: Field, value: unknown): boolean {
  if (field.isList || isAbsent(value)) return false
  const native = field.nativeType?.name
  switch (field.type) {
    case 'String':
      if (typeof value !== 'string' || value.includes('\0')) return false
      return native === 'Uuid' ? UUID.test(value) : !['Inet', 'Xml', 'Bit', 'VarBit'].includes(native ?? '')
    case 'Int':
      return (
        Number.isInteger(value) &&
        Math.abs(value as number) < (native === 'SmallInt' || native === 'Int2' ? 2 ** 15 : 2 ** 31)
      )
    case 'BigInt':
      return Number.isSafeInteger(value) || (typeof value === 'bigint' && value === BigInt.asIntN(64, value))
    case 'Boolean':
      return typeof value === 'boolean'
    case 'Enum':
      return typeof value === 'string' && field.enum?.values.has(value) === true
    case 'DateTime':
      return (
        value instanceof Date && !Number.isNaN(value.getTime()) && !['Date', 'Time', 'Timetz'].includes(native ?? '')
      )
    default:
      return false
  }
}
