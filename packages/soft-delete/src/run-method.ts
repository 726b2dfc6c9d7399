import { and, type Call, isObject, type Model, type Row } from '@prisma-traits/core'
import type { Columns } from './columns.ts'
import { softDelete } from './delete.ts'
import { type Layout, noMarker } from './layout.ts'
import { preview } from './preview.ts'
import { purge } from './purge.ts'
import { FOR_RESULT, restore, restoreLatest } from './restore.ts'
import { Tally } from './tally.ts'

const METHODS = new Set(['trash', 'restoreMany', 'restore', 'findOrRestore', 'lookup', 'purge'])

/** Whether a call stands for a method that `runMethod` takes over. */
export function isMethod({ intent }: Call): boolean {
  return METHODS.has(intent?.name ?? '')
}

/** Runs the method that a call stands for, once other extensions have had their say. */
export function runMethod(layout: Layout, call: Call, next: () => Promise<unknown>): Promise<unknown> {
  const model = call.model as Model
  const columns = (): Columns => {
    const found = layout.columns(model)
    if (found) return found
    throw noMarker(model, 'NO_MARKER')
  }
  switch (call.intent?.name) {
    case 'trash':
      return trash(layout, call, columns())
    case 'restoreMany':
      return restoreMany(layout, call, columns())
    case 'restore':
      return restoreOne(layout, call, columns())
    case 'findOrRestore':
      return findOrRestore(layout, call, columns(), next)
    case 'purge':
      return purge(layout, call, columns())
    case 'lookup':
      return lookInArchive(call, next)
    default:
      return next()
  }
}

function trash(layout: Layout, call: Call, columns: Columns): Promise<unknown> {
  if (call.intent?.dryRun) return preview(layout, call, columns, call.where())
  return call.transaction(async (store) => {
    const tally = new Tally()
    await softDelete(layout, store, columns, call.where(), { isRoot: true }, tally)
    return tally.result()
  })
}

function restoreMany(layout: Layout, call: Call, columns: Columns): Promise<unknown> {
  return call.transaction(async (store) => {
    const tally = new Tally()
    const skipBlocked = call.intent?.skipBlocked === true
    await restore(layout, store, columns, call.where(), { isRoot: true, tally, skipBlocked })
    return skipBlocked ? { ...tally.result(), skipped: tally.skipped } : tally.result()
  })
}

function restoreOne(layout: Layout, call: Call, columns: Columns): Promise<unknown> {
  return call.transaction(async (store) => {
    const where = await call.uniqueWhere()
    const row = await restoreLatest(layout, store, columns, where, {
      isRoot: true,
      skipBlocked: call.intent?.skipBlocked === true,
    })
    return store.result(
      row ?? call.fail('P2025', `No deleted ${columns.model.name} was found to restore.`, { operation: 'a restore' }),
    )
  })
}

function findOrRestore(layout: Layout, call: Call, columns: Columns, create: () => Promise<unknown>): Promise<unknown> {
  return call.transaction(async (store) => {
    const where = await call.uniqueWhere()
    if (call.operation === 'upsert' && (await store.seesNone(columns.model, where))) return create()
    const row =
      (await store.lockOne(columns.model, and(where, columns.live), FOR_RESULT)) ??
      (await restoreLatest(layout, store, columns, where, { isRoot: true }))
    if (row) return store.result(row)
    return call.operation === 'upsert' ? create() : null
  })
}

async function lookInArchive(call: Call, next: () => Promise<unknown>): Promise<unknown> {
  const row = await next()
  const archived: Row | null | undefined = row
    ? undefined
    : await call.service('findArchived')?.(call, call.model as Model, call.args)
  const found = call.intent?.found
  if (isObject(found)) Object.assign(found, { state: row ? 'deleted' : archived ? 'archived' : 'missing' })
  return row ?? archived ?? null
}
