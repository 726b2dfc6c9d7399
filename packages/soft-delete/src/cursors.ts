// A cursor on a deleted row must find nothing, as it would after a real delete. Otherwise `skip: 1` would skip a live row.
import {
  type Args,
  and,
  type Call,
  flattenUnique,
  holdsDeleted,
  isAbsent,
  isObject,
  type Model,
  type ModelHooks,
  markerColumns,
  type Row,
  selectFields,
  type Where,
} from '@prisma-traits/core'
import type { Columns } from './columns.ts'
import type { Layout } from './layout.ts'
import type { Filter } from './visibility.ts'

// Skipped rows are read and dropped, which is cheaper than a statement only while they are few.
const MAX_SKIP = 100

export function cursorCheck(layout: Layout, model: Model, filter: Filter): NonNullable<ModelHooks['cursor']> {
  const nullable = [...model.fields.values()].find((field) => field.isOptional && field.type !== 'Json')
  return async (args, site, call) => {
    const live = layout.live(model)
    if (filter(site, call) !== live) return args
    const cursor = args.cursor as Where
    const key = flattenUnique(model, cursor)
    const select = selectFields([...model.fields.keys()].slice(0, 1))
    if (
      Object.keys(key).length === 0 ||
      !(await call.query(model, 'findFirst', { where: and(key, layout.dead(model)), select }))
    )
      return args
    // Prisma compares a cursor's columns with `=`, so a null makes it the cursor of no row.
    return nullable ? { ...args, cursor: { ...cursor, [nullable.name]: null } } : { ...args, where: { OR: [] } }
  }
}

/** Whether `readPage` can answer this call. */
export function isPlainPage(columns: Columns, filter: Filter, call: Call): boolean {
  const { model, live } = columns
  const { cursor, where, orderBy = [], select, omit, distinct, skip = 0, take = 1 } = call.args
  const isRequired = (name: string): boolean => model.fields.get(name)?.isOptional === false
  const isOwn = (name: string): boolean => model.fields.has(name) || model.relations.has(name) || name === '_count'
  return (
    call.operation === 'findMany' &&
    isObject(cursor) &&
    !omit &&
    !distinct &&
    !call.scope.deleted &&
    (isAbsent(where) || isObject(where)) &&
    filter({ kind: 'root', via: undefined, where: where as Where | undefined }, call) === live &&
    Number.isInteger(take) &&
    Number.isInteger(skip) &&
    (skip as number) >= 0 &&
    (skip as number) <= MAX_SKIP &&
    [orderBy].flat().every((item) => isObject(item) && Object.keys(item).every(isRequired)) &&
    (isAbsent(select) || (isObject(select) && Object.keys(select).every(isOwn) && Object.values(select).some(Boolean)))
  )
}

/** Reads a page in one statement: it lets the cursor's row in even if deleted, and looks whether it came. */
export async function readPage(
  { model, marker, live, dead }: Columns,
  call: Call,
  next: (args?: Args) => Promise<unknown>,
): Promise<unknown> {
  const names = markerColumns(marker)
  const { skip: given, ...args } = call.args
  const [skip, take, select] = [(given ?? 0) as number, args.take as number | undefined, args.select as Row | undefined]
  const where = isObject(args.where) ? args.where : {}
  const deletedCursor = and(flattenUnique(model, args.cursor as Where), dead)
  // One level down, Prisma would ignore an empty OR where it should match nothing.
  const kept = Array.isArray(where.OR) ? { ...where, OR: [...where.OR, deletedCursor] } : where
  const isBackwards = take !== undefined && take < 0

  const rows = (await next({
    ...args,
    where: { OR: [and(kept, live), deletedCursor] },
    ...(take !== undefined && { take: isBackwards ? take - skip : take + skip }),
    ...(select && { select: { ...select, ...selectFields(names) } }),
  })) as Row[]
  // The client's global `omit` hides the marker.
  if (rows.some((row) => !names.every((name) => name in row))) return next()
  if (rows.some((row) => holdsDeleted(marker, row))) return []
  const page = isBackwards ? rows.slice(0, Math.max(0, rows.length - skip)) : rows.slice(skip)
  for (const name of names) if (select && select[name] !== true) for (const row of page) delete row[name]
  return page
}
