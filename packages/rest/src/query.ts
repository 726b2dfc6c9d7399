import { type Field, suggest, type Where } from '@prisma-traits/core'
import { condition, flag, only, splitValues } from './filters.ts'
import { type Order, termOf, withKey } from './order.ts'
import type { Plan } from './plan.ts'
import { echo, invalidQuery, type Problem } from './problem.ts'
import type { Kind } from './routes.ts'
import { INTEGER } from './values.ts'

// Keeps a filter well within the 999 values that SQLite binds.
const MAX_PARAMETERS = 500
export const MAX_OFFSET: number = 2 ** 31 - 1
export const MAX_REASON_LENGTH = 1000

export type Control = 'sort' | 'limit' | 'cursor' | 'offset' | 'permanent' | 'reason' | 'all'

/** The parameters of each kind of route that are not filters. */
const CONTROLS: Readonly<Record<Kind, readonly Control[]>> = {
  list: ['sort', 'limit', 'cursor'],
  read: [],
  create: [],
  update: [],
  delete: ['permanent', 'reason'],
  restore: ['reason'],
  deleteMany: ['permanent', 'reason', 'all'],
  restoreMany: ['reason', 'all'],
}

export function controlsOf({ settings }: Plan, kind: Kind): readonly Control[] {
  return kind === 'list' && settings.offsetPaging ? [...CONTROLS.list, 'offset'] : CONTROLS[kind]
}

function isControl(plan: Plan, name: string): boolean {
  return (Object.keys(CONTROLS) as Kind[]).some((kind) => controlsOf(plan, kind).includes(name as Control))
}

export function takesFilters(kind: Kind): boolean {
  return kind === 'list' || kind === 'deleteMany' || kind === 'restoreMany'
}

/** A column that has the name of a control needs its operator, on every route alike. */
export function parameterOf(plan: Plan, { name }: Field, operator: string): string {
  return operator === 'eq' && !isControl(plan, name) ? name : `${name}[${operator}]`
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
    const controls = controlsOf(plan, kind)
    let count = 0
    for (const name of new Set(params.keys())) {
      const values = params.getAll(name)
      if (controls.includes(name as Control)) {
        this.#controls.set(name, only(name, values))
        continue
      }
      const [, column, operator = 'eq'] = /^([^[]+)(?:\[(\w+)\])?$/.exec(name) ?? []
      const field = isControl(plan, name) ? undefined : fields.find((one) => one.name === column)
      if (!field) throw unknownParameter(name, [...controls, ...fields.map((one) => parameterOf(plan, one, 'eq'))])
      const texts = splitValues(field, operator, values)
      count += texts.length
      if (count > MAX_PARAMETERS) throw invalidQuery(name, `A query takes at most ${MAX_PARAMETERS} values.`)
      this.filters.push({ [field.name]: condition(name, field, operator, texts, plan.provider) })
    }
  }

  get cursor(): string | undefined {
    return this.#controls.get('cursor')
  }

  get offset(): number {
    const given = this.#controls.get('offset')
    if (given === undefined) return 0
    if (this.cursor !== undefined) throw invalidQuery('offset', 'Give offset or cursor, not both.')
    if (INTEGER.test(given) && Number(given) >= 0 && Number(given) <= MAX_OFFSET) return Number(given)
    throw invalidQuery('offset', `offset must be an integer from 0 to ${MAX_OFFSET}.`)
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

function unknownParameter(name: string, known: readonly string[]): Problem {
  const lead = `This route has no filter or parameter "${echo(name)}".`
  if (known.includes('cursor') && /^_?(page|per_?page|page_?size|offset|skip|start|end|range)\b/i.test(name)) {
    const next = known.includes('offset') ? 'offset, or cursor' : 'cursor'
    return invalidQuery(name, `${lead} Page with limit, and with ${next} set to the nextCursor of the page before.`)
  }
  return invalidQuery(name, lead + suggest(name, known))
}
