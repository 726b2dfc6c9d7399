import {
  type Args,
  checkKeys,
  type Delegate,
  defer,
  TraitError,
  withClientScope,
  withIntent,
  withScope,
} from '@prisma-traits/core'

const ONE_ROW = ['where', 'select', 'include', 'omit']

// Each method travels as the Prisma operation that it resembles, so that a tenant filter narrows it like any other.
export const modelMethods = {
  withDeleted(this: Delegate): Delegate {
    return withScope(this, { deleted: 'with' })
  },
  onlyDeleted(this: Delegate): Delegate {
    return withScope(this, { deleted: 'only' })
  },
  hardDelete(this: Delegate, args: Args): Promise<unknown> {
    return this.delete(withIntent(args, { name: 'hardDelete', rows: 'all' }))
  },
  hardDeleteMany(this: Delegate, args?: Args): Promise<unknown> {
    return this.deleteMany(withIntent(args, { name: 'hardDelete', rows: 'all' }))
  },
  trash(this: Delegate, args: Args = {}): Promise<unknown> {
    checkArguments(this, 'trash', args, ['where', 'reason', 'dryRun'])
    const { reason, dryRun, ...rest } = args
    if (dryRun !== undefined && typeof dryRun !== 'boolean') {
      throw new TraitError('INVALID_ARGUMENT', `dryRun of ${this.$name}.trash must be true or false.`, {
        model: this.$name,
      })
    }
    return this.deleteMany(withIntent(rest, { name: 'trash', reason, dryRun }))
  },
  restore(this: Delegate, args: Args): Promise<unknown> {
    checkArguments(this, 'restore', args, ONE_ROW)
    return this.update(withIntent({ ...args, data: {} }, { name: 'restore', rows: 'deleted' }))
  },
  restoreMany(this: Delegate, args: Args = {}): Promise<unknown> {
    checkArguments(this, 'restoreMany', args, ['where'])
    return this.updateMany(withIntent({ ...args, data: {} }, { name: 'restoreMany', rows: 'deleted' }))
  },
  findOrRestore(this: Delegate, args: Args): Promise<unknown> {
    checkArguments(this, 'findOrRestore', args, [...ONE_ROW, 'create'])
    const { create, ...rest } = args
    const intent = { name: 'findOrRestore', rows: 'all' }
    if (create === undefined) return this.update(withIntent({ ...rest, data: {} }, intent))
    return this.upsert(withIntent({ ...rest, create, update: {} }, intent))
  },
  lookup(this: Delegate, args: Args): Promise<unknown> {
    checkArguments(this, 'lookup', args, ONE_ROW)
    return defer(this, async (call, model) => {
      const live = await withScope(model, { deleted: undefined, deletedEverywhere: false }).findUnique(args)
      if (live) return { state: 'live', row: live }
      const found: { state?: string } = {}
      const row = await withScope(model, { deleted: 'with' }).findUnique(withIntent(args, { name: 'lookup', found }))
      if (row || found.state || !call.service('findArchived'))
        return { state: row ? (found.state ?? 'deleted') : 'missing', row }
      throw new TraitError(
        'UNSUPPORTED_QUERY',
        `${this.$name}.lookup cannot ask the archive, since another extension answered its findUnique. Use a client without that extension.`,
        { model: this.$name },
      )
    })
  },
}

export const clientMethods = {
  $withDeleted(this: object): object {
    return withClientScope(this, { deletedEverywhere: true })
  },
}

function checkArguments(model: Delegate, method: string, args: unknown, known: readonly string[]): void {
  checkKeys(args, known, `${model.$name}.${method}`, 'INVALID_ARGUMENT')
}
