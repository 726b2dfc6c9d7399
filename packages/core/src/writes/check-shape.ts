// A write run in steps reaches Prisma in pieces, so nobody else would notice that the whole is malformed.

import { givenKeys, isAbsent, isObject, toList } from '../base/objects.ts'
import { isNestedOperation, type NestedOperation, type WriteOperation } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import { namesUniqueKey } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { deeper } from '../walker/depth.ts'
import { hasWhereAndData } from '../walker/nested-writes.ts'

const SELECTION = ['select', 'include', 'omit', 'relationLoadStrategy']
const ARGUMENTS: Readonly<Record<WriteOperation, readonly string[]>> = {
  create: ['data', ...SELECTION],
  createMany: ['data', 'skipDuplicates'],
  createManyAndReturn: ['data', 'skipDuplicates', ...SELECTION],
  update: ['where', 'data', ...SELECTION],
  updateMany: ['where', 'data', 'limit'],
  updateManyAndReturn: ['where', 'data', 'limit', ...SELECTION],
  upsert: ['where', 'create', 'update', ...SELECTION],
  delete: ['where', ...SELECTION],
  deleteMany: ['where', 'limit'],
}
const UNDER_CREATE: readonly NestedOperation[] = ['create', 'createMany', 'connect', 'connectOrCreate']

/** Whether we can follow the arguments of a write. Values are Prisma's to check, as each step is sent. */
export function isWellFormed(model: Model, operation: WriteOperation, args: Args, provider: string): boolean {
  const { where, data, limit } = args
  if (!hasOnly(args, ARGUMENTS[operation]) || (provider === 'mysql' && operation.endsWith('AndReturn'))) return false
  if (!isAbsent(limit) && !(Number.isSafeInteger(limit) && (limit as number) >= 0)) return false
  if (!isAbsent(where) && !isObject(where)) return false
  switch (operation) {
    case 'create':
      return isData(model, 'create', isAbsent(data) ? {} : data, undefined, 0)
    case 'createMany':
    case 'createManyAndReturn':
      return !isAbsent(data) && toList(data).every((row) => isColumns(model, row, undefined))
    case 'update':
      return namesUniqueKey(model, where) && isData(model, 'update', data, undefined, 0)
    case 'updateMany':
    case 'updateManyAndReturn':
      return isColumns(model, data, undefined)
    case 'upsert':
      return (
        namesUniqueKey(model, where) &&
        isData(model, 'create', args.create, undefined, 0) &&
        isData(model, 'update', args.update, undefined, 0)
      )
    case 'delete':
      return namesUniqueKey(model, where)
    case 'deleteMany':
      return true
  }
}

function hasOnly(value: unknown, keys: readonly string[]): value is Args {
  return isObject(value) && givenKeys(value).every((key) => keys.includes(key))
}

function isColumn(model: Model, key: string, via: Relation | undefined): boolean {
  return model.fields.has(key) && !via?.opposite.foreignKey?.fields.includes(key)
}

function isColumns(model: Model, data: unknown, via: Relation | undefined): boolean {
  return isObject(data) && givenKeys(data).every((key) => isColumn(model, key, via))
}

function isData(
  model: Model,
  action: 'create' | 'update',
  data: unknown,
  via: Relation | undefined,
  depth: number,
): boolean {
  if (!isObject(data)) return false
  return givenKeys(data).every((key) => {
    const relation = model.relations.get(key)
    if (!relation) return isColumn(model, key, via)
    const operations = data[key]
    if (relation === via?.opposite || !isObject(operations)) return false
    if (relation.foreignKey?.fields.some((name) => !isAbsent(data[name]))) return false
    return givenKeys(operations).every(
      (name) =>
        isNestedOperation(name) &&
        (action === 'update' || UNDER_CREATE.includes(name)) &&
        isOperation(relation, name, operations[name], deeper(model, depth)),
    )
  })
}

function isOperation(relation: Relation, name: NestedOperation, value: unknown, depth: number): boolean {
  const { target, opposite, isList, isOptional } = relation
  const all = (test: (item: unknown) => boolean): boolean => (isList ? toList(value).every(test) : test(value))
  const unique = (where: unknown): boolean => namesUniqueKey(target, where)
  const picks = (where: unknown): boolean => (isList ? unique(where) : isAbsent(where) || isObject(where))
  const data = (action: 'create' | 'update', given: unknown): boolean => isData(target, action, given, relation, depth)
  switch (name) {
    case 'create':
      return all((item) => data('create', item))
    case 'createMany':
      return (
        isList &&
        !relation.joinTable &&
        hasOnly(value, ['data', 'skipDuplicates']) &&
        !isAbsent(value.data) &&
        toList(value.data).every((row) => isColumns(target, row, relation))
      )
    case 'connect':
      return all(unique)
    case 'connectOrCreate':
      return all((item) => hasOnly(item, ['where', 'create']) && unique(item.where) && data('create', item.create))
    case 'set':
      return isList && all(unique)
    case 'disconnect':
    case 'delete':
      if (name === 'disconnect' && opposite.foreignKey && !opposite.isOptional && value !== false) return false
      return isList ? all(unique) : isOptional && (typeof value === 'boolean' || isObject(value))
    case 'update':
      if (!isList && isObject(value) && !hasWhereAndData(target, value)) return data('update', value)
      return all((item) => hasOnly(item, ['where', 'data']) && picks(item.where) && data('update', item.data))
    case 'updateMany':
      return (
        isList &&
        all(
          (item) => hasOnly(item, ['where', 'data']) && isObject(item.where) && isColumns(target, item.data, relation),
        )
      )
    case 'upsert':
      return all(
        (item) =>
          hasOnly(item, ['where', 'create', 'update']) &&
          picks(item.where) &&
          data('create', item.create) &&
          data('update', item.update),
      )
    case 'deleteMany':
      return isList && all(isObject)
  }
}
