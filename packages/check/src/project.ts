import {
  findMarker,
  type Marker,
  type Model,
  type Relation,
  type Schema,
  suggest,
  TraitError,
} from '@prisma-traits/core'
import type { SchemaFile } from '@prisma-traits/core/project'
import { type BlockNode, type FieldNode, link } from '@prisma-traits/core/syntax'
import type { Options } from './options.ts'
import { readSilences, type Silence } from './silences.ts'
import { Source } from './source.ts'
import { readStyle, type Style } from './style.ts'
import { assertWellFormed } from './well-formed.ts'

/** A model to check, with its place in the text. */
export interface Subject {
  readonly model: Model
  readonly block: BlockNode
  readonly source: Source
  readonly marker: Marker | undefined
  readonly silences: readonly Silence[]
}

export interface Project {
  readonly options: Options
  readonly schema: Schema
  readonly subjects: readonly Subject[]
  /** The models that `--only` names. */
  readonly only: ReadonlySet<Model> | undefined
  readonly style: Style
  /** Models whose rows a soft delete can mark or hide. */
  readonly softDeleted: ReadonlySet<Model>
}

export function readProject(files: readonly SchemaFile[], options: Options): Project {
  const sources = files.map((file) => new Source(file))
  assertWellFormed(sources)
  const blocks = sources.flatMap((source) => source.blocks)
  if (blocks.length === 0) {
    throw new TraitError('INVALID_SCHEMA', `${files[0]?.name} holds no schema: it has no datasource or model.`)
  }
  const schema = link(blocks)
  const subjects = sources.flatMap((source) => {
    const silences = readSilences(source)
    return source.blocks.flatMap((block): Subject[] => {
      const model = block.keyword === 'model' ? schema.models.get(block.name) : undefined
      if (!model || model.isIgnored) return []
      return [{ model, block, source, marker: markerOf(model, options), silences: silences.get(block) ?? [] }]
    })
  })
  const softDeleted = new Set(subjects.filter(({ marker }) => marker).map(({ model }) => model))
  // A set's iterator also visits what is added on the way, which follows cascades to any depth.
  for (const model of softDeleted) {
    for (const { opposite, target } of model.relations.values()) {
      if (opposite.foreignKey?.onDelete === 'Cascade') softDeleted.add(target)
    }
  }
  return {
    options,
    schema,
    subjects,
    only: options.only && new Set(options.only.map((name) => modelNamed(subjects, name))),
    style: readStyle(schema, blocks),
    softDeleted,
  }
}

function modelNamed(subjects: readonly Subject[], name: string): Model {
  const models = subjects.map(({ model }) => model)
  const found = models.find((one) => one.name === name) ?? models.find(({ clientKey }) => clientKey === name)
  if (found) return found
  const hint = suggest(
    name,
    models.map((one) => one.name),
  )
  throw new TraitError('INVALID_OPTION', `--only names "${name}", which is no model of the schema.${hint}`)
}

function markerOf(model: Model, { marker }: Options): Marker | undefined {
  if (marker === undefined || !model.fields.has(marker)) return findMarker(model)
  try {
    return findMarker(model, marker)
  } catch {
    // The field cannot be a marker, which the wrong-type rule reports.
    return undefined
  }
}

type OwningRelation = Relation & { readonly foreignKey: NonNullable<Relation['foreignKey']> }

/** The relations whose foreign key is in this model. An `@ignore`d one still acts in the database. */
export function owningRelations(model: Model): OwningRelation[] {
  return [...model.relations.values(), ...model.hiddenRelations.values()].filter(
    (relation): relation is OwningRelation => relation.foreignKey !== undefined,
  )
}

export function isForeignKey(model: Model, field: string): boolean {
  return owningRelations(model).some(({ foreignKey }) => foreignKey.fields.includes(field))
}

/** A model whose rows are told apart only by the two or more rows that they link. */
export function isJoinModel(model: Model): boolean {
  const key = model.identity?.fields ?? []
  const links = owningRelations(model).filter(({ foreignKey }) => foreignKey.fields.every((name) => key.includes(name)))
  return key.length > 1 && links.length > 1 && key.every((name) => isForeignKey(model, name))
}

export function nodeOf({ block }: Subject, field: string): FieldNode | BlockNode {
  return block.fields.find(({ name }) => name === field) ?? block
}
