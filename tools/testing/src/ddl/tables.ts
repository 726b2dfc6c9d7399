import type { ForeignKey, Index, Model, Relation, Schema } from '@prisma-traits/core'
import type { Provider } from '../providers.ts'
import { columnSql, valueSql } from './columns.ts'
import { constraintName, fieldOf, qualified, quote } from './names.ts'

/** A table in pieces of SQL, which each provider puts together in its own way. */
export interface Table {
  readonly name: string
  readonly columns: readonly string[]
  readonly primaryKey: string | undefined
  readonly indexes: readonly TableIndex[]
  readonly foreignKeys: readonly string[]
}

interface TableIndex {
  readonly kind: 'INDEX' | 'UNIQUE INDEX' | 'FULLTEXT INDEX'
  readonly name: string
  readonly columns: string
  readonly using?: string | undefined
  readonly where?: string | undefined
}

const ACTIONS = {
  Cascade: 'CASCADE',
  Restrict: 'RESTRICT',
  NoAction: 'NO ACTION',
  SetNull: 'SET NULL',
  SetDefault: 'SET DEFAULT',
}

/** The tables of a schema's models, and then those of its implicit many-to-many relations. */
export function tablesOf(schema: Schema, provider: Provider): Table[] {
  const models = [...schema.models.values()].filter((model) => !model.isView)
  const joins = models.flatMap(relationsOf).flatMap((side) => joinTable(side, provider) ?? [])
  const tables = [...models.map((model) => modelTable(model, provider)), ...joins]
  return schema.relationMode === 'prisma' ? tables.map((table) => ({ ...table, foreignKeys: [] })) : tables
}

function relationsOf(model: Model): Relation[] {
  return [...model.relations.values(), ...model.hiddenRelations.values()].filter(({ target }) => !target.isView)
}

function modelTable(model: Model, provider: Provider): Table {
  const { primaryKey } = model
  const inlineKey = provider === 'sqlite' && primaryKey?.fields.length === 1 ? primaryKey.fields[0] : undefined
  const name = (given: string | undefined, fields: readonly string[], suffix: string) =>
    quote(provider, given ?? constraintName(provider, [model.table, ...columnsOf(model, fields)], suffix))
  const index = (kind: TableIndex['kind'], { parts, constraint, predicate }: Omit<Index, 'type'>): TableIndex => ({
    kind,
    name: name(
      constraint,
      parts.map((part) => part.field),
      kind === 'UNIQUE INDEX' ? '_key' : '_idx',
    ),
    columns: partsSql(model, parts, provider),
    where: predicateSql(model, predicate, provider),
  })
  const keyName = provider === 'postgresql' ? `CONSTRAINT ${name(primaryKey?.constraint, [], '_pkey')} ` : ''

  return {
    name: qualified(provider, model.namespace, model.table),
    columns: [...model.fields.values(), ...model.hiddenFields.values()].map((field) =>
      columnSql(field, provider, field.name === inlineKey),
    ),
    primaryKey:
      primaryKey && !inlineKey ? `${keyName}PRIMARY KEY ${partsSql(model, primaryKey.parts, provider)}` : undefined,
    indexes: [
      ...model.uniqueKeys.filter((key) => key !== primaryKey).map((key) => index('UNIQUE INDEX', key)),
      ...model.indexes.map((definition) =>
        definition.type === 'FullText'
          ? index('FULLTEXT INDEX', definition)
          : {
              ...index('INDEX', definition),
              using: definition.type === 'BTree' ? undefined : definition.type?.toUpperCase(),
            },
      ),
    ],
    foreignKeys: relationsOf(model).flatMap(({ foreignKey: key, target }) =>
      key
        ? foreignKeySql(name(key.constraint, key.fields, '_fkey'), columnsOf(model, key.fields), target, key, provider)
        : [],
    ),
  }
}

function joinTable(side: Relation, provider: Provider): Table | undefined {
  if (side.joinTable?.column !== 'A') return undefined
  const { table, namespace } = side.joinTable
  const name = (suffix: string) => quote(provider, constraintName(provider, [table], suffix))
  const ends = [
    { column: 'A', model: side.model },
    { column: 'B', model: side.target },
  ].map((end) => ({ ...end, id: fieldOf(end.model, end.model.primaryKey?.fields[0] ?? 'id') }))
  const both = listSql(['A', 'B'], provider)
  const byB: TableIndex = { kind: 'INDEX', name: name('_B_index'), columns: listSql(['B'], provider) }
  const hasKey = provider === 'postgresql'

  return {
    name: qualified(provider, namespace, table),
    columns: ends.map(({ column, id }) => columnSql({ ...id, column, default: undefined }, provider, false)),
    primaryKey: hasKey ? `CONSTRAINT ${name('_AB_pkey')} PRIMARY KEY ${both}` : undefined,
    indexes: hasKey ? [byB] : [{ kind: 'UNIQUE INDEX', name: name('_AB_unique'), columns: both }, byB],
    foreignKeys: ends.map(({ column, model, id }) => {
      const key = { references: [id.name], onDelete: 'Cascade', onUpdate: 'Cascade' } as const
      return foreignKeySql(name(`_${column}_fkey`), [column], model, key, provider)
    }),
  }
}

function foreignKeySql(
  name: string,
  columns: readonly string[],
  target: Model,
  key: Pick<ForeignKey, 'references' | 'onDelete' | 'onUpdate'>,
  provider: Provider,
): string {
  return [
    `CONSTRAINT ${name} FOREIGN KEY ${listSql(columns, provider)}`,
    `REFERENCES ${qualified(provider, target.namespace, target.table)}`,
    listSql(columnsOf(target, key.references), provider),
    `ON DELETE ${ACTIONS[key.onDelete]} ON UPDATE ${ACTIONS[key.onUpdate]}`,
  ].join(' ')
}

function columnsOf(model: Model, fields: readonly string[]): string[] {
  return fields.map((name) => fieldOf(model, name).column)
}

function listSql(columns: readonly string[], provider: Provider): string {
  return `(${columns.map((column) => quote(provider, column)).join(', ')})`
}

function partsSql(model: Model, parts: Index['parts'], provider: Provider): string {
  const columns = parts.map(({ field, length, ops, sort }) =>
    [
      quote(provider, fieldOf(model, field).column) + (length ? `(${length})` : ''),
      // JsonbPathOps is jsonb_path_ops. A raw name is in that form already.
      ops?.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toLowerCase(),
      sort?.toUpperCase(),
    ]
      .filter(Boolean)
      .join(' '),
  )
  return `(${columns.join(', ')})`
}

function predicateSql(model: Model, predicate: Index['predicate'], provider: Provider): string | undefined {
  if (!predicate) return undefined
  if (predicate.kind === 'raw') return provider === 'postgresql' ? `(${predicate.sql})` : predicate.sql
  const conditions = predicate.conditions.map(({ field: name, isNegated, value }) => {
    const field = fieldOf(model, name)
    const column = quote(provider, field.column)
    if (value === null) return `${column} IS ${isNegated ? 'NOT ' : ''}NULL`
    return `${column} ${isNegated ? '!=' : '='} ${valueSql(field, value, provider)}`
  })
  return provider === 'postgresql' ? `(${conditions.join(' AND ')})` : conditions.join(' AND ')
}
