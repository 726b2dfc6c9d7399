// `findOrRestore` by a filter that names no unique key. It picks a row by ordinary reads, and goes on by that row's key.

import type { Args, Delegate, Model, Row, Where } from '@prisma-traits/core'
import { identityOf, isAbsent, isObject, selectFields, TraitError, uniqueWhereOf, withScope } from '@prisma-traits/core'
import { type Layout, noMarker } from './layout.ts'

const MAX_ATTEMPTS = 3

/** A filter with a missing variable would match some other row, so it is left for Prisma to refuse as a unique one. */
export function isWholeFilter(where: unknown): boolean {
  const isWhole = (value: unknown): boolean =>
    !isAbsent(value) && (!(isObject(value) || Array.isArray(value)) || Object.values(value).every(isWhole))
  return isObject(where) && Object.keys(where).length > 0 && isWhole(where)
}

export async function findOrRestoreBy(
  layout: Layout,
  model: Model,
  delegate: Delegate,
  { where, ...selection }: Args,
  create: unknown,
): Promise<unknown> {
  const columns = layout.columns(model)
  if (!columns) throw noMarker(model, 'NO_MARKER')
  const { fields } = identityOf(model)
  const byKey = (direction: string): Row[] => fields.map((name) => ({ [name]: direction }))
  const first = (deleted: string | undefined, orderBy: Row[]): Promise<Row | null> =>
    withScope(delegate, { deleted, deletedEverywhere: false }).findFirst({
      where,
      orderBy,
      select: selectFields(fields),
    })
  const time = columns.time?.field
  const latest = time ? [{ [time.name]: time.isOptional ? { sort: 'desc', nulls: 'last' } : 'desc' }] : []
  const methods = delegate as Delegate & { findOrRestore(args: Args): Promise<unknown> }

  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const key = (await first(undefined, byKey('asc'))) ?? (await first('only', [...latest, ...byKey('desc')]))
    if (!key) return create === undefined ? null : delegate.create({ ...selection, data: create })
    const row = await methods.findOrRestore({
      ...selection,
      where: { ...uniqueWhereOf(model, key), AND: [where as Where] },
    })
    if (row) return row
  }
  const message = `${model.name}.findOrRestore found a row each time, and could not lock it. Others change it, or a policy keeps it.`
  throw new TraitError('UNSUPPORTED_QUERY', message, { model: model.name })
}
