// One call's way from the traits' `around` hooks to the walker, and on to Prisma or to a write.

import { TraitError } from '../base/errors.ts'
import { kindOf, type WriteOperation } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import type { ModelHooks } from '../contract/trait.ts'
import { dropBusyConnection } from '../prisma/libsql.ts'
import { BatchItem } from '../transactions/batch.ts'
import { walkRead } from '../walker/selection.ts'
import { runWrite } from '../writes/single-write.ts'
import type { PipelineCall } from './call.ts'

/** Runs a call, through the `around` hooks that have work in it. */
export function runCall(call: PipelineCall): Promise<unknown> {
  let around: ModelHooks[] | undefined
  for (const hooks of call.plan(call.root).wrappers)
    if (hooks.wraps?.(call) ?? true) around = [...(around ?? []), hooks]
  // Such a hook may do anything before and after the statement.
  if (around) return call.settle(call.apartFromBatch(() => runThrough(call, around, call.args)))
  const item = BatchItem.of(call.request.transaction)
  if (item) item.validate = () => call.validate()
  return kindOf(call.operation) === 'write' ? call.settle(run(call)) : run(call)
}

async function runThrough(call: PipelineCall, [hooks, ...rest]: readonly ModelHooks[], args: Args): Promise<unknown> {
  call.replaceArgs(args)
  return hooks?.around ? hooks.around(call, (other = args) => runThrough(call, rest, other)) : run(call)
}

function run(call: PipelineCall): Promise<unknown> {
  const kind = kindOf(call.operation)
  if (kind === 'write') return write(call)
  if (kind === 'read') return withReadArgs(call, sendRead)
  throw new TraitError(
    'UNSUPPORTED_QUERY',
    `${call.root.name}.${call.operation} is not an operation that traits can follow. Call it on a client without them.`,
    { model: call.root.name },
  )
}

function write(call: PipelineCall): Promise<unknown> {
  const writing = runWrite(call, call.operation as WriteOperation)
  if (call.dialect.hasRowLocks || call.inTransaction || call.hasStore) return writing
  return writing.catch(async (error) => {
    if (call.dialect.isConflict(error)) await dropBusyConnection(call.client)
    throw error
  })
}

function sendRead(call: PipelineCall, args: Args): Promise<unknown> {
  const { operation, root } = call
  // Prisma merges those that give nothing but a key.
  const needsMerging =
    (operation === 'findUnique' || operation === 'findUniqueOrThrow') &&
    call.plan(root).filter.length > 0 &&
    Object.keys(args.where ?? {}).length > 1
  return needsMerging ? call.sendUnique(args) : call.send(operation, args)
}

/** Goes on with the arguments of a read, filtered at every level. */
export function withReadArgs(
  call: PipelineCall,
  next: (call: PipelineCall, args: Args) => Promise<unknown>,
): Promise<unknown> {
  const args = walkRead(call)
  if (call.hasReplacedArgs) return Promise.all([args, call.validate()]).then(([walked]) => next(call, walked))
  return args instanceof Promise ? args.then((walked) => next(call, walked)) : next(call, args)
}
