import { givenKeys, isAbsent, isObject, mapItems, withValue } from '../base/objects.ts'
import type { WriteOperation } from '../base/operations.ts'
import type { Args, Data, Where } from '../base/records.ts'
import type { Assumption } from '../contract/trait.ts'
import { and, reachesModel } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { walkBranch, walkData } from './nested-writes.ts'
import { createForOneStatement } from './one-statement-upsert.ts'
import { NEEDS_STEPS } from './own-data.ts'
import { walkSelection } from './selection.ts'
import { canTryCondition, mayFailInBulk, type WalkedCall } from './walked-call.ts'
import { visibleWhere } from './where.ts'
import { deleterOf, fieldsOf, needOf, needsStepsToDelete, prepare } from './write-hooks.ts'
import { WriteNotes } from './write-notes.ts'

/** A write as one Prisma call, in which every trait holds. */
export interface SingleWrite {
  readonly operation: WriteOperation
  readonly args: Args
  readonly notes: WriteNotes
  /** Set where the call holds only if it finds its row. Why it did not is for steps to find out. */
  readonly condition?: 'update' | 'upsert' | 'delete'
  /** For a `delete` that is sent as an update, what the columns that it sets are expected to hold. */
  readonly previous?: Data | undefined
  /** For an `update` on a condition, what its row must hold afterwards. */
  readonly stores?: Data | undefined
}

/** The write as a single Prisma call, or nothing where it takes several. */
export function walkWrite(call: WalkedCall, operation: WriteOperation): SingleWrite | undefined {
  try {
    return walkOperation(call, operation)
  } catch (error) {
    if (error === NEEDS_STEPS) return undefined
    throw error
  }
}

/** Whether the rows that a filter matches must be found first, and then written by their keys. */
export function needsKeys(call: WalkedCall, model: Model, where: unknown): boolean {
  return !call.dialect.canReadWrittenTable && reachesModel(model, where, model)
}

function walkOperation(call: WalkedCall, operation: WriteOperation): SingleWrite {
  const model = call.root
  const notes = new WriteNotes()
  const place = { notes, depth: 0 }
  let args = walkSelection(call, model, call.args)
  // Whether a cursor's row is visible is known only after the write.
  if (call.hasCursor) throw NEEDS_STEPS
  const narrow = (): void => {
    const where = visibleWhere(call, model, args.where, 'root', undefined)
    if (where !== args.where && needsKeys(call, model, where)) throw NEEDS_STEPS
    args = withValue(args, 'where', where)
  }
  const part = (key: string, action: 'create' | 'update', walk = walkData): void => {
    args = withValue(
      args,
      key,
      mapItems(args[key], (data) => walk(call, model, action, data, place)),
    )
  }

  switch (operation) {
    case 'create':
    case 'createMany':
    case 'createManyAndReturn':
      if (args.skipDuplicates === true && call.plan(model).skipped.length > 0) throw NEEDS_STEPS
      part('data', 'create')
      return { operation, args, notes }
    case 'update': {
      const assumed = canTryCondition(call) ? assume(call, notes) : undefined
      if (assumed) args = { ...args, data: assumed.data }
      part('data', 'update')
      narrow()
      if (!assumed) return { operation, args, notes }
      return {
        operation,
        args: { ...args, where: and(args.where as Where, assumed.where) },
        notes,
        condition: 'update',
        stores: assumed.stores,
      }
    }
    case 'updateMany':
    case 'updateManyAndReturn':
      part('data', 'update')
      narrow()
      return { operation, args, notes }
    case 'upsert': {
      if (call.plan(model).beforeUpsert.length > 0) throw NEEDS_STEPS
      part('create', 'create', walkBranch)
      part('update', 'update', walkBranch)
      const create = createForOneStatement(call, args)
      narrow()
      return create ? { operation, args: { ...args, create }, notes, condition: 'upsert' } : { operation, args, notes }
    }
    case 'delete':
    case 'deleteMany': {
      const deleter = deleterOf(call, model)
      narrow()
      if (!deleter && !needsStepsToDelete(call, model)) return { operation, args, notes }
      const update = deleter?.asUpdate
      if (!update || 'data' in args || !(isAbsent(args.where) || isObject(args.where))) throw NEEDS_STEPS
      if (mayFailInBulk(call, model)) throw NEEDS_STEPS
      const shape = { action: 'softDelete', fields: fieldsOf(model, update.data) } as const
      if (needOf(call, model, shape)) throw NEEDS_STEPS
      const write = prepare(call, model, { ...shape, data: update.data, previous: undefined, isRoot: true })
      if (needOf(call, model, write)) throw NEEDS_STEPS
      args = { ...args, where: and(isObject(args.where) ? args.where : {}, update.where), data: write.data }
      if (operation === 'deleteMany') return { operation: 'updateMany', args, notes }
      if (!canTryCondition(call)) throw NEEDS_STEPS
      return { operation: 'update', args, notes, condition: 'delete', previous: update.previous }
    }
  }
}

/** What the traits that want the row of an `update` would take instead, where any offers something. */
function assume(call: WalkedCall, notes: WriteNotes): Assumption | undefined {
  const { root: model, args } = call
  let assumed: Assumption | undefined
  for (const hooks of call.plan(model).watchers) {
    const data = assumed?.data ?? args.data
    if (!hooks.assume || !isObject(args.where) || !isObject(data)) continue
    if (!givenKeys(data).every((key) => model.fields.has(key))) return undefined
    const offer = hooks.assume({ action: 'update', fields: fieldsOf(model, data), data }, call)
    if (!offer) continue
    assumed = {
      where: and(assumed?.where, offer.where),
      data: offer.data,
      stores: { ...assumed?.stores, ...offer.stores },
    }
    notes.excused = [...(notes.excused ?? []), hooks]
  }
  return assumed
}
