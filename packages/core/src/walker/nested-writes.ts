import { givenKeys, isAbsent, isObject, mapItems, withValue } from '../base/objects.ts'
import { isNestedOperation, type NestedOperation } from '../base/operations.ts'
import type { Args, Data } from '../base/records.ts'
import type { FilterSite } from '../contract/trait.ts'
import type { PipelineCall } from '../pipeline/call.ts'
import { reachesModel } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { deeper } from './depth.ts'
import { filterAt, visibleWhere } from './where.ts'
import { deleterOf, fieldsOf, needOf, prepare, watchedFollowers, watchesDelete, writesRow } from './write-hooks.ts'

/** Thrown, and caught by `walkWrite`, where the traits cannot hold in a single Prisma call. */
export const NEEDS_STEPS: unique symbol = Symbol('needs steps')

interface Place {
  readonly depth: number
  /** The relation that the write is nested under. */
  readonly via?: Relation
  readonly isParentNew?: boolean
}

/** The data of one create or update, with the traits' columns and filters at every level. */
export function walkData(
  call: PipelineCall,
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
    const nested = { depth: deeper(model, place.depth), via: relation, isParentNew: action === 'create' }
    let result = operations
    for (const name of givenKeys(operations)) {
      if (isNestedOperation(name))
        result = withValue(result, name, walkOperation(call, relation, name, operations[name], nested))
    }
    walked = withValue(walked, key, result)
  }
  return walked
}

function ownData(
  call: PipelineCall,
  model: Model,
  action: 'create' | 'update',
  data: Data,
  { via, isParentNew }: Place,
): Data {
  const plan = call.plan(model)
  const fields = fieldsOf(model, data)
  const isRoot = !via
  if (action === 'update' && watchedFollowers(call, model, fields).length > 0) throw NEEDS_STEPS
  if (plan.watch.length + plan.prepare.length === 0) return data
  if (action === 'update' && !writesRow(call, fields, isRoot)) return data

  const implied = (action === 'create' && via?.opposite.foreignKey?.fields) || []
  const check = (written: ReadonlySet<string>, values: Data): void => {
    if (plan.watch.length === 0) return
    // A key that points at a row made by the same call needs no watching of its own.
    const watched =
      isParentNew && implied.length > 0 ? new Set([...written].filter((name) => !implied.includes(name))) : written
    if (needOf(call, model, { action, fields: watched, data: values })) throw NEEDS_STEPS
  }
  for (const name of implied) fields.add(name)
  check(fields, data)
  const prepared = prepare(call, model, { action, fields, data, previous: undefined, isRoot })
  if (prepared.fields.size > fields.size) {
    check(prepared.fields, prepared.data)
    const setsOwnLink = via?.opposite.foreignKey?.fields.some((name) => !isAbsent(prepared.data[name]))
    if (setsOwnLink || mixesInputStyles(model, prepared.data)) throw NEEDS_STEPS
  }
  return prepared.data
}

/** Prisma takes foreign keys either all as columns or all as relations, and a trait may have added a column. */
function mixesInputStyles(model: Model, data: Data): boolean {
  for (const key in data) {
    if (!model.relations.get(key)?.foreignKey || isAbsent(data[key])) continue
    const columns = [...model.relations.values()].flatMap(({ foreignKey }) => foreignKey?.fields ?? [])
    return columns.some((name) => !isAbsent(data[name]))
  }
  return false
}

/** Walks a branch that may never run, where a trait's refusal must wait until it does. */
export function walkBranch(
  call: PipelineCall,
  model: Model,
  action: 'create' | 'update',
  data: unknown,
  place: Place,
): unknown {
  try {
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
  call: PipelineCall,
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

  switch (name) {
    case 'create':
      creates()
      return each((item) => walkData(call, target, 'create', item, place))
    case 'createMany':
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
      if (deleterOf(call, target) || watchesDelete(call, target)) throw NEEDS_STEPS
      if (!isList) unfiltered()
      filtersByColumns()
      return each((item) => narrow(item, 'linked'))
    default:
      return name satisfies never
  }
}
