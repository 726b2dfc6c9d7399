import { randomUUID } from 'node:crypto'
import type { Store } from '@prisma-traits/core'
import type { Connection } from './connection.ts'
import { type Due, lockHeads } from './lock-heads.ts'
import type { OutboxRow } from './table.ts'

interface ClaimRequest extends Due {
  /** Asked only once the rows are locked, since a connection may be long in coming. */
  until(): Date
}

/**
 * The first unfinished event of a stream, which is leased, and some of those behind it. They need no lease: no relay
 * takes them while the first is unfinished.
 */
export type Stream = readonly [head: OutboxRow, ...followers: OutboxRow[]]

export interface Claim {
  readonly lease: string
  readonly until: Date
  readonly streams: readonly Stream[]
}

/** Whether relays died twice or more while they held this event, which may then be what kills them. */
function isSuspect({ lease, attempts }: OutboxRow): boolean {
  return lease !== null && attempts >= 2
}

export async function claim(connection: Connection, request: ClaimRequest): Promise<Claim | undefined> {
  if (request.handlers?.length === 0) return undefined
  const lease = randomUUID()
  const { model } = connection
  const orderBy = { id: 'asc' }
  return connection.transaction(async (store) => {
    const ids = await lockHeads(store, model, request)
    if (ids.length === 0) return undefined
    const found = await store.call.query<OutboxRow[]>(model, 'findMany', { where: { id: { in: ids } }, orderBy })
    // A suspect goes alone, so that it does not use up the attempts of its neighbours.
    const suspect = found.find(isSuspect)
    const heads = suspect ? [suspect] : found
    const until = request.until()
    // Counted now, so that an event that kills its relay still runs out of attempts.
    const data = { lease, availableAt: until, attempts: { increment: 1 } }
    await connection.write('updateMany', { where: { id: { in: heads.map(({ id }) => id) } }, data }, store)

    const streams = new Map(heads.map((head): [string, [OutboxRow, ...OutboxRow[]]] => [head.stream, [head]]))
    const take = suspect ? 0 : request.limit - heads.length
    if (take > 0) {
      const where = { stream: { in: [...streams.keys()] }, state: 'pending', id: { notIn: ids } }
      for (const row of await store.call.query<OutboxRow[]>(model, 'findMany', { where, orderBy, take }))
        streams.get(row.stream)?.push(row)
    }
    return { lease, until, streams: [...streams.values()] }
  })
}

/** Extends the lease, and gives the streams that it still holds. They stay locked until the transaction ends. */
export async function renew(
  connection: Connection,
  { lease, streams }: Claim,
  until: Date,
  store: Store,
): Promise<ReadonlySet<Stream>> {
  const where = { id: { in: streams.map(([head]) => head.id) }, lease }
  const count = await connection.write('updateMany', { where, data: { availableAt: until } }, store)
  if (count === streams.length) return new Set(streams)
  const rows = await store.call.query<OutboxRow[]>(connection.model, 'findMany', { where, select: { id: true } })
  const held = new Set(rows.map(({ id }) => id))
  return new Set(streams.filter(([head]) => held.has(head.id)))
}
