import {
  type Args,
  and,
  type Delegate,
  type Model,
  type Row,
  selectFields,
  TraitError,
  type Where,
  whereLinked,
  whereRows,
} from '@prisma-traits/core'
import type { Exchange } from './exchange.ts'
import { type Found, inView, isDeleted } from './rows.ts'
import { splitScope } from './scope.ts'
import { inTransaction, type Session } from './transaction.ts'

const MISSING: Found = { state: 'missing' }

/**
 * Finds a row of the caller's that their scope cannot: one in the archive, or one that went with the parent through
 * which they own it. Filters see no deleted parent, and the archive follows no relation.
 */
export async function findHidden({ plan, key, scope }: Exchange): Promise<Found> {
  const { delegate, model, select } = plan
  const where = whereRows(model, [key])
  if (!plan.marker && !('findArchived' in delegate)) return MISSING
  if (splitScope(model, scope).parents.length === 0) return archived(delegate, { where: and(scope, where), select })
  const found = await inTransaction(plan, (session) => findOwned(session, model, where, scope, select))
  return found.state === 'deleted' && !isDeleted(plan, found.row) ? MISSING : found
}

/** Says `deleted` of any row in the live database. */
async function findOwned(session: Session, model: Model, key: Where, scope: Where, wanted: Args = {}): Promise<Found> {
  const delegate = session.modelOf(model)
  const { parents, rest } = splitScope(model, scope)
  const keys = parents.flatMap(([{ foreignKey }]) => foreignKey?.fields ?? [])
  const args = { where: and(rest, key), select: { ...wanted, ...selectFields([...Object.keys(key), ...keys]) } }
  const where = inView(args.where, session.markerOf(model), 'all')
  const row = await delegate.findFirst<Row | null>({ ...args, where })
  const found: Found = row ? { state: 'deleted', row } : await archived(delegate, args)
  if (found.state === 'missing') return found

  for (const [relation, filter] of parents) {
    const { target, foreignKey } = relation
    if (foreignKey?.fields.some((name) => found.row[name] === null)) return MISSING
    const link = whereLinked(relation, [found.row])
    if ((await session.modelOf(target).count<number>({ where: and(filter, link) })) > 0) continue
    // Where the row does not go with its parent, deleting the parent has ended the caller's claim to it.
    if (foreignKey?.onDelete !== 'Cascade') return MISSING
    if ((await findOwned(session, target, link, filter)).state === 'missing') return MISSING
  }
  return found
}

async function archived(delegate: Delegate, args: Args): Promise<Found> {
  if (!('findArchived' in delegate)) return MISSING
  try {
    const [row] = await (delegate.findArchived as (args: Args) => Promise<Row[]>)({ ...args, take: 1 })
    return row ? { state: 'archived', row } : MISSING
  } catch (error) {
    // The archive cannot run this filter, so nothing shows that the row is the caller's.
    if (error instanceof TraitError && error.code === 'UNSUPPORTED_QUERY') return MISSING
    throw error
  }
}
