import { type Row, uniqueWhereOf } from '@prisma-traits/core'
import { absence } from '../absence.ts'
import { checkUnchanged, dataOf, readBody, readOnlyIn } from '../body.ts'
import { checkIfMatch, etagOf } from '../etags.ts'
import type { Exchange } from '../exchange.ts'
import { writeKey } from '../keys.ts'
import { type HeaderMap, json, noContent } from '../problem.ts'
import { checkReferences, referencesIn } from '../references.ts'
import { findStored, oneRow, present, soft } from '../rows.ts'
import { checkPinned, checkWithinScope, filterFrom, pinnedBy } from '../scope.ts'
import { inTransaction, type Session } from '../transaction.ts'

export async function create(exchange: Exchange): Promise<Response> {
  const { plan, request, scope, caller, base } = exchange
  const { assign, path } = plan.settings
  const body = await readBody(request, plan)
  const pinned = pinnedBy(plan.model, scope)
  const assigned = assign ? await filterFrom(plan.model, 'assign', assign, caller) : {}
  const given = dataOf(plan, body, { isWhole: true, supplied: { ...pinned, ...assigned } })
  const data = { ...pinned, ...given, ...assigned }
  checkPinned(plan.model, pinned, data)
  const references = await referencesIn(exchange, given)

  const row = await inTransaction(plan, async (session) => {
    await checkReferences(session, references, data)
    const created = await session.model.create<Row>({ data, select: plan.select })
    await checkWithinScope(exchange, session.model, created)
    return created
  })
  const location: HeaderMap = path === undefined ? {} : { location: `${base}/${writeKey(plan, row)}` }
  return json(201, present(plan, row), { ...etagOf(plan, row), ...location })
}

export async function update(exchange: Exchange): Promise<Response> {
  const { plan, request, scope, key } = exchange
  const body = await readBody(request, plan)
  const pinned = pinnedBy(plan.model, scope)
  const repeated = readOnlyIn(plan, body, key)
  const given = dataOf(plan, body, { key, repeated, isWhole: request.method !== 'PATCH', supplied: pinned })
  checkPinned(plan.model, pinned, given)
  const references = await referencesIn(exchange, given)
  // Counted here, since timestamps() may be absent or may ignore this write, and the old tag must not match again.
  const data = plan.version ? { ...given, [plan.version.name]: { increment: 1 } } : given

  const row = await withLockedRow(exchange, async (session, previous, shown) => {
    checkUnchanged(repeated, body, shown)
    await checkReferences(session, references, given, previous)
    const updated = await session.model.update<Row>({
      where: uniqueWhereOf(plan.model, key),
      data,
      select: plan.select,
    })
    await checkWithinScope(exchange, session.model, updated)
    return updated
  })
  return json(200, present(plan, row), etagOf(plan, row))
}

export async function remove(exchange: Exchange): Promise<Response> {
  await withLockedRow(exchange, ({ model }) =>
    exchange.isHard && 'hardDelete' in model
      ? soft(model).hardDelete(oneRow(exchange))
      : model.delete<Row>(oneRow(exchange)),
  )
  return noContent()
}

export async function restore(exchange: Exchange): Promise<Response> {
  const { plan } = exchange
  const row = await withLockedRow(exchange, ({ model }) => soft(model).restore(oneRow(exchange)))
  return json(200, present(plan, row), etagOf(plan, row))
}

/** A lock, not a version in the filter: on MySQL, update reports success even when its filter no longer matches. */
async function withLockedRow(
  exchange: Exchange,
  write: (session: Session, locked: Row, shown: Row) => Promise<Row>,
): Promise<Row> {
  const { plan, route, key, isHard } = exchange
  const outcome = await inTransaction(plan, async (session) => {
    const locked = await session.lock(key)
    const found = locked ? await findStored(exchange, session.model) : ({ state: 'missing' } as const)
    if (!locked || found.state === 'missing' || (found.state !== route.view && !isHard)) return { found }
    checkIfMatch(exchange, locked)
    return { row: await write(session, locked, found.row) }
  })
  if (outcome.row) return outcome.row
  throw await absence(exchange, outcome.found)
}
