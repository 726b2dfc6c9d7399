import type { Row } from '@prisma-traits/core'
import type { Exchange } from './exchange.ts'
import type { Plan } from './plan.ts'
import { type HeaderMap, Problem } from './problem.ts'
import { isDeleted } from './rows.ts'

/** A delete or a restore need not move the version, so the tag tells the two states apart. */
export function etagOf(plan: Plan, row: Row): HeaderMap {
  if (!plan.version) return {}
  return { etag: `"${row[plan.version.name]}${isDeleted(plan, row) ? '-deleted' : ''}"` }
}

/** Tests `If-Match` against a row, or without one against a set of rows, which has no tag. */
export function checkIfMatch({ plan, request }: Exchange, row?: Row): void {
  const header = request.headers.get('if-match')
  if (header === null) {
    if (!row || !plan.settings.requireIfMatch || ['GET', 'HEAD'].includes(request.method)) return
    throw new Problem(428, 'IF_MATCH_REQUIRED', "Send the row's ETag in If-Match.")
  }
  const current = row ? etagOf(plan, row) : {}
  if (header === '*' || header.split(',').some((tag) => tag.trim() === current.etag)) return
  const detail = current.etag
    ? `This ${plan.model.name} has changed since it was read. Read it again, and repeat the change.`
    : 'This route has no ETag for If-Match to match.'
  throw new Problem(412, 'STALE_ROW', detail, {}, current)
}
