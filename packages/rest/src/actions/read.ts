import type { Row } from '@prisma-traits/core'
import { absence } from '../absence.ts'
import { readCursor, writeCursor } from '../cursor.ts'
import { checkIfMatch, etagOf } from '../etags.ts'
import type { Exchange } from '../exchange.ts'
import { after, orderBy } from '../order.ts'
import { json } from '../problem.ts'
import { findStored, manyRows, present } from '../rows.ts'

export async function list(exchange: Exchange): Promise<Response> {
  const { plan, query } = exchange
  const { order, limit, cursor, offset } = query
  const rest = cursor === undefined ? [] : [after(order, readCursor(order, cursor), plan.provider)]
  const args = { where: manyRows(exchange, ...rest), select: plan.select, orderBy: orderBy(order), take: limit + 1 }
  const rows = await plan.delegate.findMany<Row[]>(offset > 0 ? { ...args, skip: offset } : args)
  return json(200, {
    data: rows.slice(0, limit).map((row) => present(plan, row)),
    nextCursor: rows.length > limit ? writeCursor(order, rows[limit - 1] as Row) : null,
    ...(plan.settings.offsetPaging && { total: await plan.delegate.count({ where: manyRows(exchange) }) }),
  })
}

export async function read(exchange: Exchange): Promise<Response> {
  const { plan, route } = exchange
  const found = await findStored(exchange, plan.delegate)
  if (found.state === 'missing' || (route.view !== 'all' && found.state !== route.view))
    throw await absence(exchange, found)
  checkIfMatch(exchange, found.row)
  return json(200, present(plan, found.row), etagOf(plan, found.row))
}
