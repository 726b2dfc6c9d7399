import { checkKeys, chunks, TraitError } from '@prisma-traits/core'
import type { AnyEvent } from '../events.ts'
import type { Connection } from './connection.ts'
import type { OutboxRow, State } from './table.ts'

export interface DeadLetter {
  readonly id: string
  readonly handler: string
  readonly sequence: bigint
  readonly attempts: number
  readonly error: string | null
  readonly createdAt: Date
  /** Missing where the payload cannot be read. */
  readonly event: AnyEvent | undefined
}

export interface DeadLetterPage {
  /** Up to 1,000. Default: 100. */
  readonly limit?: number
  /** The `sequence` of the last letter of the page before. */
  readonly after?: bigint
}

const ROWS_PER_STATEMENT = 500
const orderBy = { id: 'asc' }

export async function deadLetters(connection: Connection, page: DeadLetterPage): Promise<DeadLetter[]> {
  checkKeys(page, ['limit', 'after'], 'deadLetters()', 'INVALID_ARGUMENT')
  const { limit = 100, after = 0n } = page
  if (!Number.isInteger(limit) || limit < 1 || limit > 1000 || typeof after !== 'bigint') {
    throw new TraitError(
      'INVALID_ARGUMENT',
      "deadLetters() takes a limit from 1 to 1000, and as after a letter's sequence.",
    )
  }
  const gt = connection.model.fields.get('id')?.type === 'Int' ? Number(after) : after
  const rows = await connection.read<OutboxRow>('findMany', {
    where: { state: 'dead', id: { gt } },
    orderBy,
    take: limit,
  })
  const events = await connection.eventsIn(rows.map(({ payload }) => payload))
  return rows.map(({ id, eventId, handler, attempts, lastError, createdAt }, index) => ({
    id: eventId,
    handler,
    sequence: BigInt(id),
    attempts,
    error: lastError,
    createdAt,
    event: events[index],
  }))
}

/** Runs a write on the dead letters with these ids, or on all, and counts them. */
export async function writeDead(
  connection: Connection,
  ids: readonly string[] | 'all',
  operation: 'updateMany' | 'deleteMany',
  args: object = {},
): Promise<number> {
  if (ids === 'all') return connection.write(operation, { ...args, where: { state: 'dead' } })
  if (!Array.isArray(ids) || !ids.every((id) => typeof id === 'string')) {
    throw new TraitError('INVALID_ARGUMENT', "retry() and discard() take a list of event ids, or 'all'.")
  }
  return connection.transaction(async (store) => {
    let count = 0
    for (const some of chunks(ids, ROWS_PER_STATEMENT)) {
      count += await connection.write(operation, { ...args, where: { state: 'dead', eventId: { in: some } } }, store)
    }
    return count
  })
}

export async function cleanUp(connection: Connection, cutOff: Date, stopping?: AbortSignal): Promise<number> {
  let count = 0
  while (!stopping?.aborted) {
    // The oldest by id, which the index finds at once; a filter by time would read every delivered row each time.
    const args = { where: { state: 'done' }, select: { id: true, finishedAt: true }, orderBy, take: ROWS_PER_STATEMENT }
    const oldest = await connection.read<OutboxRow>('findMany', args)
    const ids = oldest.filter(({ finishedAt }) => !finishedAt || finishedAt <= cutOff).map(({ id }) => id)
    if (ids.length === 0) break
    count += await connection.write('deleteMany', { where: { id: { in: ids } } })
  }
  return count
}

export async function countStates(connection: Connection): Promise<Record<State, number>> {
  const groups = await connection.read<{ state: State; _count: number }>('groupBy', { by: ['state'], _count: true })
  return { pending: 0, done: 0, dead: 0, ...Object.fromEntries(groups.map(({ state, _count }) => [state, _count])) }
}
