import { givenKeys, isAbsent, isObject, mapItems, withValue } from '../base/objects.ts'
import { isNestedOperation, type NestedOperation } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import type { FilterSite } from '../contract/trait.ts'
import { reachesModel } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { deeper } from './depth.ts'
import { NEEDS_STEPS, ownData, type Place } from './own-data.ts'
import type { WalkedCall } from './walked-call.ts'
import { filterAt, visibleWhere } from './where.ts'
import { deleterOf, marksRow, needOf, needsStepsToDelete, watchesLinks } from './write-hooks.ts'

/** The data of one create or update, with the traits' columns and filters at every level. */
export function walkData(
  call: WalkedCall,
  model: Model,
  action: 'create' | 'update',
  data: unknown,
  place: Place,
): unknown {
  if (!isObject(data)) return data
  let walked = ownData(call, model, action, data, place)
  for (const key in data) {
    const relation = model.relations.get(key)
    const operations = data[key]
    if (!relation || !isObject(operations)) continue
    // Prisma would mark the row first, which hides those under it.
    if (action === 'update' && marksRow(call, model, data)) throw NEEDS_STEPS
    const nested = {
      notes: place.notes,
      depth: deeper(model, place.depth),
      via: relation,
      isParentNew: action === 'create',
    }
    let result = operations
    for (const name of givenKeys(operations)) {
      if (isNestedOperation(name))
        result = withValue(result, name, walkOperation(call, relation, name, operations[name], nested))
    }
    walked = withValue(walked, key, result)
  }
  return walked
}

/** Walks a branch that may never run, where a trait's refusal must wait until it does. */
export function walkBranch(
  call: WalkedCall,
  model: Model,
  action: 'create' | 'update',
  data: unknown,
  place: Place,
): unknown {
  try {
    place.notes.isCertain = false
    return walkData(call, model, action, data, place)
  } catch {
    throw NEEDS_STEPS
  }
}

/** Whether a to-one `update` is `{ where, data }` and not the data itself. */
export function hasWhereAndData(target: Model, value: Args): boolean {
  const keys = givenKeys(value)
  if (!isObject(value.data) || keys.some((key) => key !== 'data' && key !== 'where')) return false
  // With a column named data both readings may fit; Prisma takes this one where it can.
  const isMember = (key: string): boolean => target.fields.has(key) || target.relations.has(key)
  return !isMember('data') || keys.includes('where') || givenKeys(value.data).every(isMember)
}

function walkOperation(
  call: WalkedCall,
  relation: Relation,
  name: NestedOperation,
  value: unknown,
  place: Place,
): unknown {
  const { target, opposite, isList } = relation
  const isFiltered = (side: Relation): boolean =>
    filterAt(call, side.target, undefined, 'candidate', side) !== undefined
  const narrow = (where: unknown, kind: FilterSite['kind']): unknown =>
    visibleWhere(call, target, where, kind, relation, place.depth)
  const each = (walk: (item: Args) => unknown): unknown =>
    mapItems(value, (item) => (isObject(item) ? walk(item) : item))
  const within = (item: Args, kind: FilterSite['kind']): Args => withValue(item, 'where', narrow(item.where, kind))
  const part = (item: Args, key: string, action: 'create' | 'update', walk = walkData): Args =>
    withValue(item, key, walk(call, target, action, item[key], place))

  /** Prisma rewrites foreign keys that appear nowhere in the arguments. */
  const rewritesKeys = (): void => {
    const holder = relation.foreignKey ? relation : opposite
    if (!holder.foreignKey) return
    const shape = { action: 'update', fields: new Set(holder.foreignKey.fields) } as const
    if (call.plan(holder.model).prepare.length > 0 || needOf(call, holder.model, shape)) throw NEEDS_STEPS
  }
  /** Linking one row to another pushes out the row that was there. */
  const displaces = (): void => {
    if (isList || opposite.isList) return
    if (isFiltered(relation) || isFiltered(opposite)) throw NEEDS_STEPS
    rewritesKeys()
  }
  const unfiltered = (): void => {
    if (isFiltered(relation)) throw NEEDS_STEPS
  }
  /** A nested bulk write can only filter by columns. */
  const filtersByColumns = (): void => {
    const filter = filterAt(call, target, undefined, 'linked', relation)
    if (filter && reachesModel(target, filter)) throw NEEDS_STEPS
  }
  const links = (): void => (opposite.foreignKey && isList ? rewritesKeys() : displaces())
  const creates = (): void => (place.isParentNew || relation.foreignKey ? undefined : displaces())

  if (name !== 'update' && name !== 'updateMany' && watchesLinks(call, relation)) throw NEEDS_STEPS

  switch (name) {
    case 'create':
      creates()
      return each((item) => walkData(call, target, 'create', item, place))
    case 'createMany':
      if (isObject(value) && value.skipDuplicates === true && call.plan(target).skipped.length > 0) throw NEEDS_STEPS
      return each((item) =>
        withValue(
          item,
          'data',
          mapItems(item.data, (row) => walkData(call, target, 'create', row, place)),
        ),
      )
    case 'connect':
      links()
      return each((item) => narrow(item, 'candidate'))
    case 'connectOrCreate':
      links()
      return each((item) => part(within(item, 'candidate'), 'create', 'create', walkBranch))
    case 'set':
    case 'disconnect':
      unfiltered()
      if (opposite.foreignKey) rewritesKeys()
      return each((item) => narrow(item, 'linked'))
    case 'update':
      return each((item) => {
        if (isList || hasWhereAndData(target, item)) return part(within(item, 'linked'), 'data', 'update')
        const [where, data] = [narrow(undefined, 'linked'), walkData(call, target, 'update', item, place)]
        return where ? { where, data } : data
      })
    case 'updateMany':
      filtersByColumns()
      // Prisma insists on a `where` here, and ours must not stand in for it.
      return each((item) => (isAbsent(item.where) ? item : part(within(item, 'linked'), 'data', 'update')))
    case 'upsert':
      if (call.plan(target).beforeUpsert.length > 0) throw NEEDS_STEPS
      if (!isList) unfiltered()
      creates()
      return each((item) =>
        part(part(within(item, 'linked'), 'create', 'create', walkBranch), 'update', 'update', walkBranch),
      )
    case 'delete':
    case 'deleteMany':
      if (deleterOf(call, target) || needsStepsToDelete(call, target)) throw NEEDS_STEPS
      if (!isList) unfiltered()
      filtersByColumns()
      return each((item) => narrow(item, 'linked'))
    default:
      return name satisfies never
  }
}
