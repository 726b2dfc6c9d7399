import { isAbsent, isObject, mapItems, withValue } from '../base/objects.ts'
import type { WriteOperation } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import type { PipelineCall } from '../pipeline/call.ts'
import { and, reachesModel } from '../schema/filters.ts'
import type { Model } from '../schema/types.ts'
import { NEEDS_STEPS, walkBranch, walkData } from './nested-writes.ts'
import { walkSelection } from './selection.ts'
import { visibleWhere } from './where.ts'
import { deleterOf, fieldsOf, needOf, prepare, watchesDelete } from './write-hooks.ts'

interface SingleWrite {
  readonly operation: WriteOperation
  readonly args: Args
}

const ROOT = { depth: 0 }

/** The write as a single Prisma call in which every trait holds, or nothing where it takes several. */
export function walkWrite(call: PipelineCall, operation: WriteOperation): SingleWrite | undefined {
  try {
    return walkOperation(call, operation)
  } catch (error) {
    if (error === NEEDS_STEPS) return undefined
    throw error
  }
}

function walkOperation(call: PipelineCall, operation: WriteOperation): SingleWrite {
  const model = call.root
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
      mapItems(args[key], (data) => walk(call, model, action, data, ROOT)),
    )
  }

  switch (operation) {
    case 'create':
    case 'createMany':
    case 'createManyAndReturn':
      part('data', 'create')
      break
    case 'update':
    case 'updateMany':
    case 'updateManyAndReturn':
      part('data', 'update')
      narrow()
      break
    case 'upsert':
      if (call.plan(model).beforeUpsert.length > 0) throw NEEDS_STEPS
      part('create', 'create', walkBranch)
      part('update', 'update', walkBranch)
      narrow()
      break
    case 'delete':
    case 'deleteMany': {
      const deleter = deleterOf(call, model)
      narrow()
      if (!deleter && !watchesDelete(call, model)) break
      const update = operation === 'deleteMany' && deleter?.asUpdate
      if (!update || 'data' in args || !(isAbsent(args.where) || isObject(args.where))) throw NEEDS_STEPS
      const shape = { action: 'softDelete', fields: fieldsOf(model, update.data) } as const
      if (needOf(call, model, shape)) throw NEEDS_STEPS
      const write = prepare(call, model, { ...shape, data: update.data, previous: undefined, isRoot: true })
      if (needOf(call, model, write)) throw NEEDS_STEPS
      return {
        operation: 'updateMany',
        args: { ...args, where: and(isObject(args.where) ? args.where : {}, update.where), data: write.data },
      }
    }
    default:
      operation satisfies never
  }
  return { operation, args }
}

/** MySQL cannot read the table that it writes in a subquery, and the SQL that Prisma sends instead fails on MariaDB. */
export function needsKeys(call: PipelineCall, model: Model, where: unknown): boolean {
  return call.provider === 'mysql' && reachesModel(model, where, model)
}
