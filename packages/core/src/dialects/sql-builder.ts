// Prisma cannot lock rows, so this much SQL is ours. Values are always bound, and names come from the schema.

import { givenKeys, isAbsent, isObject, toList } from '../base/objects.ts'
import type { Row, Where } from '../base/records.ts'
import type { Field, Model, Relation } from '../schema/types.ts'
import type { Dialect, SqlText } from './dialect.ts'

const COMPARISONS: Readonly<Record<string, string>> = { equals: '=', not: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' }
// The empty part stands for the caller's text.
const PATTERNS: Readonly<Record<string, readonly string[]>> = {
  contains: ["'%'", '', "'%'"],
  startsWith: ['', "'%'"],
  endsWith: ["'%'", ''],
}
const MAX_BOUND_VALUES = 5000
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i

/** Builds one statement, and collects the values that it binds. */
export class SqlBuilder implements SqlText {
  readonly values: unknown[]
  readonly #model: Model
  readonly #dialect: Dialect
  readonly #namespace: string
  #alias: string | undefined
  /** Set where filters may follow foreign keys, to the lock that their subqueries take. */
  #innerLock: string | undefined

  /** `namespace` is the adapter's schema. */
  constructor(model: Model, dialect: Dialect, namespace: string, values: unknown[] = []) {
    this.#model = model
    this.#dialect = dialect
    this.#namespace = namespace
    this.values = values
  }

  /** The same statement, for another of its tables. */
  on(model: Model): SqlBuilder {
    return new SqlBuilder(model, this.#dialect, this.#namespace, this.values)
  }

  /**
   * Lets `exactly` take a filter of a trait's own, which follows foreign keys and holds values that the database gave.
   * On MySQL a subquery reads from the snapshot unless it has a `lock` of its own.
   */
  following(lock = ''): this {
    this.#innerLock = lock
    return this
  }

  #quote(name: string): string {
    const mark = this.#dialect.quoteMark
    return mark + name.replaceAll(mark, mark + mark) + mark
  }

  get table(): string {
    const namespace = this.#model.namespace ?? (this.#dialect.qualifiesTables ? this.#namespace : undefined)
    return (namespace ? `${this.#quote(namespace)}.` : '') + this.#quote(this.#model.table)
  }

  /** Qualified, since ORDER BY would take a bare name for the alias of another column. */
  column(name: string): string {
    return `${this.#quote(this.#alias ?? this.#model.table)}.${this.#quote(this.#field(name).column)}`
  }

  /** The select list that `fromRaw` reads, where raw SQL can give all these columns. */
  columns(fields: readonly string[]): string | undefined {
    const columns = fields.map((name) => this.#dialect.rawColumn(this.#field(name), this.column(name)))
    return columns.includes(undefined) ? undefined : columns.map((column, index) => `${column} AS c${index}`).join(', ')
  }

  text(value: string): string {
    return this.#dialect.placeholder(this.values.push(value))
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
    return this.#dialect.placeholder(this.values.push(bound), field)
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

  /** The filter as SQL, where it only compares the model's own columns. Otherwise the builder is spent. */
  exactly(where: Where): string | undefined {
    const parts = this.#conditions(where)
    return parts && this.values.length <= MAX_BOUND_VALUES ? ['1 = 1', ...parts].join(' AND ') : undefined
  }

  #conditions(where: unknown): string[] | undefined {
    if (!isObject(where)) return undefined
    const parts = givenKeys(where).flatMap((key) => {
      const [field, value] = [this.#model.fields.get(key), where[key]]
      if (key === 'AND') return toList(value).flatMap((item) => this.#conditions(item))
      if (key === 'OR' || key === 'NOT') return this.#alternatives(key, toList(value))
      const relation = this.#model.relations.get(key)
      if (relation) return this.#through(relation, value)
      if (!field || !isObject(value) || Object.getPrototypeOf(value) !== Object.prototype)
        return field && this.#compare(field, 'equals', value)
      return givenKeys(value).map((operator) => this.#compare(field, operator, value[operator]))
    })
    return parts.includes(undefined) ? undefined : (parts as string[])
  }

  #through({ target, foreignKey }: Relation, value: unknown): string | undefined {
    const [operator, ...others] = isObject(value) ? givenKeys(value) : []
    if (this.#innerLock === undefined || !foreignKey || others.length > 0) return undefined
    if (operator !== 'is' && operator !== 'isNot') return undefined
    const inner = this.on(target).following(this.#innerLock)
    inner.#alias = `${this.#alias ?? 'parent'}_`
    const [own, theirs] = [foreignKey.fields.map(this.column, this), foreignKey.references.map(inner.column, inner)]
    const parts = inner.#conditions((value as Where)[operator])
    if (!parts) return undefined
    // With a null on either side, IN would be "unknown" where a relation filter is false.
    const known = (columns: string[]): string[] => columns.map((column) => `${column} IS NOT NULL`)
    const from = `${inner.table} ${this.#quote(inner.#alias)} WHERE ${[...known(theirs), ...parts].join(' AND ')}`
    const test = [...known(own), `(${own}) IN (SELECT ${theirs} FROM ${from} ${this.#innerLock})`].join(' AND ')
    return operator === 'is' ? test : `NOT (${test})`
  }

  #canBind(field: Field, value: unknown): boolean {
    if (canBind(field, value)) return true
    if (this.#innerLock === undefined || typeof value !== 'object' || value === null || isObject(value)) return false
    return field.type === 'Bytes' || field.type === 'Decimal' || field.nativeType?.name === 'Date'
  }

  // What an empty list or condition means here depends on where it stands, and is left to Prisma.
  #alternatives(key: 'OR' | 'NOT', items: readonly unknown[]): string | undefined {
    const all = items.map((item) => this.#conditions(item)?.join(' AND '))
    if (all.length === 0 || !all.every(Boolean)) return undefined
    return `(${key === 'NOT' ? 'NOT ' : ''}(${all.map((one) => `(${one})`).join(' OR ')}))`
  }

  #compare(field: Field, operator: string, value: unknown): string | undefined {
    const column = this.column(field.name)
    if ((operator === 'in' || operator === 'notIn') && Array.isArray(value) && field.type !== 'Boolean') {
      if (value.length > MAX_BOUND_VALUES || !value.every((item) => this.#canBind(field, item))) return undefined
      if (value.length === 0) return operator === 'in' ? '1 = 0' : '1 = 1'
      return `${column} ${operator === 'in' ? 'IN' : 'NOT IN'} (${value.map((item) => this.#bind(field, item)).join(', ')})`
    }
    if (Object.hasOwn(PATTERNS, operator) && field.type === 'String' && canBind(field, value)) {
      const parts = (PATTERNS[operator] as string[]).map((part) => part || this.#bind(field, value))
      return this.#dialect.like?.(column, parts)
    }
    const isEquality = operator === 'equals' || operator === 'not'
    if (value === null && isEquality && field.isOptional && field.type !== 'Json') {
      return `${column} IS ${operator === 'not' ? 'NOT ' : ''}NULL`
    }
    if (!Object.hasOwn(COMPARISONS, operator) || !this.#canBind(field, value)) return undefined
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
