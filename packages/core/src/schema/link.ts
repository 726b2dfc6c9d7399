import { linkRelations, type OpenModel, type RelationField } from './link-relations.ts'
import { readField } from './read-field.ts'
import { readKeys } from './read-keys.ts'
import { argument, attribute, attributeText, type BlockNode } from './syntax.ts'
import type { Enum, Field, Model, Schema } from './types.ts'

/** Turns a syntax tree into a schema whose models, enums and relations point at each other. */
export function link(blocks: readonly BlockNode[]): Schema {
  const settings = blocks.find((block) => block.keyword === 'datasource')?.settings
  const written = argument(settings, 'provider')?.text
  const provider = written === 'postgres' ? 'postgresql' : written
  const mode = (argument(settings, 'relationMode') ?? argument(settings, 'referentialIntegrity'))?.text
  const relationMode = mode === 'prisma' || provider === 'mongodb' ? 'prisma' : 'foreignKeys'

  const enums = new Map<string, Enum>()
  for (const block of blocks) if (block.keyword === 'enum') enums.set(block.name, readEnum(block))

  const modelBlocks = blocks.filter((block) => block.keyword === 'model' || block.keyword === 'view')
  const modelNames = new Set(modelBlocks.map((block) => block.name))
  const models = new Map<string, Model>()
  const relationFields: RelationField[] = []
  for (const block of modelBlocks) {
    const model = readModel(block, enums, modelNames)
    models.set(block.name, model)
    for (const node of block.fields) if (modelNames.has(node.type ?? '')) relationFields.push({ model, node })
  }
  linkRelations(relationFields, models, provider)
  return { provider, relationMode, models, enums }
}

function readEnum(block: BlockNode): Enum {
  const values = new Map<string, string>()
  for (const value of block.fields) values.set(value.name, attributeText(value, 'map') ?? value.name)
  return {
    name: block.name,
    dbName: attributeText(block, 'map') ?? block.name,
    namespace: attributeText(block, 'schema'),
    values,
  }
}

function readModel(block: BlockNode, enums: ReadonlyMap<string, Enum>, modelNames: ReadonlySet<string>): OpenModel {
  const fields = new Map<string, Field>()
  const hiddenFields = new Map<string, Field>()
  for (const node of block.fields) {
    if (node.type === undefined || modelNames.has(node.type)) continue
    const field = readField(node, enums)
    if (field.type === 'Unsupported' || attribute(node, 'ignore')) hiddenFields.set(field.name, field)
    else fields.set(field.name, field)
  }
  const { primaryKey, uniqueKeys, indexes } = readKeys(block)
  return {
    name: block.name,
    clientKey: block.name.charAt(0).toLowerCase() + block.name.slice(1),
    table: attributeText(block, 'map') ?? block.name,
    namespace: attributeText(block, 'schema'),
    isView: block.keyword === 'view',
    isIgnored: attribute(block, 'ignore') !== undefined,
    fields,
    hiddenFields,
    relations: new Map(),
    hiddenRelations: new Map(),
    primaryKey,
    uniqueKeys,
    // A key with a hidden field is of no use here, since the client can neither read nor filter by it.
    identity: uniqueKeys.find(
      (key) => !key.isPartial && key.fields.every((name) => fields.get(name)?.isOptional === false),
    ),
    indexes,
  }
}
