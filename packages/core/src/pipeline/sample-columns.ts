// A trait may fill a required column that the caller leaves out, as timestamps does `createdBy`, or convert a value, as a
// cleaner does. To have Prisma validate all else that such a call says, it is shown the call with samples in those columns.

import { isAbsent, isObject, mapItems, withValue } from '../base/objects.ts'
import type { Args, Data } from '../base/records.ts'
import { uniqueWhereOf } from '../schema/filters.ts'
import type { Field, Model, Relation } from '../schema/types.ts'
import { hasWhereAndData } from '../walker/nested-writes.ts'
import type { WalkedCall } from '../walker/walked-call.ts'

const SAMPLES: Readonly<Record<string, unknown>> = {
  String: '',
  Boolean: false,
  Int: 0,
  BigInt: 0,
  Float: 0,
  Decimal: 0,
  DateTime: new Date(0),
  Json: {},
  Bytes: new Uint8Array(),
}

const sampleOf = (field: Field | undefined): unknown =>
  field?.enum?.values.keys().next().value ?? SAMPLES[field?.type ?? '']

/** The arguments of a write, with a sample in each column that a trait could fill or judge. */
export function withSampleColumns(call: WalkedCall, args: Args): Args {
  return inParts(call, call.root, args, call.operation.startsWith('create'), undefined)
}

/** `holder` has `data`, or `create` and `update`. */
function inParts(call: WalkedCall, model: Model, holder: Args, isDataNew: boolean, via: Relation | undefined): Args {
  let filled = holder
  for (const key of ['data', 'create', 'update']) {
    const isNew = key === 'data' ? isDataNew : key === 'create'
    filled = withValue(
      filled,
      key,
      mapItems(holder[key], (data) => inData(call, model, data, isNew, via)),
    )
  }
  return filled
}

function inData(call: WalkedCall, model: Model, data: unknown, isNew: boolean, via: Relation | undefined): unknown {
  if (!isObject(data)) return data
  let filled = data
  for (const [key, relation] of model.relations) {
    const operations = data[key]
    if (!isObject(operations)) continue
    const inItem = (name: string, item: unknown): unknown => {
      if (!isObject(item)) return item
      const isData =
        name === 'create' || (name === 'update' && !relation.isList && !hasWhereAndData(relation.target, item))
      return isData
        ? inData(call, relation.target, item, name === 'create', relation)
        : inParts(call, relation.target, item, name === 'createMany', relation)
    }
    const withData = ['create', 'createMany', 'connectOrCreate', 'update', 'updateMany', 'upsert']
    const walked = withData.reduce(
      (all, name) =>
        withValue(
          all,
          name,
          mapItems(all[name], (item) => inItem(name, item)),
        ),
      operations,
    )
    filled = withValue(filled, key, walked)
  }
  const { judges } = call.plan(model)
  const isJudged = (field: Field, isMissing: boolean): boolean => judges.some((hook) => hook(field, isMissing, call))
  for (const field of judges.length > 0 ? model.fields.values() : []) {
    if (isAbsent(data[field.name]) || !isJudged(field, false)) continue
    filled = { ...filled, [field.name]: field.isList ? [] : sampleOf(field) }
  }
  return isNew ? withRequired(model, filled, via, (field) => isJudged(field, true)) : filled
}

function withRequired(
  model: Model,
  data: Data,
  via: Relation | undefined,
  mayBeFilled: (field: Field) => boolean,
): Data {
  const owned = [...model.relations.values()].filter(({ foreignKey }) => foreignKey)
  const given = owned.filter((relation) => relation === via?.opposite || !isAbsent(data[relation.name]))
  // Prisma takes foreign keys either all as columns or all as relations.
  const linksByRelation = given.some((relation) => relation !== via?.opposite)
  const skipped = new Set((linksByRelation ? owned : given).flatMap(({ foreignKey }) => foreignKey?.fields ?? []))
  const isMissing = (field: Field | undefined): boolean =>
    !!field &&
    !field.isOptional &&
    !field.isList &&
    !field.default &&
    !field.isUpdatedAt &&
    isAbsent(data[field.name]) &&
    mayBeFilled(field)

  let filled = data
  for (const field of model.fields.values())
    if (isMissing(field) && !skipped.has(field.name)) filled = { ...filled, [field.name]: sampleOf(field) }
  for (const relation of linksByRelation ? owned : []) {
    const { name, target, foreignKey } = relation
    if (
      given.includes(relation) ||
      !target.identity ||
      !foreignKey?.fields.some((one) => isMissing(model.fields.get(one)))
    )
      continue
    const key = Object.fromEntries(target.identity.fields.map((one) => [one, sampleOf(target.fields.get(one))]))
    filled = { ...filled, [name]: { connect: uniqueWhereOf(target, key) } }
  }
  return filled
}
