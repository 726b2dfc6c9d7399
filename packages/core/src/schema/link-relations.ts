import { type Argument, argument, attribute, type FieldNode, mainArgument, texts } from './syntax.ts'
import type { ForeignKey, Model, ReferentialAction, Relation } from './types.ts'

/** A model whose relations are still to be filled in. */
export interface OpenModel extends Model {
  readonly relations: Map<string, Relation>
  readonly hiddenRelations: Map<string, Relation>
}

export interface RelationField {
  readonly model: OpenModel
  readonly node: FieldNode
}

type OpenRelation = { -readonly [Key in keyof Relation]: Relation[Key] }

const ACTIONS: readonly ReferentialAction[] = ['Cascade', 'Restrict', 'NoAction', 'SetNull', 'SetDefault']

/** Pairs the two sides of each relation and adds them to their models. A side with no opposite is left out. */
export function linkRelations(
  fields: readonly RelationField[],
  models: ReadonlyMap<string, Model>,
  provider: string | undefined,
): void {
  const unpaired = new Map<string, OpenRelation>()
  const sides: { relation: OpenRelation; into: Map<string, Relation> }[] = []
  for (const { model, node } of fields) {
    const target = models.get(node.type ?? '')
    if (!target) continue
    const args = attribute(node, 'relation')?.args
    const first = precedes(model.name, target.name) ? model.name : target.name
    const second = first === model.name ? target.name : model.name
    const relationName = mainArgument(args, 'name')?.text ?? `${first}To${second}`
    const relation = {
      name: node.name,
      relationName,
      model: model as Model,
      target,
      opposite: undefined as Relation | undefined,
      isList: node.isList,
      isOptional: node.isOptional,
      foreignKey: args && readForeignKey(model, node, args, provider),
      joinTable: undefined,
    } as OpenRelation

    // A relation's name is unique only between one pair of models.
    const key = `${first} ${second} ${relationName}`
    const other = unpaired.get(key)
    if (other?.model === target) {
      unpaired.delete(key)
      pair(relation, other)
    } else {
      unpaired.set(key, relation)
    }
    const isHidden = target.isIgnored || attribute(node, 'ignore') !== undefined
    sides.push({ relation, into: isHidden ? model.hiddenRelations : model.relations })
  }
  for (const { relation, into } of sides) if (relation.opposite) into.set(relation.name, relation)
}

function pair(one: OpenRelation, other: OpenRelation): void {
  one.opposite = other
  other.opposite = one
  if (!one.isList || !other.isList || one.foreignKey || other.foreignKey) return
  // Column A is for the model whose name sorts first or, in a self relation, for the field whose name does.
  const isFirst =
    one.model === other.model ? precedes(one.name, other.name) : precedes(one.model.name, other.model.name)
  const [a, b] = isFirst ? [one, other] : [other, one]
  const table = `_${a.relationName}`
  a.joinTable = { table, namespace: a.model.namespace, column: 'A' }
  b.joinTable = { table, namespace: a.model.namespace, column: 'B' }
}

/** Prisma compares names by code point, so `Zebra` comes before `apple`. */
function precedes(one: string, other: string): boolean {
  let index = 0
  while (index < one.length && one[index] === other[index]) index++
  return (one.codePointAt(index) ?? -1) < (other.codePointAt(index) ?? -1)
}

function readForeignKey(
  model: Model,
  node: FieldNode,
  args: readonly Argument[],
  provider: string | undefined,
): ForeignKey | undefined {
  const fields = texts(argument(args, 'fields'))
  if (fields.length === 0) return undefined
  // One required column is enough to rule out SetNull, even when the relation field is optional.
  const canBeNull =
    node.isOptional && fields.every((name) => (model.fields.get(name) ?? model.hiddenFields.get(name))?.isOptional)
  const refusal = provider === 'sqlserver' ? 'NoAction' : 'Restrict'
  return {
    fields,
    references: texts(argument(args, 'references')),
    onDelete: readAction(args, 'onDelete') ?? (canBeNull ? 'SetNull' : refusal),
    onUpdate: readAction(args, 'onUpdate') ?? 'Cascade',
    constraint: argument(args, 'map')?.text,
  }
}

function readAction(args: readonly Argument[], name: string): ReferentialAction | undefined {
  const written = argument(args, name)?.text
  return ACTIONS.find((action) => action === written)
}
