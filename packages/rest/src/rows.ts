import {
  type Args,
  and,
  type Delegate,
  holdsDeleted,
  type Marker,
  type Row,
  uniqueWhereOf,
  type Where,
  whereDeleted,
  whereLive,
} from '@prisma-traits/core'
import type { Exchange } from './exchange.ts'
import type { Plan } from './plan.ts'
import { Problem } from './problem.ts'
import type { View } from './routes.ts'
import { toJson } from './values.ts'

export type Found =
  { readonly state: 'live' | 'deleted' | 'archived'; readonly row: Row } | { readonly state: 'missing' }

/** The methods of soft delete, which a model with a marker has. */
interface SoftModel extends Delegate {
  restore(args: Args): Promise<Row>
  restoreMany(args: Args): Promise<{ byModel: Readonly<Record<string, number>> }>
  hardDelete(args: Args): Promise<Row>
  hardDeleteMany(args: Args): Promise<{ count: number }>
}

export const soft = (model: Delegate): SoftModel => model as SoftModel

export function isDeleted({ marker }: Plan, row: Row): boolean {
  return !!marker && holdsDeleted(marker, row)
}

export function present({ readable }: Plan, row: Row): Row {
  return Object.fromEntries([...readable.keys()].map((name) => [name, toJson(row[name])]))
}

/** The arguments that pick the URL's row, if it is in the caller's scope. */
export function oneRow({ plan, key, scope }: Exchange): { where: Where; select: Args } {
  return { where: and(uniqueWhereOf(plan.model, key), scope), select: plan.select }
}

/**
 * Narrows `where` to a view by naming the marker, which takes over from soft delete's filter at that level alone.
 * Through withDeleted(), a deleted row would show its deleted children to a scope, and so let in its former members.
 */
export function inView(where: Where, marker: Marker | undefined, view: View): Where {
  if (!marker) return where
  const ways = [...(view === 'deleted' ? [] : [whereLive(marker)]), ...(view === 'live' ? [] : [whereDeleted(marker)])]
  return and(where, { AND: [{ OR: ways }] })
}

/** The filter for the rows that a query picks in the caller's scope. */
export function manyRows({ plan, route, query, scope, isHard }: Exchange, ...more: Where[]): Where {
  return inView(and(scope, { AND: [...query.filters, ...more] }), plan.marker, isHard ? 'all' : route.view)
}

/** The URL's row as the live database has it. */
export async function findStored(exchange: Exchange, model: Delegate): Promise<Found> {
  const { plan } = exchange
  const { where, select } = oneRow(exchange)
  const row = await model.findUnique<Row | null>({ where: inView(where, plan.marker, 'all'), select })
  return row ? { state: isDeleted(plan, row) ? 'deleted' : 'live', row } : { state: 'missing' }
}

export function notFound({ model }: Plan): Problem {
  return new Problem(404, 'NOT_FOUND', `There is no such ${model.name}.`)
}
