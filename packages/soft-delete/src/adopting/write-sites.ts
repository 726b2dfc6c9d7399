// Lists the places at which a write's arguments touch rows, from the arguments alone.

import type { Args, Call, Data, Model, Relation, Where } from '@prisma-traits/core'
import { and, flattenUnique, hasWhereAndData, isAbsent, isObject, toList } from '@prisma-traits/core'

export interface Site {
  readonly model: Model
  /** To `link` is to look for rows to connect, and to `unlink` to look among those that are connected. */
  readonly action: 'create' | 'update' | 'delete' | 'link' | 'unlink'
  /** As the caller wrote it. */
  readonly where: Where
  /** What an update writes, or each new row. */
  readonly data: readonly Data[]
  readonly via?: Relation
  /** Matches the rows that it looks among, or more. Missing where the call itself may change which those are. */
  readonly among: Where | undefined
  readonly skipsDuplicates?: boolean
}

const objectsIn = (value: unknown): Args[] => toList(value).filter(isObject)
const whereOf = (value: unknown): Where => (isObject(value) ? value : {})

/** Matches the rows that a site may write, as they are before the call. */
export function rowsOf({ model, where, among }: Site): Where {
  return and(flattenUnique(model, where), among)
}

export function sitesOf(model: Model, { operation, args }: Call): Site[] {
  const root = { model, where: whereOf(args.where), among: {} }
  if (operation.startsWith('delete')) return [{ ...root, action: 'delete', data: [] }]
  if (operation.startsWith('create'))
    return withNested({
      ...root,
      action: 'create',
      data: objectsIn(args.data),
      skipsDuplicates: args.skipDuplicates === true,
    })
  const update = withNested({ ...root, action: 'update', data: objectsIn(args.update ?? args.data) })
  return [...update, ...withNested({ ...root, action: 'create', data: objectsIn(args.create) })]
}

function withNested(site: Site): Site[] {
  const sites = [site]
  for (const data of site.data) {
    const nested = Object.entries(data).flatMap(([key, operations]) => {
      const via = site.model.relations.get(key)
      const given = via && isObject(operations) ? Object.entries(operations) : []
      return given.flatMap(([name, value]) => (via && !isAbsent(value) ? [{ via, name, value }] : []))
    })
    for (const { via, name, value } of nested) {
      const { target, opposite, foreignKey } = via
      const keys = foreignKey?.fields ?? opposite.foreignKey?.references ?? []
      const isStable = nested.length === 1 && site.among && keys.every((key) => isAbsent(data[key]))
      const isKnown = isStable && site.action === 'update' && target.relations.has(opposite.name)
      const among = isKnown ? { [opposite.name]: { [opposite.isList ? 'some' : 'is']: rowsOf(site) } } : undefined
      for (const one of nestedSites(via, name, value, among, site.action === 'create')) sites.push(...withNested(one))
    }
  }
  return sites
}

function nestedSites(
  via: Relation,
  name: string,
  value: unknown,
  among: Where | undefined,
  isParentNew: boolean,
): Site[] {
  const { target: model, isList, opposite } = via
  const at = (action: Site['action'], where?: unknown, data?: unknown): Site => {
    return { model, via, action, where: whereOf(where), data: objectsIn(data), among: action === 'link' ? {} : among }
  }
  const items = value === true ? [{}] : objectsIn(value)
  // Linking one row to another pushes out the row that was there.
  const displaced = isList || opposite.isList || isParentNew ? [] : [at('unlink')]
  switch (name) {
    case 'create':
      return [...displaced, at('create', {}, items)]
    case 'createMany':
      return items.map((item) => ({ ...at('create', {}, item.data), skipsDuplicates: item.skipDuplicates === true }))
    case 'connect':
      return [...displaced, ...items.map((item) => at('link', item))]
    case 'connectOrCreate':
      return [...displaced, ...items.flatMap((item) => [at('link', item.where), at('create', {}, item.create)])]
    case 'set':
      return [at('unlink'), ...items.map((item) => at('link', item))]
    case 'disconnect':
      return items.map((item) => at('unlink', item))
    case 'update':
    case 'updateMany':
      return items.map((item) =>
        isList || hasWhereAndData(model, item) ? at('update', item.where, item.data) : at('update', {}, item),
      )
    case 'upsert':
      return [
        ...displaced,
        ...items.flatMap((item) => [at('update', item.where, item.update), at('create', {}, item.create)]),
      ]
    default:
      return items.map((item) => at('delete', item))
  }
}
