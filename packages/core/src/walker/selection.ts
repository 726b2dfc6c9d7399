import { isAbsent, isObject, toList, withValue } from '../base/objects.ts'
import type { Args } from '../base/records.ts'
import type { Model, Relation } from '../schema/types.ts'
import { below, walkCursors } from './cursors.ts'
import { deeper } from './depth.ts'
import type { WalkedCall } from './walked-call.ts'
import { filterAt, visibleWhere } from './where.ts'

/** The arguments of a read, with every trait's filter at every level. */
export function walkRead(call: WalkedCall, given = call.args): Args | Promise<Args> {
  const walk = (args: Args): Args => walkLevel(call, call.root, args, undefined, 0)
  const walked = walk(given)
  return call.hasCursor ? walkCursors(call, call.root, given).then(walk) : walked
}

function walkLevel(
  call: WalkedCall,
  model: Model,
  args: Args,
  via: Relation | undefined,
  depth: number,
  path?: string,
): Args {
  if (args.cursor && call.plan(model).cursor.length > 0) call.hasCursor = true
  if (args.orderBy) warnOfCounts(call, model, args.orderBy, depth)
  const where = visibleWhere(call, model, args.where, via ? 'selection' : 'root', via, depth, path)
  return walkSelection(call, model, withValue(args, 'where', where), depth, path)
}

/** Walks the `select` and `include` of any operation. */
export function walkSelection(call: WalkedCall, model: Model, args: Args, outerDepth = 0, path?: string): Args {
  let walked = args
  for (const kind of ['select', 'include'] as const) {
    const selection = args[kind]
    if (!isObject(selection)) continue
    const depth = deeper(model, outerDepth)
    let fields = selection
    for (const key in selection) {
      const relation = model.relations.get(key)
      if (relation)
        fields = withValue(fields, key, walkRelation(call, relation, selection[key], depth, below(path, key)))
      else if (key === '_count')
        fields = withValue(fields, key, walkCounts(call, model, selection[key], depth, below(path, key)))
    }
    walked = withValue(walked, kind, fields)
  }
  return walked
}

function walkRelation(call: WalkedCall, relation: Relation, value: unknown, depth: number, path: string): unknown {
  if (value === false || value === null || isAbsent(value)) return value
  // Prisma loads the relation for any other value, such as 1, and takes its members for the arguments.
  const args = isObject(value) ? value : { ...(value as object) }
  // Prisma takes no `where` on a required to-one.
  const walked =
    relation.isList || relation.isOptional
      ? walkLevel(call, relation.target, args, relation, depth, path)
      : walkSelection(call, relation.target, args, depth, path)
  return walked === args ? value : walked
}

function walkCounts(call: WalkedCall, model: Model, value: unknown, depth: number, path: string): unknown {
  if (isObject(value) && isObject(value.select)) return walkSelection(call, model, value, depth, path)
  if (value !== true && !isObject(value)) return value
  call.hasReplacedArgs ||= value !== true
  const lists = [...model.relations.values()].filter((relation) => relation.isList)
  const all = { select: Object.fromEntries(lists.map(({ name }) => [name, true])) }
  const walked = walkSelection(call, model, all, depth, path)
  return walked === all ? value : walked
}

const warned = new WeakSet<Relation>()

function warnOfCounts(call: WalkedCall, model: Model, orderBy: unknown, depth: number): void {
  for (const item of toList(orderBy)) {
    if (!isObject(item)) continue
    for (const key in item) {
      const relation = model.relations.get(key)
      if (!relation || !isObject(item[key])) continue
      if (!relation.isList) warnOfCounts(call, relation.target, item[key], deeper(model, depth))
      else if (!warned.has(relation) && filterAt(call, relation.target, undefined, 'filter', relation)) {
        warned.add(relation)
        console.warn(
          `prisma-traits: ordering ${model.name} by the _count of ${key} counts hidden rows too, such as deleted ones, ` +
            'because Prisma takes no filter there. Select the _count and sort by it instead.',
        )
      }
    }
  }
}
