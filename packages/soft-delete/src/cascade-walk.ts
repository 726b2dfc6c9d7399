import type { LockOptions, Model, Row, Store, Where } from '@prisma-traits/core'
import { and, capabilitiesOf, chunks, identityOf, rowId, whereIn, whereLinked, whereRows } from '@prisma-traits/core'
import type { Effect, Layout, Link } from './layout.ts'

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
  enter?(frontier: Frontier): Promise<unknown>
}

export type ReadRows = (model: Model, where: Where, select: readonly string[], limit?: number) => Promise<Row[]>

/** Up to this many rows are named by key, which lets the database seek their children instead of joining. */
export const FEW = 200

// A filter nests one relation deeper at each level, which in a deep tree would pass what databases can plan.
const MAX_HOPS = 8

export async function lockAll(store: Store, model: Model, where: Where, options: LockOptions): Promise<Row[]> {
  const rows: Row[] = []
  for await (const batch of store.lock(model, where, options)) rows.push(...batch)
  return rows
}

/** Reads rows as they are now, and not as the transaction's snapshot has them. */
export function latestRows(store: Store): ReadRows {
  return (model, where, select, limit) => lockAll(store, model, where, { mode: 'read', select, limit })
}

export async function exists(store: Store, model: Model, where: Where): Promise<boolean> {
  return (await store.lockOne(model, where, { mode: 'read', select: [] })) !== undefined
}

/** Walks the cascade below some rows, parents first, with one step for each relation and level. */
export class CascadeWalk {
  /** The steps that were not followed, since their relations do not cascade. */
  readonly edges: Step[] = []
  readonly #layout: Layout
  readonly #read: ReadRows
  readonly #store: Store | undefined
  readonly #effectOf: (link: Link) => Effect
  readonly #seen = new Set<string>()

  /** Without a store, its steps are fit only for reading. */
  constructor(layout: Layout, source: Store | ReadRows, effectOf: (link: Link) => Effect) {
    this.#layout = layout
    this.#store = typeof source === 'function' ? undefined : source
    this.#read = typeof source === 'function' ? source : latestRows(source)
    this.#effectOf = effectOf
  }

  async run(start: Frontier, { visit, visitUnmarked, enter }: Visitor): Promise<void> {
    const layout = this.#layout
    const queue = 'rows' in start ? this.#byKeys(start.model, start.rows) : [start]
    for (let frontier = queue.shift(); frontier; frontier = queue.shift()) {
      await enter?.(frontier)
      for await (const step of this.#steps(frontier)) {
        const { link } = step
        const effect = this.#effectOf(link)
        if (effect !== 'cascade') {
          this.edges.push(step)
          continue
        }
        const isMarked = layout.columns(link.model) !== undefined
        if (!isMarked) await visitUnmarked?.(step)
        const found = isMarked ? await visit(step) : { count: 1 }
        if (found.count > 0 && layout.children(link.model).some((next) => this.#effectOf(next) !== 'none')) {
          queue.push(...(await this.#next(step, found, 'hops' in frontier ? frontier.hops + 1 : 1)))
        }
      }
    }
  }

  async *#steps(frontier: Frontier): AsyncGenerator<Step> {
    for (const link of this.#layout.children(frontier.model).filter((one) => this.#effectOf(one) !== 'none')) {
      const { fields, references } = link.foreignKey
      const mayDiffer = maySpellKeyOtherwise(this.#layout, link)
      const facts = mayDiffer ? await this.#store?.knowColumns(link.target) : undefined
      const isCollated = facts ? references.some((name) => facts.get(name)?.isCollated) : mayDiffer
      const where = pointingInto(link, frontier, isCollated)
      if (!isCollated || !this.#store) yield { link, where }
      // Only a read joins by the parent's collation. A write has to name each spelling.
      else
        for (const chunk of chunks(await this.#store.groups(link.model, where, fields), FEW))
          yield {
            link,
            where: whereIn(
              fields,
              chunk.map(({ values }) => values),
            ),
          }
    }
  }

  async #next({ link: { model }, where: linked }: Step, { count, state }: Found, hops: number): Promise<Frontier[]> {
    const where = and(linked, state)
    const mayNest = hops < MAX_HOPS
    if ((count > FEW || hasTimeInKey(model)) && mayNest) return [{ model, where, hops }]
    const rows = await this.#read(model, where, keyFields(this.#layout, model), mayNest ? FEW + 1 : undefined)
    return rows.length > FEW && mayNest ? [{ model, where, hops }] : this.#byKeys(model, rows)
  }

  #byKeys(model: Model, rows: readonly Row[]): Frontier[] {
    const seen = this.#seen
    const fresh = rows.filter((row) => seen.size < seen.add(model.name + rowId(model, row)).size)
    return [...chunks(fresh, FEW)].map((chunk) => ({ model, rows: chunk }))
  }
}

/** A time may be stored with microseconds, and then matches no key that Prisma has read. */
export function hasTimeInKey(model: Model, fields: readonly string[] = identityOf(model).fields): boolean {
  return fields.some((name) => model.fields.get(name)?.type === 'DateTime')
}

/** Whether a child may hold its parent's key in another spelling, which only a join would find. */
export function maySpellKeyOtherwise({ provider }: Layout, { target, foreignKey }: Link): boolean {
  const isText = foreignKey.references.some((name) => target.fields.get(name)?.type === 'String')
  return isText && capabilitiesOf(provider).keysCompareAsParent
}

export function pointingInto(link: Link, frontier: Frontier, byJoin = false): Where {
  if (!('rows' in frontier)) return { [link.name]: { is: frontier.where } }
  if (!byJoin && !hasTimeInKey(link.target, link.foreignKey.references))
    return whereLinked(link.opposite, frontier.rows)
  return { [link.name]: { is: whereRows(link.target, frontier.rows) } }
}

export function hasDependents(layout: Layout, model: Model): boolean {
  return layout.children(model).some((link) => layout.effect(link) !== 'none')
}

/** The columns that name a row, for us and for the rows that point at it. */
export function keyFields(layout: Layout, model: Model): string[] {
  const referenced = layout.children(model).flatMap(({ foreignKey }) => foreignKey.references)
  return [...new Set([...identityOf(model).fields, ...referenced])]
}

/** Filters that between them match a frontier's rows, each short enough for one statement. */
export function filtersOf(frontier: Frontier): Where[] {
  return 'rows' in frontier
    ? [...chunks(frontier.rows, FEW)].map((chunk) => whereRows(frontier.model, chunk))
    : [frontier.where]
}
