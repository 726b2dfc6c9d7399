// Real deletes that could destroy more than the caller means.

import type { Deleter, Marker, Model, Row, Store, Where, WriteOptions } from '@prisma-traits/core'
import { chunks, holdsDeleted, markerColumns, TraitError, whereRows } from '@prisma-traits/core'
import { CascadeWalk, exists, FEW, keyFields, lockAll } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import type { Layout, Link } from './layout.ts'
import { unfitMarker } from './refusals.ts'
import { DAY } from './times.ts'

type Options = WriteOptions & { readonly locked?: readonly Row[]; readonly followsKeys?: boolean }

/** The deleter of a model with no marker, where it needs one. */
export function guardedDeleter(layout: Layout, model: Model): Deleter | undefined {
  const unfit = layout.unfitMarker(model)
  if (unfit) return { select: [], run: () => Promise.reject(unfitMarker(model, unfit)) }
  if (layout.settingsOf(model).hardDelete) return undefined
  const destroyed = layout.reach(model, (link) => layout.realEffect(link) === 'cascade')
  if (![...destroyed].some((child) => layout.columns(child) ?? layout.unfitMarker(child))) return undefined
  return {
    get select() {
      return keyFields(layout, model)
    },
    run: (store, where, options) => guardedDelete(layout, store, model, where, options),
  }
}

/** Deletes rows that have no marker for good, unless the database would destroy soft-deletable rows with them. */
export async function guardedDelete(
  layout: Layout,
  store: Store,
  model: Model,
  where: Where,
  options: Options,
): Promise<number> {
  const { limit, followsKeys } = options
  const select = keyFields(layout, model)
  const rows = options.locked ?? (await lockAll(store, model, where, { mode: 'delete', select, limit, followsKeys }))
  // It is the foreign key that acts here, whatever the options say of a soft delete.
  const effectOf = (link: Link): 'cascade' | 'none' => (layout.realEffect(link) === 'cascade' ? 'cascade' : 'none')
  await new CascadeWalk(layout, store, effectOf).run(
    { model, rows },
    {
      async enter(frontier) {
        if (frontier.model !== model)
          await store.fence(frontier.model, 'rows' in frontier ? frontier.rows : frontier.where)
      },
      async visit({ link, where: linked }) {
        if (await exists(store, link.model, linked)) throw wouldDestroy(layout, model, link)
        return { count: 0 }
      },
      async visitUnmarked({ link, where: linked }) {
        const unfit = layout.unfitMarker(link.model)
        if (unfit && (await exists(store, link.model, linked))) throw unfitMarker(link.model, unfit)
      },
    },
  )
  let count = 0
  for (const chunk of chunks(rows, FEW)) count += await store.delete(model, whereRows(model, chunk), options)
  return count
}

function wouldDestroy(layout: Layout, model: Model, link: Link): TraitError {
  const ways = `Add "deletedAt DateTime?" to ${model.name}, or first point those rows at another ${link.target.name}.`
  return new TraitError(
    'MARKER_NEEDED',
    `${model.name} has no marker, so its delete is real, and the database would destroy the ${link.model.name} rows, ` +
      `live or deleted, that cascade from it. ${ways}${layout.isKept(link) ? '' : ` To destroy them, use hardDelete, or set models: { ${model.clientKey}: { hardDelete: true } }.`}`,
    { model: model.name },
  )
}

/**
 * The deleter for emptying the trash, where a filter and Prisma's reading of a value can disagree, as on SQLite for a time
 * that is stored as a number beside others that are text.
 */
export function trashEmptier(columns: Columns): Deleter | undefined {
  const { model, marker } = columns
  const isPlain = (one: Marker | undefined): boolean =>
    !one || (one.kind === 'boolean' && !isSetByDefault(one)) || (one.kind === 'timestamp' && !one.field.default)
  if (isPlain(marker) && isPlain(marker.companion)) return undefined
  const select = markerColumns(marker)
  return {
    select,
    async run(store, where, options) {
      await refuseFilledTime(columns, store)
      const rows =
        options.locked ?? (await lockAll(store, model, where, { mode: 'delete', select, limit: options.limit }))
      if (!rows.every((row) => holdsDeleted(marker, row)))
        throw unclearMarker(
          columns,
          'holds values that read as "not deleted" and compare as deleted. Store them all in one form.',
        )
      let count = 0
      for (const chunk of chunks(rows, FEW))
        count += await store.delete(model, whereRows(model, chunk), { ...options, still: columns.dead })
      return count
    },
  }
}

const isSetByDefault = ({ kind, field }: Marker): boolean =>
  kind === 'boolean' && field.default?.kind === 'literal' && field.default.value === 'true'

/** Whether the database's default of a time is one that reads as deleted. */
export function fillsAsDeleted(time: Marker, sql: string): boolean {
  if (time.kind !== 'sentinel') return time.kind === 'timestamp'
  const day = /\d{4}-\d\d-\d\d/.exec(sql)?.[0]
  if (!day) return /now|current_/i.test(sql)
  return Math.abs(Date.parse(day) - (time.liveValue as Date).getTime()) > 2 * DAY
}

/** Refuses a marker that says "deleted" on each new row. */
export async function refuseFilledTime(columns: Columns, store: Store): Promise<void> {
  const { model, marker, time } = columns
  const flag = [marker, marker.companion].find((one) => one && isSetByDefault(one))
  if (flag) throw unclearMarker({ ...columns, stamp: flag.field }, 'is true by default, so new rows look deleted.')
  if (!time) return
  const facts = (await store.knowColumns(model)).get(time.field.name)
  if (facts?.default !== undefined && !facts.isGenerated && fillsAsDeleted(time, facts.default))
    throw unclearMarker(
      columns,
      'has a default in the database, so new rows look deleted. Drop it, or write it in the schema as a fixed @default.',
    )
}

function unclearMarker({ model, marker, stamp = marker.field }: Columns, problem: string): TraitError {
  return new TraitError('UNCLEAR_MARKER', `Nothing was deleted: ${model.name}.${stamp.name} ${problem}`, {
    model: model.name,
    field: stamp.name,
  })
}
