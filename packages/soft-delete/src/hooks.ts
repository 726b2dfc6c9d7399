import type { Call, Model, ModelHooks, Where } from '@prisma-traits/core'
import { and } from '@prisma-traits/core'
import { refuseSkipped } from './clashes.ts'
import { type Columns, warnOfSecondMarker } from './columns.ts'
import { cursorCheck, isPlainPage, readPage } from './cursors.ts'
import { softDeleter } from './delete.ts'
import { type Log, logging } from './deletion-log.ts'
import { explain, noteWritten, notingSought } from './explain-errors.ts'
import { foreignKeyCheck } from './foreign-keys.ts'
import { freeing } from './freed-values.ts'
import { guardedDeleter, trashEmptier } from './guarded-delete.ts'
import type { Layout } from './layout.ts'
import { companionFollowing } from './marker-data.ts'
import { markerFollowing } from './marker-writes.ts'
import { mayMatchSeveral, writeOneRow } from './one-row.ts'
import { restoreLatest } from './restore.ts'
import { revival } from './revival.ts'
import { isMethod, runMethod } from './run-method.ts'
import type { Filter } from './visibility.ts'
import { visibility } from './visibility.ts'

export function hooksFor(layout: Layout, model: Model, log: Log | undefined): ModelHooks {
  const columns = layout.columns(model)
  if (columns) warnOfSecondMarker(columns, layout.settingsOf(model))
  const filter = layout.canHide(model) ? visibility(layout, model) : undefined
  const whole: ModelHooks = {
    ...takeOvers(layout, columns, filter),
    judges: () => false,
    explain: (error, call) => explain(layout, call, error),
    deleter: deleterOf(layout, model),
  }
  if (!filter && layout.parents(model).length === 0) return whole

  const parts: ModelHooks[] = [
    foreignKeyCheck(layout, model),
    columns && layout.settings.markerWrites === 'follow'
      ? markerFollowing(layout, columns)
      : companionFollowing(columns),
    freeing(layout, model),
    columns && log ? logging(layout, log, model) : {},
  ]
  const { upsert = layout.settings.upsert } = layout.settingsOf(model)
  return {
    ...Object.assign({}, ...parts),
    ...whole,
    marker: columns?.marker,
    ...(filter && {
      filter: notingSought(model, filter),
      cursor: cursorCheck(layout, model, filter),
      skipped: refuseSkipped(layout, model),
    }),
    reads: (write, call) => parts.flatMap((part) => [...(part.reads?.(write, call) ?? [])]),
    async before(writes, store) {
      for (const part of parts) await part.before?.(writes, store)
      if (filter) for (const { data } of writes) noteWritten(store.call, model, data)
    },
    ...(parts.some((part) => part.after) && {
      async after(changes, store) {
        for (const part of parts) await part.after?.(changes, store)
      },
    }),
    watch(write, call) {
      if (filter && write.data) noteWritten(call, model, write.data)
      let need: 'rows' | 'transaction' | undefined
      for (const part of parts) if (need !== 'rows') need = part.watch?.(write, call) ?? need
      return need
    },
    ...revival(layout, model),
    ...(columns &&
      upsert === 'restore' && {
        async beforeUpsert(where, store) {
          if (await store.seesNone(model, where)) return
          if (!(await store.lockOne(model, and(where, columns.live), { select: [] })))
            await restoreLatest(layout, store, columns, where, { isRoot: false })
        },
      }),
  }
}

/** The calls that soft delete runs itself, or looks at first. */
function takeOvers(
  layout: Layout,
  columns: Columns | undefined,
  filter: Filter | undefined,
): Pick<ModelHooks, 'wraps' | 'around'> {
  const isPage = (call: Call): boolean =>
    !!call.args.cursor && !call.intent && !!columns && !!filter && isPlainPage(columns, filter, call)
  const isEmptyTrash = ({ scope, operation }: Call): boolean =>
    !filter && scope.deleted === 'only' && !operation.startsWith('create')
  return {
    wraps: (call) =>
      isMethod(call) ||
      isEmptyTrash(call) ||
      isPage(call) ||
      (!!columns && !!filter && mayMatchSeveral(columns, filter, call)),
    around(call, next) {
      if (isMethod(call)) return runMethod(layout, call, next)
      if (isEmptyTrash(call)) return next({ ...call.args, where: { ...(call.args.where as Where), OR: [] } })
      return (call.operation === 'findMany' ? readPage : writeOneRow)(columns as Columns, call, next)
    },
  }
}

function deleterOf(layout: Layout, model: Model): NonNullable<ModelHooks['deleter']> {
  const columns = layout.columns(model)
  const real = columns ? trashEmptier(columns) : guardedDeleter(layout, model)
  return (call) => {
    if (call.intent?.name === 'purge') return undefined
    if (call.intent?.name === 'hardDelete') return columns && call.scope.deleted === 'only' ? real : undefined
    return columns ? softDeleter(layout, columns, call) : real
  }
}
