// Reads what the Prisma schema and the option `tables` say about a table.
import { type Field, findMarker, type Marker, type Model, type Schema } from '@prisma-traits/core'
import type { ForeignKey, TableName } from '../dialects/types.ts'
import { deleteRule } from '../dialects/values.ts'
import type { Session } from '../session.ts'
import type { TableOptions } from '../types.ts'

/** What the user has said about the source, beyond what the database knows. */
export interface Settings {
  readonly schema: Schema | undefined
  readonly tables: Readonly<Record<string, TableOptions>>
}

export function tableOfModel(source: Session, model: { table: string; namespace: string | undefined }): TableName {
  const namespace = source.dialect.supports.namespaces ? model.namespace : undefined
  return { namespace: namespace ?? source.facts.namespace, name: model.table }
}

export function storedModels(schema: Schema | undefined): Model[] {
  return [...(schema?.models.values() ?? [])].filter((model) => !model.isView)
}

export function modelOfTable(source: Session, schema: Schema | undefined, table: TableName): Model | undefined {
  return storedModels(schema).find((model) => source.tableId(tableOfModel(source, model)) === source.tableId(table))
}

export const isAmong = (name: string, names: readonly (string | undefined)[]): boolean =>
  names.some((other) => other?.toLowerCase() === name.toLowerCase())

export function optionsFor(source: Session, settings: Settings, table: TableName): TableOptions {
  const model = modelOfTable(source, settings.schema, table)
  const names = [`${table.namespace}.${table.name}`, table.name, model?.name, model?.clientKey]
  const name =
    names.find((candidate) => candidate !== undefined && Object.hasOwn(settings.tables, candidate)) ??
    // Elsewhere two tables may differ by case alone, and `resolveNames` has sorted that out.
    Object.keys(settings.tables).find((key) => source.facts.foldsNames && isAmong(key, names))
  const given = name === undefined ? {} : (settings.tables[name] as TableOptions)
  return withModel(model, given)
}

/** Fills in the marker from the Prisma schema, and takes a field's name for its column's. */
export function withModel(model: Model | undefined, given: TableOptions): TableOptions {
  if (!model || given.column === false) return given
  const fields = [...model.fields.values()]
  const fieldOf = (name: string | undefined) =>
    fields.find((f) => f.column === name) ?? fields.find((f) => f.name === name)
  const usual = findMarker(model)
  const field = given.column === undefined ? usual?.field : fieldOf(given.column)
  const { liveValue }: Partial<Marker> =
    field?.type === 'DateTime' && field.default ? (markerIn(model, field) ?? {}) : {}
  const sentinel = liveValue instanceof Date ? liveValue : undefined
  const companion = given.companion ?? (field === usual?.field ? usual?.companion?.field.column : undefined)
  const updatedAt = field?.type === 'Boolean' && !companion ? fields.find((other) => other.isUpdatedAt) : undefined
  return {
    ...given,
    column: field?.column ?? given.column,
    companion: companion && (fieldOf(companion)?.column ?? companion),
    liveValue: given.liveValue === undefined ? sentinel : given.liveValue,
    ageColumn: fieldOf(given.ageColumn)?.column ?? given.ageColumn ?? updatedAt?.column,
  }
}

/** A column that cannot serve is left for the archiver's own check to refuse, since `liveValue` may yet make it serve. */
function markerIn(model: Model, field: Field): Marker | undefined {
  return findMarker({ ...model, fields: new Map([['deletedAt', { ...field, name: 'deletedAt' }]]) })
}

function columnsOf(model: Model, names: readonly string[]): string[] {
  return names.map((name) => (model.fields.get(name) ?? model.hiddenFields.get(name))?.column ?? name)
}

/** The relations of a Prisma schema. With `relationMode = "prisma"` the database knows none of them. */
export function schemaKeys(source: Session, schema: Schema | undefined): ForeignKey[] {
  const sides = storedModels(schema).flatMap((model) => [...model.relations.values()].flatMap((r) => [r, r.opposite]))
  return [...new Set(sides)].flatMap(({ model, target, foreignKey, joinTable }): ForeignKey[] => {
    if (model.isView || target.isView) return []
    if (joinTable) {
      const references = columnsOf(model, model.identity?.fields ?? [])
      const [child, parent] = [tableOfModel(source, joinTable), tableOfModel(source, model)]
      return [{ child, columns: [joinTable.column], parent, references, onDelete: 'cascade' }]
    }
    if (!foreignKey) return []
    return [
      {
        child: tableOfModel(source, model),
        columns: columnsOf(model, foreignKey.fields),
        parent: tableOfModel(source, target),
        references: columnsOf(target, foreignKey.references),
        onDelete: deleteRule(foreignKey.onDelete),
      },
    ]
  })
}
