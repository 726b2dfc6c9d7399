// A row with no marker is hidden while a row that it cascades from is deleted. Each step up costs its reads a join.

import { and, type Branch, type Model, type Relation, TraitError, type Where } from '@prisma-traits/core'
import { MAX_JOINS } from './check-options.ts'

interface Growing extends Branch {
  readonly above: Growing[]
}

export interface Cascades {
  /** Set for a model with a marker. */
  liveWhere(model: Model): Where | undefined
  /** The relations by which a model cascades from one with a marker, however far that is. */
  from(model: Model): readonly Relation[]
}

type Way = readonly Relation[]

// A dense schema has very many ways, and the nearest fill any limit.
const MAX_WAYS = 2000

export const joinsIn = (tree: readonly Branch[]): number => tree.reduce((sum, { above }) => sum + 1 + joinsIn(above), 0)

/** All ways up, or with `limit` those that fit in so many joins. */
export function hidingTree(cascades: Cascades, model: Model, limit: number | undefined): Branch[] {
  const { ways, isWhole } = waysUp(cascades, model, limit ?? MAX_JOINS)
  const tree: Growing[] = []
  let [joins, isCut] = [0, !isWhole]
  for (const way of limit === undefined ? ways : byWorth(ways)) {
    let [level, shared] = [tree, 0]
    for (const link of way) {
      const branch = level.find((one) => one.link === link)
      if (!branch) break
      ;[level, shared] = [branch.above, shared + 1]
    }
    if (joins + way.length - shared > (limit ?? MAX_JOINS)) isCut = true
    else
      for (const link of way.slice(shared)) {
        const above: Growing[] = []
        level.push({ link, above })
        ;[level, joins] = [above, joins + 1]
      }
  }
  if (isCut && limit === undefined) throw tooManyJoins(model)
  return tree
}

/** The shortest first. A filter cannot recurse, so none passes a model twice; see `Layout.isLoop`. */
function waysUp(cascades: Cascades, model: Model, longest: number): { ways: Way[]; isWhole: boolean } {
  const [ways, open]: [Way[], Way[]] = [[], [[]]]
  let isWhole = true
  for (const way of open) {
    for (const link of cascades.from(way.at(-1)?.target ?? model)) {
      if (link.target === model || way.some(({ target }) => target === link.target)) continue
      const list = cascades.liveWhere(link.target) ? ways : open
      if (way.length < longest && list.length < MAX_WAYS) list.push([...way, link])
      else isWhole = false
    }
  }
  return { ways, isWhole }
}

/** Parents come first, then one way to each further model, by keys that cannot be null if there is one, then the rest. */
function byWorth(ways: readonly Way[]): Way[] {
  const best = new Map<Model | undefined, Way>()
  const isSure = (way: Way | undefined): boolean => way?.every(({ isOptional }) => !isOptional) === true
  for (const way of ways) {
    const end = way.at(-1)?.target
    if (!best.has(end) || (isSure(way) && !isSure(best.get(end)))) best.set(end, way)
  }
  return [...new Set([...ways.filter(({ length }) => length === 1), ...best.values(), ...ways])]
}

export function whereNoneDeleted(cascades: Cascades, tree: readonly Branch[], hasRealKeys: boolean): Where | undefined {
  let filter: Where | undefined
  for (const { link, above } of tree) {
    const parent = cascades.liveWhere(link.target) ?? whereNoneDeleted(cascades, above, hasRealKeys)
    // With no real key, the parent may be missing altogether, which hides nothing.
    const isLive = { [link.name]: hasRealKeys ? { is: parent } : { isNot: { NOT: parent } } }
    const unset = (link.foreignKey?.fields ?? [])
      .filter((name) => link.model.fields.get(name)?.isOptional)
      .map((name) => ({ [name]: null }))
    filter = and(filter, unset.length > 0 ? { OR: [...unset, isLive] } : isLive)
  }
  return filter
}

function tooManyJoins(model: Model): TraitError {
  return new TraitError(
    'LIMIT_EXCEEDED',
    `${model.name} has no marker, and hiding it with its cascade parents would take more than ${MAX_JOINS} joins. Add ` +
      `"deletedAt DateTime?" to ${model.name} or to its parents, set some of those relations to 'keep', or give softDelete() ` +
      'the option maxJoins: 8.',
    { model: model.name },
  )
}
