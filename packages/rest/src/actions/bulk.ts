import type { Args } from '@prisma-traits/core'
import { checkIfMatch } from '../etags.ts'
import type { Exchange } from '../exchange.ts'
import { json, noContent, Problem } from '../problem.ts'
import { manyRows, soft } from '../rows.ts'

export async function deleteMany(exchange: Exchange): Promise<Response> {
  const { plan, isHard } = exchange
  if (isHard && !plan.settings.bulkHardDelete) {
    throw new Problem(403, 'BULK_HARD_DELETE_DISABLED', 'Rows can be deleted for good only one at a time.')
  }
  const model = soft(plan.delegate)
  const args = filteredSet(exchange)
  const deleting =
    isHard && 'hardDeleteMany' in plan.delegate ? model.hardDeleteMany(args) : model.deleteMany<{ count: number }>(args)
  return counted(exchange, (await deleting).count)
}

export async function restoreMany(exchange: Exchange): Promise<Response> {
  const { delegate, model } = exchange.plan
  const { byModel } = await soft(delegate).restoreMany(filteredSet(exchange))
  return counted(exchange, byModel[model.clientKey] ?? 0)
}

function filteredSet(exchange: Exchange): Args {
  const { all, filters } = exchange.query
  // With optional trailing slashes, a client that puts an empty id in a URL arrives here.
  if (filters.length === 0 && !all)
    throw new Problem(400, 'FILTER_REQUIRED', 'Give a filter, or all=true for every row.')
  checkIfMatch(exchange)
  return { where: manyRows(exchange) }
}

function counted({ plan }: Exchange, count: number): Response {
  return plan.settings.bulkCount ? json(200, { count }) : noContent()
}
