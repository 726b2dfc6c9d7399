/** A Prisma schema as the client sees it: `@ignore`d and `Unsupported` parts are marked, not dropped. */
export interface Schema {
  /** The datasource's provider, with `postgres` spelled `postgresql`. */
  readonly provider: string | undefined
  readonly relationMode: 'foreignKeys' | 'prisma'
  /** Models and views, by their name in the schema. */
  readonly models: ReadonlyMap<string, Model>
  readonly enums: ReadonlyMap<string, Enum>
}

export interface Model {
  readonly name: string
  /** The model's property on the client: `timeSheet` for `TimeSheet`. */
  readonly clientKey: string
  readonly table: string
  /** The database schema named by `@@schema`. */
  readonly namespace: string | undefined
  readonly isView: boolean
  readonly isIgnored: boolean
  /** Scalar and enum fields that the client can read, in schema order. */
  readonly fields: ReadonlyMap<string, Field>
  /** Columns that the client cannot read: `@ignore` and `Unsupported`. */
  readonly hiddenFields: ReadonlyMap<string, Field>
  /** Relation fields that the client can follow, in schema order. */
  readonly relations: ReadonlyMap<string, Relation>
  /** Relation fields that the client cannot follow. Their foreign keys still act in the database. */
  readonly hiddenRelations: ReadonlyMap<string, Relation>
  readonly primaryKey: UniqueKey | undefined
  /** Every unique key, the primary key first. */
  readonly uniqueKeys: readonly UniqueKey[]
  /** The key that tells rows apart: the primary key, or else the first whole unique key of required fields. */
  readonly identity: UniqueKey | undefined
  /** Each `@@index` and `@@fulltext`. */
  readonly indexes: readonly Index[]
}

export type ScalarType = 'String' | 'Boolean' | 'Int' | 'BigInt' | 'Float' | 'Decimal' | 'DateTime' | 'Json' | 'Bytes'

export interface Field {
  readonly name: string
  readonly column: string
  readonly type: ScalarType | 'Enum' | 'Unsupported'
  readonly enum: Enum | undefined
  /** The column type written inside `Unsupported("...")`. */
  readonly unsupportedType: string | undefined
  readonly isList: boolean
  readonly isOptional: boolean
  readonly isUpdatedAt: boolean
  /** `@db.VarChar(80)` is `{ name: 'VarChar', args: ['80'] }`. */
  readonly nativeType: { readonly name: string; readonly args: readonly string[] } | undefined
  readonly default: FieldDefault | undefined
}

/** A literal keeps its text, so that large numbers stay exact; strings are unescaped. */
export type FieldDefault =
  | { readonly kind: 'literal'; readonly value: string }
  | { readonly kind: 'list'; readonly values: readonly string[] }
  | { readonly kind: 'function'; readonly name: string; readonly args: readonly string[] }

export interface UniqueKey {
  /** The key's property in a unique `where`: the field's name, the given `name:`, or the fields joined by `_`. */
  readonly name: string
  readonly fields: readonly string[]
  /** The constraint's name in the database, where `map:` gives one. */
  readonly constraint: string | undefined
  /** A partial index (`where:`) is unique among some rows only. */
  readonly isPartial: boolean
  readonly predicate: IndexPredicate | undefined
  /** `fields`, each with its arguments. */
  readonly parts: readonly IndexPart[]
}

export interface Index {
  readonly parts: readonly IndexPart[]
  /** The index's name in the database, where the schema gives one. */
  readonly constraint: string | undefined
  /** The written `type:`, such as `Gin`, or `FullText` for `@@fulltext`. */
  readonly type: string | undefined
  readonly predicate: IndexPredicate | undefined
}

export interface IndexPart {
  readonly field: string
  readonly sort: 'Asc' | 'Desc' | undefined
  /** MySQL's prefix length. */
  readonly length: number | undefined
  /** PostgreSQL's operator class: Prisma's name for it, such as `JsonbPathOps`, or the text inside `raw("...")`. */
  readonly ops: string | undefined
}

/** The `where:` of a partial index. It is undefined when written in a form that the reader does not know. */
export type IndexPredicate =
  | { readonly kind: 'raw'; readonly sql: string }
  | { readonly kind: 'fields'; readonly conditions: readonly IndexCondition[] }

export interface IndexCondition {
  readonly field: string
  readonly isNegated: boolean
  /** The literal's text, or null for `null`. */
  readonly value: string | null
}

export type ReferentialAction = 'Cascade' | 'Restrict' | 'NoAction' | 'SetNull' | 'SetDefault'

/** One side of a relation. */
export interface Relation {
  readonly name: string
  /** The name that both sides share, written or derived. */
  readonly relationName: string
  readonly model: Model
  readonly target: Model
  /** The other side. It exists even when it is `@ignore`d, and is then not among its model's `relations`. */
  readonly opposite: Relation
  readonly isList: boolean
  readonly isOptional: boolean
  /** Set on the side that holds the foreign key. */
  readonly foreignKey: ForeignKey | undefined
  /** Set on both sides of an implicit many-to-many relation. */
  readonly joinTable: JoinTable | undefined
}

export interface ForeignKey {
  readonly fields: readonly string[]
  readonly references: readonly string[]
  /** The written action, or else Prisma's default. */
  readonly onDelete: ReferentialAction
  readonly onUpdate: ReferentialAction
  /** The constraint's name in the database, where `map:` gives one. */
  readonly constraint: string | undefined
}

export interface JoinTable {
  readonly table: string
  readonly namespace: string | undefined
  /** The column that holds the id of this side's own `model`. */
  readonly column: 'A' | 'B'
}

export interface Enum {
  readonly name: string
  /** The type's name in the database. */
  readonly dbName: string
  readonly namespace: string | undefined
  /** From each value's name to the value that the database stores. */
  readonly values: ReadonlyMap<string, string>
}
