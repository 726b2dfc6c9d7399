import type { Intent, Model } from '@prisma-traits/core'
import {
  type Args,
  type Call,
  checkKeys,
  type Delegate,
  defer,
  deferOnClient,
  lazily,
  namesUniqueKey,
  TraitError,
  withClientScope,
  withIntent,
  withScope,
} from '@prisma-traits/core'
import { checkDeleted } from './adopting/check-deleted.ts'
import { findOrRestoreBy, isWholeFilter } from './find-or-restore.ts'
import type { Layout } from './layout.ts'
import { PURGE_OPTIONS } from './purge-options.ts'
import { includedScope } from './visibility.ts'

type Method = (this: Delegate, args?: Args) => Promise<unknown>

const ONE_ROW = ['where', 'select', 'include', 'omit', 'relationLoadStrategy']
const lookUps = { deleted: 'with' }
const HARD_DELETE = { name: 'hardDelete', rows: 'all', lookUps }

function method(
  name: string,
  known: readonly string[],
  run: (model: Delegate, args: Args) => Promise<unknown>,
): Method {
  return function (args = {}) {
    return lazily(this, () => {
      checkKeys(args, known, `${this.$name}.${name}`, 'INVALID_ARGUMENT')
      return run(this, args)
    })
  }
}

function checkSwitch({ $name: model }: Delegate, method: string, name: string, value: unknown): void {
  if (value === undefined || typeof value === 'boolean') return
  throw new TraitError('INVALID_ARGUMENT', `${name} of ${model}.${method} must be true or false.`, { model })
}

/** The arguments of an update that stands for a method which brings rows back. */
function restoring(layout: Layout, { $name }: Delegate, args: Args, intent: Intent): Args {
  const marker = layout.columns(layout.schema.models.get($name) as Model)?.marker
  const shows = marker && { [marker.field.name]: marker.liveValue }
  return withIntent({ ...args, data: {} }, { rows: 'deleted', lookUps, shows, ...intent })
}

// Each method travels as the Prisma operation that it resembles, so that a tenant filter narrows it like any other.
export const modelMethods = (layout: Layout): object => ({
  includeDeleted(this: Delegate, ...paths: unknown[]): Delegate {
    return withScope(this, includedScope(layout.schema.models.get(this.$name) as Model, paths))
  },
  withDeleted(this: Delegate): Delegate {
    return withScope(this, { deleted: 'with' })
  },
  onlyDeleted(this: Delegate): Delegate {
    return withScope(this, { deleted: 'only' })
  },
  hardDelete: method('hardDelete', ONE_ROW, (model, args) => model.delete(withIntent(args, HARD_DELETE))),
  hardDeleteMany: method('hardDeleteMany', ['where', 'limit'], (model, args) =>
    model.deleteMany(withIntent(args, HARD_DELETE)),
  ),
  trash: method('trash', ['where', 'reason', 'dryRun'], (model, { reason, dryRun, ...args }) => {
    checkSwitch(model, 'trash', 'dryRun', dryRun)
    return model.deleteMany(withIntent(args, { name: 'trash', reason, dryRun }))
  }),
  restore: method('restore', [...ONE_ROW, 'skipBlocked'], (model, { skipBlocked, ...args }) => {
    checkSwitch(model, 'restore', 'skipBlocked', skipBlocked)
    return model.update(restoring(layout, model, args, { name: 'restore', skipBlocked }))
  }),
  restoreMany: method('restoreMany', ['where', 'skipBlocked'], (model, { skipBlocked, ...args }) => {
    checkSwitch(model, 'restoreMany', 'skipBlocked', skipBlocked)
    return model.updateMany(restoring(layout, model, args, { name: 'restoreMany', skipBlocked }))
  }),
  purge: method('purge', PURGE_OPTIONS, (model, options) => {
    // With the limit, it deletes nothing should a wrapper ever lose the intent.
    const args = { ...('where' in options && { where: options.where }), limit: 0 }
    return model.deleteMany(withIntent(args, { name: 'purge', rows: 'deleted', lookUps, options: { ...options } }))
  }),
  findOrRestore: method('findOrRestore', [...ONE_ROW, 'create'], (model, { create, ...args }) => {
    const { where } = args
    const of = layout.schema.models.get(model.$name) as Model
    if (!namesUniqueKey(of, where) && isWholeFilter(where))
      return defer(model, (_, bound) => findOrRestoreBy(layout, of, bound, args, create))
    const intent = { name: 'findOrRestore', rows: 'all', lookUps }
    if (create === undefined) return model.update(restoring(layout, model, args, intent))
    return model.upsert(withIntent({ ...args, create, update: {} }, intent))
  }),
  lookup: method('lookup', ONE_ROW, (model, args) => defer(model, (call, bound) => lookup(call, bound, args))),
})

export const clientMethods = (layout: Layout): object => ({
  $withDeleted(this: object): object {
    return withClientScope(this, { deletedEverywhere: true })
  },
  $checkDeleted(this: object, options: unknown = {}): Promise<unknown> {
    const client = withClientScope(this, { deletedEverywhere: true })
    return deferOnClient(client, (call) => checkDeleted(layout, call, options))
  },
})

async function lookup(call: Call, model: Delegate, args: Args): Promise<unknown> {
  const live = await withScope(model, { deleted: undefined, deletedEverywhere: false }).findUnique(args)
  if (live) return { state: 'live', row: live }
  // Set when the read reaches this trait, which then asks the archive too.
  const found: { state?: string } = {}
  const row = await withScope(model, { deleted: 'with' }).findUnique(withIntent(args, { name: 'lookup', found }))
  if (row) return { state: found.state ?? 'deleted', row }
  if (found.state || !call.service('findArchived')) return { state: 'missing', row }
  throw new TraitError(
    'UNSUPPORTED_QUERY',
    `${model.$name}.lookup cannot ask the archive, since another extension answered its findUnique. Use a client without that extension.`,
    { model: model.$name },
  )
}
