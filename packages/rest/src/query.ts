import { type Field, suggest, type Where } from '@prisma-traits/core'
import { type Order, termOf, withKey } from './order.ts'
import type { Plan } from './plan.ts'
import { echo, invalidQuery } from './problem.ts'
import type { Kind } from './routes.ts'
import { flagOf, fromText, INTEGER, Invalid } from './values.ts'

// Keeps a filter well within the 999 values that SQLite binds.
const MAX_PARAMETERS = 500
export const MAX_REASON_LENGTH = 1000

export type Control = 'sort' | 'limit' | 'cursor' | 'permanent' | 'reason' | 'all'

/** The parameters of each kind of route that are not filters. */
export const CONTROLS: Readonly<Record<Kind, readonly Control[]>> = {
  list: ['sort', 'limit', 'cursor'],
  read: [],
  create: [],
  update: [],
  delete: ['permanent', 'reason'],
  restore: ['reason'],
  deleteMany: ['permanent', 'reason', 'all'],
  restoreMany: ['reason', 'all'],
}

const CONTROL_NAMES: ReadonlySet<string> = new Set(Object.values(CONTROLS).flat())

export function takesFilters(kind: Kind): boolean {
  return kind === 'list' || kind === 'deleteMany' || kind === 'restoreMany'
}

export function operatorsOf({ type, isOptional }: Field): string[] {
  const isOrdered = !['Boolean', 'Enum', 'Bytes'].includes(type)
  return ['eq', 'ne', ...(isOrdered ? ['gt', 'gte', 'lt', 'lte'] : []), ...(isOptional ? ['null'] : [])]
}

/** A column that has the name of a control needs its operator, on every route alike. */
export function parameterOf({ name }: Field, operator: string): string {
  return operator === 'eq' && !CONTROL_NAMES.has(name) ? name : `${name}[${operator}]`
}

/** A query string in which every parameter is known: one that was ignored could widen a delete. */
export class Query {
  readonly filters: Where[] = []
  readonly #plan: Plan
  readonly #controls = new Map<string, string>()

  constructor(plan: Plan, kind: Kind, params: URLSearchParams) {
    this.#plan = plan
    if (params.size > MAX_PARAMETERS) throw invalidQuery('', `A query takes at most ${MAX_PARAMETERS} parameters.`)
    const fields = takesFilters(kind) ? [...plan.filterable.values()] : []
    for (const name of new Set(params.keys())) {
      const values = params.getAll(name)
      if (CONTROLS[kind].includes(name as Control)) {
        this.#controls.set(name, only(name, values))
        continue
      }
      const [, column, operator = 'eq'] = /^([^[]+)(?:\[(\w+)\])?$/.exec(name) ?? []
      const field = CONTROL_NAMES.has(name) ? undefined : fields.find((one) => one.name === column)
      if (!field) {
        const known = [...CONTROLS[kind], ...fields.map((one) => parameterOf(one, 'eq'))]
        throw invalidQuery(name, `This route has no filter or parameter "${echo(name)}".${suggest(name, known)}`)
      }
      this.filters.push({ [field.name]: condition(name, field, operator, values) })
    }
  }

  get cursor(): string | undefined {
    return this.#controls.get('cursor')
  }

  get reason(): string | undefined {
    const reason = this.#controls.get('reason')
    if (reason === undefined || (reason.length <= MAX_REASON_LENGTH && !reason.includes('\0')))
      return reason || undefined
    throw invalidQuery('reason', `reason must be at most ${MAX_REASON_LENGTH} characters long, none of them NUL.`)
  }

  get limit(): number {
    const given = this.#controls.get('limit')
    if (given === undefined) return this.#plan.pageSize
    if (INTEGER.test(given) && Number(given) > 0) return Math.min(Number(given), this.#plan.maxPageSize)
    throw invalidQuery('limit', 'limit must be a positive integer.')
  }

  get order(): Order {
    const { sortable, defaultSort, key } = this.#plan
    const given = this.#controls.get('sort')?.split(',').map(termOf)
    const order = given?.map(({ name, isDescending }, index) => {
      const field = sortable.get(name)
      if (!field)
        throw invalidQuery('sort', `This list cannot be sorted by "${echo(name)}".${suggest(name, sortable.keys())}`)
      if (given.findIndex((term) => term.name === name) < index) throw invalidQuery('sort', `sort names ${name} twice.`)
      return { field, isDescending }
    })
    return withKey(order ?? defaultSort, key)
  }

  get all(): boolean {
    const given = this.#controls.get('all')
    return given !== undefined && flag('all', given)
  }
}

/** Read apart from the rest, since `authorize` needs it, and comes before any word on the filters. */
export function permanentOf(params: URLSearchParams): boolean | undefined {
  if (!params.has('permanent')) return undefined
  const given = only('permanent', params.getAll('permanent'))
  return given.toLowerCase() !== 'null' && flag('permanent', given)
}

function only(name: string, values: readonly string[]): string {
  if (values.length > 1) throw invalidQuery(name, `${name} can be given only once.`)
  return values[0] as string
}

function flag(name: string, word: string): boolean {
  const value = flagOf(word)
  if (value === undefined) throw invalidQuery(name, `${name} must be true/false, t/f, yes/no, y/n, on/off or 1/0.`)
  return value
}

function condition(name: string, field: Field, operator: string, texts: readonly string[]): unknown {
  const operators = operatorsOf(field)
  if (!operators.includes(operator))
    throw invalidQuery(name, `${field.name} takes the operators ${operators.join(', ')}.`)
  if (operator === 'null') return flag(name, only(name, texts)) ? null : { not: null }
  const read = (text: string): unknown => {
    const value = fromText(field, text)
    if (value instanceof Invalid) throw invalidQuery(name, `${name} must be ${value.expected}.`)
    return value
  }
  if (operator !== 'eq' && operator !== 'ne') return { [operator]: read(only(name, texts)) }
  // Prisma has no `in` for a Boolean.
  if (texts.length === 1 || field.type === 'Boolean')
    return { [operator === 'eq' ? 'equals' : 'not']: read(only(name, texts)) }
  return { [operator === 'eq' ? 'in' : 'notIn']: texts.map(read) }
}
