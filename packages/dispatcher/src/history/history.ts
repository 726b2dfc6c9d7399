import {
  type Args,
  type Call,
  checkKeys,
  type Delegate,
  defer,
  defineTrait,
  type Extension,
  flattenUnique,
  type Intent,
  lazily,
  type Model,
  namesUniqueKey,
  type Schema,
  type Trait,
  TraitError,
  type Where,
  withIntent,
} from '@prisma-traits/core'
import { erase } from './erase.ts'
import { readAsOf, readHistory } from './read.ts'
import { planRevert, restoreAndUpdate } from './revert.ts'
import { Trail } from './trail.ts'
import type { HistoryMethods, HistoryOptions } from './types.ts'

type Work<T> = (call: Call) => Promise<T>

const ALL_ROWS = { rows: 'all', lookUps: { deleted: 'with' } }

/** Reads the audit trail back: `history`, `asOf`, `revert` and `erase`. */
export function history<Client>(
  options: HistoryOptions<NoInfer<Client>>,
): Extension<Client, { $allModels: HistoryMethods }> {
  return defineTrait({
    name: 'history',
    options,
    optionNames: ['from', 'time'],
    setup: (schema) => setup(schema, new Trail(schema, options.from, options.time)),
  })
}

/** Sends `where` down the chain as a read, which other extensions narrow as any, and runs `work` in place of it. */
async function narrowed<T>(delegate: Delegate, where: Where, work: Work<T>): Promise<T> {
  const results: T[] = []
  const run: Work<unknown> = async (call) => {
    results.push(await work(call))
    return []
  }
  await delegate.findMany(withIntent({ where }, { name: 'history', ...ALL_ROWS, run }))
  if (results.length > 0) return results.at(-1) as T
  const message = `Another extension answered the findMany that stands for the history of ${delegate.$name}. Use a client without it.`
  throw new TraitError('UNSUPPORTED_QUERY', message, { model: delegate.$name })
}

function setup(schema: Schema, trail: Trail): Trait {
  /** Checks the arguments, and gives their `where` as a filter. */
  const filterOf = ({ $name }: Delegate, method: string, args: Args, known: readonly string[]): Where => {
    const model = schema.models.get($name) as Model
    checkKeys(args, ['where', ...known], `${$name}.${method}`, 'INVALID_ARGUMENT')
    if (namesUniqueKey(model, args.where)) return flattenUnique(model, args.where as Where)
    const keys = model.uniqueKeys.map(({ name }) => name).join(' or ')
    throw new TraitError('INVALID_ARGUMENT', `${$name}.${method} needs a where with a value for ${keys}.`, {
      model: $name,
    })
  }

  return {
    order: 5,
    needsTransactions: true,
    forModel: () => ({
      wraps: ({ intent }) => intent?.name === 'history' || intent?.name === 'erase' || intent?.name === 'revert',
      around: (call, next) =>
        call.intent?.name === 'revert'
          ? restoreAndUpdate(call, next)
          : ((call.intent as Intent).run as Work<unknown>)(call),
    }),
    modelMethods: {
      history(this: Delegate, args: Args): Promise<unknown> {
        return defer(this, async (_, bound) =>
          narrowed(bound, filterOf(this, 'history', args, ['take', 'before']), (call) =>
            readHistory(trail, call, args),
          ),
        )
      },
      asOf(this: Delegate, args: Args): Promise<unknown> {
        return defer(this, async (asked, bound) =>
          narrowed(bound, filterOf(this, 'asOf', args, ['at', 'select', 'omit']), (call) =>
            readAsOf(trail, call, args, asked),
          ),
        )
      },
      revert(this: Delegate, args: Args): Promise<unknown> {
        return defer(this, async (_, bound) => {
          const where = filterOf(this, 'revert', args, [
            'to',
            'fields',
            'select',
            'include',
            'omit',
            'relationLoadStrategy',
          ])
          const write = await narrowed(bound, where, (call) => planRevert(trail, call, args))
          return write(bound)
        })
      },
      erase(this: Delegate, args: Args): Promise<unknown> {
        return lazily(this, () => {
          const where = filterOf(this, 'erase', args, [])
          const run: Work<unknown> = (call) => erase(trail, call, where)
          // With the limit, it deletes nothing should a wrapper ever lose the intent.
          return this.deleteMany(withIntent({ where, limit: 0 }, { name: 'erase', ...ALL_ROWS, run }))
        })
      },
    },
  }
}
