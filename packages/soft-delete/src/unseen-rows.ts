// On PostgreSQL at REPEATABLE READ and above, no statement sees a child that was committed after the snapshot, and a cascade
// would leave it live. Only a real DELETE notices one, so that is tried and undone.

import type { Model, Store, Where } from '@prisma-traits/core'
import { TraitError } from '@prisma-traits/core'
import { type Frontier, filtersOf, keyFields, latestRows } from './cascade-walk.ts'
import type { Layout, Link } from './layout.ts'
import { deletionOrder, RowGraph } from './row-graph.ts'

export async function refuseUnseenRows(layout: Layout, store: Store, roots: Frontier): Promise<void> {
  const { call } = store
  const isChecked = call.schema.relationMode === 'foreignKeys' && layout.settings.checkForeignKeys !== false
  if (!isChecked || !(await store.missesNewRows())) return
  const { model } = roots
  const own = deletesOf(roots)
  const outcome = await store.tryDeletes(own)
  // Deleted rows restrict a real delete too, so they have to go first.
  const last = codeOf(outcome) === 'P2003' ? await store.tryDeletes(await childrenFirst(layout, store, own)) : outcome
  if ('areGone' in last && last.areGone) return

  const unseen = `a row that this transaction cannot see, such as one added since it began, points at this ${model.name} or into its cascade`
  if (codeOf(last) === 'P2034') call.fail('P2034', `There was a write conflict: ${unseen}. Run it again.`)
  if (codeOf(last) === 'P2003') call.fail('P2003', `${model.name} cannot be deleted: ${unseen}.`, { model: model.name })
  if (codeOf(last) === 'P2028') call.fail('P2028', 'The transaction has ended.')
  throw new TraitError(
    'UNSUPPORTED_QUERY',
    `At this isolation level, a soft delete of ${model.name} looks for children newer than the transaction by a real ` +
      'DELETE that it undoes, and a right, a policy or a trigger has kept it from that. Allow the DELETE, or run the ' +
      'delete at ReadCommitted.',
    { model: model.name, ...('error' in last && { cause: last.error }) },
  )
}

function codeOf(outcome: object): unknown {
  return 'error' in outcome ? (outcome.error as { code?: unknown }).code : undefined
}

async function childrenFirst(
  layout: Layout,
  store: Store,
  roots: readonly { model: Model; where: Where }[],
): Promise<{ model: Model; where: Where }[]> {
  const holds = (link: Link): boolean => ['cascade', 'restrict'].includes(layout.realEffect(link))
  const restricts = (link: Link): boolean => layout.realEffect(link) === 'restrict'
  const leadsToRestriction = (link: Link): boolean =>
    restricts(link) ||
    (holds(link) &&
      [link.model, ...layout.reach(link.model, holds)].some((one) => layout.children(one).some(restricts)))

  const [graph, read] = [new RowGraph(layout), latestRows(store)]
  for (const { model, where } of roots) graph.addAll(model, await read(model, where, keyFields(layout, model)))
  await graph.growDown(leadsToRestriction, (link, where, select) => read(link.model, where, select))
  return deletionOrder([...graph.nodes]).flatMap(deletesOf)
}

function deletesOf(frontier: Frontier): { model: Model; where: Where }[] {
  return filtersOf(frontier).map((where) => ({ model: frontier.model, where }))
}
