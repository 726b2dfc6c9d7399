import type { Exchange } from './exchange.ts'
import { findHidden } from './find-hidden.ts'
import { Problem } from './problem.ts'
import { type Found, isDeleted, notFound } from './rows.ts'
import { toJson } from './values.ts'

/** The answer for a row that is not in the state that the route needs. */
export async function absence(exchange: Exchange, stored: Found): Promise<Problem> {
  const { plan, caller, key, route } = exchange
  const found = stored.state === 'missing' ? await findHidden(exchange) : stored
  const { name } = plan.model
  if (found.state === 'missing') return notFound(plan)
  if (found.state === 'live') {
    if (route.kind === 'restore') return new Problem(409, 'NOT_DELETED', `This ${name} is not deleted.`)
    return new Problem(404, 'NOT_FOUND', `There is no such deleted ${name}.`)
  }
  const hasFacts = plan.gone.length > 0 && isDeleted(plan, found.row)
  const mayKnow = hasFacts && (await plan.settings.authorize({ ...caller, action: 'readDeleted', key })) === true
  const facts = (mayKnow ? plan.gone : []).map(([member, { name }]) => [member, toJson(found.row[name]) ?? undefined])
  return new Problem(410, found.state.toUpperCase(), `This ${name} has been ${found.state}.`, Object.fromEntries(facts))
}
