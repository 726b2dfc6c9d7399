import type { DeletionRules, Marker, Model, ParentRule } from '@prisma-traits/core'
import { MAX_JOINS } from './check-options.ts'
import { pointsAtDeleted } from './foreign-keys.ts'
import { joinsIn } from './hiding.ts'
import type { Layout, Link } from './layout.ts'

const known = new WeakMap<Layout, DeletionRules>()

/** While it observes, soft delete forbids nothing. */
export const NO_RULES: DeletionRules = { markers: new Map(), parents: new Map() }

export function deletionRules(layout: Layout): DeletionRules {
  let rules = known.get(layout)
  if (!rules) {
    const [markers, parents] = [new Map<Model, Marker>(), new Map<Model, ParentRule[]>()]
    for (const model of layout.schema.models.values()) {
      if (model.isIgnored) continue
      const marker = layout.columns(model)?.marker
      if (marker) markers.set(model, marker)
      parents.set(
        model,
        layout.parents(model).map((link) => parentRule(layout, link)),
      )
    }
    rules = { markers, parents }
    known.set(layout, rules)
  }
  return rules
}

function parentRule(layout: Layout, link: Link): ParentRule {
  const { target, foreignKey } = link
  const above = layout.hiding(target, layout.settings.maxJoins ?? MAX_JOINS)
  return {
    link,
    above,
    holdsForKey: layout.settings.checkForeignKeys !== false,
    holdsForRestore: layout.effect(link) !== 'none',
    // A key that the database sets to its default looks like one that follows its parent's, which triggers let pass.
    isWhole:
      joinsIn(above) === joinsAbove(layout, target, []) &&
      foreignKey.onUpdate !== 'SetDefault' &&
      foreignKey.onDelete !== 'SetDefault',
    refusal: pointsAtDeleted(link),
  }
}

/** The joins of every way up, counted to just past the limit. A loop has no end of them. */
function joinsAbove(layout: Layout, model: Model, path: readonly Model[]): number {
  if (layout.columns(model)) return 0
  if (path.includes(model)) return Infinity
  let count = 0
  for (const link of layout.parents(model))
    if (count <= MAX_JOINS && layout.effect(link) === 'cascade')
      count += 1 + joinsAbove(layout, link.target, [...path, model])
  return count
}
