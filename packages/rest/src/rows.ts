import {
  type Args,
  and,
  type Delegate,
  marksDeleted,
  type Row,
  TraitError,
  uniqueWhereOf,
  type Where,
} from '@prisma-traits/core'
import type { Exchange } from './exchange.ts'
import type { Plan } from './plan.ts'
import { Problem } from './problem.ts'
import { toJson } from './values.ts'

export type Found =
  { readonly state: 'live' | 'deleted' | 'archived'; readonly row: Row } | { readonly state: 'missing' }

/** The methods of soft delete, which a model with a marker has. */
export interface SoftModel extends Delegate {
  withDeleted(): SoftModel
  onlyDeleted(): SoftModel
  restore(args: Args): Promise<Row>
  restoreMany(args: Args): Promise<{ byModel: Readonly<Record<string, number>> }>
  hardDelete(args: Args): Promise<Row>
  hardDeleteMany(args: Args): Promise<{ count: number }>
}

export const soft = (model: Delegate): SoftModel => model as SoftModel

export function isDeleted({ marker }: Plan, row: Row): boolean {
  return !!marker && marksDeleted(marker, row[marker.field.name])
}

export function present({ readable }: Plan, row: Row): Row {
  return Object.fromEntries([...readable.keys()].map((name) => [name, toJson(row[name])]))
}

/** The arguments that pick the URL's row, if it is in the caller's scope. */
export function oneRow({ plan, key, scope }: Exchange): Args {
  return { where: and(uniqueWhereOf(plan.model, key), scope), select: plan.select }
}

/** The filter for the rows that a query picks in the caller's scope. */
export function manyRows({ plan, route, query, scope, isHard }: Exchange, ...more: Where[]): Where {
  const parts = [...query.filters, ...more]
  // A filter or cursor that names the marker would otherwise uncover deleted rows.
  if (plan.marker && route.view === 'live' && !isHard) {
    const { field, kind, liveValue } = plan.marker
    const live = { [field.name]: liveValue }
    parts.push(kind === 'boolean' && field.isOptional ? { OR: [live, { [field.name]: null }] } : live)
  }
  return parts.length > 0 ? and(scope, { AND: parts }) : scope
}

/** The URL's row as the live database has it. */
export async function findStored(exchange: Exchange, model: Delegate): Promise<Found> {
  const { plan } = exchange
  const args = oneRow(exchange)
  const row = await (plan.marker ? soft(model).withDeleted() : model).findUnique<Row | null>(args)
  return row ? { state: isDeleted(plan, row) ? 'deleted' : 'live', row } : { state: 'missing' }
}

/** Looks in the archive for a row that the live database lacks. */
export async function orArchived(exchange: Exchange, found: Found): Promise<Found> {
  const { delegate } = exchange.plan
  if (found.state !== 'missing' || !('findArchived' in delegate)) return found
  try {
    const [row] = await (delegate.findArchived as (args: Args) => Promise<Row[]>)({ ...oneRow(exchange), take: 1 })
    return row ? { state: 'archived', row } : found
  } catch (error) {
    // The archive cannot follow a scope through a relation, so nothing shows that the row is the caller's.
    if (error instanceof TraitError && error.code === 'UNSUPPORTED_QUERY') return found
    throw error
  }
}

export function notFound({ model }: Plan): Problem {
  return new Problem(404, 'NOT_FOUND', `There is no such ${model.name}.`)
}

/** The answer for a row that is not in the state that the route needs. */
export async function absence(exchange: Exchange, stored: Found): Promise<Problem> {
  const { plan, caller, key, route } = exchange
  const found = await orArchived(exchange, stored)
  const { name } = plan.model
  if (found.state === 'missing') return notFound(plan)
  if (found.state === 'live') {
    if (route.kind === 'restore') return new Problem(409, 'NOT_DELETED', `This ${name} is not deleted.`)
    return new Problem(404, 'NOT_FOUND', `There is no such deleted ${name}.`)
  }
  const mayKnow =
    plan.gone.length > 0 && (await plan.settings.authorize({ ...caller, action: 'readDeleted', key })) === true
  const known = mayKnow && isDeleted(plan, found.row) ? plan.gone : []
  const facts = known.map(([member, field]) => [member, toJson(found.row[field.name]) ?? undefined])
  return new Problem(410, found.state.toUpperCase(), `This ${name} has been ${found.state}.`, Object.fromEntries(facts))
}
