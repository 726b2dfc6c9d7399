// Questions to the database that change nothing.

import { and, type Call, type Model, type Row, selectFields, type Where } from '@prisma-traits/core'
import { CascadeWalk, type Frontier, type ReadRows } from '../cascade-walk.ts'
import type { Effect, Layout, Link } from '../layout.ts'

export function readerOf(call: Call): ReadRows {
  return (model, where, select, take) =>
    call.query<Row[]>(model, 'findMany', { where, select: selectFields(select), ...(take !== undefined && { take }) })
}

export async function has(call: Call, model: Model, where: Where): Promise<boolean> {
  const select = model.identity?.fields ?? [...model.fields.keys()].slice(0, 1)
  return (await readerOf(call)(model, where, select, 1)).length > 0
}

/** The first relation below some rows through which a row in `state` is reached: one with a marker, or one that does not cascade. */
export async function findBelow(
  layout: Layout,
  call: Call,
  roots: Frontier,
  effectOf: (link: Link) => Effect,
  state: (model: Model) => Where | undefined,
): Promise<Link | undefined> {
  let found: Link | undefined
  const walk = new CascadeWalk(layout, readerOf(call), (link) => (found ? 'none' : effectOf(link)))
  await walk.run(roots, {
    async visit({ link, where }) {
      if (!found && (await has(call, link.model, and(where, state(link.model))))) found = link
      return { count: 0 }
    },
  })
  for (const { link, where } of walk.edges)
    if (!found && (await has(call, link.model, and(where, state(link.model))))) found = link
  return found
}
