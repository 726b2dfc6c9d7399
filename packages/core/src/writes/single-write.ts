// A write that stays Prisma's own call: as it is, followed by a check in the same transaction, or on a condition.

import { isObject } from '../base/objects.ts'
import type { WriteOperation } from '../base/operations.ts'
import { errorCode } from '../prisma/errors.ts'
import { isFluent } from '../prisma/selection.ts'
import { canUndo } from '../transactions/savepoints.ts'
import { type SingleWrite, walkWrite } from '../walker/root-write.ts'
import { deleteIf, isRiskyUpsert, MISSED, updateIf, upsertIf } from './conditional-writes.ts'
import { writeInSteps } from './root-writes.ts'
import type { WriteCall, WriteStore } from './write-store.ts'

export function runWrite(call: WriteCall, operation: WriteOperation): Promise<unknown> {
  const single = walkWrite(call, operation)
  if (single && !single.condition && !single.notes.toVerify && !call.hasReplacedArgs)
    return call.send(single.operation, single.args)
  return call.inTurn(async () => {
    try {
      if (single) return await attempt(call, single)
    } catch (error) {
      if (error !== MISSED) throw error
    }
    return writeInSteps(call, operation)
  })
}

async function attempt(call: WriteCall, single: SingleWrite): Promise<unknown> {
  const { condition, notes } = single
  if (call.hasReplacedArgs) await call.validate()
  const write = async (): Promise<unknown> => {
    const result = await (condition ? CONDITIONAL[condition](call, single) : call.send(single.operation, single.args))
    if (result === MISSED) throw MISSED
    return result
  }
  if (!notes.toVerify && !(condition === 'upsert' && isRiskyUpsert(call))) return write()
  return call.withStore(async (store) => {
    // With no savepoint, a write that misses could not be taken back.
    const mayMiss = mayBeRefusedWrongly(single) || single.operation === 'upsert'
    if (mayMiss && call.inTransaction && !canUndo(store.transaction)) throw MISSED
    const result = await write().catch((error) => {
      // Where Prisma's upsert is a read and a write, steps settle a race for the key.
      const mayHaveLost = single.operation === 'upsert' && !condition && errorCode(error) === 'P2002'
      throw mayHaveLost ? MISSED : error
    })
    if (!isNothing(single.operation, result)) await verify(store, single, result)
    return result
  }, true)
}

/** The data of an update does not tell what its row held before, or that it is deleted itself. */
function mayBeRefusedWrongly({ operation, notes }: SingleWrite): boolean {
  return !notes.isCertain || operation.startsWith('update')
}

function isNothing(operation: WriteOperation, result: unknown): boolean {
  if (operation.endsWith('AndReturn')) return (result as unknown[]).length === 0
  return operation.endsWith('Many') && (result as { count: number }).count === 0
}

async function verify(store: WriteStore, single: SingleWrite, result: unknown): Promise<void> {
  const [{ call }, { operation, notes }] = [store, single]
  // Where the call returns its row, that says better than the data what has been stored.
  const isRow = notes.isCertain && !operation.includes('Many') && !isFluent(call.request) && isObject(result)
  try {
    for (const [model, written] of notes.toVerify ?? [])
      await store.verify(
        model,
        isRow ? written.map((one) => ({ ...one, values: { ...one.values, ...result } })) : written,
      )
  } catch (error) {
    throw mayBeRefusedWrongly(single) && !call.dialect.isConflict(error) ? MISSED : error
  }
}

const CONDITIONAL = {
  upsert: upsertIf,
  update: updateIf,
  delete: deleteIf,
}
