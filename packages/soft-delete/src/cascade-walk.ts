import {
  and,
  type Call,
  chunks,
  identityOf,
  type Model,
  type Row,
  rowId,
  selectFields,
  type Where,
  whereLinked,
  whereRows,
} from '@prisma-traits/core'
import type { Layout, Link } from './layout.ts'

/** Rows of one model whose children are still to be visited: by their keys where they are few, or else by a filter. */
export type Frontier = { readonly model: Model } & (
  | { readonly rows: readonly Row[] }
  | { readonly where: Where; readonly hops: number }
)

/** The rows that point at a frontier through one relation. */
export interface Step {
  readonly link: Link
  readonly where: Where
}

/** How many rows of a step lead further, and what tells them from the others that it matches. */
interface Found {
  readonly count: number
  readonly state?: Where | undefined
}

interface Visitor {
  /** Acts on a step into a model with a marker. */
  visit(step: Step): Promise<Found>
  /** Hears of a step into a model with none, which the walk passes through. */
  visitUnmarked?(step: Step): unknown
  /** Runs before the children of some rows are visited. */
  enter?(frontier: Frontier): Promise<void>
}

/** Up to this many rows are named by key, which lets the database seek their children instead of joining. */
export const FEW = 200

// A filter nests one relation deeper at each level, which in a deep tree would pass what databases can plan.
const MAX_HOPS = 8

/** Walks the cascade below some rows, parents first, with one step for each relation and level. */
export class CascadeWalk {
  /** The steps that were not followed, since their relations do not cascade. */
  readonly edges: Step[] = []
  readonly #layout: Layout
  readonly #call: Call
  readonly #seen = new Set<string>()

  constructor(layout: Layout, call: Call) {
    this.#layout = layout
    this.#call = call
  }

  async run(start: Frontier, { visit, visitUnmarked, enter }: Visitor): Promise<void> {
    const layout = this.#layout
    const queue = 'rows' in start ? this.#byKeys(start.model, start.rows) : [start]
    for (let frontier = queue.shift(); frontier; frontier = queue.shift()) {
      await enter?.(frontier)
      for (const link of layout.children(frontier.model)) {
        const effect = layout.effect(link)
        if (effect === 'none') continue
        const step = { link, where: pointingInto(link, frontier) }
        if (effect !== 'cascade') {
          this.edges.push(step)
          continue
        }
        const isMarked = layout.columns(link.model) !== undefined
        if (!isMarked) visitUnmarked?.(step)
        const found = isMarked ? await visit(step) : { count: 1 }
        if (found.count > 0 && hasDependents(layout, link.model)) {
          queue.push(...(await this.#next(step, found, 'hops' in frontier ? frontier.hops + 1 : 1)))
        }
      }
    }
  }

  async #next({ link: { model }, where: linked }: Step, { count, state }: Found, hops: number): Promise<Frontier[]> {
    const where = and(linked, state)
    const mayNest = hops < MAX_HOPS
    if ((count > FEW || holdsTime(model, identityOf(model).fields)) && mayNest) return [{ model, where, hops }]
    const select = selectFields(keyFields(this.#layout, model))
    const rows = await this.#call.query<Row[]>(model, 'findMany', { where, select, ...(mayNest && { take: FEW + 1 }) })
    return rows.length > FEW && mayNest ? [{ model, where, hops }] : this.#byKeys(model, rows)
  }

  #byKeys(model: Model, rows: readonly Row[]): Frontier[] {
    const seen = this.#seen
    const fresh = rows.filter((row) => seen.size < seen.add(model.name + rowId(model, row)).size)
    return [...chunks(fresh, FEW)].map((chunk) => ({ model, rows: chunk }))
  }
}

/** A time may be stored with microseconds, and then matches no key that Prisma has read. */
function holdsTime(model: Model, fields: readonly string[]): boolean {
  return fields.some((name) => model.fields.get(name)?.type === 'DateTime')
}

function pointingInto(link: Link, frontier: Frontier): Where {
  if (!('rows' in frontier)) return { [link.name]: { is: frontier.where } }
  if (!holdsTime(link.target, link.foreignKey.references)) return whereLinked(link.opposite, frontier.rows)
  return { [link.name]: { is: whereRows(link.target, frontier.rows) } }
}

export function hasDependents(layout: Layout, model: Model): boolean {
  return layout.children(model).some((link) => layout.effect(link) !== 'none')
}

/** The columns that name a row, for us and for the rows that point at it. */
export function keyFields(layout: Layout, model: Model): Set<string> {
  return new Set([
    ...identityOf(model).fields,
    ...layout.children(model).flatMap(({ foreignKey }) => foreignKey.references),
  ])
}
