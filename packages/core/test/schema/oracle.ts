import { get_datamodel } from '@prisma/prisma-schema-wasm'
import { expect } from 'vitest'
import { readSchema } from '../../src/schema/read-schema.ts'
import type { Field, Model, Relation } from '../../src/schema/types.ts'

interface OfficialField {
  name: string
  dbName?: string | null
  kind: 'scalar' | 'enum' | 'object'
  type: string
  isList: boolean
  isRequired: boolean
  isId: boolean
  isUnique: boolean
  isUpdatedAt: boolean
  nativeType: [string, string[]] | null
  default?: unknown
  relationName?: string
  relationFromFields?: string[]
  relationToFields?: string[]
  relationOnDelete?: string
  relationOnUpdate?: string
}

interface OfficialKey {
  name: string | null
  fields: string[]
}

interface OfficialModel {
  name: string
  dbName: string | null
  schema: string | null
  fields: OfficialField[]
  primaryKey: OfficialKey | null
  uniqueIndexes: OfficialKey[]
}

interface Datamodel {
  models: OfficialModel[]
  enums: { name: string; dbName: string | null; values: { name: string; dbName: string | null }[] }[]
  indexes: {
    model: string
    type: 'id' | 'unique' | 'normal' | 'fulltext'
    name?: string
    dbName?: string
    fields: { name: string; sortOrder?: string; length?: number }[]
  }[]
}

/** Asserts that the reader and Prisma's own parser see the same schema in these files. */
export function expectAgreement(...files: string[]): void {
  const prismaSchema = files.map((text, index) => [`${index}.prisma`, text])
  const official: Datamodel = JSON.parse(get_datamodel(JSON.stringify({ prismaSchema })))
  const schema = readSchema(files.join('\n'))
  const models = [...schema.models.values()].filter((model) => !model.isIgnored)

  expect(models.map((model) => model.name).sort()).toEqual(official.models.map((model) => model.name).sort())
  for (const model of official.models) {
    expect(describeModel(schema.models.get(model.name) as Model)).toEqual(describeOfficial(model, official))
  }
  expect([...schema.enums.values()].map(({ name, dbName, values }) => [name, dbName, [...values]])).toEqual(
    official.enums.map(({ name, dbName, values }) => [
      name,
      dbName ?? name,
      values.map((value) => [value.name, value.dbName ?? value.name]),
    ]),
  )
}

function describeModel(model: Model) {
  return {
    names: [model.name, model.table, model.namespace],
    fields: [...model.fields.values()].map(describeField),
    relations: [...model.relations.values()].map(describeRelation),
    indexes: [
      ...model.uniqueKeys.map((key) => ({ ...key, type: key === model.primaryKey ? 'id' : 'unique' })),
      ...model.indexes.map((index) => ({
        ...index,
        name: undefined,
        type: index.type === 'FullText' ? 'fulltext' : 'normal',
      })),
    ]
      .map(({ type, name, constraint, parts }) =>
        JSON.stringify([
          type,
          name,
          constraint,
          parts.map((part) => [part.field, part.sort?.toLowerCase(), part.length]),
        ]),
      )
      .sort(),
  }
}

function describeField(field: Field) {
  const value = field.default
  const literal = (text: string) => (['Int', 'Float', 'Decimal'].includes(field.type) ? String(Number(text)) : text)
  return {
    name: field.name,
    column: field.column,
    type: field.enum?.name ?? field.type,
    isList: field.isList,
    isOptional: field.isOptional,
    isUpdatedAt: field.isUpdatedAt,
    nativeType: field.nativeType ? [field.nativeType.name, field.nativeType.args] : null,
    default:
      value?.kind === 'function'
        ? `${value.name}(${value.args.length > 0 ? value.args : ({ uuid: 4, cuid: 1 }[value.name] ?? '')})`
        : value?.kind === 'list'
          ? value.values.map(literal)
          : value && sameDate(field.type, literal(value.value)),
  }
}

function describeRelation({ name, relationName, target, isList, isOptional, foreignKey, opposite }: Relation) {
  const { fields = [], references = [], onDelete, onUpdate } = foreignKey ?? {}
  const back = target.relations.has(opposite.name) ? opposite.name : undefined
  return { name, relationName, target: target.name, isList, isOptional, fields, references, onDelete, onUpdate, back }
}

function describeOfficial(model: OfficialModel, official: Datamodel) {
  return {
    names: [model.name, model.dbName ?? model.name, model.schema ?? undefined],
    fields: model.fields
      .filter((field) => field.kind !== 'object')
      .map((field) => ({
        name: field.name,
        column: field.dbName ?? field.name,
        type: field.type,
        isList: field.isList,
        isOptional: !field.isRequired,
        isUpdatedAt: field.isUpdatedAt,
        nativeType: field.nativeType,
        default: officialDefault(field),
      })),
    relations: model.fields
      .filter((field) => field.kind === 'object')
      .map((field) => officialRelation(model, field, official)),
    indexes: official.indexes
      .filter((index) => index.model === model.name)
      .map(({ type, name, dbName, fields }) => {
        const joined = fields.map((field) => field.name).join('_')
        const key = type === 'id' || type === 'unique' ? (fields.length > 1 && name) || joined : undefined
        return JSON.stringify([type, key, dbName, fields.map((field) => [field.name, field.sortOrder, field.length])])
      })
      .sort(),
  }
}

function officialDefault({ default: value, type }: OfficialField): unknown {
  if (value === undefined) return undefined
  if (Array.isArray(value)) return value.map(String)
  if (typeof value !== 'object') return sameDate(type, String(value))
  const { name, args } = value as { name: string; args: unknown[] }
  return `${name}(${args})`
}

function officialRelation(model: OfficialModel, field: OfficialField, official: Datamodel) {
  const fields = field.relationFromFields ?? []
  const target = official.models.find(({ name }) => name === field.type)
  // The parser reports only written actions. tools/testing checks these defaults against Prisma Migrate's SQL.
  const isRequired = model.fields.some(({ name, isRequired }) => isRequired && fields.includes(name))
  const ownsKey = fields.length > 0
  return {
    name: field.name,
    relationName: field.relationName,
    target: field.type,
    isList: field.isList,
    isOptional: !field.isRequired,
    fields,
    references: field.relationToFields ?? [],
    onDelete: ownsKey
      ? (field.relationOnDelete ?? (isRequired || field.isRequired ? 'Restrict' : 'SetNull'))
      : undefined,
    onUpdate: ownsKey ? (field.relationOnUpdate ?? 'Cascade') : undefined,
    back: target?.fields.find(
      (other) => other !== field && other.relationName === field.relationName && other.type === model.name,
    )?.name,
  }
}

function sameDate(type: string, text: string): string {
  return type === 'DateTime' ? new Date(text).toISOString() : text
}
